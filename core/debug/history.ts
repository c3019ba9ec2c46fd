/**
 * The past, as a list of legs. A leg is a stretch of running inside one frame; most frames are one leg. Some legs
 * start with a keyframe, and any moment is reached by loading the keyframe before it and running the recorded inputs.
 * An edit or a loaded state is simply a leg whose keyframe does not follow from the leg before.
 */
import type { Input } from '../machine/input.js';
import type { MachineState } from '../machine/state.js';
import type { Journal } from '../play/journal.js';
import { bytesBeyond, takeSnapshot, type Snapshot } from './snapshot.js';

/** A place in a leg: at an observer call, counted from the leg's start, or where the frame paused after some steps. */
export interface Point {
  readonly calls: number;
  readonly steps: number;
}

export const LEG_START: Point = { calls: 0, steps: Infinity };
/** As far as the leg runs, which is where a fault is. */
export const LEG_END: Point = { calls: Infinity, steps: Infinity };

export interface Leg {
  readonly index: number;
  /** False when it goes on in the middle of a frame. */
  readonly beginsFrame: boolean;
  /** What leads to its start. */
  readonly journal: Journal;
  readonly isEdited: boolean;
  keyframe?: Snapshot;
  /** Known once its frame has begun. */
  input?: Input;
  /** Where the next leg takes over, if that is before the frame's end. */
  cut?: Point;
  /** How many messages it has logged. A replay passes over that many. */
  logged: number;
}

export interface Moment {
  readonly leg: Leg;
  readonly point: Point;
}

export const DEFAULT_HISTORY_BYTES = 160 * 2 ** 20;
/** A leg with its input and journal. */
const LEG_BYTES = 300;

export class History {
  /** The oldest keyframes are dropped to stay under this. With 0 there are none, and no way back. */
  capBytes: number;
  #legs: Leg[];
  #keyframes: { readonly leg: Leg; bytes: number }[] = [];
  #keyframeBytes = 0;

  constructor(first: Leg, capBytes: number) {
    this.#legs = [first];
    this.capBytes = capBytes;
  }

  get isKept(): boolean {
    return this.capBytes > 0;
  }

  get bytes(): number {
    return this.#keyframeBytes + this.#legs.length * LEG_BYTES;
  }

  get first(): Leg {
    return this.#legs[0];
  }

  get last(): Leg {
    return this.#legs[this.#legs.length - 1];
  }

  get lastKeyframeLeg(): Leg | undefined {
    return this.#keyframes.at(-1)?.leg;
  }

  at(index: number): Leg | undefined {
    return this.#legs[index - this.first.index];
  }

  has(leg: Leg): boolean {
    return this.at(leg.index) === leg;
  }

  /** The nearest leg with a keyframe, `leg` included. */
  keyframeLegOf(leg: Leg): Leg {
    return this.#keyframes.findLast((keyframe) => keyframe.leg.index <= leg.index)!.leg;
  }

  /** Drops the legs from this one's index on, and puts it there. */
  put(leg: Leg): void {
    this.dropAfter(leg.index - 1);
    if (this.isKept) this.#legs.push(leg);
    else this.restart(leg);
  }

  restart(leg: Leg): void {
    this.#legs = [leg];
    this.#keyframes = [];
    this.#keyframeBytes = 0;
  }

  dropAfter(index: number): void {
    while ((this.#legs.at(-1)?.index ?? index) > index) {
      if (this.#legs.pop() === this.lastKeyframeLeg) this.#keyframeBytes -= this.#keyframes.pop()!.bytes;
    }
  }

  /** Gives the last leg the state that it starts with. */
  addKeyframe(state: MachineState): void {
    const leg = this.last;
    const base = this.lastKeyframeLeg?.keyframe;
    leg.keyframe = takeSnapshot(state, base);
    const bytes = bytesBeyond(leg.keyframe, base);
    this.#keyframes.push({ leg, bytes });
    this.#keyframeBytes += bytes;
    // Two keyframes always stay, so that there is a line to step back to.
    while (this.bytes > this.capBytes && this.#keyframes.length > 2) this.#dropOldest();
  }

  #dropOldest(): void {
    const dropped = this.#keyframes.shift()!;
    const oldest = this.#keyframes[0];
    const bytes = bytesBeyond(oldest.leg.keyframe!, undefined);
    this.#keyframeBytes += bytes - oldest.bytes - dropped.bytes;
    oldest.bytes = bytes;
    this.#legs.splice(0, oldest.leg.index - this.first.index);
  }
}
