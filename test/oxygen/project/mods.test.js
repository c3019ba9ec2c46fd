import { join } from 'node:path';
import test from 'ava';
import { createCodecs } from '#adapters/codecs/codecs.js';
import { openGame } from '#adapters/files/open-game.js';
import { InputError } from '#core/machine/errors.js';
import { readProject } from '#core/oxygen/project/project.js';
import { zipFile } from '../../helpers/file-formats.js';
import { headings, projectOf } from '../../helpers/oxygen-project.js';
import { scratchFolder } from '../../helpers/scratch-folder.js';

const scriptMod = (folder) => ({ [`${folder}mod.json`]: '{}', [`${folder}scripts/main.lemon`]: '' });

test('--mod takes a mod, a zip, a folder of mods, a list or a script', async (t) => {
  const folder = scratchFolder(t, {
    'game/scripts/main.lemon': '',
    ...scriptMod('game/mods/unlisted/'),
    ...scriptMod('all/b/'),
    ...scriptMod('all/#off/'),
    'all/a/flat.zip': zipFile(scriptMod('')),
    'wrapped.zip': zipFile(scriptMod('inner/')),
    'listed/active-mods.json': '{ "ActiveMods": ["pack.zip/Two", "pack.zip/one"] }',
    'listed/pack.zip': zipFile({ ...scriptMod('one/'), ...scriptMod('two/'), ...scriptMod('three/') }),
    'none/active-mods.json': '{ "ActiveMods": [] }',
    ...scriptMod('none/idle/'),
    'patch.lemon': '',
  });
  const prefixes = async (...mods) => {
    const { game } = await openGame(join(folder, 'game'), { mods: mods.map((mod) => join(folder, mod)) });
    return readProject(game, createCodecs())
      .modules.map(({ namePrefix }) => namePrefix)
      .join('');
  };
  t.is(await prefixes(), '');
  t.is(await prefixes('none'), '');
  t.is(await prefixes('all'), 'flat.zip/b/');
  t.is(await prefixes('listed', 'wrapped.zip', 'patch.lemon'), 'two/one/inner/patch/');
  t.is(await prefixes('all/b', 'listed/pack.zip/three', 'all/b'), 'three/b/');
  await t.throwsAsync(prefixes('game/scripts'), {
    instanceOf: InputError,
    message: /not a mod: there is no mod\.json/,
  });
});

test("a project's own list loads below the named mods, and every name of a mod gives its priority", (t) => {
  const project = projectOf(
    { 'mods/active-mods.json': { ActiveMods: ['gone', 'low'] }, 'mods/low/mod.json': {} },
    { high: { ...scriptMod(''), 'mod.json': { Metadata: { Name: 'Old', DisplayName: 'Né', UniqueID: 'id' } } } },
  );
  t.deepEqual(['low', 'high', 'N\xc3\xa9', 'id', 'Old', 'gone'].map(project.modPriority), [0, 1, 1, 1, -1, -1]);
  t.deepEqual(
    project.modules.map(({ mod }) => mod),
    [-1, 1],
  );
  t.regex(headings(project.diagnostics).join(), /^mods\/active-mods\.json:1:16: warning: this mod is skipped/);
});

test('a broken mod.json is an error', (t) => {
  t.deepEqual(headings(projectOf({}, { m: { 'mod.json': '[]' } }).diagnostics), [
    'm/mod.json:1:1: error: expected an object, in { }',
  ]);
});

test('unmet wishes about other mods are warnings', (t) => {
  const complaints = (OtherMods) =>
    projectOf({}, { base: { 'mod.json': { Metadata: { ModVersion: 'v1.9' } } }, top: { 'mod.json': { OtherMods } } })
      .diagnostics.map(({ severity, message }) => `${severity}: ${message}`)
      .join();
  t.is(
    complaints({ base: { IsRequired: true, Priority: 'lower', MinimumVersion: '1.9.0' }, x: { IsConflict: true } }),
    '',
  );
  t.is(complaints({ x: { IsRequired: '1', DisplayName: 'X' } }), "warning: the mod 'top' needs 'X'; add it with --mod");
  t.regex(complaints({ base: { IsConflict: true } }), /conflicts with 'base'/);
  t.regex(complaints({ base: { Priority: 'Higher' } }), /must be listed before 'base'/);
  t.regex(complaints({ base: { MinimumVersion: '1.10' } }), /needs version 1\.10 of 'base', and this is v1\.9/);
});

test('settings take their default, or the value that the user picks by number or label', (t) => {
  const Options = { 0: 'Slow', '0x10': 'Fast', 2: 'Normal' };
  const mod = (Variable) => ({
    'mod.json': {
      Settings: { any: [{ InternalName: 'speed', DisplayName: 'Pace', Variable, DefaultValue: '2', Options }] },
    },
  });
  const values = (...choices) =>
    projectOf({}, { a: mod('a.speed'), b: mod('bSpeed') }, choices).settings.map(
      ({ variable, value }) => `${variable}=${value}`,
    );
  t.deepEqual(values(), ['a.speed=2', 'bSpeed=2']);
  t.deepEqual(values('a.speed=fast', 'b:speed=0'), ['a.speed=16', 'bSpeed=0']);
  t.throws(() => values('speed=0'), { instanceOf: InputError, message: /several mods/ });
  t.throws(() => values('a:speed=1'), { message: /\n {2}a:speed takes 0 \(Slow\), 2 \(Normal\), 16 \(Fast\)$/ });
  t.throws(() => values('sped=0'), { message: /no such setting/ });
  t.throws(() => projectOf({}, {}, ['x=1']), { message: /no active mod has settings/ });
});
