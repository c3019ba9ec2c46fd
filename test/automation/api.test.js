import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import test from 'ava';
import { decode } from 'fast-png';
import * as api from 'halfblock';
import { listSamples } from '#adapters/files/samples.js';
import { lemonGame, SAVER, WALKER } from '../helpers/lemon-games.js';
import { scratchFolder } from '../helpers/scratch-folder.js';
import { installedProject, ROOT } from './project.js';

const { open } = api;
const run = promisify(execFile);

function openScript(t, script, options, name = 'g.lemon') {
  return open(join(scratchFolder(t, { [name]: script }), name), options);
}

test('the package exports open and nothing else', (t) => {
  t.deepEqual(Object.keys(api), ['open']);
});

test('buttons and waits mean what their play commands do', async (t) => {
  const game = await openScript(t, lemonGame('if (Input.buttonDown(3))\n++x\nif (Input.buttonDown(6))\nx += 100'));
  const now = () => [game.frame, game.evaluate('x')];
  t.deepEqual(now(), [0, 0]);
  game.hold('right');
  game.wait(3);
  t.deepEqual(now(), [3, 3]);
  game.press('a', 2);
  t.deepEqual(now(), [6, 206]);
  game.until('x == 210');
  game.release();
  game.wait();
  t.deepEqual(now(), [11, 210]);
  t.deepEqual(game.command('rewind 5'), []);
  t.deepEqual(game.command('print x'), ['206']);
});

test('values keep their kind, and memory and pictures come as bytes', async (t) => {
  const body =
    'u32[0xffff0010] = 0x01020304\nwide = 0xfedcba9876543210\nRenderer.drawRect(0, 0, 2, 2, 0xff8000ff, 1, 0)';
  const game = await openScript(t, lemonGame(body, 'global u64 wide'));
  game.wait();
  t.deepEqual(
    ['wide', 'wide & 0xff', '1.5', '"text"', 'frames == 1'].map((text) => game.evaluate(text)),
    [0xfedcba9876543210n, 16, 1.5, 'text', 1],
  );
  const bytes = game.read('ram', 0xff0010, 4);
  t.deepEqual([...bytes], [1, 2, 3, 4]);
  bytes.fill(0);
  t.is(game.evaluate('u8[0xffff0010]'), 1);

  const path = join(scratchFolder(t), 'new/shot.png');
  const png = game.screenshot(path);
  t.deepEqual(readFileSync(path), Buffer.from(png));
  const { width, height, data } = decode(png);
  t.deepEqual([width, height, ...data.subarray(0, 3)], [400, 224, 255, 128, 0]);
});

test('a seed decides a run, and a state goes on the same in another game', async (t) => {
  const url = pathToFileURL(join(scratchFolder(t, { 'g.lemon': WALKER }), 'g.lemon'));
  const [first, second] = [await open(url, { seed: 1 }), await open(url, { seed: 2 })];
  const walk = (game) => {
    game.press('right', 30);
    return game.command('hash');
  };
  t.notDeepEqual(walk(first), walk(second));
  second.load(first.save());
  t.deepEqual(walk(first), walk(second));
});

test('storage is empty and stays in memory, unless dataDir is given', async (t) => {
  const path = join(scratchFolder(t, { 'g.lemon': SAVER }), 'g.lemon');
  const dataDir = scratchFolder(t);
  const starts = [];
  for (const options of [{}, {}, { dataDir }, { dataDir }]) {
    const game = await open(path, options);
    game.wait();
    starts.push(game.evaluate('x'));
    game.close();
  }
  t.deepEqual(starts, [1, 1, 1, 2]);
});

test('a listener hears earlier and later entries until it leaves, and can only look', async (t) => {
  const game = await openScript(t, lemonGame('debugLog(stringformat("frame %d", frames))'));
  game.wait();
  const heard = [];
  const leave = game.onLog((entry) => heard.push([entry, game.evaluate('frames')]));
  game.wait();
  leave();
  game.wait();
  const entry = { level: 'info', origin: 'game', file: 'g.lemon', line: 9 };
  t.deepEqual(heard, [
    [{ ...entry, frame: 0, text: 'frame 1' }, 1],
    [{ ...entry, frame: 1, text: 'frame 2' }, 2],
  ]);

  const leaveAgain = game.onLog(({ text }) => text === 'frame 4' && game.wait());
  t.throws(() => game.wait(5), { message: /listener can look at the game, but not run commands/ });
  leaveAgain();
  game.until('frames == 6');
});

