/** A novel behind the Machine interface. */
import type { Abilities, Choice } from '../machine/abilities.js';
import { isError, type Diagnostic } from '../machine/diagnostics.js';
import { InputError } from '../machine/errors.js';
import type { Host } from '../machine/host.js';
import type { Input } from '../machine/input.js';
import type { CodeMap, Expression, MemoryRegion, Observer, StackFrame, Variable } from '../machine/inspection.js';
import type { GameInfo, Machine, RunResult } from '../machine/machine.js';
import type { DrawOptions, Picture } from '../machine/picture.js';
import type { MachineState } from '../machine/state.js';
import type { StartOptions } from '../machine/system.js';
import { Inspector } from './debug/inspector.js';
import { byteAt, variablesRegion } from './debug/memory.js';
import { novelViews } from './debug/views.js';
import { Engine } from './engine.js';
import type { Novel } from './novel.js';
import { Screen } from './picture/screen.js';
import { menuItems } from './reading/menus.js';
import { labelOf, offers } from './reading/offers.js';
import { replaceNovel } from './reload.js';
import { loadEngine, saveEngine } from './state/machine-state.js';
import { beginFrame, runFrame } from './vm/interpreter.js';

export interface Edition {
  readonly info: GameInfo;
  readonly novel: Novel;
  /** Reads the game's files again. */
  reread(): Novel;
}

export class NScripterMachine implements Machine {
  readonly info: GameInfo;
  readonly regions: readonly MemoryRegion[];
  readonly abilities: Abilities;
  readonly #engine: Engine;
  #inspector: Inspector;
  #screen: Screen | undefined;

  constructor(edition: Edition, options: StartOptions, host: Host) {
    const engine = new Engine(edition.novel, options, host);
    const views = novelViews(engine);
    this.info = edition.info;
    this.regions = [variablesRegion(engine)];
    this.#engine = engine;
    this.#inspector = new Inspector(engine);
    this.abilities = {
      choices: () => this.#choices(),
      storySites: () => this.#inspector.storySites(),
      views: () => views,
      reload: () => this.#reload(edition),
      achievementByte: (address) => byteAt(engine, address),
      checkExpression: (text) => void this.compileExpression(text),
    };
  }

  get frame(): number {
    return this.#engine.sitting.frame;
  }

  get inFrame(): boolean {
    return this.#engine.sitting.inFrame;
  }

  get steps(): number {
    return this.#engine.sitting.steps;
  }

  get ended(): boolean {
    return this.#engine.sitting.hasEnded && !this.inFrame;
  }

  get fault(): string | undefined {
    return this.#engine.fault;
  }

  get code(): CodeMap {
    return this.#inspector.code;
  }

  beginFrame(input: Input): void {
    beginFrame(this.#engine, input);
  }

  run(budget: number, observer?: Observer): RunResult {
    return runFrame(this.#engine, budget, this.#inspector.siteOf, observer);
  }

  draw(options: DrawOptions): Picture {
    return (this.#screen ??= new Screen(this.#engine)).draw(options);
  }

  mixSound(samples: Float32Array): void {
    this.#engine.sound.mixer.mix(samples);
  }

  save(): MachineState {
    return saveEngine(this.#engine);
  }

  load(state: MachineState): void {
    loadEngine(this.#engine, state);
  }

  stack(): readonly StackFrame[] {
    return this.#inspector.stack();
  }

  globals(): readonly Variable[] {
    return this.#inspector.globals();
  }

  compileExpression(text: string): Expression {
    return this.#inspector.compileExpression(text);
  }

  #choices(): Choice[] {
    const engine = this.#engine;
    const { menu, wait } = engine.sitting;
    const offered = wait?.kind === 'text-buttons' ? [] : offers(engine);
    const labels = menu
      ? menuItems(engine, menu.kind).map(({ label }) => label)
      : offered.map((offer) => labelOf(engine, offer));
    return labels.map((label, index) => ({ label, event: { name: 'choose', args: [String(index + 1)] } }));
  }

  #reload(edition: Edition): readonly Diagnostic[] {
    try {
      const diagnostics = replaceNovel(this.#engine, edition.reread());
      if (diagnostics.some(isError)) return diagnostics;
      this.#inspector = new Inspector(this.#engine);
      this.#screen = undefined;
      return diagnostics;
    } catch (error) {
      if (error instanceof InputError) return [{ severity: 'error', message: error.message }];
      throw error;
    }
  }
}
