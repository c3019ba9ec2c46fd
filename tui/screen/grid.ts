/**
 * What a terminal should show. The picture, text and widgets are all drawn into one grid, and the encoder sends what
 * changed. Text enters only through `write`, so nothing that a game or user supplies can act as a terminal code.
 */
import type { Rectangle } from '../../core/machine/picture.js';
import { DEFAULT_COLOUR, type Colour } from './colour.js';
import { cellsOfCharacter, printable } from './text.js';

/*
 * A glyph is a code point with attributes, or one of two markers.
 *
 *   bit 27 inverse | 26 underline | 24 bold | 0 to 20 code point
 */
/** Two pixels: the foreground colour is the upper one and the background the lower. */
export const PIXELS = 0;
/** The right half of a wide character. */
export const WIDE_TAIL = 1;
export const SPACE = 0x20;
export const CODE_POINT = 0x1f_ffff;
export const BOLD = 1 << 24;
export const UNDERLINE = 1 << 26;
export const INVERSE = 1 << 27;

export interface Style {
  readonly colour?: Colour;
  readonly background?: Colour;
  readonly bold?: boolean;
  readonly underline?: boolean;
  readonly inverse?: boolean;
}

export interface Span extends Style {
  readonly text: string;
}

export class Grid {
  readonly width: number;
  readonly height: number;
  readonly glyphs: Int32Array;
  readonly foregrounds: Int32Array;
  readonly backgrounds: Int32Array;

  constructor(width: number, height: number) {
    this.width = width;
    this.height = height;
    this.glyphs = new Int32Array(width * height);
    this.foregrounds = new Int32Array(width * height);
    this.backgrounds = new Int32Array(width * height);
    this.clear();
  }

  get area(): Rectangle {
    return { x: 0, y: 0, width: this.width, height: this.height };
  }

  clear(): void {
    this.glyphs.fill(SPACE);
    this.foregrounds.fill(DEFAULT_COLOUR);
    this.backgrounds.fill(DEFAULT_COLOUR);
  }

  fill(box: Rectangle, background: Colour = DEFAULT_COLOUR): void {
    const { x, y, width, height } = intersection(box, this.area);
    for (let row = y; row < y + height; row++) {
      for (let column = x; column < x + width; column++) this.put(column, row, SPACE, DEFAULT_COLOUR, background);
    }
  }

  /** Writes one line, cut before column `limit`. Returns the column after it. */
  write(x: number, y: number, text: string, style: Style = {}, limit = this.width): number {
    const { colour = DEFAULT_COLOUR, background = DEFAULT_COLOUR } = style;
    const attributes = (style.bold ? BOLD : 0) | (style.underline ? UNDERLINE : 0) | (style.inverse ? INVERSE : 0);
    const end = Math.min(limit, this.width);
    let column = x;
    for (const character of printable(text)) {
      const codePoint = character.codePointAt(0)!;
      const cells = cellsOfCharacter(codePoint);
      if (column + cells > end) break;
      if (cells > 0 && column >= 0) this.put(column, y, codePoint | attributes, colour, background);
      if (cells === 2 && column >= 0) this.put(column + 1, y, WIDE_TAIL, colour, background);
      column += cells;
    }
    return column;
  }

  /** Each span's style goes over `base`. */
  writeSpans(x: number, y: number, spans: readonly Span[], base: Style = {}, limit = this.width): number {
    return spans.reduce((column, span) => this.write(column, y, span.text, { ...base, ...span }, limit), x);
  }

  /** Sets one cell, and blanks the other half of a wide character that it cuts. */
  put(x: number, y: number, glyph: number, foreground: Colour, background: Colour): void {
    if (x < 0 || y < 0 || x >= this.width || y >= this.height) return;
    const { glyphs } = this;
    const cell = y * this.width + x;
    if (glyphs[cell] === WIDE_TAIL && glyph !== WIDE_TAIL) glyphs[cell - 1] = SPACE;
    if (glyphs[cell + 1] === WIDE_TAIL) glyphs[cell + 1] = SPACE;
    glyphs[cell] = glyph;
    this.foregrounds[cell] = foreground;
    this.backgrounds[cell] = background;
  }
}

export function intersection(a: Rectangle, b: Rectangle): Rectangle {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  return {
    x,
    y,
    width: Math.max(0, Math.min(a.x + a.width, b.x + b.width) - x),
    height: Math.max(0, Math.min(a.y + a.height, b.y + b.height) - y),
  };
}

export function contains(box: Rectangle, x: number, y: number): boolean {
  return x >= box.x && y >= box.y && x < box.x + box.width && y < box.y + box.height;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}
