/** The types and operations of unary and binary operators. */
import type { SourceSpan } from '../../../machine/source.js';
import { valueCount } from '../../vm/fresh-values.js';
import { CLASSES, DOUBLES, INTEGER, LOGIC, NUMBERS, type Operation, TEXT, VECTORS } from '../../vm/operations.js';
import * as T from '../types.js';
import { SINCE } from '../versions.js';
import { type Context, unknownAmong } from './context.js';
import { characterCode, convert, fits, retyped, toText } from './conversions.js';
import { constant, type Expr, isPlace } from './typed-tree.js';

/** Gives nothing when the operator does not take such operands. */
type Rule = (cx: Context, operator: string, a: Expr, b: Expr, at: SourceSpan) => Expr | undefined;

const isInteger = (type: T.Type): boolean => T.isIntegral(type) || type === T.SPRITE;
const isNumber = (type: T.Type): boolean => T.isNumeric(type) || type === T.SPRITE;

/** The type in which two numbers meet. */
function commonType(cx: Context, a: T.Type, b: T.Type): T.Type {
  if (a.kind === 'float' || b.kind === 'float') return T.DOUBLE;
  if (a === T.UINT && b === T.UINT) return T.UINT;
  const isMixed = (a === T.UINT && b === T.INT) || (a === T.INT && b === T.UINT);
  return isMixed && cx.reaches(SINCE.unsignedMixing) ? T.UINT : T.INT;
}

function asNumber(cx: Context, value: Expr, type: T.Type, at: SourceSpan): Expr {
  return convert(cx, value.type === T.SPRITE ? retyped(value, T.INT) : value, type, at);
}

function promoted(cx: Context, a: Expr, b: Expr, at: SourceSpan): [Expr, Expr, T.Type] {
  const type = commonType(cx, a.type, b.type);
  return [asNumber(cx, a, type, at), asNumber(cx, b, type, at), type];
}

/** Integer operations give signed results, which an unsigned one then reads as unsigned. */
function integerResult(cx: Context, type: T.Type, operation: Operation, a: Expr, b: Expr, at: SourceSpan): Expr {
  return convert(cx, cx.apply(at, T.INT, operation, a, b), type, at);
}

const arithmetic: Rule = (cx, operator, left, right, at) => {
  if (!isNumber(left.type) || !isNumber(right.type)) return compoundArithmetic(cx, operator, left, right, at);
  const [a, b, type] = promoted(cx, left, right, at);
  if (type !== T.DOUBLE) return integerResult(cx, type, INTEGER[operator], a, b, at);
  const isFolded = operator === '%' && a.op === 'constant' && b.op === 'constant';
  return cx.apply(at, type, isFolded ? NUMBERS.truncatedRemainder : DOUBLES[operator], a, b);
};

const compoundArithmetic: Rule = (cx, operator, a, b, at) => {
  const [left, right] = [a.type, b.type];
  const isSum = operator === '+' || operator === '-';
  if (isSum && left === T.TEXTURE && isInteger(right)) return cx.apply(at, left, INTEGER[operator], a, b);
  if (operator === '+' && left.kind === 'pointer' && left.target.name === 'State' && isInteger(right))
    return cx.apply(at, left, CLASSES.stateAfter, a, b);
  if (operator === '*' && isNumber(left) && right.kind === 'vector')
    return cx.apply(at, right, VECTORS.scaleLeft, a, b);
  if (left.kind !== 'vector' || operator === '%') return undefined;
  if (isSum) {
    const isMatch = left === right || (left === T.VECTOR3 && right === T.VECTOR2);
    return isMatch ? cx.apply(at, left, operator === '+' ? VECTORS.add : VECTORS.subtract, a, b) : undefined;
  }
  if (isNumber(right)) return cx.apply(at, left, operator === '*' ? VECTORS.scale : VECTORS.divide, a, b);
  if (operator !== '*' || left !== T.QUAT || (right !== T.QUAT && right !== T.VECTOR3)) return undefined;
  return cx.apply(at, right, right === T.QUAT ? VECTORS.compose : VECTORS.rotate, a, b);
};

const power: Rule = (cx, operator, a, b, at) =>
  isNumber(a.type) && isNumber(b.type) ? cx.apply(at, T.DOUBLE, DOUBLES[operator], a, b) : undefined;

const bitwise: Rule = (cx, operator, a, b, at) => {
  if (!isInteger(a.type) || !isInteger(b.type)) return undefined;
  if (a.type === T.BOOL && b.type === T.BOOL) return cx.apply(at, T.BOOL, INTEGER[operator], a, b);
  return integerResult(cx, commonType(cx, a.type, b.type), INTEGER[operator], a, b, at);
};

const shift: Rule = (cx, operator, a, b, at) => {
  if (!isInteger(a.type) || !isInteger(b.type)) return undefined;
  const type = a.type === T.UINT ? T.UINT : T.INT;
  const isLogical = operator === '>>' && type === T.UINT && cx.reaches(SINCE.unsignedShift);
  return integerResult(cx, type, INTEGER[isLogical ? '>>>' : operator], a, b, at);
};

