/** Runs a thread under an observer: its marked instructions become traps, and each trap becomes the observer's calls. */
import type { Observer } from '../../machine/inspection.js';
import { FOLLOWS_WRITE, INSTRUCTION_WORDS, Op, STARTS_STATEMENT } from '../lemon/bytecode.js';
import type { Code } from '../lemon/program.js';
import type { Thread } from './thread.js';

/** How much the observer has been told at the current instruction. It is part of a state saved at a stop. */
export const REPORTED = ['nothing', 'write', 'statement'] as const;
export type Reported = (typeof REPORTED)[number];

export class Observation {
  reported: Reported = 'nothing';

  readonly #thread: Thread;
  readonly #code: Code;
  #trappedCode: Int32Array | undefined;
  /** The frames as the last statement saw them, outermost first, which spares a walk of the stack for each one. */
  readonly #frames: number[] = [];

  constructor(thread: Thread, code: Code) {
    this.#thread = thread;
    this.#code = code;
  }

  attach(observer: Observer | undefined): void {
    const thread = this.#thread;
    this.forgetFrames();
    thread.activeCode = observer ? (this.#trappedCode ??= withTraps(this.#code)) : thread.code;
    if (observer) thread.onTrap = () => this.#report(observer);
    else this.reported = 'nothing';
  }

  /** For when frames were made by something other than a statement. */
  forgetFrames(): void {
    this.#frames.length = 0;
  }

  #report(observer: Observer): boolean {
    const instruction = this.#thread.pc / INSTRUCTION_WORDS;
    const marks = this.#code.marks[instruction];
    if (marks & FOLLOWS_WRITE && this.reported === 'nothing') {
      this.reported = 'write';
      if (observer.wrote()) return true;
    }
    if (marks & STARTS_STATEMENT && this.reported !== 'statement') {
      this.reported = 'statement';
      if (observer.statement(this.#code.sites[instruction], this.#depth(), 0)) return true;
    }
    this.reported = 'nothing';
    return false;
  }

  #depth(): number {
    const frames = this.#frames;
    const { frame, memory } = this.#thread;
    if (frames[frames.length - 1] === frame) return frames.length;
    const unseen: number[] = [];
    for (let walker = frame; ; walker = memory.ints[walker + 1]) {
      while (frames.length > 0 && frames[frames.length - 1] > walker) frames.pop();
      if (walker === (frames.at(-1) ?? 0)) break;
      unseen.push(walker);
    }
    while (unseen.length > 0) frames.push(unseen.pop()!);
    return frames.length;
  }
}

function withTraps({ words, marks }: Code): Int32Array {
  const trapped = words.slice();
  marks.forEach((mark, instruction) => {
    if (mark !== 0) trapped[instruction * INSTRUCTION_WORDS] = Op.trap;
  });
  return trapped;
}
