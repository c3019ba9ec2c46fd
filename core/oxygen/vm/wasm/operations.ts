/** Arithmetic, conversions and comparisons in WebAssembly. Each must give exactly what the interpreter gives. */
import { FORMS, Op } from '../../lemon/bytecode.js';
import type { ValueKind } from '../../lemon/types.js';
import type { BodyWriter } from './body-writer.js';
import { Wasm } from './encoding.js';
import { importIndex } from './module-builder.js';

/** The instructions that need only their operands pushed and one instruction after. */
// prettier-ignore
export const DIRECT: Readonly<Partial<Record<number, number>>> = {
  [Op.add]: Wasm.i32Add, [Op.subtract]: Wasm.i32Sub, [Op.multiply]: Wasm.i32Mul,
  [Op.and]: Wasm.i32And, [Op.or]: Wasm.i32Or, [Op.xor]: Wasm.i32Xor,
  [Op.shiftLeft]: Wasm.i32Shl, [Op.shiftRight]: Wasm.i32ShrS, [Op.shiftRightUnsigned]: Wasm.i32ShrU,
  [Op.addLong]: Wasm.i64Add, [Op.subtractLong]: Wasm.i64Sub, [Op.multiplyLong]: Wasm.i64Mul,
  [Op.andLong]: Wasm.i64And, [Op.orLong]: Wasm.i64Or, [Op.xorLong]: Wasm.i64Xor,
  [Op.shiftLeftLong]: Wasm.i64Shl, [Op.shiftRightLong]: Wasm.i64ShrS, [Op.shiftRightUnsignedLong]: Wasm.i64ShrU,
  [Op.addFloat]: Wasm.f32Add, [Op.subtractFloat]: Wasm.f32Sub, [Op.multiplyFloat]: Wasm.f32Mul, [Op.divideFloat]: Wasm.f32Div,
  [Op.addDouble]: Wasm.f64Add, [Op.subtractDouble]: Wasm.f64Sub, [Op.multiplyDouble]: Wasm.f64Mul, [Op.divideDouble]: Wasm.f64Div,
  [Op.signExtend8]: Wasm.i32Extend8S, [Op.signExtend16]: Wasm.i32Extend16S,
  [Op.widen]: Wasm.i64ExtendS, [Op.widenUnsigned]: Wasm.i64ExtendU, [Op.narrow]: Wasm.i32WrapI64,
  [Op.intToDouble]: Wasm.f64FromI32S, [Op.unsignedToDouble]: Wasm.f64FromI32U,
  [Op.longToDouble]: Wasm.f64FromI64S, [Op.unsignedLongToDouble]: Wasm.f64FromI64U,
  [Op.doubleToFloat]: Wasm.f32DemoteF64, [Op.floatToDouble]: Wasm.f64PromoteF32,
  [Op.jumpIfEqual]: Wasm.i32Eq, [Op.jumpIfUnequal]: Wasm.i32Ne, [Op.jumpIfLess]: Wasm.i32LtS,
  [Op.jumpIfAtMost]: Wasm.i32LeS, [Op.jumpIfBelow]: Wasm.i32LtU, [Op.jumpIfNotAbove]: Wasm.i32LeU,
  [Op.jumpIfEqualLong]: Wasm.i64Eq, [Op.jumpIfUnequalLong]: Wasm.i64Ne, [Op.jumpIfLessLong]: Wasm.i64LtS,
  [Op.jumpIfAtMostLong]: Wasm.i64LeS, [Op.jumpIfBelowLong]: Wasm.i64LtU, [Op.jumpIfNotAboveLong]: Wasm.i64LeU,
  [Op.jumpIfEqualFloat]: Wasm.f32Eq, [Op.jumpIfLessFloat]: Wasm.f32Lt, [Op.jumpIfAtMostFloat]: Wasm.f32Le,
  [Op.jumpIfEqualDouble]: Wasm.f64Eq, [Op.jumpIfLessDouble]: Wasm.f64Lt, [Op.jumpIfAtMostDouble]: Wasm.f64Le,
};

// prettier-ignore
const DIVISIONS: Readonly<Partial<Record<number, number>>> = {
  [Op.divide]: Wasm.i32DivS, [Op.divideUnsigned]: Wasm.i32DivU,
  [Op.remainder]: Wasm.i32RemS, [Op.remainderUnsigned]: Wasm.i32RemU,
  [Op.divideLong]: Wasm.i64DivS, [Op.divideUnsignedLong]: Wasm.i64DivU,
  [Op.remainderLong]: Wasm.i64RemS, [Op.remainderUnsignedLong]: Wasm.i64RemU,
};

/** Pushes the value that an instruction from `move` to `floatToDouble` computes from `b` and `c`. */
export function pushOperation(writer: BodyWriter, opcode: number, b: number, c: number): void {
  const [, kind, secondKind] = FORMS[opcode].reads;
  if (DIVISIONS[opcode] !== undefined) pushDivision(writer, DIVISIONS[opcode], kind!, b, c);
  else if (opcode === Op.insert8 || opcode === Op.insert16) {
    const mask = opcode === Op.insert8 ? 0xff : 0xffff;
    writer.read(b, 'i32').int(~mask).op(Wasm.i32And).read(c, 'i32').int(mask).op(Wasm.i32And).op(Wasm.i32Or);
  } else if (opcode === Op.remainderFloat || opcode === Op.remainderDouble) {
    pushAsDouble(writer, b, kind!);
    pushAsDouble(writer, c, kind!);
    writer.indexed(Wasm.call, importIndex('remainder'));
    if (kind === 'f32') writer.op(Wasm.f32DemoteF64);
  } else {
    writer.read(b, kind!);
    if (secondKind) writer.read(c, secondKind);
    if (DIRECT[opcode] !== undefined) writer.op(DIRECT[opcode]);
  }
}

export function pushAsDouble(writer: BodyWriter, operand: number, kind: ValueKind): void {
  writer.read(operand, kind);
  if (kind === 'f32') writer.op(Wasm.f64PromoteF32);
}

/** WebAssembly traps on a zero divisor and on the most negative number over -1. Lemon gives 0, and wraps. */
function pushDivision(writer: BodyWriter, division: number, kind: ValueKind, b: number, c: number): void {
  const isLong = kind === 'i64';
  const divisor = writer.constantAt(c, kind);
  const canOverflow = division === Wasm.i32DivS || division === Wasm.i64DivS;
  const divide = (): BodyWriter => writer.read(b, kind).read(c, kind).op(division);
  if (divisor !== undefined && Number(divisor) !== 0 && Number(divisor) !== -1) return void divide();

  writer
    .read(c, kind)
    .op(isLong ? Wasm.i64Eqz : Wasm.i32Eqz)
    .open(Wasm.if, undefined, kind)
    .number(kind, 0)
    .op(Wasm.else);
  if (canOverflow) {
    writer
      .read(c, kind)
      .number(kind, -1)
      .op(isLong ? Wasm.i64Eq : Wasm.i32Eq)
      .open(Wasm.if, undefined, kind);
    writer
      .number(kind, 0)
      .read(b, kind)
      .op(isLong ? Wasm.i64Sub : Wasm.i32Sub)
      .op(Wasm.else);
    divide().close();
  } else divide();
  writer.close();
}
