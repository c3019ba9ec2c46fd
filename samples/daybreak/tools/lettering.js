// The game's font and the box around its text. The letters are halfblock's own, so the project must be built.
import { PLAIN } from '#core/graphics/fonts/plain.js';
import { readSheet } from '#core/graphics/glyph-sheet.js';
import { Canvas } from '../../tools/canvas.js';
import { everywhere, polygon, roundedRectangle, times } from '../../tools/shapes.js';

const GLYPHS = new Map(readSheet(PLAIN));
const PITCH = 6;
const BLANK_WIDTH = 3;

const inkOf = (glyph) => (x, y) =>
  x >= 0 && x < glyph?.width && glyph.pixels[Math.floor(y) * glyph.width + Math.floor(x)] > 0;

/** The shape of a word, enlarged. */
export const lettering = (word, left, top, scale) => (x, y) => {
  const across = (x - left) / scale;
  return inkOf(GLYPHS.get(word[Math.floor(across / PITCH)]))(across % PITCH, (y - top) / scale);
};

/** The printable characters of ASCII. A tile has room for only one row of a descender, so the row before it goes. */
export const FONT = times(95, (index) => {
  const glyph = GLYPHS.get(String.fromCharCode(32 + index));
  const ink = inkOf(glyph);
  const descends = times(8, (x) => ink(x, 8)).includes(true);
  return {
    width: (glyph?.width ?? BLANK_WIDTH) + 1,
    canvas: new Canvas(8, 8).fill((x, y) => ink(x, descends && y > 4 ? y + 1 : y), 3),
  };
});

export const FRAME = new Canvas(24, 24)
  .fill(everywhere, 3)
  .fill(roundedRectangle(1, 1, 22, 22, 3), 1)
  .fill(roundedRectangle(3, 3, 18, 18, 2), 0);

export const CURSOR = new Canvas(8, 8).fill(polygon([1, 0], [7, 3.5], [1, 7]), 3);
