import type { PlayCommand } from '../command.js';
import { BREAKPOINT_COMMANDS } from './breakpoints.js';
import { CHECK_COMMANDS } from './checks.js';
import { INPUT_COMMANDS } from './input.js';
import { INSPECTION_COMMANDS } from './inspection.js';
import { MEMORY_COMMANDS } from './memory.js';
import { SETUP_COMMANDS } from './setup.js';
import { STATE_COMMANDS } from './states.js';
import { STEPPING_COMMANDS } from './stepping.js';

export const COMMAND_GROUPS: Readonly<Record<string, readonly PlayCommand[]>> = {
  'Input and time': INPUT_COMMANDS,
  Checks: CHECK_COMMANDS,
  Values: INSPECTION_COMMANDS,
  Memory: MEMORY_COMMANDS,
  Breakpoints: BREAKPOINT_COMMANDS,
  'Stepping and time travel': STEPPING_COMMANDS,
  'States and files': STATE_COMMANDS,
  'Set-up': SETUP_COMMANDS,
};

export const PLAY_COMMANDS: readonly PlayCommand[] = Object.values(COMMAND_GROUPS).flat();
