import type { Rectangle } from '../../core/machine/picture.js';
import type { KeyEvent, MouseEvent } from '../input/events.js';
import { clamp, contains, type Grid } from '../screen/grid.js';
import { fitted, widthOf } from '../screen/text.js';
import { THEME } from '../screen/theme.js';
import type { Widgets } from '../screen/widgets.js';
import { paintDialogFrame, PANEL, type Dialog } from './dialog.js';

export interface MenuItem {
  readonly label: string;
  readonly detail?: string;
  /** A character that chooses it at once. */
  readonly shortcut?: string;
  /** Runs on Enter, and the menu closes. */
  choose?(): void;
  /** Runs on left, right and Enter, and the menu stays. */
  adjust?(step: 1 | -1): void;
}

export interface MenuOptions {
  readonly title: string;
  readonly hint: string;
  /** Read again for each picture and key. */
  items(): readonly MenuItem[];
  readonly selected?: number;
}

export class Menu implements Dialog {
  readonly #options: MenuOptions;
  #selected: number;
  #first = 0;
  /** It never shrinks, so the box keeps still while values change. */
  #width = 0;
  #rows: Rectangle = { x: 0, y: 0, width: 0, height: 0 };

  constructor(options: MenuOptions) {
    this.#options = options;
    this.#selected = options.selected ?? 0;
  }

  get selected(): number {
    return this.#selected;
  }

  draw(grid: Grid, area: Rectangle, widgets: Widgets): void {
    const items = this.#options.items();
    const labelWidth = Math.max(...items.map(({ label }) => widthOf(label)));
    const detailWidth = Math.max(...items.map(({ detail = '' }) => widthOf(detail)));
    this.#width = Math.max(this.#width, labelWidth + detailWidth + 6, widthOf(this.#options.title) + 2);
    const size = { width: this.#width, height: items.length };
    const rows = (this.#rows = paintDialogFrame(grid, area, widgets, { ...this.#options, ...size }));
    this.#first = clamp(this.#first, this.#selected - rows.height + 1, this.#selected);

    for (let row = 0; row < rows.height && this.#first + row < items.length; row++) {
      const { label, detail = '' } = items[this.#first + row];
      const isSelected = this.#first + row === this.#selected;
      const spans = [
        { text: `${isSelected ? '▸' : ' '} ${fitted(label, labelWidth)}   ` },
        { text: fitted(detail, rows.width), ...(isSelected ? {} : { colour: THEME.key }) },
      ];
      const style = isSelected ? { colour: THEME.onAccent, background: THEME.accent } : PANEL;
      grid.writeSpans(rows.x, rows.y + row, spans, style, rows.x + rows.width);
    }
    if (this.#first + rows.height < items.length) grid.write(rows.x + rows.width, rows.y + rows.height - 1, '↓', PANEL);
  }

  key({ name, text, phase }: KeyEvent): 'close' | void {
    const items = this.#options.items();
    const move = { up: -1, down: 1, tab: 1, 'shift+tab': -1 }[name];
    const shortcut = items.findIndex((item) => text !== undefined && item.shortcut === text);
    if (move) this.#selected = (this.#selected + move + items.length) % items.length;
    else if (name === 'home' || name === 'pageup') this.#selected = 0;
    else if (name === 'end' || name === 'pagedown') this.#selected = items.length - 1;
    else if (name === 'left' || name === 'right') items[this.#selected].adjust?.(name === 'left' ? -1 : 1);
    else if (phase === 'repeat') return;
    else if (shortcut >= 0) return activate(items[shortcut]);
    else if (name === 'enter' || name === 'space') return activate(items[this.#selected]);
    else if (name === 'escape' || name === 'backspace' || name === 'q') return 'close';
  }

  mouse({ action, x, y }: MouseEvent): 'close' | void {
    const items = this.#options.items();
    if (action === 'wheel-up' || action === 'wheel-down') {
      this.#selected = clamp(this.#selected + (action === 'wheel-up' ? -1 : 1), 0, items.length - 1);
    } else if (contains(this.#rows, x, y)) {
      this.#selected = Math.min(items.length - 1, this.#first + y - this.#rows.y);
      if (action === 'down') return activate(items[this.#selected]);
    }
  }
}

function activate(item: MenuItem): 'close' | void {
  if (!item.choose) return item.adjust?.(1);
  item.choose();
  return 'close';
}
