/** The keys of the log, and those that work in any panel. The debugger has all of them too. */
import type { ActionInfo } from '../keys/keymap.js';

type Row = readonly [name: string, keys: readonly string[], summary: string, helpLine?: string];

export function actionGroup(group: string, rows: readonly Row[]): ActionInfo[] {
  return rows.map(([name, keys, summary, helpLine]) => ({ name, keys, summary, group, helpLine }));
}

export const LOG_ACTIONS: readonly ActionInfo[] = [
  ...actionGroup('Any panel', [
    ['panel.next', ['tab'], 'Go to the next panel', 'Next, previous panel'],
    ['panel.previous', ['shift+tab'], 'Go to the previous panel', 'Next, previous panel'],
    ['panel.zoom', ['z', 'alt+z'], 'Zoom the panel, or stop'],
    ['panel.narrower', ['{', 'alt+left'], 'Make the panel narrower', 'Narrower, wider'],
    ['panel.wider', ['}', 'alt+right'], 'Make the panel wider', 'Narrower, wider'],
    ['panel.shorter', ['(', 'alt+up'], 'Make the panel shorter', 'Shorter, taller'],
    ['panel.taller', [')', 'alt+down'], 'Make the panel taller', 'Shorter, taller'],
    ['panel.up', ['up'], 'Move up', 'Move, close, open'],
    ['panel.down', ['down'], 'Move down', 'Move, close, open'],
    ['panel.left', ['left'], 'Move left, or close the row', 'Move, close, open'],
    ['panel.right', ['right'], 'Move right, or open the row', 'Move, close, open'],
    ['panel.page-up', ['pageup'], 'Move up a page', 'Move by pages'],
    ['panel.page-down', ['pagedown'], 'Move down a page', 'Move by pages'],
    ['panel.first', ['home', 'ctrl+home'], 'Go to the first row', 'First, last row'],
    ['panel.last', ['end', 'ctrl+end', 'G'], 'Go to the last row', 'First, last row'],
    ['panel.open', ['enter'], 'Use the row: source, edit'],
    ['panel.details', ['space'], "The row's details or stack"],
    ['panel.leave', ['escape'], 'Leave a filter or a zoom'],
    ['panel.search', ['/', 'ctrl+f'], 'Search'],
    ['panel.next-match', ['N', 'f3'], 'Go to the next match', 'Next, previous match'],
    ['panel.previous-match', ['P', 'shift+f3'], 'Go to the previous match', 'Next, previous match'],
    ['panel.filter', ['F'], 'Filter the rows by text'],
    ['panel.variant', ['v'], 'Next level, order or region'],
  ]),
  ...actionGroup('Log', [
    ['log.rewind', ['r'], 'Go back in time to the entry'],
    ['log.fold', ['x'], 'Fold repeats, or stop'],
  ]),
];
