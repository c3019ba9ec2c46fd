/** The types of the language. The simple ones are single objects; compare the others with `sameType`. */
import type { Scope, ScriptClass } from './symbols.js';

export type Type =
  | { readonly kind: 'int'; readonly name: string; readonly size: 1 | 2 | 4; readonly isUnsigned: boolean }
  | { readonly kind: 'float'; readonly name: string; readonly size: 4 | 8 }
  | { readonly kind: 'vector'; readonly name: string; readonly length: 2 | 3 | 4 }
  | { readonly kind: SimpleKind; readonly name: string }
  /** To an object or to one of the engine's structs. */
  | { readonly kind: 'pointer'; readonly target: ScriptClass; readonly isReadonly: boolean }
  | { readonly kind: 'struct'; readonly target: ScriptClass }
  | { readonly kind: 'class'; readonly base: ScriptClass }
  | { readonly kind: 'fixed'; readonly element: Type; readonly length: number }
  | { readonly kind: 'array'; readonly element: Type }
  | { readonly kind: 'map' | 'iterator'; readonly key: Type; readonly element: Type }
  /** `Function<void>` has no signature. */
  | { readonly kind: 'function'; readonly signature?: Signature };

/** `unknown` is the type of whatever failed to check or is not declared: it fits everywhere, and causes no message. */
type SimpleKind =
  | 'bool'
  | 'string'
  | 'name'
  | 'sound'
  | 'color'
  | 'textureid'
  | 'spriteid'
  | 'translationid'
  | 'statelabel'
  | 'voidptr'
  | 'void'
  | 'null'
  | 'unknown';

export type TypeOf<Kind extends Type['kind']> = Type & { readonly kind: Kind };

export interface Signature {
  readonly scope: Scope;
  readonly results: readonly Type[];
  readonly parameters: readonly { readonly type: Type; readonly isOut: boolean }[];
}

const integer = (name: string, size: 1 | 2 | 4, isUnsigned: boolean): Type => ({ kind: 'int', name, size, isUnsigned });
const simple = (kind: SimpleKind, name: string = kind): Type => ({ kind, name });

export const INT = integer('int', 4, false);
export const UINT = integer('uint', 4, true);
export const INT16 = integer('int16', 2, false);
export const UINT16 = integer('uint16', 2, true);
export const INT8 = integer('int8', 1, false);
export const UINT8 = integer('uint8', 1, true);
export const DOUBLE: Type = { kind: 'float', name: 'double', size: 8 };
export const FLOAT: Type = { kind: 'float', name: 'float', size: 4 };
export const VECTOR2: Type = { kind: 'vector', name: 'Vector2', length: 2 };
export const VECTOR3: Type = { kind: 'vector', name: 'Vector3', length: 3 };
export const VECTOR4: Type = { kind: 'vector', name: 'Vector4', length: 4 };
export const QUAT: Type = { kind: 'vector', name: 'Quat', length: 4 };
export const BOOL = simple('bool');
export const STRING = simple('string', 'String');
export const NAME = simple('name', 'Name');
export const SOUND = simple('sound', 'Sound');
export const COLOR = simple('color', 'Color');
export const TEXTURE = simple('textureid', 'TextureID');
export const SPRITE = simple('spriteid', 'SpriteID');
export const TRANSLATION = simple('translationid', 'TranslationID');
export const STATE_LABEL = simple('statelabel', 'StateLabel');
export const VOID_POINTER = simple('voidptr');
export const VOID = simple('void');
export const NULL = simple('null');
export const UNKNOWN = simple('unknown');

const NAMED = [INT, UINT, INT16, UINT16, INT8, UINT8, DOUBLE, FLOAT, VECTOR2, VECTOR3, VECTOR4, QUAT, BOOL, STRING];
const HANDLES = [NAME, SOUND, COLOR, TEXTURE, SPRITE, TRANSLATION, STATE_LABEL, VOID_POINTER, VOID];
const ALIASES = { byte: UINT8, sbyte: INT8, short: INT16, ushort: UINT16, float64: DOUBLE, float32: FLOAT };
const SINGLE_PRECISION = { fvector2: VECTOR2, fvector3: VECTOR3, fvector4: VECTOR4, fquat: QUAT };

/** By name in lower case. */
export const BUILT_IN_TYPES: ReadonlyMap<string, Type> = new Map([
  ...[...NAMED, ...HANDLES].map((type) => [typeName(type).toLowerCase(), type] as const),
  ...Object.entries({ ...ALIASES, ...SINGLE_PRECISION }),
]);

export function typeName(type: Type): string {
  switch (type.kind) {
    case 'pointer':
      return type.isReadonly ? `readonly<${type.target.name}>` : type.target.name;
    case 'struct':
      return type.target.name;
    case 'class':
      return `class<${type.base.name}>`;
    case 'fixed':
      return typeName(type.element).replace(/(\[\d+\])*$/, (inner) => `[${type.length}]${inner}`);
    case 'array':
      return `Array<${typeName(type.element)}>`;
    case 'map':
    case 'iterator':
      return `${type.kind === 'map' ? 'Map' : 'MapIterator'}<${typeName(type.key)}, ${typeName(type.element)}>`;
    case 'function':
      return `Function<${type.signature ? signatureName(type.signature) : 'void'}>`;
    default:
      return type.name;
  }
}

function signatureName({ scope, results, parameters }: Signature): string {
  const taken = parameters.map(({ type, isOut }) => (isOut ? 'out ' : '') + typeName(type)).join(', ');
  return `${scope === 'data' ? 'clearscope' : scope} ${results.map(typeName).join(', ') || 'void'}(${taken})`;
}

export function sameType(a: Type, b: Type): boolean {
  if (a === b || a === UNKNOWN || b === UNKNOWN) return true;
  if (a.kind === 'pointer' && b.kind === 'pointer') return a.target === b.target && a.isReadonly === b.isReadonly;
  if (a.kind === 'struct' && b.kind === 'struct') return a.target === b.target;
  if (a.kind === 'array' && b.kind === 'array') return sameType(a.element, b.element);
  return a.kind === b.kind && typeName(a) === typeName(b);
}

/** The type in which a stored value is computed with: small integers and `float` widen. */
export function widened(type: Type): Type {
  if (type.kind === 'int' && type.size < 4) return INT;
  return type === FLOAT ? DOUBLE : type;
}

/** Held in place and passed by reference, never copied by a plain move. */
export function isContainer({ kind }: Type): boolean {
  return kind === 'struct' || kind === 'fixed' || kind === 'array' || kind === 'map' || kind === 'iterator';
}

export function isIntegral({ kind }: Type): boolean {
  return kind === 'int' || kind === 'bool' || kind === 'color';
}

export function isNumeric(type: Type): boolean {
  return isIntegral(type) || type.kind === 'float';
}

export function isNullable({ kind }: Type): boolean {
  return kind === 'pointer' || kind === 'class' || kind === 'function' || kind === 'voidptr' || kind === 'null';
}

export function vectorType(length: number): Type {
  return [VECTOR2, VECTOR3, VECTOR4][length - 2];
}
