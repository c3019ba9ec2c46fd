/**
 * Decides what to compile, and enters compiled code. When a function gets hot, it is compiled together with everything
 * else that has run and with what those call, so that most calls are direct. Other calls go through a shared table.
 */
import { INSTRUCTION_WORDS, Op } from '../../lemon/bytecode.js';
import { functionAt, type CompiledFunction, type Program } from '../../lemon/program.js';
import { popFrame } from '../call-stack.js';
import { COMPILED_FLAGS, FRAME_LIMIT, RESULT, STACK, SUSPENDED_FRAME, SUSPENDED_PC, wordOf } from '../layout.js';
import { HOT, type Exit, type Thread } from '../thread.js';
import { translateFunction } from './function-translator.js';
import { writeRegionEnds } from './memory-access.js';
import { IMPORTS, ModuleBuilder, type Gate } from './module-builder.js';

/** V8 swaps in optimised code only when a function is entered, so a long loop comes back out this often. */
const STEPS_PER_ENTRY = 50_000;
/** How much of our stack compiled frames may cover at once. It keeps the host's own stack far from its end. */
const WORDS_PER_ENTRY = 2048;
/** How much code that has not run yet may join a batch. */
const UNTRIED_INSTRUCTIONS = 4000;
/** Larger functions would pass WebAssembly's own limits, or gain nothing. They stay with the interpreter. */
const LARGEST = { instructions: 40_000, frameWords: 20_000, parameters: 500 };
const NEVER_HOT = -(2 ** 31);

export class CompiledTier {
  readonly #program: Program;
  readonly #thread: Thread;
  readonly #gates: (Gate | undefined)[];
  #imports: Record<string, unknown> | undefined;
  /** What an engine function threw, to be thrown again once the stack has unwound. */
  #thrown: { readonly error: unknown } | undefined;

  constructor(program: Program, thread: Thread) {
    this.#program = program;
    this.#thread = thread;
    this.#gates = Array.from(program.functions, () => undefined);
    const flags = COMPILED_FLAGS.start * 4;
    thread.memory.bytes.fill(0, flags, flags + program.functions.length + 1);
    writeRegionEnds(thread.memory.ints);
  }

  compileEverything(): void {
    this.#compile(this.#program.functions.filter((compiled) => this.#isCandidate(compiled)));
  }

  /** Runs the hot function that the thread stands in. Gives no exit when the interpreter should simply go on. */
  run(): Exit | undefined {
    const thread = this.#thread;
    const { pc, frame, memory } = thread;
    const id = thread.code[pc] === Op.enter ? thread.code[pc + 1] : functionAt(this.#program, pc).symbol.id;
    if (!this.#gates[id]) this.#compile(this.#chooseBatch());
    const gate = this.#gates[id];
    thread.heat[id] = gate ? HOT : NEVER_HOT;
    if (!gate) return undefined;

    const { ints } = memory;
    const given = Math.min(thread.fuel, STEPS_PER_ENTRY);
    ints[FRAME_LIMIT] = Math.min(frame + WORDS_PER_ENTRY, STACK.end) * 4;
    const left = gate(frame * 4, given, pc);
    thread.fuel -= given - (left < 0 ? ~left : left);
    if (left >= 0) return popFrame(thread, ints[RESULT], ints[RESULT + 1]) ? 'returned' : undefined;

    thread.pc = ints[SUSPENDED_PC];
    thread.frame = ints[SUSPENDED_FRAME] / 4;
    const thrown = this.#thrown;
    this.#thrown = undefined;
    if (thrown) throw thrown.error;
    return undefined;
  }

  #isCandidate({ symbol, entry, bodyEnd, frameWords }: CompiledFunction): boolean {
    const isSmall = bodyEnd - entry <= LARGEST.instructions * INSTRUCTION_WORDS && frameWords <= LARGEST.frameWords;
    return !this.#gates[symbol.id] && isSmall && symbol.parameters.length <= LARGEST.parameters;
  }

  #chooseBatch(): CompiledFunction[] {
    const { functions, code } = this.#program;
    const batch = new Set(
      functions.filter((compiled) => this.#thread.heat[compiled.symbol.id] > 0 && this.#isCandidate(compiled)),
    );
    let room = UNTRIED_INSTRUCTIONS * INSTRUCTION_WORDS;
    for (const { entry, bodyEnd } of batch) {
      for (let pc = entry; pc < bodyEnd && room > 0; pc += INSTRUCTION_WORDS) {
        const callee = code.words[pc] === Op.call ? functions[code.words[pc + 2]] : undefined;
        if (!callee || batch.has(callee) || !this.#isCandidate(callee)) continue;
        batch.add(callee);
        room -= callee.bodyEnd - callee.entry;
      }
    }
    return [...batch];
  }

  #compile(batch: readonly CompiledFunction[]): void {
    if (batch.length === 0) return;
    const thread = this.#thread;
    const module = new ModuleBuilder(batch);
    const bodies = batch.flatMap((compiled) => translateFunction({ program: this.#program, thread, module }, compiled));
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(module.assemble(bodies)), {
      vm: (this.#imports ??= this.#makeImports()),
    });
    for (const { id } of batch.map(({ symbol }) => symbol)) {
      this.#gates[id] = exports[id] as Gate;
      thread.heat[id] = HOT;
      thread.memory.bytes[COMPILED_FLAGS.start * 4 + id] = 1;
    }
  }

  #makeImports(): Record<string, unknown> {
    const thread = this.#thread;
    const { code, natives } = thread;
    const maths = Object.keys(IMPORTS).map((name) => [name, Reflect.get(Math, name) as unknown] as const);
    return {
      ...Object.fromEntries(maths),
      memory: thread.memory.wasm,
      table: new WebAssembly.Table({ element: 'anyfunc', initial: this.#gates.length }),
      remainder: (a: number, b: number) => a % b,
      native: (pc: number, frameAddress: number) => {
        const frame = frameAddress >> 2;
        thread.pc = pc;
        try {
          natives.adapter(code[pc + 2])(wordOf(code[pc + 3], frame), wordOf(code[pc + 1], frame));
        } catch (error) {
          this.#thrown = { error };
          return pc;
        }
        return thread.isInterrupted ? pc + INSTRUCTION_WORDS : 0;
      },
    };
  }
}
