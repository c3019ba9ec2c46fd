/** The call stack as plain data: functions by signature, places by `Position`, and locals by name. */
import * as v from 'valibot';
import { InputError } from '../../machine/errors.js';
import { damagedState } from '../../machine/state.js';
import { INSTRUCTION_WORDS, Op } from '../lemon/bytecode.js';
import type { CompiledFunction, Program } from '../lemon/program.js';
import { signatureOf, type Variable } from '../lemon/symbols.js';
import { wordsOf, type ValueKind } from '../lemon/types.js';
import { framesOf } from './call-stack.js';
import { HEADER_WORDS, MAX_FRAME_WORDS, STACK, wordOf } from './layout.js';
import { Liveness, type Slot } from './liveness.js';
import { findPosition, POSITION, positionsIn, type Position } from './positions.js';
import type { Thread } from './thread.js';
import type { VmMemory } from './vm-memory.js';

const WORDS = v.array(v.number());

/** Outermost first. */
export const SAVED_STACK = v.array(
  v.object({
    function: v.string(),
    /** Among the definitions of that signature, from the oldest. */
    definition: v.number(),
    at: POSITION,
    isByEngine: v.boolean(),
    /** Keyed by type and name. */
    locals: v.array(v.tuple([v.string(), WORDS])),
    /** The parts of an expression that is half evaluated, keyed by their kinds. */
    temporaries: v.array(v.tuple([v.string(), WORDS])),
  }),
);

export type SavedStack = v.InferOutput<typeof SAVED_STACK>;

interface FunctionFacts {
  readonly positions: Map<number, Position>;
  readonly liveness: Liveness;
  /** What `findPosition` gave, since a deep stack repeats a few positions. */
  readonly found: Map<string, ReturnType<typeof findPosition>>;
}

export function variableKey({ type, name }: Variable): string {
  return `${type.name} ${name}`;
}

export class StackSaver {
  readonly #program: Program;
  readonly #facts = new Map<CompiledFunction, FunctionFacts>();

  constructor(program: Program) {
    this.#program = program;
  }

  save(thread: Thread): SavedStack {
    const program = this.#program;
    const saved: SavedStack = [];
    let isWaiting = false;
    for (const { function: within, start, pc, isByEngine } of framesOf(program, thread)) {
      const { symbol, entry, locals } = within;
      // Until `enter` has run, only the arguments mean anything.
      const count = program.code.words[pc] !== Op.enter ? locals.length : pc === entry ? symbol.parameters.length : 0;
      const read = (operand: number, kind: ValueKind, length?: number): number[] =>
        readValues(thread.memory, wordOf(operand, start), kind, length ?? 1);
      saved.push({
        function: signatureOf(symbol),
        definition: program.scope.definitionsOf(symbol).indexOf(symbol),
        at: this.#factsOf(within).positions.get(pc)!,
        isByEngine,
        locals: locals
          .slice(0, count)
          .map((local) => [variableKey(local), read(local.operand, local.type.kind, local.length)]),
        temporaries: this.#temporariesAt(within, pc, isWaiting).map(({ operand, kind }) => [kind, read(operand, kind)]),
      });
      isWaiting = !isByEngine;
    }
    return saved.reverse();
  }

  /** Throws an `InputError` if the stack cannot be rebuilt. The result rebuilds it. */
  prepareLoad(saved: SavedStack): (thread: Thread) => void {
    const { words } = this.#program.code;
    const writes: (readonly [word: number, values: readonly number[]])[] = [];
    let below = { start: 0, pc: 0, next: STACK.start, isWaiting: false };

    saved.forEach((frame, index) => {
      const within = this.#findFunction(frame);
      const { pc, isAlike } = this.#findPosition(within, frame.at);
      const start = below.next;
      if (start > STACK.end + MAX_FRAME_WORDS) throw damagedState('its call stack is too deep');
      writes.push([start, [below.isWaiting ? below.pc : ~below.pc, below.start]]);

      const localWords = wordOf(within.firstTemporary, 0) - HEADER_WORDS;
      writes.push([start + HEADER_WORDS, Array.from({ length: localWords }, () => 0)]);
      const values = new Map(frame.locals);
      within.locals.forEach((local, position) => {
        const [key, atSamePosition] = frame.locals[position] ?? [];
        const kept = (key === variableKey(local) ? atSamePosition : values.get(variableKey(local))) ?? [];
        writes.push([wordOf(local.operand, start), kept.slice(0, wordsOf(local.type) * (local.length ?? 1))]);
      });

      const call = pc - INSTRUCTION_WORDS;
      const followsCall = isAlike && (words[call] === Op.call || words[call] === Op.callAddress);
      const isWaiting = followsCall && saved[index + 1]?.isByEngine === false;
      this.#temporariesAt(within, pc, isWaiting).forEach(({ operand, kind }, position) => {
        const [savedKind, kept] = frame.temporaries[position] ?? [];
        writes.push([wordOf(operand, start), savedKind === kind ? kept.slice(0, 2) : [0, 0]]);
      });
      below = { start, pc, isWaiting, next: isWaiting ? wordOf(words[call + 1], start) : start + within.frameWords };
    });

    return (thread) => {
      for (const [word, values] of writes) thread.memory.ints.set(values, word);
      thread.frame = below.start;
      thread.pc = below.pc;
    };
  }

  /** A frame that waits for its callee has no result yet. */
  #temporariesAt(within: CompiledFunction, pc: number, isWaiting: boolean): Slot[] {
    const { liveness } = this.#factsOf(within);
    return (isWaiting ? liveness.across(pc - INSTRUCTION_WORDS) : liveness.before(pc)).toSorted(
      (a, b) => a.operand - b.operand,
    );
  }

  #findFunction(frame: SavedStack[number]): CompiledFunction {
    const { scope, functions } = this.#program;
    const definitions = scope.definitionsWith(frame.function);
    const symbol = definitions[frame.definition] ?? definitions.at(-1);
    if (symbol?.kind === 'script') return functions[symbol.id];
    throw new InputError(`the game is inside '${frame.function}', which its scripts no longer define`);
  }

  #findPosition(within: CompiledFunction, wanted: Position): ReturnType<typeof findPosition> {
    const { positions, found } = this.#factsOf(within);
    const key = JSON.stringify(wanted);
    if (!found.has(key)) found.set(key, findPosition(this.#program, positions, wanted));
    return found.get(key)!;
  }

  #factsOf(within: CompiledFunction): FunctionFacts {
    const program = this.#program;
    if (!this.#facts.has(within)) {
      this.#facts.set(within, {
        positions: positionsIn(program, within),
        liveness: new Liveness(program, within),
        found: new Map(),
      });
    }
    return this.#facts.get(within)!;
  }
}

function readValues(memory: VmMemory, first: number, kind: ValueKind, count: number): number[] {
  const size = kind.endsWith('64') ? 2 : 1;
  const words: number[] = [];
  for (let word = first; word < first + count * size; word++) {
    if ((word - first) % size === 0) memory.settleNaN(word, kind);
    words.push(memory.ints[word]);
  }
  return words;
}
