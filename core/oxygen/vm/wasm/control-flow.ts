/**
 * Turns the bytecode's jumps into WebAssembly's nested blocks, keeping the instructions in their order.
 *
 * The span of each backward jump is a loop, and overlapping spans are stretched until they nest. Each loop, like the
 * function itself, opens a block for every forward target that lies directly in it. A jump into the middle of a loop
 * sets a local to its target and goes to the loop's start, which passes it on. Entering at a loop works the same way.
 */
import { INSTRUCTION_WORDS, isJump, Op, OPCODE_MASK } from '../../lemon/bytecode.js';
import type { BodyWriter } from './body-writer.js';
import { Wasm } from './encoding.js';

interface Region {
  readonly start: number;
  /** The pc after its last instruction. */
  end: number;
  parent: Region | undefined;
  /** Where its blocks end. Each is named by its pc. */
  readonly targets: Set<number>;
  /** Targets within it that are reached from outside. */
  readonly passesOn: Set<number>;
}

function newRegion(start: number, end: number): Region {
  return { start, end, parent: undefined, targets: new Set(), passesOn: new Set() };
}

export class ControlFlow {
  readonly #writer: BodyWriter;
  readonly #whole: Region;
  /** By their start. */
  readonly #loops = new Map<number, Region>();
  /** The local with the pc being passed on, or 0. */
  readonly #target: number;
  #current: Region;

  /** With `entryLocal`, the body starts at the loop whose pc that local holds. */
  constructor(writer: BodyWriter, words: Int32Array, start: number, end: number, entryLocal?: number) {
    this.#writer = writer;
    this.#target = entryLocal ?? writer.newLocal('i32');
    this.#whole = this.#current = newRegion(start - INSTRUCTION_WORDS, end);
    for (let pc = start; pc < end; pc += INSTRUCTION_WORDS) {
      if (words[pc] === Op.loop) this.#loops.set(words[pc + 3], newRegion(words[pc + 3], pc + INSTRUCTION_WORDS));
    }
    this.#nestLoops();
    for (let pc = start; pc < end; pc += INSTRUCTION_WORDS) {
      const opcode = words[pc] & OPCODE_MASK;
      if (isJump(opcode) && opcode !== Op.loop) this.#addTarget(pc, words[pc + 3]);
    }
    if (entryLocal !== undefined) for (const loopStart of this.#loops.keys()) this.#addTarget(-1, loopStart);
    this.#openRegion(this.#whole);
  }

  #nestLoops(): void {
    const open = [this.#whole];
    for (const loop of [...this.#loops.values()].sort((a, b) => a.start - b.start)) {
      while (open.at(-1)!.end <= loop.start) open.pop();
      for (const outer of open) outer.end = Math.max(outer.end, loop.end);
      loop.parent = open.at(-1);
      open.push(loop);
    }
  }

  /** The innermost region that `pc` lies in. The start of a loop counts as outside it. */
  #regionOf(pc: number): Region {
    let found = this.#whole;
    for (const loop of this.#loops.values())
      if (loop.start < pc && pc < loop.end && loop.start > found.start) found = loop;
    return found;
  }

  #addTarget(from: number, to: number): void {
    let region = this.#regionOf(to);
    region.targets.add(to);
    while (from < region.start) {
      region.passesOn.add(to);
      if (!region.parent) break;
      region.parent.targets.add(region.start);
      region = region.parent;
    }
  }

  /** The first stop on the way from inside `region` to `to`. */
  #wayTo(to: number, isInside: (region: Region) => boolean): number {
    let stop = to;
    for (let region = this.#regionOf(to); !isInside(region); region = region.parent!) stop = region.start;
    return stop;
  }

  #openRegion(region: Region): void {
    const writer = this.#writer;
    this.#current = region;
    for (const target of [...region.targets].sort((a, b) => b - a)) writer.open(Wasm.block, target);
    if (region.passesOn.size === 0) return;
    writer.get(this.#target).open(Wasm.if);
    for (const to of region.passesOn) {
      const stop = this.#wayTo(to, (other) => other === region);
      writer.get(this.#target).int(to).op(Wasm.i32Eq).open(Wasm.if);
      if (stop === to) writer.int(0).set(this.#target);
      writer.branch(Wasm.br, stop).close();
    }
    writer.close();
  }

  /** Call before writing the instruction at `pc`. */
  arriveAt(pc: number): void {
    const writer = this.#writer;
    while (this.#current.end === pc) {
      writer.close();
      this.#current = this.#current.parent!;
    }
    if (this.#current.targets.has(pc)) writer.close();
    const loop = this.#loops.get(pc);
    if (!loop) return;
    writer.open(Wasm.loop, loop);
    this.#openRegion(loop);
  }

  /** A conditional jump takes its condition from the stack. */
  jump(from: number, to: number, isConditional: boolean): void {
    const writer = this.#writer;
    if (to <= from) return void writer.branch(Wasm.br, this.#loops.get(to));
    const stop = this.#wayTo(to, (region) => region.start <= from);
    if (stop === to) return void writer.branch(isConditional ? Wasm.brIf : Wasm.br, to);
    if (isConditional) writer.open(Wasm.if);
    writer.int(to).set(this.#target).branch(Wasm.br, stop);
    if (isConditional) writer.close();
  }
}
