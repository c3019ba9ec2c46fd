// Writes the scenes, pictures and font as an export's C data. The scripts in src/data are written by hand.
import { Canvas } from '../../tools/canvas.js';
import { times } from '../../tools/shapes.js';
import { bytes, far, headerFile, list, local, record, shared, sourceFile, tileAt, Tileset } from './c-source.js';
import { CURSOR, FONT, FRAME } from './lettering.js';
import { Palette, PALETTES } from './palettes.js';
import { CELL, CELLS } from './scenery.js';
import { SCENES } from './scenes.js';
import { EMOTE, SPRITES } from './sprites.js';

const BYTES = 'unsigned char';
const SOLID = 0x0f;
const NEVER = 255;
/** The engine keeps the tiles after these for text. */
const MOST_TILES = 192;
const LOWER_TILES = 128;
const BOUNDS = '{ .left = 0, .right = PX_TO_SUBPX(16) - 1, .top = PX_TO_SUBPX(-8), .bottom = PX_TO_SUBPX(8) - 1 }';

const eachTile = ({ width, height }, make) =>
  times(height / 8, (y) => times(width / 8, (x) => make(8 * x, 8 * y))).flat();
const tilesOf = (canvas) => eachTile(canvas, (x, y) => tileAt(canvas, x, y)).flat();
/** A hardware sprite is two tiles, one above the other. */
const halfOf = (canvas, left) => [...tileAt(canvas, left, 0), ...tileAt(canvas, left, 8)];

/** A scene's whole picture, and the cell at each of its points. */
function groundOf({ map, picture }) {
  if (picture) return { canvas: picture, cellAt: () => ({ palette: Palette.sky }) };
  const rows = map.trim().split(/\s+/);
  const canvas = new Canvas(CELL * rows[0].length, CELL * rows.length);
  rows.forEach((row, y) => row.split('').forEach((key, x) => canvas.paste(CELLS[key].canvas, CELL * x, CELL * y)));
  return { canvas, cellAt: (x, y) => CELLS[rows[Math.floor(y / CELL)][Math.floor(x / CELL)]] };
}

function background(name, { canvas, cellAt }) {
  const [width, height, tileset] = [canvas.width / 8, canvas.height / 8, new Tileset()];
  const numbers = eachTile(canvas, (x, y) => tileset.numberOf(tileAt(canvas, x, y)));
  if (tileset.count > MOST_TILES) throw new Error(`${name} needs ${tileset.count} tiles, and ${MOST_TILES} fit.`);
  // The engine loads the upper tiles so that they end just before those for text.
  const ids = numbers.map((number) => (number < LOWER_TILES ? number : number + MOST_TILES - tileset.count));
  const parts = {
    tileset: far(`${name}_tileset`),
    tilemap: far(`${name}_tilemap`),
    cgb_tilemap_attr: far(`${name}_attr`),
  };
  return [
    tileset.define(`${name}_tileset`),
    shared(BYTES, `${name}_tilemap[]`, bytes(ids, width)),
    shared(
      BYTES,
      `${name}_attr[]`,
      bytes(
        eachTile(canvas, (x, y) => cellAt(x, y).palette),
        width,
      ),
    ),
    shared('struct background_t', name, record({ width, height, ...parts })),
  ];
}

function actor({ sprite, at: [x, y], script, update, animates, tick = 15, speed = 32 }) {
  return record({
    pos: `{ .x = PX_TO_SUBPX(${CELL * x}), .y = PX_TO_SUBPX(${CELL * y + 8}) }`,
    bounds: BOUNDS,
    dir: 'DIR_DOWN',
    sprite: far(`sprite_${sprite}`),
    move_speed: speed,
    anim_tick: animates ? tick : NEVER,
    flags: 'ACTOR_FLAG_COLLISION',
    script: far(`actor_${script}_interact`),
    script_update: far(update && `actor_${update}_update`),
  });
}

function trigger([name, [x, y]]) {
  const area = { left: 2 * x, right: 2 * x + 1, top: 2 * y, bottom: 2 * y + 1 };
  return record({ ...area, script: far(`trigger_${name}_interact`), script_flags: 'TRIGGER_HAS_ENTER_SCRIPT' });
}

