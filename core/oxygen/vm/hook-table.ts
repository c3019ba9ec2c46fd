/**
 * Where `call` and `jump` find an address, in memory so that compiled code can look too. It is a hash table with open
 * addressing. An entry has four words: the address, the entry's pc plus one (0 when free), and the function's id, which
 * for a side entry is one that never gets compiled.
 */
import { functionAt, type Program } from '../lemon/program.js';
import { HOOKS } from './layout.js';

export const HOOK_ENTRY_WORDS = 4;
export const HOOK_HASH_FACTOR = 0x9e3779b1 | 0;

export class HookTable {
  /** The table has `2 ** bits` entries. */
  readonly bits: number;
  readonly #ints: Int32Array;

  constructor(ints: Int32Array, program: Program) {
    this.#ints = ints;
    this.bits = 33 - Math.clz32(program.hooks.size + 1);
    ints.fill(0, HOOKS.start, HOOKS.start + (HOOK_ENTRY_WORDS << this.bits));
    for (const [address, pc] of program.hooks) {
      const { entry, symbol } = functionAt(program, pc);
      ints.set([address, pc + 1, entry === pc ? symbol.id : program.functions.length], this.#slotOf(address | 0));
    }
  }

  /** The pc to enter at, or -1. */
  find(address: number): number {
    return this.#ints[this.#slotOf(address) + 1] - 1;
  }

  #slotOf(address: number): number {
    const ints = this.#ints;
    const mask = (1 << this.bits) - 1;
    for (let index = Math.imul(address, HOOK_HASH_FACTOR) >>> (32 - this.bits); ; index = (index + 1) & mask) {
      const slot = HOOKS.start + index * HOOK_ENTRY_WORDS;
      if (ints[slot] === address || ints[slot + 1] === 0) return slot;
    }
  }
}
