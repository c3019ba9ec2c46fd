/** Memory over an hour of the platformer's play-through, repeated, without history and with a capped one. */
import { fileURLToPath } from 'node:url';
import { openSession } from '#adapters/session/open-session.js';
import { runScript } from '#core/play/script.js';
import { play } from '../helpers/toy-session.js';

const TEN_MINUTES = 36_000;
const HISTORY_BYTES = 16 << 20;
const game = fileURLToPath(new URL('../../samples/ember/tests/whole-game.play', import.meta.url));

function liveMegabytes() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return ((heapUsed + arrayBuffers) / 1e6).toFixed(1);
}

const inputs = [];
const scripted = await openSession({ game, mode: 'headless' });
for (const progress of runScript(scripted.session, scripted.script)) {
  if (progress === 'frame') inputs.push(scripted.session.controls.peek());
}

for (const isInteractive of [false, true]) {
  const { session } = await openSession({ game, mode: 'headless', isInteractive, historyBytes: HISTORY_BYTES });
  play(session, 'save 0');
  const sizes = [];
  while (sizes.length < 6) {
    if (session.machine.frame === inputs.length) play(session, 'load 0');
    session.controls.live = inputs[session.machine.frame];
    if (session.tick() === 'frame' && session.framesPlayed % TEN_MINUTES === 0) sizes.push(liveMegabytes());
  }
  console.log(
    `Live MB every ten minutes, ${isInteractive ? 'with 16 MiB of' : 'without'} history: ${sizes.join(', ')}`,
  );
}
