/** Moves a world along the legs of its history, and knows at which moment it is. */
import type { Observer } from '../machine/inspection.js';
import type { World } from '../play/world.js';
import { LEG_END, LEG_START, type History, type Leg, type Moment, type Point } from './history.js';
import { stateOf } from './snapshot.js';

/** An observer that compares values, and so must hear when the state has changed without it. */
export interface Probe extends Observer {
  resync?(): void;
}

export const COUNT_ONLY: Probe = { statement: () => false, wrote: () => false };

export const REPLAY_SLICE_STEPS = 1 << 20;

export interface Slice {
  /** `reached` is the point that was asked for. */
  readonly result: 'frame-ended' | 'paused' | 'stopped' | 'faulted' | 'reached';
  /** The probe asked to stop, perhaps at the same call. */
  readonly probeStopped: boolean;
}

export class Cursor {
  leg: Leg;
  point: Point = LEG_START;
  /** Observer calls since the leg began; NaN once part of it has run without an observer. */
  calls = 0;
  /** Log messages since the leg began. */
  logged = 0;
  /** Counts every move and change, so that what is derived from the state can tell when it is stale. */
  revision = 0;
  readonly #world: World;
  readonly #history: History;
  readonly #replayFrameEnd: () => void;
  #probe: Probe = COUNT_ONLY;
  #lastCall = Infinity;
  #probeStopped = false;

  readonly #observer: Observer = {
    statement: (site, depth, thread) => {
      this.calls++;
      this.#probeStopped = this.#probe.statement(site, depth, thread);
      return this.#probeStopped || this.calls >= this.#lastCall;
    },
    wrote: () => {
      this.calls++;
      this.#probeStopped = this.#probe.wrote();
      return this.#probeStopped || this.calls >= this.#lastCall;
    },
  };

  constructor(world: World, history: History, replayFrameEnd: () => void) {
    this.#world = world;
    this.#history = history;
    this.#replayFrameEnd = replayFrameEnd;
    this.leg = history.last;
  }

  get moment(): Moment {
    return { leg: this.leg, point: this.point };
  }

  /** During an observer call. The call at a cut counts as the next leg's start, so that an edit made there shows. */
  get momentOfCall(): Moment {
    const next = this.leg.cut?.calls === this.calls && this.#history.at(this.leg.index + 1);
    return next ? { leg: next, point: LEG_START } : { leg: this.leg, point: { calls: this.calls, steps: Infinity } };
  }

  /** Runs on in this leg for at most `budget` steps, and not past `end`. Without a probe the machine runs unobserved. */
  run(budget: number, probe: Probe | undefined, end: Point = LEG_END): Slice {
    const { machine } = this.#world;
    if (!machine.inFrame) machine.beginFrame(this.leg.input!);
    this.revision++;
    this.#probe = probe ?? COUNT_ONLY;
    this.#lastCall = end.calls;
    this.#probeStopped = false;
    if (!probe) this.calls = NaN;

    const result = machine.run(Math.max(0, Math.min(budget, end.steps - machine.steps)), probe && this.#observer);
    if (result === 'stopped') this.point = { calls: this.calls, steps: Infinity };
    else this.point = result === 'paused' ? { calls: Infinity, steps: machine.steps } : LEG_END;
    const isAtEnd = result === 'paused' ? machine.steps >= end.steps : result === 'stopped' && this.calls >= end.calls;
    return { result: isAtEnd ? 'reached' : result, probeStopped: this.#probeStopped };
  }

  /** The world is at the start of `leg`. */
  arrive(leg: Leg): void {
    this.leg = leg;
    this.point = LEG_START;
    this.calls = 0;
    this.logged = 0;
    this.revision++;
  }

  /** Goes on to the recorded leg after this one, which has just ended. */
  enterNextLeg(probe: Probe | undefined): void {
    const next = this.#history.at(this.leg.index + 1)!;
    if (next.isEdited || this.leg.cut) {
      this.#restore(next);
      probe?.resync?.();
    } else this.arrive(next);
  }

  /** Takes no longer than the replay from one keyframe to the next. */
  seek(moment: Moment): void {
    this.#restore(this.#history.keyframeLegOf(moment.leg));
    this.replayTo(moment, undefined);
  }

  /** Replays from the start of a leg up to a later moment. The probe hears every call, and cannot stop it. */
  replayTo({ leg, point }: Moment, probe: Probe | undefined): void {
    probe?.resync?.();
    while (this.leg !== leg) {
      const { cut } = this.leg;
      if (this.#runTo(cut ?? LEG_END, probe ?? (cut && COUNT_ONLY)) === 'frame-ended') this.#replayFrameEnd();
      this.enterNextLeg(probe);
    }
    if (point.calls > 0) this.#runTo(point, probe ?? COUNT_ONLY);
  }

  #runTo(end: Point, probe: Probe | undefined): Slice['result'] {
    for (;;) {
      const { result } = this.run(REPLAY_SLICE_STEPS, probe, end);
      if (result !== 'paused' && result !== 'stopped') return result;
    }
  }

  #restore(leg: Leg): void {
    this.#world.load(stateOf(leg.keyframe!));
    this.arrive(leg);
  }
}
