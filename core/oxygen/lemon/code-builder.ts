/** Collects instructions, with the line table beside them, and hands out the temporaries of the current function. */
import { FOLLOWS_WRITE, INSTRUCTION_WORDS, STARTS_STATEMENT } from './bytecode.js';
import type { Code, NativeCall } from './program.js';
import type { DataArea } from './static-data.js';

/** A place in the code. Until it is placed, the jumps to it form a chain through their targets. */
export class Label {
  position = -1;
  lastJump = -1;
}

export class CodeBuilder {
  readonly constants: DataArea;
  /** The site that the next instructions belong to, or -1. */
  site = -1;
  /** The next free temporary. Setting it back releases the ones above. */
  top = 0;

  #words = new Int32Array(256);
  #marks = new Uint8Array(64);
  #sites = new Int32Array(64);
  #length = 0;
  #pendingMarks = 0;
  #firstTemporary = 0;
  #highestTop = 0;
  readonly #nativeCalls: NativeCall[] = [];

  constructor(constants: DataArea) {
    this.constants = constants;
  }

  get position(): number {
    return this.#length;
  }

  /** The operand after the last one that the current function uses. */
  get frameEnd(): number {
    return this.#highestTop;
  }

  startFrame(firstTemporary: number): void {
    this.top = this.#firstTemporary = this.#highestTop = firstTemporary;
  }

  temporary(): number {
    const operand = this.top;
    this.top += 2;
    if (this.top > this.#highestTop) this.#highestTop = this.top;
    return operand;
  }

  /** Whether nothing that a script does can change what the operand holds. */
  isSettled(operand: number): boolean {
    const { start, end } = this.constants.area;
    return (operand >= this.#firstTemporary && operand < this.#highestTop) || (operand >= start && operand < end);
  }

  emit(opcode: number, a = 0, b = 0, c = 0): void {
    const at = this.#length;
    if (at === this.#words.length) this.#grow();
    const words = this.#words;
    words[at] = opcode;
    words[at + 1] = a;
    words[at + 2] = b;
    words[at + 3] = c;
    this.#marks[at / INSTRUCTION_WORDS] = this.#pendingMarks;
    this.#sites[at / INSTRUCTION_WORDS] = this.site;
    this.#pendingMarks = 0;
    this.#length = at + INSTRUCTION_WORDS;
  }

  jump(opcode: number, a: number, b: number, label: Label): void {
    const target = label.position >= 0 ? label.position : label.lastJump;
    if (label.position < 0) label.lastJump = this.#length;
    this.emit(opcode, a, b, target);
  }

  place(label: Label): void {
    label.position = this.#length;
    for (let jump = label.lastJump; jump >= 0;) {
      const earlier = this.#words[jump + 3];
      this.#words[jump + 3] = this.#length;
      jump = earlier;
    }
  }

  markStatement(): void {
    this.#pendingMarks |= STARTS_STATEMENT;
  }

  markWrite(): void {
    this.#pendingMarks |= FOLLOWS_WRITE;
  }

  addNativeCall(call: NativeCall): number {
    return this.#nativeCalls.push(call) - 1;
  }

  finish(): Code {
    const count = this.#length / INSTRUCTION_WORDS;
    return {
      words: this.#words.slice(0, this.#length),
      marks: this.#marks.slice(0, count),
      sites: this.#sites.slice(0, count),
      nativeCalls: this.#nativeCalls,
    };
  }

  #grow(): void {
    const doubled = <Items extends Int32Array | Uint8Array>(items: Items, larger: Items): Items => {
      larger.set(items);
      return larger;
    };
    this.#words = doubled(this.#words, new Int32Array(this.#words.length * 2));
    this.#marks = doubled(this.#marks, new Uint8Array(this.#marks.length * 2));
    this.#sites = doubled(this.#sites, new Int32Array(this.#sites.length * 2));
  }
}
