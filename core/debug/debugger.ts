/** Runs a game forwards and backwards to its stops, and changes it. The play commands and the panels share this. */
import { InputError } from '../machine/errors.js';
import { NO_INPUT, type Input } from '../machine/input.js';
import type { Expression, Observer } from '../machine/inspection.js';
import type { Machine } from '../machine/machine.js';
import { hexOf } from '../play/bytes.js';
import { isSameInput, type Controls } from '../play/controls.js';
import type { Journal } from '../play/journal.js';
import type { Progress, Task } from '../play/task.js';
import { canStop, type Breakpoints } from './breakpoints.js';
import type { Probe } from './cursor.js';
import type { Moment } from './history.js';
import { describeRange, regionOf } from './memory-range.js';
import type { MemorySearch } from './memory-search.js';
import { ANY_STATEMENT, lineStartGoal } from './stepping.js';
import { StopProbe, type Aim, type StopCause } from './stop-probe.js';
import { callsOf, type Stop } from './stop.js';
import type { Timeline } from './timeline.js';
import { frameStartBefore, requireHistory, seekLastStop, type Search } from './travel.js';

export const NO_AIM: Aim = {};

/** A step that logs is far slower than others, so a frame that logs this much runs in shorter slices. */
const FLOOD_MESSAGES = 1000;
const FLOOD_SLOWDOWN = 8;

export interface DebuggerParts {
  readonly machine: Machine;
  readonly timeline: Timeline;
  readonly controls: Controls;
  readonly breakpoints: Breakpoints;
  readonly maxSteps: number;
  readonly sliceSteps: number;
  framePlayed(): void;
  stopped(stop: Stop): void;
  lastError(): string | undefined;
}

export class Debugger {
  readonly breakpoints: Breakpoints;
  /** Why the game is at rest here. Gone once it moves. */
  stop: Stop | undefined;
  /** The index in the stack whose locals expressions see, and from which `next` and `finish` measure. */
  selectedFrame = 0;
  stopsOnError = false;
  /** Grows with every move and edit, so that a panel can tell when what it shows is stale. */
  moves = 0;
  /** Shared by the console and the memory panel. */
  search: MemorySearch | undefined;
  /** A search of the past has the machine somewhere else for now: draw nothing and change nothing. */
  isSearching = false;
  readonly #parts: DebuggerParts;
  readonly #observers = new Set<Observer>();
  #probe: { stops: StopProbe; aim: Aim; breakpoints: unknown; revision: number } | undefined;
  /** The recorded future is retraced only while the controls stay as they were on the way back. */
  #inputOnLeaving: Input = NO_INPUT;
  #requestedStop: StopCause | undefined;

  constructor(parts: DebuggerParts) {
    this.#parts = parts;
    this.breakpoints = parts.breakpoints;
  }

  /** The observer hears all running but not the replays of time travel, and cannot stop. Returns its remover. */
  observe(observer: Observer): () => void {
    this.#observers.add(observer);
    return () => this.#observers.delete(observer);
  }

  /** Stops at the end of the frame that is ending. */
  requestStop(cause: StopCause): void {
    this.#requestedStop ??= cause;
  }

