/** Frames so long that history cuts them into several legs, on a real machine with a fast tier. */
import { join } from 'node:path';
import test from 'ava';
import { openSession } from '#adapters/session/open-session.js';
import { traceLastFrame } from '#core/debug/frame-trace.js';
import { lemonGame } from '../helpers/lemon-games.js';
import { scratchFolder } from '../helpers/scratch-folder.js';
import { loggedTexts, play } from '../helpers/toy-session.js';

const LONG_FRAME = lemonGame(
  `for (u32 i = 1; i <= 900000; ++i)
{
if (i % 300000 == 0)
mark()
}`,
  `function void mark()
{
debugLog(++x)
assert(x != 5, "five")
}`,
);

async function open(t, source, mode = 'headless') {
  const folder = scratchFolder(t, { 'g.lemon': source });
  const request = { game: join(folder, 'g.lemon'), mode, isInteractive: true, dataDir: folder, seed: 0 };
  return (await openSession(request)).session;
}

test('going back and on through a long frame finds every write, and logs nothing twice', async (t) => {
  const session = await open(t, LONG_FRAME);
  const [hash] = play(session, 'wait 1 | hash | watch x');
  t.true(session.timeline.history.last.index > 1);
  const printed = play(session, 'reverse-continue | reverse-continue | reverse-continue | continue | delete');
  t.deepEqual(
    printed.filter((line) => line.startsWith('watch')),
    ['2 -> 3', '1 -> 2', '0 -> 1', '1 -> 2'].map((change) => `watch x: ${change}`),
  );
  session.resume('retrace');
  while (session.timeline.isInPast) session.tick();
  t.deepEqual([session.world.hash(), session.log.total], [hash, 3]);
  t.is(traceLastFrame(session).messages.length, 3);
});

test('an assert that fails in the fast tier, deep in a frame, stops on its line', async (t) => {
  const session = await open(t, LONG_FRAME, 'screen');
  while (session.tick() !== 'idle');
  t.like(session.stop, { reason: 'error', stack: [{ function: 'mark', at: { line: 20 } }] });
  t.deepEqual(play(session, 'frame 1 | print i').at(-1), '600000');
  t.is(loggedTexts(session).length, 6);
});

test('the break key stops a loop that has no body, and an edit lets it end', async (t) => {
  const session = await open(t, lemonGame('while (x == 0)\n{\n}'), 'screen');
  for (let slice = 0; slice < 50; slice++) t.is(session.tick(), 'busy');
  session.interrupt();
  t.deepEqual(play(session, 'back | set x = 1 | wait 2 | rewind 1 | print frames'), [
    'stopped at g.lemon:9 in Engine.scriptMainEntryPoint',
    '1',
  ]);
});
