/**
 * Translates one function's bytecode to WebAssembly.
 *
 * Compiled code keeps its locals and temporaries out of memory, and does nothing that could fail. When it meets
 * something that it does not handle (no fuel, a bad address, a callee that is not compiled, an engine function that
 * needs the stack) it *suspends*: it writes its frame, notes the pc and returns its fuel negated. Each caller sees
 * that and writes its own frame in turn. The interpreter then goes on from ordinary frames.
 */
import { FORMS, INSTRUCTION_WORDS, Op, OPCODE_MASK } from '../../lemon/bytecode.js';
import type { CompiledFunction, Program } from '../../lemon/program.js';
import { VOID, wordsOf } from '../../lemon/types.js';
import { HOOK_ENTRY_WORDS, HOOK_HASH_FACTOR } from '../hook-table.js';
import { A7, COMPILED_FLAGS, FRAME_LIMIT, HOOKS, RESULT, SUSPENDED_FRAME, SUSPENDED_PC, wordOf } from '../layout.js';
import { argumentsAt, Liveness, resultKindAt, type Slot } from '../liveness.js';
import { cacheKeyOf } from '../native-calls.js';
import type { Thread } from '../thread.js';
import { BodyWriter, FRAME, FUEL } from './body-writer.js';
import { writeCacheLookup } from './cache-lookup.js';
import { ControlFlow } from './control-flow.js';
import { LOADS, MEMORY_FILL, Wasm } from './encoding.js';
import { writeIntrinsic } from './intrinsics.js';
import { writeElementAccess, writeMemoryAccess, writeStackAccess } from './memory-access.js';
import { HOOK_SIGNATURE, importIndex, plainSignature, type ModuleBuilder } from './module-builder.js';
import { DIRECT, pushOperation } from './operations.js';

export interface Translation {
  readonly program: Program;
  readonly thread: Thread;
  readonly module: ModuleBuilder;
}

/** A gate's third parameter. */
const ENTRY_PC = 2;

/** The function's plain form, then its gate. */
export function translateFunction(translation: Translation, compiled: CompiledFunction): Uint8Array[] {
  const liveness = new Liveness(translation.program, compiled);
  return [false, true].map((isGate) => new FunctionTranslator(translation, compiled, liveness, isGate).translate());
}

class FunctionTranslator {
  readonly #translation: Translation;
  readonly #function: CompiledFunction;
  readonly #liveness: Liveness;
  readonly #isGate: boolean;
  readonly #words: Int32Array;
  readonly #writer: BodyWriter;
  /** The locals that are not arrays, parameters first. */
  readonly #scalars: readonly Slot[];
  readonly #parameters: readonly Slot[];

