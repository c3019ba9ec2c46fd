import { cutToType, INTEGER_TYPES, TYPES_BY_NAME, type Type } from '../lemon/types.js';
import type { Binding, BindingGroup } from './binding.js';

type Numeric = number | bigint;

const { fround } = Math;
const NUMBER_TYPES = [...INTEGER_TYPES.map(({ name }) => name), 'float', 'double'];
const SMALLEST_NORMAL = { float: 2 ** -126, double: 2 ** -1022 };

/** One binding for each type, with `T` in the signature standing for it. The order settles ties between overloads. */
function forTypes<Value extends Numeric = number>(
  types: readonly string[],
  signature: string,
  description: string,
  make: (type: Type) => (context: unknown, ...args: Value[]) => Numeric | boolean,
): Binding<unknown>[] {
  return types.map((name) => ({
    signature: signature.replace(/\bT\b/g, name).replace(/\bU\b/, name.replace(/^s/, 'u')),
    description,
    run: make(TYPES_BY_NAME.get(name)!),
    readOnly: true,
    foldable: true,
  }));
}

/** `exact` rounds an intermediate value to the type. The result is rounded to it anyway. */
function forReals(
  signature: string,
  description: string,
  make: (exact: (value: number) => number, type: Type) => (context: unknown, ...args: number[]) => Numeric | boolean,
): Binding<unknown>[] {
  return forTypes(['float', 'double'], signature, description, (type) =>
    make(type.bits === 32 ? fround : Number, type),
  );
}

function ofOne(
  signature: string,
  description: string,
  compute: (value: number) => Numeric | boolean,
): Binding<unknown>[] {
  return forReals(signature, description, () => (_, value) => compute(value));
}

function single(signature: string, description: string, compute: (value: number) => number): Binding<unknown> {
  return { signature, description, run: (_, value: number) => compute(value), readOnly: true, foldable: true };
}

/** Halves go away from zero. The sum with the largest double below one half is exact where it matters. */
function round(value: number): number {
  return Math.trunc(value + (value < 0 || Object.is(value, -0) ? -0.49999999999999994 : 0.49999999999999994));
}

/** Out of range gives the nearest s64, and NaN gives 0. */
export function toLong(whole: number): bigint {
  if (Math.abs(whole) < 2 ** 63) return BigInt(whole);
  return whole > 0 ? 2n ** 63n - 1n : whole < 0 ? -(2n ** 63n) : 0n;
}

export function roundHalfUp(value: number): number {
  return Math.floor(fround(value + 0.5));
}

function fixedPoint(name: 'sin' | 'cos', type: 's16' | 's32', one: number): Binding<unknown> {
  const format = type === 's16' ? '8.8' : '16.16';
  const description = `The ${name === 'sin' ? 'sine' : 'cosine'} of an angle in radians, both in ${format} fixed point.`;
  return single(`${type} ${name}_${type}(${type} angle)`, description, (angle) =>
    roundHalfUp(fround(Math[name](fround(angle) / one)) * one),
  );
}

/** C++ subtracts narrow integers without wrapping, and wider ones in their own type. */
function difference(a: Numeric, b: Numeric, type: Type): number {
  if (typeof a === 'bigint') return Number(cutToType(a - BigInt(b), type));
  const exact = a - Number(b);
  return type.bits < 32 ? exact : type.signed ? exact | 0 : exact >>> 0;
}

function lerpIntegers(_: unknown, a: Numeric, b: Numeric, factor: Numeric): Numeric {
  const span = typeof a === 'bigint' ? Number(BigInt.asIntN(32, BigInt(b) - a)) : (Number(b) - a) | 0;
  const step = roundHalfUp(fround(fround(span) * Number(factor))) | 0;
  return typeof a === 'bigint' ? a + BigInt(step) : a + step;
}

const INTEGERS = NUMBER_TYPES.slice(0, -2);
const smaller = (a: Numeric, b: Numeric): Numeric => (b < a ? b : a);
const larger = (a: Numeric, b: Numeric): Numeric => (a < b ? b : a);

