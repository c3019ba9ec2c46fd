/** Lays out text in a bitmap font. `\n` starts a line, and a character without a glyph takes no room. */
import type { Bitmap, Rectangle } from '../machine/picture.js';
import { createBitmap } from './bitmap.js';
import type { BitmapFont, Glyph } from './font.js';
import { overlay } from './overlay.js';

export interface PlacedGlyph {
  readonly character: string;
  readonly glyph: Glyph;
  /** Of the pen. */
  readonly x: number;
}

export interface TextLine {
  readonly y: number;
  readonly glyphs: readonly PlacedGlyph[];
}

/** Positions count from the first line's pen. */
export interface TextLayout {
  readonly lines: readonly TextLine[];
  /** Holds every glyph image. */
  readonly ink: Rectangle;
}

/** The sum of the advances on the widest line. */
export function textWidth(font: BitmapFont, text: string): number {
  let widest = 0;
  let width = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === 10) {
      widest = Math.max(widest, width);
      width = 0;
    } else {
      width += font.glyph(code)?.advance ?? 0;
    }
  }
  return Math.max(widest, width);
}

/** `spacing` is added to every advance. */
export function layOutText(font: BitmapFont, text: string, spacing = 0): TextLayout {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  const lines = text.split('\n').map((line, index): TextLine => {
    const y = index * font.lineHeight;
    const glyphs: PlacedGlyph[] = [];
    let x = 0;
    for (const character of line) {
      const glyph = font.glyph(character.charCodeAt(0));
      if (!glyph) continue;
      glyphs.push({ character, glyph, x });
      left = Math.min(left, x + glyph.x);
      top = Math.min(top, y + glyph.y);
      right = Math.max(right, x + glyph.x + glyph.image.width);
      bottom = Math.max(bottom, y + glyph.y + glyph.image.height);
      x += glyph.advance + spacing;
    }
    return { y, glyphs };
  });
  if (left > right) [left, top, right, bottom] = [0, 0, 0, 0];
  return { lines, ink: { x: left, y: top, width: right - left, height: bottom - top } };
}

/** The part of the text inside `window`, on a transparent ground. Later glyphs lie over earlier ones. */
export function printText({ lines, ink }: TextLayout, window = ink): Bitmap {
  const image = createBitmap(window.width, window.height);
  for (const { y, glyphs } of lines) {
    for (const { glyph, x } of glyphs) overlay(image, glyph.image, x + glyph.x - window.x, y + glyph.y - window.y);
  }
  return image;
}
