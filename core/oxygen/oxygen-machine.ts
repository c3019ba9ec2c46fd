/** An Oxygen game behind the Machine interface. */
import type { Abilities } from '../machine/abilities.js';
import { CompileError, type Diagnostic } from '../machine/diagnostics.js';
import { InputError } from '../machine/errors.js';
import type { Host } from '../machine/host.js';
import type { Input } from '../machine/input.js';
import type { CodeMap, Expression, MemoryRegion, Observer, StackFrame, Variable } from '../machine/inspection.js';
import type { GameInfo, Machine, RunResult } from '../machine/machine.js';
import type { DrawOptions, Picture } from '../machine/picture.js';
import type { MachineState, StatePurpose } from '../machine/state.js';
import type { StartOptions } from '../machine/system.js';
import { audioView } from './audio/view.js';
import type { CompiledGame } from './compiled-game.js';
import { Inspector } from './debug/inspector.js';
import { achievementByte, memoryRegions } from './debug/memory-regions.js';
import { SidePanel } from './debug/side-panel.js';
import { loadEngine, saveEngine } from './engine-state.js';
import { Engine } from './engine.js';

export interface Cartridge {
  readonly info: GameInfo;
  readonly game: CompiledGame;
  readonly rom: Uint8Array;
  /** Reads the game's files again. */
  recompile(): CompiledGame;
}

export class OxygenMachine implements Machine {
  readonly info: GameInfo;
  readonly regions: readonly MemoryRegion[];
  readonly abilities: Abilities;
  readonly #engine: Engine;
  readonly #sidePanel: SidePanel;
  #inspector: Inspector;

  constructor(cartridge: Cartridge, options: StartOptions, host: Host) {
    const engine = new Engine(cartridge.game, options, host);
    const { video, notes, vmMemory } = engine;
    engine.powerOn(cartridge.rom);
    this.info = cartridge.info;
    this.regions = [...memoryRegions(vmMemory.bytes), ...video.regions];
    this.#engine = engine;
    this.#inspector = new Inspector(engine);
    this.#sidePanel = new SidePanel(
      engine,
      () => new Engine(engine.game, { seed: 0, tier: 'interpreter' }, unheard(host), engine.strings),
    );
    const sounds = audioView(engine.audio);
    this.abilities = {
      views: () => [...video.views(), sounds, ...notes.views(), ...this.#sidePanel.views()],
      displayOptions: video.displayOptions,
      reload: () => this.#reload(cartridge),
      achievementByte: (address) => achievementByte(vmMemory.bytes, address),
      requestedWatches: () => notes.watches,
      checkExpression: (text, site) => this.#inspector.checkExpression(text, site),
    };
  }

  get frame(): number {
    return this.#engine.frame;
  }

  get inFrame(): boolean {
    return this.#engine.inFrame;
  }

  get steps(): number {
    return this.#engine.vm.steps;
  }

  get ended(): boolean {
    return this.#engine.ended;
  }

  get fault(): string | undefined {
    return this.#engine.vm.fault;
  }

  get code(): CodeMap {
    return this.#inspector.code;
  }

  beginFrame(input: Input): void {
    this.#engine.beginFrame(input);
  }

  run(budget: number, observer?: Observer): RunResult {
    return this.#engine.run(budget, observer);
  }

  draw(options: DrawOptions): Picture {
    return this.#sidePanel.draw(options) ?? this.#engine.video.draw(options);
  }

  mixSound(samples: Float32Array): void {
    this.#engine.audio.mix(samples);
  }

  save(purpose: StatePurpose): MachineState {
    return saveEngine(this.#engine, purpose);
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

  compileExpression(text: string, frame = 0): Expression {
    return this.#inspector.compileExpression(text, frame);
  }

  #reload(cartridge: Cartridge): readonly Diagnostic[] {
    try {
      this.#engine.replaceGame(cartridge.recompile());
    } catch (error) {
      if (error instanceof CompileError) return error.diagnostics;
      if (error instanceof InputError) return [{ severity: 'error', message: error.message }];
      throw error;
    }
    this.#inspector = new Inspector(this.#engine);
    return this.#engine.game.warnings;
  }
}

/** For a copy of the game that only looks: it can read the player's storage, but not write it or log. */
function unheard({ codecs, storage }: Host): Host {
  const readOnly = {
    read: (name: string) => storage.read(name),
    names: () => storage.names(),
    write() {},
    remove() {},
  };
  return { codecs, storage: readOnly, log() {} };
}
