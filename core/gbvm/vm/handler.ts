import type { InstructionName } from '../asm/instructions.js';
import type { Engine } from '../engine/engine.js';

/** What an instruction asks of the runner, if more than going on. */
export const SIGNALS = [
  /** It is done, and ends the thread's turn. */
  'wait',
  /** It ends the turn, and runs again in the next. */
  'repeat',
  /** It ends the frame, and runs again before anything else in the next. */
  'hold',
  'stop',
  /** The threads may have changed, so the pass starts over. */
  'new-pass',
  /** As `new-pass`, after the screen has faded in. */
  'fade-in',
  'end-game',
] as const;

export type Signal = (typeof SIGNALS)[number];

/** The operands come in the order of the source, unsigned. A variable's index is already absolute. */
export type Handler = (
  engine: Engine,
  a: number,
  b: number,
  c: number,
  d: number,
  e: number,
  f: number,
) => Signal | void;

export type Handlers = Partial<Record<InstructionName, Handler>>;
