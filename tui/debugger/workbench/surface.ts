import type { Rectangle } from '../../../core/machine/picture.js';
import { PANEL } from '../../dialogs/dialog.js';
import { indexed, type Colour } from '../../screen/colour.js';
import { Grid, SPACE, type Span, type Style } from '../../screen/grid.js';
import { wrap } from '../../screen/text.js';
import { THEME } from '../../screen/theme.js';

export const SELECTED = indexed(24);
const CURSOR_ROW = { focused: SELECTED, unfocused: indexed(237) };
const MATCH: Style = { colour: THEME.onAccent, background: THEME.warning };

/** The inside of one panel. It is a grid of its own, so nothing that a pane draws can spill over. */
export class Surface {
  readonly grid: Grid;
  readonly width: number;
  readonly height: number;
  hasFocus = false;

  constructor(width: number, height: number) {
    this.grid = new Grid(width, height);
    this.width = width;
    this.height = height;
  }

  get cursorColour(): Colour {
    return this.hasFocus ? CURSOR_ROW.focused : CURSOR_ROW.unfocused;
  }

  clear(): void {
    this.grid.glyphs.fill(SPACE);
    this.grid.foregrounds.fill(THEME.text);
    this.grid.backgrounds.fill(THEME.panel);
  }

  /** `x` may be negative, for text that is scrolled sideways. Returns the column after the text. */
  write(x: number, y: number, spans: readonly Span[], background: Colour = THEME.panel, limit = this.width): number {
    return this.grid.writeSpans(x, y, spans, { ...PANEL, background }, limit);
  }

  fillRow(y: number, background: Colour): void {
    this.grid.fill({ x: 0, y, width: this.width, height: 1 }, background);
  }

  /** Says why there is nothing to show, and what to do about it. */
  explain(text: string, top = 0): void {
    wrap(text, this.width - 2).forEach((line, row) => this.write(1, top + row, [{ text: line, colour: THEME.dim }]));
  }
}

/** Both boxes must lie inside their grids. */
export function copyCells(from: Grid, box: Rectangle, to: Grid, x = box.x, y = box.y): void {
  for (let row = 0; row < box.height; row++) {
    const start = (box.y + row) * from.width + box.x;
    const target = (y + row) * to.width + x;
    to.glyphs.set(from.glyphs.subarray(start, start + box.width), target);
    to.foregrounds.set(from.foregrounds.subarray(start, start + box.width), target);
    to.backgrounds.set(from.backgrounds.subarray(start, start + box.width), target);
  }
}

export function dim(text: string): Span {
  return { text, colour: THEME.dim };
}

/** Finds a text as it is, whatever its case. */
export function patternFor(text: string, flags = ''): RegExp {
  return new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), `i${flags}`);
}

/** The same spans, with each place where they spell `wanted` marked. */
export function withMatches(spans: readonly Span[], wanted: string): readonly Span[] {
  if (wanted === '') return spans;
  const whole = spans.map(({ text }) => text).join('');
  const isMarked = new Uint8Array(whole.length);
  for (const { index, 0: found } of whole.matchAll(patternFor(wanted, 'g')))
    isMarked.fill(1, index, index + found.length);

  const pieces: Span[] = [];
  let start = 0;
  for (const span of spans) {
    const end = start + span.text.length;
    for (let next = start + 1; next <= end; next++) {
      if (next < end && isMarked[next] === isMarked[start]) continue;
      pieces.push({ ...span, ...(isMarked[start] ? MATCH : {}), text: whole.slice(start, next) });
      start = next;
    }
  }
  return pieces;
}