function scene(place, { actors = [], triggers = {} }, { canvas, cellAt }) {
  const name = `scene_${place}`;
  const lists = [
    ['actors', 'struct actor_t', actors.map(actor)],
    ['triggers', 'struct trigger_t', Object.entries(triggers).map(trigger)],
    ['sprites', 'far_ptr_t', [...new Set(actors.map(({ sprite }) => far(`sprite_${sprite}`)))]],
  ].filter(([, , items]) => items.length > 0);
  const fields = record({
    width: canvas.width / 8,
    height: canvas.height / 8,
    type: 'SCENE_TYPE_TOPDOWN',
    background: far(`bg_${place}`),
    collisions: far(`${name}_collisions`),
    parallax_rows: '{ PARALLAX_STEP(0, 0, 0) }',
    scroll_bounds: `{ .left = 0, .right = ${canvas.width - 160}, .top = 0, .bottom = ${canvas.height - 144} }`,
    palette: far('palette_night'),
    sprite_palette: far('palette_sprites'),
    player_sprite: far('sprite_pip'),
    ...Object.fromEntries(
      lists.flatMap(([key, , items]) => [
        [`n_${key}`, items.length],
        [key, far(`${name}_${key}`)],
      ]),
    ),
    script_init: far(`${name}_init`),
  });
  const collisions = eachTile(canvas, (x, y) => (cellAt(x, y).isSolid ? SOLID : 0));
  return [
    shared('struct scene_t', name, fields),
    ...lists.map(([key, type, items]) => shared(type, `${name}_${key}[]`, list(items))),
    shared(BYTES, `${name}_collisions[]`, bytes(collisions, canvas.width / 8)),
  ];
}

function spriteSheet(name, { frames, animations, palette }) {
  const tileset = new Tileset();
  const pieces = frames.map((canvas, frame) => {
    const [left, right] = [0, 8].map((x) => tileset.numberOf(halfOf(canvas, x)));
    const value = `{ { 8, 8, ${left}, ${palette} }, { 0, 8, ${right}, ${palette} }, { metasprite_end } }`;
    return local('metasprite_t', `frame_${frame}[]`, value);
  });
  const fields = record({
    n_metasprites: frames.length,
    emote_origin: '{ .x = 0, .y = -16 }',
    metasprites: 'frames',
    animations: 'animations',
    animations_lookup: 'states',
    bounds: BOUNDS,
    tileset: far(`${name}_tileset`),
  });
  return [
    ...pieces,
    local('metasprite_t * const', 'frames[]', list(frames.map((_, frame) => `frame_${frame}`))),
    local('struct animation_t', 'animations[]', list(animations.map((range) => `{ ${range.join(', ')} }`))),
    local('UWORD', 'states[]', '{ 0 }'),
    tileset.define(`${name}_tileset`),
    shared('struct spritesheet_t', name, fields),
  ];
}

function palette(name, slots) {
  const greys = 'DMG_PALETTE(DMG_WHITE, DMG_LITE_GRAY, DMG_DARK_GRAY, DMG_BLACK)';
  const colours = slots.map(
    (slot) => `CGB_PALETTE(${slot.map((rgb) => `RGB(${rgb.replaceAll(',', ', ')})`).join(', ')})`,
  );
  return [
    shared(
      'struct palette_t',
      name,
      record({ mask: '0xFF', palette: list([greys, greys]), cgb_palette: list(colours) }),
    ),
  ];
}

const font = () => [
  local(BYTES, 'glyphs[]', bytes(times(128, (code) => (FONT[code - 32] ? code - 32 : 0)))),
  local(BYTES, 'widths[]', bytes(FONT.map(({ width }) => width))),
  local(BYTES, 'bitmaps[]', bytes(FONT.flatMap(({ canvas }) => tilesOf(canvas)))),
  shared('font_desc_t', 'font_plain', '{ FONT_RECODE | FONT_VWF | FONT_VWF_1BIT, 0x7F, glyphs, widths, bitmaps }'),
];

export function artFiles() {
  const images = {
    frame_image: tilesOf(FRAME),
    cursor_image: tilesOf(CURSOR),
    emote_surprise: [0, 8].flatMap((x) => halfOf(EMOTE, x)),
  };
  const modules = [
    ...Object.entries(SCENES).flatMap(([place, layout]) => {
      const ground = groundOf(layout);
      return [
        [`bg_${place}`, background(`bg_${place}`, ground)],
        [`scene_${place}`, scene(place, layout, ground)],
      ];
    }),
    ...Object.entries(SPRITES).map(([name, sheet]) => [`sprite_${name}`, spriteSheet(`sprite_${name}`, sheet)]),
    ...Object.entries(PALETTES).map(([name, slots]) => [name, palette(name, slots)]),
    ...Object.entries(images).map(([name, data]) => [name, [shared(BYTES, `${name}[]`, bytes(data))]]),
    ['font_plain', font()],
  ];
  const definitions = modules.flatMap(([, own]) => own);
  const scripts = definitions.flatMap(({ text }) => text.match(/\w+_(init|interact|update)\b(?=\))/g) ?? []);
  const declarations = [...definitions, ...scripts.map((name) => shared(BYTES, `${name}[]`))].flatMap(
    ({ declaration }) => declaration ?? [],
  );
  return {
    ...Object.fromEntries(modules.map(([name, own]) => [`src/data/${name}.c`, sourceFile(own)])),
    'include/data/game_data.h': headerFile('GAME_DATA_H', declarations),
  };
}
