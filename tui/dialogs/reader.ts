/** A dialog of text to read, in as many columns as the window has room for, which scrolls when it must. */
import type { Rectangle } from '../../core/machine/picture.js';
import type { KeyEvent, MouseEvent } from '../input/events.js';
import { clamp, type Grid, type Span } from '../screen/grid.js';
import { widthOf, wrap } from '../screen/text.js';
import type { Widgets } from '../screen/widgets.js';
import { paintDialogFrame, PANEL, type Dialog } from './dialog.js';

export type Line = readonly Span[];

export interface ReaderOptions {
  readonly title: string;
  readonly columnWidth: number;
  /** Paragraphs above the columns and across all of them, so that a command in one can be copied whole. */
  readonly lead?: readonly string[];
  /** For a column of a width. No section is split between columns. */
  sections(width: number): readonly (readonly Line[])[];
}

const GUTTER = 3;

export class Reader implements Dialog {
  readonly #options: ReaderOptions;
  #top = 0;
  #page = 1;

  constructor(options: ReaderOptions) {
    this.#options = options;
  }

  draw(grid: Grid, area: Rectangle, widgets: Widgets): void {
    const width = clamp(this.#options.columnWidth, 1, area.width - 4);
    const mostColumns = Math.max(1, Math.floor((area.width - 4 + GUTTER) / (width + GUTTER)));
    const { lead: paragraphs = [] } = this.#options;
    const leadRows = paragraphs.length && paragraphs.length + 1;
    const columns = arrange(this.#options.sections(width), mostColumns, area.height - 2 - leadRows);
    const columnsWidth = columns.length * (width + GUTTER) - GUTTER;
    const fullWidth = Math.max(columnsWidth, Math.min(area.width - 4, Math.max(0, ...paragraphs.map(widthOf))));
    const lead = leadRows ? [...paragraphs.flatMap((paragraph) => wrap(paragraph, fullWidth)), ''] : [];
    const height = lead.length + Math.max(...columns.map((column) => column.length));
    const hidden = Math.max(0, height - (area.height - 2));
    this.#top = clamp(this.#top, 0, hidden);

    const inside = paintDialogFrame(grid, area, widgets, {
      title: this.#options.title,
      hint: hidden > 0 ? `${this.#top < hidden ? '↓ or Space for more' : '↑ scrolls back'} · Esc closes` : 'Esc closes',
      width: fullWidth,
      height,
    });
    this.#page = Math.max(1, inside.height - 1);
    const paint = (lines: readonly Line[], x: number, room: number): void => {
      const shown = lines.slice(this.#top, this.#top + Math.max(0, inside.height));
      shown.forEach((line, row) => grid.writeSpans(x, inside.y + row, line, PANEL, x + room));
    };
    paint(
      lead.map((text) => [{ text }]),
      inside.x,
      fullWidth,
    );
    columns.forEach((column, index) =>
      paint([...lead.map(() => []), ...column], inside.x + index * (width + GUTTER), width),
    );
  }

  key({ name, phase }: KeyEvent): 'close' | void {
    const page = this.#page;
    const step = { up: -1, down: 1, pageup: -page, pagedown: page, space: page, home: -1e6, end: 1e6 }[name];
    if (step) this.#top += step;
    else if (phase === 'press') return 'close';
  }

  mouse({ action }: MouseEvent): 'close' | void {
    if (action === 'down') return 'close';
    if (action === 'wheel-up' || action === 'wheel-down') this.#top += action === 'wheel-up' ? -3 : 3;
  }
}

/** Shows plain text, such as errors, as it is laid out. */
export function textReader(title: string, text: string): Reader {
  const lines = text.split('\n');
  return new Reader({
    title,
    columnWidth: lines.reduce((widest, line) => Math.max(widest, widthOf(line)), widthOf(title) + 2),
    sections: (width) => [lines.flatMap((line) => wrap(line, width)).map((line) => [{ text: line }])],
  });
}

/** The shortest columns that hold the sections in order, using no more columns than the height calls for. */
function arrange(sections: readonly (readonly Line[])[], mostColumns: number, room: number): Line[][] {
  const total = sections.reduce((sum, section) => sum + section.length + 1, 0);
  const pack = (height: number): Line[][] => {
    const columns: Line[][] = [];
    for (const section of sections) {
      const last = columns.at(-1);
      if (last && last.length + 1 + section.length <= height) last.push([], ...section);
      else columns.push([...section]);
    }
    return columns;
  };
  const count = Math.min(mostColumns, pack(room).length);
  let height = Math.floor(total / count);
  while (pack(height).length > count) height++;
  return pack(height);
}
