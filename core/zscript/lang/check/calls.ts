/** Calls: finding the function, and the rules of scope and action that decide whether it may be called. */
import { zeroOf } from '../../vm/fresh-values.js';
import { CLASSES, operation, SIZE } from '../../vm/operations.js';
import type { Value } from '../../vm/values.js';
import { findMember } from '../program.js';
import type { Method, Parameter, Scope, ScriptClass } from '../symbols.js';
import type { Token } from '../syntax/lexer.js';
import type { Argument, ExpressionOf } from '../syntax/tree.js';
import * as T from '../types.js';
import { checkArguments, plainArguments } from './arguments.js';
import { type Context, pointerTo, unknownAmong } from './context.js';
import { convert } from './conversions.js';
import { checkBuiltInCast, checkClassQuery, checkIntrinsic } from './intrinsics.js';
import { checkAccess, findNamed, holderOf, selfFor, staticHolder, unknownMember, unknownName } from './members.js';
import { findTypeSymbol, PLACEHOLDERS, useClass } from './type-resolver.js';
import { assignment, constant, type Expr, local } from './typed-tree.js';

/** The kinds of state that an action function or a `States` block is for, as bits in this order. */
export const ACTION_USES = ['actor', 'overlay', 'weapon', 'item'];
export const ALL_ACTION_USES = 15;

export function checkCall(cx: Context, { callee, args }: ExpressionOf<'call'>): Expr {
  const { at } = callee;
  if (callee.kind === 'identifier') return checkBareCall(cx, at, args);
  if (callee.kind === 'index' && callee.array.kind === 'identifier' && callee.index.kind === 'identifier') {
    const found = findNamed(cx, callee.array.at.key, 'method');
    if (found?.kind === 'method' && found.traits.nature === 'intrinsic' && found.traits.isStatic)
      return checkIntrinsic(cx, callee.array.at, args, callee.index.at);
  }
  if (callee.kind !== 'member') return cx.error(at, 'this is not a function');
  if (callee.object.kind === 'super') return checkSuperCall(cx, at, args);
  const holder = staticHolder(cx, callee.object, at);
  if (!holder) return callOn(cx, cx.check(callee.object), at, args);
  const method = findMember(holder, at.key, cx.unit.isEngine);
  if (method?.kind !== 'method') return afterArguments(cx, args, notAFunction(cx, holder, at));
  if (method.traits.isStatic) return invoke(cx, method, undefined, at, args);
  const self = cx.inspection ? undefined : cx.findLocal('self');
  // Like `Super`, the name of an ancestor picks that class's own function.
  if (self && holderOf(cx, self.type)?.extends(holder) && !method.traits.isAbstract)
    return checkClassQuery(cx, self, at, args) ?? invoke(cx, method, self, at, args, false);
  const object = cx.inspection?.oldestObjectOf(holder);
  return object
    ? callOn(cx, object, at, args)
    : cx.error(at, `'${at.text}' is not static: call it on a ${holder.name}`);
}

/** The arguments of a call that cannot be made still have errors of their own. */
function afterArguments(cx: Context, args: readonly Argument[], failure: Expr): Expr {
  for (const { value } of args) cx.check(value);
  return failure;
}

function notAFunction(cx: Context, holder: ScriptClass, at: Token): Expr {
  const exists = findMember(holder, at.key, cx.unit.isEngine);
  return exists ? cx.error(at, `${holder.name}.${at.text} is not a function`) : unknownMember(cx, holder, at);
}

