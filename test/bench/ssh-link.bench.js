/**
 * The platformer's first level at 200x56, through a plain `ssh` and a relay of 2 Mbit/s with a 40 ms round trip.
 * Pictures are counted as the terminal finishes them. A key's time runs until the terminal shows the game's answer.
 * Other links: `node test/bench/ssh-link.bench.js MBIT_PER_SECOND ROUND_TRIP_MS [SERVE_FLAG...]`.
 */
import { loadavg } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { startRelay } from '../helpers/relay.js';
import { describe, summarise } from './measure.js';
import { cpuSeconds, servedPlatformer } from './served-platformer.js';

const [megabits = 2, roundTrip = 40, ...flags] = process.argv.slice(2);
const ROUNDS = 3;
const SECONDS = 15;
/** A press and a release in the kitty keyboard protocol. */
const TAP = '\x1b[101u\x1b[101;1:3u';

const { home, server, keys, end } = await servedPlatformer(ROUNDS, flags);
const [rates, delays, megabitRates, qualities] = [[], [], [], []];

async function playLevel(key) {
  const relay = await startRelay(home.t, home.port, { bitsPerSecond: megabits * 1e6, roundTrip: Number(roundTrip) });
  const screen = home.login(key, { port: relay.port, columns: 200, rows: 56, keyUp: true });
  const corner = () => screen.dots(Math.max(0, cornerColumn), 0)?.[0] ?? 0;
  const isPure = (colour) => colour === 0x00ff00 || colour === 0x0000ff;
  let cornerColumn = -1;
  let pictures = 0;
  let pressed;
  screen.xterm.parser.registerCsiHandler({ final: 'n' }, () => {
    pictures++;
    if (pressed && isPure(corner()) && corner() !== pressed.colour) {
      delays.push(performance.now() - pressed.at);
      pressed = undefined;
    }
    return false;
  });
  const findCorner = () =>
    (cornerColumn = [...Array(screen.xterm.cols).keys()].find((x) => isPure(screen.dots(x, 0)?.[0])) ?? -1) >= 0;
  await screen.until(findCorner);
  // The curtain is still opening.
  await sleep(1000);

  // The interval is no multiple of a frame, so that keys fall on all parts of one.
  const presser = setInterval(() => {
    if (pressed || !findCorner()) return;
    pressed = { at: performance.now(), colour: corner() };
    screen.type(TAP);
  }, 307);
  for (let second = 0; second < SECONDS; second++) {
    const [start, before, bytes] = [performance.now(), pictures, relay.bytesDown];
    await sleep(1000);
    const elapsed = (performance.now() - start) / 1000;
    rates.push((pictures - before) / elapsed);
    megabitRates.push((8 * (relay.bytesDown - bytes)) / 1e6 / elapsed);
    qualities.push(/ms \((.*)\)/.exec(screen.lines().at(-1))?.[1] ?? 'full');
  }
  clearInterval(presser);
  if (pressed && performance.now() - pressed.at > 1000) throw new Error('a key was never answered');
  screen.press('ctrl+c');
  await screen.exited;
}

try {
  for (const key of keys) await playLevel(key);
  const share = (name) =>
    `${name} ${Math.round((100 * qualities.filter((other) => other === name).length) / qualities.length)}%`;
  const slowKey = delays.toSorted((a, b) => a - b)[Math.floor(delays.length * 0.95)];
  console.log(
    `${megabits} Mbit/s, ${roundTrip} ms round trip, 200x56, ${rates.length} s; load average ${loadavg()[0].toFixed(1)}`,
  );
  console.log(`Pictures a second: ${describe(rates, '')}`.replace('  ', ' '));
  console.log(
    `Key to picture:    ${describe(delays, 'ms')}; 95% of ${delays.length} keys within ${slowKey.toFixed(0)} ms`,
  );
  console.log(`On the wire:       ${summarise(megabitRates).median.toFixed(2)} Mbit/s`);
  console.log(`Quality:           ${[...new Set(qualities)].map(share).join(', ')}`);
  console.log(`Server CPU:        ${cpuSeconds(server.child.pid).toFixed(1)} s in all`);
} finally {
  await end();
}
