import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import test from 'ava';
import { lemonGame, WALKER } from '../helpers/lemon-games.js';
import { scratchFolder } from '../helpers/scratch-folder.js';

const MAIN = fileURLToPath(new URL('../../dist/bin/halfblock.js', import.meta.url));
const LOGGER = lemonGame('debugLog(stringformat("frame %d", frames))');

function run(cwd, args, { input = '', nodeFlags = [] } = {}) {
  return new Promise((resolve) => {
    const words = [...nodeFlags, MAIN, 'run', ...args.split(' ')];
    const done = (error, stdout, stderr) => resolve({ status: error?.code ?? error?.signal ?? 0, stdout, stderr });
    execFile(process.execPath, words, { cwd, maxBuffer: 2 ** 26 }, done).stdin.end(input);
  });
}

function start(t, cwd, args) {
  const child = spawn(process.execPath, [MAIN, 'run', ...args.split(' ')], { cwd });
  t.teardown(() => child.kill());
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  return { child, ended: once(child, 'close').then(([status]) => ({ status, stderr })) };
}

test('standard output has the log and then the values; the files are written', async (t) => {
  const folder = scratchFolder(t, { 'g.lemon': LOGGER });
  const args = 'g.lemon --frames 2 --eval frames --eval x-1 --screenshot s.png --wav s.wav --log l --log-format json';
  t.deepEqual(await run(folder, args), { status: 0, stdout: 'frame 1\nframe 2\n2\n-1\n', stderr: '' });
  t.is(readFileSync(join(folder, 's.png')).readUInt32BE(20), 224);
  t.is(readFileSync(join(folder, 's.wav')).readUInt32LE(40), 2 * 800 * 4);
  const entries = readFileSync(join(folder, 'l'), 'utf8').trimEnd().split('\n');
  t.like(
    entries.map((line) => JSON.parse(line)),
    [{ frame: 0 }, { frame: 1, file: 'g.lemon', line: 9, text: 'frame 2' }],
  );
});

test('without a limit it ends after 36,000 frames with a notice', async (t) => {
  const { status, stdout, stderr } = await run(scratchFolder(t, { 'g.lemon': WALKER }), 'g.lemon --eval frames');
  t.deepEqual([status, stdout], [0, '36000\n']);
  t.regex(stderr, /stopped after 36000 frames/);
});

test('--frames cuts a script short only when it asks for more', async (t) => {
  const folder = scratchFolder(t, { 'g.lemon': WALKER, 's.play': 'wait 3\nprint frames\nwait 1\nprint 99' });
  const { status, stdout, stderr } = await run(folder, 'g.lemon --script s.play --frames 3 --eval frames');
  t.deepEqual([status, stdout], [0, '3\n3\n']);
  t.regex(stderr, /before the script's end/);
});

test('a failed assert lets the game go on, and fails the run', async (t) => {
  const folder = scratchFolder(t, { 'in/g.lemon': lemonGame('assert(frames != 2, "two")') });
  const { status, stdout, stderr } = await run(folder, 'in/g.lemon --frames 3 --eval frames');
  t.deepEqual([status, stdout], [1, '3\n']);
  t.regex(stderr, /^in\/g.lemon:9:1: error: .*two/);
});

test('an endless frame is a fault with its line and stack', async (t) => {
  const folder = scratchFolder(t, { 'g.lemon': lemonGame('while (true)\n++x') });
  const { status, stdout, stderr } = await run(folder, 'g.lemon --max-steps 1000 --eval x');
  t.deepEqual([status, stdout], [1, '']);
  t.regex(
    stderr,
    /^g.lemon:(9|10):1: error: .* 1000 loop passes.*\n.*\n.*\n#0 Engine.scriptMainEntryPoint at g.lemon:/,
  );
});

test('wrong usage and unreadable input give status 2', async (t) => {
  const folder = scratchFolder(t, { 'g.lemon': WALKER });
  const messages = {
    '--frames 1': /name a game/,
    'g.lemon --script none.play': /cannot read none.play/,
    'g.lemon --frames 1 --eval nope': /--eval nope: /,
    'g.lemon --choose 0': /--choose takes numbers/,
    'g.lemon --record .': /cannot write \.: it is a folder/,
  };
  for (const [args, message] of Object.entries(messages)) {
    const { status, stderr } = await run(folder, args);
    t.is(status, 2, args);
    t.regex(stderr, message);
  }
});

test('--script - answers each line as it arrives, and a failure names its line', async (t) => {
  const { child, ended } = start(t, scratchFolder(t, { 'g.lemon': WALKER }), 'g.lemon --script -');
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  child.stdin.write('wait 5\nprint frames\n');
  t.is((await answers.next()).value, '5');
  child.stdin.write('rewind 2\r\nprint frames\n');
  t.is((await answers.next()).value, '3');
  child.stdin.write('expect frames == 4\n');
  const { status, stderr } = await ended;
  t.is(status, 1);
  t.regex(stderr, /^stdin:5:1: error: expected frames == 4[^]*frames = 3/);
});

test('a recording with a rewind replays in another process, from another folder', async (t) => {
  const folder = scratchFolder(t, { 'g.lemon': WALKER });
  const input = 'hold right\nwait 30\nrewind 10\nrelease all\nwait 2\n';
  const first = await run(folder, 'g.lemon --seed 77 --script - --record out/r.play --eval x', { input });
  t.true(Number(first.stdout) >= 40);
  t.deepEqual(await run(join(folder, 'out'), 'r.play --eval x'), { status: 0, stdout: first.stdout, stderr: '' });
});

test('a million log lines fit in a small heap', async (t) => {
  const folder = scratchFolder(t, { 'g.lemon': lemonGame('for (u32 i = 0; i < 1000000; ++i)\ndebugLog("line")') });
  const { status, stdout } = await run(folder, 'g.lemon --frames 1', { nodeFlags: ['--max-old-space-size=48'] });
  t.deepEqual([status, stdout.length], [0, 5_000_000]);
});

test('a closed pipe ends the run quietly', async (t) => {
  const { child, ended } = start(t, scratchFolder(t, { 'g.lemon': LOGGER }), 'g.lemon --frames 4000000000');
  await once(child.stdout, 'data');
  child.stdout.destroy();
  t.deepEqual(await ended, { status: 0, stderr: '' });
});

(existsSync('/dev/full') ? test : test.skip)('a full disk gives one message, and the game goes on', async (t) => {
  const folder = scratchFolder(t, { 'g.lemon': LOGGER });
  const { stdout, stderr } = await run(folder, 'g.lemon --frames 9000 --log /dev/full');
  t.is(stderr, 'warning: cannot write /dev/full: the disk is full; the log file ends here\n');
  t.true(stdout.endsWith('frame 9000\n'));
});

test('the log file grows while the game runs, and a signal leaves the files whole', async (t) => {
  const folder = scratchFolder(t, { 'g.lemon': lemonGame('if (frames == 1)\ndebugLog("begun")') });
  const { child, ended } = start(t, folder, 'g.lemon --frames 4000000000 --log l --record r.play');
  while (!existsSync(join(folder, 'l')) || !readFileSync(join(folder, 'l'), 'utf8').includes('begun')) await sleep(20);
  child.kill('SIGTERM');
  t.deepEqual(await ended, { status: 143, stderr: '' });
  t.regex(readFileSync(join(folder, 'r.play'), 'utf8'), /\nwait \d+\nexpect-hash /);
});
