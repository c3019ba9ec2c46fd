/**
 * Every number that a set computes, each once however many conditions use it: memory reads, reads through pointers,
 * and arithmetic on them. All of them update at the start of a frame, whatever is paused.
 *
 * A cell has three slots, so that an operand is only an index:
 *
 *     slots[cell] this frame    slots[cell + DELTA] the frame before    slots[cell + PRIOR] before its last change
 *
 * Whether a cell holds a float is known when it is made. Integers are unsigned.
 */
import type { Modifier } from '../set.js';
import type { Size } from '../sizes.js';
import { hashText, mix } from './hash.js';

export const DELTA = 1;
export const PRIOR = 2;
export const SLOTS_PER_CELL = 3;

export type ReadByte = (address: number) => number;
type Combine = (left: number, right: number) => number;

/** `from` subtracts the left from the right. */
export type Operation = Modifier | 'from';

const { fround } = Math;
const INTEGER_OPERATIONS: Readonly<Record<Operation, Combine>> = {
  '+': (a, b) => (a + b) >>> 0,
  '-': (a, b) => (a - b) >>> 0,
  from: (a, b) => (b - a) >>> 0,
  '*': (a, b) => Math.imul(a, b) >>> 0,
  '/': (a, b) => (a / b) >>> 0,
  '%': (a, b) => (a % b) >>> 0,
  '&': (a, b) => (a & b) >>> 0,
  '^': (a, b) => (a ^ b) >>> 0,
};

export interface Slot {
  readonly index: number;
  readonly isFloat: boolean;
}

/** An integer that is subtracted from a float counts as signed. */
function floatOperation(operation: Operation, left: Slot, right: Slot): Combine {
  const negate = (isFloat: boolean, value: number): number => (isFloat ? -value : fround(-value | 0));
  const operations: Record<Operation, Combine> = {
    ...INTEGER_OPERATIONS,
    '+': (a, b) => fround(a) + fround(b),
    '-': (a, b) => fround(a) + negate(right.isFloat, b),
    from: (a, b) => negate(left.isFloat, a) + fround(b),
    '*': (a, b) => fround(a) * fround(b),
    '/': (a, b) => (b === 0 ? 0 : fround(a) / fround(b)),
    '%': (a, b) => (b === 0 ? 0 : fround(a) % fround(b)),
  };
  return operations[operation];
}

function decodeBcd(value: number): number {
  let total = 0;
  for (let rest = value, weight = 1; rest !== 0; rest >>>= 4, weight *= 10) total += (rest & 15) * weight;
  return total >>> 0;
}

const STEP = { read: 0, add: 1, bits: 2, call: 3 } as const;

interface Step {
  readonly kind: number;
  readonly cell: number;
  /** The slot of the pointer, or of the first input. */
  readonly left: number;
  /** An address's offset as a signed number, a shift, or the slot of the second input. */
  readonly right: number;
  /** The bytes to read, or a mask. */
  readonly width: number;
  readonly combine: Combine | undefined;
  /** Its past is unknown, so its next value stands for its past as well. */
  isUnseen: boolean;
}

export class ValueTable {
  /** Empty until `seal`. */
  slots = new Float64Array(0);
  readonly #cells = new Map<string, number>();
  readonly #keys: number[] = [];
  readonly #constants: [cell: number, value: number][] = [];
  readonly #steps: Step[] = [];

  constant(value: number, isFloat: boolean): Slot {
    const name = `=${value}`;
    const index = this.#cells.get(name) ?? this.#newCell(name, hashText(name));
    this.#constants.push([index, value]);
    return { index, isFloat };
  }

