/**
 * Lists the text of a picture as it is drawn, leaving out what ends up clipped or covered.
 *
 * The pixel at the middle of each character gets its line's mark in the alpha byte. Anything opaque that is drawn over
 * it later resets that byte (see `blend.ts`), so the marks that remain tell which characters can be seen, even when
 * their glyphs were never painted.
 */
import type { Bitmap, Rectangle, TextRun } from '../machine/picture.js';
import { contains, type Wash, washColour } from './bitmap.js';
import { OPAQUE } from './colour.js';
import type { BitmapFont } from './font.js';
import type { PlacedGlyph, TextLayout } from './text-layout.js';

const MOST_LINES = 1024;

export type TextStyle = Pick<TextRun, 'colour' | 'align' | 'role' | 'painted'>;

interface MarkedLine {
  readonly x: number;
  readonly y: number;
  readonly height: number;
  readonly glyphs: readonly PlacedGlyph[];
  /** For each glyph, the index of its marked pixel, or -1. */
  readonly probes: readonly number[];
  readonly mark: number;
  readonly style: TextStyle;
  colour: number;
}

export class TextRuns {
  readonly #picture: Bitmap;
  readonly #lines: MarkedLine[] = [];

  constructor(picture: Bitmap) {
    this.#picture = picture;
  }

  /** Call it after painting the text. `clip` lies inside the picture. */
  add(font: BitmapFont, layout: TextLayout, x: number, y: number, clip: Rectangle, style: TextStyle): void {
    const { pixels, width } = this.#picture;
    for (const { y: down, glyphs } of layout.lines) {
      const middle = y + down + (font.height >> 1);
      if (!contains(clip, clip.x, middle)) continue;
      const mark = 1 + (this.#lines.length % 254);
      const probes = glyphs.map((placed) => {
        const centre = x + placed.x + (placed.glyph.advance >> 1);
        if (placed.character === ' ' || !contains(clip, centre, middle)) return -1;
        const at = middle * width + centre;
        pixels[at] = (pixels[at] & ~OPAQUE) | (mark << 24);
        return at;
      });
      this.#lines.push({ x, y: y + down, height: font.height, glyphs, probes, mark, style, colour: style.colour });
    }
  }

  /** Gives the text so far the colour that it has under a translucent rectangle. */
  wash(box: Rectangle, wash: Wash): void {
    for (const line of this.#lines.slice(-MOST_LINES)) {
      const centre = line.x + (line.glyphs[line.glyphs.length >> 1]?.x ?? 0);
      if (contains(box, centre, line.y + (line.height >> 1))) line.colour = washColour(line.colour, wash) >>> 0;
    }
  }

  /** Each line from its first visible character to its last. The marks are wiped off the picture. */
  finish(): TextRun[] {
    const { pixels } = this.#picture;
    const runs: TextRun[] = [];
    for (const { x, y, height, glyphs, probes, mark, style, colour } of this.#lines) {
      const isVisible = (at: number): boolean => at >= 0 && pixels[at] >>> 24 === mark;
      const first = probes.findIndex(isVisible);
      if (first < 0) continue;
      const shown = glyphs.slice(first, probes.findLastIndex(isVisible) + 1);
      const [start, end] = [shown[0], shown[shown.length - 1]];
      const text = shown.map(({ character }) => character).join('');
      const width = Math.max(1, end.x + end.glyph.advance - start.x);
      runs.push({ ...style, colour, text, x: x + start.x, y, width, height });
    }
    for (const { probes } of this.#lines) {
      for (const at of probes) if (at >= 0) pixels[at] |= OPAQUE;
    }
    return runs.slice(-MOST_LINES);
  }
}
