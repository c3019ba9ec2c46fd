/** Names and members as values: variables, fields, constants and parts of vectors, with the rules of access. */
import { didYouMean } from '../../../machine/suggest.js';
import { isEngineMember, undeclaredKind } from '../../api/undeclared.js';
import { CLASSES, NUMBERS, operation, VECTORS } from '../../vm/operations.js';
import type { Vector } from '../../vm/values.js';
import { findGlobal, findMember } from '../program.js';
import type { Constant, Field, Member, Method, MethodTraits, ScriptClass } from '../symbols.js';
import type { Token } from '../syntax/lexer.js';
import type { Expression } from '../syntax/tree.js';
import * as T from '../types.js';
import { SINCE } from '../versions.js';
import { type Context, pointerTo, unknownAmong } from './context.js';
import { convert, retyped, signatureOf } from './conversions.js';
import { findTypeSymbol, useClass } from './type-resolver.js';
import { constant, type Expr } from './typed-tree.js';

const HAS_BITS = operation((bits, mask) => Number((bits & mask) !== 0));
const CVAR_READERS = { bool: 'GetBool', int: 'GetInt', color: 'GetInt', float: 'GetFloat', string: 'GetString' };

/** The class or struct whose members a value of the type has. Built-in types have one in the API. */
export function holderOf(cx: Context, type: T.Type): ScriptClass | undefined {
  if (type.kind === 'pointer' || type.kind === 'struct') return type.target;
  const name = { array: 'array', map: 'map', iterator: 'mapiterator' }[type.kind as string] ?? T.typeName(type);
  const found = cx.program.units[0].symbols.get(name.toLowerCase());
  return found?.kind === 'class' && found.isStruct ? found : undefined;
}

/** The class, struct or built-in type that an expression names, if it has such a member for use without an object. */
export function staticHolder(cx: Context, object: Expression, name: Token): ScriptClass | undefined {
  if (object.kind === 'member') {
    const outer = staticHolder(cx, object.object, object.at);
    const inner = outer && findMember(outer, object.at.key, cx.unit.isEngine);
    return inner?.kind === 'class' ? inner : undefined;
  }
  const { kind, at } = object;
  if (kind !== 'identifier') return undefined;
  const builtIn = T.BUILT_IN_TYPES.get(at.key);
  const holder = builtIn ? holderOf(cx, builtIn) : findTypeSymbol(cx, at.key);
  if (holder?.kind !== 'class') return undefined;
  const member = findMember(holder, name.key, cx.unit.isEngine);
  const isStatic =
    member !== undefined && member.kind !== 'field' && (member.kind !== 'method' || member.traits.isStatic);
  const variable = cx.findLocal(at.key);
  if (variable) {
    const own = holderOf(cx, variable.type);
    if (!isStatic || (own && findMember(own, name.key, cx.unit.isEngine))) return undefined;
  } else if (!isStatic && (findNamed(cx, at.key)?.kind ?? 'class') !== 'class') return undefined;
  return useClass(cx, holder, at);
}

/** What a bare name means, apart from local variables. */
export function findNamed(cx: Context, key: string, wanted?: Member['kind']): Member | undefined {
  const { isEngine } = cx.unit;
  const suits = (member: Member | undefined): Member | undefined =>
    member && (wanted ? member.kind === wanted : member.kind !== 'enum') ? member : undefined;
  for (let owner = cx.owner; owner; owner = owner.outer) {
    const member = suits(findMember(owner, key, isEngine));
    if (member && (owner === cx.owner || member.kind !== 'field')) return member;
  }
  const variable = suits(findMember(cx.program.engineClass('Globals'), key, isEngine));
  const symbol = suits(findGlobal(cx.unit, key));
  // The engine's global variables share names with its types, as `Level` and `Players` might with a game's.
  return (symbol?.kind === 'constant' ? symbol : (variable ?? symbol)) ?? inObject(cx, key, suits);
}

/** Code outside any class still sees the constants of Object. */
function inObject(cx: Context, key: string, suits: (member?: Member) => Member | undefined): Member | undefined {
  const member = suits(findMember(cx.program.engineClass('Object'), key, false));
  const isStaticFunction = member?.kind === 'method' && member.traits.isStatic && cx.isTrusted;
  return member?.kind === 'constant' || isStaticFunction ? member : undefined;
}

