/** How tools look into a machine. Nothing here changes the game, except `write` and `assign`. */
import type { SourceFile, SourceLine } from './source.js';

export interface ScriptFunction extends SourceLine {
  readonly name: string;
  /** The site of its first statement, where a breakpoint on the function stops. Absent when it has none. */
  readonly firstSite?: number;
}

/** A statement that execution can stop before. */
export interface Site extends SourceLine {
  readonly function: ScriptFunction;
}

export interface CodeMap {
  readonly files: readonly SourceFile[];
  readonly functions: readonly ScriptFunction[];
  /** An `Observer` names a site by its index here. */
  readonly sites: readonly Site[];
}

/**
 * Breakpoints, steps, watches, coverage and profiles are all observers. From one state with one input, a machine
 * makes the same calls in the same order, so a count of calls names a moment within a frame. During a call the
 * machine can be inspected as at a stop. Returning true stops it there; running on does not repeat that call.
 */
export interface Observer {
  /** Before each statement. `depth` counts the frames of the thread's stack; `thread` is 0 where there is one. */
  statement(site: number, depth: number, thread: number): boolean;
  /**
   * After anything that may have changed a variable or memory, or that logged, with the writer's line still on top
   * of the stack. The engine's own writes count too.
   */
  wrote(): boolean;
}

export interface StackFrame {
  readonly function: string;
  /** Absent for code without source. */
  readonly at?: SourceLine;
  locals(): readonly Variable[];
}

export interface Value {
  /** What `print` shows: an integer in decimal, a string bare. Two values are equal when their texts are. */
  readonly text: string;
  /** The type's name in the game's language. */
  readonly type: string;
  readonly plain: number | bigint | string | boolean | null;
  readonly isTrue: boolean;
  /** The elements of an array or the fields of an object. */
  children?(): readonly Variable[];
}

export interface Variable {
  readonly name: string;
  /** An expression that reaches it, for `evaluate`, `watch` and `set`. */
  readonly expression: string;
  readonly location?: MemoryLocation;
  read(): Value;
}

export interface MemoryLocation {
  readonly region: string;
  readonly address: number;
  readonly size: number;
}

export interface MemoryRegion {
  /** Short, in lower case: `ram`, `vram`. */
  readonly name: string;
  /** The address of its first byte. */
  readonly start: number;
  readonly size: number;
  /** A copy. The range must lie inside the region. */
  read(address: number, length: number): Uint8Array;
  write(address: number, bytes: Uint8Array): void;
  /** An expression in the game's language for the unsigned value there, if it has one. */
  expressionFor(address: number, size: 1 | 2 | 4): string | undefined;
  readonly byteOrder: 'big' | 'little';
}

/**
 * Compiled once and cheap to evaluate. Its locals are those of the frame at the stack depth that it was compiled for,
 * counted from the outermost. Each method throws an `InputError` when it cannot answer, as when that frame is gone.
 */
export interface Expression {
  evaluate(): Value;
  /** The variables and other parts whose values explain the result, each named by its text. */
  operands(): readonly Variable[];
  /** Stores the value of another expression here. */
  assign(text: string): void;
  /** For a field of the frame's own object: the same field of that very object, which outlives the frame. */
  lasting?(): Expression | undefined;
  readonly location?: MemoryLocation;
}
