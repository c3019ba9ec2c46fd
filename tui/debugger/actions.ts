/** The debugger's own keys. Of two actions on one key, the earlier gets it if the focused panel has a use for it. */
import type { ActionInfo } from '../keys/keymap.js';
import { actionGroup } from '../log/actions.js';

/** The handbook's steps through memory, each with its keys for up and for down. */
export const MEMORY_STEPS = [
  { bytes: 0x20, up: ['o'], down: ['l'] },
  { bytes: 0x100, up: ['O'], down: ['L'] },
  { bytes: 0x1000, up: ['ctrl+o'], down: ['ctrl+l'] },
  { bytes: 0x10000, up: ['alt+o', 'ctrl+O'], down: ['alt+l', 'ctrl+L'] },
].map((step) => ({ ...step, size: `0x${step.bytes.toString(16)}` }));

export const DEBUGGER_ACTIONS: readonly ActionInfo[] = [
  ...actionGroup('Stepping', [
    ['debug.continue', ['c', 'alt+c'], 'Continue'],
    ['debug.break', ['p', 'ctrl+x'], 'Break, even mid-frame'],
    ['debug.step', ['s', 'alt+s'], 'Step into calls'],
    ['debug.next', ['n', 'alt+n'], 'Step over calls'],
    ['debug.finish', ['f', 'alt+u'], 'Finish this function'],
    ['debug.back', ['S', 'alt+S'], 'Step back a line'],
    ['debug.reverse-continue', ['C', 'alt+C'], 'Back to the last stop'],
  ]),
  ...actionGroup('Memory', [
    ['memory.edit', ['e'], 'Type over the bytes'],
    ...MEMORY_STEPS.flatMap(({ size, up, down }) => [
      [`memory.up-${size}`, up, `Go up by ${size}`, `Up, down by ${size}`] as const,
      [`memory.down-${size}`, down, `Go down by ${size}`, `Up, down by ${size}`] as const,
    ]),
  ]),
  ...actionGroup('Source and values', [
    ['debug.breakpoint', ['b', 'f9'], 'Set or clear a breakpoint'],
    ['debug.condition', ['B', 'shift+f9'], 'Break on a condition'],
    ['debug.run-to', ['r'], 'Run to the line'],
    ['debug.open', ['o', 'ctrl+p'], 'Open a file or function'],
    ['debug.go-to', ['g'], 'Go to a line or address'],
    ['debug.watch', ['w'], 'Watch this, or stop'],
    ['debug.add-watch', ['W'], 'Watch an expression'],
    ['debug.in-memory', ['m'], 'Show this in memory'],
    ['debug.switch', ['x'], 'Switch on or off; fit'],
    ['debug.delete', ['d', 'delete'], 'Delete the row'],
  ]),
  ...actionGroup('Go to a panel', [
    ['show.game', ['1'], 'Game'],
    ['show.source', ['2'], 'Source'],
    ['show.stack', ['3'], 'Stack, then threads'],
    ['show.variables', ['4'], 'Variables'],
    ['show.watches', ['5'], 'Watches and breakpoints'],
    ['show.memory', ['6', 'i'], 'Memory'],
    ['show.log', ['7', 't'], 'Log'],
    ['show.console', ['8', ':'], 'Console'],
    ['show.profile', ['9'], 'Profile, then timing'],
    ['show.views', ['0'], "The game's tabs in turn"],
  ]),
];
