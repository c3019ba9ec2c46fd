/** The mode in which `halfblock debug` starts. */
export const DEBUGGER_MODE = 'debugger';
export const LOG_MODE = 'log';
