/** Which types convert to which, and by what operation. */
import type { SourceSpan } from '../../../machine/source.js';
import { codePointAt, fromByteString, lowerAscii } from '../../vm/byte-text.js';
import { findColour } from '../../vm/colours.js';
import { NONE } from '../../vm/names.js';
import { CLASSES, INTEGER, LOGIC, NUMBERS, operation, TEXT } from '../../vm/operations.js';
import { spriteName } from '../../vm/sprite-ids.js';
import type { Method, ScriptClass } from '../symbols.js';
import * as T from '../types.js';
import { SINCE } from '../versions.js';
import { type Context, pointerTo, unknownAmong } from './context.js';
import { similarType } from './type-resolver.js';
import { constant, type Expr } from './typed-tree.js';

const HANDLES = new Set(['textureid', 'spriteid', 'translationid']);
const SPRITE_TEXT = operation(spriteName);

export function retyped(value: Expr, type: T.Type): Expr {
  if (value.type === type) return value;
  // A variable keeps the type that it is stored as, so it is wrapped instead.
  if (value.op === 'constant' || value.op === 'apply' || value.op === 'missing') return { ...value, type };
  return { op: 'sequence', type, first: constant(T.NULL, null), last: value };
}

/** Reports an error when the value does not convert. `isExplicit` is for casts, which allow a little more. */
export function convert(cx: Context, value: Expr, type: T.Type, at: SourceSpan, isExplicit = false): Expr {
  if (value.type.kind === 'unknown') return retyped(unknownAmong(value) ?? value, type);
  if (type.kind === 'unknown') return value;
  const converted = tryConvert(cx, value, type, at, isExplicit);
  if (converted) return converted;
  if (value.type === T.VOID) return retyped(cx.error(at, 'this function returns no value'), type);
  const hint = type === T.STRING && T.isNumeric(value.type) ? `; write "" .. x or String.Format` : '';
  return retyped(cx.error(at, `cannot convert ${T.typeName(value.type)} to ${T.typeName(type)}${hint}`), type);
}

function tryConvert(cx: Context, value: Expr, type: T.Type, at: SourceSpan, isExplicit: boolean): Expr | undefined {
  const from = value.type;
  if (T.sameType(from, type)) return value;
  const isText = from === T.STRING || from === T.NAME;
  switch (type.kind) {
    case 'int':
      return toInteger(cx, value, type, at, isExplicit);
    case 'float': {
      if (!T.isNumeric(from)) return undefined;
      return type === T.FLOAT ? cx.apply(at, type, NUMBERS.single, value) : retyped(value, type);
    }
    case 'bool':
      return toBoolean(cx, value, at);
    case 'string':
      return from === T.NAME || from === T.SOUND ? retyped(value, type) : undefined;
    case 'name':
      if (isExplicit && from.kind === 'class') return cx.apply(at, type, CLASSES.nameOrNone, value);
      return from === T.STRING ? cx.apply(at, type, TEXT.toName, value) : undefined;
    case 'sound':
      if (isText) return cx.apply(at, type, TEXT.toLowerCase, value);
      if (from.kind !== 'int') return undefined;
      return isConstant(value, 0)
        ? constant(type, '')
        : retyped(cx.undeclared(at, "the engine's numbers for sounds"), type);
    case 'color':
      if (isText) return toColour(cx, value, at);
      return from.kind === 'int' ? retyped(convert(cx, value, T.INT, at), type) : undefined;
    case 'textureid':
    case 'spriteid':
    case 'translationid': {
      if (from === T.NULL) return constant(type, 0);
      const takesIntegers = type !== T.TEXTURE || cx.unit.isEngine;
      return takesIntegers && T.isIntegral(from) ? retyped(convert(cx, value, T.INT, at), type) : undefined;
    }
    case 'statelabel':
      return toStateLabel(cx, value, at);
    case 'class':
      return isText ? toClass(cx, value, type.base, at) : fitting(value, type);
    case 'pointer':
      return isText && type.target.name === 'Font' ? toFont(cx, value, at) : fitting(value, type);
    case 'struct':
      return from === T.NULL ? constant(type, null) : undefined;
    default:
      return fitting(value, type);
  }
}

function isConstant(value: Expr, wanted: number): boolean {
  return value.op === 'constant' && value.value === wanted;
}

function fitting(value: Expr, type: T.Type): Expr | undefined {
  return fits(value.type, type) ? retyped(value, type) : undefined;
}

/** Whether a pointer may stand for another as it is. */
export function fits(from: T.Type, to: T.Type): boolean {
  if (T.sameType(from, to)) return true;
  if (from === T.NULL || to === T.VOID_POINTER) return T.isNullable(from) && T.isNullable(to);
  if (from.kind === 'pointer' && to.kind === 'pointer')
    return from.target.extends(to.target) && (to.isReadonly || !from.isReadonly);
  if (from.kind === 'class' && to.kind === 'class') return from.base.extends(to.base);
  if (from.kind !== 'function' || to.kind !== 'function' || !from.signature) return false;
  return !to.signature || fitsSignature(from.signature, to.signature);
}

