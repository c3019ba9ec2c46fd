/**
 * Takes a world forwards and writes its history. After a move into the past, running on either retraces the recorded
 * future, with its inputs and edits and without repeating its effects, or drops it and starts a new one.
 */
import type { Input } from '../machine/input.js';
import type { LogMessage } from '../machine/log.js';
import { GAME_START, withFrame, type Journal } from '../play/journal.js';
import type { World } from '../play/world.js';
import { COUNT_ONLY, Cursor, type Probe, type Slice } from './cursor.js';
import { History, LEG_START, type Leg } from './history.js';
import { takeSnapshot } from './snapshot.js';

/** Together these bound the replay that any move into the past needs. */
const KEYFRAME_LEGS = 60;
const KEYFRAME_STEPS = 400_000;

/** A frame is `played` once. It is `retraced` by running on from the past, and `replayed` on the way to a moment. */
export type FramePass = 'played' | 'retraced' | 'replayed';

export interface TimelineHooks {
  /** The input of a frame that has not been played before. */
  takeInput(): Input;
  frameEnded(pass: FramePass): void;
}

export interface Advance {
  readonly budget: number;
  readonly probe: Probe | undefined;
  readonly stopsOnError: boolean;
}

export type AdvanceResult = 'frame-played' | 'frame-retraced' | 'paused' | 'stopped' | 'logged-error' | 'faulted';

export class Timeline {
  readonly history: History;
  readonly cursor: Cursor;
  /** A load, a rewind or an edit has happened. */
  wasAltered = false;
  /** Hears every message, repeated or not. */
  overhear: ((message: LogMessage) => void) | undefined;
  readonly #world: World;
  readonly #hooks: TimelineHooks;
  #stepsSinceKeyframe = 0;
  /** What becomes of an error that is logged now. `overrun`: one was, and no observer was there to stop at it. */
  #errorWatch: 'off' | 'unobserved' | 'overrun' | 'observed' | 'logged' = 'off';

