import { didYouMean } from '../../../machine/suggest.js';
import { undeclaredKind } from '../../api/undeclared.js';
import { LIMITS } from '../limits.js';
import { findGlobal, findMember } from '../program.js';
import type { Member, ScriptClass } from '../symbols.js';
import type { Token } from '../syntax/lexer.js';
import type { Expression, TypeNode } from '../syntax/tree.js';
import { BUILT_IN_TYPES, INT, isContainer, isIntegral, type Type, typeName, UNKNOWN, VOID, widened } from '../types.js';
import { SINCE } from '../versions.js';
import { type Context, pointerTo } from './context.js';

/** In the API's declarations of arrays and maps, these stand for the types of the one that is called on. */
export const PLACEHOLDERS = {
  element: { kind: 'unknown', name: 'Element' },
  key: { kind: 'unknown', name: 'Key' },
  same: { kind: 'unknown', name: 'Same' },
  number: { kind: 'unknown', name: 'Number' },
} as const satisfies Record<string, Type>;

const KEY_KINDS = new Set(['int', 'name', 'string', 'sound', 'color', 'textureid', 'spriteid', 'translationid']);

export function resolveType(cx: Context, node: TypeNode): Type {
  switch (node.kind) {
    case 'named':
      return resolveNamed(cx, node);
    case 'class': {
      const base = node.base ? resolveClass(cx, node.base) : cx.program.engineClass('Object');
      return base ? { kind: 'class', base } : UNKNOWN;
    }
    case 'array':
      return { kind: 'array', element: resolveElement(cx, node.element, 'an Array') };
    case 'map':
    case 'iterator': {
      cx.requireVersion(SINCE.maps, node.at, node.at.text);
      const key = resolveType(cx, node.key);
      if (key.kind !== 'unknown' && !KEY_KINDS.has(key.kind))
        cx.error(node.key.at, `the keys of a Map must be integers, names or strings, not ${typeName(key)}`);
      return { kind: node.kind, key, element: resolveElement(cx, node.element, 'a Map') };
    }
    case 'function': {
      if (!node.signature) return { kind: 'function' };
      const results = node.signature.results.map((result) => widened(resolveType(cx, result)));
      const parameters = node.signature.parameters.map(({ type, isOut }) => passed(resolveType(cx, type), isOut));
      return { kind: 'function', signature: { scope: node.signature.scope, results, parameters } };
    }
    case 'fixed': {
      const rowsFirst = cx.reaches(SINCE.rowsFirst);
      return (rowsFirst ? node.sizes.toReversed() : node.sizes).reduce(
        (element, size): Type => ({ kind: 'fixed', element, length: resolveLength(cx, size, node.at) }),
        resolveStored(cx, node.element),
      );
    }
  }
}

/** Structs, arrays and maps go by reference whether or not they are marked `out`. */
export function passed(type: Type, isOut: boolean): { type: Type; isOut: boolean } {
  return { type: widened(type), isOut: isOut && !isContainer(type) && !isNativeStruct(type) };
}

function isNativeStruct(type: Type): boolean {
  return type.kind === 'pointer' && type.target.isStruct && type.target.name !== 'State' && type.target.name !== 'Font';
}

/** The type of a variable, which cannot be `void`. */
export function resolveStored(cx: Context, node: TypeNode): Type {
  const type = resolveType(cx, node);
  return type === VOID ? cx.error(node.at, 'a variable cannot be void').type : type;
}

function resolveElement(cx: Context, node: TypeNode, holder: string): Type {
  const type = resolveStored(cx, node);
  const isCompound = isContainer(type) || (type.kind === 'vector' && holder !== 'a Map');
  if (!isCompound || (cx.unit.isEngine && type.kind === 'vector')) return type;
  return cx.error(node.at, `${holder} cannot hold ${typeName(type)}; put that in a class`).type;
}

function resolveLength(cx: Context, size: Expression | undefined, at: Token): number {
  const value = size ? cx.check(size) : cx.error(at, 'this array needs a size');
  if (value.type === UNKNOWN) return 1;
  if (value.op !== 'constant' || !isIntegral(value.type))
    cx.error(size!.at, "an array's size must be a constant integer");
  else if ((value.value as number) < 1) cx.error(size!.at, "an array's size must be positive");
  else if ((value.value as number) <= LIMITS.fixedValues) return value.value as number;
  else cx.error(size!.at, `an array may have at most ${LIMITS.fixedValues} elements`);
  return 1;
}

/** A class, struct or enum by its bare name: the class's own, then the global ones. */
export function findTypeSymbol(cx: Context, key: string): Member | undefined {
  const isType = (member?: Member): boolean => member?.kind === 'class' || member?.kind === 'enum';
  for (let owner = cx.owner; owner; owner = owner.outer) {
    const member = findMember(owner, key, cx.unit.isEngine);
    if (isType(member)) return member;
  }
  const symbol = findGlobal(cx.unit, key);
  return isType(symbol) ? symbol : cx.program.standIn(key);
}

export function useClass(cx: Context, type: ScriptClass, at: Token): ScriptClass {
  cx.use(type.declared, at);
  if (type.undeclaredBase === type) cx.undeclared(at, `the engine class ${type.name}`);
  return type;
}

export function resolveClass(cx: Context, name: Token): ScriptClass | undefined {
  const found = findTypeSymbol(cx, name.key);
  if (found?.kind === 'class' && !found.isStruct) return useClass(cx, found, name);
  cx.error(name, found ? `'${name.text}' is not a class` : `unknown class '${name.text}'${similarType(cx, name.text)}`);
  return undefined;
}

export function similarType(cx: Context, name: string): string {
  const visible = cx.program.classes.filter(({ declared }) => !declared.isHidden);
  return didYouMean(name, [...BUILT_IN_TYPES.keys(), ...visible.map((type) => type.name)]);
}

function resolveNamed(cx: Context, { path, isReadonly, at }: TypeNode & { kind: 'named' }): Type {
  const builtIn = path.length === 1 ? BUILT_IN_TYPES.get(at.key) : undefined;
  if (builtIn) return builtIn;
  if (cx.unit.isEngine && Object.hasOwn(PLACEHOLDERS, at.key)) return PLACEHOLDERS[at.key as keyof typeof PLACEHOLDERS];
  let symbol = findTypeSymbol(cx, at.key);
  for (const name of path.slice(1)) {
    if (symbol?.kind !== 'class') break;
    if (symbol.undeclaredBase) return cx.undeclared(name, `the engine type ${symbol.name}.${name.text}`).type;
    symbol = findMember(symbol, name.key, cx.unit.isEngine);
  }
  if (symbol?.kind === 'enum') return INT;
  const written = path.map(({ text }) => text).join('.');
  if (symbol?.kind !== 'class') {
    if (undeclaredKind(path.at(-1)!.key) === 'enum') return INT;
    return cx.error(at, `unknown type '${written}'${similarType(cx, written)}`).type;
  }
  useClass(cx, symbol, at);
  if (['array', 'map', 'mapiterator'].includes(at.key) && symbol.declared.isEngine)
    return cx.error(at, `${written} needs the types that it holds, between '<' and '>'`).type;
  return symbol.isStruct && !symbol.isNative ? { kind: 'struct', target: symbol } : pointerTo(symbol, isReadonly);
}
