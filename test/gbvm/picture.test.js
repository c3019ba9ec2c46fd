import test from 'ava';
import { PAINT_ALL_TEXT } from '#core/machine/picture.js';
import { actorAt, after, pushAll, ROOM, sceneOf, sessionOf, TEMPLATE } from '../helpers/gbvm.js';
import { play } from '../helpers/toy-session.js';

const SMALL = { smallestGlyph: 20 };
const SHADES = { e8: 0, a0: 1, 58: 2, 10: 3 };
const colourAt = ({ machine }, x, y, options = PAINT_ALL_TEXT) => machine.draw(options).pixels[y * 160 + x] & 0xffffff;
/** From 0, the lightest, to 3. */
const shades = (session, left, y, count = 8, options) =>
  Array.from({ length: count }, (_, x) => SHADES[(colourAt(session, left + x, y, options) & 0xff).toString(16)]).join(
    '',
  );
const textsOf = ({ machine }) =>
  machine.draw(SMALL).texts.map(({ role, focused, text }) => `${role}${focused ? '>' : ' '}${text}`);

test('a sprite lies over the background, with colour 0 clear and its mirror image beside it', (t) => {
  const session = sceneOf();
  t.is(shades(session, 0, 0), '33330000');
  t.is(shades(session, 32, 60, 16), '0031131111311300');
  session.machine.abilities.displayOptions.find(({ name }) => name === 'sprites').value = 'off';
  t.is(shades(session, 32, 60), '00000000');
});

test('a line shows ten pieces of sprites at most', (t) => {
  const session = sceneOf({ actors: [7, 9, 11, 13, 15].map((x) => actorAt(x, 8)) });
  const seen = [4, 7, 9, 11, 13, 15].filter((x) => shades(session, 8 * x, 60) !== '00000000');
  t.is(seen.length, 5);
});

test('a parallax band scrolls at its own speed', (t) => {
  const map = ROOM.map((row) => row[1].repeat(60));
  const session = sceneOf({ map, scene: '.parallax_rows = {PARALLAX_STEP(0, 2, 2), PARALLAX_STEP(2, 0, 0)}' });
  t.is(after(session, 'press right 48', 'scroll_x'), '8');
  t.deepEqual([shades(session, 0, 0), shades(session, 0, 143)], ['33000033', '33330000']);
});

test('a replaced tile changes in every cell that shares it', (t) => {
  const data = `const tileset_t stripes = {1, {${'0xAA,0,'.repeat(8)}}};`;
  const session = sceneOf({
    data,
    init: 'VM_REPLACE_TILE_XY 0, 0, ___bank_stripes, _stripes, A | VM_GET_TILE_XY B, A, A',
  });
  t.deepEqual([shades(session, 152, 70), after(session, '', 'B')], ['10101010', '1']);
});

test('a fade moves each shade one step at a time', (t) => {
  const session = sceneOf({ init: 'VM_INPUT_WAIT 16 | VM_FADE_OUT 1' });
  play(session, 'hold a');
  const seen = Array.from({ length: 6 }, () => play(session, 'wait 1') && shades(session, 0, 0, 1));
  t.is(seen.join(''), '332100');
});

test('the overlay hides sprites, and is cut off below its last line', (t) => {
  const session = sceneOf({
    init: 'VM_OVERLAY_SHOW 0, 0, .UI_COLOR_BLACK, 0 | VM_SET_CONST_UINT8 _overlay_cut_scanline, 60',
  });
  t.deepEqual([shades(session, 32, 60), shades(session, 32, 61)], ['33333333', '00311311']);
});

test('colour comes from the palettes and the attributes of each cell', (t) => {
  const parts = {
    palette: '.mask = 3, .cgb_palette = {CGB_PALETTE(0, 0, 0, RGB(31, 0, 0)), CGB_PALETTE(0, 0, 0, RGB(0, 31, 0))}',
    data: 'const UBYTE attributes[360] = {0, 0x21};',
    background: '.cgb_tilemap_attr = TO_FAR_PTR_T(attributes)',
    init: 'VM_INPUT_WAIT 16 | VM_LOAD_PALETTE 1, .PALETTE_COMMIT|.PALETTE_BKG | .CGB_PAL 0,0,0 0,0,0 0,0,0 0,0,31',
  };
  const session = sceneOf(parts);
  t.deepEqual(
    [0, 8, 15].map((x) => colourAt(session, x, 0)),
    [0x0000ff, 0, 0x00ff00],
  );
  play(session, 'press a');
  t.is(colourAt(session, 0, 0), 0xff0000);
  t.is(shades(sceneOf(parts, { game: { modSettings: ['colour=off'] } }), 8, 0), '33330000');
});

test('an emote shows over its actor for a second', (t) => {
  const session = sceneOf({
    data: `const UBYTE bubble[] = {${'255,'.repeat(64)}};`,
    init: `${pushAll(0)} | VM_ACTOR_EMOTE .ARG0, ___bank_bubble, _bubble`,
  });
  t.is(play(session, 'wait 30') && shades(session, 32, 45, 16), '3'.repeat(16));
  t.is(play(session, 'wait 40') && shades(session, 32, 45, 16), '0'.repeat(16));
});

test('a small screen gets dialogue and menus as characters, over bare paper', (t) => {
  const session = sessionOf(TEMPLATE);
  play(session, 'wait 20 | press right 60 | press a | wait 80 | press down | wait 1');
  t.deepEqual(textsOf(session), ['story Would you like a coin?', 'choice Yes', 'choice>No']);
  t.regex(shades(session, 8, 116, 100), /3/);
  t.is(shades(session, 8, 116, 100, SMALL), '0'.repeat(100));
  play(session, 'press a | wait 40');
  t.deepEqual(textsOf(session), []);
});

test('words that are painted with the tiles of the font are read too', (t) => {
  const glyph = (character) => TEMPLATE['src/data/ui.c'].match(new RegExp(`(.*)// '${character}'`))[1];
  const tileset = (tile, index) =>
    `VM_SET_CONST A, ${tile} | VM_SET_CONST B, ${index} | VM_REPLACE_TILE A, ___bank_letters, _letters, B, 1`;
  const session = sceneOf({
    data: `const tileset_t letters = {2, {${glyph('H')} ${glyph('i')}}}; const UBYTE cells[360] = {[45] = 5, 6, 0, 5, [90] = 5};`,
    background: '.tilemap = TO_FAR_PTR_T(cells)',
    init: `${tileset(5, 0)} | ${tileset(6, 1)}`,
  });
  t.deepEqual(textsOf(session), ['label Hi H']);
});

test('the tile viewers show video memory', (t) => {
  const views = sceneOf().machine.abilities.views();
  const [tiles, maps] = ['Tiles', 'Maps'].map((name) => views.find((view) => view.name === name));
  t.is(tiles.describeTile(257, 0), 'map tile 0x01 at 0x9010');
  t.is(tiles.draw(0).pixels[128 * 128 + 8] & 0xff, 0x10);
  t.is(maps.describeTile(33, 0), '1,1 at 0x9821: tile 0x00');
});
