/**
 * Turns a grid into the bytes that bring a terminal from the grid it last got to this one.
 *
 * Colour changes are most of the bytes. So the encoder paints the changed cells in the order of their colours, tracks
 * the terminal's two current ones, and draws each pair of pixels with whichever of space, full block, upper half and
 * lower half needs the fewest changes.
 */
import { ByteWriter } from './byte-writer.js';
import { DEFAULT_COLOUR, INDEXED, type Colour } from './colour.js';
import { BOLD, CODE_POINT, Grid, INVERSE, PIXELS, SPACE, UNDERLINE, WIDE_TAIL } from './grid.js';
import { MOST_RUNS, RunOrder } from './run-order.js';

const UPPER_HALF = 0x2580;
const LOWER_HALF = 0x2584;
const FULL_BLOCK = 0x2588;
const UNKNOWN = -1;
const MOST_BYTES_A_RUN = 100;
/** Runs are reordered only within a band, so a terminal that shows half a frame has no more than a seam in it. */
const BAND_ROWS = 8;
const SEMICOLON = 0x3b;

export class Encoder {
  /** The terminal can repeat any character (REP). */
  canRepeat = false;

  readonly #out = new ByteWriter();
  readonly #runs = new RunOrder();
  #shown = new Grid(0, 0);
  #foreground: Colour = UNKNOWN;
  #background: Colour = UNKNOWN;
  #attributes = UNKNOWN;
  #column = UNKNOWN;
  #row = UNKNOWN;

  /** The next grid is sent whole. */
  forget(): void {
    this.#shown.glyphs.fill(UNKNOWN);
  }

  forgetCell(cell: number): void {
    this.#shown.glyphs[cell] = UNKNOWN;
  }

  /** Empty when nothing changed. Assumes nothing of the cursor or the colours, and leaves the colours reset. */
  encode(grid: Grid): Uint8Array {
    if (grid.width !== this.#shown.width || grid.height !== this.#shown.height) {
      this.#shown = new Grid(grid.width, grid.height);
      this.forget();
    }
    this.#row = this.#attributes = UNKNOWN;
    const paint = (cell: number, length: number): void => this.#paintRun(grid, cell, length);
    for (let row = 0; row < grid.height; row++) {
      if (row % BAND_ROWS === 0 || this.#runs.count + grid.width > MOST_RUNS) this.#runs.drain(paint);
      this.#gatherRuns(grid, row);
    }
    this.#runs.drain(paint);
    if (this.#out.length > 0) this.#out.ascii('\x1b[m');
    this.#shown.glyphs.set(grid.glyphs);
    this.#shown.foregrounds.set(grid.foregrounds);
    this.#shown.backgrounds.set(grid.backgrounds);
    return this.#out.take();
  }

  #gatherRuns(grid: Grid, row: number): void {
    const end = (row + 1) * grid.width;
    for (let cell = row * grid.width; cell < end; cell++) {
      if (this.#isShown(grid, cell) || grid.glyphs[cell] === WIDE_TAIL) continue;
      const length = this.#lengthOfRun(grid, cell, end);
      this.#runs.add(cell, length, grid.foregrounds[cell], grid.backgrounds[cell]);
      cell += length - 1;
    }
  }

  #paintRun(grid: Grid, cell: number, length: number): void {
    this.#out.reserve(MOST_BYTES_A_RUN + 4 * length);
    this.#moveTo(cell % grid.width, (cell / grid.width) | 0);
    const character = grid.glyphs[cell] === PIXELS ? this.#preparePixels(grid, cell) : this.#prepareText(grid, cell);
    this.#print(character, length);
    this.#column += length;
    // Terminals disagree on the width of some characters, and on where the cursor is after the last column.
    const isOfSureWidth = character < 0x300 || (character >= 0x2500 && character <= 0x259f);
    if (!isOfSureWidth || this.#column >= grid.width) this.#row = UNKNOWN;
  }

  #isShown(grid: Grid, cell: number): boolean {
    const shown = this.#shown;
    return (
      grid.foregrounds[cell] === shown.foregrounds[cell] &&
      grid.backgrounds[cell] === shown.backgrounds[cell] &&
      grid.glyphs[cell] === shown.glyphs[cell]
    );
  }

  /** How many equal cells to print from here: up to the last changed one, across gaps too short to jump. */
  #lengthOfRun(grid: Grid, first: number, end: number): number {
    const { glyphs, foregrounds, backgrounds } = grid;
    let last = first;
    for (let cell = first + 1; cell < end && (this.canRepeat || cell - last <= 2); cell++) {
      if (foregrounds[cell] !== foregrounds[first] || backgrounds[cell] !== backgrounds[first]) break;
      if (glyphs[cell] !== glyphs[first]) break;
      if (!this.#isShown(grid, cell)) last = cell;
    }
    return last - first + 1;
  }

  #print(character: number, count: number): void {
    const out = this.#out;
    out.utf8(character);
    if (this.canRepeat && count > (character < 0x80 ? 5 : 2)) {
      out.ascii('\x1b[');
      out.decimal(count - 1);
      out.ascii('b');
    } else {
      for (let printed = 1; printed < count; printed++) out.utf8(character);
    }
  }

