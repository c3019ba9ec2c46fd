/** Operators fold constants, and otherwise build symbolic values. */
import { SET_LIMITS } from '../limits.js';
import { isComparison, type Comparison, type Modifier } from '../set.js';
import { fail, type Place } from './place.js';
import { amountOf, arithmetic, compare, float, isConstant, isFloat, isLogic, isMemory, isNumeric } from './symbolic.js';
import { join, negate, type Float, type Numeric } from './symbolic.js';
import type { BinaryOperator } from './syntax.js';
import { areEqual, compareStrings, textOf, typeName, type ScriptValue } from './values.js';

const FOLDS: Readonly<Record<Modifier, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '^': (a, b) => a ^ b,
};

const TESTS: Readonly<Record<Comparison, (order: number) => boolean>> = {
  '==': (order) => order === 0,
  '!=': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

export function applyBinary(
  left: ScriptValue,
  operator: BinaryOperator,
  right: ScriptValue,
  at: Place,
  spend: (steps: number) => void,
): ScriptValue {
  if (operator === '&&' || operator === '||') return applyLogical(left, operator, right, at);
  if (isComparison(operator)) return applyComparison(left, operator, right, at, spend);
  if (isNumeric(left) && isNumeric(right)) return applyArithmetic(left, operator, right, at);
  const [before, after] = [textOf(left), textOf(right)];
  const isText = typeof left === 'string' || typeof right === 'string';
  if (operator !== '+' || !isText || before === undefined || after === undefined) {
    fail(at, `'${operator}' cannot combine ${typeName(left)} and ${typeName(right)}`);
  }
  return checkedString(before + after, at);
}

export function checkedString(text: string, at: Place): string {
  return text.length <= SET_LIMITS.stringLength
    ? text
    : fail(at, `a string has at most ${SET_LIMITS.stringLength} characters`);
}

export function applyLogical(left: ScriptValue, operator: '&&' | '||', right: ScriptValue, at: Place): ScriptValue {
  if (isLogic(left) && isLogic(right)) return join(operator === '&&' ? 'and' : 'or', left, right, at);
  const decisive = operator === '||';
  if (left === decisive || right === decisive) return decisive;
  if (left === !decisive || right === !decisive) return left === !decisive ? right : left;
  const wrong = isLogic(left) ? right : left;
  return fail(at, `'${operator}' joins conditions, not ${typeName(wrong)}${adviceFor(wrong)}`);
}

export function adviceFor(notCondition: ScriptValue): string {
  return isMemory(notCondition) ? "; compare it with something, as in '== 1'" : '';
}

function applyComparison(
  left: ScriptValue,
  operator: Comparison,
  right: ScriptValue,
  at: Place,
  spend: (steps: number) => void,
): ScriptValue {
  if (typeof left === 'number' && typeof right === 'number') return TESTS[operator]((left | 0) - (right | 0));
  if (isConstant(left) && isConstant(right))
    return TESTS[operator](Math.fround(amountOf(left)) - Math.fround(amountOf(right)));
  if (isNumeric(left) && isNumeric(right)) return compare(left, operator, right, at);
  if (isLogic(left)) fail(at, "a condition cannot be compared; join comparisons with '&&'");
  const isEquality = operator === '==' || operator === '!=';
  if (isEquality && !isMemory(left) && !isMemory(right)) return areEqual(left, right, spend) === (operator === '==');
  if (typeof left === 'string' && typeof right === 'string') return TESTS[operator](compareStrings(left, right));
  return fail(at, `'${operator}' cannot compare ${typeName(left)} and ${typeName(right)}`);
}

export function applyArithmetic(left: Numeric, operator: Modifier, right: Numeric, at: Place): Numeric {
  if ((operator === '&' || operator === '^') && (isFloat(left) || isFloat(right))) {
    fail(at, `'${operator}' works on integers, not on floats`);
  }
  if ((operator === '/' || operator === '%') && isConstant(right) && amountOf(right) === 0)
    fail(at, 'division by zero');
  if (isConstant(left) && isConstant(right)) return fold(left, operator, right, at);
  if ((operator === '*' || operator === '&') && (left === 0 || right === 0)) return 0;
  if (right === (operator === '*' || operator === '/' ? 1 : 0)) return left;
  return arithmetic(left, operator, right, at);
}

function fold(left: number | Float, operator: Modifier, right: number | Float, at: Place): number | Float {
  if (typeof left === 'number' && typeof right === 'number') {
    const result = operator === '*' ? Math.imul(left, right) : FOLDS[operator](left | 0, right | 0) | 0;
    return Math.max(left, right) > 0x7fff_ffff ? result >>> 0 : result;
  }
  const result = float(FOLDS[operator](Math.fround(amountOf(left)), Math.fround(amountOf(right))));
  return Number.isFinite(result.value) ? result : fail(at, 'the result is too large for a float');
}

export function applyUnary(operator: '!' | '-' | '~', operand: ScriptValue, at: Place): ScriptValue {
  if (operator === '!') {
    if (typeof operand === 'boolean') return !operand;
    if (!isLogic(operand)) fail(at, `'!' applies to a condition, not to ${typeName(operand)}; write !(a == b)`);
    return negate(operand) ?? fail(at, "'!' cannot apply to once, repeated, never and the like");
  }
  if (!isNumeric(operand) || (operator === '~' && isFloat(operand))) {
    fail(at, `'${operator}' cannot apply to ${isNumeric(operand) ? 'a float' : typeName(operand)}`);
  }
  if (operator === '-') return typeof operand === 'number' ? -operand | 0 : applyArithmetic(0, '-', operand, at);
  if (typeof operand === 'number') return ~operand;
  if (operand.kind !== 'read' || operand.decoding === 'bcd') return arithmetic(operand, '^', 0xffff_ffff, at);
  return { ...operand, decoding: operand.decoding === 'none' ? 'invert' : 'none' };
}
