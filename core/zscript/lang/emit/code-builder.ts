/** Collects one function's instructions, and hands out its registers. */
import { crc32 } from '../../vm/names.js';
import { Op, type Opcode } from '../../vm/opcodes.js';
import type { Value } from '../../vm/values.js';
import type { Bytecode, LiveVariable } from '../symbols.js';

/** Constants come after the temporaries, whose number is known last, so until then they are numbered from here. */
const CONSTANT_BASE = 1 << 30;
const CALLS: ReadonlySet<Opcode> = new Set([Op.Call, Op.CallVirtual, Op.CallPointer]);
const NEGATIVE_ZERO = Symbol('-0');

/** The places of jump targets that are not known yet. */
export type Jumps = number[];

export class CodeBuilder {
  line: number;
  readonly locals: LiveVariable[] = [];
  readonly #code: number[] = [];
  readonly #lines: number[] = [];
  readonly #stops: ('instruction' | 'after-call' | undefined)[] = ['instruction'];
  readonly #sites = new Map<number, number>();
  readonly #constants: Value[] = [];
  readonly #constantIndex = new Map<unknown, number>();
  readonly #operands = new Map<unknown, number>();
  readonly #variableCount: number;
  #nextTemporary: number;
  #registerCount: number;

  constructor(variableCount: number, line: number) {
    this.#variableCount = this.#nextTemporary = this.#registerCount = variableCount;
    this.line = line;
  }

  get position(): number {
    return this.#code.length;
  }

  emit(opcode: Opcode, ...words: number[]): void {
    for (const word of [opcode, ...words]) {
      this.#code.push(word);
      this.#lines.push(this.line);
    }
    this.#stops[this.position] = CALLS.has(opcode) ? 'after-call' : 'instruction';
    if (opcode === Op.Statement) this.#sites.set(words[0], this.position);
  }

  /** An instruction whose last word is a target that `land` fills in. */
  jump(opcode: Opcode, ...words: number[]): Jumps {
    this.emit(opcode, ...words, -1);
    return [this.position - 1];
  }

  land(jumps: Jumps): void {
    for (const place of jumps) this.#code[place] = this.position;
  }

  constant(value: Value): number {
    const key = Object.is(value, -0) ? NEGATIVE_ZERO : value;
    if (!this.#constantIndex.has(key)) this.#constantIndex.set(key, this.#constants.push(value) - 1);
    return CONSTANT_BASE + this.#constantIndex.get(key)!;
  }

  operand(value: unknown): number {
    if (!this.#operands.has(value)) this.#operands.set(value, this.#operands.size);
    return this.#operands.get(value)!;
  }

  /** The first of `count` registers in a row. */
  temporary(count = 1): number {
    this.#nextTemporary += count;
    this.#registerCount = Math.max(this.#registerCount, this.#nextTemporary);
    return this.#nextTemporary - count;
  }

  isVariable(register: number): boolean {
    return register < this.#variableCount;
  }

  /** The temporaries taken inside are free again afterwards. */
  scratch<T>(emit: () => T): T {
    const first = this.#nextTemporary;
    const result = emit();
    this.#nextTemporary = first;
    return result;
  }

  /** `source` is the function's text, which tells it from an edited one. */
  finish(source: string): Bytecode {
    const variableCount = this.#registerCount;
    const code = Int32Array.from(this.#code, (word) =>
      word < CONSTANT_BASE ? word : word - CONSTANT_BASE + variableCount,
    );
    const registers: Value[] = [];
    for (let index = 0; index < variableCount; index++) registers.push(null);
    for (const value of this.#constants) registers.push(value);
    const shape = crc32(`${code.length} ${variableCount} ${source}`);
    const operands = [...this.#operands.keys()];
    const places = { lines: Int32Array.from(this.#lines), stops: this.#stops, sites: this.#sites };
    return { code, registers, variableCount, locals: this.locals, operands, shape, ...places };
  }
}
