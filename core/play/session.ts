/**
 * One running game with everything that front ends share: input, play commands, the debugger, history, saved states
 * and the log. It knows no system, clock, file or terminal. `openSession` in the adapters makes one from a path.
 *
 * A front end sets `controls.live`, calls `tick` as its clock allows, and draws `machine`. Each tick is short, however
 * long the frame or the command, so keys keep working:
 *
 *     const progress = session.tick();  // 'frame': pace, draw, mix sound. 'busy': again soon. 'idle': nothing to do.
 *     session.submit('rewind 60');      // any play command; answers come as `print` and `failure` events
 *     session.interrupt();              // the break key
 *
 * Headless callers drive a command to its end instead: `complete(session.execute('wait 60'))`, which throws a
 * `CommandFailure`. Tools look through `machine`, but change the game only through commands or `debugger`, so that
 * the change is part of history. Texts in events and in the log are raw: make them inert before they reach a terminal.
 */
import { Breakpoints } from '../debug/breakpoints.js';
import { Debugger, NO_AIM } from '../debug/debugger.js';
import { DEFAULT_HISTORY_BYTES } from '../debug/history.js';
import { recallBreakpoints, rememberBreakpoints } from '../debug/remembered-breakpoints.js';
import { describeStop, type Stop } from '../debug/stop.js';
import { Timeline, type FramePass } from '../debug/timeline.js';
import type { View } from '../machine/abilities.js';
import { isError, type Diagnostic } from '../machine/diagnostics.js';
import { InputError } from '../machine/errors.js';
import type { LogMessage } from '../machine/log.js';
import type { Machine } from '../machine/machine.js';
import type { System } from '../machine/system.js';
import type { AddOn, AddOnFrame } from './add-on.js';
import { CommandTable } from './command-table.js';
import { Controls } from './controls.js';
import { GameStorage } from './game-storage.js';
import { LogBook, type BookEntry } from './log-book.js';
import { Saves } from './saves.js';
import { runLine, runScript, type PlayScript } from './script.js';
import { DEFAULT_MAX_STEPS, type SessionOptions } from './session-options.js';
import { TaskQueue } from './task-queue.js';
import type { Progress, Task } from './task.js';
import { World } from './world.js';

export interface SessionEvents {
  /** A line of a command's answer, or of a stop's report. */
  print: string;
  /** Worth a moment in a status line. */
  notice: string;
  /** A queued command or script has failed. */
  failure: Diagnostic;
  stop: Stop;
  log: BookEntry;
  /** A frame has been played, for the first time. */
  frame: number;
  /** What a reload had to say. If any is an error, the old code is still running. */
  reload: readonly Diagnostic[];
}

const SLICE_STEPS = { screen: 20_000, headless: 250_000 } as const;

export class Session {
  readonly options: SessionOptions;
  readonly system: System;
  readonly machine: Machine;
  readonly controls = new Controls();
  readonly log = new LogBook();
  readonly commands: CommandTable;
  readonly world: World;
  readonly timeline: Timeline;
  readonly debugger: Debugger;
  readonly saves: Saves;
  /** Rewinds take none away. */
  framesPlayed = 0;
  readonly #listeners = new Map<keyof SessionEvents, Set<(value: never) => void>>();
  readonly #queue = new TaskQueue((failure) => this.emit('failure', failure));
  #pace: 'play' | 'retrace' | 'paused' = 'play';
  #lastError: string | undefined;

