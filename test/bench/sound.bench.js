/** The cost of sound: moving voices on, mixing them for a listener, and opening and decoding a file. */
import { createSoundCodec } from '#adapters/sound/codec.js';
import { Mixer } from '#core/audio/mixer.js';
import { soundFixture } from '../helpers/sound.js';
import { cpuTime, describe, repeat } from './measure.js';

const VOICES = 16;
const FRAMES = 600;
const RUNS = 9;

const codec = createSoundCodec();
const bytes = soundFixture('song.ogg');
const clip = codec.open(bytes, 'song');
const decode = (fresh) => codec.exactly(() => fresh.samples(0, fresh.length));
decode(clip);

const mixer = new Mixer({ framesPerSecond: 60, findClip: () => clip, warn: console.error });
repeat(VOICES, () => mixer.play('song', { loopStart: 0 }));
const samples = new Float32Array(1600);
const perFrame = (work) => repeat(RUNS, () => (1000 * cpuTime(() => repeat(FRAMES, work))) / FRAMES);

const unheard = perFrame(() => mixer.endFrame());
const heard = perFrame(() => {
  mixer.endFrame();
  mixer.mix(samples.fill(0));
});
const speeds = repeat(RUNS, () => (1000 * clip.length) / clip.rate / cpuTime(() => decode(codec.open(bytes, 'song'))));

console.log(`${VOICES} stereo voices at 44.1 kHz, a frame, unheard: ${describe(unheard, 'µs')}`);
console.log(`${VOICES} stereo voices at 44.1 kHz, a frame, mixed: ${describe(heard, 'µs')}`);
console.log(`Ogg Vorbis decoding: ${describe(speeds, 'times real time')}`);
