/** Effects change a glyph's image and never its advance. */
import type { Bitmap } from '../machine/picture.js';
import { createBitmap } from './bitmap.js';
import { blurAlpha } from './blur.js';
import { OPAQUE, roundFloat } from './colour.js';
import type { BitmapFont, Glyph } from './font.js';
import { overlay } from './overlay.js';

const { fround } = Math;
const DARKEST_SHADE = fround(0.65);

export type GlyphEffect = (glyph: Glyph) => Glyph;

/** Applies the effects in order, to each glyph when it is first asked for. */
export function withEffects(font: BitmapFont, effects: readonly GlyphEffect[]): BitmapFont {
  const glyphs = new Map<number, Glyph>();
  return {
    ...font,
    glyph(code) {
      const known = glyphs.get(code);
      if (known) return known;
      const plain = font.glyph(code);
      if (!plain) return undefined;
      const changed = effects.reduce((glyph, effect) => effect(glyph), plain);
      glyphs.set(code, changed);
      return changed;
    },
  };
}

/** Puts the glyph on a larger image, `left` and `top` pixels from its edges. */
function onGround(glyph: Glyph, ground: Bitmap, left: number, top: number): Glyph {
  overlay(ground, glyph.image, left, top);
  return { image: ground, x: glyph.x - left, y: glyph.y - top, advance: glyph.advance };
}

/** A border `size` pixels wide, whose corners are square or cut off. */
export function outline(colour: number, size: number, isSquare: boolean): GlyphEffect {
  return (glyph) => {
    const { width, height, pixels } = glyph.image;
    const ground = createBitmap(width + 2 * size, height + 2 * size);
    const cover = new Uint8Array(ground.pixels.length);
    pixels.forEach((pixel, at) => {
      const alpha = pixel >>> 24;
      if (alpha === 0) return;
      const centre = (Math.floor(at / width) + size) * ground.width + (at % width) + size;
      for (let down = -size; down <= size; down++) {
        const reach = isSquare ? size : size - Math.abs(down);
        const middle = centre + down * ground.width;
        for (let near = middle - reach; near <= middle + reach; near++) cover[near] = Math.max(cover[near], alpha);
      }
    });
    cover.forEach((alpha, at) => {
      ground.pixels[at] = (colour & 0xffffff) | (((alpha * (colour >>> 24)) / 255) << 24);
    });
    return onGround(glyph, ground, size, size);
  };
}

export interface Shadow {
  /** To the right and down; not negative. */
  readonly x: number;
  readonly y: number;
  /** The blur's standard deviation, and how far it may spread. */
  readonly blur: number;
  readonly margin: number;
  readonly opacity: number;
}

/** A black copy under the glyph. */
export function shadow({ x, y, blur, margin, opacity }: Shadow): GlyphEffect {
  return (glyph) => {
    const left = Math.max(0, margin - x);
    const top = Math.max(0, margin - y);
    const ground = createBitmap(left + glyph.image.width + x + margin, top + glyph.image.height + y + margin);
    overlay(ground, glyph.image, left + x, top + y);
    if (blur > 0) blurAlpha(ground, blur);
    ground.pixels.forEach((pixel, at) => {
      ground.pixels[at] = roundFloat((pixel >>> 24) * Math.min(opacity, 1)) << 24;
    });
    return onGround(glyph, ground, left, top);
  };
}

/** Darkens the upper half, most at the top. */
export function gradient(glyph: Glyph): Glyph {
  const { width, height } = glyph.image;
  const pixels = glyph.image.pixels.map((pixel, at) => {
    const depth = Math.min(1, fround(Math.floor(at / width) / height) * 2);
    const shade = fround(DARKEST_SHADE + fround(fround(1 - DARKEST_SHADE) * depth));
    let shaded = pixel & OPAQUE;
    for (let shift = 0; shift < 24; shift += 8) shaded |= roundFloat(((pixel >>> shift) & 255) * shade) << shift;
    return shaded;
  });
  return { ...glyph, image: { width, height, pixels } };
}
