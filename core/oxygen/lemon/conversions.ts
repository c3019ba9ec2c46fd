/** Converting checked expressions and constants from one type to another. */
import { conditional, constant, type Typed } from './typed-tree.js';
import { ANY, cutToType, FLOAT, STRING, type Type } from './types.js';

/**
 * As in the original, an integer constant keeps all 64 bits until a conversion changes its width, and is then cut to
 * the new width alone. So `u8(300)` is still 300 when it is added to a u16.
 */
export function convertConstant(value: bigint | number, from: Type, to: Type): bigint | number {
  if (to.family === 'float') {
    const real = typeof value === 'bigint' ? Number(cutToType(value, from)) : value;
    return to === FLOAT ? Math.fround(real) : real;
  }
  if (typeof value === 'number' || to.bits === from.bits || to.bits === 64) return value;
  return from.signed && to.bits > from.bits ? BigInt.asIntN(to.bits, value) : BigInt.asUintN(to.bits, value);
}

/** The conversion must be one that `conversionCost` allows. */
export function convert(node: Typed, to: Type): Typed {
  const from = node.type;
  if (from === to || to === ANY) return node;
  if (node.kind === 'constant') return constant(to, convertConstant(node.value, from, to));
  if (isNarrowing(from, to)) {
    // Two literal branches make a conditional 64 bits wide; narrowing each branch spares the 64-bit work.
    if (node.kind === 'conditional') return conditional(node.condition, convert(node.yes, to), convert(node.no, to));
    if (node.kind === 'convert' && isNarrowing(from, node.operand.type)) return convert(node.operand, to);
  }
  return { kind: 'convert', type: to, effects: node.effects, operand: node };
}

function isNarrowing(from: Type, to: Type): boolean {
  return from.family === 'integer' && to.family === 'integer' && to.bits < from.bits;
}

/** Whether the bits of `value` fit the type's width, read as signed or as unsigned. */
export function fitsWidth(value: bigint, { bits }: Type): boolean {
  return bits === 64 || BigInt.asUintN(bits, value) === value || BigInt.asIntN(bits, value) === value;
}

export function describeMismatch(from: Type, to: Type): string {
  if (from.family === 'void') return 'this gives no value';
  const hint =
    from.family === 'float' && to.family === 'integer'
      ? '; use Math.roundToInt, Math.floorToInt or Math.ceilToInt'
      : to === STRING
        ? '; use stringformat, or getStringFromHash for a hash'
        : '';
  return `cannot convert ${from.name} to ${to.name}${hint}`;
}
