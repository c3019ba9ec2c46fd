import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { commandHost } from '../helpers/command-host.js';
import { lemonGame, SAVER } from '../helpers/lemon-games.js';
import { scratchFolder } from '../helpers/scratch-folder.js';

const halfblock = commandHost(test);

/** Six taps in order, with any other starting it anew. Plain random play would need about 12^6 taps. */
const LOCK = lemonGame(
  `for (u8 button = 0; button < 12; ++button)
{
if (Input.buttonPressed(button) && x < 6)
x = (button == CODE[x]) ? x + 1 : 0
}
assert(x < 6, "the lock is open")
if (x > 6)
debugLog("never")`,
  'constant array<u8> CODE = { 5, 4, 3, 2, 1, 0 }',
);

const STORY = `*define
game
*start
\`A hall.\\
*hall
select \`Key\`,*key,\`Door\`,*door,\`Stairs\`,*cellar
*key
mov %1,1
goto *hall
*door
if %1==1 goto *out
\`Locked.\\
end
*out
\`Free.\\
end
*cellar
select \`Left\`,*cellar,\`Right\`,*cellar
\`Unread.\\
`;

async function explore(t, files, ...flags) {
  const cwd = scratchFolder(t, files);
  const result = await halfblock(['explore', Object.keys(files)[0], '--output', 'out', ...flags], { cwd });
  const scripts = existsSync(join(cwd, 'out')) ? readdirSync(join(cwd, 'out')) : [];
  const lines = (name) => readFileSync(join(cwd, 'out', name), 'utf8').split('\n');
  return {
    ...result,
    cwd,
    scripts,
    commands: (name) => lines(name).filter((line) => !/^(#|game |$)/.test(line)),
    replay: (name) => halfblock(['run', `out/${name}`], { cwd }),
  };
}

test.serial('a planted bug six steps deep is found, and shrunk to just those steps', async (t) => {
  const { status, stdout, scripts, commands, replay } = await explore(t, { 'g.lemon': LOCK }, '--frames', '10000');
  t.is(status, 1);
  t.regex(
    stdout,
    /^lines never reached:\n {2}g\.lemon: 16\n\ng\.lemon:14: error: assertion failed: the lock is open\n/,
  );
  t.regex(stdout, /\n10000 frames, .* 1 finding\n$/);
  t.deepEqual(scripts, ['error-g-14.play']);
  t.is(
    commands(scripts[0]).join(', '),
    'press x, press b, press right, press left, press down, hold up, wait 1, release up',
  );
  const replayed = await replay(scripts[0]);
  t.is(replayed.status, 1);
  t.regex(replayed.stderr, /the lock is open/);
});

test.serial('a broken invariant shows its values, and its script fails on it', async (t) => {
  const game = lemonGame('if (Input.buttonDown(2))\n--x');
  const found = await explore(
    t,
    { 'g.lemon': game },
    '--frames=2000',
    '--invariant',
    'x > -20',
    '--invariant',
    'x < 1',
  );
  t.regex(found.stdout, /^broken invariant: x > -20\n {2}x = -20\n[^]* 1 finding\n$/);
  t.deepEqual(found.commands('invariant.play'), ['hold left', 'wait 20', 'release left', 'expect x > -20']);
  t.regex((await found.replay('invariant.play')).stderr, /expected x > -20/);
});

test.serial('a frame that never ends is found, and replays', async (t) => {
  const game = lemonGame('while (Input.buttonDown(6))\n++x');
  const { stdout, scripts, commands, replay } = await explore(
    t,
    { 'g.lemon': game },
    '--frames=500',
    '--max-steps=5000',
  );
  t.regex(stdout, /g\.lemon:(9|10): hang: /);
  t.deepEqual(commands(scripts[0]), ['hold a', 'wait 1', 'release a']);
  t.is((await replay(scripts[0])).status, 1);
});

test.serial('a fault is found, and replays', async (t) => {
  const story = '*define\ngame\n*start\nselect `Stop`,*stop,`Fall`,*fall\n*fall\nreturn\n*stop\nend\n';
  const { status, stdout, scripts, replay } = await explore(t, { 'story.txt': story });
  t.is(status, 1);
  t.regex(stdout, /story\.txt:6: fault: /);
  t.regex((await replay(scripts.find((name) => name.startsWith('fault')))).stderr, /^story\.txt:6:\d+: error: /);
});

test.serial('a seed decides the search', async (t) => {
  const game = lemonGame('if (Input.buttonPressed(4))\ndebugLog(stringformat("%d", frames))');
  const logs = [];
  for (const seed of ['1', '1', '2']) {
    const { cwd } = await explore(t, { 'g.lemon': game }, '--frames=500', '--seed', seed, '--log', 'log');
    logs.push(readFileSync(join(cwd, 'log'), 'utf8'));
  }
  t.is(logs[0], logs[1]);
  t.not(logs[0], logs[2]);
});

test.serial('--script gives the start, and --buttons the input', async (t) => {
  const files = { 'g.lemon': LOCK, 'most.play': 'press x\npress b\npress right\npress left\npress down\n' };
  const flags = ['--frames=300', '--script=most.play', '--buttons'];
  t.like(await explore(t, files, ...flags, 'a+x'), { status: 0, scripts: [] });
  const found = await explore(t, files, ...flags, 'a+up');
  t.regex((await found.replay('error-g-14.play')).stderr, /the lock is open/);
});

test.serial('stored data is never written', async (t) => {
  const data = scratchFolder(t);
  t.like(await explore(t, { 'g.lemon': SAVER }, '--frames=100', '--data-dir', data), { status: 0 });
  t.deepEqual(readdirSync(data), []);
});

test.serial('a story is walked by its choices, to each ending and dead end', async (t) => {
  const { status, stdout, commands, replay } = await explore(t, { 'story.txt': STORY });
  t.is(status, 1);
  for (const part of [
    'ending 1: story.txt:12: `Locked.\\\n  choices: 2 "Door"\n',
    'ending 2: story.txt:15: `Free.\\\n  choices: 1 "Key" > 2 "Door"\n',
    'dead end 1, no choice leads to an ending: story.txt:18',
    'text that no route shows:\n  story.txt:19: `Unread.\\\n',
    'every route was followed',
  ]) {
    t.true(stdout.includes(part), `${part} in\n${stdout}`);
  }
  t.notRegex(commands('ending-2.play').join('\n'), /wait \d+\nwait/);
  t.like(await replay('ending-2.play'), { status: 0, stdout: 'A hall.\nFree.\n' });
});

test.serial('bad flags are refused by name before the search', async (t) => {
  for (const [flags, message] of [
    [['--invariant', 'y > 0'], /--invariant y > 0: unknown name 'y'/],
    [['--buttons', 'a+rigth'], /unknown button 'rigth'/],
    [['--frames', '0'], /--frames/],
  ]) {
    const { status, stderr } = await explore(t, { 'g.lemon': LOCK }, ...flags);
    t.is(status, 2);
    t.regex(stderr, message);
  }
});
