import test from 'ava';
import { createCodecs } from '#adapters/codecs/codecs.js';
import { InputError } from '#core/machine/errors.js';
import { memoryTree } from '#core/machine/memory-tree.js';
import { readContents } from '#core/zscript/package/contents.js';
import { Lumps } from '#core/zscript/package/lumps.js';
import { gameOf, wadFile } from '../../helpers/doom-files.js';
import { zipFile } from '../../helpers/file-formats.js';
import { mutate, mutationRounds } from '../../helpers/mutation.js';
import { seededRandom } from '../../helpers/random.js';

const codecs = createCodecs();
const contentsOf = (...packages) => readContents(gameOf(...packages), codecs);
const textOf = (lump) => Buffer.from(lump.read()).toString();
const faultsOf = (files) =>
  contentsOf(files).diagnostics.map(({ at, message }) => `${at.line}:${at.column} ${message}`);

test('a file is a lump by its short name in its folder, and by its path in any case', (t) => {
  const lumps = new Lumps(
    gameOf({
      'ZScript.zs': 'a',
      'zscript/main.zs': 'b',
      'Sprites/deep/VILE^0.png': 'c',
      'verylongname.txt': 'd',
      '.git/config': 'e',
    }),
  );
  t.deepEqual(lumps.named('zscript').map(textOf), ['a']);
  t.is(textOf(lumps.atPath('ZSCRIPT\\Main.ZS')), 'b');
  t.is(textOf(lumps.last('VILE\\0', 'sprites')), 'c');
  t.is(lumps.last('VILE\\0'), undefined);
  t.is(textOf(lumps.last('VERYLONG')), 'd');
  t.is(lumps.all.length, 4);
});

test('folders, archives and WADs load in order, and the last lump of a name wins', (t) => {
  const game = gameOf(
    { 'notes.txt': 'folder', 'inner.wad': wadFile([['NOTES', 'embedded']]) },
    wadFile([['NOTES', 'wad']]),
  );
  game.mods.push({ name: 'last.pk3', files: codecs.openZip(zipFile({ 'NOTES.lmp': 'zip' }), 'last.pk3') });
  const notes = new Lumps(game).named('notes');
  t.deepEqual(notes.map(textOf), ['folder', 'embedded', 'wad', 'zip']);
  t.deepEqual(
    notes.map(({ label }) => label),
    ['notes.txt', 'inner.wad/NOTES', 'mod1.wad/NOTES', 'last.pk3/NOTES.lmp'],
  );
});

test('markers divide a WAD, whose sounds are among its global lumps', (t) => {
  const lumps = new Lumps(
    gameOf(
      wadFile([
        ['SS_START'],
        ['TROOA0', 'x'],
        ['S_END'],
        ['F_START'],
        ['F1_START'],
        ['MUD', 'y'],
        ['F_END'],
        ['DSPOP', 'z'],
      ]),
    ),
  );
  t.deepEqual(
    ['TROOA0', 'MUD', 'DSPOP'].map((name) => lumps.last(name, 'any').namespace),
    ['sprites', 'flats', 'global'],
  );
  t.is(textOf(lumps.last('dspop', 'sounds')), 'z');
});

test('a lone script includes from its folder, and takes nothing else from there', (t) => {
  const files = memoryTree({ 'try.zs': 'root', 'parts/a.zs': 'part', MAPINFO: '{', 'zscript.zs': 'other' });
  const { lumps, diagnostics } = readContents({ name: 'try.zs', script: 'try.zs', files, mods: [] }, codecs);
  t.deepEqual(lumps.named('ZSCRIPT').map(textOf), ['root']);
  t.is(textOf(lumps.included('parts/a.zs', 0)), 'part');
  t.deepEqual(diagnostics, []);
});

test('a damaged WAD is refused with its cause', (t) => {
  const wad = wadFile([['ONE', 'content']]);
  t.throws(() => new Lumps(gameOf(wad.subarray(0, 20))), { message: /^game.wad: the WAD is cut short/ });
  t.throws(() => new Lumps(gameOf(Buffer.from('not a wad at all'))), { message: /^game.wad: not a WAD/ });
  wad.writeUInt32LE(500, wad.length - 12);
  t.throws(() => new Lumps(gameOf(wad)), { message: /lump ONE lies past the end/ });
});

const TEXT_LUMPS = {
  MAPINFO: 'GameInfo { AddEventHandlers = "Ignored" }',
  ZMAPINFO: `; old comment
    include "more/info.txt"
    skill hard { AmmoFactor = 2 Name = "{" }
    defaultmap { gravity = 400 }
    map map01 lookup "FIRST" { next = "MAP07" nojump sky1 = "SKY", 0.5 }
    DoomEdNums { 20000 = Lamp }`,
  'more/info.txt': 'gameinfo { quitmessages = "a", "b" /* two */ EventHandlers = "A", "B" AddEventHandlers = C }',
  CVARINFO: 'server int lives = -3; // few\nuser noarchive color tint = "ff 00 00"; nosave bool seen;',
  LANGUAGE: '[default] HELLO = "base"; BYE = "a\\n" "\\cGb"; [enu] hello = "Grüße"; [fr] BYE = "salut";',
  'language.csv': 'default,Identifier,Remarks,de\n"one, ""two""",TABLE,,eins\n',
  SNDINFO:
    'a/one DSONE\n$pitchshift a/one 3\na/two = "sounds/two.ogg" ; comment\n$random a/any { a/one a/two }\n$volume a/one 0.5',
  KEYCONF: 'alias cheer "netevent cheer 1; say hi" // both\ndefaultbind K cheer',
  GAMEINFO: 'IWAD = "doom2.wad"\nStartupTitle = "My Mod"',
  FONTDEFS: 'DIGITS { 0 NUM0 1 NUM1 SPACEWIDTH 3 }',
  TEXTURES: 'Graphic TWO, 4, 2 { XScale 2 Patch ONE, 0, 0 { FlipX } }',
};

