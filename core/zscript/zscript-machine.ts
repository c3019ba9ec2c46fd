/** A ZScript game behind the Machine interface. A frame is one call of the API's `Engine.Frame`. */
import type { Abilities } from '../machine/abilities.js';
import type { Diagnostic } from '../machine/diagnostics.js';
import { InputError } from '../machine/errors.js';
import type { Host } from '../machine/host.js';
import type { Input } from '../machine/input.js';
import type { CodeMap, Expression, MemoryRegion, Observer, StackFrame, Variable } from '../machine/inspection.js';
import type { GameInfo, Machine, RunResult } from '../machine/machine.js';
import type { DrawOptions, Picture } from '../machine/picture.js';
import type { MachineState } from '../machine/state.js';
import type { StartOptions } from '../machine/system.js';
import { Inspector } from './debug/inspector.js';
import type { Edition } from './edition.js';
import type { RunningWorld } from './engine-contract.js';
import { prepareLoad } from './state/load.js';
import { saveVm } from './state/save.js';
import { Vm } from './vm/vm.js';

export interface MachineSource {
  readonly info: GameInfo;
  readonly edition: Edition;
  /** Reads the game's files again. */
  reread(): Edition;
}

/** What a reload replaces. */
interface Parts {
  readonly vm: Vm;
  readonly world: RunningWorld;
  readonly inspector: Inspector;
}

function startParts({ program, content }: Edition, options: StartOptions, host: Host): Parts {
  const vm = new Vm(program!, options.seed, host);
  const world = content.start(vm, options, host);
  vm.context = world;
  return { vm, world, inspector: new Inspector(vm) };
}

function loadParts({ vm, world }: Parts, state: MachineState): void {
  for (const apply of [prepareLoad(vm, state), world.prepareLoad(state)]) apply();
}

export class ZScriptMachine implements Machine {
  readonly info: GameInfo;
  /** A script has objects, and no addresses. */
  readonly regions: readonly MemoryRegion[] = [];
  readonly abilities: Abilities;
  #parts: Parts;

  constructor(source: MachineSource, options: StartOptions, host: Host) {
    const ofWorld = (): RunningWorld['abilities'] => this.#parts.world.abilities;
    this.info = source.info;
    this.#parts = startParts(source.edition, options, host);
    this.abilities = {
      views: () => ofWorld().views?.() ?? [],
      get displayOptions() {
        return ofWorld().displayOptions;
      },
      achievementByte: (address) => ofWorld().achievementByte?.(address) ?? 0,
      reload: () => this.#reload(source, options, host),
      checkExpression: (text, site) => this.#parts.inspector.checkExpression(text, site),
    };
  }

  get frame(): number {
    return this.#parts.vm.frame;
  }

  get inFrame(): boolean {
    return this.#parts.vm.top !== undefined;
  }

  get steps(): number {
    return this.#parts.vm.steps;
  }

  get ended(): boolean {
    return this.#parts.world.ended && !this.inFrame;
  }

  get fault(): string | undefined {
    return this.#parts.vm.fault;
  }

  get code(): CodeMap {
    return this.#parts.inspector.code;
  }

  beginFrame(input: Input): void {
    const { vm, world } = this.#parts;
    world.beginFrame(input);
    vm.begin(vm.program.engineMethod('Engine', 'Frame'));
  }

  run(budget: number, observer?: Observer): RunResult {
    const { vm, world } = this.#parts;
    const outcome = vm.run(budget, observer);
    if (outcome !== 'returned') return outcome;
    world.endFrame();
    vm.frame++;
    return 'frame-ended';
  }

  draw(options: DrawOptions): Picture {
    return this.#parts.world.draw(options);
  }

  mixSound(samples: Float32Array): void {
    this.#parts.world.mixSound(samples);
  }

  save(): MachineState {
    return { ...saveVm(this.#parts.vm), ...this.#parts.world.save() };
  }

  load(state: MachineState): void {
    loadParts(this.#parts, state);
  }

  stack(): readonly StackFrame[] {
    return this.#parts.inspector.stack();
  }

  globals(): readonly Variable[] {
    return this.#parts.inspector.globals();
  }

  compileExpression(text: string, frame?: number): Expression {
    return this.#parts.inspector.compileExpression(text, frame);
  }

  #reload(source: MachineSource, options: StartOptions, host: Host): readonly Diagnostic[] {
    try {
      const edition = source.reread();
      if (!edition.program) return edition.diagnostics;
      const parts = startParts(edition, options, host);
      loadParts(parts, this.save());
      for (const [index, option] of (parts.world.abilities.displayOptions ?? []).entries())
        option.value = this.abilities.displayOptions![index].value;
      this.#parts = parts;
      return edition.diagnostics;
    } catch (error) {
      if (error instanceof InputError) return [{ severity: 'error', message: error.message }];
      throw error;
    }
  }
}