  /** The bytes at a pointer plus an offset, as a little-endian number. */
  read(pointer: Slot, offset: number, bytes: number): Slot {
    const name = `read ${bytes} ${offset}`;
    const inputs = { left: pointer.index, right: offset | 0, width: bytes };
    return { index: this.#computed(name, [pointer], STEP.read, inputs), isFloat: false };
  }

  decode(raw: Slot, size: Size): Slot {
    const isFloat = size.most === Infinity;
    if (size.most !== 1) return this.#call(size.name, raw, raw, size.decode!, isFloat);
    const inputs = { left: raw.index, right: Number(size.name.at(-1)), width: 1 };
    return { index: this.#computed(size.name, [raw], STEP.bits, inputs), isFloat };
  }

  bcd(digits: Slot): Slot {
    return this.#call('bcd', digits, digits, decodeBcd, false);
  }

  combine(left: Slot, operation: Operation, right: Slot, isFloat: boolean): Slot {
    const usesFloats = left.isFloat || right.isFloat;
    if (operation === '+' && !usesFloats && !isFloat) {
      const inputs = { left: left.index, right: right.index, width: 0 };
      return { index: this.#computed('+', [left, right], STEP.add, inputs), isFloat };
    }
    const name = `${operation} ${Number(left.isFloat)}${Number(right.isFloat)}${Number(isFloat)}`;
    const exact = usesFloats ? floatOperation(operation, left, right) : INTEGER_OPERATIONS[operation];
    let combine = exact;
    if (isFloat) combine = (a, b) => fround(exact(a, b));
    else if (usesFloats && operation !== '&' && operation !== '^') combine = (a, b) => fround(exact(a, b)) >>> 0;
    return this.#call(name, left, right, combine, isFloat);
  }

  /** Ends the building. */
  seal(): void {
    this.slots = new Float64Array(this.#keys.length * SLOTS_PER_CELL);
    for (const [cell, value] of this.#constants.splice(0)) this.slots[cell] = value;
    this.#cells.clear();
  }

  update(readByte: ReadByte): void {
    const { slots } = this;
    for (const step of this.#steps) {
      const { kind, cell, right, width } = step;
      const left = slots[step.left];
      let value: number;
      if (kind === STEP.read) {
        const address = (left + right) >>> 0;
        value = readByte(address);
        for (let byte = 1; byte < width; byte++) value |= readByte(address + byte) << (8 * byte);
        value >>>= 0;
      } else if (kind === STEP.add) value = (left + slots[right]) >>> 0;
      else if (kind === STEP.bits) value = (left >> right) & width;
      else value = step.combine!(left, slots[right]);

      if (step.isUnseen) {
        step.isUnseen = false;
        slots.fill(value, cell, cell + SLOTS_PER_CELL);
      }
      const before = slots[cell];
      slots[cell] = value;
      slots[cell + DELTA] = before;
      if (value !== before) slots[cell + PRIOR] = before;
    }
  }

  /** For each cell whose past is known: a key that depends only on what it computes, then its slots. */
  save(): Float64Array {
    const saved = new Float64Array(this.#steps.length * (1 + SLOTS_PER_CELL));
    let length = 0;
    for (const { cell, isUnseen } of this.#steps) {
      if (isUnseen) continue;
      saved[length++] = this.#keys[cell / SLOTS_PER_CELL];
      for (let slot = 0; slot < SLOTS_PER_CELL; slot++) saved[length++] = this.slots[cell + slot];
    }
    return saved.subarray(0, length);
  }

  /** Takes what any table has saved. */
  load(saved: Float64Array): void {
    const places = new Map<number, number>();
    for (let index = 0; index < saved.length; index += 1 + SLOTS_PER_CELL) places.set(saved[index], index + 1);
    for (const step of this.#steps) {
      const place = places.get(this.#keys[step.cell / SLOTS_PER_CELL]);
      step.isUnseen = place === undefined;
      for (let slot = 0; slot < SLOTS_PER_CELL; slot++) this.slots[step.cell + slot] = place ? saved[place + slot] : 0;
    }
  }

  #call(name: string, left: Slot, right: Slot, combine: Combine, isFloat: boolean): Slot {
    const inputs = { left: left.index, right: right.index, width: 0, combine };
    return { index: this.#computed(name, [left, right], STEP.call, inputs), isFloat };
  }

  #computed(
    name: string,
    sources: readonly Slot[],
    kind: number,
    { left, right, width, combine }: Pick<Step, 'left' | 'right' | 'width'> & { combine?: Combine },
  ): number {
    const identity = `${name}:${left},${right}`;
    const known = this.#cells.get(identity);
    if (known !== undefined) return known;
    let key = hashText(name);
    for (const { index } of sources) {
      key = mix(mix(key, this.#keys[Math.floor(index / SLOTS_PER_CELL)]), index % SLOTS_PER_CELL);
    }
    const cell = this.#newCell(identity, key);
    this.#steps.push({ kind, cell, left, right, width, combine, isUnseen: false });
    return cell;
  }

  #newCell(identity: string, key: number): number {
    const cell = this.#keys.length * SLOTS_PER_CELL;
    this.#cells.set(identity, cell);
    this.#keys.push(key);
    return cell;
  }
}
