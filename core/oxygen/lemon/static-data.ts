/** The constants, global variables and string literals of a program, as they will lie in memory. */
import { describeSize } from '../../machine/limits.js';
import { CONSTANTS, GLOBALS, type Area } from '../vm/layout.js';
import { LineError } from './reporter.js';
import { hashString } from './string-hash.js';
import { cutToType, wordsOf, type Type } from './types.js';

/** The first contents of one area of memory. */
export class DataArea {
  readonly area: Area;
  readonly #description: string;
  #view = new DataView(new ArrayBuffer(1024));
  #length = 0;
  readonly #pooled = { i32: new Map<number, number>(), other: new Map<string, number>() };

  constructor(area: Area, description: string) {
    this.area = area;
    this.#description = description;
  }

  get words(): Int32Array {
    return new Int32Array(this.#view.buffer, 0, this.#length);
  }

  /** Reserves `count` values, all zero, and gives the first one's operand. */
  reserve(type: Type, count: number): number {
    const first = this.#length + (this.#length & (wordsOf(type) - 1));
    const end = first + count * wordsOf(type);
    if (this.area.start + end > this.area.end) {
      const size = describeSize((this.area.end - this.area.start) * 4);
      throw new LineError({ start: 0, end: 0 }, `the ${this.#description} take more than ${size}`);
    }
    if (end * 4 > this.#view.byteLength) {
      const grown = new Int32Array(end * 2);
      grown.set(this.words);
      this.#view = new DataView(grown.buffer);
    }
    this.#length = end;
    return this.area.start + first;
  }

  set(operand: number, type: Type, value: bigint | number): void {
    const at = (operand - this.area.start) * 4;
    if (type.kind === 'f32') this.#view.setFloat32(at, Number(value), true);
    else if (type.kind === 'f64') this.#view.setFloat64(at, Number(value), true);
    else if (type.kind === 'i64') this.#view.setBigInt64(at, BigInt(value), true);
    else this.#view.setInt32(at, Number(cutToType(BigInt(value), type)), true);
  }

  /** The operand of a word that holds this value, shared by all its uses. */
  pool(type: Type, value: bigint | number): number {
    const isSmall = type.kind === 'i32';
    const pooled: Map<number | string, number> = isSmall ? this.#pooled.i32 : this.#pooled.other;
    const key = isSmall ? smallInteger(value, type) : `${type.kind}${Object.is(value, -0) ? '-' : ''}${value}`;
    let operand = pooled.get(key);
    if (operand === undefined) {
      operand = this.reserve(type, 1);
      this.set(operand, type, value);
      pooled.set(key, operand);
    }
    return operand;
  }
}

/** The 32-bit word that holds `value` in a type of at most 32 bits. */
export function smallInteger(value: bigint | number, { bits, signed }: Type): number {
  const shifted = (typeof value === 'number' ? value : Number(BigInt.asIntN(32, value))) << (32 - bits);
  return (signed ? shifted >> (32 - bits) : shifted >>> (32 - bits)) | 0;
}

export class StaticData {
  readonly constants: DataArea;
  readonly globals = new DataArea(GLOBALS, 'global variables');
  /** Every string literal, with its hash. */
  readonly strings = new Map<string, bigint>();

  constructor(constantArea: Area = CONSTANTS) {
    this.constants = new DataArea(constantArea, 'constants');
  }

  intern(text: string): bigint {
    let hash = this.strings.get(text);
    if (hash === undefined) this.strings.set(text, (hash = hashString(text)));
    return hash;
  }
}
