import { readFileSync } from 'node:fs';
import test from 'ava';
import { openDiskStorage } from '#adapters/storage/disk-storage.js';
import { loadEntry, removeEntry, saveEntry, writeDump } from '#core/oxygen/storage/stored-files.js';
import { damaged } from '../../helpers/file-formats.js';
import { mutationRounds } from '../../helpers/mutation.js';
import { seededRandom } from '../../helpers/random.js';
import { scratchFolder } from '../../helpers/scratch-folder.js';

const FIXTURE = new Uint8Array(readFileSync(new URL('../../fixtures/oxygen/persistent-0100.bin', import.meta.url)));
const named = (key, file = 'save', owner) => ({ owner, file, key });

function accessTo(t, files) {
  const warnings = [];
  return { storage: openDiskStorage(scratchFolder(t, files)), warnings, warn: (text) => warnings.push(text) };
}

test("a file in the original's format is read, and written byte for byte", (t) => {
  const access = accessTo(t, { 'save.bin': FIXTURE });
  t.deepEqual(loadEntry(access, named('score')), Uint8Array.of(0, 0, 0x30, 0x39));
  for (const key of ['score', 'name']) saveEntry(access, named(key, 'copy'), loadEntry(access, named(key)));
  t.deepEqual(access.storage.read('copy.bin'), FIXTURE);
});

test('an offset changes a part, no offset replaces all, and the file goes with its last key', (t) => {
  const access = accessTo(t);
  const after = (bytes, offset) => {
    saveEntry(access, named('k'), Uint8Array.from(bytes), offset);
    return loadEntry(access, named('k')).join('');
  };
  t.deepEqual([after([1, 2], 2), after([3], 0), after([4, 5], 3), after([6])], ['0012', '3012', '30145', '6']);
  removeEntry(access, named('k'));
  t.deepEqual([access.storage.names(), access.warnings], [[], []]);
});

test('names and sizes that are not allowed store nothing', (t) => {
  const access = accessTo(t);
  const byte = Uint8Array.of(1);
  for (const name of [named(''), named('k', '../x'), named('k', 'a:b'), named('k', 'x', '..')])
    saveEntry(access, name, byte);
  saveEntry(access, named('k'), byte, 0x100000);
  writeDump(access, 'a/b', byte);
  t.deepEqual([access.storage.names(), access.warnings.length], [[], 5]);

  saveEntry(access, named('k', ''), byte, 0xfffff);
  saveEntry(access, named('k', 'sub\\\xc3\xa9', 'mod'), byte);
  writeDump(access, 'ram.bin', byte);
  t.deepEqual(access.storage.names(), ['mod/sub/é.bin', 'output/ram.bin', 'persistentdata.bin']);
});

test('a damaged file is reported and set aside beside earlier ones', (t) => {
  const access = accessTo(t, { 'save.bin': FIXTURE.subarray(0, 30), 'save.bin.damaged': 'earlier' });
  saveEntry(access, named('k'), Uint8Array.of(1));
  t.deepEqual(access.warnings, [
    'persistent data: save.bin is damaged (it is cut short), and was set aside as save.bin.damaged-2',
  ]);
  t.deepEqual(access.storage.read('save.bin.damaged-2'), FIXTURE.subarray(0, 30));
  t.deepEqual(loadEntry(access, named('k')), Uint8Array.of(1));
});

test('a file of a newer version, or one that cannot be set aside, stays as it is', (t) => {
  const newer = FIXTURE.with(9, 1);
  const access = accessTo(t, { 'save.bin': newer, 'bad.bin': 'junk', 'bad.bin.damaged/folder': '' });
  for (const file of ['save', 'bad']) saveEntry(access, named('k', file), Uint8Array.of(1));
  t.regex(access.warnings[0], /save\.bin has the newer format 0x0101/);
  t.deepEqual(access.storage.read('save.bin'), newer);
  t.is(access.storage.read('bad.bin').length, 4);
});

test('mutation: however a file is damaged, reading it keeps its bytes', (t) => {
  const random = seededRandom(8);
  for (let round = 0; round < mutationRounds(1000); round++) {
    const file = damaged(FIXTURE, random);
    const files = new Map([['save.bin', file]]);
    const storage = { read: files.get.bind(files), write: files.set.bind(files), remove: files.delete.bind(files) };
    loadEntry({ storage, warn() {} }, named('score'));
    t.deepEqual([...files.values()], [file]);
  }
});
