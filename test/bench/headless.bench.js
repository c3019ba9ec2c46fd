/** How many times faster than real time the platformer plays from its title to its ending, without a screen. */
import { fileURLToPath } from 'node:url';
import { openSession } from '#adapters/session/open-session.js';
import { runScript } from '#core/play/script.js';
import { complete } from '#core/play/task.js';
import { measureCoverage } from '#adapters/testing/coverage.js';
import { cpuTime, describe } from './measure.js';

const RUNS = 5;
const game = fileURLToPath(new URL('../../samples/ember/tests/whole-game.play', import.meta.url));
const WAYS = {
  run: {},
  'test, which keeps history': { isInteractive: true },
  'test --coverage': { isInteractive: true, prepare: measureCoverage },
};

for (const [name, { prepare, ...request }] of Object.entries(WAYS)) {
  const speeds = [];
  for (let run = 0; run < RUNS; run++) {
    const { session, script } = await openSession({ game, mode: 'headless', ...request });
    prepare?.(session);
    const seconds = cpuTime(() => complete(runScript(session, script))) / 1000;
    speeds.push(session.framesPlayed / session.machine.info.framesPerSecond / seconds);
  }
  console.log(`${name}: ${describe(speeds, 'times real time')}`);
}
