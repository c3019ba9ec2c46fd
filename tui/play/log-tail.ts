import type { Rectangle } from '../../core/machine/picture.js';
import { PANEL } from '../dialogs/dialog.js';
import type { Grid } from '../screen/grid.js';
import { THEME } from '../screen/theme.js';
import type { ScreenMode } from './screen-mode.js';
import type { Viewer } from './viewer.js';

const LEVEL_COLOURS = { info: THEME.text, warning: THEME.warning, error: THEME.error };

/** The newest log entries, below the picture. */
export class LogTail implements ScreenMode {
  readonly #viewer: Viewer;
  #box: Rectangle = { x: 0, y: 0, width: 0, height: 0 };

  constructor(viewer: Viewer) {
    this.#viewer = viewer;
  }

  layout(area: Rectangle): Rectangle {
    const height = Math.max(3, Math.round(area.height / 3));
    this.#box = { ...area, y: area.y + area.height - height, height };
    return { ...area, height: area.height - height };
  }

  draw(grid: Grid): void {
    const { x, y, width, height } = this.#viewer.terminal.widgets.paintFrame(grid, this.#box, 'Log');
    this.#viewer.session.log.last(height).forEach(({ frame, level, text }, row) => {
      const spans = [
        { text: `${String(frame).padStart(6)} `, colour: THEME.dim },
        { text: text.slice(0, 2 * width), colour: LEVEL_COLOURS[level] },
      ];
      grid.writeSpans(x, y + row, spans, PANEL, x + width);
    });
  }
}
