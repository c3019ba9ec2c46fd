/** Reads the glyphs that are drawn as text in `fonts/`. */
import type { Bitmap } from '../machine/picture.js';
import { createBitmap } from './bitmap.js';
import { WHITE } from './colour.js';
import { type BitmapFont, fontFromImages, type FontMetrics } from './font.js';
import { overlay } from './overlay.js';

/** Each key lists characters, and its value draws them side by side from the top of the line down. `#` is ink. */
export type GlyphSheet = Readonly<Record<string, string>>;

export interface DrawnFont extends FontMetrics {
  /** A later sheet replaces glyphs of an earlier one. */
  readonly sheets: readonly GlyphSheet[];
  /** Of the space character. */
  readonly blankWidth: number;
  /** Empty rows above the drawings. */
  readonly headroom?: number;
  /** Centres a character's drawing in a cell of this width. */
  readonly cellWidth?: (character: string) => number;
  readonly capitalsOnly?: boolean;
}

export function buildFont(design: DrawnFont): BitmapFont {
  const drawings = new Map([[' ', createBitmap(design.blankWidth, 1)], ...design.sheets.flatMap(readSheet)]);
  const { headroom = 0 } = design;
  const images = new Map<number, Bitmap>();
  for (const [character, drawing] of drawings) {
    const width = design.cellWidth?.(character) ?? drawing.width;
    const image = createBitmap(width, Math.max(design.ascender + design.descender, headroom + drawing.height));
    overlay(image, drawing, (width - drawing.width) >> 1, headroom);
    images.set(character.charCodeAt(0), image);
    if (design.capitalsOnly) images.set(character.toLowerCase().charCodeAt(0), image);
  }
  return fontFromImages(design, images);
}

export function readSheet(sheet: GlyphSheet): [character: string, drawing: Bitmap][] {
  return Object.entries(sheet).flatMap(([characters, picture]) => {
    const rows = picture
      .trim()
      .split('\n')
      .map((row) => row.trim().split(' '));
    return Array.from(characters, (character, index): [string, Bitmap] => {
      const dots = rows.map((row) => row[index]).join('');
      const pixels = Uint32Array.from(dots, (dot) => (dot === '#' ? WHITE : 0));
      return [character, { width: rows[0][index].length, height: rows.length, pixels }];
    });
  });
}
