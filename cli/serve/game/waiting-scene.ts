import { widthOf } from '../../../tui/screen/text.js';
import { THEME } from '../../../tui/screen/theme.js';
import type { Scene } from '../../../tui/terminal/terminal.js';

/** One line in the middle of an empty screen, for while there is no game to show. */
export function waitingScene(text: string, leave: () => void): Scene {
  return {
    draw(grid) {
      grid.fill(grid.area, THEME.panel);
      const x = Math.max(0, (grid.width - widthOf(text)) >> 1);
      grid.write(x, grid.height >> 1, text, { colour: THEME.text, background: THEME.panel });
    },
    handle(event) {
      if (event.kind === 'key' && event.phase === 'press' && ['q', 'ctrl+c'].includes(event.name)) leave();
    },
  };
}
