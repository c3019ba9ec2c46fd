/** What surrounds the panes: tabs, captions and key hints. All of it can be clicked. */
import type { Rectangle } from '../../../core/machine/picture.js';
import { PANEL } from '../../dialogs/dialog.js';
import { contains, type Grid, type Span, type Style } from '../../screen/grid.js';
import { truncate, widthOf } from '../../screen/text.js';
import { THEME } from '../../screen/theme.js';
import { endOf } from './row.js';
import { dim } from './surface.js';

export interface Button {
  readonly spans: readonly Span[];
  readonly press: () => void;
}

export interface Tab {
  readonly name: string;
  /** The key that goes to it. */
  readonly key: string | undefined;
  readonly press: () => void;
}

export interface Edges {
  readonly tabs: readonly Tab[];
  /** The index of the tab in front. */
  readonly shown: number;
  readonly hasFocus: boolean;
  readonly caption: string;
  readonly zoom: Button;
  readonly hints: readonly Button[];
}

const LONGEST_TAB = 20;
/** The corner and a stroke of the border, at each end of an edge. */
const MARGIN = 2;
const ZOOM_WIDTH = 4;

export class Chrome {
  readonly grid: Grid;
  readonly #buttons: { box: Rectangle; press: () => void }[] = [];

  constructor(grid: Grid) {
    this.grid = grid;
  }

  /** What a click on a cell does, if anything. */
  pressAt(x: number, y: number): (() => void) | undefined {
    return this.#buttons.find(({ box }) => contains(box, x, y))?.press;
  }

  /** Draws those that fit before `limit`, and returns the column after them. */
  drawButtons(x: number, y: number, limit: number, buttons: readonly Button[], style: Style = PANEL): number {
    let column = x;
    for (const { spans, press } of buttons) {
      const width = widthOfSpans(spans);
      if (column + width > limit) continue;
      this.#buttons.push({ box: { x: column, y, width, height: 1 }, press });
      column = this.grid.writeSpans(column, y, spans, style, limit);
    }
    return column;
  }

  /** Tabs that do not fit are behind an arrow at either end. A caption that does not fit goes to the lower edge. */
  drawEdges(box: Rectangle, { tabs, shown, hasFocus, caption, zoom, hints }: Edges): void {
    const limit = box.x + box.width - 1 - ZOOM_WIDTH;
    const buttons = tabs.map((tab, index) => tabButton(tab, index === shown, hasFocus));
    const [first, end] = windowOn(buttons, shown, limit - box.x - 1);
    const arrow = (text: string, tab: Tab | undefined): Button[] =>
      tab ? [{ spans: [{ text, colour: THEME.key }], press: tab.press }] : [];
    const strip = [...arrow('‹', tabs[first - 1]), ...buttons.slice(first, end), ...arrow('›', tabs[end])];
    const column = this.drawButtons(box.x + 1, box.y, limit, strip);
    this.drawButtons(limit, box.y, limit + ZOOM_WIDTH, [zoom]);

    const [bottom, right] = [box.y + box.height - 1, box.x + box.width - 1];
    const [above, below] = [limit - column - 2 * MARGIN, box.width >> 1];
    const isAbove = widthOf(caption) <= above || above >= below;
    const text = caption && ` ${endOf(caption, isAbove ? above : below)} `;
    const start = (isAbove ? limit : right) - 1 - widthOf(text);
    this.grid.write(start, isAbove ? box.y : bottom, text, PANEL, right);
    this.drawButtons(box.x + 1, bottom, isAbove ? right : start + 1, hints);
  }
}

function tabButton({ name, key, press }: Tab, isShown: boolean, hasFocus: boolean): Button {
  const [prefix, label] = [key === undefined ? ' ' : ` ${key} `, `${truncate(name, LONGEST_TAB)} `];
  if (isShown && hasFocus) {
    return { spans: [{ text: prefix + label, colour: THEME.onAccent, background: THEME.accent, bold: true }], press };
  }
  const named = isShown ? { text: label, colour: THEME.accent, bold: true } : dim(label);
  return { spans: [{ text: prefix, colour: THEME.key }, named], press };
}

/** The first and the end of the page of buttons that holds one of them. Pages keep tabs still under the mouse. */
function windowOn(buttons: readonly Button[], wanted: number, room: number): [number, number] {
  let [first, used] = [0, 0];
  for (const [index, { spans }] of buttons.entries()) {
    const width = widthOfSpans(spans);
    if (used + width > room - 2 && index > first) {
      if (index > wanted) return [first, index];
      [first, used] = [index, 0];
    }
    used += width;
  }
  return [first, buttons.length];
}

export function widthOfSpans(spans: readonly Span[]): number {
  return spans.reduce((sum, { text }) => sum + widthOf(text), 0);
}