test('a recording is played on opening', async (t) => {
  const folder = scratchFolder(t, { 'g.lemon': WALKER, 'r.play': 'game g.lemon\nwait 7\n' });
  t.is((await open(join(folder, 'r.play'))).frame, 7);
  t.deepEqual(readdirSync(folder), ['g.lemon', 'r.play']);
});

for (const { name } of listSamples()) {
  test(`what a program plays of ${name}, with a load in it, replays to the same state`, async (t) => {
    const game = await open(name, { seed: 3 });
    game.wait(10);
    game.press('start');
    const state = game.save();
    game.press('left', 10);
    game.load(state);
    game.press('right+a', 10);
    const path = join(scratchFolder(t), 'r.play');
    game.command(`record "${path}"`);
    t.deepEqual((await open(path)).command('hash'), game.command('hash'));
  });
}

test("a novel is played through its system's commands", async (t) => {
  const story = '*define\ngame\n*start\nselect `Stay`,*start,`Go`,*go\n*go\nmov %1,7\nend\n';
  const game = await openScript(t, story, {}, 'story.txt');
  game.wait(2);
  t.regex(game.command('choices').join(), /Stay.*Go/);
  game.command('pick 2');
  game.wait(5);
  t.deepEqual([game.ended, game.evaluate('%1')], [true, 7]);
});

test('a wrong call names its cause, and the game stays as it was', async (t) => {
  const game = await openScript(t, WALKER);
  const before = game.command('hash');
  for (const [call, message] of [
    [() => game.hold('rigth'), /did you mean 'right'/],
    [() => game.press(['a', 'b']), /like 'right\+a'/],
    [() => game.wait(-1), /not a whole number/],
    [() => game.until(() => true), /until\(\) takes an expression/],
    [() => game.evaluate(), /evaluate\(\) takes an expression/],
    [() => game.evaluate('nope'), /unknown name 'nope'/],
    [() => game.read('rim', 0, 1), /no memory region 'rim'/],
    [() => game.read('ram', 0xffffff, 2), /not inside ram/],
    [() => game.screenshot(5), /screenshot\(\) takes a path/],
    [() => game.load(game.save().subarray(0, 99)), /cannot load the state/],
    [() => game.onLog(), /onLog\(\) takes a function/],
    [() => game.command(), /command\(\) takes one play command/],
  ]) {
    t.throws(call, { message });
  }
  t.deepEqual(game.command('hash'), before);
  t.throws(() => game.until('x > 0', 3), { message: 'x > 0 did not hold within 3 frames\n  x = 0' });
  game.close();
  t.throws(() => game.wait(), { message: 'the game is closed' });

  await t.throwsAsync(open('ember', { sed: 1 }), { message: "unknown option 'sed'; did you mean 'seed'?" });
  await t.throwsAsync(open('no-such-game'), { message: /no file, folder or sample/ });
  await t.throwsAsync(openScript(t, lemonGame('y = 1')), { message: /g\.lemon:9:1: error: / });
});

test('a program that plays loads no terminal code', async (t) => {
  const folder = installedProject(t, {
    'hooks.js': `import { appendFileSync } from 'node:fs';
      export const load = (url, context, next) => (appendFileSync('loaded', url + '\\n'), next(url, context));`,
    'main.js': `import { register } from 'node:module';
      register('./hooks.js', import.meta.url);
      const game = await (await import('halfblock')).open('g.lemon');
      game.press('a');
      game.screenshot();`,
    'g.lemon': WALKER,
  });
  await run(process.execPath, ['main.js'], { cwd: folder });
  const loaded = readFileSync(join(folder, 'loaded'), 'utf8');
  t.regex(loaded, /dist\/core\/play\/session\.js/);
  t.notRegex(
    loaded,
    /dist\/(tui|cli|bin)\/|node_modules\/(blessed|terminal-kit|yargs|ssh2|speaker)|node:(tty|readline)/,
  );
});

test('the typings accept right calls and refuse wrong ones', async (t) => {
  const folder = installedProject(t, {
    'main.ts': `import { open, type Game, type LogEntry } from 'halfblock';
      const game: Game = await open('ember', { seed: 1 });
      game.onLog((entry: LogEntry) => entry.text.length);
      game.load(game.save());
      game.wait('long');`,
  });
  const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022', 'main.ts'];
  const { stdout } = await t.throwsAsync(run(join(ROOT, 'node_modules/.bin/tsc'), flags, { cwd: folder }));
  t.regex(stdout, /^main\.ts\(5,\d+\): error TS2345: [^\n]*\n$/);
});