  constructor(world: World, historyBytes: number, hooks: TimelineHooks) {
    this.#world = world;
    this.#hooks = hooks;
    this.history = new History(this.#newLeg(0, GAME_START, false), historyBytes);
    this.cursor = new Cursor(world, this.history, () => hooks.frameEnded('replayed'));
    this.#addKeyframe();
  }

  /** Whether a recorded future lies ahead. */
  get isInPast(): boolean {
    return this.cursor.leg !== this.history.last;
  }

  /** What leads up to now, or in the middle of a frame up to its end. */
  get journal(): Journal {
    const { leg, point } = this.cursor;
    return point === LEG_START ? leg.journal : journalAfter(leg);
  }

  /** Counts a message, and tells whether it is new or only a replay's repetition. */
  admit(message: LogMessage): boolean {
    const { cursor } = this;
    this.overhear?.(message);
    const isRepeated = cursor.logged++ < cursor.leg.logged || cursor.leg !== this.history.last;
    if (isRepeated) return false;
    if (message.level === 'error' && this.#errorWatch === 'unobserved') this.#errorWatch = 'overrun';
    if (message.level === 'error' && this.#errorWatch === 'observed') this.#errorWatch = 'logged';
    if (this.#errorWatch === 'overrun') return false;
    cursor.leg.logged = cursor.logged;
    return true;
  }

  /** Runs one slice, along the recorded future while there is one. */
  advance({ budget, probe, stopsOnError }: Advance): AdvanceResult {
    const { cursor, history } = this;
    const { machine } = this.#world;
    const { leg } = cursor;
    if (leg.cut || (stopsOnError && !history.isKept)) probe ??= COUNT_ONLY;
    // An observer that joins in the middle of a leg has to learn how many calls it has missed.
    if (probe && Number.isNaN(cursor.calls) && history.isKept) cursor.seek(cursor.moment);
    if (leg.beginsFrame) leg.input ??= this.#hooks.takeInput();

    const stepsBefore = machine.inFrame ? machine.steps : 0;
    if (stopsOnError) this.#errorWatch = probe ? 'observed' : 'unobserved';
    const { result, probeStopped } = cursor.run(
      budget,
      probe && stopsOnError ? this.#stoppingAtErrors(probe) : probe,
      leg.cut,
    );
    const errorWatch = this.#errorWatch;
    this.#errorWatch = 'off';
    if (errorWatch === 'overrun') {
      // The fast tier cannot stop at an error, so the leg runs again under an observer.
      cursor.seek({ leg, point: LEG_START });
      return this.advance({ budget: stepsBefore + budget, probe: COUNT_ONLY, stopsOnError });
    }

    const outcome = this.isInPast ? this.#afterRetracing(result, probe) : this.#afterPlaying(result, stepsBefore);
    if (!probeStopped) return outcome;
    return errorWatch === 'logged' ? 'logged-error' : 'stopped';
  }

  /** Forgets the recorded future. */
  branch(): void {
    const { leg, point, logged } = this.cursor;
    this.history.dropAfter(leg.index);
    leg.cut = undefined;
    leg.logged = logged;
    if (point === LEG_START) leg.input = undefined;
  }

  /**
   * Changes the state and makes that part of history. If `change` throws, it must have changed nothing.
   * `recordAs` is the play command that does the same, or the journal that leads to the new state.
   */
  edit(change: () => void, recordAs: string | Journal | undefined): void {
    const { leg, point } = this.cursor;
    const previous = this.journal;
    change();
    this.wasAltered = true;
    this.branch();
    if (point !== LEG_START) leg.cut = point;

    let journal: Journal;
    if (typeof recordAs === 'object') journal = recordAs;
    else if (recordAs === undefined || this.#world.machine.inFrame) journal = this.#journalOfState();
    else journal = { kind: 'command', previous, line: recordAs };
    this.history.put(this.#newLeg(leg.index + (point === LEG_START ? 0 : 1), journal, true));
    this.cursor.arrive(this.history.last);
    this.#addKeyframe();
  }

  /** Starts history afresh, because the past would not replay: the code has changed, or an add-on has joined. */
  restart(keepsJournal: boolean): void {
    const journal = keepsJournal ? this.journal : this.#journalOfState();
    this.history.restart(this.#newLeg(this.history.last.index + 1, journal, false));
    this.cursor.arrive(this.history.last);
    this.#addKeyframe();
  }

  #afterRetracing(result: Slice['result'], probe: Probe | undefined): AdvanceResult {
    if (result === 'paused' || result === 'stopped') return 'paused';
    if (result === 'frame-ended') this.#hooks.frameEnded('retraced');
    // A fault in the past was followed by an edit, which the next leg has.
    this.cursor.enterNextLeg(probe);
    return result === 'frame-ended' ? 'frame-retraced' : 'paused';
  }

  #afterPlaying(result: Slice['result'], stepsBefore: number): AdvanceResult {
    this.#stepsSinceKeyframe += Math.max(0, this.#world.machine.steps - stepsBefore);
    if (result === 'frame-ended') {
      this.#hooks.frameEnded('played');
      this.#startNextLeg();
      return 'frame-played';
    }
    if (result === 'paused' && this.#stepsSinceKeyframe >= KEYFRAME_STEPS) this.#startNextLeg();
    return result === 'faulted' ? 'faulted' : 'paused';
  }

  #stoppingAtErrors(probe: Probe): Probe {
    return {
      statement: (site, depth, thread) => probe.statement(site, depth, thread),
      wrote: () => probe.wrote() || this.#errorWatch === 'logged',
    };
  }

  #startNextLeg(): void {
    const { cursor, history } = this;
    const { leg } = cursor;
    const next = this.#newLeg(leg.index + 1, journalAfter(leg), false);
    if (!next.beginsFrame) {
      leg.cut = cursor.point;
      next.logged = Math.max(0, leg.logged - cursor.logged);
    }
    history.put(next);
    cursor.arrive(next);
    const legs = next.index - (history.lastKeyframeLeg?.index ?? 0);
    if (legs >= KEYFRAME_LEGS || this.#stepsSinceKeyframe >= KEYFRAME_STEPS) this.#addKeyframe();
  }

  #newLeg(index: number, journal: Journal, isEdited: boolean): Leg {
    const beginsFrame = !this.#world.machine.inFrame;
    return { index, beginsFrame, journal, isEdited, keyframe: undefined, input: undefined, cut: undefined, logged: 0 };
  }

  #addKeyframe(): void {
    this.#stepsSinceKeyframe = 0;
    if (this.history.isKept) this.history.addKeyframe(this.#world.save('keyframe'));
  }

  #journalOfState(): Journal {
    const { frame, inFrame } = this.#world.machine;
    const snapshot = takeSnapshot(this.#world.save('file'), this.history.lastKeyframeLeg?.keyframe);
    return { kind: 'state', snapshot, frame, inFrame };
  }
}

function journalAfter({ journal, input }: Leg): Journal {
  return input ? withFrame(journal, input) : journal;
}
