/**
 * What draw calls leave behind. An item holds the call's arguments and little else: sprites, fonts and matrices are
 * looked up or computed when a picture is drawn, so a frame that nobody sees costs next to nothing.
 */
import type { Shares } from '../../graphics/colour.js';
import type { Matrix } from '../../graphics/transform.js';

interface ItemBase {
  readonly queue: number;
  /** On the screen, once the item is committed. */
  x: number;
  y: number;
}

export interface VdpSpriteItem extends ItemBase {
  readonly kind: 'vdp-sprite';
  /** `WWHH`: columns and rows of patterns, less one. */
  readonly size: number;
  /** The name entry of its first pattern. */
  readonly entry: number;
  /** 0xRRGGBBAA. */
  readonly tint: number;
  readonly added: number;
}

/** The bits of a sprite's flags, as scripts pass them. */
export const SpriteFlag = {
  flipX: 0x01,
  flipY: 0x02,
  noSmoothing: 0x08,
  opaque: 0x10,
  inWorld: 0x20,
  priority: 0x40,
  noGlobalTint: 0x80,
} as const;

/** Blend modes by their numbers in scripts. */
export const BLEND_MODES = ['opaque', 'alpha', 'cut-out', 'add', 'subtract', 'multiply', 'minimum', 'maximum'] as const;

/** Angles are in radians. One scale and two equal ones round differently, so both forms are kept. */
export type Pose =
  readonly [angle: number, scale: number] | readonly [angle: number, scaleX: number, scaleY: number] | Matrix;

export type PaletteChoice = readonly [key: bigint, line: number];

/** A handle's methods change it until the frame ends. */
export interface SpriteItem extends ItemBase {
  readonly kind: 'sprite';
  readonly key: bigint;
  flags: number;
  /** An index of `BLEND_MODES`. */
  blend: number;
  paletteOffset: number;
  pose: Pose | null;
  tint: Shares | null;
  added: Shares | null;
  primary: PaletteChoice | null;
  secondary: PaletteChoice | null;
}

export interface AreaItem extends ItemBase {
  readonly kind: 'mask' | 'viewport';
  readonly width: number;
  readonly height: number;
}

export interface RectangleItem extends ItemBase {
  readonly kind: 'rectangle';
  readonly width: number;
  readonly height: number;
  /** 0xRRGGBBAA. */
  readonly colour: number;
  readonly usesGlobalTint: boolean;
}

export const LONGEST_TEXT = 8192;
export const LONGEST_FONT_KEY = 256;

export interface TextItem extends ItemBase {
  readonly kind: 'text';
  readonly font: string;
  readonly text: string;
  /** 0xRRGGBBAA. */
  readonly colour: number;
  /** 1 to 9, row by row from the top left. */
  readonly alignment: number;
  readonly spacing: number;
  readonly usesGlobalTint: boolean;
}

export type Item = VdpSpriteItem | SpriteItem | AreaItem | RectangleItem | TextItem;

export const NO_TINT = 0xffffffff;

export function vdpSprite(
  x: number,
  y: number,
  size: number,
  entry: number,
  queue: number,
  tint = NO_TINT,
  added = 0,
): VdpSpriteItem {
  return { kind: 'vdp-sprite', queue, x, y, size: size & 15, entry, tint, added };
}

export function sprite(key: bigint, x: number, y: number, queue: number, flags: number): SpriteItem {
  return {
    kind: 'sprite',
    queue,
    x,
    y,
    key,
    flags,
    blend: blendOfFlags(flags),
    paletteOffset: 0,
    pose: null,
    tint: null,
    added: null,
    primary: null,
    secondary: null,
  };
}

export function blendOfFlags(flags: number): number {
  return flags & SpriteFlag.opaque ? 0 : 1;
}
