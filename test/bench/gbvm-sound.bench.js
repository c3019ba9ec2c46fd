/** The cost of GBVM's sound in a frame, with and without a listener. All four channels play. */
import { hugeSong, soundOf, soundProgram } from '../helpers/gbvm-sound.js';
import { cpuTime, describe, repeat } from './measure.js';

const FRAMES = 1200;
const RUNS = 9;
const FRAME_MICROSECONDS = 16_743;

const notes = (lowest) => repeat(64, (row) => `${lowest + ((row * 5) % 12)}, 1, 0x423`);
const program = soundProgram(hugeSong({ speed: 6, orders: [[notes(24), notes(36), notes(12), notes(44)]] }));
const sound = soundOf(program);
sound.playMusic(program.at('song'));

const samples = new Float32Array(1608);
const shareOf = (work) =>
  repeat(RUNS, () => (100_000 * cpuTime(() => repeat(FRAMES, work))) / FRAMES / FRAME_MICROSECONDS);

const unheard = shareOf(() => sound.endFrame());
const heard = shareOf(() => {
  sound.endFrame();
  sound.mix(samples.fill(0));
});
console.log(`GBVM sound, unheard: ${describe(unheard, '% of a frame')}`);
console.log(`GBVM sound, mixed: ${describe(heard, '% of a frame')}`);
