import { quote } from '../../../core/play/words.js';
import { Menu } from '../../dialogs/menu.js';
import type { Action } from '../action.js';
import { helpDialog } from '../help.js';
import { loadSlot, QUICK_SLOT, slotMenu } from '../slot-menu.js';
import type { Viewer } from '../viewer.js';

/** The key lies among the buttons, so one slip must not end the game. */
function confirmQuit(viewer: Viewer): void {
  const { machine } = viewer.session;
  if (machine.ended) return viewer.close('quit');
  const shortcut = viewer.keymap.keysOf('quit').find((key) => key.length === 1);
  const items = [
    { label: 'Quit', shortcut, choose: () => viewer.close('quit') },
    { label: 'Keep playing', choose: () => {} },
  ];
  const hint = `${shortcut ? `${shortcut} or ` : ''}Enter quits · Esc stays`;
  viewer.openDialog(new Menu({ title: machine.info.title, hint, items: () => items }));
}

export const GENERAL_ACTIONS: readonly Action[] = [
  {
    name: 'help',
    summary: 'Help',
    keys: ['?', 'f1', 'h'],
    run: (viewer: Viewer) => viewer.openDialog(helpDialog(viewer)),
  },
  { name: 'quit', summary: 'Quit (Ctrl+C at once)', keys: ['q'], run: confirmQuit },
  {
    name: 'suspend',
    summary: 'Suspend to the shell',
    keys: ['ctrl+z'],
    isAvailable: ({ options }: Viewer) => options.suspend !== undefined,
    run({ options, input }: Viewer): void {
      input.held.releaseAll();
      options.suspend?.();
    },
  },
  {
    name: 'redraw',
    summary: 'Draw the screen again',
    keys: ['ctrl+l'],
    run: ({ terminal }: Viewer) => terminal.repaint(),
  },
].map((row) => ({ ...row, group: 'General' }));

const saving = { group: 'Saving', needs: 'control' } as const;

export const SAVING_ACTIONS: readonly Action[] = [
  {
    ...saving,
    name: 'save-menu',
    summary: 'Save to a slot',
    keys: ['k', 'f5'],
    run: (viewer) => viewer.openDialog(slotMenu(viewer, 'save')),
  },
  {
    ...saving,
    name: 'load-menu',
    summary: 'Load a slot',
    keys: ['l', 'f8'],
    run: (viewer) => viewer.openDialog(slotMenu(viewer, 'load')),
  },
  {
    ...saving,
    name: 'quick-save',
    summary: `Quick save, to slot ${QUICK_SLOT}`,
    keys: ['f6', 'ctrl+s'],
    run: ({ loop }) => void loop.command(`save ${QUICK_SLOT}`),
  },
  {
    ...saving,
    name: 'quick-load',
    summary: 'Load the last slot used',
    keys: ['f7', 'ctrl+o'],
    run: (viewer) => loadSlot(viewer, viewer.session.saves.lastSlot ?? QUICK_SLOT),
  },
  {
    ...saving,
    name: 'record',
    summary: 'Write a recording so far',
    keys: ['c', 'f2'],
    needs: 'files',
    isAvailable: ({ options }) => options.recordingPath !== undefined,
    run: ({ loop, options }) => void loop.command(`record ${quote(options.recordingPath!())}`),
  },
];

const group = 'Tools';

export const TOOL_ACTIONS: readonly Action[] = [
  {
    name: 'reload',
    summary: "Reload the game's files",
    group,
    keys: ['ctrl+r', 'f11', 'f10'],
    needs: 'files',
    run: ({ loop }) => void loop.command('reload'),
  },
  {
    name: 'performance',
    summary: 'Performance display',
    group,
    keys: ['i', 'alt+p'],
    run: (viewer) => void (viewer.showsPerformance = !viewer.showsPerformance),
  },
  {
    name: 'controllers',
    summary: 'Controllers: not supported',
    group,
    keys: ['f3'],
    run: (viewer) => viewer.notify('controllers are not supported: a terminal reports only keys and the mouse'),
  },
  {
    name: 'swap-players',
    summary: 'Swap players 1 and 2',
    group,
    keys: ['u', 'f4'],
    needs: 'control',
    run: ({ session: { controls } }) => void (controls.swapsPlayers = !controls.swapsPlayers),
  },
];
