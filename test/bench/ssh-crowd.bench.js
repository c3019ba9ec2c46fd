/**
 * Twenty players of the platformer at 80x24 in 24-bit colour, each through its own `ssh` and a relay of 2 Mbit/s with a
 * 40 ms round trip. The clients and the relay share the machine with the server; their terminals acknowledge pictures
 * and draw none. Others: `node test/bench/ssh-crowd.bench.js PLAYERS SECONDS [SERVE_FLAG...]`.
 */
import { availableParallelism, loadavg } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { ACKNOWLEDGEMENT, ACKNOWLEDGEMENT_QUERY } from '#tui/terminal/pacer.js';
import { startRelay } from '../helpers/relay.js';
import { eventually } from '../helpers/ssh.js';
import { describe } from './measure.js';
import { cpuSeconds, residentMegabytes, servedPlatformer } from './served-platformer.js';

const [players = 20, seconds = 90] = process.argv.slice(2, 4).map(Number);
const WARMING_UP_MS = 5000;
const flags = [
  '--max-per-address',
  String(players),
  '--max-games',
  String(players),
  '--login-timeout',
  '120',
  '--colours',
  'truecolor',
  ...process.argv.slice(4),
];

const { home, server, keys, frames, end } = await servedPlatformer(players, flags);
const { pid } = server.child;

/** A terminal that has not said its size counts as 80x24. */
function connect(key, port) {
  const { child } = home.ssh(key, { port, flags: ['-tt'] });
  const client = { pictures: 0 };
  let tail = Buffer.alloc(0);
  child.stdout.removeAllListeners('data').on('data', (bytes) => {
    const text = Buffer.concat([tail, bytes]);
    for (let at = text.indexOf(ACKNOWLEDGEMENT_QUERY); at >= 0; at = text.indexOf(ACKNOWLEDGEMENT_QUERY, at + 1)) {
      client.pictures++;
      child.stdin.write(`\x1b${ACKNOWLEDGEMENT}`);
    }
    tail = text.subarray(1 - ACKNOWLEDGEMENT_QUERY.length);
  });
  return client;
}

try {
  const emptyMegabytes = residentMegabytes(pid);
  const { port } = await startRelay(home.t, home.port, { bitsPerSecond: 2e6, roundTrip: 40 });
  const clients = keys.map((key) => connect(key, port));
  for (let game = 1; game <= players; game++)
    await eventually(
      () => frames().has(game),
      () => server.log,
    );
  await sleep(WARMING_UP_MS);

  const reading = () => ({
    at: performance.now(),
    frames: frames(),
    cpu: cpuSeconds(pid),
    pictures: clients.map(({ pictures }) => pictures),
  });
  const before = reading();
  let mostMegabytes = 0;
  for (let second = 0; second < seconds; second++) {
    await sleep(1000);
    mostMegabytes = Math.max(mostMegabytes, residentMegabytes(pid));
  }
  const after = reading();

  const elapsed = (after.at - before.at) / 1000;
  const played = [...after.frames].map(([game, frame]) => frame - before.frames.get(game));
  const pictures = after.pictures.map((count, index) => (count - before.pictures[index]) / elapsed);
  const cpu = after.cpu - before.cpu;
  const frameCost = (1000 * cpu) / played.reduce((sum, count) => sum + count);
  console.log(
    `${players} players for ${seconds} s on ${availableParallelism()} cores; load average ${loadavg()[0].toFixed(1)}`,
  );
  console.log(
    `Game speed: ${describe(
      played.map((count) => count / elapsed),
      'frames a second',
    )}, of 60`,
  );
  console.log(`Pictures:   ${describe(pictures, 'a second')}`);
  console.log(
    `Server CPU: ${(cpu / elapsed).toFixed(2)} cores, which is ${((100 * cpu) / elapsed / players).toFixed(1)}% of one a player, or ${frameCost.toFixed(2)} ms a frame with its pictures`,
  );
  console.log(
    `Memory:     at most ${(mostMegabytes / players).toFixed(1)} MB a player, the empty server's ${emptyMegabytes.toFixed(0)} MB included`,
  );
} finally {
  await end();
}
