import { CLASSES, operation } from '../../vm/operations.js';
import type { Method } from '../symbols.js';
import type { Token } from '../syntax/lexer.js';
import type { Expression, ExpressionOf } from '../syntax/tree.js';
import * as T from '../types.js';
import { SINCE } from '../versions.js';
import { checkCall } from './calls.js';
import { Context, type Surroundings, unknownAmong } from './context.js';
import { convert, fitsSignature, signatureOf } from './conversions.js';
import { joinVector } from './intrinsics.js';
import { checkElement, checkIdentifier, checkMember, checkStaticMember, staticHolder } from './members.js';
import { checkBinary, checkChoice, checkUnary } from './operators.js';
import { resolveType } from './type-resolver.js';
import { assignment, constant, type Expr, isPlace } from './typed-tree.js';

export function newContext(surroundings: Surroundings): Context {
  return new Context(surroundings, checkExpression);
}

function checkExpression(cx: Context, node: Expression): Expr {
  const { at } = node;
  switch (node.kind) {
    case 'literal':
      return literal(cx, at);
    case 'string':
      return constant(T.STRING, node.bytes);
    case 'identifier':
      return checkIdentifier(cx, at);
    case 'super':
      return cx.error(at, "'Super' must be followed by a call, as in Super.Tick()");
    case 'object':
      return cx.inspection?.objectNumbered(at.value) ?? cx.error(at, `there is no object @${at.value}`);
    case 'vector': {
      const parts = node.parts.map((part) => cx.check(part));
      return joinVector(cx, parts, at);
    }
    case 'member': {
      const holder = node.object.kind === 'super' ? cx.owner?.parent : staticHolder(cx, node.object, at);
      return holder ? checkStaticMember(cx, holder, at) : checkMember(cx, cx.check(node.object), at);
    }
    case 'index':
      return checkElement(cx, cx.check(node.array), cx.check(node.index), at);
    case 'call':
      return checkCall(cx, node);
    case 'cast':
      return checkPointerCast(cx, resolveType(cx, node.type), cx.check(node.operand), at);
    case 'prefix':
    case 'postfix':
      if (at.key === '++' || at.key === '--') return checkStep(cx, node);
      return checkUnary(cx, at.key, cx.check(node.operand), at);
    case 'binary':
      return checkBinary(cx, at.key, cx.check(node.left), cx.check(node.right), at);
    case 'assign':
      if (at.key === '=') return checkAssignment(cx, cx.check(node.left), cx.check(node.right), at);
      return checkUpdate(cx, at.key.slice(0, -1), cx.check(node.left), cx.check(node.right), at, 'new');
    case 'choice':
      return checkChoice(cx, cx.check(node.test), cx.check(node.yes), cx.check(node.no), at);
  }
}

function literal(cx: Context, { kind, key, text, value }: Token): Expr {
  if (kind === 'name') return constant(T.NAME, cx.environment.name(text));
  if (key === 'true' || key === 'false') return constant(T.BOOL, Number(key === 'true'));
  if (key !== '') return constant(T.NULL, null);
  return constant(kind === 'float' ? T.DOUBLE : kind === 'uint' ? T.UINT : T.INT, value);
}

/** `(class<T>)(x)` and `(Function<...>)(x)`, which give null on a mismatch. */
function checkPointerCast(cx: Context, type: T.Type, value: Expr, at: Token): Expr {
  const from = value.type;
  if (type.kind === 'class' && from.kind === 'class' && type.base.extends(from.base))
    return cx.apply(at, type, CLASSES.narrow, value, constant(type, type.base));
  if (type.kind === 'class' && (from === T.STRING || from === T.NAME) && value.op === 'constant') {
    const named = convert(cx, value, { kind: 'class', base: type.base.lineage[0] }, at);
    return cx.apply(at, type, CLASSES.narrow, named, constant(type, type.base));
  }
  if (type.kind !== 'function' || from.kind !== 'function') return convert(cx, value, type, at);
  const { signature } = type;
  const narrow = operation<Method | null>((method) =>
    method && (!signature || fitsSignature(signatureOf(method), signature)) ? method : null,
  );
  return cx.apply(at, type, narrow, value);
}

function refuseTarget(cx: Context, target: Expr, at: Token): Expr | undefined {
  if (target.lock) return cx.error(at, target.lock);
  if (!isPlace(target)) return unknownAmong(target) ?? cx.error(at, `the left side of '${at.text}' is not a variable`);
  if (cx.method?.traits.isConst && !cx.isTrusted && isOwnField(cx, target))
    cx.refuseFrom(SINCE.strictConst, at, 'a const function changes its own object');
  return undefined;
}

function isOwnField(cx: Context, place: Expr): boolean {
  if (place.op === 'part') return isOwnField(cx, place.whole);
  if (place.op === 'element') return isOwnField(cx, place.array);
  if (place.op !== 'field') return false;
  return place.object === cx.findLocal('self') || (place.object.type.kind === 'struct' && isOwnField(cx, place.object));
}

export function checkAssignment(cx: Context, target: Expr, value: Expr, at: Token): Expr {
  const refusal = refuseTarget(cx, target, at);
  if (refusal) return refusal;
  const { type } = target;
  if (!T.isContainer(type)) return assignment(target, convert(cx, value, type, at));
  if (type.kind === 'struct') return cx.error(at, 'a struct cannot be assigned; copy its fields one by one');
  if (type.kind !== 'array' && type.kind !== 'map') return cx.error(at, `${T.typeName(type)} cannot be assigned`);
  cx.requireVersion(SINCE.containerAssignment, at, "'=' in place of Copy()");
  const callee = cx.program.engineMethod(type.kind, 'Copy');
  const args = [target, convert(cx, value, type, at)];
  return { op: 'call', type: T.VOID, callee, isVirtual: false, args, results: [], line: at.line };
}

function checkUpdate(
  cx: Context,
  operator: string,
  target: Expr,
  operand: Expr,
  at: Token,
  gives: 'new' | 'old',
): Expr {
  const refusal = refuseTarget(cx, target, at);
  if (refusal) return refusal;
  const { type } = target;
  const result = checkBinary(cx, operator, { op: 'current', type }, operand, at);
  if (type === T.BOOL && result.type !== T.BOOL && result.type !== T.UNKNOWN)
    return cx.error(at, `'${at.text}' on a bool needs a bool and one of '|', '&' or '^'`);
  return { op: 'assign', type, target, value: convert(cx, result, type, at), gives, readsTarget: true };
}

function checkStep(cx: Context, { kind, operand, at }: ExpressionOf<'prefix' | 'postfix'>): Expr {
  const target = cx.check(operand);
  const isCountable =
    target.type === T.UNKNOWN || target.type === T.SPRITE || (T.isNumeric(target.type) && target.type !== T.BOOL);
  if (!isCountable) return cx.error(at, `'${at.key}' does not take ${T.typeName(target.type)}`);
  return checkUpdate(cx, at.key[0], target, constant(T.INT, 1), at, kind === 'prefix' ? 'new' : 'old');
}
