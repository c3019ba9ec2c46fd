import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { openGame } from '#adapters/files/open-game.js';
import { listSamples } from '#adapters/files/samples.js';
import { InputError } from '#core/machine/errors.js';
import { zipFile } from '../helpers/file-formats.js';
import { scratchFolder } from '../helpers/scratch-folder.js';

test('a game opens from a folder, a zip or a zip with one extra top folder', async (t) => {
  const folder = scratchFolder(t, {
    'plain/scripts/main.lemon': '',
    'flat.zip': zipFile({ 'scripts/main.lemon': '' }),
    'wrapped.ZIP': zipFile({ 'Game/Scripts/Main.lemon': '', '__MACOSX/._Game': '', 'readme.txt': '' }),
    download: zipFile({ 'scripts/main.lemon': '' }),
  });
  for (const name of ['plain', 'plain/', 'flat.zip', 'wrapped.ZIP', 'wrapped.ZIP/game', 'download']) {
    const { game } = await openGame(join(folder, name));
    t.truthy(game.files.find('scripts/main.lemon'), name);
    t.is(game.script, undefined);
  }
});

test('a lone script sees the folder that it lies in, also when it is named by a link', async (t) => {
  const folder = scratchFolder(t, { 'src/a.lemon': '', 'src/b.lemon': '' });
  symlinkSync('src/a.lemon', join(folder, 'link.lemon'));
  for (const name of ['src/a.lemon', 'link.lemon']) {
    const { game } = await openGame(join(folder, name));
    t.is(game.script, 'a.lemon');
    t.is(game.files.hostPath('b.lemon'), join(folder, 'src/b.lemon'));
  }
});

test('what is no game is refused with its cause', async (t) => {
  const folder = scratchFolder(t, { 'game/oxygenproject.json': '{}', 'other/a.dat': '', 'a.rar': '', 'a.zip': 'PK' });
  const causes = {
    'gone.lemon': /gone\.lemon: no such file/,
    other: /not a game of a known system.*\n +oxygen: /,
    'game/oxygenproject.json': /name its folder/,
    'a.rar': /only zip archives/,
    'a.zip': /a\.zip: .*cut short/,
  };
  for (const [name, message] of Object.entries(causes)) {
    await t.throwsAsync(openGame(join(folder, name)), { instanceOf: InputError, message });
  }
  await t.throwsAsync(openGame(folder, { system: 'amiga' }), { message: /unknown system 'amiga'.*oxygen/ });
  await t.throwsAsync(openGame(join(folder, 'game'), { mods: ['no/mod'] }), { message: /no\/mod: no such file/ });
});

test('naming the system opens a script of any extension', async (t) => {
  const { game } = await openGame(join(scratchFolder(t, { 'a.dat': '' }), 'a.dat'), { system: 'Oxygen' });
  t.is(game.script, 'a.dat');
});

test('a sample, and a mod inside it, open by name', async (t) => {
  t.like(
    listSamples().find(({ name }) => name === 'ember'),
    { title: 'Ember', system: 'oxygen' },
  );
  t.false(listSamples().some(({ name }) => name === 'tools'));
  const { game } = await openGame('Ember', { mods: ['ember/example-mod'] });
  t.deepEqual([game.name, game.mods[0].name], ['ember', 'example-mod']);
  await t.throwsAsync(openGame('embre'), { message: /did you mean 'ember'/ });
});
