import test from 'ava';
import { InputError } from '#core/machine/errors.js';
import { bytesInC, gbtSong, hugeSong, listen, soundOf, soundProgram } from '../helpers/gbvm-sound.js';
import { mutationRounds } from '../helpers/mutation.js';
import { seededRandom } from '../helpers/random.js';

const melody = (notes) => Array.from({ length: 64 }, (_, row) => `${notes + ((row * 5) % 12)}, ${1 + (row % 2)}, 0`);
const SONG = hugeSong({
  orders: [[melody(24), melody(12), melody(20), melody(40)]],
  subpattern: ['36, 0, 0', '48, 1, 0x610'],
});
/** A note of the given volume on the second pulse channel, for 32 ticks. */
const beep = (name, volume) => bytesInC(name, [0xf1, 0x79, 0x80, volume << 4, 0, 0x87, 0xf0, 0x02, 0x29, 0, 0xc0, 7]);
const EFFECTS = beep('quiet', 3) + beep('loud', 7);
const program = soundProgram(SONG, EFFECTS);

function busySound(frames, within = program) {
  const sound = soundOf(within);
  sound.playMusic(within.at('song'));
  for (let frame = 0; frame < frames; frame++) {
    if (frame === frames - 2) sound.playEffect(within.at('loud'), 2, 4);
    sound.endFrame();
  }
  return sound;
}

const pulseVolumes = (sound, frames) =>
  Array.from({ length: frames }, () => (sound.endFrame(), sound.chip.registers[7] >> 4));

test('an effect takes its channel from the music, and gives it back', (t) => {
  const volumes = pulseVolumes(busySound(10), 10);
  t.deepEqual(volumes.slice(0, 5), [7, 7, 7, 7, 7]);
  t.true(volumes.at(-1) >= 10);
});

test('an effect replaces one of no higher priority, and any may follow one that has ended', (t) => {
  const after = (frames, priority) => {
    const sound = busySound(10);
    pulseVolumes(sound, frames);
    sound.playEffect(program.at('quiet'), 2, priority);
    return pulseVolumes(sound, 1)[0];
  };
  t.deepEqual([after(0, 3), after(0, 4), after(10, 0)], [7, 3, 3]);
});

test('a sampled effect plays without gaps at 8,192 samples a second', (t) => {
  // Two cycles in each piece of 32 samples are 512 Hz.
  const piece = [1, 6, ...Array.from({ length: 16 }, (_, at) => (at & 4 ? 0 : 0xff))];
  const sampled = soundProgram(bytesInC('voice', [...Array(128).fill(piece).flat(), 1, 7]));
  const sound = soundOf(sampled);
  sound.playEffect(sampled.at('voice'), 4, 4);
  const { left } = listen(sound, 40);
  const steady = left.slice(12_000, 24_000);
  t.is(steady.filter((value, at) => value > 0 && steady[at - 1] <= 0).length, 128);
  t.true(left.slice(24_600).every((value) => value === 0));
});

test('listening changes no state, and a frame sounds the same whether or not the last was heard', (t) => {
  const [heard, unheard] = [busySound(0), busySound(0)];
  listen(heard, 30);
  pulseVolumes(unheard, 30);
  t.deepEqual(heard.save(), unheard.save());
  const samples = listen(heard, 3, 30);
  t.true(Math.max(...samples.left) > 0.1);
  t.deepEqual(listen(unheard, 3, 30), samples);
});

test('a state holds the sound of its last frame and of all that follow, even after the data has moved', (t) => {
  const original = busySound(25);
  const moved = soundProgram(bytesInC('padding', Array(99).fill(1)), EFFECTS, SONG);
  const copy = soundOf(moved);
  copy.prepareLoad(original.save())();
  const [lastOfOriginal, lastOfCopy] = [original, copy].map((sound) => {
    const samples = new Float32Array(1600);
    sound.mix(samples);
    return samples;
  });
  t.not(moved.at('song'), program.at('song'));
  t.true(lastOfCopy.some((value) => value > 0.1));
  t.deepEqual(lastOfCopy, lastOfOriginal);
  t.deepEqual(listen(copy, 12, 25), listen(original, 12, 25));
  t.deepEqual(copy.save(), original.save());
});

test('a song and an effect that the game no longer has fall silent', (t) => {
  const sound = soundOf(soundProgram(beep('other', 1)));
  sound.prepareLoad(busySound(25).save())();
  t.is(sound.track, 0);
  t.true(listen(sound, 2, 25).left.every((value) => value === 0));
});

test('a state with a short block is refused', (t) => {
  const state = { ...busySound(3).save(), players: new Uint8Array(5) };
  t.throws(() => soundOf(program).prepareLoad(state), { instanceOf: InputError, message: /'players' block has 5/ });
});

test('mutation: damaged songs, effects and states give bounded samples', (t) => {
  const random = seededRandom(9);
  const programs = [SONG, gbtSong([[0xa1, 0x2c, 0xa1, 0x81, 0x37, 0xa1, 0x17, 0x4a, 1]])].map((song) =>
    soundProgram(song, EFFECTS),
  );
  const damage = (bytes, count) => {
    for (let left = count; left > 0; left--) bytes[random.below(bytes.length)] = random.word();
  };
  for (let round = 0; round < mutationRounds(150); round++) {
    const within = random.pick(programs);
    const clean = within.rom.bytes.slice();
    damage(within.rom.slice(0x1_4000, (within.at('loud') & 0x3fff) + 12), random.between(1, 400));
    const sound = busySound(random.between(3, 20), within);
    const state = sound.save();
    damage(state.players, random.below(100));
    sound.prepareLoad(state)();
    t.true(listen(sound, 2).left.every((value) => Math.abs(value) <= 1));
    within.rom.bytes.set(clean);
  }
});
