import type { HookTable } from './hook-table.js';
import type { NativeCalls } from './native-calls.js';
import type { VmMemory } from './vm-memory.js';

/** Why the interpreter gave control back. The thread's `pc` is the next instruction to run. */
export type Exit =
  /** Out of fuel. */
  | 'paused'
  /** At the start of a hot function or of a pass through one of its loops. */
  | 'hot'
  /** An engine function set `isInterrupted`. */
  | 'interrupted'
  /** From a frame that the engine made, or from any frame with `stopsOnReturn`. */
  | 'returned'
  /** At a `call` or `jump` to an address that the VM must handle itself. */
  | 'address'
  /** `onTrap` asked for it. */
  | 'stopped';

/** A function is hot after this many calls and loop passes. */
export const HOT = 1000;

/** Where execution stands, and all that the interpreter needs to go on from there. The stack itself is in memory. */
export class Thread {
  pc = 0;
  /** The first word of the current frame, or 0 when the stack is empty. */
  frame = 0;
  /** Steps left. */
  fuel = 0;
  isInterrupted = false;
  stopsOnReturn = false;
  countsHeat = false;
  /** What runs: `code`, or a copy with `trap` in place of the marked instructions' opcodes. */
  activeCode: Int32Array;
  onTrap: () => boolean = () => false;

  readonly memory: VmMemory;
  readonly code: Int32Array;
  readonly natives: NativeCalls;
  readonly hooks: HookTable;
  /** By function id. */
  readonly entries: Int32Array;
  readonly heat: Int32Array;

  constructor(memory: VmMemory, code: Int32Array, natives: NativeCalls, hooks: HookTable, entries: readonly number[]) {
    this.memory = memory;
    this.code = this.activeCode = code;
    this.natives = natives;
    this.hooks = hooks;
    this.entries = Int32Array.from(entries);
    this.heat = new Int32Array(entries.length);
  }
}
