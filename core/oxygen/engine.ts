/** The parts of a running game, as engine functions reach them, and the order of events in a frame. */
import type { Host, Storage } from '../machine/host.js';
import type { Input } from '../machine/input.js';
import type { Observer } from '../machine/inspection.js';
import type { LogMessage } from '../machine/log.js';
import type { RunResult } from '../machine/machine.js';
import type { StartOptions, Tier } from '../machine/system.js';
import { AudioPlayer } from './audio/player.js';
import { deliverEvent } from './commands.js';
import { ENTRY_POINT, type CompiledGame } from './compiled-game.js';
import { DebugNotes } from './debug/debug-notes.js';
import type { SidePanelWriter } from './debug/side-panel.js';
import { readableText } from './lemon/byte-text.js';
import { functionAt } from './lemon/program.js';
import { S64 } from './lemon/types.js';
import { latch, NOTHING_HELD, type Pads } from './pads.js';
import type { Project } from './project/project.js';
import { seededState } from './random.js';
import { Video } from './video/video.js';
import { GameMemory } from './vm/game-memory.js';
import { writeGlobal } from './vm/globals-by-name.js';
import { A7 } from './vm/layout.js';
import { StringTable } from './vm/string-table.js';
import { VmMemory } from './vm/vm-memory.js';
import { Vm } from './vm/vm.js';

const INITIALISATION = { name: 'Engine.onScriptInitialization' };

export class Engine {
  readonly vmMemory = new VmMemory();
  readonly words = this.vmMemory.ints;
  readonly memory = new GameMemory(this.vmMemory.wasm.buffer);
  readonly strings: StringTable;
  readonly storage: Storage;
  readonly video: Video;
  readonly audio: AudioPlayer;
  readonly random: Int32Array;
  readonly notes = new DebugNotes();
  /** Set only while the side panel's callback runs. */
  sidePanel: SidePanelWriter | undefined;
  game: CompiledGame;
  vm: Vm;

  flags = { zero: false, negative: false };
  pads: Pads = NOTHING_HELD;
  frame = 0;
  inFrame = false;
  ended = false;
  /** While the post-update hook runs: how many frames of the stack lie below it. */
  hookDepth: number | undefined;
  /** The innermost of those frames. */
  hookFloor = 0;

  readonly #host: Host;
  readonly #tier: Tier;
  #isSilent = false;

  constructor(game: CompiledGame, { seed, tier }: StartOptions, host: Host, strings = new StringTable()) {
    const { project } = game;
    this.game = game;
    this.strings = strings;
    this.storage = host.storage;
    this.#host = host;
    this.#tier = tier;
    this.random = seededState(seed);
    this.video = new Video(project.resources, { width: project.screenWidth, height: project.screenHeight });
    this.audio = new AudioPlayer(game.sounds, this);
    this.vm = this.#makeVm(false);
  }

  get project(): Project {
    return this.game.project;
  }

  powerOn(rom: Uint8Array): void {
    const { vm, project } = this;
    this.vmMemory.bytes.set(rom);
    this.words[A7] = project.stackTop;
    for (const { variable, value } of project.settings) writeGlobal(vm, variable, S64, BigInt(value));
    vm.call(vm.findEntry({ name: ENTRY_POINT }));
    vm.call(vm.findEntry(INITIALISATION));
  }

  /** Swaps in other scripts and resources. Throws an `InputError`, with nothing changed, if the stack does not fit. */
  replaceGame(game: CompiledGame): void {
    const restore = game.states.prepareLoad(this.game.states.save(this.vm));
    this.game = game;
    this.vm = this.#makeVm(true);
    restore(this.vm);
    this.video.replaceResources(game.project.resources);
    this.audio.setDefinitions(game.sounds);
    this.findHookFloor();
    if (!this.ended) this.vm.call(this.vm.findEntry(INITIALISATION));
  }

  findHookFloor(): void {
    this.hookFloor = this.hookDepth ? (this.vm.frames().at(-this.hookDepth)?.start ?? 0) : 0;
  }

  beginFrame(input: Input): void {
    this.inFrame = true;
    this.vm.steps = 0;
    this.video.beginFrame();
    this.notes.beginFrame();
    this.pads = latch(this.pads, input);
    this.#callUpdateHook('pre');
    for (const event of input.events?.toReversed() ?? []) deliverEvent(this, event);
  }

  run(budget: number, observer: Observer | undefined): RunResult {
    const { vm } = this;
    const stepsBefore = vm.steps;
    this.video.trace = observer && (() => vm.line);
    const result = vm.run(budget, observer, this.hookFloor);
    if (result !== 'yielded' && result !== 'finished') return result;

    if (this.hookDepth !== undefined) {
      if (result === 'yielded') this.#report('engine', 'warning', 'the post-update hook must not yield');
    } else if (result === 'finished') this.ended = true;
    else if (vm.program.updateHooks.post) {
      this.hookDepth = vm.frames().length;
      this.hookFloor = vm.thread.frame;
      this.#callUpdateHook('post');
      return this.run(budget - (vm.steps - stepsBefore), observer);
    }
    this.video.endFrame();
    this.audio.endFrame();
    this.hookDepth = undefined;
    this.hookFloor = 0;
    this.inFrame = false;
    this.frame++;
    return 'frame-ended';
  }

  /** The entry waits until the engine function has returned, so that the stack can be seen. */
  log(origin: LogMessage['origin'], level: LogMessage['level'], text: string): void {
    if (this.#isSilent) return;
    if (this.vm.isRunning) this.vm.afterCall(() => this.#report(origin, level, text));
    else this.#report(origin, level, text);
  }

  /** Drops what engine functions log meanwhile: the debugger's expressions are no part of the game. */
  silently(work: () => void): void {
    this.#isSilent = true;
    try {
      work();
    } finally {
      this.#isSilent = false;
    }
  }

  warn(text: string): void {
    this.log('engine', 'warning', text);
  }

  unsupported(text: string): void {
    this.log('halfblock', 'warning', text);
  }

  textOf(hash: bigint): string | undefined {
    return this.strings.textOf(hash);
  }

  callerMod(): number {
    return functionAt(this.vm.program, this.vm.thread.pc).symbol.mod;
  }

  #report(origin: LogMessage['origin'], level: LogMessage['level'], text: string): void {
    this.#host.log({ origin, level, text: readableText(text), at: this.vm.line });
  }

  #callUpdateHook(which: 'pre' | 'post'): void {
    const { updateHooks, functions } = this.vm.program;
    const hook = updateHooks[which];
    if (hook) this.vm.call(functions[hook.id].entry);
  }

  #makeVm(replacesAnother: boolean): Vm {
    const onUnknownAddress = (address: number): void => {
      if (this.project.popsOnUnknownCall) this.words[A7] += 4;
      this.notes.noteUnknownAddress(address, this.vm.line);
      this.#report(
        'engine',
        'warning',
        `call or jump to the unknown address 0x${address.toString(16).padStart(6, '0')}`,
      );
    };
    const options = { memory: this.vmMemory, strings: this.strings, tier: this.#tier, context: this, onUnknownAddress };
    return new Vm(this.game.program, options, replacesAnother);
  }
}
