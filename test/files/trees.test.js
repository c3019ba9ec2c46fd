import { mkdirSync, readFileSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { openZip } from '#adapters/codecs/zip.js';
import { diskTree } from '#adapters/files/disk-tree.js';
import { InputError } from '#core/machine/errors.js';
import { filesBelow, subTree } from '#core/machine/files.js';
import { memoryTree } from '#core/machine/memory-tree.js';
import { damaged, zipFile } from '../helpers/file-formats.js';
import { mutationRounds } from '../helpers/mutation.js';
import { seededRandom } from '../helpers/random.js';
import { scratchFolder } from '../helpers/scratch-folder.js';

const text = (bytes) => Buffer.from(bytes).toString();
const FILES = { 'Data/Café.txt': '0123456789', 'Data/b.TXT': '', 'Data/A/c.txt': 'c', 'Data/._b.txt': 'x', top: 't' };
const below = (folder) => Object.fromEntries(Object.entries(FILES).map(([path, data]) => [`${folder}/${path}`, data]));

const TREES = {
  folder: (t) => diskTree(join(scratchFolder(t, { ...below('game'), secret: 's' }), 'game')),
  zip: () => openZip(zipFile({ ...FILES, '../secret': 's', 'Data/': '' }), 'a.zip'),
  memory: () => memoryTree(FILES),
  subfolder: () => subTree(memoryTree({ ...below('x/Game'), 'x/secret': 's' }), 'X/game'),
};

for (const [kind, open] of Object.entries(TREES)) {
  test(`${kind}: any spelling of a path finds the file, and none leaves the tree`, (t) => {
    const files = open(t);
    for (const path of ['Data/Café.txt', 'data\\CAFÉ.TXT', '/data/a/../cafe\u0301.txt']) {
      t.deepEqual(files.find(path), { path: 'Data/Café.txt', name: 'Café.txt', isFolder: false, size: 10 });
    }
    t.deepEqual(
      files.list('').map(({ name }) => name),
      ['Data', 'top'],
    );
    t.deepEqual(
      filesBelow(files, 'data', '.txt').map(({ name }) => name),
      ['b.TXT', 'Café.txt', 'c.txt'],
    );
    t.deepEqual(
      [[], [2, 3], [8, 9], [20, 1]].map((range) => text(files.read('data/café.txt', ...range))),
      ['0123456789', '234', '89', ''],
    );
    for (const path of ['../secret', 'Data/../../secret', '..\\secret', '../game/top', 'top/x', 'to\0p', 'none']) {
      t.is(files.find(path), undefined);
      t.deepEqual(files.list(path), []);
      t.throws(() => files.read(path), { instanceOf: InputError });
    }
    t.throws(() => files.read('Data'), { instanceOf: InputError });
  });
}

test('links work inside a folder and do not exist when they lead out', (t) => {
  const folder = scratchFolder(t, { 'game/real': 'r', 'game-other/secret': 's' });
  for (const [name, target] of Object.entries({ in: 'real', out: '../game-other/secret', up: '..', loop: 'loop' })) {
    symlinkSync(target, join(folder, 'game', name));
  }
  const files = diskTree(join(folder, 'game'));
  t.deepEqual(
    files.list('').map(({ name }) => name),
    ['in', 'real'],
  );
  t.is(text(files.read('IN')), 'r');
  for (const path of ['out', 'OUT', 'up/game-other/secret'])
    t.throws(() => files.read(path), { instanceOf: InputError });
});

test('links back to a parent folder do not repeat its files', (t) => {
  const folder = scratchFolder(t, { 'a/x.json': '', 'b/y.json': '' });
  for (const [name, target] of Object.entries({ 'a/self': '.', 'a/up': '..', 'a/b': '../b', 'b/a': '../a' })) {
    symlinkSync(target, join(folder, name));
  }
  t.deepEqual(
    filesBelow(diskTree(folder), 'a', '.json').map(({ path }) => path),
    ['a/x.json', 'a/b/y.json'],
  );
});

test('a folder shows files as they are now, and prefers the exact spelling', (t) => {
  const folder = scratchFolder(t, { 'data/a': 'old' });
  const files = diskTree(folder);
  t.is(text(files.read('DATA/A')), 'old');
  writeFileSync(join(folder, 'data/a'), 'newer');
  t.is(text(files.read('DATA/A')), 'newer');
  mkdirSync(join(folder, 'DATA'), { recursive: true });
  writeFileSync(join(folder, 'DATA/A'), 'exact');
  writeFileSync(join(folder, 'data/b'), 'b');
  t.deepEqual([text(files.read('DATA/A')), text(files.read('DATA/B'))], ['exact', 'b']);
});

test('a file past the size limit is refused whole but gives ranges', (t) => {
  const folder = scratchFolder(t, { big: 'start' });
  truncateSync(join(folder, 'big'), 2 ** 29 + 1);
  t.throws(() => diskTree(folder).read('big'), { message: /^big: too large .* 512 MiB/ });
  t.is(text(diskTree(folder).read('big', 1, 3)), 'tar');
});

test('a zip that is cut short is refused by name', (t) => {
  const file = zipFile(FILES);
  for (let length = 0; length < file.length; length += 7) {
    t.throws(() => openZip(file.subarray(0, length), 'a.zip'), { instanceOf: InputError, message: /^a\.zip: / });
  }
});

test('a faulty zip entry is refused by name when it is read', (t) => {
  const faults = [
    [{ crc: 1 }, /damaged/],
    [{ size: 10 }, /damaged/],
    [{ size: 2 ** 30 }, /too large/],
    [{ flags: 1 }, /password/],
    [{ method: 14 }, /compression method 14/],
  ];
  for (const [fault, cause] of faults) {
    const files = openZip(
      zipFile({ entry: 'x'.repeat(5000) }, () => fault),
      'mods/a.zip',
    );
    const { message } = t.throws(() => files.read('entry'), { instanceOf: InputError, message: cause });
    t.regex(message, /^a\.zip\/entry: /);
  }
});

test('a zip that unpacks too large or too deep is refused at once', (t) => {
  t.throws(
    () =>
      openZip(
        zipFile({ a: '', b: '' }, () => ({ size: 2 ** 31 + 1 })),
        'a.zip',
      ),
    { message: /too large/ },
  );
  t.truthy(openZip(zipFile({ ['a/'.repeat(64) + 'b']: '' }), 'a.zip').find('a/a'));
  t.throws(() => openZip(zipFile({ ['a/'.repeat(65) + 'b']: '' }), 'a.zip'), { message: /limit of 64/ });
});

test('names in a zip from Windows are read in its code page', (t) => {
  const file = zipFile({ x: 'found' }, () => ({ name: Buffer.from('caf\x82.txt', 'latin1') }));
  t.is(text(openZip(file, 'a.zip').read('café.txt')), 'found');
});

test('mutation: a damaged zip gives true contents or an input error', (t) => {
  const random = seededRandom(4);
  for (let round = 0; round < mutationRounds(500); round++) {
    try {
      const files = openZip(damaged(zipFile(FILES), random), 'a.zip');
      for (const { path } of filesBelow(files, '', '.txt'))
        t.true(Object.values(FILES).includes(text(files.read(path))));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
});

test("a Zip64 archive with a comment, from Python's zipfile, opens", (t) => {
  const files = openZip(readFileSync(new URL('../fixtures/zip64.zip', import.meta.url)), 'a.zip');
  for (const path of ['stored.txt', 'sub/deflated.txt']) t.is(text(files.read(path)), path.repeat(3));
});
