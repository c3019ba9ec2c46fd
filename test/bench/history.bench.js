/** What history costs on the platformer: its play-through, repeated for ten minutes of game time. */
import { fileURLToPath } from 'node:url';
import { openSession } from '#adapters/session/open-session.js';
import { runScript } from '#core/play/script.js';
import { play } from '../helpers/toy-session.js';
import { cpuTime, describe, repeat } from './measure.js';

const FRAMES = 36_000;
const game = fileURLToPath(new URL('../../samples/ember/tests/whole-game.play', import.meta.url));

async function recordedInputs() {
  const { session, script } = await openSession({ game, mode: 'headless' });
  const inputs = [];
  for (const progress of runScript(session, script)) if (progress === 'frame') inputs.push(session.controls.peek());
  return inputs;
}

async function playTenMinutes(inputs, isInteractive) {
  const { session } = await openSession({ game, mode: 'headless', isInteractive });
  play(session, 'save 0');
  const milliseconds = cpuTime(() => {
    while (session.framesPlayed < FRAMES) {
      if (session.machine.frame === inputs.length) play(session, 'load 0');
      session.controls.live = inputs[session.machine.frame];
      session.tick();
    }
  });
  return { session, milliseconds };
}

const inputs = await recordedInputs();
const { milliseconds: without } = await playTenMinutes(inputs, false);
const residentBefore = process.memoryUsage.rss();
const { session, milliseconds } = await playTenMinutes(inputs, true);
const mebibytes = (bytes) => `${(bytes / 2 ** 20).toFixed(0)} MiB`;

console.log(`a frame without history: ${(without / FRAMES).toFixed(3)} ms`);
console.log(
  `a frame with history: ${(milliseconds / FRAMES).toFixed(3)} ms, ${(milliseconds / without).toFixed(2)} times as long`,
);
console.log(
  `history holds ${session.debugger.framesInHistory()} frames in ${mebibytes(session.timeline.history.bytes)}`,
);
console.log(`resident memory grew by ${mebibytes(process.memoryUsage.rss() - residentBefore)}`);

const timed = (before, command) =>
  repeat(20, () => {
    play(session, before);
    return cpuTime(() => play(session, command));
  });
console.log(`back: ${describe(timed('rewind 97 | step | step', 'back'), 'ms')}`);
console.log(`rewind 1: ${describe(timed('rewind 97', 'rewind 1'), 'ms')}`);
console.log(`save: ${describe(timed('rewind 7', 'save 1'), 'ms')}`);
console.log(`load: ${describe(timed('wait 1', 'load 1'), 'ms')}`);