function checkBareCall(cx: Context, at: Token, args: readonly Argument[]): Expr {
  const method = findNamed(cx, at.key, 'method');
  if (method?.kind === 'method') {
    const { isStatic, nature, selfClass } = method.traits;
    if (isStatic)
      return nature === 'intrinsic' ? checkIntrinsic(cx, at, args) : invoke(cx, method, undefined, at, args);
    const self = selfFor(cx, at, selfClass);
    if (self.op === 'missing') return self;
    return (nature === 'intrinsic' && checkClassQuery(cx, self, at, args)) || invoke(cx, method, self, at, args);
  }
  const builtIn = T.BUILT_IN_TYPES.get(at.key);
  if (builtIn) return checkBuiltInCast(cx, builtIn, at, args);
  const type = findTypeSymbol(cx, at.key);
  if (type?.kind === 'class' && (!type.isStruct || type.name === 'State'))
    return castObject(cx, useClass(cx, type, at), at, args);
  return afterArguments(cx, args, unknownName(cx, at, 'function'));
}

function castObject(cx: Context, target: ScriptClass, at: Token, args: readonly Argument[]): Expr {
  const value = plainArguments(cx, args, 1, 1, at)?.[0] ?? constant(T.NULL, null);
  const type = pointerTo(target, value.type.kind === 'pointer' && value.type.isReadonly);
  if (target.isStruct) return convert(cx, value, type, at);
  const object = convert(cx, value, pointerTo(target.lineage[0], true), at);
  return cx.apply(at, type, CLASSES.narrow, object, constant({ kind: 'class', base: target }, target));
}

function checkSuperCall(cx: Context, at: Token, args: readonly Argument[]): Expr {
  const parent = cx.owner?.parent;
  if (!parent) return cx.error(at, "'Super' works only in a class");
  const method = findMember(parent, at.key, cx.unit.isEngine);
  if (method?.kind !== 'method') return afterArguments(cx, args, notAFunction(cx, parent, at));
  if (method.traits.isAbstract) return cx.error(at, `${method.fullName} is abstract, and cannot be called`);
  const self = method.traits.isStatic ? undefined : selfFor(cx, at);
  if (self?.op === 'missing') return self;
  return (self && checkClassQuery(cx, self, at, args)) ?? invoke(cx, method, self, at, args, false);
}

/** `object.name(args)`. */
export function callOn(cx: Context, object: Expr, at: Token, args: readonly Argument[]): Expr {
  const { type } = object;
  const unknown = unknownAmong(object);
  if (unknown) return afterArguments(cx, args, unknown);
  if (type.kind === 'function' && at.key === 'call') return callPointer(cx, object, type.signature, at, args);
  if ((type.kind === 'fixed' || type.kind === 'array') && at.key === 'size') {
    plainArguments(cx, args, 0, 0, at);
    return type.kind === 'fixed'
      ? constant(T.INT, type.length)
      : { op: 'apply', type: T.INT, operation: SIZE, a: object };
  }
  const query = checkClassQuery(cx, object, at, args);
  if (query) return query;
  const holder = holderOf(cx, type);
  if (!holder) return cx.error(at, `${T.typeName(type)} has no function '${at.text}'`);
  const method = findMember(holder, at.key, cx.unit.isEngine);
  if (method?.kind !== 'method') return afterArguments(cx, args, notAFunction(cx, holder, at));
  return invoke(cx, method, method.traits.isStatic ? undefined : object, at, args);
}

function callPointer(
  cx: Context,
  callee: Expr,
  signature: T.Signature | undefined,
  at: Token,
  args: readonly Argument[],
): Expr {
  if (!signature) return cx.error(at, 'a Function<void> must be cast to a signature before it is called');
  checkScope(cx, signature.scope, false, at);
  const { results } = signature;
  const parameters = signature.parameters.map((parameter, index) => ({ ...parameter, name: `#${index + 1}` }));
  const values = checkArguments(cx, { parameters, isVararg: false }, args, at);
  return { op: 'call', type: results[0] ?? T.VOID, callee, isVirtual: false, args: values, results, line: at.line };
}

function checkScope(cx: Context, scope: Scope, isConst: boolean, at: Token): void {
  if (cx.isTrusted || scope === 'data' || scope === cx.scope || (scope === 'play' && isConst)) return;
  cx.error(at, `cannot call the ${scope} function '${at.text}' from ${cx.scope} scope`);
}