const product: Rule = (cx, operator, a, b, at) => {
  if (a.type.kind !== 'vector' || a.type !== b.type) return undefined;
  if (operator === 'dot') return cx.apply(at, T.DOUBLE, VECTORS.dot, a, b);
  return a.type === T.VECTOR3 ? cx.apply(at, a.type, VECTORS.cross, a, b) : undefined;
};

/** Brings the operands of a comparison to one type where they are numbers, or a number and a character. */
function asNumbers(cx: Context, left: Expr, right: Expr, at: SourceSpan): [Expr, Expr, T.Type] | undefined {
  const numeric = (value: Expr, other: Expr): Expr => {
    if (!isNumber(other.type)) return value;
    return value.type === T.TRANSLATION ? retyped(value, T.INT) : (characterCode(value) ?? value);
  };
  const [a, b] = [numeric(left, right), numeric(right, left)];
  return isNumber(a.type) && isNumber(b.type) ? promoted(cx, a, b, at) : undefined;
}

const ordering: Rule = (cx, operator, left, right, at) => {
  let operands: readonly [Expr, Expr, ...unknown[]] | undefined = asNumbers(cx, left, right, at);
  if (operator === '<=>') cx.requireVersion(SINCE.spaceship, at, "'<=>'");
  if (operator.length === 3) return operands && cx.apply(at, T.INT, LOGIC.order, operands[0], operands[1]);
  const isText = ({ type }: Expr): boolean => type === T.STRING || type === T.NAME || type === T.SOUND;
  if ((left.type === T.STRING || right.type === T.STRING) && isText(left) && isText(right)) operands = [left, right];
  if (!operands) return undefined;
  const [a, b] = operands;
  const operation = operator.length === 1 ? LOGIC.less : LOGIC.lessOrEqual;
  if (operator[0] === '<') return cx.apply(at, T.BOOL, operation, a, b);
  const swapped = cx.apply(at, T.BOOL, operation, b, a);
  return swapped.op === 'apply' ? { ...swapped, isSwapped: true } : swapped;
};

const TEXT_TARGETS = new Set(['name', 'sound', 'color', 'class', 'statelabel']);

function comparable(cx: Context, a: Expr, b: Expr, at: SourceSpan): readonly [Expr, Expr, ...unknown[]] | undefined {
  const numbers = asNumbers(cx, a, b, at);
  if (numbers) return numbers;
  if (T.sameType(a.type, b.type))
    return (T.isContainer(a.type) && a.type.kind !== 'struct') || a.type === T.VOID ? undefined : [a, b];
  const adapts = (from: T.Type, to: T.Type): boolean =>
    from === T.NULL
      ? to === T.STATE_LABEL || to.kind === 'struct'
      : (from === T.STRING || from === T.NAME) && TEXT_TARGETS.has(to.kind);
  // Any class may be named, whatever family the other side is declared to hold.
  const loose = (type: T.Type): T.Type =>
    type.kind === 'class' ? { kind: 'class', base: type.base.lineage[0] } : type;
  if (adapts(a.type, b.type)) return [convert(cx, a, loose(b.type), at), b];
  if (adapts(b.type, a.type)) return [a, convert(cx, b, loose(a.type), at)];
  const [left, right] = [a.type, b.type].map((type) =>
    type.kind === 'pointer' ? { ...type, isReadonly: true } : type,
  );
  return fits(left, right) || fits(right, left) ? [a, b] : undefined;
}

const equality: Rule = (cx, operator, left, right, at) => {
  const operands = comparable(cx, left, right, at);
  if (!operands) return undefined;
  const [a, b] = operands;
  const { kind } = a.type;
  if (operator === '~==') {
    const near = { float: LOGIC.near, vector: VECTORS.near, string: LOGIC.sameLetters }[kind as string];
    return near && cx.apply(at, T.BOOL, near, a, b);
  }
  if (kind !== 'vector') return cx.apply(at, T.BOOL, operator === '==' ? LOGIC.equal : LOGIC.notEqual, a, b);
  const isEqual = cx.apply(at, T.BOOL, VECTORS.equal, a, b);
  return operator === '==' ? isEqual : cx.apply(at, T.BOOL, LOGIC.not, isEqual);
};

const kinship: Rule = (cx, _operator, a, b, at) => {
  const isObject = a.type.kind === 'pointer' && !a.type.target.isStruct;
  if (!isObject && a.type.kind !== 'class' && a.type !== T.NULL) return undefined;
  const type = convert(cx, b, { kind: 'class', base: cx.program.engineClass('Object') }, at);
  return cx.apply(at, T.BOOL, CLASSES.is, a, type);
};

const RULES: ReadonlyMap<string, Rule> = new Map(
  Object.entries({
    '+ - * / %': arithmetic,
    '**': power,
    '& | ^': bitwise,
    '<< >> >>>': shift,
    'dot cross': product,
    '< > <= >= <>= <=>': ordering,
    '== != ~==': equality,
    is: kinship,
  }).flatMap(([operators, rule]) => operators.split(' ').map((operator) => [operator, rule] as const)),
);

