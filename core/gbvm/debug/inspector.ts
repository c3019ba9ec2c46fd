/** The debugger's view of threads, stacks and variables. */
import type { ScriptThread } from '../../machine/abilities.js';
import type { Expression, StackFrame, Variable } from '../../machine/inspection.js';
import type { Engine } from '../engine/engine.js';
import type { Runner } from '../vm/runner.js';
import type { Thread } from '../vm/threads.js';
import { compileExpression } from './expressions.js';
import { describeFrame, framesOf, type CallFrame } from './frames.js';
import { FIELDS, placeOfWord, variableAtPlace } from './places.js';

const LISTED_FIELDS = ['scene', 'player', 'actors', 'engine'];

export class Inspector {
  readonly #engine: Engine;
  readonly #runner: Runner;

  constructor(engine: Engine, runner: Runner) {
    this.#engine = engine;
    this.#runner = runner;
  }

  /** Between passes, the one that goes first. None while the engine does its own work. */
  get #thread(): Thread | undefined {
    const { threads } = this.#engine;
    const { stage } = this.#runner.progress;
    if (stage === 'update' || stage === 'finish') return undefined;
    return threads.current ?? (stage === 'settle' ? undefined : threads.list.find(({ isTerminated }) => !isTerminated));
  }

  stack(): StackFrame[] {
    const thread = this.#thread;
    if (thread) return this.#stackOf(thread);
    // A change of scene has ended the thread that asked for it.
    const { program, lastPc } = this.#engine;
    const site = this.#runner.isWithinInstruction ? program.code.siteAround(lastPc) : undefined;
    return [describeFrame(this.#engine, { site, base: 0, top: 0, localsTop: 0 })];
  }

  threads(): ScriptThread[] {
    return this.#engine.threads.list
      .filter((thread) => !thread.isTerminated || thread === this.#thread)
      .map((thread) => ({
        id: thread.id,
        name: this.#stackOf(thread).at(-1)!.function,
        status: this.#statusOf(thread),
        isCurrent: thread === this.#thread,
        stack: () => this.#stackOf(thread),
      }));
  }

  globals(): Variable[] {
    const engine = this.#engine;
    const variables = [...engine.program.symbols.variables].sort(([, a], [, b]) => a - b);
    return [
      ...variables.map(([name, index]) => variableAtPlace(engine, name, placeOfWord(index))),
      ...LISTED_FIELDS.map((name) => variableAtPlace(engine, name, FIELDS.get(name)!)),
    ];
  }

  compileExpression(text: string, frame = 0): Expression {
    const thread = this.#thread;
    const frames = thread ? this.#framesOf(thread) : [];
    const depth = frames.length - 1 - frame;
    const module = (frames[depth] as CallFrame | undefined)?.site?.module;
    const find = (): CallFrame | undefined => {
      const running = thread && this.#engine.threads.find(thread.id);
      return running && this.#framesOf(running)[depth];
    };
    return compileExpression(this.#engine, text, { module, frame: find });
  }

  checkExpression(text: string, site: number): void {
    compileExpression(this.#engine, text, {
      module: this.#engine.program.code.sites[site].module,
      frame: () => undefined,
    });
  }

  #framesOf(thread: Thread): CallFrame[] {
    const engine = this.#engine;
    const isBusy = thread === engine.threads.current && this.#runner.isWithinInstruction;
    return framesOf(engine, thread, isBusy ? engine.lastPc : thread.pc);
  }

  #stackOf(thread: Thread): StackFrame[] {
    return this.#framesOf(thread)
      .map((frame) => describeFrame(this.#engine, frame))
      .reverse();
  }

  #statusOf(thread: Thread): string {
    const doing = thread.isRepeating
      ? 'waiting'
      : thread === this.#thread && this.#runner.progress.inFrame
        ? 'running'
        : 'ready';
    return thread.locks > 0 ? `${doing}, locked` : this.#engine.threads.locks > 0 ? 'held by a lock' : doing;
  }
}
