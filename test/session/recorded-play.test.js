import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import test from 'ava';
import { runHalfblock } from '../helpers/command.js';
import { lemonGame } from '../helpers/lemon-games.js';
import { scratchFolder } from '../helpers/scratch-folder.js';
import { spawnHalfblock } from '../helpers/terminal.js';

const GAME = lemonGame(
  'if (Input.buttonDown(3))\nx += 1 + (System.rand() & 7)\ndebugLog(stringformat("%d %d", frames, x))',
);

test('a recording made at a real terminal, with a rewind in it, replays to its hash in a new process', async (t) => {
  const folder = scratchFolder(t, { 'g.lemon': GAME });
  const [log, record] = [join(folder, 'log'), join(folder, 'r.play')];
  const terminal = spawnHalfblock(t, ['play', join(folder, 'g.lemon'), '--record', record, '--log', log]);
  const logged = () => [...(existsSync(log) ? readFileSync(log, 'utf8') : '').matchAll(/: (\d+) (\d+)\n/g)];
  const until = async (isDone) => {
    while (!isDone()) await sleep(20);
  };

  await until(() => logged().length > 30);
  terminal.press('right');
  await until(() => logged().at(-1)[2] !== '0');
  // A frame that is played again is logged again.
  terminal.press(',', 'p');
  await until(() => Number(logged().at(-1)[1]) < logged().length);
  terminal.press('ctrl+c');
  await terminal.exited;

  const recording = readFileSync(record, 'utf8');
  const [, hash] = /\nexpect-hash (\w+)\n$/.exec(recording);
  writeFileSync(record, `${recording}hash\n`);
  const { status, stdout } = await runHalfblock(['run', record, '--eval', 'frames']);
  const [printedHash, frames] = stdout.trimEnd().split('\n').slice(-2);
  t.deepEqual([status, printedHash], [0, hash]);
  t.true(Number(frames) < logged().length);

  writeFileSync(record, recording.replaceAll('right', 'left'));
  t.is((await runHalfblock(['run', record])).status, 1);
});