export function fitsSignature(from: T.Signature, to: T.Signature): boolean {
  const pairs = <Item>(a: readonly Item[], b: readonly Item[], match: (a: Item, b: Item) => boolean): boolean =>
    a.length === b.length && a.every((item, index) => match(item, b[index]));
  return (
    (from.scope === 'data' || from.scope === to.scope) &&
    pairs(from.results, to.results, fits) &&
    pairs(
      from.parameters,
      to.parameters,
      (a, b) => a.isOut === b.isOut && (a.isOut ? T.sameType : fits)(b.type, a.type),
    )
  );
}

/** `self` counts as the first parameter. */
export function signatureOf({ traits }: Method): T.Signature {
  const { owner, scope, results, parameters, isStatic } = traits;
  const self = isStatic ? [] : [{ type: selfType(owner), isOut: false }];
  return { scope: scope === 'virtual' ? owner.scope : scope, results, parameters: [...self, ...parameters] };
}

export function selfType(owner: ScriptClass): T.Type {
  return owner.isStruct && !owner.isNative ? { kind: 'struct', target: owner } : pointerTo(owner);
}

/** A constant string of one character stands for its code. */
export function characterCode(value: Expr): Expr | undefined {
  if (value.op !== 'constant' || value.type !== T.STRING || value.value === '') return undefined;
  const text = value.value as string;
  const [code, end] = codePointAt(text, 0);
  return end === text.length ? constant(T.INT, code) : undefined;
}

function toInteger(
  cx: Context,
  value: Expr,
  type: T.TypeOf<'int'>,
  at: SourceSpan,
  isExplicit: boolean,
): Expr | undefined {
  const from = value.type;
  const whole = type === T.UINT ? T.UINT : T.INT;
  let result: Expr | undefined;
  if (from.kind === 'float') {
    if (!isExplicit && value.op === 'constant' && !Number.isInteger(value.value))
      cx.report.warn(at, `the constant ${value.value as number} is cut to an integer`);
    result = cx.apply(at, whole, type === T.UINT ? NUMBERS.doubleToUnsigned : NUMBERS.doubleToInt, value);
  } else if (T.isIntegral(from) || isHandleNumber(cx, from, isExplicit)) {
    const changesSign = (from === T.UINT) !== (type === T.UINT) && from !== T.BOOL;
    result = changesSign ? cx.apply(at, whole, type === T.UINT ? NUMBERS.unsigned : NUMBERS.signed, value) : value;
  } else if ((from === T.NAME || from === T.SOUND) && isExplicit) result = cx.apply(at, whole, TEXT.toNumber, value);
  else result = characterCode(value);
  if (!result || type.size === 4) return result && retyped(result, type);
  const dropped = 32 - 8 * type.size;
  if (type.isUnsigned) return cx.apply(at, type, INTEGER['&'], result, constant(T.INT, -1 >>> dropped));
  return cx.apply(at, type, NUMBERS.narrowSigned, result, constant(T.INT, dropped));
}

function isHandleNumber(cx: Context, from: T.Type, isExplicit: boolean): boolean {
  if (from === T.SPRITE || (from === T.TRANSLATION && !cx.reaches(SINCE.translationType))) return true;
  return HANDLES.has(from.kind) && (isExplicit || cx.unit.isEngine);
}

function toBoolean(cx: Context, value: Expr, at: SourceSpan): Expr | undefined {
  const from = value.type;
  if (from.kind === 'float') return cx.apply(at, T.BOOL, LOGIC.notEqual, value, constant(T.DOUBLE, 0));
  if (from === T.NAME) return cx.apply(at, T.BOOL, LOGIC.notEqual, value, constant(T.NAME, NONE));
  const isScalar = from.kind === 'struct' || !(T.isContainer(from) || from.kind === 'vector' || from === T.VOID);
  return isScalar ? cx.apply(at, T.BOOL, LOGIC.truth, value) : undefined;
}

function toClass(cx: Context, name: Expr, base: ScriptClass, at: SourceSpan): Expr {
  const type: T.Type = { kind: 'class', base };
  if (name.op !== 'constant') return cx.apply(at, type, CLASSES.named, name, constant(type, base));
  const text = fromByteString(name.value as string);
  if (text === '' || text.toLowerCase() === 'none') return constant(type, null);
  const found = cx.program.findClass(text);
  if (!found || (found.declared.isHidden && !cx.unit.isEngine) || (found.isStruct && !cx.unit.isEngine))
    return retyped(cx.error(at, `unknown class '${text}'${similarType(cx, text)}`), type);
  if (found.undeclaredBase === found) cx.undeclared(at, `the engine class ${found.name}`);
  if (found.extends(base) || found.isStruct) return constant(type, found);
  return retyped(cx.error(at, `the class ${found.name} does not inherit from ${base.name}`), type);
}

