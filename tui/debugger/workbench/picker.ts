import { InputError } from '../../../core/machine/errors.js';
import type { Rectangle } from '../../../core/machine/picture.js';
import { paintDialogFrame, PANEL } from '../../dialogs/dialog.js';
import type { KeyEvent, MouseEvent } from '../../input/events.js';
import { contains, intersection, type Grid } from '../../screen/grid.js';
import { THEME } from '../../screen/theme.js';
import type { Widgets } from '../../screen/widgets.js';
import { LineEditor } from './line-editor.js';
import type { Overlay } from './pane.js';
import { drawRow } from './row.js';
import { Scroller } from './scroller.js';
import { copyCells, Surface, withMatches } from './surface.js';

export interface PickerItem {
  readonly label: string;
  readonly detail?: string;
  choose(): void;
}

export interface PickerOptions {
  readonly title: string;
  /** What to offer for the text so far. The message of an `InputError` is shown in place of a list. */
  items(text: string): readonly PickerItem[];
}

const SIZE = { width: 110, height: 22 };

/** A list that narrows as the user types. */
export class Picker implements Overlay {
  readonly #options: PickerOptions;
  readonly #editor = new LineEditor();
  readonly #scroller = new Scroller();
  #listed: { text: string; items: readonly PickerItem[]; problem: string } | undefined;
  #rows: Rectangle = { x: 0, y: 0, width: 0, height: 0 };

  constructor(options: PickerOptions) {
    this.#options = options;
  }

  draw(grid: Grid, area: Rectangle, _near: Rectangle, widgets: Widgets): void {
    const { items, problem, text } = this.#list();
    const inside = paintDialogFrame(grid, area, widgets, {
      title: this.#options.title,
      hint: `${items.length} found · type to narrow · Enter picks · Esc closes`,
      width: Math.min(SIZE.width, area.width - 8),
      height: Math.min(SIZE.height, area.height - 4),
    });
    const start = grid.write(inside.x, inside.y, '> ', { ...PANEL, colour: THEME.accent });
    this.#editor.draw(grid, start, inside.y, inside.x + inside.width, { ...PANEL, colour: THEME.bright });

    const rows = (this.#rows = intersection({ ...inside, y: inside.y + 1, height: inside.height - 1 }, grid.area));
    const surface = new Surface(rows.width, rows.height);
    surface.hasFocus = true;
    surface.clear();
    const scroller = this.#scroller;
    scroller.resize(items.length, rows.height);
    scroller.visible.forEach((index, y) => {
      const { label, detail } = items[index];
      drawRow(surface, y, withMatches([{ text: ` ${label}` }], text.trim()), detail, index === scroller.cursor);
    });
    scroller.drawBar(surface);
    if (items.length === 0) surface.explain(problem);
    copyCells(surface.grid, surface.grid.area, grid, rows.x, rows.y);
  }

  key(event: KeyEvent): 'close' | void {
    const { cursor, height } = this.#scroller;
    const step = { up: -1, down: 1, tab: 1, 'shift+tab': -1, pageup: -height, pagedown: height }[event.name];
    if (event.name === 'escape') return 'close';
    if (event.name === 'enter') return this.#choose();
    if (!step) return void this.#editor.key(event);
    const isCurrent = this.#listed?.text === this.#editor.text;
    this.#list();
    this.#scroller.moveTo((isCurrent ? cursor : 0) + step);
  }

  paste(text: string): void {
    this.#editor.insert(text.trim());
  }

  mouse({ action, x, y }: MouseEvent): 'close' | void {
    if (action === 'wheel-up' || action === 'wheel-down') this.#scroller.scroll(action === 'wheel-up' ? -3 : 3);
    if (action !== 'down') return;
    if (!contains(this.#rows, x, y)) return 'close';
    const index = this.#scroller.top + y - this.#rows.y;
    if (index >= this.#scroller.count) return;
    this.#scroller.moveTo(index);
    return this.#choose();
  }

  #choose(): 'close' | void {
    const item = this.#list().items.at(this.#scroller.cursor);
    if (!item) return;
    item.choose();
    return 'close';
  }

  /** Looked up only when it is needed, so that fast typing costs one search and not one a key. */
  #list(): { text: string; items: readonly PickerItem[]; problem: string } {
    const { text } = this.#editor;
    if (this.#listed?.text === text) return this.#listed;
    try {
      this.#listed = { text, items: this.#options.items(text.trim()), problem: 'Nothing fits.' };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#listed = { text, items: [], problem: error.message };
    }
    this.#scroller.cursor = 0;
    this.#scroller.resize(this.#listed.items.length);
    return this.#listed;
  }
}

/** The items whose labels hold every word of the text, the closest first. */
export function matching<Item extends { readonly label: string }>(items: readonly Item[], text: string): Item[] {
  const wanted = text.toLowerCase();
  if (wanted === '') return [...items];
  const words = wanted.split(/\s+/);
  const ranked = items.flatMap((item) => {
    const label = item.label.toLowerCase();
    if (!words.every((word) => label.includes(word))) return [];
    const beginsPart = label.startsWith(wanted) || label.includes(`/${wanted}`) || label.includes(`.${wanted}`);
    return { item, rank: label.length + (beginsPart ? 0 : 1000) };
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ item }) => item);
}
