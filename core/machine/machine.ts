/**
 * A running game of any system. Every tool is written against this interface and nothing else.
 *
 * A machine is deterministic: the same files, options, storage and inputs give the same states, pictures and sound,
 * however the runs are sliced, whether or not an observer is attached, and whether or not anyone draws or listens.
 */
import type { Abilities } from './abilities.js';
import type { Input } from './input.js';
import type { CodeMap, Expression, MemoryRegion, Observer, StackFrame, Variable } from './inspection.js';
import type { DrawOptions, Picture } from './picture.js';
import type { MachineState, StatePurpose } from './state.js';

export const SAMPLE_RATE = 48_000;

export interface GameInfo {
  readonly system: string;
  readonly title: string;
  /** Names the game's storage and marks its states, so it survives edits to the game. Any text. */
  readonly id: string;
  readonly framesPerSecond: number;
}

export type RunResult =
  /** The frame is over, and `Machine.frame` has grown by one. The game may have `ended` with it. */
  | 'frame-ended'
  /** The budget ran out. Call `run` again. */
  | 'paused'
  /** The observer asked for it. */
  | 'stopped'
  /** See `Machine.fault`. */
  | 'faulted';

export interface Machine {
  readonly info: GameInfo;
  /** How many frames have ended. */
  readonly frame: number;
  /** True from `beginFrame` until `run` gives `frame-ended`. */
  readonly inFrame: boolean;
  /** Loop passes and calls since the frame began. */
  readonly steps: number;
  /** The game is over: no further frame can begin, and the last picture stays. */
  readonly ended: boolean;
  /** Why the game cannot go on. The stack shows where. Loading a state or reloading clears it. */
  readonly fault: string | undefined;

  beginFrame(input: Input): void;
  /** Runs the current frame on, for at most `budget` more steps. It never throws for anything that a game does. */
  run(budget: number, observer?: Observer): RunResult;

  /** The picture of the last frame that ended. */
  draw(options: DrawOptions): Picture;
  /** Adds the sound of the last frame that ended to `samples`: left and right in turn, from -1 to 1, at `SAMPLE_RATE`. */
  mixSound(samples: Float32Array): void;

  /** Works at any stop. The blocks may be views of live memory: copy them before the machine changes. */
  save(purpose: StatePurpose): MachineState;
  /** Checks the whole state first, and throws an `InputError` with the game untouched. Keeps no reference to it. */
  load(state: MachineState): void;

  /** A new object after each reload. */
  readonly code: CodeMap;
  /** Innermost first. Between frames, and before the first, it is where the script will go on. */
  stack(): readonly StackFrame[];
  readonly regions: readonly MemoryRegion[];
  /** Every variable that is not local, names for fixed addresses included. */
  globals(): readonly Variable[];
  /** `frame` indexes `stack()`; the default is the innermost. Throws an `InputError` for a bad expression. */
  compileExpression(text: string, frame?: number): Expression;

  readonly abilities: Abilities;
}
