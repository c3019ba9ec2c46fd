/**
 * Assembles one WebAssembly module for a batch of functions. Each function appears twice: in its plain form, which other
 * compiled code calls, and as a gate, through which the VM enters it from a frame in memory.
 */
import type { CompiledFunction } from '../../lemon/program.js';
import { VOID, type ValueKind } from '../../lemon/types.js';
import { MEMORY_PAGES } from '../layout.js';
import { ByteWriter, VALUE_TYPES, Wasm } from './encoding.js';

type Signature = readonly [parameters: readonly ValueKind[], results: readonly ValueKind[]];

const UNARY: Signature = [['f64'], ['f64']];
const BINARY: Signature = [['f64', 'f64'], ['f64']];

/** The functions that every module imports. V8 calls those of `Math` directly, without entering JavaScript. */
export const IMPORTS = {
  /** Runs the engine call at a pc in a frame. Gives 0, or the pc to suspend at. */
  native: [['i32', 'i32'], ['i32']],
  remainder: BINARY,
  pow: BINARY,
  atan2: BINARY,
  exp: UNARY,
  log: UNARY,
  sin: UNARY,
  cos: UNARY,
  tan: UNARY,
  asin: UNARY,
  acos: UNARY,
  atan: UNARY,
} as const satisfies Record<string, Signature>;

export type ImportName = keyof typeof IMPORTS;
const IMPORT_NAMES = Object.keys(IMPORTS) as ImportName[];

export function importIndex(name: ImportName): number {
  return IMPORT_NAMES.indexOf(name);
}

/** Takes the frame's byte address, the fuel and the pc to enter at. Gives the fuel, negated (~) if it unwound. */
const GATE: Signature = [['i32', 'i32', 'i32'], ['i32']];
export type Gate = (frame: number, fuel: number, pc: number) => number;

export const HOOK_SIGNATURE: Signature = [['i32', 'i32'], ['i32']];

/** Takes the frame's byte address, the fuel and the arguments. Gives the result, if any, and the fuel. */
export function plainSignature({ symbol }: CompiledFunction): Signature {
  return [
    ['i32', 'i32', ...symbol.parameters.map(({ kind }) => kind)],
    symbol.result === VOID ? ['i32'] : [symbol.result.kind, 'i32'],
  ];
}

const SECTIONS = { type: 1, import: 2, function: 3, export: 7, element: 9, code: 10 };
const [IMPORT_FUNCTION, IMPORT_TABLE, IMPORT_MEMORY] = [0, 1, 2];
const [FUNCTION_TYPE, FUNCTION_REFERENCE] = [0x60, 0x70];
const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

export class ModuleBuilder {
  readonly #batch: readonly CompiledFunction[];
  readonly #indices: ReadonlyMap<number, number>;
  readonly #types = new Map<string, { readonly index: number; readonly signature: Signature }>();

  constructor(batch: readonly CompiledFunction[]) {
    this.#batch = batch;
    this.#indices = new Map(batch.map(({ symbol }, index) => [symbol.id, IMPORT_NAMES.length + 2 * index]));
  }

  /** The index of a function's plain form, if it is in this batch. */
  functionIndex(id: number): number | undefined {
    return this.#indices.get(id);
  }

  typeIndex(signature: Signature): number {
    const key = signature.join('/');
    if (!this.#types.has(key)) this.#types.set(key, { index: this.#types.size, signature });
    return this.#types.get(key)!.index;
  }

  /** `bodies` are each function's plain form and gate, in the batch's order. Gates are exported by function id. */
  assemble(bodies: readonly Uint8Array[]): Uint8Array {
    const batch = this.#batch;
    const functionTypes = batch.flatMap((compiled) => [this.typeIndex(plainSignature(compiled)), this.typeIndex(GATE)]);
    const imports = [
      ...IMPORT_NAMES.map(
        (name) => [name, new ByteWriter().byte(IMPORT_FUNCTION).unsigned(this.typeIndex(IMPORTS[name]))] as const,
      ),
      ['table', new ByteWriter().raw([IMPORT_TABLE, FUNCTION_REFERENCE, 0, 0])] as const,
      ['memory', new ByteWriter().raw([IMPORT_MEMORY, 1]).unsigned(MEMORY_PAGES).unsigned(MEMORY_PAGES)] as const,
    ];
    const spell = (kinds: readonly ValueKind[]): number[] => kinds.map((kind) => VALUE_TYPES[kind]);

    return new ByteWriter()
      .raw(HEADER)
      .section(SECTIONS.type, [...this.#types.values()], (out, { signature }) =>
        out.byte(FUNCTION_TYPE).sized(spell(signature[0])).sized(spell(signature[1])),
      )
      .section(SECTIONS.import, imports, (out, [name, description]) => out.name('vm').name(name).raw(description.bytes))
      .section(SECTIONS.function, functionTypes, (out, type) => out.unsigned(type))
      .section(SECTIONS.export, batch, (out, { symbol }) =>
        out
          .name(String(symbol.id))
          .byte(IMPORT_FUNCTION)
          .unsigned(this.functionIndex(symbol.id)! + 1),
      )
      .section(SECTIONS.element, batch, (out, { symbol }) =>
        out.raw([0, Wasm.i32Const]).signed(symbol.id).raw([Wasm.end, 1]).unsigned(this.functionIndex(symbol.id)!),
      )
      .section(SECTIONS.code, bodies, (out, body) => out.sized(body)).bytes;
  }
}
