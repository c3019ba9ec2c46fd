/** The maths functions that compiled code does itself. Floats are computed as doubles and rounded, as the bindings do. */
import type { Native } from '../../lemon/natives.js';
import type { Slot } from '../liveness.js';
import type { BodyWriter } from './body-writer.js';
import { I64_TRUNC_SAT_F64, Wasm } from './encoding.js';
import { importIndex, IMPORTS, type ImportName } from './module-builder.js';
import { pushAsDouble } from './operations.js';

/** Finds its arguments on the stack, and can push the first again. */
type Intrinsic = (writer: BodyWriter, pushFirst: () => void) => void;

/** The largest double below one half. */
const ALMOST_HALF = 0.49999999999999994;

const round: Intrinsic = (writer, pushFirst) => {
  writer.number('f64', ALMOST_HALF);
  pushFirst();
  writer.op(Wasm.f64Copysign).op(Wasm.f64Add).op(Wasm.f64Trunc);
};
const floor: Intrinsic = (writer) => writer.op(Wasm.f64Floor);
const ceil: Intrinsic = (writer) => writer.op(Wasm.f64Ceil);

const INTRINSICS = new Map<string, Intrinsic>([
  ['abs', (writer) => writer.op(Wasm.f64Abs)],
  ['Math.sqrt', (writer) => writer.op(Wasm.f64Sqrt)],
  ['Math.floor', floor],
  ['Math.floorToInt', floor],
  ['Math.ceil', ceil],
  ['Math.ceilToInt', ceil],
  ['Math.round', round],
  ['Math.roundToInt', round],
  [
    'Math.sqr',
    (writer, pushFirst) => {
      pushFirst();
      writer.op(Wasm.f64Mul);
    },
  ],
  [
    'Math.frac',
    (writer, pushFirst) => {
      pushFirst();
      writer.op(Wasm.f64Floor).op(Wasm.f64Sub);
    },
  ],
  ...(Object.keys(IMPORTS) as ImportName[])
    .filter((name) => name in Math)
    .map((name): [string, Intrinsic] => [`Math.${name}`, (writer) => writer.indexed(Wasm.call, importIndex(name))]),
]);

/** Writes the call and its assignment to `result`, if the function is one of these. */
export function writeIntrinsic(writer: BodyWriter, native: Native, args: readonly Slot[], result: number): boolean {
  const intrinsic = INTRINSICS.get(native.name);
  if (!intrinsic) return false;
  const { kind } = native.result;
  writer.beginWrite(result);
  for (const arg of args) pushAsDouble(writer, arg.operand, arg.kind);
  intrinsic(writer, () => pushAsDouble(writer, args[0].operand, args[0].kind));
  if (kind === 'f32') writer.op(Wasm.f32DemoteF64);
  if (kind === 'i64') writer.code.raw(I64_TRUNC_SAT_F64);
  writer.endWrite(result, kind);
  return true;
}