export function checkBinary(cx: Context, operator: string, a: Expr, b: Expr, at: SourceSpan): Expr {
  if (operator === '&&' || operator === '||') return logical(cx, operator, a, b, at);
  if (operator === '..') return cx.apply(at, T.STRING, TEXT.join, toText(cx, a, at), toText(cx, b, at));
  const result = unknownAmong(a, b) ?? RULES.get(operator)!(cx, operator, a, b, at);
  if (result) return result;
  const hint = operator === '+' && (a.type === T.STRING || b.type === T.STRING) ? "; '..' joins strings" : '';
  return cx.error(at, `'${operator}' does not take ${T.typeName(a.type)} and ${T.typeName(b.type)}${hint}`);
}

function logical(cx: Context, operator: string, left: Expr, right: Expr, at: SourceSpan): Expr {
  const [a, b] = [convert(cx, left, T.BOOL, at), convert(cx, right, T.BOOL, at)];
  if (a.op === 'constant') return Boolean(a.value) === (operator === '&&') ? b : a;
  return { op: operator === '&&' ? 'and' : 'or', type: T.BOOL, a, b };
}

export function checkUnary(cx: Context, operator: string, value: Expr, at: SourceSpan): Expr {
  if (operator === '!') return cx.apply(at, T.BOOL, LOGIC.not, convert(cx, value, T.BOOL, at));
  const { type } = value;
  const unknown = unknownAmong(value);
  if (unknown) return unknown;
  const whole = type === T.UINT ? T.UINT : T.INT;
  if (operator === 'sizeof' || operator === 'alignof') {
    if (!isPlace(value)) return cx.error(at, `${operator} needs a variable`);
    return constant(T.INT, operator === 'sizeof' ? sizeOf(type) : alignmentOf(type));
  }
  if (operator === '~' && isInteger(type))
    return integerResult(cx, whole, INTEGER['^'], value, constant(T.INT, -1), at);
  if (operator === '+' && (isNumber(type) || type.kind === 'vector')) return value;
  if (operator === '-') {
    if (isInteger(type)) return integerResult(cx, whole, INTEGER['-'], constant(T.INT, 0), value, at);
    if (type.kind === 'float') return cx.apply(at, T.DOUBLE, NUMBERS.negate, value);
    if (type.kind === 'vector') return cx.apply(at, type, VECTORS.negate, value);
  }
  return cx.error(at, `'${operator}' does not take ${T.typeName(type)}`);
}

/** In bytes, as the original lays values out on a 64-bit machine. */
function sizeOf(type: T.Type): number {
  switch (type.kind) {
    case 'int':
    case 'float':
      return type.size;
    case 'bool':
      return 1;
    case 'vector':
      return 8 * type.length;
    case 'fixed':
      return type.length * sizeOf(type.element);
    case 'struct': {
      const padded = (size: number, to: T.Type): number => Math.ceil(size / alignmentOf(to)) * alignmentOf(to);
      const end = type.target.fields.reduce((size, field) => padded(size, field.type) + sizeOf(field.type), 0);
      return padded(end, type);
    }
    default:
      return T.isContainer(type) ? 16 * valueCount(type) : type === T.STRING || T.isNullable(type) ? 8 : 4;
  }
}

function alignmentOf(type: T.Type): number {
  if (type.kind === 'fixed') return alignmentOf(type.element);
  if (type.kind === 'struct') return Math.max(1, ...type.target.fields.map((field) => alignmentOf(field.type)));
  return Math.min(8, sizeOf(type));
}

export function checkChoice(cx: Context, condition: Expr, first: Expr, second: Expr, at: SourceSpan): Expr {
  const test = convert(cx, condition, T.BOOL, at);
  const type = choiceType(first.type, second.type);
  if (!type)
    return cx.error(at, `the two sides of '?:' differ: ${T.typeName(first.type)} and ${T.typeName(second.type)}`);
  const [yes, no] = [convert(cx, first, type, at), convert(cx, second, type, at)];
  if (test.op === 'constant') return test.value ? yes : no;
  return { op: 'choice', type, test, yes, no };
}

function choiceType(a: T.Type, b: T.Type): T.Type | undefined {
  if (a === T.UNKNOWN || b === T.UNKNOWN) return T.UNKNOWN;
  if (T.sameType(a, b)) return a === T.VOID || (T.isContainer(a) && a.kind !== 'struct') ? undefined : a;
  if (isInteger(a) && isInteger(b)) return T.INT;
  if (T.isNumeric(a) && T.isNumeric(b)) return T.DOUBLE;
  if (a === T.TRANSLATION || b === T.TRANSLATION) return isInteger(a) || isInteger(b) ? T.TRANSLATION : undefined;
  if (a === T.NULL && T.isNullable(b)) return b;
  return b === T.NULL && T.isNullable(a) ? a : undefined;
}
