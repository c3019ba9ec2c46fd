/** A compiled game with its mods. It never changes, so machines can share it. */
import type { SourceFile } from '../../machine/source.js';
import { INSTRUCTION_WORDS } from './bytecode.js';
import type { Native } from './natives.js';
import type { CodeLine } from './reporter.js';
import type { StaticData } from './static-data.js';
import type { GlobalScope, ScriptFunction, Variable } from './symbols.js';
import type { FeatureLevel, Type, ValueKind } from './types.js';

export interface NativeArgument {
  /** The argument's own type, which differs from the parameter's where that is `any`. */
  readonly type: Type;
  /** How it is passed. An integer constant for an `any` keeps all 64 bits, as in the original. */
  readonly kind: ValueKind;
}

export interface NativeCall {
  readonly native: Native;
  readonly args: readonly NativeArgument[];
}

export interface Code {
  readonly words: Int32Array;
  /** The line table: for each instruction its marks, and its index into `Program.sites` or -1. */
  readonly marks: Uint8Array;
  readonly sites: Int32Array;
  readonly nativeCalls: readonly NativeCall[];
}

export interface CompiledFunction {
  readonly symbol: ScriptFunction;
  readonly level: FeatureLevel;
  /** Its `enter` instruction. */
  readonly entry: number;
  /** Where its side entries start. Each zeroes the whole frame and jumps to a label or to the start. */
  readonly bodyEnd: number;
  readonly end: number;
  /** The side entry of each label, by its name with the `@`. */
  readonly labels: ReadonlyMap<string, number>;
  /** Parameters first. */
  readonly locals: readonly Variable[];
  /** The operand of its first temporary. */
  readonly firstTemporary: number;
  readonly frameWords: number;
  readonly closingLine: number;
}

export interface StatementSite {
  readonly line: CodeLine;
  readonly functionId: number;
}

export interface Program {
  readonly code: Code;
  /** By id, which is also their order in the code. */
  readonly functions: readonly CompiledFunction[];
  readonly sites: readonly StatementSite[];
  readonly files: readonly SourceFile[];
  readonly scope: GlobalScope;
  readonly data: StaticData;
  /** From each address that `call` knows to the instruction where it enters. */
  readonly hooks: ReadonlyMap<number, number>;
  readonly updateHooks: Readonly<Partial<Record<'pre' | 'post', ScriptFunction>>>;
}

export function functionAt({ functions }: Program, pc: number): CompiledFunction {
  let [low, high] = [0, functions.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (functions[middle].end <= pc) low = middle + 1;
    else high = middle;
  }
  return functions[low];
}

export function siteAt({ code, sites }: Program, pc: number): StatementSite | undefined {
  return sites[code.sites[pc / INSTRUCTION_WORDS]];
}
