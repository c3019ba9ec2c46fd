/** What the panels cost while the platformer plays at 200x56, and how long keys wait under a flood of log entries. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openSession } from '#adapters/session/open-session.js';
import { lemonGame } from '../helpers/lemon-games.js';
import { play } from '../helpers/toy-session.js';
import { describe, summarise } from './measure.js';
import { benchScreen } from './screen.js';
import { scrollingGame } from './scrolling-game.js';

const ROUNDS = 6;
const SECONDS = 3;
const FRAME = 1000 / 60;

/** The screen's clock runs with the process's CPU time, so the rates are those of one core that is not shared. */
async function measure(label, keys, command) {
  const { session } = await scrollingGame();
  const { clock, viewer, type, sent, close } = benchScreen(session, { columns: 200, rows: 56, countsCpuTime: true });
  if (command) play(session, command);
  if (keys !== undefined) await viewer.modes.show('debugger');
  type(keys ?? '');
  const [costs, frames, pictures] = [[], [], []];
  for (let round = 0; round < ROUNDS; round++) {
    const before = { frames: session.framesPlayed, pictures: sent.drawn, usage: process.cpuUsage() };
    await clock.advance(1000 * SECONDS);
    const { user, system } = process.cpuUsage(before.usage);
    // The first round is the compiler warming up.
    if (round === 0) continue;
    costs.push((user + system) / 1000 / (session.framesPlayed - before.frames));
    frames.push((session.framesPlayed - before.frames) / SECONDS);
    pictures.push((sent.drawn - before.pictures) / SECONDS);
  }
  close();
  const share = Math.round((100 * summarise(costs).median) / FRAME);
  const rates = `${describe(frames, 'frames/s')}, ${describe(pictures, 'pictures/s')}`;
  console.log(`${label}: ${rates}, ${describe(costs, 'ms')} of CPU a frame, ${share}% of its time`);
}

async function flood() {
  const folder = mkdtempSync(join(tmpdir(), 'halfblock-bench-'));
  const game = join(folder, 'flood.lemon');
  writeFileSync(game, lemonGame('for (s32 line = 0; line < 2000; ++line)\ndebugLog(stringformat("line %d", line))'));
  const { session } = await openSession({ game, mode: 'screen', dataDir: folder });
  const { clock, viewer, type, close } = benchScreen(session, { columns: 200, rows: 56, countsCpuTime: true });
  await viewer.modes.show('log');
  type('\t');
  const [waits, heaps] = [[], []];
  while (session.log.total < 1e6) {
    await clock.advance(100);
    const before = process.cpuUsage();
    type(waits.length % 2 ? '\x1b[F' : '\x1b[5~');
    await clock.advance(FRAME);
    const { user, system } = process.cpuUsage(before);
    waits.push((user + system) / 1000);
    heaps.push(process.memoryUsage().heapUsed / 2 ** 20);
  }
  close();
  rmSync(folder, { recursive: true });
  const least = (values) => Math.min(...values).toFixed(0);
  const [early, late] = [heaps.slice(0, heaps.length >> 1), heaps.slice(heaps.length >> 1)];
  console.log(`A key and the next picture, during a million log entries: ${describe(waits, 'ms')} of CPU`);
  console.log(`The heap's low point: ${least(early)} MiB in the first half, ${least(late)} MiB in the second`);
}

await measure('No panels');
await measure('Panels', '');
await measure('Panels and a watch', '', 'watch game.lives');
await measure('Panels with the profile', '9');
await measure('Panels with the graph', '99');
await measure('Panels with the geometry', '0');
await flood();