  /** Runs one slice. `retrace` keeps a recorded future; `play` drops it. The game must not have ended. */
  advance(aim: Aim, future: 'retrace' | 'play'): Progress | 'stopped' {
    const { machine, timeline, controls, maxSteps, sliceSteps } = this.#parts;
    this.#leave();
    if (machine.fault !== undefined && !timeline.isInPast)
      return this.halt({ reason: 'fault', message: machine.fault });
    const isRetracing = future === 'retrace' && isSameInput(controls.peek(), this.#inputOnLeaving);
    if (!isRetracing) timeline.branch();

    // A frame that is over the limit gets as many steps again each time that it is continued.
    const steps = machine.inFrame ? machine.steps : 0;
    const limit = steps - (steps % (maxSteps + 1)) + maxSteps + 1;
    const stops = this.#stopProbe(aim);
    const slice = timeline.cursor.logged > FLOOD_MESSAGES ? sliceSteps / FLOOD_SLOWDOWN : sliceSteps;
    const budget = Math.min(slice, limit - steps);
    const result = timeline.advance({ budget, probe: this.#withObservers(stops), stopsOnError: this.stopsOnError });
    if (this.#probe) this.#probe.revision = timeline.cursor.revision;

    if (result === 'frame-played') this.#parts.framePlayed();
    if (this.#requestedStop) return this.halt(this.#requestedStop);
    if (result === 'stopped') return this.halt(stops!.cause!);
    if (result === 'logged-error') return this.halt({ reason: 'error', message: this.#parts.lastError() });
    if (result === 'faulted') return this.halt({ reason: 'fault', message: machine.fault });
    if (result === 'paused' && machine.inFrame && machine.steps >= limit) {
      const message = `the frame does not end: it has taken more than ${maxSteps} loop passes and calls (--max-steps)`;
      return this.halt({ reason: 'fault', message });
    }
    return result === 'frame-played' ? 'frame' : 'busy';
  }

  /** Stops now, or in the middle of a frame before its next statement. */
  breakIn(): void {
    if (this.stop) return;
    const { machine } = this.#parts;
    if (machine.inFrame && this.advance({ goal: ANY_STATEMENT }, 'retrace') === 'stopped') return;
    this.halt({ reason: 'pause' });
  }

  halt(cause: StopCause): 'stopped' {
    this.#leave();
    this.stop = { ...cause, stack: callsOf(this.#parts.machine) };
    this.#parts.stopped(this.stop);
    return 'stopped';
  }

  *stepBack(): Task {
    const { machine } = this.#parts;
    const probe = new StopProbe(machine, [], { goal: lineStartGoal(machine) });
    const describe = (): StopCause => ({ reason: 'step' });
    yield* this.#reverseTo({ probe, describe, takesEdits: true }, 'there is no earlier line in history');
  }

  *reverseContinue(): Task {
    const { all } = this.breakpoints;
    if (!all.some(canStop)) throw new InputError('there is no breakpoint or watch to go back to');
    const probe = new StopProbe(this.#parts.machine, all, NO_AIM);
    yield* this.#reverseTo({ probe, describe: () => probe.cause! }, 'there is no earlier stop in history');
  }

  /** How many frames `rewind` can go back. */
  framesInHistory(most = Infinity): number {
    return frameStartBefore(this.#parts.timeline, most).frames;
  }

  rewind(count: number): void {
    requireHistory(this.#parts.timeline.history);
    const { moment, frames } = frameStartBefore(this.#parts.timeline, count);
    if (frames < count) throw new InputError(`history reaches back ${frames} ${frames === 1 ? 'frame' : 'frames'}`);
    if (count > 0) this.goTo(moment);
  }

  goTo(moment: Moment): void {
    this.#requireRest();
    this.#parts.timeline.cursor.seek(moment);
    this.#arriveInPast();
  }

  /** With the locals of the selected frame. */
  compile(text: string): Expression {
    return this.#parts.machine.compileExpression(text, this.selectedFrame);
  }

  assign(target: string, value: string): void {
    this.#requireRest();
    const expression = this.compile(target);
    const line = this.selectedFrame === 0 ? `set ${target} = ${value}` : undefined;
    this.#parts.timeline.edit(() => expression.assign(value), line);
    this.moves++;
  }

  writeMemory(regionName: string, address: number, bytes: Uint8Array): void {
    this.#requireRest();
    const region = regionOf(this.#parts.machine, { region: regionName, address, size: bytes.length });
    const line = `poke ${describeRange({ region: regionName, address, size: 1 })} ${hexOf(bytes)}`;
    this.#parts.timeline.edit(() => region.write(address, bytes), line);
    this.moves++;
  }

  /** Replaces the whole state, as part of history. `journal` leads to the new state, if that is known. */
  replaceState(load: () => void, journal: Journal | undefined): void {
    this.#requireRest();
    this.#parts.timeline.edit(load, journal);
    this.#leave();
  }

  codeChanged(): void {
    this.#parts.timeline.restart(false);
    this.breakpoints.rebind();
    this.#leave();
  }

  *#reverseTo(search: Search<StopCause>, failure: string): Task {
    const { timeline } = this.#parts;
    requireHistory(timeline.history);
    let cause: StopCause | undefined;
    this.isSearching = true;
    try {
      cause = yield* seekLastStop(timeline, search);
    } finally {
      this.isSearching = false;
    }
    if (!cause) throw new InputError(failure);
    this.#arriveInPast();
    this.halt(cause);
  }

  #requireRest(): void {
    if (this.isSearching) throw new InputError('a search of the past is running');
  }

  #arriveInPast(): void {
    this.#leave();
    this.#parts.timeline.wasAltered = true;
    this.#inputOnLeaving = this.#parts.controls.peek();
  }

  #leave(): void {
    this.moves++;
    this.stop = undefined;
    this.selectedFrame = 0;
    this.#requestedStop = undefined;
  }

  /** None while nothing can stop the game, so that it runs in its fast tier. */
  #stopProbe(aim: Aim): StopProbe | undefined {
    const { all } = this.breakpoints;
    const { revision } = this.#parts.timeline.cursor;
    if (aim === NO_AIM && !all.some(canStop)) this.#probe = undefined;
    else if (this.#probe?.aim !== aim || this.#probe.breakpoints !== all) {
      this.#probe = { stops: new StopProbe(this.#parts.machine, all, aim), aim, breakpoints: all, revision };
    } else if (this.#probe.revision !== revision) this.#probe.stops.resync();
    return this.#probe?.stops;
  }

  #withObservers(stops: StopProbe | undefined): Probe | undefined {
    if (this.#observers.size === 0) return stops;
    const observers = [...this.#observers];
    return {
      statement(site, depth, thread) {
        for (const observer of observers) observer.statement(site, depth, thread);
        return stops?.statement(site, depth, thread) ?? false;
      },
      wrote() {
        for (const observer of observers) observer.wrote();
        return stops?.wrote() ?? false;
      },
      resync: () => stops?.resync(),
    };
  }
}
