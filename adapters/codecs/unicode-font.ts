/** UnifontEX, a bitmap font for nearly all of Unicode. Its package stores each bitmap as an outline around the pixels. */
import { createRequire } from 'node:module';
import type { Font, PathCommand } from 'fontkit';
import { createBitmap } from '../../core/graphics/bitmap.js';
import type { Bitmap } from '../../core/machine/picture.js';
import { library } from './libraries.js';

const FONT_FILE = '@fontsource/unifontex/files/unifontex-latin-400-normal.woff';
const ROWS = 16;

let font: Font | undefined;

export function unicodeGlyph(codePoint: number): Bitmap {
  font ??= library('fontkit').openSync(createRequire(import.meta.url).resolve(FONT_FILE)) as Font;
  const { advanceWidth, path } = font.glyphForCodePoint(codePoint);
  const unit = font.unitsPerEm / ROWS;
  const glyph = createBitmap(Math.max(ROWS / 2, Math.round(advanceWidth / unit)), ROWS);
  const corners = cornersOf(path.commands);
  // Each upright edge flips the pixels to its right, which leaves those inside the outline set.
  for (const contour of corners) {
    contour.forEach(([x, y], index) => {
      const [top, bottom] = [y, contour.at(index - 1)![1]]
        .map((end) => (font!.ascent - end) / unit)
        .sort((a, b) => a - b);
      for (let row = Math.max(0, Math.round(top)); row < Math.min(ROWS, Math.round(bottom)); row++) {
        for (let column = Math.max(0, Math.round(x / unit)); column < glyph.width; column++) {
          glyph.pixels[row * glyph.width + column] ^= 0xffffffff;
        }
      }
    });
  }
  return glyph;
}

/** The font's curves are straight lines in disguise, so only their ends count. */
function cornersOf(commands: readonly PathCommand[]): number[][][] {
  const contours: number[][][] = [];
  for (const { command, args } of commands) {
    if (command === 'moveTo') contours.push([]);
    if (args.length > 0) contours.at(-1)?.push(args.slice(-2));
  }
  return contours;
}
