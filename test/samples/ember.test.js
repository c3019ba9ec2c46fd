import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { scratchFolder } from '../helpers/scratch-folder.js';
import { halfblock } from './run.js';

const RECORDS = 'oxygen/ember/storage/ember.bin';
const STORED_VERSION_1 = readFileSync(new URL('../fixtures/samples/ember-records-1.bin', import.meta.url));
const START = 'wait 1\npress start\nuntil game.mode == MODE_PLAYING\n';
const LOSE_WITH_30000 = 'set game.score = 30000\nset game.lives = 1\nset hero.hearts = 0\nwait 200\n';

const play = (commands, ...flags) => halfblock(['run', 'ember', '--script', '-', ...flags], commands);

function modWithFirstLevel(t, map) {
  const index = '{ "hills_map": { "File": "map.txt" } }';
  return scratchFolder(t, { 'mod.json': '{}', 'rawdata/maps.json': index, 'rawdata/map.txt': map });
}

test.serial('stored records open, offer their levels, and keep a new high score for the next run', async (t) => {
  const folder = scratchFolder(t, { [RECORDS]: STORED_VERSION_1 });
  const chooseLast = `wait 1\nprint records.highScore\n${'press right\n'.repeat(5)}`;
  const first = await play(chooseLast + START + LOSE_WITH_30000, '--data-dir', folder);
  t.regex(first.stdout, /^21390\ngame started\nlevel 4: STORM KEEP$/m);
  const second = await play('wait 1\nprint records.highScore\n', '--data-dir', folder);
  t.is(second.stdout, 'title screen\n30000\n');
});

test.serial('records of a newer version are named and left unchanged', async (t) => {
  const newer = Buffer.from(STORED_VERSION_1);
  newer[newer.length - 8] = 2;
  const folder = scratchFolder(t, { [RECORDS]: newer });
  const { stdout } = await play(START + LOSE_WITH_30000, '--data-dir', folder);
  t.regex(stdout, /newer version 2[^]*game over/);
  t.deepEqual(readFileSync(join(folder, RECORDS)), newer);
});

test.serial('a map saved with a byte-order mark and CRLF line ends plays', async (t) => {
  const mod = modWithFirstLevel(t, `\ufeff${'\r\n'.repeat(7)}.@..o..B.....\r\n#############\r\n`);
  const result = await play(`${START}hold right\nuntil level.isCleared\nexpect game.sparks == 1\n`, '--mod', mod);
  t.like(result, { status: 0, stderr: '' });
});

test.serial('each fault in a map is named', async (t) => {
  const { status, stderr } = await play(
    START,
    '--mod',
    modWithFirstLevel(t, `\n..Z\n\t#\n${'b'.repeat(65)}é\n${'\n'.repeat(6)}#`),
  );
  t.is(status, 1);
  t.regex(stderr, /Unknown map symbol Z in line 2, column 3/);
  t.regex(stderr, /Line 3 of the map has a tab/);
  t.regex(stderr, /Line 4 of the map has a tab or a character outside ASCII/);
  t.regex(stderr, /more than 64 actors/);
  t.regex(stderr, /at most 10 lines of 256 characters/);
  t.regex(stderr, /has no @/);
});
