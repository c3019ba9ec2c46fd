import { intersect, isEmpty } from '../../graphics/bitmap.js';
import { blendAlpha } from '../../graphics/blend.js';
import { addShares, multiplyShares, packShares, reverseChannels, sharesOf } from '../../graphics/colour.js';
import type { Rectangle } from '../../machine/picture.js';
import { type Canvas, PATTERN_COLOURS } from './canvas.js';
import { NO_TINT, type VdpSpriteItem } from './items.js';
import { clipRow, FLIP_X, FLIP_Y, hideFlagged, lineStart, paintRow, patternRow, PRIORITY } from './patterns.js';
import { PALETTE_SIZE, type Vdp } from './vdp.js';

export function vdpSpriteBox({ x, y, size }: VdpSpriteItem): Rectangle {
  return { x, y, width: ((size >> 2) + 1) * 8, height: ((size & 3) + 1) * 8 };
}

export class VdpSpritePainter {
  readonly #vdp: Vdp;
  /** As `Canvas.colours`, for the last tint used. Each line of 16 is filled when a sprite first needs it. */
  readonly #tinted = new Uint32Array(2 * PATTERN_COLOURS);
  #tintedLines = 0;
  #tint = NO_TINT;
  #added = 0;

  constructor(vdp: Vdp) {
    this.#vdp = vdp;
  }

  begin(): void {
    this.#tintedLines = 0;
  }

  /** Patterns run down each column. */
  paint(canvas: Canvas, item: VdpSpriteItem): void {
    const box = vdpSpriteBox(item);
    const area = intersect(box, canvas.viewport);
    if (isEmpty(area)) return;
    const { patternRows } = this.#vdp;
    const { colours, priority } = canvas;
    const { pixels, width } = canvas.bitmap;
    const { x: left } = area;
    const right = left + area.width;
    const rows = box.height >> 3;
    const firstColumn = (left - box.x) >> 3;
    const columnStep = item.entry & FLIP_X ? -rows : rows;
    const leftEntry = item.entry + (item.entry & FLIP_X ? ((box.width >> 3) - 1) * rows : 0) + firstColumn * columnStep;
    const isTinted = item.tint !== NO_TINT || item.added !== 0;

    for (let y = area.y; y < area.y + area.height; y++) {
      const down = y - box.y;
      const palette = canvas.paletteStart(y);
      const isBehind = (item.entry & PRIORITY) === 0 && priority.rows[y] !== 0;
      let entry = leftEntry + (item.entry & FLIP_Y ? rows - 1 - (down >> 3) : down >> 3);
      for (let x = box.x + firstColumn * 8; x < right; x += 8, entry += columnStep) {
        const at = y * width + x;
        const line = palette | lineStart(entry);
        let row = clipRow(patternRow(patternRows, entry, down & 7), x, left, right);
        if (isBehind) row = hideFlagged(priority.pixels, at, row);
        if (isTinted) blendRow(pixels, at, row, this.#tintedColours(item, line), line);
        else paintRow(pixels, at, row, colours, line);
      }
    }
  }

  #tintedColours({ tint, added }: VdpSpriteItem, line: number): Uint32Array {
    if (tint !== this.#tint || added !== this.#added) [this.#tint, this.#added, this.#tintedLines] = [tint, added, 0];
    const bit = 1 << (line >> 4);
    if (this.#tintedLines & bit) return this.#tinted;
    this.#tintedLines |= bit;
    const factors = sharesOf(reverseChannels(tint));
    const gains = sharesOf(reverseChannels(added));
    const first = line < PATTERN_COLOURS ? line : PALETTE_SIZE + line - PATTERN_COLOURS;
    for (let index = 1; index < 16; index++) {
      const colour = sharesOf(this.#vdp.palettes[first + index]);
      this.#tinted[line + index] = packShares(addShares(gains, multiplyShares(colour, factors)));
    }
    return this.#tinted;
  }
}

function blendRow(pixels: Uint32Array, at: number, row: number, colours: Uint32Array, line: number): void {
  for (; row !== 0; row <<= 4, at++) {
    if (row >>> 28 !== 0) pixels[at] = blendAlpha(pixels[at] | 0, colours[line | (row >>> 28)] | 0);
  }
}