function invoke(
  cx: Context,
  method: Method,
  self: Expr | undefined,
  at: Token,
  args: readonly Argument[],
  mayDispatch = true,
): Expr {
  const { traits } = method;
  if (!cx.method && traits.nature !== 'pure') return cx.error(at, `a call to '${at.text}' is not a constant`);
  checkAccess(cx, traits, at);
  const holder = (self && holderOf(cx, self.type)) ?? traits.owner;
  checkScope(cx, traits.scope === 'virtual' ? holder.scope : traits.scope, traits.isConst, at);
  const concrete = (type: T.Type): T.Type => (self ? withPlaceholders(type, self.type) : type);
  const parameters = traits.parameters.map((parameter): Parameter => ({
    ...parameter,
    type: concrete(parameter.type),
  }));
  const results = traits.results.map((type) => T.widened(concrete(type)));
  let values = checkArguments(cx, { parameters, isVararg: traits.isVararg }, args, at);
  if (self && (self.type.kind === 'array' || self.type.kind === 'map')) {
    const { element } = self.type;
    // The natives of arrays and maps need to know what a new element starts as.
    values = traits.isVararg
      ? values.map((value) => convert(cx, value, element, at))
      : [...values, constant(element, zeroOf(element))];
  }
  const all = [...(self ? selfArguments(cx, method, self, at) : []), ...values];
  const type = results[0] ?? T.VOID;
  if (traits.nature === 'pure' && all.length <= 2) {
    const native = method.native as (context: undefined, a: Value, b: Value) => Value;
    return cx.apply(
      at,
      type,
      operation<Value>((a, b) => native(undefined, a, b)),
      all[0],
      all[1],
    );
  }
  const isVirtual = mayDispatch && method.virtualIndex >= 0;
  return { op: 'call', type, callee: method, isVirtual, args: all, results, line: at.line };
}

function withPlaceholders(type: T.Type, self: T.Type): T.Type {
  if (type === PLACEHOLDERS.same) return self;
  if (type === PLACEHOLDERS.element && 'element' in self) return self.element;
  if (!('key' in self)) return type;
  if (type.kind === 'map') return { ...self, kind: 'map' };
  return type === PLACEHOLDERS.key ? self.key : type;
}

/** `self`, and for an action function also `invoker` and `stateinfo`. */
function selfArguments(cx: Context, { traits }: Method, self: Expr, at: Token): Expr[] {
  const isPointer = self.type.kind === 'pointer';
  if (!traits.isConst && !isPointer && self.lock && !cx.isTrusted)
    cx.error(at, `'${traits.name}' is not const, and ${self.lock}`);
  if (!traits.isConst && !isPointer && !T.isContainer(self.type))
    return [{ op: 'reference', type: self.type, target: self }];
  const uses = traits.actionUses;
  if (uses === undefined) return [self];

  const isOwn = self === cx.findLocal('self');
  const needed = isOwn ? (cx.method?.traits.actionUses ?? ALL_ACTION_USES) : 1;
  if ((uses & needed) !== needed && !cx.isTrusted) {
    const kinds = (bits: number): string => ACTION_USES.filter((_, bit) => bits & (1 << bit)).join(', ');
    cx.error(
      at,
      `the action '${traits.name}' is for ${kinds(uses)} states, but this code may run in ${kinds(needed & ~uses)} states`,
    );
  }
  const [invoker, stateInfo] = [cx.findLocal('invoker'), cx.findLocal('stateinfo')];
  if (isOwn && cx.method?.traits.actionUses !== undefined && invoker && stateInfo) return [self, invoker, stateInfo];
  const once = self.op === 'local' ? self : local(cx.newVariable(self.type));
  return [once === self ? self : assignment(once, self), once, constant(T.NULL, null)];
}
