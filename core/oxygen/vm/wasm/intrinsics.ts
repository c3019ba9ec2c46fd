/**
 * The maths functions that compiled code does itself. Each is a formula over doubles that rounds where its binding in
 * `bindings/maths.ts` does. Only `Math.lerp` and `Math.invlerp` of 64-bit integers are left to the engine.
 */
import type { Native } from '../../lemon/natives.js';
import type { Type } from '../../lemon/types.js';
import type { Slot } from '../liveness.js';
import type { BodyWriter } from './body-writer.js';
import { I64_TRUNC_SAT_F64, Wasm } from './encoding.js';
import { importIndex, IMPORTS, type ImportName } from './module-builder.js';
import { pushAsDouble } from './operations.js';

/** Pushes one double. A number stands for itself. */
type Term = number | ((writer: BodyWriter) => unknown);
/** `type` is that of the first parameter. */
type Formula = (args: readonly Term[], type: Type) => Term;

/** The largest double below one half. */
const ALMOST_HALF = 0.49999999999999994;
const FLOAT_PI = Math.fround(Math.PI);

function push(writer: BodyWriter, ...terms: Term[]): BodyWriter {
  for (const term of terms) {
    if (typeof term === 'number') writer.number('f64', term);
    else term(writer);
  }
  return writer;
}

function operator(...opcodes: number[]): (...terms: Term[]) => Term {
  return (...terms) =>
    (writer) =>
      opcodes.reduce((written, opcode) => written.op(opcode), push(writer, ...terms));
}

function imported(name: ImportName, ...terms: Term[]): Term {
  return (writer) => push(writer, ...terms).indexed(Wasm.call, importIndex(name));
}

const add = operator(Wasm.f64Add);
const subtract = operator(Wasm.f64Sub);
const multiply = operator(Wasm.f64Mul);
const divide = operator(Wasm.f64Div);
const floor = operator(Wasm.f64Floor);
const ceil = operator(Wasm.f64Ceil);
const abs = operator(Wasm.f64Abs);
const sqrt = operator(Wasm.f64Sqrt);
const fround = operator(Wasm.f32DemoteF64, Wasm.f64PromoteF32);
/** These give 1 or 0. */
const equal = operator(Wasm.f64Eq, Wasm.f64FromI32S);
const less = operator(Wasm.f64Lt, Wasm.f64FromI32S);

const round = (value: Term): Term =>
  operator(Wasm.f64Add, Wasm.f64Trunc)(value, operator(Wasm.f64Copysign)(ALMOST_HALF, value));
const roundHalfUp = (value: Term): Term => floor(fround(add(value, 0.5)));
const exact = (type: Type, value: Term): Term => (type.kind === 'f64' ? value : fround(value));

/** The low 32 bits of a whole number, as JavaScript's `| 0` takes those of a float: from 2^63 on, and for NaN, 0. */
function pushLowBits(writer: BodyWriter, value: Term): BodyWriter {
  const local = writer.spareDouble;
  push(writer, value).tee(local).code.raw(I64_TRUNC_SAT_F64);
  return writer
    .op(Wasm.i32WrapI64)
    .int(0)
    .get(local)
    .number('f64', 2 ** 63)
    .op(Wasm.f64Lt)
    .op(Wasm.select);
}

function wrapped(value: Term, isSigned: boolean): Term {
  return (writer) => pushLowBits(writer, value).op(isSigned ? Wasm.f64FromI32S : Wasm.f64FromI32U);
}

function fixedPoint(name: 'sin' | 'cos', one: number): Formula {
  return ([angle]) => roundHalfUp(multiply(fround(imported(name, divide(fround(angle), one))), one));
}

const lerp: Formula = ([a, b, factor], type) => {
  if (type.family === 'float') return add(a, exact(type, multiply(exact(type, subtract(b, a)), factor)));
  return add(a, wrapped(roundHalfUp(fround(multiply(fround(wrapped(subtract(b, a), true)), factor))), true));
};

