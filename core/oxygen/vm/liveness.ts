/**
 * Which temporaries hold a value that is still needed. Only those are spilled by compiled code and saved in a state,
 * which is why a state is the same whichever tier made it.
 */
import { fallsThrough, FORMS, INSTRUCTION_WORDS, isJump, Op, OPCODE_MASK } from '../lemon/bytecode.js';
import type { CompiledFunction, Program } from '../lemon/program.js';
import { VOID, type ValueKind } from '../lemon/types.js';

export interface Slot {
  readonly operand: number;
  readonly kind: ValueKind;
}

/** The arguments of the call at `pc`. */
export function argumentsAt({ code, functions }: Program, pc: number): Slot[] {
  const { words } = code;
  const isNative = words[pc] === Op.native;
  const first = isNative ? words[pc + 3] : words[pc + 1] + 2;
  const passed = isNative ? code.nativeCalls[words[pc + 2]].args : functions[words[pc + 2]].symbol.parameters;
  return passed.map(({ kind }, index) => ({ operand: first + 2 * index, kind }));
}

/** The kind of value that the instruction at `pc` writes to its operand `a`, if any. */
export function resultKindAt({ code, functions }: Program, pc: number): ValueKind | undefined {
  const opcode = code.words[pc] & OPCODE_MASK;
  if (opcode !== Op.native && opcode !== Op.call) return FORMS[opcode].writes;
  const callee = code.words[pc + 2];
  const { result } = opcode === Op.native ? code.nativeCalls[callee].native : functions[callee].symbol;
  return result === VOID ? undefined : result.kind;
}

const NONE: readonly Slot[] = [];

export class Liveness {
  readonly #program: Program;
  readonly #entry: number;
  readonly #live: (readonly Slot[])[];

  /** No temporary outlives its statement, and jumps within a statement go forwards, so one backward pass settles it. */
  constructor(program: Program, { entry, bodyEnd, firstTemporary }: CompiledFunction) {
    this.#program = program;
    this.#entry = entry;
    this.#live = Array.from({ length: (bodyEnd - entry) / INSTRUCTION_WORDS }, () => NONE);
    const { words } = program.code;

    for (let pc = bodyEnd - INSTRUCTION_WORDS; pc >= entry; pc -= INSTRUCTION_WORDS) {
      const opcode = words[pc] & OPCODE_MASK;
      let live = fallsThrough(opcode) ? this.across(pc) : NONE;
      const need = (slot: Slot): void => {
        if (slot.operand < firstTemporary || slot.operand >= 0) return;
        if (!live.some(({ operand }) => operand === slot.operand)) live = [...live, slot];
      };
      if (isJump(opcode) && opcode !== Op.loop) this.before(words[pc + 3]).forEach(need);
      if (opcode === Op.call || opcode === Op.native) argumentsAt(program, pc).forEach(need);
      FORMS[opcode].reads.forEach((kind, index) => kind && need({ operand: words[pc + 1 + index], kind }));
      this.#live[(pc - entry) / INSTRUCTION_WORDS] = live;
    }
  }

  before(pc: number): readonly Slot[] {
    return this.#live[(pc - this.#entry) / INSTRUCTION_WORDS] ?? NONE;
  }

  /** Those that the instruction at `pc` must leave alone. */
  across(pc: number): readonly Slot[] {
    const after = this.before(pc + INSTRUCTION_WORDS);
    if (after.length === 0 || !resultKindAt(this.#program, pc)) return after;
    const result = this.#program.code.words[pc + 1];
    return after.filter(({ operand }) => operand !== result);
  }
}
