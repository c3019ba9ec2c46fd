/**
 * The typed register bytecode. An instruction is four words: the opcode, then `a`, `b` and `c`. The upper 24 bits of
 * the first word hold an array's length where one is needed. `vm/layout.ts` says what an operand is.
 *
 * Integers narrower than 32 bits are computed in 32 and cut afterwards, so they need no instructions of their own.
 */
import type { ValueKind } from './types.js';

export const INSTRUCTION_WORDS = 4;
export const OPCODE_MASK = 0xff;
export const LENGTH_SHIFT = 8;

// prettier-ignore
export const Op = {
  nop: 0, trap: 1,
  move: 2, moveFloat: 3, moveLong: 4, moveDouble: 5,

  add: 6, subtract: 7, multiply: 8, and: 9, or: 10, xor: 11, shiftLeft: 12, shiftRight: 13, shiftRightUnsigned: 14,
  divide: 15, divideUnsigned: 16, remainder: 17, remainderUnsigned: 18,
  addLong: 19, subtractLong: 20, multiplyLong: 21, andLong: 22, orLong: 23, xorLong: 24, shiftLeftLong: 25,
  shiftRightLong: 26, shiftRightUnsignedLong: 27, divideLong: 28, divideUnsignedLong: 29, remainderLong: 30,
  remainderUnsignedLong: 31,
  addFloat: 32, subtractFloat: 33, multiplyFloat: 34, divideFloat: 35, remainderFloat: 36,
  addDouble: 37, subtractDouble: 38, multiplyDouble: 39, divideDouble: 40, remainderDouble: 41,

  /** `b` with its low 8 or 16 bits replaced by those of `c`. */
  insert8: 42, insert16: 43,
  signExtend8: 44, signExtend16: 45, widen: 46, widenUnsigned: 47, narrow: 48,
  intToDouble: 49, unsignedToDouble: 50, longToDouble: 51, unsignedLongToDouble: 52, doubleToFloat: 53, floatToDouble: 54,

  /** Game memory at `b + c`, where `c` is a plain number. */
  loadU8: 55, loadS8: 56, loadU16: 57, loadS16: 58, load32: 59, load64: 60,
  store8: 61, store16: 62, store32: 63, store64: 64,

  /** Element `c` of the array that starts at `b`. Out of range, a read gives 0 and a write does nothing. */
  getElement: 65, getElementFloat: 66, getElementLong: 67, getElementDouble: 68,
  setElement: 69, setElementFloat: 70, setElementLong: 71, setElementDouble: 72,

  /** All jumps go to `c`, and only forwards. */
  jump: 73, jumpIfEqual: 74, jumpIfUnequal: 75, jumpIfLess: 76, jumpIfAtMost: 77, jumpIfBelow: 78, jumpIfNotAbove: 79,
  jumpIfEqualLong: 80, jumpIfUnequalLong: 81, jumpIfLessLong: 82, jumpIfAtMostLong: 83, jumpIfBelowLong: 84,
  jumpIfNotAboveLong: 85,
  jumpIfEqualFloat: 86, jumpIfLessFloat: 87, jumpIfAtMostFloat: 88,
  jumpIfEqualDouble: 89, jumpIfLessDouble: 90, jumpIfAtMostDouble: 91,
  /** Goes back to `c` in function `a`, and counts a step. */
  loop: 92,

  /** Starts function `a`, counts a step, and zeroes its frame from `b` up to `c`. A side entry has -1 for `a`. */
  enter: 93,
  /** Calls function `b` with its frame at `a`. */
  call: 94,
  /** Calls the hook at address `b` with its frame at `a`. */
  callAddress: 95,
  /** Drops the current frame, then calls the hook at address `b`. `c` is 1 when the caller expects a result. */
  jumpAddress: 96,
  /** Calls the engine: `b` is the call's number, `c` its first argument and `a` its result. */
  native: 97,
  return: 98, returnInt: 99, returnFloat: 100, returnLong: 101, returnDouble: 102,
} as const;

export type Op = typeof Op;
export type Opcode = Op[keyof Op];

/** What `a`, `b` and `c` are to an instruction. Calls also read their arguments and write their result. */
export interface Form {
  readonly writes: ValueKind | undefined;
  readonly reads: readonly [ValueKind | undefined, ValueKind | undefined, ValueKind | undefined];
}

const KINDS: Readonly<Record<string, ValueKind>> = { i: 'i32', l: 'i64', f: 'f32', d: 'f64' };

/** Each row runs up to the next one's opcode. A capital is written, a small letter is read, and `-` is no value. */
// prettier-ignore
const FORM_ROWS: readonly (readonly [Opcode, string])[] = [
  [Op.nop, '---'], [Op.move, 'Ii-'], [Op.moveFloat, 'Ff-'], [Op.moveLong, 'Ll-'], [Op.moveDouble, 'Dd-'],
  [Op.add, 'Iii'], [Op.addLong, 'Lll'], [Op.addFloat, 'Fff'], [Op.addDouble, 'Ddd'], [Op.insert8, 'Iii'],
  [Op.signExtend8, 'Ii-'], [Op.widen, 'Li-'], [Op.narrow, 'Il-'], [Op.intToDouble, 'Di-'], [Op.longToDouble, 'Dl-'],
  [Op.doubleToFloat, 'Fd-'], [Op.floatToDouble, 'Df-'],
  [Op.loadU8, 'Ii-'], [Op.load64, 'Li-'], [Op.store8, 'ii-'], [Op.store64, 'li-'],
  [Op.getElement, 'I-i'], [Op.getElementFloat, 'F-i'], [Op.getElementLong, 'L-i'], [Op.getElementDouble, 'D-i'],
  [Op.setElement, 'i-i'], [Op.setElementFloat, 'f-i'], [Op.setElementLong, 'l-i'], [Op.setElementDouble, 'd-i'],
  [Op.jump, '---'], [Op.jumpIfEqual, 'ii-'], [Op.jumpIfEqualLong, 'll-'], [Op.jumpIfEqualFloat, 'ff-'],
  [Op.jumpIfEqualDouble, 'dd-'], [Op.loop, '---'], [Op.callAddress, '-i-'], [Op.native, '---'],
  [Op.returnInt, 'i--'], [Op.returnFloat, 'f--'], [Op.returnLong, 'l--'], [Op.returnDouble, 'd--'],
];

export const FORMS: readonly Form[] = Object.values(Op).map((opcode) => {
  const [a, b, c] = FORM_ROWS.findLast(([first]) => first <= opcode)![1];
  return { writes: KINDS[a] ? undefined : KINDS[a.toLowerCase()], reads: [KINDS[a], KINDS[b], KINDS[c]] };
});

/** Moves, element accesses and returns come in four neighbouring opcodes, in this order. */
const KIND_OFFSETS: Readonly<Record<ValueKind, number>> = { i32: 0, f32: 1, i64: 2, f64: 3 };

export function forKind(first: Op['move' | 'getElement' | 'setElement' | 'returnInt'], kind: ValueKind): Opcode {
  return (first + KIND_OFFSETS[kind]) as Opcode;
}

export function isJump(opcode: number): boolean {
  return opcode >= Op.jump && opcode <= Op.loop;
}

/** Whether the next instruction can run straight after this one. */
export function fallsThrough(opcode: number): boolean {
  return opcode !== Op.jump && opcode !== Op.loop && opcode !== Op.jumpAddress && opcode < Op.return;
}

/** Marks of an instruction, for the debugger. */
export const STARTS_STATEMENT = 1;
export const FOLLOWS_WRITE = 2;
