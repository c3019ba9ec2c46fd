import type { SourceLine } from '../../machine/source.js';
import type { Bytecode, Method } from '../lang/symbols.js';
import type { Slots, Value } from './values.js';

/** One call in progress. */
export class Frame implements Slots {
  readonly method: Method;
  readonly bytecode: Bytecode;
  readonly caller: Frame | undefined;
  /** Its registers. */
  readonly values: Value[];
  /** The next instruction. */
  pc = 0;
  /** The frames up to and with this one: all of them, and those of the game's own code. */
  readonly depth: number;
  readonly gameDepth: number;

  constructor(method: Method, bytecode: Bytecode, caller: Frame | undefined) {
    this.method = method;
    this.bytecode = bytecode;
    this.caller = caller;
    this.values = bytecode.registers.slice();
    this.depth = (caller?.depth ?? 0) + 1;
    this.gameDepth = (caller?.gameDepth ?? 0) + (method.traits.isEngine ? 0 : 1);
  }

  /** Of the instruction that ran last, or of the next one when that is what failed. */
  place(hasFailed = false): SourceLine {
    const { at } = this.method.traits;
    return { file: at.file, line: this.bytecode.lines[hasFailed ? this.pc : this.pc - 1] ?? at.line };
  }
}

/** Innermost first. */
export function framesFrom(top: Frame | undefined): Frame[] {
  const frames: Frame[] = [];
  for (let frame = top; frame; frame = frame.caller) frames.push(frame);
  return frames;
}
