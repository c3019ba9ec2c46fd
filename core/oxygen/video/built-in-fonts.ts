/** The engine's font names, with our own glyphs. Each character is as wide as the original's, so layouts hold. */
import { BOLD } from '../../graphics/fonts/bold.js';
import { MICRO } from '../../graphics/fonts/micro.js';
import { PLAIN, PLAIN_PROPORTIONAL, PLAIN_BOOK } from '../../graphics/fonts/plain.js';
import { TALL } from '../../graphics/fonts/tall.js';
import { TINY, TINY_NARROW } from '../../graphics/fonts/tiny.js';
import type { DrawnFont } from '../../graphics/glyph-sheet.js';

/** The characters of `freefont_sampled` by the width of their cells. All others have 6. */
const SAMPLED_CELLS: readonly [number, string][] = [
  [3, " ',./:;I\\`ijl|"],
  [4, '!()*-[]frt{}'],
  [5, '"z'],
  [7, '?AEFLSTVXYbdgnopqu'],
  [8, '&BCDGHKNOPQRUw'],
  [9, '%M'],
  [10, '@Wm'],
];

const TINY_METRICS = { ascender: 6, descender: 2, lineHeight: 9, space: 1, blankWidth: 3 };

export const BUILT_IN_FONTS: ReadonlyMap<string, DrawnFont> = new Map(
  Object.entries<DrawnFont>({
    smallfont: {
      sheets: [MICRO],
      ascender: 5,
      descender: 0,
      lineHeight: 6,
      space: 1,
      blankWidth: 2,
      capitalsOnly: true,
    },
    oxyfont_tiny: { sheets: [TINY], ...TINY_METRICS },
    oxyfont_tiny_narrow: { sheets: [TINY, TINY_NARROW], ...TINY_METRICS },
    oxyfont_small: {
      sheets: [PLAIN, PLAIN_PROPORTIONAL],
      ascender: 7,
      descender: 2,
      lineHeight: 10,
      space: 1,
      blankWidth: 4,
    },
    oxyfont_light: { sheets: [TALL], ascender: 9, descender: 3, lineHeight: 14, space: 1, blankWidth: 4 },
    oxyfont_regular: { sheets: [BOLD], ascender: 10, descender: 3, lineHeight: 14, space: 1, blankWidth: 3 },
    monofont: {
      sheets: [PLAIN],
      ascender: 9,
      descender: 2,
      lineHeight: 13,
      space: -1,
      blankWidth: 7,
      headroom: 2,
      cellWidth: () => 7,
    },
    freefont_sampled: {
      sheets: [PLAIN, PLAIN_PROPORTIONAL, PLAIN_BOOK],
      ascender: 8,
      descender: 3,
      lineHeight: 12,
      space: 0,
      blankWidth: 3,
      headroom: 1,
      cellWidth: (character) => SAMPLED_CELLS.find(([, characters]) => characters.includes(character))?.[0] ?? 6,
    },
  }),
);