const invlerp: Formula = ([a, b, value], type) => {
  const wraps = type.family === 'integer' && type.bits === 32;
  const fromA = (term: Term): Term => exact(type, wraps ? wrapped(subtract(term, a), type.signed) : subtract(term, a));
  return operator(Wasm.f64Eq, Wasm.select)(0, divide(fromA(value), fromA(b)), a, b);
};

const isNumber: Formula = ([value], type) => {
  const isTiny = less(abs(value), type.bits === 32 ? 2 ** -126 : 2 ** -1022);
  return add(equal(value, 0), subtract(less(abs(value), Infinity), isTiny));
};

function byPrecision(factor: (rounded: (value: number) => number) => number): Formula {
  return ([value], type) => multiply(value, factor(type.bits === 32 ? Math.fround : Number));
}

const FORMULAS = new Map<string, Formula>([
  ['abs', ([value]) => abs(value)],
  ['sqrt', ([value]) => floor(fround(sqrt(fround(value))))],
  ['sin_s16', fixedPoint('sin', 0x100)],
  ['sin_s32', fixedPoint('sin', 0x10000)],
  ['cos_s16', fixedPoint('cos', 0x100)],
  ['cos_s32', fixedPoint('cos', 0x10000)],
  ['Math.sqr', ([value]) => multiply(value, value)],
  ['Math.sqrt', ([value]) => sqrt(value)],
  ['Math.floor', ([value]) => floor(value)],
  ['Math.floorToInt', ([value]) => floor(value)],
  ['Math.ceil', ([value]) => ceil(value)],
  ['Math.ceilToInt', ([value]) => ceil(value)],
  ['Math.round', ([value]) => round(value)],
  ['Math.roundToInt', ([value]) => round(value)],
  ['Math.frac', ([value]) => subtract(value, floor(value))],
  ['Math.degreesToRadians', byPrecision((rounded) => rounded(rounded(Math.PI) / 180))],
  ['Math.radiansToDegrees', byPrecision((rounded) => rounded(180 / rounded(Math.PI)))],
  ['Math.u8ToDegrees', ([angle]) => multiply(angle, 360 / 256)],
  ['Math.u8ToRadians', ([angle]) => multiply(angle, FLOAT_PI / 128)],
  ['Math.u8FromDegrees', ([degrees]) => round(fround(multiply(degrees, Math.fround(256 / 360))))],
  ['Math.u8FromRadians', ([radians]) => round(fround(multiply(radians, Math.fround(128 / FLOAT_PI))))],
  ['Math.isNaN', ([value]) => subtract(1, equal(value, value))],
  ['Math.isInfinite', ([value]) => equal(abs(value), Infinity)],
  ['Math.isNumber', isNumber],
  ['Math.lerp', lerp],
  ['Math.invlerp', invlerp],
  ...(Object.keys(IMPORTS) as ImportName[])
    .filter((name) => name in Math)
    .map((name): [string, Formula] => [`Math.${name}`, (args) => imported(name, ...args)]),
]);

/** Writes the call and its assignment to `result`, if the function is one of these. */
export function writeIntrinsic(writer: BodyWriter, native: Native, args: readonly Slot[], result: number): boolean {
  const formula = FORMULAS.get(native.name);
  if (!formula || args[0].kind === 'i64') return false;
  const terms = args.map(({ operand, kind }, index): Term => () => {
    pushAsDouble(writer, operand, kind);
    if (kind === 'i32') writer.op(native.parameters[index].signed ? Wasm.f64FromI32S : Wasm.f64FromI32U);
  });
  writer.beginWrite(result);
  pushAsType(writer, formula(terms, native.parameters[0]), native.result);
  writer.endWrite(result, native.result.kind);
  return true;
}

function pushAsType(writer: BodyWriter, value: Term, { kind, bits, signed }: Type): void {
  if (kind === 'i32') {
    pushLowBits(writer, value)
      .int(32 - bits)
      .op(Wasm.i32Shl);
    writer.int(32 - bits).op(signed ? Wasm.i32ShrS : Wasm.i32ShrU);
    return;
  }
  push(writer, value);
  if (kind === 'f32') writer.op(Wasm.f32DemoteF64);
  if (kind === 'i64') writer.code.raw(I64_TRUNC_SAT_F64);
}
