/**
 * Sixel graphics. An image goes in bands of six rows, and each band colour by colour, as runs of six-bit columns.
 * The terminal does not scale, so the encoder does as it goes: a wider pixel is only a longer run.
 */
import type { Bitmap } from '../../core/machine/picture.js';
import { ByteWriter } from '../screen/byte-writer.js';

const REGISTERS = 256;
const EMPTY_COLUMN = 0x3f;
/** The bits of a colour that tell it from others, ever fewer until the picture fits the registers. */
const PRECISIONS = [0xffffff, 0xf8f8f8, 0xf0f0f0, 0xe0f0e0, 0xe0e0e0, 0xc0e0e0];

export class SixelEncoder {
  readonly #out = new ByteWriter();
  #indices = new Uint8Array(0);
  /** For the current band: a row of columns for each register. */
  #columns = new Uint8Array(0);

  /** Draws at the cursor, `width` by `height` pixels large. */
  encode(bitmap: Bitmap, width: number, height: number): Uint8Array {
    if (this.#indices.length !== bitmap.pixels.length) this.#indices = new Uint8Array(bitmap.pixels.length);
    if (this.#columns.length !== REGISTERS * bitmap.width) this.#columns = new Uint8Array(REGISTERS * bitmap.width);
    let palette: number[] | undefined;
    for (let attempt = 0; !palette; attempt++) palette = this.#index(bitmap.pixels, PRECISIONS[attempt]);

    const out = this.#out;
    out.reserve(64 + REGISTERS * 20);
    out.ascii(`\x1bP0;1q"1;1;${width};${height}`);
    palette.forEach((colour, register) => {
      const percentages = [0, 8, 16].map((shift) => Math.round(((colour >> shift) & 0xff) / 2.55));
      out.ascii(`#${register};2;${percentages.join(';')}`);
    });
    const edges = Int32Array.from({ length: bitmap.width + 1 }, (_, x) => Math.round((x * width) / bitmap.width));
    for (let top = 0; top < height; top += 6) {
      for (const register of this.#gatherBand(bitmap, top, height)) this.#writeColumns(register, edges);
      // After the last band, a new line could scroll the screen.
      out.ascii(top + 6 < height ? '-' : '\x1b\\');
    }
    return out.take();
  }

  /** Fills the indices and returns their palette, or nothing if there are too many colours. */
  #index(pixels: Uint32Array, precision: number): number[] | undefined {
    const registers = new Map<number, number>();
    const palette: number[] = [];
    let lastKey = -1;
    let register = 0;
    for (let at = 0; at < pixels.length; at++) {
      const key = pixels[at] & precision;
      if (key !== lastKey) {
        register = registers.get(key) ?? palette.length;
        if (register === REGISTERS) return undefined;
        if (register === palette.length) registers.set(key, palette.push(pixels[at]) - 1);
        lastKey = key;
      }
      this.#indices[at] = register;
    }
    return palette;
  }

  /** Returns the registers that the band uses. */
  #gatherBand(bitmap: Bitmap, top: number, height: number): number[] {
    const { width } = bitmap;
    const columns = this.#columns;
    const indices = this.#indices;
    const isUsed = new Uint8Array(REGISTERS);
    const used: number[] = [];
    const sourceRow = (row: number): number => Math.floor(((top + row + 0.5) * bitmap.height) / height);
    const rows = Math.min(6, height - top);
    for (let row = 0, bits = 0; row < rows; row++) {
      bits |= 1 << row;
      if (row + 1 < rows && sourceRow(row + 1) === sourceRow(row)) continue;
      const start = sourceRow(row) * width;
      for (let x = 0; x < width; x++) {
        const register = indices[start + x];
        columns[register * width + x] |= bits;
        if (!isUsed[register]) used.push(register);
        isUsed[register] = 1;
      }
      bits = 0;
    }
    return used;
  }

  /** Writes one colour of the band, and clears its columns for the next. `edges` are where source pixels begin. */
  #writeColumns(register: number, edges: Int32Array): void {
    const out = this.#out;
    const width = edges.length - 1;
    const columns = this.#columns.subarray(register * width, (register + 1) * width);
    out.reserve(16 + 6 * width);
    out.ascii('#');
    out.decimal(register);
    for (let start = 0, end = 1; start < width; start = end++) {
      const bits = columns[start];
      while (end < width && columns[end] === bits) end++;
      if (bits === 0 && end === width) break;
      let count = edges[end] - edges[start];
      if (count > 3) {
        out.ascii('!');
        out.decimal(count);
        count = 1;
      }
      for (; count > 0; count--) out.byte(EMPTY_COLUMN + bits);
    }
    out.ascii('$');
    columns.fill(0);
  }
}