  constructor(options: SessionOptions) {
    this.options = options;
    this.system = options.system;
    this.commands = new CommandTable(options.commands, options.system.commands);
    this.log.follow((entry) => this.emit('log', entry));
    const storage = new GameStorage(options.stored ?? new Map(), options.disk, (text) => this.warn(text));
    const host = { codecs: options.codecs, storage, log: (message: LogMessage) => this.#logFromGame(message) };
    this.machine = options.game.start(options.start, host);
    this.world = new World(this.machine, storage);
    this.timeline = new Timeline(this.world, options.historyBytes ?? DEFAULT_HISTORY_BYTES, {
      takeInput: () => this.controls.take(),
      frameEnded: (pass) => this.#frameEnded(pass),
    });
    this.debugger = new Debugger({
      machine: this.machine,
      timeline: this.timeline,
      controls: this.controls,
      breakpoints: this.#openBreakpoints(),
      maxSteps: options.maxSteps ?? DEFAULT_MAX_STEPS,
      sliceSteps: SLICE_STEPS[options.mode],
      framePlayed: () => this.emit('frame', ++this.framesPlayed),
      stopped: (stop) => this.#stopped(stop),
      lastError: () => this.#lastError,
    });
    this.debugger.stopsOnError = options.mode === 'screen';
    this.saves = new Saves(this.world, this.timeline, this.debugger, options);
  }

  get isPaused(): boolean {
    return this.#pace === 'paused';
  }

  /** Whether a command or a script is running or waiting. */
  get isBusy(): boolean {
    return !this.#queue.isEmpty;
  }

  get isSearching(): boolean {
    return this.debugger.isSearching;
  }

  get stop(): Stop | undefined {
    return this.debugger.stop;
  }

  /** Does one short slice of what there is to do: a command, else a script, else the game itself. */
  tick(): Progress | 'idle' {
    const progress = this.#queue.work(this.isSearching);
    if (progress) return progress;
    if (this.#pace === 'paused' || this.machine.ended) return 'idle';
    const result = this.debugger.advance(NO_AIM, this.#pace);
    return result === 'stopped' ? 'idle' : result;
  }

  /** Holds the game and a running script. Commands still run. */
  pause(): void {
    this.#pace = 'paused';
    this.#queue.holdsScripts = true;
  }

  /** After a move into the past, `play` starts a new future and `retrace` follows the recorded one. */
  resume(future: 'play' | 'retrace' = 'play'): void {
    this.#pace = future;
    this.#queue.holdsScripts = false;
  }

  /** Ends all commands and scripts, and stops the game even in a frame that never ends. */
  interrupt(): void {
    this.#queue.clear();
    this.debugger.breakIn();
    this.#pace = 'paused';
  }

  /** Queues a command, or a task that runs one, for `tick`. */
  submit(command: string | Task): void {
    this.#queue.addCommand(typeof command === 'string' ? this.execute(command) : command);
  }

  /** Queues a script for `tick`. The game goes on after it, unless it has stopped. */
  startScript(script: PlayScript): void {
    this.#queue.addScript(runScript(this, script));
  }

  /** One command, for the caller to drive. */
  execute(line: string): Task {
    return runLine(this, line);
  }

  /** Returns the function that removes the listener. */
  on<Name extends keyof SessionEvents>(name: Name, listener: (value: SessionEvents[Name]) => void): () => void {
    const listeners = this.#listeners.get(name) ?? new Set();
    this.#listeners.set(name, listeners.add(listener));
    return () => listeners.delete(listener);
  }

  emit<Name extends keyof SessionEvents>(name: Name, value: SessionEvents[Name]): void {
    for (const listener of this.#listeners.get(name) ?? []) listener(value as never);
  }

  /** Logs a trouble of halfblock's own, once for each text. */
  warn(text: string): void {
    const frame = this.#frameForLog();
    this.log.add({ origin: 'halfblock', level: 'warning', text, frame, leg: -1, ordinal: 0 });
  }

  /** History starts here. */
  keepHistory(capBytes: number): void {
    this.timeline.history.capBytes = capBytes;
    this.timeline.restart(true);
  }

  /** History starts here, since the add-on has no past. */
  attach(addOn: AddOn): void {
    for (const command of addOn.commands ?? []) this.commands.add(command);
    this.world.addOns.push(addOn);
    this.timeline.restart(true);
  }

  views(): View[] {
    return [...this.world.addOns, this.machine.abilities].flatMap((owner) => owner.views?.() ?? []);
  }

  /** Reads the game's files again and keeps its state. History starts anew, unless an error keeps the old code. */
  reload(): readonly Diagnostic[] {
    const { abilities, info } = this.machine;
    const canReload = abilities.reload !== undefined || this.world.addOns.some((addOn) => 'reload' in addOn);
    if (!canReload) throw new InputError(`${info.system} games cannot be reloaded`);
    const reloadGame = abilities.reload ?? ((): Diagnostic[] => []);
    const diagnostics = [...(this.options.gameFiles?.during(reloadGame) ?? reloadGame())];
    if (!diagnostics.some(isError)) {
      diagnostics.push(...this.world.addOns.flatMap((addOn) => addOn.reload?.() ?? []));
      this.timeline.wasAltered = true;
      this.debugger.codeChanged();
    }
    this.emit('reload', diagnostics);
    return diagnostics;
  }

  /** Ends all commands, and saves what the game has written during a frame that will now never end. */
  close(): void {
    this.#queue.clear();
    if (!this.timeline.isInPast) this.world.storage.writeThrough();
  }

  /** A game can log while it starts, before there is a machine or a timeline. */
  #frameForLog(): number {
    return (this.machine as Machine | undefined)?.frame ?? 0;
  }

  #logFromGame(message: LogMessage): void {
    const timeline = this.timeline as Timeline | undefined;
    if (timeline?.admit(message) === false) return;
    if (message.level === 'error') this.#lastError = message.text;
    const { origin, level, text, at } = message;
    const [leg, ordinal] = timeline ? [timeline.cursor.leg.index, timeline.cursor.logged - 1] : [-1, 0];
    this.log.add({ origin, level, text, at, frame: this.#frameForLog(), leg, ordinal });
  }

  #frameEnded(pass: FramePass): void {
    const isReplay = pass !== 'played';
    this.world.storage.endFrame(isReplay);
    if (this.world.addOns.length === 0) return;
    const frame: AddOnFrame = {
      isReplay,
      wasAltered: this.timeline.wasAltered,
      log: (message) => this.#logFromGame(message),
      notify: (text) => {
        if (!isReplay) this.emit('notice', text);
      },
      stop: (message) => {
        if (pass !== 'replayed') this.debugger.requestStop({ reason: 'add-on', message });
      },
    };
    for (const addOn of this.world.addOns) addOn.frameEnded(frame);
  }

  #stopped(stop: Stop): void {
    this.#pace = 'paused';
    // Headless, a fault is reported as a diagnostic, and is a stop only to a command that looks for one.
    if (stop.reason !== 'fault' || this.options.mode === 'screen') {
      if (stop.reason === 'add-on') this.emit('print', stop.message!);
      for (const line of describeStop(stop)) this.emit('print', line);
    }
    this.emit('stop', stop);
  }

  #openBreakpoints(): Breakpoints {
    let { remembered } = this.options;
    const attempt = (action: () => void): void => {
      try {
        action();
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        // A file that cannot be read is not overwritten either.
        remembered = undefined;
        this.warn(`breakpoints are not being remembered: ${error.message}`);
      }
    };
    const breakpoints = new Breakpoints(this.machine, () =>
      attempt(() => remembered && rememberBreakpoints(remembered, breakpoints.all)),
    );
    attempt(() => remembered && breakpoints.adopt(recallBreakpoints(remembered)));
    return breakpoints;
  }
}
