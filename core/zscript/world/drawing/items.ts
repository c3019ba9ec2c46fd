/** What a frame's draw calls leave behind: plain data in screen pixels, which is painted only when somebody looks. */
import * as v from 'valibot';
import { integerIn } from '../../../machine/state.js';

/** In the order of their numbers. */
export const RENDER_STYLES = `None Normal Fuzzy SoulTrans OptFuzzy Stencil Translucent Add Shaded TranslucentStencil
  Shadow Subtract AddStencil AddShaded Multiply`.split(/\s+/);

export const SCREEN_SIDE = { least: 160, most: 3840 } as const;

const NUMBERS = v.custom<number[]>((list) => Array.isArray(list) && list.every((item) => typeof item === 'number'));
const ANY_NUMBER = v.union([v.number(), v.nan()]);
const PLACE = integerIn(-(2 ** 31), 2 ** 32);

/** Colours are 0xAARRGGBB, as scripts have them. */
const LOOK = v.object({
  style: integerIn(0, RENDER_STYLES.length - 1),
  alpha: ANY_NUMBER,
  /** For the stencil and shaded styles. */
  fill: v.number(),
  multiplier: v.number(),
  overlay: v.number(),
  desaturation: ANY_NUMBER,
});

const CLIP = v.object({ x: PLACE, y: PLACE, width: PLACE, height: PLACE });

const POLYGONS = v.object({
  kind: v.literal('polygons'),
  /** Without one, they have the colour `look.fill`. */
  texture: v.number(),
  /** As `PolygonPainter` takes them, one polygon after the other. */
  corners: NUMBERS,
  cornersEach: integerIn(3, 4),
  look: LOOK,
  clip: CLIP,
});

const TEXT = v.object({
  kind: v.literal('text'),
  font: v.string(),
  /** With its colour codes. */
  text: v.string(),
  colour: v.number(),
  /** x and y; pixels for each unit that the pen moves across and down; pixels for each of a glyph's, across and down. */
  placement: v.pipe(NUMBERS, v.length(6)),
  cellWidth: ANY_NUMBER,
  lineHeight: ANY_NUMBER,
  spacing: ANY_NUMBER,
  monospace: ANY_NUMBER,
  look: LOOK,
  clip: CLIP,
});

const MAP = v.object({
  kind: v.literal('map'),
  name: v.string(),
  camera: v.pipe(NUMBERS, v.length(2)),
  /** For each sector: its floor's texture, its light, its colour, and the heights of its floor and ceiling. */
  sectors: NUMBERS,
  /** For each actor: x, y, angle, radius, the colour of its mark, and its sprite's texture or 0. */
  actors: NUMBERS,
});

export const ITEM = v.variant('kind', [POLYGONS, TEXT, MAP]);
export const CLIP_SCHEMA = CLIP;

export type Look = v.InferOutput<typeof LOOK>;
export type PolygonsItem = v.InferOutput<typeof POLYGONS>;
export type TextItem = v.InferOutput<typeof TEXT>;
export type MapItem = v.InferOutput<typeof MAP>;
export type Item = v.InferOutput<typeof ITEM>;

export function styleNumber(name: string): number {
  return RENDER_STYLES.indexOf(name);
}

export const PLAIN_LOOK: Look = {
  style: styleNumber('Normal'),
  alpha: 1,
  fill: 0,
  multiplier: -1,
  overlay: 0,
  desaturation: 0,
};
