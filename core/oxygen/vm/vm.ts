/**
 * Runs a program: hands control to the interpreter or to compiled code, and does what neither can. Whenever it has
 * control, the whole stack lies in memory as ordinary frames, so it can be shown and saved.
 */
import { InputError, messageOf } from '../../machine/errors.js';
import type { Observer } from '../../machine/inspection.js';
import type { SourceLine } from '../../machine/source.js';
import type { Tier } from '../../machine/system.js';
import { INSTRUCTION_WORDS, Op } from '../lemon/bytecode.js';
import type { Program } from '../lemon/program.js';
import { framesOf, lineAt, popFrame, pushFrame, type Frame } from './call-stack.js';
import { HookTable } from './hook-table.js';
import { interpret } from './interpreter.js';
import { CONSTANTS, GLOBALS, wordOf } from './layout.js';
import { NativeCalls } from './native-calls.js';
import { Observation } from './observation.js';
import { ScriptFault } from './script-fault.js';
import { clearStringCache } from './string-cache.js';
import type { StringTable } from './string-table.js';
import { Thread, type Exit } from './thread.js';
import type { VmMemory } from './vm-memory.js';
import { CompiledTier } from './wasm/compiled-tier.js';

export type VmResult = 'yielded' | 'finished' | 'paused' | 'stopped' | 'faulted';

export interface VmOptions {
  readonly memory: VmMemory;
  readonly strings: StringTable;
  readonly tier: Tier;
  /** The first argument of every engine function. */
  readonly context: unknown;
  onUnknownAddress(address: number): void;
}

/** A function to call, at its start or at one of its labels. */
export interface EntryName {
  readonly name: string;
  readonly label?: string;
}

const MAX_FUEL = 2 ** 30;

export class Vm {
  readonly program: Program;
  readonly thread: Thread;
  readonly observation: Observation;
  /** Loop passes and calls, since whoever runs the VM last set it. */
  steps = 0;
  fault: string | undefined;
  isRunning = false;
  /** To be called when the next function returns. */
  queuedCalls: EntryName[] = [];

  readonly #options: VmOptions;
  readonly #compiled: CompiledTier | undefined;
  readonly #afterCall: (() => void)[] = [];
  #isAfterCall = false;
  #hasYielded = false;

  /** Lays the program out in memory, over any earlier one, with an empty stack. */
  constructor(program: Program, options: VmOptions, replacesAnother = false) {
    const { memory, strings, tier, context } = options;
    const { code, data, functions } = program;
    this.program = program;
    this.#options = options;
    memory.ints.set(data.constants.words, CONSTANTS.start);
    memory.ints.set(data.globals.words, GLOBALS.start);
    if (replacesAnother) clearStringCache(memory.ints);
    for (const text of data.strings.keys()) strings.add(text);

    const natives = new NativeCalls(code.nativeCalls, memory, strings, context, true);
    const entries = functions.map(({ entry }) => entry);
    this.thread = new Thread(memory, code.words, natives, new HookTable(memory.ints, program), entries);
    this.observation = new Observation(this.thread, code);
    this.#compiled = tier === 'interpreter' ? undefined : new CompiledTier(program, this.thread);
    if (tier === 'compiled') this.#compiled?.compileEverything();
  }

  /** Whether the innermost frame's line is that of the instruction just run, not of the next. */
  get showsPastLine(): boolean {
    return this.#isAfterCall || this.observation.reported === 'write';
  }

  /** The line that the innermost frame stands at. Inside an engine function, that is the call's. */
  get line(): SourceLine | undefined {
    return this.thread.frame === 0 ? undefined : lineAt(this.program, this.thread.pc, this.showsPastLine);
  }

  /** Innermost first. */
  frames(): Frame[] {
    return [...framesOf(this.program, this.thread)];
  }

  /** For an engine function: runs `action` as soon as the function has returned and the stack can be seen. */
  afterCall(action: () => void): void {
    this.#afterCall.push(action);
    this.thread.isInterrupted = true;
  }

