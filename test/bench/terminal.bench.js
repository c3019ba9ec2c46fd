/** The platformer's time to its first picture through a real pty, and a frame's CPU time from script to bytes. */
import { spawnHalfblock } from '../helpers/terminal.js';
import { describe } from './measure.js';
import { benchScreen } from './screen.js';
import { scrollingGame } from './scrolling-game.js';

const SECONDS = 3;

async function timeToFirstPicture() {
  const endings = [];
  const start = performance.now();
  const screen = spawnHalfblock({ teardown: (end) => endings.push(end) }, ['ember'], { columns: 200, rows: 56 });
  await screen.until(/[▀▄]/);
  const time = performance.now() - start;
  for (const end of endings) await end();
  return time;
}

/** The real loop, viewer and encoder, with history on, against a terminal that acknowledges at once. */
async function frameCosts(columns, rows, settings = {}, replies = '') {
  const { session } = await scrollingGame();
  const { clock, sent, close } = benchScreen(session, { columns, rows, settings, replies });
  const [times, sizes] = [[], []];
  for (let round = 0; round < 6; round++) {
    const [frames, bytes, usage] = [session.framesPlayed, sent.bytes, process.cpuUsage()];
    await clock.advance(1000 * SECONDS);
    const { user, system } = process.cpuUsage(usage);
    times.push((user + system) / 1000 / (session.framesPlayed - frames));
    sizes.push((sent.bytes - bytes) / 1000 / (session.framesPlayed - frames));
  }
  close();
  // The first round is the compiler warming up.
  return `${describe(times.slice(1), 'ms')} of CPU, ${describe(sizes.slice(1), 'kB')}`;
}

const starts = [];
for (let round = 0; round < 5; round++) starts.push(await timeToFirstPicture());
console.log(`First picture at 200x56: ${describe(starts, 'ms')}`);
console.log(`A frame at 200x56: ${await frameCosts(200, 56)}`);
console.log(`A frame at 80x24: ${await frameCosts(80, 24)}`);
console.log(`A frame at 400x113: ${await frameCosts(400, 113)}`);
console.log(`A frame in kitty graphics: ${await frameCosts(200, 56, { graphics: 'kitty' }, '\x1b_Gi=31;OK\x1b\\')}`);
console.log(`A frame in sixels at 200x56: ${await frameCosts(200, 56, { graphics: 'sixel' }, '\x1b[?62;4c')}`);
