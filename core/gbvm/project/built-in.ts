/** The engine's own script, and the empty game around a lone script. */
import { PLAIN } from '../../graphics/fonts/plain.js';
import { readSheet } from '../../graphics/glyph-sheet.js';
import { SourceFile } from '../../machine/source.js';

export const BOOT_SYMBOL = '_bootstrap_script';

function builtIn(name: string, text: string): SourceFile {
  return new SourceFile(`(built in)/${name}`, `(built in)/${name}`, text);
}

export const BOOT_SCRIPT = builtIn(
  'boot.s',
  `.include "vm.i"
  ${BOOT_SYMBOL}::
    VM_LOCK
    VM_CALL_FAR ___bank_script_engine_init, _script_engine_init
    VM_MUSIC_STOP
    VM_FADE_OUT 1
    VM_RAISE EXCEPTION_RESET, 0`,
);

/** What the scene of a lone script calls its init script. */
export const LONE_ENTRY = 'lone_script';

export const LONE_START = builtIn(
  'start.s',
  `.include "vm.i"
  .include "macro.i"
  _start_scene_x:: .dw 0
  _start_scene_y:: .dw 0
  _start_scene_dir:: .db .DIR_DOWN
  _start_scene:: FAR_PTR_DATA _empty_scene
  _start_player_move_speed:: .db 32
  _start_player_anim_tick:: .db 15
  _ui_fonts:: FAR_PTR_DATA _plain_font
  ___bank_script_engine_init == 0
  _script_engine_init::
    VM_SET_CONST_INT8 _topdown_grid, 8
    VM_RET_FAR`,
);

/** Rows of one bit a pixel, as a tile in the darkest shade. */
function tile(rows: readonly number[]): string {
  return Array.from({ length: 8 }, (_, row) => `${rows[row] ?? 0},${rows[row] ?? 0}`).join();
}

function frameTile(column: number, row: number): string {
  const [across, side] = [[0x1f, 0xff, 0xf8][column], [0x10, 0, 0x08][column]];
  const middle = Array.from({ length: 8 }, () => side);
  return tile(row === 1 ? middle : row === 0 ? [0, 0, 0, across, ...middle] : [...middle.slice(4), across]);
}

function fontSource(): string {
  const glyphs = new Map(readSheet(PLAIN));
  const [widths, tiles]: [number[], string[]] = [[], []];
  for (let code = 0; code < 256; code++) {
    const { width = 3, height = 0, pixels } = glyphs.get(String.fromCharCode(code)) ?? {};
    const rows = Array.from({ length: height }, (_, y) =>
      pixels!.subarray(y * width, (y + 1) * width).reduce((bits, pixel, x) => bits | (pixel ? 0x80 >> x : 0), 0),
    );
    // A tile has one row fewer than the drawings with a descender.
    tiles.push(tile(rows[8] ? rows.toSpliced(4, 1) : rows));
    widths.push(width + 1);
  }
  return `static const UBYTE widths[] = {${widths.join()}};
    static const UBYTE bitmaps[] = {${tiles.join()}};
    const font_desc_t plain_font = {FONT_VWF | FONT_VWF_1BIT, 0xFF, NULL, widths, bitmaps};`;
}

export function loneScene(): SourceFile {
  const frame = [0, 1, 2].flatMap((row) => [0, 1, 2].map((column) => frameTile(column, row)));
  return builtIn(
    'scene.c',
    `#pragma bank 255
    ${fontSource()}
    const UBYTE frame_image[] = {${frame.join()}};
    const UBYTE cursor_image[] = {${tile([0x40, 0x60, 0x70, 0x78, 0x70, 0x60, 0x40])}};
    static const UBYTE cells[20 * 18] = {0};
    static const tileset_t tiles = {1, {${tile([])}}};
    static const background_t background = {20, 18, .tileset = TO_FAR_PTR_T(tiles), .tilemap = TO_FAR_PTR_T(cells)};
    static const palette_t greys = {0, {DMG_PALETTE(0, 1, 2, 3), DMG_PALETTE(0, 1, 2, 3)}};
    static const metasprite_t nothing[] = {{metasprite_end}};
    static const metasprite_t *const frames[] = {nothing};
    static const animation_t animations[8] = {0};
    static const UWORD lookup[1] = {0};
    static const spritesheet_t unseen = {1, {0, 0}, frames, animations, lookup, {0, 511, -256, 255}};
    const scene_t empty_scene = {
      20, 18, SCENE_TYPE_TOPDOWN,
      .player_sprite = TO_FAR_PTR_T(unseen),
      .background = TO_FAR_PTR_T(background),
      .collisions = TO_FAR_PTR_T(cells),
      .palette = TO_FAR_PTR_T(greys),
      .sprite_palette = TO_FAR_PTR_T(greys),
      .script_init = TO_FAR_PTR_T(${LONE_ENTRY}),
      .parallax_rows = {PARALLAX_STEP(0, 0, 0)},
    };`,
  );
}