export const MATHS_BINDINGS: BindingGroup<unknown> = {
  title: 'Maths',
  bindings: [
    ...forTypes<Numeric>(
      NUMBER_TYPES,
      'T min(T a, T b)',
      'The smaller of two values.',
      () => (_, a, b) => smaller(a, b),
    ),
    ...forTypes<Numeric>(NUMBER_TYPES, 'T max(T a, T b)', 'The larger of two values.', () => (_, a, b) => larger(a, b)),
    ...forTypes<Numeric>(
      NUMBER_TYPES,
      'T clamp(T value, T least, T most)',
      'The value, kept within a range.',
      () => (_, value, least, most) => smaller(larger(value, least), most),
    ),
    ...forTypes<Numeric>(
      ['s8', 's16', 's32', 's64'],
      'U abs(T value)',
      'The value without its sign.',
      () => (_, value) => (value < 0 ? -value : value),
    ),
    ...ofOne('T abs(T value)', 'The value without its sign.', Math.abs),
    single('u32 sqrt(u32 value)', 'The square root, computed as a float and rounded down.', (value) =>
      Math.floor(fround(Math.sqrt(fround(value)))),
    ),
    fixedPoint('sin', 's16', 0x100),
    fixedPoint('sin', 's32', 0x10000),
    fixedPoint('cos', 's16', 0x100),
    fixedPoint('cos', 's32', 0x10000),

    ...ofOne('T Math.sqr(T value)', 'The square.', (value) => value * value),
    ...ofOne('T Math.sqrt(T value)', 'The square root.', Math.sqrt),
    ...forReals('T Math.pow(T base, T exponent)', 'A power.', () => (_, base, exponent) => Math.pow(base, exponent)),
    ...ofOne('T Math.exp(T value)', 'e raised to the value.', Math.exp),
    ...ofOne('T Math.log(T value)', 'The natural logarithm.', Math.log),
    ...ofOne('T Math.sin(T radians)', 'The sine.', Math.sin),
    ...ofOne('T Math.cos(T radians)', 'The cosine.', Math.cos),
    ...ofOne('T Math.tan(T radians)', 'The tangent.', Math.tan),
    ...ofOne('T Math.asin(T value)', 'The angle with this sine, in radians.', Math.asin),
    ...ofOne('T Math.acos(T value)', 'The angle with this cosine, in radians.', Math.acos),
    ...ofOne('T Math.atan(T value)', 'The angle with this tangent, in radians.', Math.atan),
    ...forReals('T Math.atan2(T y, T x)', "A vector's angle, in radians.", () => (_, y, x) => Math.atan2(y, x)),
    ...forReals(
      'T Math.degreesToRadians(T degrees)',
      'Degrees as radians.',
      (exact) => (_, degrees) => degrees * exact(exact(Math.PI) / 180),
    ),
    ...forReals(
      'T Math.radiansToDegrees(T radians)',
      'Radians as degrees.',
      (exact) => (_, radians) => radians * exact(180 / exact(Math.PI)),
    ),
    single(
      'float Math.u8ToDegrees(u8 angle)',
      'An angle in 256ths of a turn, as degrees.',
      (angle) => angle * (360 / 256),
    ),
    single(
      'float Math.u8ToRadians(u8 angle)',
      'An angle in 256ths of a turn, as radians.',
      (angle) => angle * (fround(Math.PI) / 128),
    ),
    single(
      'u8 Math.u8FromDegrees(float degrees)',
      'Degrees as 256ths of a turn, rounded.',
      (degrees) => round(fround(degrees * fround(256 / 360))) | 0,
    ),
    single(
      'u8 Math.u8FromRadians(float radians)',
      'Radians as 256ths of a turn, rounded.',
      (radians) => round(fround(radians * fround(128 / fround(Math.PI)))) | 0,
    ),

    ...ofOne('T Math.floor(T value)', 'Rounds down.', Math.floor),
    ...ofOne('s64 Math.floorToInt(T value)', 'Rounds down, to an integer.', (value) => toLong(Math.floor(value))),
    ...ofOne('T Math.ceil(T value)', 'Rounds up.', Math.ceil),
    ...ofOne('s64 Math.ceilToInt(T value)', 'Rounds up, to an integer.', (value) => toLong(Math.ceil(value))),
    ...ofOne('T Math.round(T value)', 'Rounds, with halves away from zero.', round),
    ...ofOne('s64 Math.roundToInt(T value)', 'Rounds to an integer, with halves away from zero.', (value) =>
      toLong(round(value)),
    ),
    ...ofOne('T Math.frac(T value)', 'How far the value lies above its floor.', (value) => value - Math.floor(value)),
    ...forReals(
      'bool Math.isNumber(T value)',
      'Whether it is zero or a normal finite number.',
      (_exact, type) => (_, value) =>
        value === 0 ||
        (Number.isFinite(value) && Math.abs(value) >= SMALLEST_NORMAL[type.bits === 32 ? 'float' : 'double']),
    ),
    ...ofOne('bool Math.isNaN(T value)', 'Whether it is NaN.', Number.isNaN),
    ...ofOne('bool Math.isInfinite(T value)', 'Whether it is an infinity.', (value) => Math.abs(value) === Infinity),

    ...forReals(
      'T Math.lerp(T a, T b, T factor)',
      'The value that far along the way from a to b.',
      (exact) => (_, a, b, factor) => a + exact(exact(b - a) * factor),
    ),
    ...forTypes<Numeric>(
      INTEGERS,
      'T Math.lerp(T a, T b, float factor)',
      'The value that far along the way from a to b.',
      () => lerpIntegers,
    ),
    ...forReals(
      'T Math.invlerp(T a, T b, T value)',
      'How far along the way from a to b the value lies; 0 if they are equal.',
      (exact) => (_, a, b, value) => (a === b ? 0 : exact(value - a) / exact(b - a)),
    ),
    ...forTypes<Numeric>(
      INTEGERS,
      'float Math.invlerp(T a, T b, T value)',
      'How far along the way from a to b the value lies; 0 if they are equal.',
      (type) => (_, a, b, value) => (a === b ? 0 : fround(difference(value, a, type)) / fround(difference(b, a, type))),
    ),
  ],
};
