import test from 'ava';
import { createCodecs } from '#adapters/codecs/codecs.js';
import { InputError } from '#core/machine/errors.js';
import { USE_TYPES } from '#core/zscript/package/composites.js';
import { readContents } from '#core/zscript/package/contents.js';
import { Assets } from '#core/zscript/world/assets.js';
import {
  binaryRooms,
  gameOf,
  long,
  PALETTE,
  patchFile,
  record,
  TEXT_ROOMS,
  textRooms,
  wadFile,
} from '../../helpers/doom-files.js';
import { pngFile } from '../../helpers/file-formats.js';
import { mutate, mutationRounds } from '../../helpers/mutation.js';
import { seededRandom } from '../../helpers/random.js';

const codecs = createCodecs();
const assetsOf = (...packages) => new Assets(readContents(gameOf(...packages), codecs));
const redsOf = ({ pixels }) => Array.from(pixels, (pixel) => (pixel === 0 ? null : pixel & 255));
const textureIn = ({ textures }, name, useType) => textures.get(textures.find(name, useType));
const RED = [200, 0, 0, 255];

const LUMPS = [
  ['PLAYPAL', PALETTE],
  [
    'BADGE',
    patchFile(
      [
        [1, null],
        [3, 4],
      ],
      5,
      -6,
    ),
  ],
  ['PNAMES', record(long(1), 'BADGE')],
  ['TEXTURE1', record(long(1), long(8), 'WALL', long(0), 3, 2, long(0), 2, ...[0, 1].flatMap((x) => [x, 0, 0, 0, 0]))],
  ['TEXTURES', 'Graphic BADGE2, 2, 2 { XScale 2 Offset 4, 0 Patch BADGE, 0, 0 { FlipX } }'],
  ['F_START'],
  ['WALL', Buffer.alloc(4096, 9)],
  ['F_END'],
  ['STCFN065', patchFile([[7, 7, 7]])],
  ['ONE', record(Buffer.from('FON1'), 1, 1, ...Array.from({ length: 256 }, () => [0, 9]))],
  ['TWO', record(Buffer.from('FON2'), 2, [65, 66, 0, 0, 1, 1], -1, 2, 0, [0, 0, 0, 50, 0, 0], [255, 1, 1, 0, 1])],
  [
    'THREE',
    record(
      [0xe1, 0xe6, 0xd5, 0x1a, 0x11, 5, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 1, 63, 0, 0, 0],
      1,
      [65, 2, 1, 0, 3, 4, 1, 0],
    ),
  ],
  ['DSPOP', record(3, 8000, long(4), [128, 255, 0, 128])],
  ['D_SONG', 'MUS\x1a'],
  ...binaryRooms('MAP01'),
  ...binaryRooms('MAP02', 'hexen'),
  ...textRooms('MAP03'),
];
const assets = assetsOf(wadFile(LUMPS));

test('Doom patches, flats and composites have their pixels and offsets', (t) => {
  t.like(textureIn(assets, 'badge'), { left: 5, top: -6, width: 2 });
  t.deepEqual(redsOf(textureIn(assets, 'badge').image), [1, null, 3, 4]);
  t.deepEqual(redsOf(textureIn(assets, 'WALL', USE_TYPES.wall).image), [1, 1, null, 3, 3, 4]);
  t.like(textureIn(assets, 'WALL', USE_TYPES.flat), { width: 64, height: 64 });
  t.like(textureIn(assets, 'BADGE2'), { width: 1, height: 2, left: 2 });
  t.deepEqual(redsOf(textureIn(assets, 'BADGE2').image), [null, 1, 4, 3]);
  t.is(assets.textures.find('PLAYPAL'), -1);
});

test('a PNG is found by short name or path, with the offsets of its grAb chunk', (t) => {
  const png = pngFile([[RED]], { chunks: { grAb: [0, 0, 0, 3, 255, 255, 255, 254] } });
  const own = assetsOf({
    'graphics/hud/a-long-name.png': png,
    'sprites/TROOA2A8.png': png,
    'other/b.png': png,
    'graphics/old.lmp': LUMPS[1][1],
  });
  t.like(textureIn(own, 'A-LONG-N'), { left: 3, top: -2 });
  t.is(own.textures.find('Graphics/HUD/a-long-name.png'), own.textures.find('a-long-n'));
  t.deepEqual([own.textures.find('b'), own.textures.nameOf(own.textures.find('other/b.png'))], [-1, 'other/b.png']);
  t.deepEqual(
    [1, 7, 0].map((rotation) => own.textures.spriteView('TROO', 0, rotation)?.isMirrored),
    [false, true, undefined],
  );
  t.regex(textureIn(own, 'old').flaw, /no package has a PLAYPAL/);
});

