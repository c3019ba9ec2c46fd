/** One running program: its stack, heap, names and random streams, and what natives may ask of it. */
import type { Host } from '../../machine/host.js';
import type { Observer, Value as InspectedValue } from '../../machine/inspection.js';
import { describeSize } from '../../machine/limits.js';
import type { LogMessage } from '../../machine/log.js';
import { describeValue } from '../debug/values.js';
import type { Runtime } from '../engine-contract.js';
import { LIMITS } from '../lang/limits.js';
import type { Program } from '../lang/program.js';
import type { Method, ScriptClass } from '../lang/symbols.js';
import { format } from './format.js';
import { Frame, framesFrom } from './frame.js';
import { copyInstance } from './fresh-values.js';
import { OVERHEAD_CELLS, sweep } from './heap.js';
import { type Outcome, run, type Thread } from './interpreter.js';
import { crc32, NameTable } from './names.js';
import { type Environment, needsUndeclared } from './operations.js';
import { nextRandom, type RandomState, seededState } from './random.js';
import { Abort, type Instance, type Value } from './values.js';

/** Cells that may be allocated between sweeps while the heap is small. */
export const SWEEP_INTERVAL = 1 << 20;

export class Vm implements Runtime, Environment, Thread {
  readonly program: Program;
  readonly isLooking = false;
  readonly environment: Environment = this;
  context: unknown;
  top: Frame | undefined;
  steps = 0;
  fault: string | undefined;
  result: Value = null;
  frame = 0;
  globals: Instance;
  seed: number;
  /** The names that the game made while it ran. */
  names: NameTable;
  streams = new Map<string, RandomState>();
  objectCount = 0;
  cellsUntilSweep = SWEEP_INTERVAL;
  readonly #host: Host;

  constructor(program: Program, seed: number, host: Host) {
    this.program = program;
    this.seed = seed >>> 0;
    this.names = new NameTable(program.names);
    this.globals = copyInstance(program.engineClass('Globals').template!);
    this.#host = host;
  }

  get classes(): readonly ScriptClass[] {
    return this.program.classes;
  }

  begin(method: Method): void {
    this.top = new Frame(method, method.compiled()!, undefined);
    this.steps = 0;
  }

  run(budget: number, observer?: Observer): Outcome {
    return this.fault === undefined ? run(this, this.steps + budget, observer) : 'faulted';
  }

  /** For the debugger: the names and memory that `look` takes are no part of the game. */
  withoutTrace<T>(look: () => T): T {
    const { names, cellsUntilSweep, objectCount } = this;
    [this.names, this.cellsUntilSweep] = [new NameTable(names), Infinity];
    try {
      return look();
    } finally {
      Object.assign(this, { names, cellsUntilSweep, objectCount });
    }
  }

  name(text: string): string {
    const count = this.names.spellings.size;
    const name = this.names.intern(text);
    if (this.names.spellings.size > count) this.allocated(OVERHEAD_CELLS);
    return name;
  }

  findClass(name: string): ScriptClass | undefined {
    return this.program.findClass(name);
  }

  findState(type: ScriptClass, label: string, exact?: boolean): Instance | null {
    return this.program.findState(type, label, exact);
  }

  create(named: ScriptClass | string): Instance {
    const type = typeof named === 'string' ? this.program.engineClass(named) : named;
    if (type.undeclaredBase) throw new Abort(needsUndeclared(type));
    this.allocated(OVERHEAD_CELLS + type.valueCount);
    return copyInstance(type.template!, ++this.objectCount);
  }

  /** A sweep costs as much as the heap is large, so that is how much may be allocated before the next. */
  allocated(cells: number): void {
    if ((this.cellsUntilSweep -= cells) >= 0) return;
    const live = sweep(this.globals, this.top).cells + OVERHEAD_CELLS * this.names.spellings.size;
    this.cellsUntilSweep = Math.max(SWEEP_INTERVAL, Math.min(live, LIMITS.heapCells >> 2));
    if (live > LIMITS.heapCells)
      throw new Abort(`out of memory: the script holds more than ${describeSize(8 * LIMITS.heapCells)}`);
  }

  random(stream: string): number {
    if (!this.streams.has(stream)) this.seedRandom(stream, this.seed);
    return nextRandom(this.streams.get(stream)!);
  }

  seedRandom(stream: string, seed: number): void {
    this.streams.set(stream, seededState([crc32(stream), seed]));
  }

  format(pattern: string, values: readonly unknown[]): string {
    const text = format(pattern, values);
    this.allocated(text.length >> 3);
    return text;
  }

  inspect(object: Instance): InspectedValue {
    return describeValue(object, { kind: 'pointer', target: object.type, isReadonly: false }, `@${object.id}`);
  }

  log(origin: LogMessage['origin'], level: LogMessage['level'], text: string): void {
    const at = framesFrom(this.top)
      .find(({ method }) => !method.traits.isEngine)
      ?.place();
    this.#host.log({ origin, level, text, at });
  }
}
