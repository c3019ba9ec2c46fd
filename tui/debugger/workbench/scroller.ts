import { clamp } from '../../screen/grid.js';
import { THEME } from '../../screen/theme.js';
import type { Handlers } from './pane.js';
import type { Surface } from './surface.js';

export const SIDEWAYS_STEP = 8;

/** A cursor in a list of any length, and the window on the list that holds it. */
export class Scroller {
  cursor = 0;
  top = 0;
  count = 0;
  height = 1;

  /** The indices of the rows in view. */
  get visible(): number[] {
    return Array.from({ length: clamp(this.count - this.top, 0, this.height) }, (_, row) => this.top + row);
  }

  resize(count: number, height = this.height): void {
    this.count = count;
    this.height = Math.max(1, height);
    this.moveTo(this.cursor);
  }

  moveTo(index: number): void {
    this.cursor = clamp(index, 0, this.count - 1);
    const nearest = clamp(this.top, this.cursor - this.height + 1, this.cursor);
    this.top = clamp(nearest, 0, this.count - this.height);
  }

  /** Moves there, and puts it in the middle unless it is well in view already. */
  jumpTo(index: number): void {
    const margin = Math.min(3, this.height >> 2);
    if (index < this.top + margin || index >= this.top + this.height - margin) this.top = index - (this.height >> 1);
    this.moveTo(index);
  }

  /** Moves the window, and the cursor only if it would fall out. */
  scroll(rows: number): void {
    this.top = clamp(this.top + rows, 0, this.count - this.height);
    this.moveTo(clamp(this.cursor, this.top, this.top + this.height - 1));
  }

  /** The keys that move the cursor. `before` and `after` run around each. */
  handlers({ before, after }: { before?: () => void; after?: () => void } = {}): Handlers {
    const move = (distance: () => number, takesWindow = false) => {
      return (): void => {
        before?.();
        const rows = distance();
        if (takesWindow) this.top += rows;
        this.moveTo(this.cursor + rows);
        after?.();
      };
    };
    return {
      'panel.up': move(() => -1),
      'panel.down': move(() => 1),
      'panel.page-up': move(() => -this.height, true),
      'panel.page-down': move(() => this.height, true),
      'panel.first': move(() => -this.count),
      'panel.last': move(() => this.count),
    };
  }

  /** In the last column, when the list is longer than the window. */
  drawBar(surface: Surface, firstRow = 0): void {
    if (this.count <= this.height) return;
    const length = Math.max(1, Math.round(this.height ** 2 / this.count));
    const start = Math.round((this.top * (this.height - length)) / (this.count - this.height));
    for (let row = start; row < start + length; row++) {
      surface.write(surface.width - 1, firstRow + row, [{ text: '▐', colour: THEME.border }]);
    }
  }
}
