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

const LONGEST_TAB = 20;
/** The corner and a stroke of the border, at each end of an edge. */
const MARGIN = 2;
const ZOOM_WIDTH = 4;
const LEAST_CAPTION_WIDTH = 8;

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

  drawLowerEdge(box: Rectangle, hints: readonly Button[]): void {
    this.drawButtons(box.x + 1, box.y + box.height - 1, box.x + box.width - 1, hints);
  }

  /** Tabs that do not fit are behind an arrow at either end. */
  drawUpperEdge(
    box: Rectangle,
    edge: { tabs: readonly Tab[]; shown: number; hasFocus: boolean; caption: string; zoom: Button },
  ): void {
    const { tabs, shown, hasFocus, caption, zoom } = edge;
    const limit = box.x + box.width - 1 - ZOOM_WIDTH;
    const buttons = tabs.map((tab, index) => tabButton(tab, index === shown, hasFocus));
    const [first, end] = windowOn(buttons, shown, limit - box.x - 1);
    const arrow = (text: string, tab: Tab | undefined): Button[] =>
      tab ? [{ spans: [{ text, colour: THEME.key }], press: tab.press }] : [];
    const strip = [...arrow('‹', tabs[first - 1]), ...buttons.slice(first, end), ...arrow('›', tabs[end])];
    const column = this.drawButtons(box.x + 1, box.y, limit, strip);
    this.drawButtons(limit, box.y, limit + ZOOM_WIDTH, [zoom]);

    const room = limit - column - 2 * MARGIN;
    if (caption === '' || room < LEAST_CAPTION_WIDTH) return;
    const text = ` ${endOf(caption, room)} `;
    this.grid.write(limit - 1 - widthOf(text), box.y, text, PANEL, limit);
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
