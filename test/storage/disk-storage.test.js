import { existsSync, readdirSync, symlinkSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import test from 'ava';
import { dataFolder, gameFolder, safeFolderName } from '#adapters/storage/data-folder.js';
import { openDiskStorage } from '#adapters/storage/disk-storage.js';
import { InputError } from '#core/machine/errors.js';
import { scratchFolder } from '../helpers/scratch-folder.js';

test('files come back in another run, and looking creates nothing', (t) => {
  const folder = join(scratchFolder(t), 'storage');
  const storage = openDiskStorage(folder);
  storage.remove('none');
  t.deepEqual([storage.names(), storage.read('none'), existsSync(folder)], [[], undefined, false]);
  for (const name of ['mod/é.bin', 'b.bin', 'gone']) storage.write(name, Uint8Array.of(1, 2));
  storage.remove('gone');
  t.deepEqual(openDiskStorage(folder).names(), ['b.bin', 'mod/é.bin']);
  t.deepEqual(openDiskStorage(folder).read('mod/é.bin'), Uint8Array.of(1, 2));
});

test('no name or link reaches outside, and no message shows the folder', (t) => {
  const folder = scratchFolder(t, { 'storage/file': '', secret: 's' });
  symlinkSync('..', join(folder, 'storage/up'));
  symlinkSync('../secret', join(folder, 'storage/link'));
  const storage = openDiskStorage(join(folder, 'storage'));
  for (const name of [
    '../secret',
    '/secret',
    'a/../../secret',
    '..\\secret',
    '',
    'up/secret',
    'link',
    'file/x',
    'a\0',
  ]) {
    for (const action of ['read', 'write', 'remove']) {
      const { message } = t.throws(() => storage[action](name, Uint8Array.of(1)), { instanceOf: InputError });
      t.false(message.includes(folder));
    }
  }
  t.deepEqual(storage.names(), ['file']);
  t.deepEqual(readdirSync(folder).sort(), ['secret', 'storage']);
});

test('the data folder follows the platform unless it is named', (t) => {
  t.is(dataFolder(undefined, { XDG_DATA_HOME: '/x' }, 'linux'), '/x/halfblock');
  t.is(dataFolder(undefined, { XDG_DATA_HOME: '' }, 'linux'), join(homedir(), '.local/share/halfblock'));
  t.is(dataFolder(undefined, {}, 'darwin'), join(homedir(), 'Library/Application Support/halfblock'));
  t.is(dataFolder('here', { XDG_DATA_HOME: '/x' }, 'linux'), resolve('here'));
});

test("each game's folder has a safe name of its own, which stays the same in every release", (t) => {
  t.is(gameFolder('/d', { system: 'oxygen', id: 'ember' }), '/d/oxygen/ember');
  t.is(safeFolderName('Sonic3AIR'), 'sonic3air+8e3aa8054368');
  const ids = ['a', 'A', 'a b', 'a-b', '..', '', 'con', '../a', 'ゲーム', 'x'.repeat(300), 'x'.repeat(301)];
  const names = ids.map(safeFolderName);
  t.is(new Set(names).size, ids.length);
  for (const name of names) t.regex(name, /^(?!con$)[a-z\d][a-z\d_+-]{0,63}$/);
});