test('the text lumps are read, and what halfblock has no use for is skipped', (t) => {
  const { diagnostics, title: gameTitle, mapInfo, cvars, language, sounds, console } = contentsOf(TEXT_LUMPS);
  t.is(gameTitle, 'My Mod');
  t.deepEqual(diagnostics, []);
  t.deepEqual(
    mapInfo.eventHandlers.map(({ text }) => text),
    ['A', 'B', 'C'],
  );
  const { title, settings } = mapInfo.maps.get('MAP01');
  t.deepEqual([title, [...settings.keys()]], ['$FIRST', ['gravity', 'next', 'nojump', 'sky1']]);
  t.is(mapInfo.editorNumbers.get(20000).text, 'Lamp');
  t.like(
    [...cvars.values()],
    [{ initial: '-3', isArchived: true }, { type: 'color', scope: 'user', isArchived: false }, { initial: '' }],
  );
  t.deepEqual(Object.fromEntries(language), { HELLO: 'Grüße', BYE: 'a\n\x1cGb', TABLE: 'one, "two"' });
  t.like(Object.fromEntries(sounds), {
    'a/one': { lump: 'DSONE', volume: 0.5 },
    'a/two': { lump: 'sounds/two.ogg' },
    'a/any': { choices: ['a/one', 'a/two'] },
  });
  t.deepEqual([console.aliases.get('cheer'), console.bindings.get('k')], ['netevent cheer 1; say hi', 'cheer']);
});

test('text lumps read alike with a byte-order mark, in UTF-16 and with other line ends', (t) => {
  const summary = ({ diagnostics, mapInfo, cvars, language, sounds }) => [
    diagnostics,
    mapInfo.eventHandlers.length,
    cvars,
    language,
    sounds,
  ];
  const recodings = [
    (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`,
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    (text) => text.replaceAll('\n', '\r'),
  ];
  for (const recode of recodings) {
    const files = Object.fromEntries(Object.entries(TEXT_LUMPS).map(([path, text]) => [path, recode(text)]));
    t.deepEqual(summary(contentsOf(files)), summary(contentsOf(TEXT_LUMPS)));
  }
});

test('a fault in a text lump names its place and cause', (t) => {
  t.deepEqual(faultsOf({ CVARINFO: 'server int a = 1\nserver int b;' }), ["2:1 expected ';', but found 'server'"]);
  t.deepEqual(faultsOf({ CVARINFO: 'user int a; user float A;' }), ["1:24 the CVar 'A' is defined twice"]);
  t.deepEqual(faultsOf({ LANGUAGE: '[enu]\nA = "open;' }), ['2:5 this string has no end']);
  t.deepEqual(faultsOf({ MAPINFO: 'GameInfo { AddEventHandlers "A" }' }), ["1:29 expected '=', but found 'A'"]);
  t.deepEqual(faultsOf({ MAPINFO: 'GameInfo {' }), ["1:11 expected '}', but found the end of the file"]);
  t.regex(faultsOf({ MAPINFO: 'include MAPINFO include MAPINFO' })[0], /more than 32 levels/);
  t.regex(faultsOf({ SNDINFO: '$include SNDINFO' })[0], /limit of 100 includes/);
});

test('a table of texts has quoted cells with commas, quotes and line ends', (t) => {
  const table = 'default,Identifier\r\n"a,\r\n""b"".",ONE\r\n,EMPTY\r\nplain,TWO\r\n"open,THREE';
  t.deepEqual(Object.fromEntries(contentsOf({ LANGUAGE: table }).language), { ONE: 'a,\n"b".', TWO: 'plain' });
});

test('a table of texts that a spreadsheet saved in another way says what it needs', (t) => {
  for (const headings of [
    'default;Identifier',
    'default\tIdentifier',
    'default, Identifier',
    'Remarks,Identifier,default',
  ])
    t.regex(faultsOf({ LANGUAGE: `${headings}\na,B` })[0], /^1:1 a table of texts needs commas/);
});

test('mutation: damaged text lumps give diagnostics, and a damaged WAD an input error', (t) => {
  const random = seededRandom(11);
  const wad = wadFile(Object.entries(TEXT_LUMPS).filter(([name]) => name.length <= 8));
  const rounds = mutationRounds(80);
  let faults = 0;
  for (let round = 0; round < rounds; round++) {
    const files = Object.entries(TEXT_LUMPS).map(([path, text]) => [path, mutate(Buffer.from(text), random)]);
    faults += contentsOf(Object.fromEntries(files)).diagnostics.length;
    try {
      contentsOf(mutate(wad, random));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  t.true(faults > rounds);
});
