import { DEBUGGER_ACTIONS } from './debugger/actions.js';
import { LOG_ACTIONS } from './log/actions.js';
import { DEBUGGER_MODE, LOG_MODE } from './mode-names.js';
import type { ModeDefinition } from './play/screen-mode.js';

export { DEBUGGER_MODE };

export const MODES: readonly ModeDefinition[] = [
  {
    name: DEBUGGER_MODE,
    summary: 'Show or hide the debugger',
    keys: ['`', 'f12'],
    needs: 'debug',
    opensOnStop: true,
    actions: DEBUGGER_ACTIONS,
    create: async (viewer) => new (await import('./debugger/debugger-mode.js')).DebuggerMode(viewer),
  },
  {
    name: LOG_MODE,
    summary: 'Show or hide the log',
    keys: ['t'],
    actions: LOG_ACTIONS,
    create: async (viewer) => new (await import('./log/log-mode.js')).LogMode(viewer),
  },
];
