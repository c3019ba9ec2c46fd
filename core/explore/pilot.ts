/** Plays a session a frame at a time, jumps between marked states, and notices what goes wrong. */
import { NO_AIM } from '../debug/debugger.js';
import { repeatedStateOf, takeSnapshot, type Snapshot } from '../debug/snapshot.js';
import { callsOf, type Call } from '../debug/stop.js';
import { InputError } from '../machine/errors.js';
import type { Expression } from '../machine/inspection.js';
import type { Machine } from '../machine/machine.js';
import { describeLine, type SourceLine } from '../machine/source.js';
import { describeVariable } from '../play/commands/checks.js';
import type { Journal } from '../play/journal.js';
import type { Session } from '../play/session.js';
import type { Task } from '../play/task.js';
import type { Move } from './moves.js';

/** Once one frame has run into the step limit, another this many times as long as the longest is taken to do so too. */
const HANG_FACTOR = 20;
const LEAST_HANG_STEPS = 500_000;
/** A stack that overflows has hundreds of thousands. */
const KEPT_CALLS = 10;

export interface Trouble {
  /** `error` is an entry in the log, such as a failed assert. A `hang` is a frame that does not end. */
  readonly kind: 'fault' | 'hang' | 'error' | 'invariant';
  /** Equal for two sightings of one trouble. */
  readonly key: string;
  /** For an invariant, its text. */
  readonly message: string;
  readonly at?: SourceLine;
  /** The innermost calls. */
  readonly stack: readonly Call[];
  readonly values: readonly string[];
}

export interface Mark {
  readonly snapshot: Snapshot;
  readonly journal: Journal;
}

interface Invariant {
  readonly text: string;
  readonly expression: Expression;
  /** Why it has had no value at any frame's end so far. */
  problem: string | undefined;
}

export class Pilot {
  readonly session: Session;
  readonly machine: Machine;
  readonly start: Mark;
  /** The game cannot go on from here. */
  isStuck = false;
  readonly #invariants: readonly Invariant[];
  #troubles: Trouble[] = [];
  #longestFrame = 0;
  #hang: Trouble | undefined;
  readonly #stateOf = repeatedStateOf();

  /** Throws an `InputError` for an invariant that does not compile. */
  constructor(session: Session, invariants: readonly string[]) {
    this.session = session;
    this.machine = session.machine;
    this.#invariants = invariants.map((text) => this.#compile(text));
    this.start = this.mark(undefined);
    session.on('log', ({ level, text, at }) => {
      if (level === 'error') this.#troubles.push(this.#trouble('error', text, callsOf(this.machine), at));
    });
  }

  get canGoOn(): boolean {
    return !this.isStuck && !this.machine.ended;
  }

  /** The invariants that could never be evaluated, each with the reason. */
  get unchecked(): string[] {
    return this.#invariants.flatMap(({ text, problem }) => (problem === undefined ? [] : `${text}: ${problem}`));
  }

  /** It shares what has not changed with `base`. */
  mark(base: Mark | undefined): Mark {
    const { world, timeline } = this.session;
    return { snapshot: takeSnapshot(world.save('keyframe'), base?.snapshot), journal: timeline.journal };
  }

  goTo({ snapshot, journal }: Mark): void {
    this.session.debugger.replaceState(() => this.session.world.load(this.#stateOf(snapshot)), journal);
    this.isStuck = false;
  }

  /** Sets the controls for the frames that follow. */
  begin({ buttons, event }: Move): void {
    const { controls } = this.session;
    controls.release();
    controls.hold(buttons);
    if (event) controls.send(event);
  }

  *playFrame(): Task<readonly Trouble[]> {
    const { session, machine } = this;
    if (this.#troubles.length > 0) this.#troubles = [];
    for (;;) {
      const progress = session.debugger.advance(NO_AIM, 'play');
      if (progress === 'frame') break;
      const isKnownHang = this.#hang && machine.steps > Math.max(LEAST_HANG_STEPS, HANG_FACTOR * this.#longestFrame);
      if (progress === 'stopped' && session.stop!.reason !== 'fault') continue;
      if (progress === 'stopped' || isKnownHang) return this.#stuck();
      yield 'busy';
    }
    this.#longestFrame = Math.max(this.#longestFrame, machine.steps);
    for (const invariant of this.#invariants) this.#check(invariant);
    return this.#troubles;
  }

  #stuck(): Trouble[] {
    const { fault } = this.machine;
    const stack = fault === undefined ? callsOf(this.machine) : this.session.stop!.stack;
    this.isStuck = true;
    if (fault !== undefined) return [...this.#troubles, this.#trouble('fault', fault, stack)];
    // Where a long frame is cut off is chance, so the place cannot tell two hangs apart.
    this.#hang = { ...this.#trouble('hang', (this.#hang ?? this.session.stop!).message!, stack), key: 'hang' };
    return [...this.#troubles, this.#hang];
  }

  #trouble(kind: Trouble['kind'], message: string, calls: readonly Call[], place?: SourceLine): Trouble {
    const at = place ?? calls.find((call) => call.at)?.at;
    const stack = calls.slice(0, KEPT_CALLS);
    return { kind, key: `${kind} ${at ? describeLine(at) : message}`, message, at, stack, values: [] };
  }

  #compile(text: string): Invariant {
    try {
      return { text, expression: this.machine.compileExpression(text), problem: 'no frame has ended' };
    } catch (error) {
      throw error instanceof InputError ? new InputError(`--invariant ${text}: ${error.message}`) : error;
    }
  }

  #check(invariant: Invariant): void {
    const { text, expression } = invariant;
    try {
      const holds = expression.evaluate().isTrue;
      invariant.problem = undefined;
      if (holds) return;
      const values = expression.operands().map(describeVariable);
      this.#troubles.push({ kind: 'invariant', key: `invariant ${text}`, message: text, stack: [], values });
    } catch (error) {
      // It may well have no value for a while, as before the object that it names exists.
      if (!(error instanceof InputError)) throw error;
      invariant.problem &&= error.message;
    }
  }
}
