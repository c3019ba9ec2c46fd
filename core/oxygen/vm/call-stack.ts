/** Reads and changes the chain of frames that `layout.ts` describes. */
import type { SourceLine } from '../../machine/source.js';
import { INSTRUCTION_WORDS, Op } from '../lemon/bytecode.js';
import { functionAt, siteAt, type CompiledFunction, type Program } from '../lemon/program.js';
import { STACK } from './layout.js';
import type { Thread } from './thread.js';

export interface Frame {
  readonly function: CompiledFunction;
  /** Its first word. */
  readonly start: number;
  /** Where it goes on. */
  readonly pc: number;
  /** The engine called it, so its caller is not waiting for a result. */
  readonly isByEngine: boolean;
}

/** Innermost first. */
export function* framesOf(program: Program, { pc: topPc, frame, memory }: Thread): Generator<Frame> {
  for (let [start, pc] = [frame, topPc]; start !== 0; start = memory.ints[start + 1]) {
    const returnTo = memory.ints[start];
    yield { function: functionAt(program, pc), start, pc, isByEngine: returnTo < 0 };
    pc = returnTo < 0 ? ~returnTo : returnTo;
  }
}

/** Calls `entry` on top of whatever is suspended. */
export function pushFrame(program: Program, thread: Thread, entry: number): void {
  const { frame, pc, memory } = thread;
  const start = frame === 0 ? STACK.start : frame + functionAt(program, pc).frameWords;
  memory.ints[start] = ~pc;
  memory.ints[start + 1] = frame;
  thread.frame = start;
  thread.pc = entry;
}

/** Returns from the current frame with the two words of a result. Tells whether the engine had called it. */
export function popFrame(thread: Thread, low: number, high: number): boolean {
  const { frame, memory } = thread;
  const returnTo = memory.ints[frame];
  thread.pc = returnTo < 0 ? ~returnTo : returnTo;
  thread.frame = memory.ints[frame + 1];
  memory.ints[frame] = low;
  memory.ints[frame + 1] = high;
  return returnTo < 0;
}

/** The line of the instruction at `pc`, or with `isPast` of the one that has just run. */
export function lineAt(program: Program, pc: number, isPast: boolean): SourceLine {
  const { symbol, closingLine } = functionAt(program, pc);
  const { words } = program.code;
  const shown = isPast && words[pc] !== Op.enter ? pc - INSTRUCTION_WORDS : pc;
  const { file, line } =
    siteAt(program, shown)?.line ?? (words[shown] === Op.enter ? symbol : { ...symbol, line: closingLine });
  return { file, line };
}
