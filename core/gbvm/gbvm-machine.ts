/** A GB Studio game behind the Machine interface. */
import type { Abilities, Choice } from '../machine/abilities.js';
import { CompileError, type Diagnostic } from '../machine/diagnostics.js';
import { InputError } from '../machine/errors.js';
import type { Host } from '../machine/host.js';
import { buttonMask, type Input } from '../machine/input.js';
import type { CodeMap, Expression, MemoryRegion, Observer, StackFrame, Variable } from '../machine/inspection.js';
import type { GameInfo, Machine, RunResult } from '../machine/machine.js';
import type { DrawOptions, Picture } from '../machine/picture.js';
import type { MachineState, StatePurpose } from '../machine/state.js';
import type { StartOptions } from '../machine/system.js';
import { Inspector } from './debug/inspector.js';
import { achievementByte, memoryRegions } from './debug/regions.js';
import { sceneView } from './debug/scene-view.js';
import { soundView } from './debug/sound-view.js';
import { tileViews } from './debug/tile-views.js';
import { Engine } from './engine/engine.js';
import { powerOn } from './engine/scene-loader.js';
import { deliverEvent } from './play-commands.js';
import type { Program } from './project/program.js';
import { loadState, saveState } from './state/machine-state.js';
import { replaceProgram } from './state/reload.js';
import { displayOptions } from './video/display-options.js';
import { Rasteriser } from './video/rasteriser.js';
import { overlayTextFrom } from './video/screen-text.js';
import { Runner } from './vm/runner.js';
import { openMenuItems } from './vm/text-instructions.js';

/** In the order of the Game Boy's bits. */
const PAD_MASKS = (['right', 'left', 'up', 'down', 'a', 'b', 'back', 'start'] as const).map(buttonMask);

export interface Edition {
  readonly info: GameInfo;
  readonly program: Program;
  /** Reads the game's files again. */
  reread(): Program;
}

export class GbvmMachine implements Machine {
  readonly info: GameInfo;
  readonly regions: readonly MemoryRegion[];
  readonly abilities: Abilities;
  readonly #engine: Engine;
  readonly #runner: Runner;
  readonly #inspector: Inspector;
  readonly #rasteriser: Rasteriser;

  constructor(edition: Edition, options: StartOptions, host: Host) {
    const { info, program } = edition;
    const engine = new Engine(program, options, host);
    const views = [sceneView(engine), ...tileViews(engine.video, program.isColour), soundView(engine)];
    powerOn(engine);
    this.info = info;
    this.regions = memoryRegions(engine);
    this.#engine = engine;
    this.#runner = new Runner(engine);
    this.#inspector = new Inspector(engine, this.#runner);
    this.#rasteriser = new Rasteriser(engine.shown);
    this.abilities = {
      threads: () => this.#inspector.threads(),
      choices: () => this.#choices(),
      views: () => views,
      displayOptions: displayOptions(this.#rasteriser, program.isColour),
      reload: () => this.#reload(edition),
      checkExpression: (text, site) => this.#inspector.checkExpression(text, site),
      achievementByte: (address) => achievementByte(engine, address),
    };
  }

  get frame(): number {
    return this.#engine.frame;
  }

  get inFrame(): boolean {
    return this.#runner.progress.inFrame;
  }

  get steps(): number {
    return this.#runner.progress.steps;
  }

  get ended(): boolean {
    return this.#runner.progress.ended;
  }

  get fault(): string | undefined {
    return this.#runner.fault;
  }

  get code(): CodeMap {
    return this.#engine.program.code;
  }

  beginFrame({ pads, events = [] }: Input): void {
    const engine = this.#engine;
    const { progress } = this.#runner;
    engine.pad = PAD_MASKS.reduce((pad, mask, bit) => (pads[0] & mask ? pad | (1 << bit) : pad), 0);
    engine.slowCalls = progress.steps = 0;
    progress.inFrame = true;
    for (const event of events) deliverEvent(engine, event);
  }

  run(budget: number, observer?: Observer): RunResult {
    return this.#runner.run(budget, observer);
  }

  draw(options: DrawOptions): Picture {
    return this.#rasteriser.draw(options, this.#engine.program);
  }

  mixSound(samples: Float32Array): void {
    this.#engine.sound.mix(samples);
  }

  save(purpose: StatePurpose): MachineState {
    return saveState(this.#engine, this.#runner, purpose);
  }

  load(state: MachineState): void {
    const { program, host } = this.#engine;
    const text = loadState(this.#engine, this.#runner, state, { program, find: (name) => program.code.farNamed(name) });
    if (text !== undefined) host.log({ origin: 'halfblock', level: 'warning', text });
  }

  stack(): readonly StackFrame[] {
    return this.#inspector.stack();
  }

  globals(): readonly Variable[] {
    return this.#inspector.globals();
  }

  compileExpression(text: string, frame?: number): Expression {
    return this.#inspector.compileExpression(text, frame);
  }

  #choices(): Choice[] {
    return openMenuItems(this.#engine).map(({ x, y }, index) => ({
      label: overlayTextFrom(this.#engine.video, x + 1, y) || `item ${index + 1}`,
      event: { name: 'choose', args: [String(index + 1)] },
    }));
  }

  #reload(edition: Edition): readonly Diagnostic[] {
    try {
      return replaceProgram(this.#engine, this.#runner, edition.reread());
    } catch (error) {
      if (error instanceof CompileError) return error.diagnostics;
      if (error instanceof InputError) return [{ severity: 'error', message: error.message }];
      throw error;
    }
  }
}
