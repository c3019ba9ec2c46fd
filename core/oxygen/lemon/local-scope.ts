/**
 * The names inside one function. Blocks only limit where a name can be seen: a function has one slot for each name,
 * zeroed once a call, and declaring the name again in another block gives the same slot with its first type.
 */
import { frameOperand, HEADER_WORDS, MAX_FRAME_WORDS } from '../vm/layout.js';
import type { Token } from './lexer.js';
import { LineError } from './reporter.js';
import type { Constant, GlobalScope, Named, Variable } from './symbols.js';
import { wordsOf, type Type } from './types.js';

export class LocalScope {
  /** Parameters first. */
  readonly variables: Variable[] = [];
  /** The first word of the frame after the locals. */
  endWord = HEADER_WORDS;

  readonly #globals: GlobalScope;
  readonly #slots = new Map<string, Variable>();
  readonly #visible = new Map<string, Constant | Variable>();
  readonly #declared: string[] = [];

  constructor(globals: GlobalScope) {
    this.#globals = globals;
  }

  /** A local can hide a global variable, but not a constant. */
  lookup(name: string): Named | undefined {
    const local = this.#visible.get(name);
    return local?.kind === 'variable' ? local : this.#preferGlobalConstant(name, local);
  }

  #preferGlobalConstant(name: string, local: Constant | undefined): Named | undefined {
    const global = this.#globals.names.get(name);
    return global?.kind === 'constant' ? global : (local ?? global);
  }

  *visibleNames(): Iterable<string> {
    yield* this.#visible.keys();
    yield* this.#globals.names.keys();
  }

  /** Whether the name was declared in a block that has ended. */
  isOutOfSight(name: string): boolean {
    return this.#slots.has(name);
  }

  openBlock(): number {
    return this.#declared.length;
  }

  closeBlock(mark: number): void {
    while (this.#declared.length > mark) this.#visible.delete(this.#declared.pop()!);
  }

  /** The first of two constants with one name stays. */
  show(named: Constant | Variable): void {
    if (this.#visible.has(named.name)) return;
    this.#visible.set(named.name, named);
    this.#declared.push(named.name);
  }

  declare(name: Token, type: Type, length: number | undefined): Variable {
    const earlier = this.#slots.get(name.text);
    const isTaken = this.#visible.has(name.text) || (earlier && (earlier.length ?? length) !== undefined);
    if (isTaken) throw new LineError(name, `'${name.text}' is already declared in this function`);
    const variable = earlier ?? this.reserve(name.text, type, length);
    if (this.endWord > MAX_FRAME_WORDS / 2) throw new LineError(name, 'this function has too many local variables');
    this.#slots.set(name.text, variable);
    if (this.#globals.names.get(name.text)?.kind !== 'constant') this.show(variable);
    return variable;
  }

  /** A slot that no name leads to. */
  reserve(name: string, type: Type, length?: number): Variable {
    const variable: Variable = {
      kind: 'variable',
      name,
      type,
      operand: frameOperand(this.endWord),
      storage: 'local',
      length,
    };
    this.endWord += (wordsOf(type) * (length ?? 1) + 1) & ~1;
    this.variables.push(variable);
    return variable;
  }
}
