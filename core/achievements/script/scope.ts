import { isKind, type Callable, type ScriptValue } from './values.js';

/** The names of a script, a call or a loop pass. A variable and a function may share a name. */
export class Scope {
  readonly parent: Scope | undefined;
  readonly variables = new Map<string, ScriptValue>();
  #functions: Map<string, Callable> | undefined;

  constructor(parent: Scope | undefined) {
    this.parent = parent;
  }

  define(callable: Callable): void {
    (this.#functions ??= new Map()).set(callable.name, callable);
  }

  /** The nearest scope that has the variable. */
  ownerOf(name: string): Scope | undefined {
    return this.variables.has(name) ? this : this.parent?.ownerOf(name);
  }

  variable(name: string): ScriptValue | undefined {
    return this.variables.get(name) ?? this.parent?.variable(name);
  }

  callable(name: string): Callable | undefined {
    const found = this.#functions?.get(name) ?? this.variables.get(name);
    return isKind(found, 'function') ? found : this.parent?.callable(name);
  }

  /** What a lambda keeps: the present values of the names that are not global. */
  capture(names: Iterable<string>): Scope {
    if (!this.parent) return this;
    const outer = this.parent.capture(names);
    const kept = outer.parent ? outer : new Scope(outer);
    for (const name of names) {
      const [variable, callable] = [this.variables.get(name), this.#functions?.get(name)];
      if (variable !== undefined) kept.variables.set(name, variable);
      if (callable) kept.define(callable);
    }
    return kept;
  }

  names(): string[] {
    return [...this.variables.keys(), ...(this.#functions?.keys() ?? []), ...(this.parent?.names() ?? [])];
  }
}
