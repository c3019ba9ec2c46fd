/** Which instruction does an operation on a type. */
import { Op, type Opcode } from './bytecode.js';
import type { ArithmeticOperator } from './typed-tree.js';
import type { Type } from './types.js';

/** Signed, then unsigned. The 64-bit forms lie in the same order as the 32-bit ones. */
const INTEGER_OPERATIONS: Readonly<Record<ArithmeticOperator, readonly [Opcode, Opcode]>> = {
  '+': [Op.add, Op.add],
  '-': [Op.subtract, Op.subtract],
  '*': [Op.multiply, Op.multiply],
  '&': [Op.and, Op.and],
  '|': [Op.or, Op.or],
  '^': [Op.xor, Op.xor],
  '<<': [Op.shiftLeft, Op.shiftLeft],
  '>>': [Op.shiftRight, Op.shiftRightUnsigned],
  '/': [Op.divide, Op.divideUnsigned],
  '%': [Op.remainder, Op.remainderUnsigned],
};

const FLOAT_OPERATORS = '+-*/%';

/** Narrow unsigned values are never negative in 32 bits, so the cheaper signed instructions serve them too. */
function needsUnsigned(type: Type): boolean {
  return !type.signed && type.bits >= 32;
}

export function arithmeticOpcode(operator: ArithmeticOperator, type: Type): number {
  if (type.family === 'float') {
    return (type.bits === 32 ? Op.addFloat : Op.addDouble) + FLOAT_OPERATORS.indexOf(operator);
  }
  return INTEGER_OPERATIONS[operator][Number(needsUnsigned(type))] + (type.bits === 64 ? Op.addLong - Op.add : 0);
}

/** Floats have no `!=`. */
export function jumpOpcode(operator: '==' | '!=' | '<' | '<=', type: Type): number {
  if (type.family === 'float') {
    return (type.bits === 32 ? Op.jumpIfEqualFloat : Op.jumpIfEqualDouble) + ['==', '<', '<='].indexOf(operator);
  }
  const forLong = type.bits === 64 ? Op.jumpIfEqualLong - Op.jumpIfEqual : 0;
  if (operator === '==') return Op.jumpIfEqual + forLong;
  if (operator === '!=') return Op.jumpIfUnequal + forLong;
  if (operator === '<') return (needsUnsigned(type) ? Op.jumpIfBelow : Op.jumpIfLess) + forLong;
  return (needsUnsigned(type) ? Op.jumpIfNotAbove : Op.jumpIfAtMost) + forLong;
}

export function loadOpcode({ bits, signed }: Type): Opcode {
  if (bits === 8) return signed ? Op.loadS8 : Op.loadU8;
  if (bits === 16) return signed ? Op.loadS16 : Op.loadU16;
  return bits === 32 ? Op.load32 : Op.load64;
}

export function storeOpcode({ bits }: Type): Opcode {
  return bits === 8 ? Op.store8 : bits === 16 ? Op.store16 : bits === 32 ? Op.store32 : Op.store64;
}

export function toDoubleOpcode(from: Type): Opcode {
  if (from.family === 'float') return Op.floatToDouble;
  if (from.bits === 64) return from.signed ? Op.longToDouble : Op.unsignedLongToDouble;
  return needsUnsigned(from) ? Op.unsignedToDouble : Op.intToDouble;
}
