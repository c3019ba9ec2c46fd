/**
 * Oxygen's renderer on `test/cases/oxygen/heavy`: two planes with line scrolling and 120 sprites.
 *
 * To compare with the original's software renderer, set HALFBLOCK_ORIGINAL_DRAW to a program that takes the project's
 * folder and a number of frames, and prints its median milliseconds of CPU for drawing one.
 */
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { createCodecs } from '#adapters/codecs/codecs.js';
import { openGame } from '#adapters/files/open-game.js';
import { NO_INPUT } from '#core/machine/input.js';
import { PAINT_ALL_TEXT } from '#core/machine/picture.js';
import { cpuTime, describe, repeat, summarise } from './measure.js';

const FOLDER = fileURLToPath(new URL('../cases/oxygen/heavy', import.meta.url));
const FRAMES = 600;
const ROUNDS = 5;
const NO_STORAGE = { read: () => undefined, write() {}, remove() {}, names: () => [] };

const codecs = createCodecs();
const { system, game } = await openGame(FOLDER);
const loaded = system.load(game, codecs);

function medianDrawTime() {
  const machine = loaded.start({ seed: 0, tier: 'auto' }, { codecs, storage: NO_STORAGE, log() {} });
  const times = repeat(FRAMES, () => {
    machine.beginFrame(NO_INPUT);
    if (machine.run(2 ** 28) !== 'frame-ended') throw new Error(`the frame did not end: ${machine.fault}`);
    return cpuTime(() => machine.draw(PAINT_ALL_TEXT));
  });
  return summarise(times).median;
}

const original = process.env.HALFBLOCK_ORIGINAL_DRAW;
const rounds = repeat(ROUNDS, () => ({
  ours: medianDrawTime(),
  theirs: original && Number(execFileSync(original, [FOLDER, String(FRAMES)], { encoding: 'utf8' })),
}));
const report = (label, unit, pick) => console.log(`${label}: ${describe(rounds.map(pick), unit)}`);

report('Drawing a frame of heavy', 'ms', ({ ours }) => ours);
if (original) {
  report('The original', 'ms', ({ theirs }) => theirs);
  report("Against the original's time", 'times', ({ ours, theirs }) => ours / theirs);
} else {
  console.log('HALFBLOCK_ORIGINAL_DRAW is not set, so there is no comparison with the original.');
}