  #moveTo(column: number, row: number): void {
    if (row === this.#row && column === this.#column) return;
    const out = this.#out;
    out.ascii('\x1b[');
    if (row === this.#row) {
      const distance = Math.abs(column - this.#column);
      if (distance > 1) out.decimal(distance);
      out.ascii(column > this.#column ? 'C' : 'D');
    } else {
      out.decimal(row + 1);
      if (column > 0) {
        out.byte(SEMICOLON);
        out.decimal(column + 1);
      }
      out.ascii('H');
    }
    this.#row = row;
    this.#column = column;
  }

  /** Sets the colours for a pair of pixels, and returns the character that draws them. */
  #preparePixels(grid: Grid, cell: number): number {
    const upper = grid.foregrounds[cell];
    const lower = grid.backgrounds[cell];
    this.#setAttributes(0);
    const foreground = this.#foreground;
    const background = this.#background;
    if (upper === lower) {
      if (upper === background) return SPACE;
      if (upper === foreground) return FULL_BLOCK;
      this.#setColours(foreground, upper);
      return SPACE;
    }
    if (lower === foreground || upper === background) {
      this.#setColours(lower, upper);
      return LOWER_HALF;
    }
    this.#setColours(upper, lower);
    return UPPER_HALF;
  }

  #prepareText(grid: Grid, cell: number): number {
    const glyph = grid.glyphs[cell];
    this.#setAttributes(glyph & ~CODE_POINT);
    this.#setColours(glyph === SPACE ? this.#foreground : grid.foregrounds[cell], grid.backgrounds[cell]);
    return glyph & CODE_POINT;
  }

  #setAttributes(attributes: number): void {
    if (attributes === this.#attributes) return;
    const out = this.#out;
    out.ascii('\x1b[0');
    if (attributes & BOLD) out.ascii(';1');
    if (attributes & UNDERLINE) out.ascii(';4');
    if (attributes & INVERSE) out.ascii(';7');
    out.ascii('m');
    this.#attributes = attributes;
    this.#foreground = this.#background = DEFAULT_COLOUR;
  }

  #setColours(foreground: Colour, background: Colour): void {
    const changesForeground = foreground !== this.#foreground;
    const changesBackground = background !== this.#background;
    if (!changesForeground && !changesBackground) return;
    const out = this.#out;
    out.ascii('\x1b[');
    if (changesForeground) this.#writeColour(30, foreground);
    if (changesForeground && changesBackground) out.byte(SEMICOLON);
    if (changesBackground) this.#writeColour(40, background);
    out.ascii('m');
    this.#foreground = foreground;
    this.#background = background;
  }

  #writeColour(base: 30 | 40, colour: Colour): void {
    const out = this.#out;
    const index = colour - INDEXED;
    if (index < 0) {
      out.ascii(base === 30 ? '38;2' : '48;2');
      for (let shift = 0; shift < 24; shift += 8) {
        out.byte(SEMICOLON);
        out.decimal((colour >> shift) & 0xff);
      }
    } else if (colour === DEFAULT_COLOUR) {
      out.decimal(base + 9);
    } else if (index < 16) {
      out.decimal(index < 8 ? base + index : base + 52 + index);
    } else {
      out.ascii(base === 30 ? '38;5;' : '48;5;');
      out.decimal(index);
    }
  }
}