function toColour(cx: Context, text: Expr, at: SourceSpan): Expr {
  const known = text.op === 'constant' ? (text.value as string) : '';
  if (!['', 'none'].includes(known.toLowerCase()) && findColour(known) === undefined)
    cx.report.warn(at, `halfblock knows no colour '${fromByteString(known)}', so this is black`);
  return cx.apply(at, T.COLOR, TEXT.toColour, text);
}

function toFont(cx: Context, name: Expr, at: SourceSpan): Expr {
  const callee = cx.program.engineMethod('Font', 'GetFont');
  const { results, parameters } = callee.traits;
  const args = [convert(cx, name, parameters[0].type, at)];
  return { op: 'call', type: results[0], callee, isVirtual: false, args, results, line: at.line };
}

function toStateLabel(cx: Context, value: Expr, at: SourceSpan): Expr | undefined {
  if (value.type === T.NULL) return constant(T.STATE_LABEL, '');
  if (T.isNumeric(value.type)) return toStateOffset(cx, convert(cx, value, T.INT, at), at);
  if (value.type !== T.STRING && value.type !== T.NAME) return undefined;
  if (value.op !== 'constant') {
    if (cx.isTrusted) return cx.apply(at, T.STATE_LABEL, TEXT.toLowerCase, value);
    return retyped(cx.error(at, 'only a constant string converts to a state label'), T.STATE_LABEL);
  }
  const [, scope, label] = /^(?:([^:]*)::)?([^]*)/.exec(lowerAscii(value.value as string))!;
  if (label === '') return retyped(cx.error(at, 'a state label cannot be empty; use null'), T.STATE_LABEL);
  if (scope === undefined) return constant(T.STATE_LABEL, label);
  const owner = scope === 'super' ? cx.owner?.parent : cx.program.findClass(scope);
  if (owner && cx.owner?.extends(owner)) return constant(T.STATE_LABEL, `${owner.name.toLowerCase()}::${label}`);
  return retyped(cx.error(at, `'${scope}' in this state label is not an ancestor of the class`), T.STATE_LABEL);
}

/** A number jumps that many states ahead of the one whose action this is; 0 is no jump. */
function toStateOffset(cx: Context, offset: Expr, at: SourceSpan): Expr {
  const refuse = (message: string): Expr => retyped(cx.error(at, message), T.STATE_LABEL);
  if (isConstant(offset, 0)) return constant(T.STATE_LABEL, '');
  if (!cx.state) return refuse('a jump by a number of states works only in the action of a state');
  if (cx.state.count > 1) return refuse('a jump by a number of states needs a line with a single frame');
  if (offset.op === 'constant' && (offset.value as number) < 0) return refuse('a jump cannot go back by a number');
  const { index } = cx.state;
  const owner = cx.owner!.name.toLowerCase();
  const label = operation((count) => (count > 0 ? `${owner}::@${index + count}` : ''));
  return cx.apply(at, T.STATE_LABEL, label, offset);
}

/** What `..` makes of a value. */
export function toText(cx: Context, value: Expr, at: SourceSpan): Expr {
  const { type } = value;
  switch (type.kind) {
    case 'string':
    case 'name':
    case 'sound':
    case 'statelabel':
    case 'unknown':
      return retyped(value, T.STRING);
    case 'int':
    case 'bool':
    case 'textureid':
    case 'translationid':
      return cx.apply(at, T.STRING, TEXT.ofInteger, value);
    case 'spriteid':
      return cx.apply(at, T.STRING, SPRITE_TEXT, value);
    case 'float':
      return cx.apply(at, T.STRING, TEXT.ofDouble, value);
    case 'vector':
      return cx.apply(at, T.STRING, TEXT.ofVector, value);
    case 'color':
      return cx.apply(at, T.STRING, TEXT.ofColour, value);
    default: {
      if (!T.isNullable(type))
        return retyped(cx.error(at, `${T.typeName(type)} cannot be joined to a string`), T.STRING);
      const isState = type.kind === 'pointer' && type.target.name === 'State';
      const kind = isState ? 'State' : type.kind === 'class' ? 'Class' : 'Pointer';
      return cx.apply(at, T.STRING, TEXT.ofPointer, value, constant(T.STRING, kind));
    }
  }
}

/** Checks that a converted value is known when compiling. */
export function requireConstant(cx: Context, value: Expr, at: SourceSpan, what: string): Expr {
  return value.op === 'constant' || value.op === 'missing' ? value : cx.error(at, `${what} must be constant`);
}