export function checkIdentifier(cx: Context, at: Token): Expr {
  const variable = cx.findLocal(at.key);
  if (variable) return variable;
  if (at.key === 'self') return cx.error(at, "there is no 'self' outside a function of an object");
  if (at.key === 'default') return checkMember(cx, selfFor(cx, at), at);
  const member = findNamed(cx, at.key);
  if (member?.kind === 'field') {
    if (member.owner.name === 'Globals' && member.isEngine)
      return readField(cx, { op: 'globals', type: T.UNKNOWN }, member, at);
    return readField(cx, selfFor(cx, at, member.owner), member, at);
  }
  if (member?.kind === 'constant') return readConstant(cx, member, at);
  if (member?.kind === 'method') return functionValue(cx, member, at);
  if (member?.kind === 'class' && cx.inspection?.oldestObjectOf(member)) return cx.inspection.oldestObjectOf(member)!;
  return readConsoleVariable(cx, at) ?? unknownName(cx, at, member ? 'type' : 'name');
}

/** `self`, for a use of one of its members. */
export function selfFor(cx: Context, at: Token, owner?: ScriptClass): Expr {
  const self = cx.findLocal('self');
  if (!self && !cx.method) return cx.error(at, `'${at.text}' is not a constant`);
  if (!self) return cx.error(at, `a static function has no object whose '${at.text}' it could use`);
  if (!owner || holderOf(cx, self.type)?.extends(owner) !== false) return self;
  return cx.error(at, `'self' is any Actor in this action; write 'invoker.${at.text}'`);
}

export function unknownName(cx: Context, at: Token, kind: 'name' | 'function' | 'type'): Expr {
  if (kind === 'type') return cx.error(at, `'${at.text}' is a type, not a value; a class is written "${at.text}"`);
  const owner = cx.owner;
  const noun = kind === 'function' ? 'function' : 'name';
  if (!cx.unit.isEngine && (undeclaredKind(at.key) || (owner && lacksMember(owner, at.key))))
    return cx.undeclared(at, `the engine ${noun} ${at.text}`);
  const globals = cx.program.units.flatMap(({ symbols }) => visibleNames(symbols));
  const members = [owner, cx.program.engineClass('Globals')].flatMap((type) => (type ? memberNames(type) : []));
  return cx.error(
    at,
    `unknown ${noun} '${at.text}'${didYouMean(at.text, [...cx.localNames(), ...members, ...globals])}`,
  );
}

/** Whether the engine may have this member, although halfblock's API does not. */
export function lacksMember(type: ScriptClass, key: string): boolean {
  if (type.undeclaredBase) return true;
  return type.lineage.some(({ declared, name }) => declared.isEngine && isEngineMember(name, key));
}

export function unknownMember(cx: Context, holder: ScriptClass, at: Token): Expr {
  if (!cx.unit.isEngine && lacksMember(holder, at.key)) {
    const owner = holder.lineage.findLast(({ declared }) => declared.isEngine)!;
    return cx.undeclared(at, `the engine's ${owner.name}.${at.text}`);
  }
  return cx.error(at, `${holder.name} has no member '${at.text}'${didYouMean(at.text, memberNames(holder))}`);
}

function visibleNames(members: ReadonlyMap<string, Member>): string[] {
  return [...members].flatMap(([key, member]) =>
    key[0] === '#' ? [] : member.kind === 'method' ? member.traits.name : member.name,
  );
}

function memberNames(type: ScriptClass): string[] {
  return type.lineage.flatMap(({ members }) => visibleNames(members));
}

function readConstant(cx: Context, symbol: Constant, at: Token): Expr {
  cx.use(symbol, at);
  const { type, value } = symbol.resolve();
  if (type === T.UNKNOWN)
    return { op: 'missing', type, cause: `the value of ${symbol.name} needs what halfblock does not declare` };
  return { ...constant(type, value), lock: `'${symbol.name}' is a constant` };
}