test('fonts come from patches, font lumps, FONTDEFS and folders', (t) => {
  t.deepEqual(redsOf(assets.font('SmallFont').glyph(0xe4).image), [7, 7, 7]);
  t.deepEqual(redsOf(assets.font('one').glyph(65).image), [9]);
  t.like(assets.font('two').design, { height: 2, kerning: -1 });
  t.deepEqual(redsOf(assets.font('two').glyph(65).image), [50, 50, null, 50]);
  t.like(assets.font('three').glyph(65), { y: 3, advance: 4 });
  const own = assetsOf({
    FONTDEFS: 'DIGITS { TEMPLATE NUM%d BASE 0 FIRST 48 COUNT 2 SPACEWIDTH 9 }',
    'graphics/NUM1.png': pngFile([[RED, RED]]),
    'fonts/sheet/font.inf': 'CellSize 1, 1\nKerning 2',
    'fonts/sheet/0041.png': pngFile([[RED, [7, 0, 0, 255]]]),
  });
  t.deepEqual(
    [49, 48].map((code) => own.font('digits').widthOf(code)),
    [2, 9],
  );
  t.deepEqual([redsOf(own.font('Sheet').glyph(66).image), own.font('sheet').design.kerning], [[7], 2]);
  t.is(own.font('absent'), undefined);
});

test("Doom's sounds play, and its music is refused by name", (t) => {
  const clip = assets.clip('dspop');
  t.deepEqual([clip.rate, [...clip.samples(0, 4)]], [8000, [0, 32512, -32768, 0]]);
  t.throws(() => assets.clip('D_SONG'), { message: /D_SONG: MUS music is not supported/ });
});

test('the three map formats give the same rooms, and each line its own sides', (t) => {
  for (const [name, format] of [
    ['map01', 'doom'],
    ['MAP02', 'hexen'],
    ['MAP03', 'udmf'],
  ]) {
    const { map, geometry } = assets.map(name);
    t.deepEqual([map.format, map.vertexes.length, map.lines.length, map.sides.length], [format, 6, 7, 8]);
    t.like(map.sectors[1], { heights: [24, 96], flats: ['MUD', 'ROOF'], light: 96, tags: [7] });
    t.like(map.things[1], { x: 200, y: 64, type: 20000, appears: true });
    t.deepEqual(
      [
        [1, 1],
        [127.9, 0],
        [128.1, 64],
        [300, 64],
        [64, -5],
      ].map(([x, y]) => geometry.sectorAt(x, y)),
      [0, 0, 1, -1, -1],
    );
    t.is(geometry.nearestSector(300, 64), 1);
  }
  t.like(assets.map('MAP01').map.lines[6], { special: 12, args: [7, 16, 150], activation: 2, flags: 0x204, ids: [7] });
  t.deepEqual(assets.map('MAP01').map.sides[6].textures, ['UPPER', '-', 'LOWER']);
  t.deepEqual(
    assets.map('MAP01').map.sectors.map(({ special }) => special),
    [0x400, 71],
  );
  t.like(assets.map('MAP02').map.lines[6], { special: 112, args: [7, 33, 0, 0, 0], activation: 2, flags: 0x204 });
  t.like(assets.map('MAP03').map.lines[6], { special: 112, activation: 2, flags: 4, ids: [9, 10, 11] });
});

test('a map is also found as its own WAD below maps', (t) => {
  t.is(
    assetsOf({ 'maps/Cave.wad': wadFile(binaryRooms('MAP01')) }).map('cave').map.checksum,
    assets.map('MAP01').map.checksum,
  );
});

test('a missing or broken map names the cause', (t) => {
  const mapOf = (lumps) => () => assetsOf(wadFile(lumps)).map('E1M1');
  t.throws(() => assets.map('MAP1'), {
    message: "no map is named MAP1; did you mean 'MAP01'? (the maps are MAP01, MAP02, MAP03)",
  });
  t.throws(mapOf([]), { message: /the packages have no maps; add a WAD with --mod/ });
  t.throws(mapOf(binaryRooms('E1M1').slice(0, -1)), { message: 'game.wad/E1M1: the map has no SECTORS lump' });
  t.throws(mapOf(textRooms('E1M1', TEXT_ROOMS.replace('v2 = 5', 'v2 = 50'))), {
    message: /line 4 refers to vertex 50, but the map has 6/,
  });
  t.throws(mapOf(textRooms('E1M1', 'vertex {\nx = 1; }')), {
    message: "game.wad/E1M1/TEXTMAP:1: this vertex needs a number for 'y'",
  });
});

test('mutation: damaged pictures, fonts, sounds and maps load or give an input error', (t) => {
  const random = seededRandom(5);
  let refusals = 0;
  const rounds = mutationRounds(30);
  for (let round = 0; round < rounds; round++) {
    const own = assetsOf(
      wadFile(
        LUMPS.map(([name, content]) => [
          name,
          content && random.chance(0.5) ? mutate(Buffer.from(content), random) : content,
        ]),
      ),
    );
    for (const [name] of LUMPS) {
      for (const load of [
        () => textureIn(own, name),
        () => own.font(name),
        () => own.clip(name)?.samples(0, 4),
        () => name.startsWith('MAP') && own.map(name),
      ]) {
        try {
          load();
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          if (name.startsWith('MAP')) refusals++;
        }
      }
    }
  }
  t.true(refusals > rounds);
});
