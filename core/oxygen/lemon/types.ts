/** Lemon's types, and what converting between them costs when an overload or an operator's type is chosen. */

/** How a value is held: a 32- or 64-bit integer, a float or a double. Narrower integers are extended to 32 bits. */
export type ValueKind = 'i32' | 'i64' | 'f32' | 'f64';

export interface Type {
  readonly id: number;
  readonly name: string;
  readonly family: 'integer' | 'float' | 'string' | 'handle' | 'void' | 'any';
  readonly bits: number;
  readonly signed: boolean;
  readonly kind: ValueKind;
}

/** A value with its static type, as an `any` parameter receives it. A string is its hash. */
export interface TypedValue {
  readonly type: Type;
  readonly value: number | bigint;
}

const ALL_TYPES: Type[] = [];

function defineType(name: string, family: Type['family'], bits: number, signed = false): Type {
  const kind: ValueKind = `${family === 'float' ? 'f' : 'i'}${bits === 64 ? 64 : 32}`;
  const type = { id: ALL_TYPES.length, name, family, bits, signed, kind };
  ALL_TYPES.push(type);
  return type;
}

export const VOID = defineType('void', 'void', 0);
export const ANY = defineType('any', 'any', 0);
export const S8 = defineType('s8', 'integer', 8, true);
export const U8 = defineType('u8', 'integer', 8);
export const S16 = defineType('s16', 'integer', 16, true);
export const U16 = defineType('u16', 'integer', 16);
export const S32 = defineType('s32', 'integer', 32, true);
export const U32 = defineType('u32', 'integer', 32);
export const S64 = defineType('s64', 'integer', 64, true);
export const U64 = defineType('u64', 'integer', 64);
export const FLOAT = defineType('float', 'float', 32, true);
export const DOUBLE = defineType('double', 'float', 64, true);
export const STRING = defineType('string', 'string', 64);
/** What a comparison gives. The keyword `bool` is plain `u8`. */
export const TRUTH = defineType('bool', 'integer', 8);
/** An integer literal or named constant that no context has given a type. */
export const LITERAL = defineType('integer literal', 'integer', 64, true);

const HANDLES = [defineType('SpriteHandle', 'handle', 32), defineType('AudioInstance', 'handle', 32)];

export const INTEGER_TYPES = [S8, U8, S16, U16, S32, U32, S64, U64] as const;

export const TYPES_BY_NAME: ReadonlyMap<string, Type> = new Map([
  ...[VOID, ...INTEGER_TYPES, FLOAT, DOUBLE, STRING, ...HANDLES].map((type) => [type.name, type] as const),
  ['bool', U8],
]);

/** At level 1 a string and an integer convert both ways. */
export type FeatureLevel = 1 | 2;

export const NO_CONVERSION = 0xff;

export function conversionCost(from: Type, to: Type, level: FeatureLevel): number {
  if (from === to) return 0;
  if (to === ANY) return from === VOID ? NO_CONVERSION : 0xf0;
  const source = from === STRING ? U64 : from;
  const target = to === STRING && level === 1 ? U64 : to;
  if (source === target) return 1;
  if (target.family === 'float') {
    if (source.family === 'float') return 0x48;
    return source.family === 'integer' ? 0x50 + widthStep(source) : NO_CONVERSION;
  }
  if (source.family !== 'integer' || target.family !== 'integer') return NO_CONVERSION;
  if (source === LITERAL) return 1;

  const losesSign = source.signed && !target.signed;
  const steps = widthStep(target) - widthStep(source);
  if (steps === 0) return losesSign ? 2 : 1;
  return (steps > 0 ? 0x10 : 0x30) + (losesSign ? 0x10 : 0) + Math.abs(steps);
}

function widthStep(type: Type): number {
  return 28 - Math.clz32(type.bits);
}

/** The four dearest conversions, dearest first, as one number to compare. Infinite when the types do not fit. */
export function signatureCost(given: readonly { type: Type }[], wanted: readonly Type[], level: FeatureLevel): number {
  if (given.length !== wanted.length) return Infinity;
  let total = 0;
  for (let index = 0; index < given.length; index++) {
    const cost = conversionCost(given[index].type, wanted[index], level);
    if (cost === NO_CONVERSION) return Infinity;
    // Inserts it among the four bytes, which drops the lowest.
    let shift = 24;
    while (shift >= 0 && ((total >>> shift) & 0xff) >= cost) shift -= 8;
    if (shift < 0) continue;
    const lower = total & (-1 >>> (24 - shift));
    total = (total ^ lower) | (cost << shift) | (lower >>> 8);
  }
  return total >>> 0;
}

/** In the order that settles a tie. */
const OPERAND_TYPES = [S64, U64, S32, U32, S16, U16, S8, U8, FLOAT, DOUBLE, STRING];

function cheapestOperandType(left: Type, right: Type, level: FeatureLevel): Type | undefined {
  let best: Type | undefined;
  let bestCost = NO_CONVERSION << 8;
  for (const type of OPERAND_TYPES) {
    const costs = [conversionCost(left, type, level), conversionCost(right, type, level)];
    const cost = (Math.max(...costs) << 8) + Math.min(...costs);
    if (cost < bestCost) [best, bestCost] = [type, cost];
  }
  return best;
}

const COMMON_TYPES = ([1, 2] as const).map((level) =>
  ALL_TYPES.map((left) => ALL_TYPES.map((right) => cheapestOperandType(left, right, level))),
);

/** The type that a binary operator brings both operands to. There is no promotion to 32 bits. */
export function commonType(left: Type, right: Type, level: FeatureLevel): Type | undefined {
  return COMMON_TYPES[level - 1][left.id][right.id];
}

/** The value that `type` holds after `value` is stored in it. */
export function cutToType(value: bigint, type: Type): bigint {
  return type.signed ? BigInt.asIntN(type.bits, value) : BigInt.asUintN(type.bits, value);
}

export function wordsOf(type: Type): 1 | 2 {
  return type.bits === 64 ? 2 : 1;
}
