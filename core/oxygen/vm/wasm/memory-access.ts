/** Game memory and arrays in WebAssembly. An address that memory does not back is left to the interpreter. */
import { FORMS, LENGTH_SHIFT, Op, OPCODE_MASK } from '../../lemon/bytecode.js';
import { ADDRESS_MASK, isBacked, REGIONS } from '../game-memory.js';
import { A7, REGION_ENDS, wordOf } from '../layout.js';
import { FRAME, type BodyWriter } from './body-writer.js';
import { LOADS, STORES, Wasm } from './encoding.js';

const PAGE_BITS = 16;

// prettier-ignore
const SIZES: Readonly<Record<number, number>> = {
  [Op.loadU8]: 1, [Op.loadS8]: 1, [Op.loadU16]: 2, [Op.loadS16]: 2, [Op.load32]: 4, [Op.load64]: 8,
  [Op.store8]: 1, [Op.store16]: 2, [Op.store32]: 4, [Op.store64]: 8,
};

export function writeMemoryAccess(
  writer: BodyWriter,
  opcode: number,
  a: number,
  b: number,
  c: number,
  suspendIf: () => void,
): void {
  const size = SIZES[opcode];
  const base = writer.constantAt(b, 'i32');
  const fixed = base === undefined ? undefined : (Number(base) + c) & ADDRESS_MASK;
  if (fixed === undefined) checkAddress(writer, b, c, size, suspendIf);
  else if (!isBacked(fixed, size)) {
    writer.int(1);
    return suspendIf();
  }
  const pushAddress = (): BodyWriter => (fixed === undefined ? writer.get(writer.address) : writer.int(fixed));

  if (opcode === Op.store64) {
    pushAddress().read(a, 'i64').number('i64', 32).op(Wasm.i64ShrU).op(Wasm.i32WrapI64);
    swap32(writer).access(Wasm.i32Store, 0);
    swap32(pushAddress().read(a, 'i64').op(Wasm.i32WrapI64)).access(Wasm.i32Store, 4);
  } else if (opcode >= Op.store8) {
    pushAddress().read(a, 'i32');
    if (size === 1) writer.access(Wasm.i32Store8, 0);
    else if (size === 4) swap32(writer).access(Wasm.i32Store, 0);
    else swap16(writer.int(0xffff).op(Wasm.i32And)).access(Wasm.i32Store16, 0);
  } else {
    writer.beginWrite(a);
    pushAddress();
    if (size === 1) writer.access(opcode === Op.loadS8 ? Wasm.i32Load8S : Wasm.i32Load8U, 0);
    else if (size === 2) swap16(writer.access(Wasm.i32Load16U, 0));
    else swap32(writer.access(Wasm.i32Load, 0));
    if (opcode === Op.loadU16) writer.int(0xffff).op(Wasm.i32And);
    if (opcode === Op.loadS16) writer.op(Wasm.i32Extend16S);
    if (opcode === Op.load64) {
      writer.op(Wasm.i64ExtendU).number('i64', 32).op(Wasm.i64Shl);
      swap32(pushAddress().access(Wasm.i32Load, 4)).op(Wasm.i64ExtendU).op(Wasm.i64Or);
    }
    writer.endWrite(a, FORMS[opcode].writes!);
  }
}

/** Writes a call of the engine's `push` or `pop`, which 68000 code makes all the time. False for any other name. */
export function writeStackAccess(writer: BodyWriter, name: string, value: number, suspendIf: () => void): boolean {
  if (name !== 'push' && name !== 'pop') return false;
  const isPush = name === 'push';
  writeMemoryAccess(writer, isPush ? Op.store32 : Op.load32, value, A7, isPush ? -4 : 0, suspendIf);
  writer
    .beginWrite(A7)
    .read(A7, 'i32')
    .int(isPush ? -4 : 4)
    .op(Wasm.i32Add)
    .endWrite(A7, 'i32');
  return true;
}

/** Leaves the masked address in the `address` local. */
function checkAddress(writer: BodyWriter, base: number, offset: number, size: number, suspendIf: () => void): void {
  writer.read(base, 'i32');
  if (offset !== 0) writer.int(offset).op(Wasm.i32Add);
  writer.int(ADDRESS_MASK).op(Wasm.i32And).tee(writer.address).int(PAGE_BITS).op(Wasm.i32ShrU).int(2).op(Wasm.i32Shl);
  writer
    .access(Wasm.i32Load, REGION_ENDS.start * 4)
    .get(writer.address)
    .int(size)
    .op(Wasm.i32Add)
    .op(Wasm.i32LtU);
  suspendIf();
}

/** Fills the table that `checkAddress` reads. */
export function writeRegionEnds(ints: Int32Array): void {
  for (const { start, size } of REGIONS) {
    const [first, last] = [start, start + size].map((address) => REGION_ENDS.start + (address >> PAGE_BITS));
    ints.fill(start + size, first, last);
  }
}

/** The value must fit in 16 bits. Only the low 16 bits of the result are right. */
function swap16(writer: BodyWriter): BodyWriter {
  const { scratch } = writer;
  return writer.tee(scratch).int(8).op(Wasm.i32Shl).get(scratch).int(8).op(Wasm.i32ShrU).op(Wasm.i32Or);
}

function swap32(writer: BodyWriter): BodyWriter {
  const { scratch } = writer;
  writer.tee(scratch).int(0xff00ff00).op(Wasm.i32And).int(8).op(Wasm.i32Rotl);
  return writer.get(scratch).int(0x00ff00ff).op(Wasm.i32And).int(8).op(Wasm.i32Rotr).op(Wasm.i32Or);
}

/** Arrays stay in memory, local ones too. */
export function writeElementAccess(
  writer: BodyWriter,
  word: number,
  value: number,
  array: number,
  index: number,
): void {
  const { writes, reads } = FORMS[word & OPCODE_MASK];
  const kind = writes ?? reads[0]!;
  const offset = wordOf(array, 0) * 4;
  if (writes) writer.beginWrite(value);
  writer
    .read(index, 'i32')
    .int(word >>> LENGTH_SHIFT)
    .op(Wasm.i32LtU)
    .open(Wasm.if, undefined, writes);
  writer
    .read(index, 'i32')
    .int(kind.endsWith('64') ? 3 : 2)
    .op(Wasm.i32Shl);
  if (array < 0) writer.get(FRAME).op(Wasm.i32Add);
  if (writes) writer.access(LOADS[kind], offset).op(Wasm.else).number(kind, 0).close().endWrite(value, kind);
  else writer.read(value, kind).access(STORES[kind], offset).close();
}
