/** Writes one function's body. A word of the frame becomes a local; constants become immediates. */
import type { ValueKind } from '../../lemon/types.js';
import { CONSTANTS, wordOf } from '../layout.js';
import type { Slot } from '../liveness.js';
import type { VmMemory } from '../vm-memory.js';
import { ByteWriter, LOADS, NO_VALUE, STORES, VALUE_TYPES, Wasm } from './encoding.js';

/** The first two parameters of every compiled function. */
export const [FRAME, FUEL] = [0, 1];

const KIND_NUMBERS: Readonly<Record<ValueKind, number>> = { i32: 0, i64: 1, f32: 2, f64: 3 };

export class BodyWriter {
  readonly code = new ByteWriter();
  /** Where to suspend, and scratch for addresses and swapped bytes. */
  readonly pc: number;
  readonly address: number;
  readonly scratch: number;

  readonly #memory: VmMemory;
  readonly #parameterCount: number;
  readonly #localKinds: ValueKind[] = [];
  readonly #locals = new Map<number, number>();
  /** The open blocks, outermost first. A branch names one by identity. */
  readonly #blocks: unknown[] = [];
  /** What each rare way out does. It follows the body, so that the common path has nothing to jump over. */
  readonly #exits: (() => void)[] = [];
  #spareDouble: number | undefined;

  /** `parameters` follow the frame and the fuel; one that is no slot of the frame is `undefined`. */
  constructor(memory: VmMemory, parameters: readonly (Slot | undefined)[]) {
    this.#memory = memory;
    this.#parameterCount = 2 + parameters.length;
    parameters.forEach((slot, index) => slot && this.#locals.set(keyOf(slot.operand, slot.kind), 2 + index));
    this.pc = this.newLocal('i32');
    this.address = this.newLocal('i32');
    this.scratch = this.newLocal('i32');
  }

  get spareDouble(): number {
    return (this.#spareDouble ??= this.newLocal('f64'));
  }

  finish(): Uint8Array {
    const body = new ByteWriter().unsigned(this.#localKinds.length);
    for (const kind of this.#localKinds) body.byte(1).byte(VALUE_TYPES[kind]);
    // One block for each exit, within one that they all leave.
    for (let block = this.#exits.length && this.#exits.length + 1; block > 0; block--) body.raw([Wasm.block, NO_VALUE]);
    return body.raw(this.code.bytes).byte(Wasm.end).bytes;
  }

  newLocal(kind: ValueKind): number {
    return this.#parameterCount + this.#localKinds.push(kind) - 1;
  }

  op(opcode: number): this {
    this.code.byte(opcode);
    return this;
  }

  /** An instruction with one index. */
  indexed(opcode: number, index: number): this {
    this.code.byte(opcode).unsigned(index);
    return this;
  }

  get(local: number): this {
    return this.indexed(Wasm.localGet, local);
  }

  set(local: number): this {
    return this.indexed(Wasm.localSet, local);
  }

  tee(local: number): this {
    return this.indexed(Wasm.localTee, local);
  }

  int(value: number): this {
    this.code.byte(Wasm.i32Const).signed(value);
    return this;
  }

  number(kind: ValueKind, value: number | bigint): this {
    if (kind === 'i32') return this.int(Number(value));
    if (kind === 'i64') this.code.byte(Wasm.i64Const).signedLong(BigInt(value));
    else if (kind === 'f32') this.code.byte(Wasm.f32Const).raw(new Uint8Array(Float32Array.of(Number(value)).buffer));
    else this.code.byte(Wasm.f64Const).raw(new Uint8Array(Float64Array.of(Number(value)).buffer));
    return this;
  }

  /** A load or a store, `offset` bytes past the address on the stack. */
  access(opcode: number, offset: number): this {
    this.code.byte(opcode).byte(0).unsigned(offset);
    return this;
  }

  constantAt(operand: number, kind: ValueKind): number | bigint | undefined {
    if (operand < CONSTANTS.start || operand >= CONSTANTS.end) return undefined;
    const { ints, floats, longs, doubles } = this.#memory;
    if (kind === 'i32' || kind === 'f32') return (kind === 'i32' ? ints : floats)[operand];
    return (kind === 'i64' ? longs : doubles)[operand >> 1];
  }

  read(operand: number, kind: ValueKind): this {
    if (operand < 0) return this.get(this.localOf(operand, kind));
    const constant = this.constantAt(operand, kind);
    return constant === undefined ? this.int(0).access(LOADS[kind], operand * 4) : this.number(kind, constant);
  }

  /** Starts an assignment: the value follows, then `endWrite`. */
  beginWrite(operand: number): this {
    return operand < 0 ? this : this.int(0);
  }

  endWrite(operand: number, kind: ValueKind): this {
    return operand < 0 ? this.set(this.localOf(operand, kind)) : this.access(STORES[kind], operand * 4);
  }

  /** Copies a local to its place in the frame. */
  spill({ operand, kind }: Slot): this {
    return this.get(FRAME)
      .read(operand, kind)
      .access(STORES[kind], wordOf(operand, 0) * 4);
  }

  fetch({ operand, kind }: Slot): this {
    return this.get(FRAME)
      .access(LOADS[kind], wordOf(operand, 0) * 4)
      .endWrite(operand, kind);
  }

  localOf(operand: number, kind: ValueKind): number {
    const key = keyOf(operand, kind);
    let local = this.#locals.get(key);
    if (local === undefined) this.#locals.set(key, (local = this.newLocal(kind)));
    return local;
  }

  open(opcode: number, name?: unknown, result?: ValueKind): this {
    this.#blocks.push(name);
    this.code.byte(opcode).byte(result ? VALUE_TYPES[result] : NO_VALUE);
    return this;
  }

  close(): this {
    this.#blocks.pop();
    return this.op(Wasm.end);
  }

  branch(opcode: number, name: unknown): this {
    return this.indexed(opcode, this.#blocks.length - 1 - this.#blocks.lastIndexOf(name));
  }

  /** If the value on the stack is not 0, leaves the body for the code that `write` will write. */
  exitIf(write: () => void): this {
    return this.indexed(Wasm.brIf, this.#blocks.length + this.#exits.push(write) - 1);
  }

  /** Ends the body, which must have an exit. Every exit goes on with what is written next. */
  writeExits(): this {
    this.#exits.forEach((write, index) => {
      this.op(Wasm.end);
      write();
      this.indexed(Wasm.br, this.#exits.length - 1 - index);
    });
    return this.op(Wasm.end);
  }
}

function keyOf(operand: number, kind: ValueKind): number {
  return operand * 4 + KIND_NUMBERS[kind];
}
