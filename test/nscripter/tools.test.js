/** The tools that are written once for all systems, on a novel. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { Editor } from '../automation/editor.js';
import { commandHost } from '../helpers/command-host.js';
import { novelScript, TestNovel } from '../helpers/novel.js';
import { scratchFolder } from '../helpers/scratch-folder.js';
import { SshHome } from '../helpers/ssh.js';

const run = commandHost(test);

const STORY = novelScript(
  `\`Begin.\\
select "Gift",*gift,"Leave",*leave,"Maze",*maze
*gift
gosub *give
if %love>5 \`Never shown.\\
\`Together.\\
end
*leave
\`Alone.\\
end
*maze
select "Left",*maze,"Right",*maze
*give
add %love,2
mov $name,"Ann"
return`,
  'numalias love,7:numalias name,8:defaultspeed 0,0,0',
);

test('breakpoints on labels and lines, the stack, aliases, watches and going back', async (t) => {
  const novel = await TestNovel.open(t, STORY, { historyBytes: 1 << 24 });
  t.deepEqual(novel.play('break *give | choose Gift | continue | stack').slice(-3), [
    'stopped at 0.txt:19 in *give',
    '#0 *give at 0.txt:19',
    '#1 *gift at 0.txt:9',
  ]);
  t.deepEqual(novel.play('watch %love | continue').slice(-2), ['watch %love: 0 -> 2', 'stopped at 0.txt:19 in *give']);
  t.deepEqual(novel.play('delete | break 0.txt:11 | continue | globals').slice(-3), [
    'stopped at 0.txt:11 in *gift',
    '%love (%7) = 2',
    '$name ($8) = Ann',
  ]);
  t.deepEqual(novel.play('auto-advance on | back | set %love = 9 | next | print %7*2').slice(-1), ['18']);
  t.is(novel.lines.at(-1), 'Never shown.');
  novel.play('delete | rewind 3');
  t.is(novel.value('%love'), 0);
});

test('a reload keeps the place and the variables, and a new error keeps the old script', async (t) => {
  const novel = await TestNovel.open(t, STORY);
  const reloadWith = (script) =>
    [writeFileSync(join(novel.folder, '0.txt'), script), novel.machine.abilities.reload()][1];
  novel.play('advance | until-choice | set %love = 4');
  t.like(reloadWith(STORY.replace('add %love,2', 'add %love,(')), [{ severity: 'error', at: { line: 19 } }]);
  t.deepEqual(reloadWith(STORY.replace('*start', '*start\n`New.\\').replace('Never shown', 'Now shown')), []);
  novel.play('choose Gift | wait 3');
  t.is(novel.page, 'Now shown.');
});

test('a recording of keys, pointer and commands replays to the same state', async (t) => {
  const cwd = scratchFolder(t, {
    'game/0.txt': STORY,
    'a.play': 'wait 3\npress a\nchoose Gift\nwait 3\nlast-choice\nwait 2\npointer 30 50 left\nwait 3\nrecord r.play',
  });
  const played = await run(['run', 'game', '--script', 'a.play'], { cwd });
  t.like(played, { status: 0, stdout: 'Begin.\nTogether.\nAlone.\n' });
  t.regex(readFileSync(join(cwd, 'r.play'), 'utf8'), /expect-hash/);
  t.like(await run(['run', 'r.play'], { cwd }), { status: 0, stdout: played.stdout });
});

test('a test fails on a wrong choice, and coverage names the lines that no test reaches', async (t) => {
  const cwd = scratchFolder(t, {
    '0.txt': STORY,
    'gift.play': 'game .\nchoose Gift\nwait 9',
    'wrong.play': 'game .\nchoose Dance\nwait 9',
  });
  const { status, stdout } = await run(['test', '--coverage', '-j', '1'], { cwd });
  t.is(status, 1);
  t.regex(stdout, /'Dance' is not among the choices[^]*0\.txt.*12-17[^]*1 passed, 1 failed/);
});

test('explore gives each ending with its choices, the dead end, and the text that no route shows', async (t) => {
  const cwd = scratchFolder(t, { '0.txt': STORY });
  const { status, stdout } = await run(['explore', '.', '--output', 'found'], { cwd });
  t.is(status, 1);
  t.regex(stdout, /^ending 1: 0.txt:11: `Together.\\\n {2}choices: 1 "Gift"\n/);
  t.regex(stdout, /ending 2: 0.txt:14: `Alone.\\\n {2}choices: 2 "Leave"\n/);
  t.regex(stdout, /dead end 1, no choice leads to an ending: 0.txt:17: .*\n {2}choices: 3 "Maze"\n/);
  t.regex(stdout, /text that no route shows:\n {2}0.txt:10: .*Never shown.*\n\n/);
  t.like(await run(['run', 'found/ending-2.play'], { cwd }), { status: 0, stdout: 'Begin.\nAlone.\n' });
});

test('explore tells apart endings that share a closing routine, and quitting at the title is none', async (t) => {
  const { status, stdout } = await run(['explore', 'night-train', '--output', scratchFolder(t)]);
  t.is(status, 0);
  t.deepEqual(stdout.match(/finish \d/g), ['finish 1', 'finish 2', 'finish 3']);
  t.regex(stdout, /\(100.0%\), 3 endings, 0 dead ends/);
});

test('an editor stops on a line, and sees the stack and the variables', async (t) => {
  const program = scratchFolder(t, { '0.txt': STORY, 'a.play': 'choose Gift\nwait 99' });
  const editor = Editor.inProcess(t);
  await editor.begin('launch', { program, script: join(program, 'a.play') });
  await editor.ask('setBreakpoints', { source: { path: join(program, '0.txt') }, breakpoints: [{ line: 21 }] });
  await editor.move('configurationDone', {});
  const { stackFrames } = await editor.ask('stackTrace', { threadId: 1 });
  t.like(stackFrames, [
    { name: '*give', line: 21 },
    { name: '*gift', line: 9 },
  ]);
  t.is(await editor.value('%love+1', stackFrames[0].id), '3');
});

test('over SSH each player reads, and keeps globals of their own', async (t) => {
  const home = new SshHome(t, {
    'game/0.txt': novelScript('inc %200\n`Visit %200 of 訪問.\\\nselect "Go",*a\n*a\n`Gone.\\', 'globalon'),
  });
  for (const name of ['ann', 'bob']) home.addKey(name);
  await home.serve(['game']);
  for (const [name, visit] of [
    ['ann', 1],
    ['bob', 1],
    ['ann', 2],
  ]) {
    const terminal = home.login(name);
    await terminal.until(/Visit \d of 訪問.\s▼/);
    t.regex(terminal.text(), new RegExp(`Visit ${visit}`));
    terminal.press('enter');
    await terminal.until('▸ Go');
    terminal.press('a');
    await terminal.until(/Gone.\s▼/);
    // A game that has not ended would be resumed.
    terminal.press('enter');
    await terminal.until('ended');
    terminal.press('ctrl+c');
    await terminal.exited;
  }
});