  yieldFrame(): void {
    this.afterCall(() => (this.#hasYielded = true));
  }

  /** Where `void name()` starts, if it exists. */
  findEntry({ name, label }: EntryName): number | undefined {
    const symbol = this.program.scope.procedure(name);
    const found = symbol && this.program.functions[symbol.id];
    return label ? found?.labels.get(label) : found?.entry;
  }

  /** Calls a function on top of whatever is suspended. */
  call(entry: number | undefined): void {
    if (entry === undefined) return;
    pushFrame(this.program, this.thread, entry);
    this.observation.reported = 'nothing';
    this.observation.forgetFrames();
  }

  /** Runs until the frame that starts at `floor` is the innermost again. The floor 0 means the whole stack. */
  run(budget: number, observer: Observer | undefined, floor: number): VmResult {
    const { thread } = this;
    if (this.fault !== undefined) return 'faulted';
    const fuel = (thread.fuel = Math.min(budget, MAX_FUEL));
    const stepsBefore = this.steps;
    this.observation.attach(observer && this.#counting(observer, stepsBefore + fuel));
    this.isRunning = true;
    try {
      return this.#runToResult(observer === undefined, floor);
    } catch (error) {
      const isExpected = error instanceof ScriptFault || error instanceof InputError;
      this.fault = isExpected ? error.message : `internal error in halfblock: ${messageOf(error)}`;
      this.#afterCall.length = 0;
      thread.isInterrupted = this.#isAfterCall = false;
      return 'faulted';
    } finally {
      this.isRunning = false;
      this.steps = stepsBefore + fuel - thread.fuel;
    }
  }

  /** Keeps `steps` true while the observer looks. */
  #counting(observer: Observer, stepsWhenEmpty: number): Observer {
    const { thread } = this;
    return {
      statement: (site, depth, id) => {
        this.steps = stepsWhenEmpty - thread.fuel;
        return observer.statement(site, depth, id);
      },
      wrote: () => {
        this.steps = stepsWhenEmpty - thread.fuel;
        return observer.wrote();
      },
    };
  }

  #runToResult(mayCompile: boolean, floor: number): VmResult {
    const { thread } = this;
    while (thread.frame > floor) {
      thread.stopsOnReturn = this.queuedCalls.length > 0;
      thread.countsHeat = mayCompile && this.#compiled !== undefined && !thread.stopsOnReturn;
      let exit: Exit | undefined = interpret(thread);
      if (exit === 'hot') exit = this.#compiled!.run();

      if (exit === 'paused' || exit === 'stopped') return exit;
      if (exit === 'returned') this.#makeQueuedCalls();
      else if (exit === 'address') this.#goToAddress();
      if (thread.isInterrupted) this.#finishCall();
      if (this.#hasYielded) {
        this.#hasYielded = false;
        return 'yielded';
      }
    }
    return 'finished';
  }

  #finishCall(): void {
    this.thread.isInterrupted = false;
    this.#isAfterCall = true;
    for (const action of this.#afterCall.splice(0)) action();
    this.#isAfterCall = false;
  }

  #makeQueuedCalls(): void {
    for (const queued of this.queuedCalls.splice(0)) this.call(this.findEntry(queued));
  }

  /** A `call` to an unknown address does nothing. A `jump` has dropped its frame by then, so it acts as `return`. */
  #goToAddress(): void {
    const { thread } = this;
    const { pc, code, memory } = thread;
    const address = memory.ints[wordOf(code[pc + 2], thread.frame)];
    const entry = thread.hooks.find(address);
    if (entry < 0) this.#options.onUnknownAddress(address >>> 0);
    if (code[pc] === Op.callAddress) thread.pc += INSTRUCTION_WORDS;
    else {
      popFrame(thread, 0, 0);
      this.#makeQueuedCalls();
      if (entry >= 0) this.call(entry);
    }
  }
}
