import { spawn } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import test from 'ava';
import { openSession } from '#adapters/session/open-session.js';
import { findTests, testsOfShard } from '#adapters/testing/find-tests.js';
import { formatJunit } from '#adapters/testing/junit.js';
import { runTest } from '#adapters/testing/run-test.js';
import { TAP_REPORTER } from '#cli/test/reporters.js';
import { HALFBLOCK, runHalfblock } from '../helpers/command.js';
import { lemonGame, SAVER } from '../helpers/lemon-games.js';
import { scratchFolder } from '../helpers/scratch-folder.js';

const GAME = lemonGame(
  `if (Input.buttonDown(3))
x += 2
if (frames == 2)
debugLog("second \x1b[2J<frame>")
if (Input.buttonDown(2))
check(x)`,
  'function void check(s32 value)\n{\nassert(value > 0, "not positive")\nx = 99\n}',
);

function runIn(folder, script, options = {}) {
  const defaults = { settings: {}, outputFolder: join(folder, 'out'), timeoutSeconds: 100 };
  return runTest(join(folder, script), { ...defaults, ...options });
}

test('a failure shows its line, the values, the log and the stack, and the reports agree', async (t) => {
  const folder = scratchFolder(t, {
    'g.lemon': GAME,
    'tests/good.play': 'game ../g.lemon\npress right\nexpect x == 2\n',
    'tests/deep/bad.play': 'game ../../g.lemon\nhold right\nwait 3\nexpect x == frames\n',
  });
  const { status, stdout } = await runHalfblock(['test', '--coverage', '--junit', 'junit.xml'], { cwd: folder });
  t.is(status, 1);
  for (const part of [
    'FAIL tests/deep/bad.play',
    'tests/deep/bad.play:4:1: error: expected x == frames',
    'x = 6',
    'frames = 3',
    'g.lemon:12: second \\x1b[2J<frame>',
    '#0 Engine.scriptMainEntryPoint at g.lemon:',
    'state: halfblock debug test-results/tests/deep/bad.state',
    'ok   tests/good.play',
    'g.lemon  missed 14, 20-21',
    '1 passed, 1 failed',
  ]) {
    t.true(stdout.includes(part), `${part} in\n${stdout}`);
  }
  t.deepEqual(readdirSync(join(folder, 'test-results/tests/deep')), ['bad.png', 'bad.state']);
  const lcov = readFileSync(join(folder, 'test-results/lcov.info'), 'utf8');
  t.regex(lcov, /^SF:g\.lemon\n[^]*FNDA:0,check\n[^]*DA:10,4\n[^]*DA:14,0\n[^]*end_of_record\n$/);
  const junit = readFileSync(join(folder, 'junit.xml'), 'utf8');
  t.regex(junit, /<testsuites name="halfblock" tests="2" failures="1"/);
  t.regex(junit, /line="4">\s*<failure message="expected x == frames">[^]*&lt;frame&gt;/);
});

test('a failed assert ends the test there, and its state opens at that moment', async (t) => {
  const folder = scratchFolder(t, { 'g.lemon': GAME, 't.play': 'game g.lemon --seed 7\nwait 5\npress left\n' });
  const { failure } = await runIn(folder, 't.play');
  t.like(failure, { line: 3 });
  t.regex(failure.message, /the game reported an error at g\.lemon:20: .*not positive/);
  const { session, settings } = await openSession({ game: join(folder, 'out', folder, 't.state'), mode: 'headless' });
  t.is(settings.seed, 7);
  t.like(session.machine.stack()[0], { function: 'check', at: { line: 20 } });
  t.is(session.debugger.compile('x').evaluate().text, '0');
});