  constructor(translation: Translation, compiled: CompiledFunction, liveness: Liveness, isGate: boolean) {
    this.#translation = translation;
    this.#function = compiled;
    this.#liveness = liveness;
    this.#isGate = isGate;
    this.#words = translation.program.code.words;
    this.#scalars = compiled.locals.flatMap(({ operand, type, length }) =>
      length ? [] : { operand, kind: type.kind },
    );
    this.#parameters = this.#scalars.slice(0, compiled.symbol.parameters.length);
    this.#writer = new BodyWriter(translation.thread.memory, isGate ? [undefined] : this.#parameters);
  }

  translate(): Uint8Array {
    const writer = this.#writer;
    const { entry, bodyEnd } = this.#function;
    if (this.#isGate) {
      if (!this.#hasLoop()) return this.#writePlainEntry().finish();
      writer.get(ENTRY_PC).int(entry).op(Wasm.i32Eq).open(Wasm.if);
      this.#writePlainEntry().op(Wasm.return).close();
      for (const slot of this.#scalars) writer.fetch(slot);
    }
    if (!this.#isGate) this.#writeEnter();
    const start = entry + INSTRUCTION_WORDS;
    const flow = new ControlFlow(writer, this.#words, start, bodyEnd, this.#isGate ? ENTRY_PC : undefined);
    for (let pc = start; pc < bodyEnd; pc += INSTRUCTION_WORDS) {
      flow.arriveAt(pc);
      this.#writeInstruction(pc, flow);
    }
    writer.writeExits();
    this.#writeSuspension();
    return writer.finish();
  }

  #hasLoop(): boolean {
    const { entry, bodyEnd } = this.#function;
    for (let pc = entry; pc < bodyEnd; pc += INSTRUCTION_WORDS) if (this.#words[pc] === Op.loop) return true;
    return false;
  }

  /** The gate's way in at the start: calls the plain form with the frame's arguments. */
  #writePlainEntry(): BodyWriter {
    const writer = this.#writer;
    const { id, result } = this.#function.symbol;
    for (const slot of this.#parameters) writer.fetch(slot);
    if (result !== VOID) writer.beginWrite(RESULT);
    writer.get(FRAME).get(FUEL);
    for (const { operand, kind } of this.#parameters) writer.read(operand, kind);
    writer.indexed(Wasm.call, this.#translation.module.functionIndex(id)!).set(FUEL);
    if (result !== VOID) writer.endWrite(RESULT, result.kind);
    return writer.get(FUEL);
  }

  #writeEnter(): void {
    const writer = this.#writer;
    const { entry, locals } = this.#function;
    writer.get(FRAME).read(FRAME_LIMIT, 'i32').op(Wasm.i32GtU);
    this.#suspendIf(entry);
    this.#countStep(entry);
    for (const { operand, type, length } of locals) {
      if (!length) continue;
      writer
        .get(FRAME)
        .int(wordOf(operand, 0) * 4)
        .op(Wasm.i32Add)
        .int(0)
        .int(length * wordsOf(type) * 4);
      writer.code.raw(MEMORY_FILL);
    }
  }

  /** Only the innermost frame still has its fuel, and it notes where execution stands. */
  #writeSuspension(): void {
    const writer = this.#writer;
    const { result } = this.#function.symbol;
    for (const slot of this.#scalars) writer.spill(slot);
    writer.get(FUEL).int(0).op(Wasm.i32GeS).open(Wasm.if);
    writer.beginWrite(SUSPENDED_PC).get(writer.pc).endWrite(SUSPENDED_PC, 'i32');
    writer.beginWrite(SUSPENDED_FRAME).get(FRAME).endWrite(SUSPENDED_FRAME, 'i32');
    writer.get(FUEL).int(-1).op(Wasm.i32Xor).set(FUEL).close();
    if (result !== VOID && !this.#isGate) writer.number(result.kind, 0);
    writer.get(FUEL);
  }

  #spill(temporaries: readonly Slot[]): void {
    for (const slot of temporaries) this.#writer.spill(slot);
  }

  /** If the value on the stack is not 0, leaves the instruction at `pc` to the interpreter. */
  #suspendIf(pc: number): void {
    const writer = this.#writer;
    writer.exitIf(() => {
      writer.int(pc).set(writer.pc);
      this.#spill(this.#liveness.before(pc));
    });
  }

  #countStep(pc: number): void {
    this.#writer.get(FUEL).op(Wasm.i32Eqz);
    this.#suspendIf(pc);
    this.#writer.get(FUEL).int(1).op(Wasm.i32Sub).set(FUEL);
  }

  #writeInstruction(pc: number, flow: ControlFlow): void {
    const writer = this.#writer;
    const words = this.#words;
    const [opcode, a, b, c] = [words[pc] & OPCODE_MASK, words[pc + 1], words[pc + 2], words[pc + 3]];
    const { writes, reads } = FORMS[opcode];
    if (opcode === Op.nop) return;
    if (opcode <= Op.floatToDouble) {
      pushOperation(writer.beginWrite(a), opcode, b, c);
      writer.endWrite(a, writes!);
    } else if (opcode <= Op.store64) writeMemoryAccess(writer, opcode, a, b, c, () => this.#suspendIf(pc));
    else if (opcode <= Op.setElementDouble) writeElementAccess(writer, words[pc], a, b, c);
    else if (opcode <= Op.loop) {
      if (opcode === Op.loop) this.#countStep(pc);
      if (reads[0]) writer.read(a, reads[0]).read(b, reads[0]).op(DIRECT[opcode]!);
      flow.jump(pc, c, reads[0] !== undefined);
    } else if (opcode === Op.call) this.#writeCall(pc, a, b);
    else if (opcode === Op.native) this.#writeNativeCall(pc, a, b);
    else if (opcode === Op.callAddress || opcode === Op.jumpAddress) this.#writeHookCall(pc, opcode === Op.jumpAddress);
    else {
      const [kind] = reads;
      if (kind && this.#isGate) writer.beginWrite(RESULT).read(a, kind).endWrite(RESULT, kind);
      else if (kind) writer.read(a, kind);
      writer.get(FUEL).op(Wasm.return);
    }
  }

  #pushCalleeFrame(operand: number): BodyWriter {
    return this.#writer
      .get(FRAME)
      .int(wordOf(operand, 0) * 4)
      .op(Wasm.i32Add)
      .get(FUEL);
  }

  #writeCall(pc: number, frame: number, id: number): void {
    const writer = this.#writer;
    const { program, module } = this.#translation;
    const index = module.functionIndex(id);
    if (index === undefined) {
      writer
        .int(id)
        .access(Wasm.i32Load8U, COMPILED_FLAGS.start * 4)
        .op(Wasm.i32Eqz);
      this.#suspendIf(pc);
    }
    this.#pushCalleeFrame(frame);
    for (const { operand, kind } of argumentsAt(program, pc)) writer.read(operand, kind);
    if (index !== undefined) writer.indexed(Wasm.call, index);
    else
      writer
        .int(id)
        .indexed(Wasm.callIndirect, module.typeIndex(plainSignature(program.functions[id])))
        .op(0);
    this.#writeAfterCall(pc, frame);
  }

  /** A callee's header is written only if the stack unwinds. */
  #writeAfterCall(pc: number, frame: number): void {
    const writer = this.#writer;
    const header = wordOf(frame, 0) * 4;
    const kind = resultKindAt(this.#translation.program, pc);
    writer.set(FUEL);
    if (kind) writer.endWrite(frame, kind);
    writer.get(FUEL).int(0).op(Wasm.i32LtS);
    writer.exitIf(() => {
      writer
        .get(FRAME)
        .int(pc + INSTRUCTION_WORDS)
        .access(Wasm.i32Store, header);
      writer
        .get(FRAME)
        .get(FRAME)
        .int(2)
        .op(Wasm.i32ShrU)
        .access(Wasm.i32Store, header + 4);
      this.#spill(this.#liveness.across(pc));
    });
  }

  #writeHookCall(pc: number, isJump: boolean): void {
    const writer = this.#writer;
    const { address: entry, scratch: id } = writer;
    const [frame, address, needsResult] = this.#words.subarray(pc + 1, pc + 4);
    if (needsResult) {
      writer.int(1);
      return this.#suspendIf(pc);
    }

    const { bits } = this.#translation.thread.hooks;
    const entryBytes = HOOK_ENTRY_WORDS * 4;
    const field = (word: number): BodyWriter => writer.get(entry).access(Wasm.i32Load, (HOOKS.start + word) * 4);
    const probe = {};
    writer
      .read(address, 'i32')
      .int(HOOK_HASH_FACTOR)
      .op(Wasm.i32Mul)
      .int(32 - bits)
      .op(Wasm.i32ShrU);
    writer.int(entryBytes).op(Wasm.i32Mul).set(entry).open(Wasm.loop, probe);
    field(1).op(Wasm.i32Eqz);
    this.#suspendIf(pc);
    field(0).read(address, 'i32').op(Wasm.i32Ne).open(Wasm.if);
    writer
      .get(entry)
      .int(entryBytes)
      .op(Wasm.i32Add)
      .int((entryBytes << bits) - 1)
      .op(Wasm.i32And)
      .set(entry);
    writer.branch(Wasm.br, probe).close().close();
    field(2)
      .tee(id)
      .access(Wasm.i32Load8U, COMPILED_FLAGS.start * 4)
      .op(Wasm.i32Eqz);
    this.#suspendIf(pc);

    if (isJump) writer.get(FRAME).get(FUEL);
    else this.#pushCalleeFrame(frame);
    const type = this.#translation.module.typeIndex(HOOK_SIGNATURE);
    writer
      .get(id)
      .indexed(isJump ? Wasm.returnCallIndirect : Wasm.callIndirect, type)
      .op(0);
    if (!isJump) this.#writeAfterCall(pc, frame);
  }

  /** Arguments and result pass through the frame, as they do for the interpreter. */
  #writeNativeCall(pc: number, result: number, number: number): void {
    const writer = this.#writer;
    const { program } = this.#translation;
    const args = argumentsAt(program, pc);
    const { native } = program.code.nativeCalls[number];
    if (writeIntrinsic(writer, native, args, result)) return;
    // In `A7 = pop()` the result must come last.
    if (result !== A7 && writeStackAccess(writer, native.name, args[0]?.operand ?? result, () => this.#suspendIf(pc)))
      return;

    const kind = resultKindAt(program, pc);
    const local = kind && result < 0 ? { operand: result, kind } : undefined;
    // If the call faults, a named local must come back as it was.
    if (local && result < this.#function.firstTemporary) writer.spill(local);
    for (const slot of args) writer.spill(slot);
    const done = {};
    writer.open(Wasm.block, done);
    const key = cacheKeyOf(program.code.nativeCalls[number]);
    if (key && kind) {
      writeCacheLookup(writer, number, args[0].operand, key, (pushEntry) => {
        writer.beginWrite(result);
        pushEntry().access(LOADS[kind], 0).endWrite(result, kind).branch(Wasm.br, done);
      });
    }
    writer.int(pc).get(FRAME).indexed(Wasm.call, importIndex('native')).tee(writer.pc);
    if (local) writer.fetch(local);
    writer.exitIf(() => this.#spill(this.#liveness.across(pc))).close();
  }
}