function readConsoleVariable(cx: Context, at: Token): Expr | undefined {
  const cvar = cx.program.cvars.get(at.key);
  if (!cvar || !cx.method) return undefined;
  if (cvar.scope === 'user' && !cx.isTrusted) return cx.error(at, `each player has a '${cvar.name}'; use CVar.GetCVar`);
  const call = (name: string, argument: Expr): Expr => {
    const callee = cx.program.engineMethod('CVar', name);
    const { results } = callee.traits;
    return { op: 'call', type: results[0], callee, isVirtual: false, args: [argument], results, line: at.line };
  };
  const value = call(CVAR_READERS[cvar.type], call('FindCVar', constant(T.NAME, cx.environment.name(cvar.name))));
  return cvar.type === 'color' ? retyped(value, T.COLOR) : value;
}

function functionValue(cx: Context, method: Method, at: Token): Expr {
  const { name, actionUses, isVararg, nature } = method.traits;
  if (!cx.reaches(SINCE.functionPointers)) return cx.error(at, `the function '${name}' is used without ()`);
  if (method.virtualIndex >= 0 || actionUses !== undefined || isVararg || nature === 'intrinsic')
    return cx.error(
      at,
      `'${name}' is used without (), and there can be no pointer to a virtual, action or vararg function`,
    );
  checkAccess(cx, method.traits, at);
  return constant({ kind: 'function', signature: signatureOf(method) }, method);
}

export function checkAccess(cx: Context, member: Field | MethodTraits, at: Token): void {
  cx.use(member, at);
  const { access, owner, name } = member;
  if (access === 'public' || cx.isTrusted || cx.owner === owner) return;
  if (access === 'private' || !cx.owner?.extends(owner)) cx.error(at, `'${name}' is ${access} in ${owner.name}`);
}

function readField(cx: Context, object: Expr, field: Field, at: Token): Expr {
  if (object.op === 'missing') return object;
  checkAccess(cx, field, at);
  if (field.scope === 'ui' && cx.scope !== 'ui' && !cx.isTrusted)
    cx.error(at, `cannot read the ui field '${field.name}' from ${cx.scope} scope`);
  const lock = cx.isTrusted && !isReadonlyPointer(object) ? undefined : lockOf(cx, object, field);
  if (field.name === 'bDestroyed' && field.isEngine)
    return { ...cx.apply(at, T.BOOL, CLASSES.isDestroyed, object), lock };
  const { mask } = field;
  const whole: Expr = {
    op: 'field',
    type: mask === undefined ? field.type : T.INT,
    object,
    field,
    line: at.line,
    lock,
  };
  if (mask === undefined) return whole;
  if (mask === 0) return { ...constant(T.BOOL, 0), lock: `'${field.name}' has no bit` };
  const write = NUMBERS.withBit[31 - Math.clz32(mask)];
  const isUnsigned = field.owner.fields[field.slot].type === T.UINT;
  const unsigned = operation((bits, isOn) => (write.apply(bits as never, isOn as never, cx.program) as number) >>> 0);
  return {
    op: 'part',
    type: T.BOOL,
    whole,
    read: { operation: HAS_BITS, operand: mask },
    write: isUnsigned ? unsigned : write,
    lock,
  };
}

function isReadonlyPointer({ type, lock }: Expr): boolean {
  return type.kind === 'pointer' ? type.isReadonly : lock !== undefined;
}

function lockOf(cx: Context, object: Expr, field: Field): string | undefined {
  const { name, scope, isReadonly, isMeta } = field;
  if (isReadonly || isMeta) return `'${name}' is ${isMeta ? 'meta, and so ' : ''}readonly`;
  if (object.type.kind === 'struct' && object.lock) return object.lock;
  if (object.type.kind === 'pointer' && object.type.isReadonly) return `this ${object.type.target.name} is readonly`;
  return scope === 'data' || scope === cx.scope
    ? undefined
    : `cannot write the ${scope} field '${name}' from ${cx.scope} scope`;
}

