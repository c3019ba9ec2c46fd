import type { Rectangle } from '../../core/machine/picture.js';
import type { KeyEvent, MouseEvent } from '../input/events.js';
import { centred, type Size } from '../picture/placement.js';
import type { Grid, Style } from '../screen/grid.js';
import { THEME } from '../screen/theme.js';
import type { Widgets } from '../screen/widgets.js';

/** A box over the screen that takes all keys. Its handlers return `close` when it is done. */
export interface Dialog {
  /** The game goes on behind it, as it should when the player did not ask for it. */
  letsGameRun?: boolean;
  draw(grid: Grid, area: Rectangle, widgets: Widgets): void;
  /** Presses and repeats only. */
  key(event: KeyEvent): 'close' | void;
  mouse(event: MouseEvent): 'close' | void;
}

export const PANEL: Style = { colour: THEME.text, background: THEME.panel };

/** Paints a centred frame around content of a size, with a hint in its lower edge. Returns the content's area. */
export function paintDialogFrame(
  grid: Grid,
  area: Rectangle,
  widgets: Widgets,
  { title, hint, width, height }: Size & { readonly title: string; readonly hint: string },
): Rectangle {
  const box = centred({ width: Math.max(width + 4, hint.length + 6), height: height + 2 }, area);
  const inside = widgets.paintFrame(grid, box, title);
  const end = box.x + box.width - 2;
  const style = { ...PANEL, colour: THEME.dim };
  grid.write(Math.max(box.x + 2, end - hint.length - 2), box.y + box.height - 1, ` ${hint} `, style, end);
  return { ...inside, x: inside.x + 1, width: inside.width - 2 };
}
