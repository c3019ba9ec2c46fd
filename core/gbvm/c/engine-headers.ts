/** What the engine's headers give to an export's C files: types, constants and macros. */
import type { Type } from '../data/layout.js';
import { METASPRITE_END, PIXEL, RECORD_TYPES } from '../data/records.js';

export const C_TYPES: ReadonlyMap<string, Type> = new Map<string, Type>([
  ...RECORD_TYPES,
  ...named('u8', 'UBYTE UINT8 uint8_t char bool direction_e scene_type_e'),
  ...named('i8', 'BYTE INT8 int8_t'),
  ...named('u16', 'UWORD UINT16 uint16_t palette_color_t hUGERoutine_t'),
  ...named('i16', 'WORD INT16 int16_t int short'),
  ...named('u32', 'UINT32 INT32 uint32_t int32_t long'),
]);

function named(type: Type, names: string): [string, Type][] {
  return names.split(' ').map((name) => [name, type]);
}

/** As numbered in an export that has no `scene_types.h`. */
export const SCENE_TYPES = ['TOPDOWN', 'PLATFORM', 'ADVENTURE', 'SHMUP', 'POINTNCLICK', 'LOGO'] as const;

const NOTE_NAMES = ['C_', 'Cs', 'D_', 'Ds', 'E_', 'F_', 'Fs', 'G_', 'Gs', 'A_', 'As', 'B_'];

const GROUPS: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  '': { NULL: 0, TRUE: 1, FALSE: 0, true: 1, false: 0, metasprite_end: METASPRITE_END, ___: 90, routines: 0 },
  DIR_: { DOWN: 0, RIGHT: 1, UP: 2, LEFT: 3, NONE: 4 },
  ACTOR_FLAG_: { PINNED: 1, HIDDEN: 2, ANIM_NOLOOP: 4, COLLISION: 8, PERSISTENT: 0x10, ACTIVE: 0x20, DISABLED: 0x40 },
  COLLISION_: { TOP: 1, BOTTOM: 2, LEFT: 4, RIGHT: 8, ALL: 15 },
  COLLISION_GROUP_: { NONE: 0, PLAYER: 1, 1: 2, 2: 4, 3: 8, MASK: 15 },
  COLLISION_GROUP_FLAG_: { 1: 0x10, 2: 0x20, 3: 0x40, 4: 0x80, PLATFORM: 0x40, SOLID: 0x80 },
  TILE_PROP_: { LADDER: 0x10 },
  TRIGGER_HAS_: { ENTER_SCRIPT: 1, LEAVE_SCRIPT: 2 },
  FONT_: { RECODE: 1, VWF: 2, VWF_1BIT: 4, RECODE_SIZE_7BIT: 0x7f },
  DMG_: { WHITE: 0, LITE_GRAY: 1, DARK_GRAY: 2, BLACK: 3 },
  S_: { BANK: 8, PALETTE: 0x10, FLIPX: 0x20, FLIPY: 0x40, PRIORITY: 0x80 },
  SCENE_TYPE_: Object.fromEntries(SCENE_TYPES.map((name, index) => [name, index])),
};

export const C_CONSTANTS: ReadonlyMap<string, number> = new Map([
  ...Object.entries(GROUPS).flatMap(([prefix, group]) =>
    Object.entries(group).map(([name, value]): [string, number] => [prefix + name, value]),
  ),
  ...Array.from({ length: 72 }, (_, note): [string, number] => [NOTE_NAMES[note % 12] + (3 + ((note / 12) | 0)), note]),
]);

const rgb = (red: number, green: number, blue: number): number =>
  (red & 31) | ((green & 31) << 5) | ((blue & 31) << 10);

export const VALUE_MACROS: ReadonlyMap<string, (...args: number[]) => number> = new Map<
  string,
  (...args: number[]) => number
>([
  ['PX_TO_SUBPX', (pixels: number) => pixels * PIXEL],
  ['TILE_TO_SUBPX', (tiles: number) => tiles << 8],
  ['DMG_PALETTE', (a, b, c, d) => (a & 3) | ((b & 3) << 2) | ((c & 3) << 4) | ((d & 3) << 6)],
  ['RGB', rgb],
  ['CGB_COLOR', rgb],
  ['RGB8', (red, green, blue) => rgb(red >> 3, green >> 3, blue >> 3)],
  ['S_PAL', (palette) => palette & 7],
]);

export interface ListMacro {
  /** Otherwise its values join the list around it. */
  readonly hasBraces: boolean;
  readonly values: (...args: number[]) => number[];
}

const PARALLAX_ROWS = 20;

export const LIST_MACROS: ReadonlyMap<string, ListMacro> = new Map<string, ListMacro>([
  ['CGB_PALETTE', { hasBraces: true, values: (a, b, c, d) => [a, b, c, d] }],
  [
    'PARALLAX_STEP',
    {
      hasBraces: true,
      values: (start, end, shift) => [0, end && end * 8 - 1, shift, start, (end || PARALLAX_ROWS) - start],
    },
  ],
  [
    'DN',
    {
      hasBraces: false,
      values: (note, instrument, effect) => [
        note | ((instrument & 16) << 3),
        (instrument << 4) | (effect >> 8),
        effect,
      ],
    },
  ],
]);