/** `Class.member`. */
export function checkStaticMember(cx: Context, holder: ScriptClass, at: Token): Expr {
  const member = findMember(holder, at.key, cx.unit.isEngine);
  if (member?.kind === 'constant') return readConstant(cx, member, at);
  if (member?.kind === 'method') return functionValue(cx, member, at);
  const object = cx.inspection?.oldestObjectOf(holder);
  if (object) return checkMember(cx, object, at);
  if (!member) return unknownMember(cx, holder, at);
  return cx.error(
    at,
    member.kind === 'field'
      ? `'${at.text}' belongs to each ${holder.name}, not to the class`
      : `'${at.text}' is a type, not a value`,
  );
}

export function checkMember(cx: Context, object: Expr, at: Token): Expr {
  const { type } = object;
  const unknown = unknownAmong(object);
  if (unknown) return unknown;
  const part =
    type.kind === 'vector'
      ? vectorPart(cx, object, type, at)
      : type === T.COLOR
        ? colourPart(cx, object, at)
        : undefined;
  if (part) return part;
  const holder = holderOf(cx, type);
  if (at.key === 'default') {
    if (!holder?.extends(cx.program.engineClass('Actor'))) return cx.error(at, "only an actor has a 'Default'");
    return { op: 'apply', type: pointerTo(holder, true), operation: CLASSES.template, a: object };
  }
  if (!holder) return cx.error(at, `${T.typeName(type)} has no member '${at.text}'`);
  const member = findMember(holder, at.key, cx.unit.isEngine);
  if (member?.kind === 'field') return readField(cx, object, member, at);
  if (member?.kind === 'constant') return readConstant(cx, member, at);
  if (member?.kind === 'method') return cx.error(at, `the function '${member.traits.name}' is used without ()`);
  return unknownMember(cx, holder, at);
}

function vectorPart(cx: Context, whole: Expr, type: T.TypeOf<'vector'>, at: Token): Expr | undefined {
  const { lock } = whole;
  const index = ['x', 'y', 'z', 'w'].indexOf(at.key);
  if (index >= 0 && index < type.length) {
    if (whole.op === 'constant') return constant(T.DOUBLE, (whole.value as Vector)[index]);
    return { op: 'part', type: T.DOUBLE, whole, read: index, write: VECTORS.withPart[index], lock };
  }
  const { length } = at.key;
  if ((at.key !== 'xy' && at.key !== 'xyz') || length >= type.length) return undefined;
  if (whole.op === 'constant') return cx.apply(at, T.vectorType(length), VECTORS.head, whole, constant(T.INT, length));
  const read = { operation: VECTORS.head, operand: length };
  return { op: 'part', type: T.vectorType(length), whole, read, write: VECTORS.withHead, lock };
}

function colourPart(cx: Context, whole: Expr, at: Token): Expr | undefined {
  const index = ['b', 'g', 'r', 'a'].indexOf(at.key);
  if (index < 0) return undefined;
  if (whole.op === 'constant') return cx.apply(at, T.UINT8, NUMBERS.channel, whole, constant(T.INT, 8 * index));
  const read = { operation: NUMBERS.channel, operand: 8 * index };
  return { op: 'part', type: T.UINT8, whole, read, write: NUMBERS.withChannel[index], lock: whole.lock };
}

export function checkElement(cx: Context, array: Expr, position: Expr, at: Token): Expr {
  const unknown = unknownAmong(array);
  if (unknown) return unknown;
  const { type } = array;
  if (type.kind !== 'fixed' && type.kind !== 'array') {
    const hint = type.kind === 'map' ? '; use Get and Insert' : type === T.STRING ? '; use ByteAt' : '';
    return cx.error(at, `'[]' takes an array, not ${T.typeName(type)}${hint}`);
  }
  if (!T.isIntegral(position.type) && position.type !== T.UNKNOWN)
    return cx.error(at, `an index must be an integer, not ${T.typeName(position.type)}`);
  const index = convert(cx, position, T.INT, at);
  if (type.kind === 'fixed' && index.op === 'constant' && (index.value as number) >>> 0 >= type.length)
    return cx.error(at, `the index ${index.value as number} is out of bounds for ${type.length} elements`);
  return { op: 'element', type: type.element, array, index, line: at.line, lock: array.lock };
}
