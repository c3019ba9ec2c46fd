import type { ModeDefinition } from './play/screen-mode.js';

/** The name of the mode in which `halfblock debug` starts. */
export const DEBUGGER_MODE = 'debugger';

export const MODES: readonly ModeDefinition[] = [
  {
    name: 'log',
    summary: 'Show or hide the log',
    keys: ['t'],
    actions: [],
    create: async (viewer) => new (await import('./play/log-tail.js')).LogTail(viewer),
  },
];