test('what cannot start or end fails that test by name', async (t) => {
  const folder = scratchFolder(t, {
    'g.lemon': GAME,
    'broken.lemon': lemonGame('x = nothing'),
    'no-game.play': 'wait 1\n',
    'broken.play': 'game broken.lemon\n',
    'misspelt.play': 'game g.lemon\nwiat 1\n',
    'slow.play': 'game g.lemon\nwait 4000000000\n',
  });
  t.regex((await runIn(folder, 'no-game.play')).failure.message, /has no 'game' line/);
  t.regex((await runIn(folder, 'broken.play')).failure.details[0], /broken\.lemon:9:5: error: .*nothing/);
  t.like((await runIn(folder, 'misspelt.play')).failure, { line: 2 });
  t.regex((await runIn(folder, 'slow.play', { timeoutSeconds: 0.01 })).failure.message, /--timeout/);
  t.is((await runIn(folder, 'no-game.play', { settings: { game: join(folder, 'g.lemon') } })).failure, undefined);
});

test('--update writes the frames that are missing or differ, and no others', async (t) => {
  const folder = scratchFolder(t, { 't.play': 'game ember\nwait 20\nexpect-frame frames/title.png\n' });
  t.regex((await runIn(folder, 't.play')).failure.details.join('\n'), /no such file[^]*--update/);
  const updated = async () => (await runIn(folder, 't.play', { updatesFrames: true })).updated;
  t.deepEqual(await updated(), [join(folder, 'frames/title.png')]);
  t.deepEqual(await updated(), []);
  t.false(existsSync(join(folder, 'out', folder, 't.state')));

  writeFileSync(join(folder, 't.play'), 'game ember\nwait 1\npress start\nwait 40\nexpect-frame frames/title.png\n');
  t.regex((await runIn(folder, 't.play')).failure.message, /the picture differs/);
  t.is((await updated()).length, 1);
  t.deepEqual(readdirSync(join(folder, 'frames')), ['title.png']);
});

test('a test never changes stored data', async (t) => {
  const folder = scratchFolder(t, { 'g.lemon': SAVER, 't.play': 'game g.lemon\nwait 2\nexpect x == 1\n' });
  for (let run = 0; run < 2; run++) t.is((await runIn(folder, 't.play', { dataDir: folder })).failure, undefined);
});

test('the shards hold every test once', (t) => {
  const names = ['a/1.play', 'a/2.PLAY', 'b/1.play', 'c.play', 'd.play'];
  const others = ['node_modules/x.play', '.git/x.play', 'out/x.play', 'notes.txt'];
  const folder = scratchFolder(t, Object.fromEntries([...names, ...others].map((name) => [name, ''])));
  const tests = findTests([folder, join(folder, 'a')], join(folder, 'out'));
  t.deepEqual(
    tests,
    names.map((name) => join(folder, name)),
  );
  for (let count = 1; count < 8; count++) {
    const shards = Array.from({ length: count }, (_, index) => testsOfShard(tests, { index: index + 1, count }));
    t.deepEqual(shards.flat().sort(), tests);
  }
});

test('a name or a message cannot act as TAP or XML', (t) => {
  const failure = { message: '"<&>\ud800', details: ['ok 2 - forged'] };
  const outcome = { path: 'a # SKIP\n.play', seconds: 0, warnings: [], updated: [], failure };
  const [heading, ...rest] = TAP_REPORTER.test(outcome, 0);
  t.is(heading, 'not ok 1 - a \\# SKIP\\\\n.play');
  t.true(rest.every((line) => line.startsWith('  ')));
  t.regex(formatJunit([outcome]), /message="&quot;&lt;&amp;>\ufffd"/);
});

test('finding no tests is a failure', async (t) => {
  const { status, stderr } = await runHalfblock(['test'], { cwd: scratchFolder(t) });
  t.is(status, 1);
  t.regex(stderr, /found no tests/);
});

test('--watch runs again when the game is saved', async (t) => {
  const folder = scratchFolder(t, { 'g.lemon': lemonGame('x = 1'), 't.play': 'game g.lemon\nwait 1\nexpect x == 2\n' });
  const child = spawn(process.execPath, [HALFBLOCK, 'test', '--watch', '--tap'], { cwd: folder });
  t.teardown(() => child.kill());
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  while (!output.includes('Waiting')) await sleep(20);
  writeFileSync(join(folder, 'g.lemon'), lemonGame('x = 2'));
  while (!output.includes('1 passed')) await sleep(20);
  t.regex(output, /^TAP version 13\n1\.\.1\nnot ok 1 - t\.play\n[^]*\nok 1 - t\.play\n/);
});
