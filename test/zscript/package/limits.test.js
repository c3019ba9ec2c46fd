import test from 'ava';
import { createCodecs } from '#adapters/codecs/codecs.js';
import { readContents } from '#core/zscript/package/contents.js';
import { Assets } from '#core/zscript/world/assets.js';
import { binaryRooms, gameOf, long, patchFile, record, wadFile } from '../../helpers/doom-files.js';

const codecs = createCodecs();
const contentsOf = (...packages) => readContents(gameOf(...packages), codecs);
const faultsOf = (files) => contentsOf(files).diagnostics.map(({ message }) => message);
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

function textureOf(definitions, name) {
  const { textures } = new Assets(contentsOf({ TEXTURES: definitions, 'patches/T0.lmp': patchFile([[1]]) }));
  return textures.get(textures.find(name));
}

test('MAPINFO has at most 10,000 maps and 500 default keys', (t) => {
  const maps = (count) => ({ MAPINFO: lines(count, (index) => `map M${index} "A map" {}`) });
  t.deepEqual(faultsOf(maps(10_000)), []);
  t.deepEqual(faultsOf(maps(10_001)), ['more than the limit of 10000 maps']);
  const defaults = (count) => ({ MAPINFO: lines(count, (index) => `adddefaultmap { key${index} }`) });
  t.deepEqual(faultsOf(defaults(500)), []);
  t.deepEqual(faultsOf(defaults(501)), ['more than the limit of 500 default keys']);
});

test('the text of all packages is limited, however often the same bytes are listed', (t) => {
  const SIZE = 48 << 20;
  const entry = record(long(12), long(SIZE), 'NOTES');
  const wad = Buffer.concat([
    Buffer.from('PWAD'),
    long(3),
    long(12 + SIZE),
    Buffer.alloc(SIZE, ' '),
    entry,
    entry,
    entry,
  ]);
  const { lumps } = contentsOf(wad);
  t.throws(() => lumps.all.forEach((lump) => lumps.text(lump)), {
    message: 'game.wad/NOTES: the text of all packages: too large at 144 MiB; the limit is 128 MiB',
  });
});

test('a string with millions of escapes is read whole', (t) => {
  const COUNT = 4_500_000;
  const { language, console } = contentsOf({
    LANGUAGE: `default,identifier\n"${'""'.repeat(COUNT)}",QUOTES`,
    KEYCONF: `alias dots "${'\\.'.repeat(COUNT)}"`,
  });
  t.deepEqual([language.get('QUOTES').length, console.aliases.get('dots').length], [COUNT, COUNT * 2]);
});

test('a WAD that claims too many lumps is refused before they are read', (t) => {
  t.throws(() => contentsOf(Buffer.concat([Buffer.from('PWAD'), long(2 ** 20 + 1), long(12)])), {
    message: 'game.wad: 1048577 lumps are more than the limit of 1048576',
  });
});

test('a texture is limited in size, in nesting, and in the pixels of its patches', (t) => {
  t.throws(() => textureOf('Graphic HUGE, 40000, 2', 'HUGE'), { message: /texture HUGE: the picture is too large/ });
  const nested = lines(12, (index) => `Graphic T${index + 1}, 1, 1 { Patch T${index}, 0, 0 }`);
  t.is(textureOf(nested, 'T9').width, 1);
  t.throws(() => textureOf(nested, 'T10'), { message: /is nested more than 8 deep/ });
  const piled = (count) => `Graphic WIDE, 1024, 1024\nGraphic PILE, 1, 1 { ${'Patch WIDE, 0, 0 '.repeat(count)} }`;
  t.is(textureOf(piled(128), 'PILE').width, 1);
  t.throws(() => textureOf(piled(129), 'PILE'), {
    message: /PILE has patches of more than the limit of 134217728 pixels/,
  });
});

test('a font that claims too many pixels is refused', (t) => {
  const assets = new Assets(contentsOf({ 'giant.lmp': record(Buffer.from('FON1'), 5000, 5000) }));
  t.throws(() => assets.font('giant'), { message: /giant.lmp: the font has more than the limit of 16777216 pixels/ });
});

test('a map has at most 250,000 of each kind of part', (t) => {
  const mapWith = (count) => {
    const lumps = binaryRooms('MAP01').map(([name, bytes]) =>
      name === 'VERTEXES' ? [name, Buffer.concat([bytes], count * 4)] : [name, bytes],
    );
    return new Assets(contentsOf(wadFile(lumps))).map('MAP01').map;
  };
  t.is(mapWith(250_000).vertexes.length, 250_000);
  t.throws(() => mapWith(250_001), { message: 'game.wad/MAP01: 250001 vertexes are more than the limit of 250000' });
});
