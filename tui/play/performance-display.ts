import type { Rectangle } from '../../core/machine/picture.js';
import { PANEL } from '../dialogs/dialog.js';
import type { Grid } from '../screen/grid.js';
import { THEME } from '../screen/theme.js';
import type { Viewer } from './viewer.js';

const WIDTH = 34;
const BARS = '▁▂▃▄▅▆▇█';

/** In the top right corner of `area`. */
export function paintPerformance(grid: Grid, area: Rectangle, { loop, terminal, session }: Viewer): void {
  const times = loop.statistics.recent(WIDTH);
  const { framesPerSecond } = session.machine.info;
  const { pictures, bytes, lag } = terminal.link;
  const mean = times.reduce((sum, time) => sum + time, 0) / Math.max(1, times.length);
  const rows = [
    ['game', `${Math.round(loop.statistics.rate)} of ${framesPerSecond} frames/s`],
    ['script', `${mean.toFixed(2)} ms a frame`],
    ['drawing', `${terminal.paintTime.toFixed(2)} ms a picture`],
    ['sent', `${pictures} pictures/s, ${Math.round(bytes / 1000)} kB/s`],
    ['lag', `${lag === undefined ? 'unknown' : `${Math.round(lag)} ms`}, ${terminal.quality.name}`],
  ];
  const box = { x: Math.max(0, area.x + area.width - WIDTH - 2), y: area.y, width: WIDTH + 2, height: rows.length + 3 };
  const { x, y } = terminal.widgets.paintFrame(grid, box, 'Performance');
  rows.forEach(([label, text], row) => {
    grid.writeSpans(x, y + row, [{ text: label.padEnd(8), colour: THEME.dim }, { text }], PANEL, x + WIDTH);
  });
  // A full bar is a frame that took all of its time.
  times.forEach((time, column) => {
    const share = (time * framesPerSecond) / 1000;
    const bar = BARS[Math.min(BARS.length - 1, Math.floor(share * BARS.length))];
    grid.write(x + column, y + rows.length, bar, { ...PANEL, colour: share < 1 ? THEME.good : THEME.error });
  });
}
