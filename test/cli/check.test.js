import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import test from 'ava';
import { scratchFolder } from '../helpers/scratch-folder.js';

const MAIN = fileURLToPath(new URL('../../dist/bin/halfblock.js', import.meta.url));
const GOOD = 'function void Engine.scriptMainEntryPoint()\n{\n}\n';

function check(t, files, ...args) {
  return spawnSync(process.execPath, [MAIN, 'check', ...args], { cwd: scratchFolder(t, files), encoding: 'utf8' });
}

test('a game with faulty data and without its ROM passes, with a warning', (t) => {
  const files = {
    'game/oxygenproject.json': '{ "Rom": "absent.bin" }',
    'game/scripts/main.lemon': GOOD,
    'game/data/sprites/s.json': '{ "a": ',
  };
  const { status, stdout, stderr } = check(t, files, 'game');
  t.deepEqual([status, stdout], [0, '']);
  t.regex(stderr, /^game\/data\/sprites\/s\.json:1:1: warning: .*\ngame: ok, 1 warning\n$/s);
});

test('an error in a mod gives its path from the working directory, and status 1', (t) => {
  const files = { 'a.lemon': GOOD, 'm/mod.json': '{}', 'm/scripts/main.lemon': 'function void f()\n{\n\tnone()\n}' };
  const { status, stderr } = check(t, files, 'a.lemon', '--mod', 'm');
  t.is(status, 1);
  t.regex(stderr, /^m\/scripts\/main\.lemon:3:2: error: .*\na\.lemon: 1 error\n$/s);
});

test('every game is checked, and the worst status counts', (t) => {
  const { status, stderr } = check(t, { 'a.lemon': GOOD }, 'gone\x1b.lemon', 'a.lemon');
  t.is(status, 2);
  t.is(stderr, 'halfblock: cannot read gone\\x1b.lemon: no such file or folder\na.lemon: ok\n');
});

test('without a game, it says what to type', (t) => {
  t.like(check(t, {}), { status: 2, stderr: "halfblock: name the games to check, as in 'halfblock check .'\n" });
});
