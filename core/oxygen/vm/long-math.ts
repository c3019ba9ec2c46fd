/** The interpreter's 64-bit arithmetic, on 32-bit halves. Each takes the words of the result and the operands. */
import { Op } from '../lemon/bytecode.js';
import type { VmMemory } from './vm-memory.js';

const TWO_TO_32 = 0x1_0000_0000;

export function multiplyLong(ints: Int32Array, to: number, left: number, right: number): void {
  const a = ints[left];
  const b = ints[right];
  const [aLow, aHigh, bLow, bHigh] = [a & 0xffff, a >>> 16, b & 0xffff, b >>> 16];
  const first = (Math.imul(aHigh, bLow) + (Math.imul(aLow, bLow) >>> 16)) | 0;
  const second = (Math.imul(aLow, bHigh) + (first & 0xffff)) | 0;
  const carry = (Math.imul(aHigh, bHigh) + (first >>> 16) + (second >>> 16)) | 0;
  ints[to + 1] = carry + Math.imul(ints[left + 1], b) + Math.imul(a, ints[right + 1]);
  ints[to] = Math.imul(a, b);
}

export function shiftLongLeft(ints: Int32Array, to: number, from: number, count: number): void {
  const low = ints[from];
  const high = ints[from + 1];
  ints[to] = count & 32 ? 0 : low << count;
  ints[to + 1] = count & 32 ? low << count : (high << count) | ((low >>> 1) >>> ~count);
}

/** `fill` is what comes in from the top: 0, or -1 for a negative signed value. */
export function shiftLongRight(ints: Int32Array, to: number, from: number, count: number, fill: number): void {
  const low = count & 32 ? ints[from + 1] : ints[from];
  const high = count & 32 ? fill : ints[from + 1];
  ints[to] = (low >>> count) | ((high << 1) << ~count);
  ints[to + 1] = (high >>> count) | ((fill << 1) << ~count);
}

/** Serves all four division opcodes. A zero divisor gives 0. */
export function divideLong(memory: VmMemory, opcode: number, to: number, left: number, right: number): void {
  const isSigned = opcode === Op.divideLong || opcode === Op.remainderLong;
  const wantsQuotient = opcode === Op.divideLong || opcode === Op.divideUnsignedLong;
  const { ints } = memory;
  const a = longToNumber(ints, left, isSigned);
  const b = longToNumber(ints, right, isSigned);
  if (b === 0 || (Number.isSafeInteger(a) && Number.isSafeInteger(b))) {
    const result = b === 0 ? 0 : wantsQuotient ? (a - (a % b)) / b : a % b;
    ints[to] = result;
    ints[to + 1] = Math.floor(result / TWO_TO_32);
    return;
  }
  const longs = isSigned ? memory.longs : memory.unsignedLongs;
  longs[to >> 1] = wantsQuotient ? longs[left >> 1] / longs[right >> 1] : longs[left >> 1] % longs[right >> 1];
}

export function longToNumber(ints: Int32Array, word: number, isSigned: boolean): number {
  return (isSigned ? ints[word + 1] : ints[word + 1] >>> 0) * TWO_TO_32 + (ints[word] >>> 0);
}

export function isLongLess(ints: Int32Array, left: number, right: number, isSigned: boolean): boolean {
  const a = ints[left + 1];
  const b = ints[right + 1];
  if (a === b) return ints[left] >>> 0 < ints[right] >>> 0;
  return isSigned ? a < b : a >>> 0 < b >>> 0;
}
