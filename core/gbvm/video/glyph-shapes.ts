/** Many games paint menus into a background with the tiles of their font. This tells such a tile's character. */
import { nearTo } from '../data/layout.js';
import { TILE_BYTES } from '../data/records.js';
import { fontNumbered, glyphOf, isAvatarFont } from '../engine/text-format.js';
import type { Program } from '../project/program.js';

const BLANK = 0x20;
/** Where two glyphs look alike, the earlier wins. */
const CHARACTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789!?.,:;\'"()+-*/=%&<>';

/** The pixels that differ from the last one, moved to the left edge. Each row has its low plane in the low byte. */
function shapeOf(rows: readonly number[]): string {
  const paper = (rows[7] & 0x0101) * 0xff;
  const ink = rows.map((row) => ((row ^ paper) | ((row ^ paper) >> 8)) & 0xff);
  const margin = Math.clz32(ink.reduce((all, row) => all | row)) - 24;
  return String.fromCharCode(...ink.map((row) => row << margin));
}

export class GlyphShapes {
  readonly #characters = new Map([[shapeOf([0, 0, 0, 0, 0, 0, 0, 0]), BLANK]]);

  constructor(program: Program) {
    const { rom } = program;
    for (let number = 0; number < program.fontCount; number++) {
      const { font, far } = fontNumbered(program, number);
      for (const character of isAvatarFont(font) ? '' : CHARACTERS) {
        const code = character.charCodeAt(0);
        const start = nearTo(far, font.bitmaps + glyphOf(rom, { font, far }, code) * TILE_BYTES);
        const shape = shapeOf(Array.from({ length: 8 }, (_, row) => rom.word(start + 2 * row)));
        if (!this.#characters.has(shape)) this.#characters.set(shape, code);
      }
    }
  }

  /** A tile of one colour is a blank. */
  characterIn(rows: readonly number[]): number | undefined {
    return this.#characters.get(shapeOf(rows));
  }
}
