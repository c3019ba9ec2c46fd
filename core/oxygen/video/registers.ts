/** The settings that scripts make, as plain data. Each schema is both the type and the check of a saved state. */
import * as v from 'valibot';
import type { Shares } from '../../graphics/colour.js';
import { integerIn } from '../../machine/state.js';

export const U8 = integerIn(0, 0xff);
export const U16 = integerIn(0, 0xffff);
export const S16 = integerIn(-0x8000, 0x7fff);
export const S32 = integerIn(-0x8000_0000, 0x7fff_ffff);
export const FLOAT = v.union([v.number(), v.nan()]);
export const SHARES: v.GenericSchema<Shares> = v.strictTuple([FLOAT, FLOAT, FLOAT, FLOAT]);

export const SMALLEST_SCREEN = 128;
export const LARGEST_SCREEN = 1024;
/** In patterns. */
export const LARGEST_PLAYFIELD = 512;

export const REGISTERS = v.object({
  screenWidth: integerIn(SMALLEST_SCREEN, LARGEST_SCREEN),
  screenHeight: integerIn(SMALLEST_SCREEN, LARGEST_SCREEN),
  displayIsOn: v.boolean(),
  backdrop: U8,
  tableB: U16,
  tableA: U16,
  tableW: U16,
  scrollTable: U16,
  spriteTable: U16,
  walksSpriteTable: v.boolean(),
  playfieldWidth: integerIn(1, LARGEST_PLAYFIELD),
  playfieldHeight: integerIn(1, LARGEST_PLAYFIELD),
  lineMask: U8,
  scrollsColumns: v.boolean(),
  columnBias: S16,
  windowIsRight: v.boolean(),
  windowX: U16,
  windowIsBelow: v.boolean(),
  windowY: U16,
  windowScroll: U16,
  planeABehindWindow: v.boolean(),
  /** One bit for each index of `enableDefaultPlane`. */
  disabledPlanes: integerIn(0, 15),
  worldX: S32,
  worldY: S32,
  portTarget: v.picklist(['vram', 'vsram', 'cram']),
  portAddress: U16,
  portIncrement: U16,
});

export type Registers = v.InferOutput<typeof REGISTERS>;

export function initialRegisters(): Registers {
  return {
    screenWidth: 400,
    screenHeight: 224,
    displayIsOn: true,
    backdrop: 0,
    tableB: 0xe000,
    tableA: 0xc000,
    tableW: 0x8000,
    scrollTable: 0xf000,
    spriteTable: 0xf800,
    walksSpriteTable: false,
    playfieldWidth: 64,
    playfieldHeight: 32,
    lineMask: 0xff,
    scrollsColumns: false,
    columnBias: 0,
    windowIsRight: false,
    windowX: 0,
    windowIsBelow: false,
    windowY: 0,
    windowScroll: 0,
    planeABehindWindow: false,
    disabledPlanes: 0,
    worldX: 0,
    worldY: 0,
    portTarget: 'vram',
    portAddress: 0,
    portIncrement: 2,
  };
}

/** What lasts one frame. */
export const FRAME_SETTINGS = v.object({
  /** The first line that uses the secondary palette. */
  splitLine: U16,
  /** One bit for each scroll set. */
  noRepeat: integerIn(0, 15),
  globalTint: v.nullable(v.object({ factors: SHARES, added: SHARES })),
});

export type FrameSettings = v.InferOutput<typeof FRAME_SETTINGS>;

export function initialFrameSettings(): FrameSettings {
  return { splitLine: 0xffff, noRepeat: 0, globalTint: null };
}
