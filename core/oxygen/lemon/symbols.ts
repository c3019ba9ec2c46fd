/** What names mean outside functions. Each module adds to the scope of the modules before it. */
import type { SourceLine } from '../../machine/source.js';
import { REGISTER_NAMES, REGISTERS } from '../vm/layout.js';
import { token, type Token } from './lexer.js';
import { LEMON_LIMITS } from './limits.js';
import type { Native } from './natives.js';
import { LineError, type CodeLine } from './reporter.js';
import { S16, S32, S8, STRING, U16, U32, U64, U8, type Type } from './types.js';

export interface Variable {
  readonly kind: 'variable';
  readonly name: string;
  readonly type: Type;
  /** See `layout.ts`. For an array, its first element. */
  readonly operand: number;
  readonly storage: 'local' | 'global' | 'register' | 'constant';
  /** Set for an array. Its elements take one word each, or two when they have 64 bits. */
  readonly length: number | undefined;
}

export interface Constant {
  readonly kind: 'constant';
  readonly name: string;
  readonly type: Type;
  readonly value: bigint | number;
}

export interface Define {
  readonly kind: 'define';
  readonly name: string;
  readonly tokens: readonly Token[];
  readonly line: CodeLine;
}

/** A name such as `Log` or `Key0`, which is written or read like a variable but calls the engine. */
export interface Property {
  readonly kind: 'property';
  readonly name: string;
  readonly native: Native;
}

export type Named = Variable | Constant | Define | Property;

export interface ScriptFunction extends SourceLine {
  readonly kind: 'script';
  readonly id: number;
  readonly name: string;
  readonly result: Type;
  readonly parameters: readonly Type[];
  readonly hooks: readonly number[];
  readonly mod: number;
}

export type Callable = ScriptFunction | Native;

export interface Overload {
  readonly callable: Callable;
  readonly isDeprecated: boolean;
}

/** Definitions with the same signature override one another. */
export function signatureOf({ name, result, parameters }: Pick<Callable, 'name' | 'result' | 'parameters'>): string {
  const spell = (type: Type): string => (type === STRING ? U64 : type).name;
  return `${spell(result)} ${name}(${parameters.map(spell).join(', ')})`;
}

export class GlobalScope {
  readonly names = new Map<string, Named>();
  /** In order of definition, under their own names and their aliases. A method's name is `TYPE:name`. */
  readonly overloads = new Map<string, Overload[]>();
  /** Every global variable, also those whose names were taken over by later ones. */
  readonly globals: Variable[] = [];
  readonly #defines = new Map<string, Define>();
  readonly #definitions = new Map<string, Callable[]>();
  readonly #history = new Map<Callable, Callable[]>();

  constructor(natives: readonly Native[], constants: readonly Constant[]) {
    REGISTER_NAMES.forEach((register, index) => {
      const part = {
        kind: 'variable',
        operand: REGISTERS.start + index,
        storage: 'register',
        length: undefined,
      } as const;
      this.add({ ...part, name: register, type: U32 });
      for (const type of [U8, S8, U16, S16, U32, S32]) this.add({ ...part, name: `${register}.${type.name}`, type });
    });
    for (const constant of constants) this.add(constant);
    for (const native of natives) {
      if (native.binding.isProperty) this.add({ kind: 'property', name: native.name, native });
      else this.addOverload(native.owner ? `${native.owner.name}:${native.name}` : native.name, native, false);
      this.addDefinition(native);
    }
  }

  /** A repeated name replaces the earlier one. */
  add(named: Named): void {
    this.names.set(named.name, named);
    if (named.kind === 'variable' && named.storage === 'global') this.globals.push(named);
    if (named.kind === 'define') this.#defines.set(named.name, named);
    else this.#defines.delete(named.name);
  }

  addOverload(name: string, callable: Callable, isDeprecated: boolean): void {
    const overloads = this.overloads.get(name);
    if (overloads) overloads.push({ callable, isDeprecated });
    else this.overloads.set(name, [{ callable, isDeprecated }]);
  }

  /** Overriding reaches back into earlier modules, so every module's functions are added before any is checked. */
  addDefinition(callable: Callable): void {
    const signature = signatureOf(callable);
    const history = this.#definitions.get(signature) ?? [];
    history.push(callable);
    this.#definitions.set(signature, history);
    this.#history.set(callable, history);
  }

  /** Every definition of its signature, oldest first. Calls go to the last. */
  definitionsOf(callable: Callable): readonly Callable[] {
    return this.#history.get(callable)!;
  }

  definitionsWith(signature: string): readonly Callable[] {
    return this.#definitions.get(signature) ?? [];
  }

  /** The newest definition of `void name()`, which is what the engine and `makeCallable` can call. */
  procedure(name: string): ScriptFunction | undefined {
    const named = this.overloads.get(name)?.findLast(({ callable }) => isProcedure(callable));
    const newest = named && this.definitionsOf(named.callable).at(-1);
    return newest?.kind === 'script' ? newest : undefined;
  }

  /** The tokens that a define stands for take the place and the columns of its name. */
  expandDefines(tokens: Token[]): Token[] {
    let expanded: Token[] | undefined;
    for (let index = 0; index < tokens.length; index++) {
      const next = tokens[index];
      const define = next.kind === 'name' ? this.#defines.get(next.text) : undefined;
      if (define) this.#expand(define, next, (expanded ??= tokens.slice(0, index)), 1);
      else expanded?.push(next);
    }
    return expanded ?? tokens;
  }

  #expand(define: Define, use: Token, into: Token[], depth: number): void {
    if (depth > LEMON_LIMITS.defineDepth || into.length > LEMON_LIMITS.tokens) {
      const cause =
        depth > LEMON_LIMITS.defineDepth ? 'refers to itself, or nests too deep' : 'expands to too many tokens';
      throw new LineError(use, `the define '${use.text}' ${cause}`);
    }
    for (const { kind, text, value } of define.tokens) {
      const inner = kind === 'name' ? this.#defines.get(text) : undefined;
      if (inner) this.#expand(inner, use, into, depth + 1);
      else into.push(token(kind, text, use.start, use.end, value));
    }
  }
}

export function isProcedure({ result, parameters }: Callable): boolean {
  return result.family === 'void' && parameters.length === 0;
}
