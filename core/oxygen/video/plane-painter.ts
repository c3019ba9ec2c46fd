import { intersect, isEmpty } from '../../graphics/bitmap.js';
import type { Rectangle } from '../../machine/picture.js';
import type { Canvas } from './canvas.js';
import { clipRow, flagRow, lineStart, paintRow, patternRow, PRIORITY } from './patterns.js';
import { type PlaneLayer, type Planes, SCROLL_LINES, SCROLL_SET_SIZE, SCROLL_SETS, showSamePart } from './planes.js';
import type { Registers } from './registers.js';
import type { Vdp } from './vdp.js';

const WINDOW_TABLE_WIDTH = 64;
const WORD_MASK = 0x7fff;

export class PlanePainter {
  readonly #vdp: Vdp;
  readonly #registers: Registers;
  /** The scroll sets, and after them one that is all zero. */
  readonly #scroll = new Int16Array((SCROLL_SETS + 1) * SCROLL_SET_SIZE);
  #painted: { readonly layer: PlaneLayer; readonly area: Rectangle }[] = [];

  constructor(vdp: Vdp, registers: Registers) {
    this.#vdp = vdp;
    this.#registers = registers;
  }

  begin(planes: Planes): void {
    planes.resolveScroll(this.#vdp, this.#scroll);
    this.#painted = [];
  }

  paint(canvas: Canvas, layer: PlaneLayer): void {
    const area = this.#areaOf(canvas, layer);
    if (!isEmpty(area)) this.#paintArea(canvas, layer, area);
  }

  /** The original cuts a plane out once for both of its layers, so the viewport of the first one holds for both. */
  #areaOf(canvas: Canvas, layer: PlaneLayer): Rectangle {
    const earlier = this.#painted.find((other) => showSamePart(other.layer, layer));
    if (earlier) return earlier.area;
    const area = intersect(layer, canvas.viewport);
    this.#painted.push({ layer, area });
    return area;
  }

  #paintArea(canvas: Canvas, layer: PlaneLayer, area: Rectangle): void {
    const registers = this.#registers;
    const { words, patternRows } = this.#vdp;
    const { colours, priority } = canvas;
    const { pixels, width } = canvas.bitmap;
    const scroll = this.#scroll;

    const isWindow = layer.plane === 'W';
    const set = isWindow ? SCROLL_SETS : Math.min(layer.scrollSet, SCROLL_SETS);
    const lines = set * SCROLL_SET_SIZE;
    const columns = lines + SCROLL_LINES;
    const scrollsColumns = registers.scrollsColumns && !isWindow;
    const { columnBias } = registers;
    const repeats = (canvas.settings.noRepeat & (1 << set)) === 0;
    const table = registers[`table${layer.plane}`] >> 1;
    const tableWidth = isWindow ? WINDOW_TABLE_WIDTH : registers.playfieldWidth;
    const maskX = registers.playfieldWidth * 8 - 1;
    const maskY = registers.playfieldHeight * 8 - 1;
    const wanted = layer.hasPriority ? PRIORITY : 0;

    let scannedRow = -1;
    let rowIsWanted = true;
    for (let y = area.y; y < area.y + area.height; y++) {
      let planeY = (y + scroll[columns]) & maskY;
      let tableRow = table + (planeY >> 3) * tableWidth;
      if (!scrollsColumns && tableRow !== scannedRow) {
        scannedRow = tableRow;
        rowIsWanted = hasEntry(words, tableRow, registers.playfieldWidth, wanted);
      }
      if (!rowIsWanted) continue;

      let left = area.x;
      let right = left + area.width;
      let planeX = left + (isWindow ? registers.windowScroll : scroll[lines + (y & 0xff)]);
      if (!repeats && planeX > 0x800) {
        left += 0x1000 - planeX;
        planeX = 0;
      } else if (!repeats) {
        right = Math.min(right, left + maskX + 1 - planeX);
      }
      if (left >= right) continue;

      const palette = canvas.paletteStart(y);
      const lineAt = y * width;
      const shift = planeX - left;
      for (let x = left - (planeX & 7); x < right; x += 8) {
        if (scrollsColumns) {
          planeY = (y + scroll[columns + (((Math.max(x, left) - columnBias) >> 4) & 31)]) & maskY;
          tableRow = table + (planeY >> 3) * tableWidth;
        }
        const entry = words[(tableRow + (((x + shift) & maskX) >> 3)) & WORD_MASK];
        if ((entry & PRIORITY) !== wanted) continue;
        const whole = patternRow(patternRows, entry, planeY & 7);
        if (whole === 0) continue;
        const row = clipRow(whole, x, left, right);
        paintRow(pixels, lineAt + x, row, colours, palette | lineStart(entry));
        if (wanted === 0) continue;
        flagRow(priority.pixels, lineAt + x, row);
        priority.rows[y] = 1;
      }
    }
  }
}

/** Whether a row of a name table has any entry of the wanted priority. */
function hasEntry(words: Uint16Array, start: number, count: number, wanted: number): boolean {
  for (let at = start; at < start + count; at++) {
    if ((words[at & WORD_MASK] & PRIORITY) === wanted) return true;
  }
  return false;
}
