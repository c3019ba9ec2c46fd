/** Types the operators. `docs/lemon.md` states the rules, which are the original's. */
import type { CheckContext } from './check-context.js';
import { convert } from './conversions.js';
import { LineError, type Columns } from './reporter.js';
import type { SyntaxOf } from './syntax.js';
import {
  arithmetic,
  compare,
  constant,
  literalValue,
  type ArithmeticOperator,
  type ComparisonOperator,
  type Typed,
} from './typed-tree.js';
import { commonType, LITERAL, S32, S64, STRING, TRUTH, U64, U8, type Type } from './types.js';

const FOLDS: Readonly<Record<string, (a: bigint, b: bigint) => bigint>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0n ? 0n : a / b),
  '%': (a, b) => (b === 0n ? 0n : a % b),
  '<<': (a, b) => a << (b & 63n),
  '>>': (a, b) => a >> (b & 63n),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
};

const COMPARISONS = new Set(['==', '!=', '<', '<=', '>', '>=']);
const BIT_OPERATORS = new Set(['<<', '>>', '&', '|', '^', '~']);
const SIGN_DEPENDENT = new Set(['/', '%', '>>', '<', '<=', '>', '>=']);

export function isComparison(operator: string): operator is ComparisonOperator {
  return COMPARISONS.has(operator);
}

/** A literal has the type that its context wants, if that is an integer type. */
export function integerLiteral(value: bigint, wanted: Type | undefined): Typed {
  return constant(wanted?.family === 'integer' ? wanted : LITERAL, BigInt.asIntN(64, value), true);
}

export function checkOperandType(operator: string, type: Type, columns: Columns): void {
  const isNumber = type.family === 'integer' || type.family === 'string' || type.family === 'float';
  if (isNumber && !(type.family === 'float' && BIT_OPERATORS.has(operator))) return;
  throw new LineError(
    columns,
    type.family === 'void' ? 'this gives no value' : `'${operator}' cannot take ${type.name}`,
  );
}

export function checkUnary(operator: string, operand: Typed, wanted: Type | undefined, columns: Columns): Typed {
  const value = literalValue(operand);
  if (value !== undefined) {
    return integerLiteral(operator === '-' ? -value : operator === '~' ? ~value : BigInt(value === 0n), wanted);
  }
  const { type } = operand;
  checkOperandType(operator, type, columns);
  if (operator === '!') return { kind: 'not', type, effects: operand.effects, operand };
  if (operator === '~') return arithmetic('^', operand, constant(type, -1n));
  if (type.family !== 'float') return arithmetic('-', constant(type, 0n), operand);
  return operand.kind === 'constant' ? constant(type, -operand.value) : arithmetic('*', operand, constant(type, -1));
}

export function checkBinary(
  context: CheckContext,
  syntax: SyntaxOf<'binary'>,
  left: Typed,
  right: Typed,
  wanted: Type | undefined,
): Typed {
  const { operator } = syntax;
  const leftValue = literalValue(left);
  const rightValue = literalValue(right);
  if (leftValue !== undefined && rightValue !== undefined && operator in FOLDS) {
    return integerLiteral(FOLDS[operator](leftValue, rightValue), wanted);
  }
  if (context.module.level >= 2 && (left.type === STRING || right.type === STRING)) {
    const onText = checkStringOperator(context, operator, left, right);
    if (onText) return onText;
  }

  const type = commonTypeOf(context, operator, left, right, syntax);
  if (operator !== '&') context.warnOfCutLiteral(left, type, syntax.left);
  if (operator !== '&') context.warnOfCutLiteral(right, type, syntax.right);
  if (operator === '&&' || operator === '||') {
    const effects = left.effects || right.effects;
    return {
      kind: operator === '&&' ? 'and' : 'or',
      type,
      effects,
      left: convert(left, type),
      right: convert(right, type),
    };
  }

  const inner = SIGN_DEPENDENT.has(operator) ? executionType(left.type, type) : type;
  const a = convert(convert(left, type), inner);
  const b = convert(convert(right, type), inner);
  if (!isComparison(operator)) return convert(arithmetic(operator as ArithmeticOperator, a, b), type);
  if (SIGN_DEPENDENT.has(operator) && !inner.signed && leftValue !== undefined && leftValue < 0n) {
    context.warn(syntax.left, 'a literal on the left of a 64-bit comparison is taken as unsigned; swap the sides');
  }
  return compare(operator, a, b);
}

export function commonTypeOf(context: CheckContext, operator: string, left: Typed, right: Typed, at: Columns): Type {
  checkOperandType(operator, left.type, at);
  checkOperandType(operator, right.type, at);
  const type = commonType(left.type, right.type, context.module.level)!;
  return type === STRING && BIT_OPERATORS.has(operator) ? S64 : type;
}

/** The left operand picks signed or unsigned execution if it already has the common width. */
function executionType(left: Type, common: Type): Type {
  if (common.family === 'float' || left.bits !== common.bits) return common;
  if (left === LITERAL || left === STRING) return U64;
  return left === TRUTH ? U8 : left;
}

export function checkStringOperator(
  context: CheckContext,
  operator: string,
  left: Typed,
  right: Typed,
): Typed | undefined {
  const areStrings = left.type === right.type;
  if (operator === '+' && areStrings) return context.callHelper('#join', [left, right]);
  if (operator === '+' && right.type.family === 'integer') return context.callHelper('#appendNumber', [left, right]);
  if (operator === '+' && left.type.family === 'integer') return context.callHelper('#prependNumber', [left, right]);
  if (!areStrings || !isComparison(operator) || !SIGN_DEPENDENT.has(operator)) return undefined;
  return compare(operator, context.callHelper('#order', [left, right]), constant(S32, 0n));
}
