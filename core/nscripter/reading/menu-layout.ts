/** Where the engine's own menus go on the screen. */
import type { Rectangle } from '../../machine/picture.js';
import type { Engine } from '../engine.js';
import { clamp } from '../script-fault.js';
import type { Mode } from '../script/mode-line.js';
import { menuItems, menuTitle } from './menus.js';
import { textWidth, type Font } from './metrics.js';

export interface MenuRow {
  readonly text: string;
  readonly box: Rectangle;
  /** Of the item; -1 for the title. */
  readonly index: number;
}

/** Few enough for each to get a row of its own in a terminal of 24. */
const SCREEN_ROWS = 20;
const SHOWN_ITEMS = 12;

export function menuFont({ height }: Mode): Font {
  const size = clamp(2 * Math.round(height / SCREEN_ROWS / 2.4), 8, 64);
  return { fontWidth: size, fontHeight: size, gapX: 0 };
}

export function menuRows(engine: Engine): MenuRow[] {
  const { menu } = engine.sitting;
  if (!menu) return [];
  const { mode } = engine.program;
  const font = menuFont(mode);
  const items = menuItems(engine, menu.kind).map(({ label }, index) => ({ text: label, index }));
  const first = menu.focus - (menu.focus % SHOWN_ITEMS);
  const shown = items.slice(first, first + SHOWN_ITEMS);
  const part = items.length > SHOWN_ITEMS ? ` (${first + 1}-${first + shown.length} of ${items.length})` : '';
  const title = (menuTitle(engine, menu.kind) + part).trim();
  const step = mode.height / SCREEN_ROWS;
  const top = (mode.height - (shown.length - (title === '' ? 0 : 2)) * step) / 2;
  const width = Math.max(0, ...shown.map(({ text }) => textWidth(text, font)));
  const boxAt = (row: number, size: number): Rectangle => {
    return {
      x: Math.max(0, (mode.width - size) / 2),
      y: Math.round(top + row * step),
      width: size,
      height: font.fontHeight,
    };
  };
  const rows = shown.map((item, row) => ({ ...item, box: boxAt(row, width) }));
  return title === '' ? rows : [{ text: title, index: -1, box: boxAt(-2, textWidth(title, font)) }, ...rows];
}
