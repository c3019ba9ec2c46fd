import type { Span } from '../../screen/grid.js';
import { truncate, widthOf } from '../../screen/text.js';
import { widthOfSpans } from './chrome.js';
import type { Handlers } from './pane.js';
import { drawRow, type Row } from './row.js';
import { Scroller, SIDEWAYS_STEP } from './scroller.js';
import { dim, type Surface } from './surface.js';

interface Line {
  readonly row: Row;
  readonly path: string;
  readonly depth: number;
  readonly isOpen: boolean;
}

const INDENT = 2;
const LEAST_CUT_WIDTH = 16;
/** Deeper rows line up with those at this depth, or nothing of them would be in view. */
const MOST_INDENTS = 16;

/** Rows that open and close, with a cursor. Only the rows in view are drawn. */
export class TreeList {
  readonly handlers: Handlers;
  readonly #scroller = new Scroller();
  /** The rows that are not as they started, open or closed. */
  readonly #flipped = new Set<string>();
  readonly #activate: (row: Row) => boolean;
  readonly #moved: () => void;
  #roots: readonly Row[] = [];
  #lines: Line[] = [];
  #left = 0;

  /** `activate` returns false for a row that it has no use for. */
  constructor(activate: (row: Row) => boolean, moved: () => void = () => {}) {
    this.#activate = activate;
    this.#moved = moved;
    this.handlers = {
      ...this.#scroller.handlers({ after: moved }),
      'panel.right': () => this.#right(),
      'panel.left': () => this.#leftwards(),
      'panel.open': () => this.#open(),
      'panel.details': () => this.#flip() || this.#open(),
    };
  }

  get selected(): Row | undefined {
    return this.#line?.row;
  }

  get isEmpty(): boolean {
    return this.#lines.length === 0;
  }

  setRows(roots: readonly Row[]): void {
    const path = this.#line?.path;
    this.#roots = roots;
    this.#lines = [];
    this.#addLines(roots, '', 0);
    const scroller = this.#scroller;
    const index = this.#line?.path === path ? -1 : this.#lines.findIndex((line) => line.path === path);
    if (index >= 0) scroller.cursor = index;
    scroller.resize(this.#lines.length);
  }

  select(isWanted: (row: Row) => boolean): void {
    this.#scroller.moveTo(this.#lines.findIndex(({ row }) => isWanted(row)));
  }

  draw(surface: Surface): void {
    const scroller = this.#scroller;
    scroller.resize(this.#lines.length, surface.height);
    scroller.visible.forEach((index, y) => {
      const { row, depth, isOpen } = this.#lines[index];
      const marker = row.children ? (isOpen ? '▾' : '▸') : ' ';
      const spans = [...(row.gutter?.() ?? []), dim(`${' '.repeat(indentOf(depth))}${marker} `), ...row.spans()];
      const { detail } = row;
      const room = surface.width - 3 - widthOf(detail ?? '');
      const isCut = row.keepsDetail && this.#left === 0 && room >= LEAST_CUT_WIDTH;
      drawRow(surface, y, isCut ? cutSpans(spans, room) : spans, detail, index === scroller.cursor, this.#left);
    });
    scroller.drawBar(surface);
  }

  /** The first click selects a row, and the second uses it. Its marker opens it at once. */
  click(x: number, y: number): void {
    const index = this.#scroller.top + y;
    if (index >= this.#lines.length) return;
    const wasSelected = index === this.#scroller.cursor;
    this.#scroller.moveTo(index);
    this.#moved();
    const { row, depth } = this.#lines[index];
    const isOnMarker = x + this.#left < widthOfSpans(row.gutter?.() ?? []) + indentOf(depth) + 2;
    if (!(isOnMarker && this.#flip()) && wasSelected) this.#open();
  }

  scroll(rows: number): void {
    this.#scroller.scroll(rows);
    this.#moved();
  }

  get #line(): Line | undefined {
    return this.#lines.at(this.#scroller.cursor);
  }

  #addLines(rows: readonly Row[], parent: string, depth: number): void {
    for (const row of rows) {
      const path = depth === 0 ? row.id : `${parent}\n${row.id}`;
      const isOpen = this.#flipped.has(path) !== (row.startsOpen ?? false);
      this.#lines.push({ row, path, depth, isOpen });
      if (isOpen && row.children) this.#addLines(row.children(), path, depth + 1);
    }
  }

  #flip(): boolean {
    const line = this.#line;
    if (!line?.row.children) return false;
    if (!this.#flipped.delete(line.path)) this.#flipped.add(line.path);
    this.setRows(this.#roots);
    return true;
  }

  #open(): void {
    if (this.selected && !this.#activate(this.selected)) this.#flip();
  }

  #right(): void {
    if (this.#line?.isOpen || !this.#flip()) this.#left += SIDEWAYS_STEP;
  }

  #leftwards(): void {
    const line = this.#line;
    if (this.#left > 0) this.#left -= SIDEWAYS_STEP;
    else if (line?.isOpen && line.row.children) this.#flip();
    else if (line && line.depth > 0) {
      const above = this.#lines.slice(0, this.#scroller.cursor);
      this.#scroller.moveTo(above.findLastIndex(({ depth }) => depth < line.depth));
      this.#moved();
    }
  }
}

function cutSpans(spans: readonly Span[], width: number): Span[] {
  let room = width;
  return spans.map((span) => {
    const text = truncate(span.text, room);
    room -= widthOf(text);
    return { ...span, text };
  });
}

function indentOf(depth: number): number {
  return INDENT * Math.min(depth, MOST_INDENTS);
}
