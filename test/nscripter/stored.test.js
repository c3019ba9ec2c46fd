import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import test from 'ava';
import { hostFiles } from '#adapters/session/host-files.js';
import { commandHost } from '../helpers/command-host.js';
import { TestNovel } from '../helpers/novel.js';
import { scratchFolder } from '../helpers/scratch-folder.js';
import { recordingStorage } from '../helpers/toy-session.js';

const fixture = (name) => fileURLToPath(new URL(`../fixtures/nscripter/${name}`, import.meta.url));
const DIARY = readFileSync(fixture('diary.txt'), 'utf8');
const STORED = readdirSync(fixture('stored-1')).map((name) => [name, readFileSync(fixture(`stored-1/${name}`))]);
const LOAD = 'wait 2 | press b | choose Load | choose 1 | wait 4';
const run = commandHost(test);

function expectSecondDay(t, novel) {
  t.deepEqual([novel.page, novel.colours([319, 239])], ['Day 2,', [0x990000]]);
  novel.play('advance 2 | wait 3');
  t.deepEqual([novel.page, novel.warnings], ['The end of 月曜日, 5.', []]);
}

test('a save state of version 1 goes on', async (t) => {
  const novel = await TestNovel.open(t, DIARY, { files: hostFiles({ game: 'diary', seed: 0 }) });
  novel.play(`load ${fixture('state-1.state')}`);
  expectSecondDay(t, novel);
});

test('stored files of version 1 open whole', async (t) => {
  const novel = await TestNovel.open(t, DIARY, { stored: new Map(STORED) });
  novel.play(LOAD);
  t.is(novel.lines[0], 'Welcome back, visit 2.');
  t.is(novel.value('fchk ">320,240,#ff0000"'), 1);
  expectSecondDay(t, novel);
});

test('a saved game survives lines that are added to the script', async (t) => {
  const novel = await TestNovel.open(
    t,
    DIARY.replace('*day\n`', '*day\n;new\ninc %9\n`').replace('*start', '*start\n\n\ninc %8'),
    { stored: new Map(STORED) },
  );
  novel.play(LOAD);
  expectSecondDay(t, novel);
});

test('a state is saved and loaded at a command whose continued line has an unclosed string', async (t) => {
  const novel = await TestNovel.open(t, '*start\nselnum %0,"a",\n"b\n`got %0\\');
  novel.play('until-choice | save 1 | choose a | wait 2 | load 1 | choose b | wait 2');
  t.deepEqual([novel.lines, novel.warnings], [['got 0', 'got 1'], ['the string is not closed']]);
});

test('files of a later version are refused by name, and left as they are', async (t) => {
  const later = STORED.map(([name, bytes]) => [
    name,
    Buffer.from(bytes.toString().replaceAll('"version":1', '"version":2')),
  ]);
  const disk = recordingStorage(later);
  const novel = await TestNovel.open(t, DIARY, { stored: new Map(later), disk });
  novel.play(`${LOAD} | press b | press b | advance 9 | until-choice`);
  t.true(novel.machine.ended);
  t.deepEqual(disk.calls, []);
  t.is(
    novel.warnings.filter((text) =>
      /\.json has version 2, and needs a later halfblock; it is left as it is$/.test(text),
    ).length,
    4,
  );
  t.is(novel.warnings.at(-1), 'saved game 1 has version 2, and needs a later halfblock');
});

test('globals outlast the program in a data folder, and a plain run starts without them', async (t) => {
  const cwd = scratchFolder(t, { 'game/0.txt': DIARY });
  const firstLine = async (...flags) =>
    (await run(['run', 'game', ...flags], { cwd, env: { XDG_DATA_HOME: join(cwd, 'xdg') } })).stdout.split('\n')[0];
  t.is(await firstLine('--data-dir', 'ann'), 'Day 1, evening.');
  t.is(await firstLine('--data-dir', 'ann'), 'Welcome back, visit 2.');
  t.is(await firstLine(), 'Day 1, evening.');
  t.deepEqual(readdirSync(cwd), ['ann', 'game']);
});
