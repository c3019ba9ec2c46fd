/** Turns a script's render style and colours into a blend mode, a tint and a recoloured source. */
import type { Wash } from '../../../graphics/bitmap.js';
import type { BlendMode } from '../../../graphics/blend.js';
import { packColour, type Shares } from '../../../graphics/colour.js';
import { createTint, type Tint } from '../../../graphics/tint.js';
import type { Bitmap } from '../../../machine/picture.js';
import { type Look, RENDER_STYLES } from './items.js';

interface Style {
  readonly blend?: BlendMode;
  /** `solid` keeps only the shape, and `shaded` takes the brightness for alpha. Both show the fill colour. */
  readonly fills?: 'solid' | 'shaded';
  readonly alpha?: number;
}

const STYLES: Readonly<Record<string, Style>> = {
  None: { alpha: 0 },
  Fuzzy: { fills: 'solid', alpha: 0.3 },
  OptFuzzy: { fills: 'solid', alpha: 0.3 },
  Shadow: { fills: 'solid', alpha: 0.3 },
  SoulTrans: { alpha: 0.75 },
  Stencil: { fills: 'solid' },
  TranslucentStencil: { fills: 'solid' },
  Shaded: { fills: 'shaded' },
  Add: { blend: 'add' },
  AddStencil: { blend: 'add', fills: 'solid' },
  AddShaded: { blend: 'add', fills: 'shaded' },
  Subtract: { blend: 'subtract' },
  Multiply: { blend: 'multiply' },
};

const shadedSources = new WeakMap<Bitmap, Bitmap>();
const greyedSources = new WeakMap<Bitmap, { amount: number; image: Bitmap }>();

/** From a script's 0xAARRGGBB to a bitmap's opaque 0xAABBGGRR. */
export function pixelOf(colour: number): number {
  return packColour((colour >> 16) & 255, (colour >> 8) & 255, colour & 255);
}

export function brightnessOf(pixel: number): number {
  return ((pixel & 255) * 77 + ((pixel >> 8) & 255) * 143 + ((pixel >> 16) & 255) * 36) >> 8;
}

export function paintOf(look: Look): { blend: BlendMode; tint: Tint | undefined } {
  const { blend = 'alpha', fills, alpha = look.alpha } = STYLES[RENDER_STYLES[look.style]] ?? {};
  if (!fills && alpha >= 1 && look.multiplier === -1 && look.overlay === 0) return { blend, tint: undefined };
  const cover = (look.overlay >>> 24) / 255;
  const share = (colour: number, shift: number): number => ((colour >> shift) & 255) / 255;
  const kept = (shift: number): number => share(look.multiplier, shift) * (1 - cover);
  const factor = (shift: number): number => (fills ? 0 : kept(shift));
  const added = (shift: number): number =>
    (fills ? share(look.fill, shift) * kept(shift) : 0) + share(look.overlay, shift) * cover;
  const factors: Shares = [factor(16), factor(8), factor(0), Math.min(1, alpha) * share(look.multiplier, 24)];
  return { blend, tint: createTint(factors, [added(16), added(8), added(0), 0]) };
}

/** What a translucent fill does to the colours under it. */
export function washOf({ fill, alpha }: Look): Wash {
  const gain = (shift: number): number => Math.floor(((fill >> shift) & 255) * alpha);
  return { keep: Math.floor(256 * (1 - alpha)), gain: packColour(gain(16), gain(8), gain(0), 0) };
}

export function sourceFor(image: Bitmap, { style, desaturation }: Look): Bitmap {
  if (STYLES[RENDER_STYLES[style]]?.fills === 'shaded') {
    if (!shadedSources.has(image)) shadedSources.set(image, recoloured(image, shade));
    return shadedSources.get(image)!;
  }
  if (!(desaturation > 0)) return image;
  const amount = Math.min(1, desaturation / 255);
  if (greyedSources.get(image)?.amount !== amount) {
    greyedSources.set(image, { amount, image: recoloured(image, (pixel) => desaturate(pixel, amount)) });
  }
  return greyedSources.get(image)!.image;
}

export function recoloured({ width, height, pixels }: Bitmap, change: (pixel: number) => number): Bitmap {
  return { width, height, pixels: pixels.map(change) };
}

function shade(pixel: number): number {
  return ((brightnessOf(pixel) * (pixel >>> 24)) / 255) << 24;
}

function desaturate(pixel: number, amount: number): number {
  const channel = (shift: number): number =>
    Math.round(((pixel >> shift) & 255) * (1 - amount) + brightnessOf(pixel) * amount);
  return packColour(channel(0), channel(8), channel(16), pixel >>> 24);
}
