/** Where the game is in its history. A click on the bar goes there. */
import { LEG_START } from '../../core/debug/history.js';
import { clamp } from '../screen/grid.js';
import { THEME } from '../screen/theme.js';
import type { Button } from './workbench/chrome.js';
import type { Desk } from './workbench/pane.js';

const LABEL_WIDTH = 22;
const BAR_WIDTH = { least: 10, most: 60 };

/** As much of it as fits in `room` cells. */
export function historyButtons({ session }: Desk, room: number): Button[] {
  const { history, cursor, isInPast } = session.timeline;
  const label = (text: string): Button => ({ spans: [{ text, colour: THEME.warning }], press: () => {} });
  if (session.isSearching) return [label(`searching the past, at frame ${session.machine.frame} `)];
  if (!history.isKept) return [];

  let framesAhead = 0;
  for (let index = cursor.leg.index + 1; index <= history.last.index; index++) {
    if (history.at(index)!.beginsFrame) framesAhead++;
  }
  const past = framesAhead === 0 ? 'in the past ' : `${framesAhead} ${framesAhead === 1 ? 'frame' : 'frames'} back `;
  const width = Math.min(BAR_WIDTH.most, room - LABEL_WIDTH);
  if (width < BAR_WIDTH.least) return isInPast ? [label(past)] : [];

  const legs = history.last.index - history.first.index;
  const knob = isInPast ? Math.floor(((cursor.leg.index - history.first.index) / legs) * (width - 1)) : width - 1;
  const cells = Array.from({ length: width }, (_, cell) => ({
    spans: [{ text: cell === knob ? '●' : cell < knob ? '━' : '─', colour: cell > knob ? THEME.dim : THEME.accent }],
    press(): void {
      session.interrupt();
      const { first, last } = history;
      const index = first.index + Math.round((cell / (width - 1)) * (last.index - first.index));
      session.debugger.goTo({ leg: history.at(clamp(index, first.index, last.index))!, point: LEG_START });
    },
  }));
  return [
    isInPast ? label(past) : { ...label(''), spans: [{ text: 'history ', colour: THEME.dim }] },
    ...cells,
    label(' '),
  ];
}
