/** How a built-in function is declared, and how it takes its arguments. */
import type { SetBuilder } from '../../lowering/set-builder.js';
import { describeCallable, type Calls } from '../calls.js';
import { adviceFor } from '../operators.js';
import { fail, type Place } from '../place.js';
import { always, isLogic, isNumeric, type Logic, type Numeric } from '../symbolic.js';
import { isKind, typeName } from '../values.js';
import type { Callable, Dictionary, Invocation, MaxOf, ScriptValue } from '../values.js';

/** What one compilation shares with its built-ins. */
export interface Compilation {
  readonly calls: Calls;
  readonly set: SetBuilder;
}

export interface BuiltIn {
  /** As the reference shows it. A parameter with `=` has a default, which `run` supplies; `...` takes any number. */
  readonly signature: string;
  readonly summary: string;
  run(args: Arguments): ScriptValue | void;
}

export function callableOf(builtIn: BuiltIn, compilation: Compilation): Callable {
  const [name, list] = builtIn.signature.slice(0, -1).split(/\((.*)/);
  const declared = list.split(', ').filter((parameter) => parameter !== '' && parameter !== '...');
  const parameters = declared.map((parameter) => parameter.split('=')[0]);
  return {
    kind: 'function',
    name,
    parameters,
    required: declared.filter((parameter) => !parameter.includes('=')).length,
    takesMore: list.endsWith('...'),
    run: (invocation) => builtIn.run(new Arguments(parameters, invocation, compilation)) ?? undefined,
  };
}

export interface Given {
  readonly value: ScriptValue;
  readonly at: Place;
}

/** A boolean counts as a condition that is always or never true. */
export function conditionFrom({ value, at }: Given, what: string): Logic {
  if (typeof value === 'boolean') return always(value, at);
  return isLogic(value) ? value : fail(at, `${what} must be a condition, not ${typeName(value)}${adviceFor(value)}`);
}

export class Arguments {
  readonly at: Place;
  readonly calls: Calls;
  readonly set: SetBuilder;
  readonly #parameters: readonly string[];
  readonly #invocation: Invocation;

  constructor(parameters: readonly string[], invocation: Invocation, { calls, set }: Compilation) {
    this.#parameters = parameters;
    this.#invocation = invocation;
    this.at = invocation.at;
    this.calls = calls;
    this.set = set;
  }

  has(name: string): boolean {
    return this.value(name) !== undefined;
  }

  value(name: string): ScriptValue {
    return this.#invocation.values[this.#parameters.indexOf(name)]!;
  }

  place(name: string): Place {
    return this.#invocation.places[this.#parameters.indexOf(name)] ?? this.at;
  }

  fail(name: string, message: string): never {
    return fail(this.place(name), message);
  }

  wrongType(name: string, wanted: string): never {
    return this.fail(name, `'${name}' must be ${wanted}, not ${typeName(this.value(name))}`);
  }

  integer(name: string, fallback?: number): number {
    const value = this.value(name) ?? fallback;
    return typeof value === 'number' ? value : this.wrongType(name, 'an integer');
  }

  string(name: string, fallback?: string): string {
    const value = this.value(name) ?? fallback;
    if (typeof value !== 'string') return this.wrongType(name, 'a string');
    this.calls.spend(value.length >> 4, this.at);
    return value;
  }

  boolean(name: string, fallback?: boolean): boolean {
    const value = this.value(name) ?? fallback;
    return typeof value === 'boolean' ? value : this.wrongType(name, 'a boolean');
  }

  choice<Choice extends string | number>(name: string, value: string | number, choices: readonly Choice[]): Choice {
    if (choices.includes(value as Choice)) return value as Choice;
    const list = choices.map((choice) => JSON.stringify(choice)).join(', ');
    return this.fail(name, `'${name}' cannot be ${JSON.stringify(value)}; it is one of ${list}`);
  }

  array(name: string): ScriptValue[] {
    const value = this.value(name);
    return Array.isArray(value) ? value : this.wrongType(name, 'an array');
  }

  dictionary(name: string): Dictionary {
    const value = this.value(name);
    return isKind(value, 'dictionary') ? value : this.wrongType(name, 'a dictionary');
  }

  items(name: string): ScriptValue[] {
    return this.calls.itemsOf(this.value(name), this.place(name));
  }

  condition(name: string, fallback?: boolean): Logic {
    return conditionFrom({ value: this.value(name) ?? fallback, at: this.place(name) }, `'${name}'`);
  }

  /** What a leaderboard or a presence macro can show. */
  measurable(name: string): Logic | Numeric | MaxOf {
    const value = this.value(name);
    const isMeasurable = isLogic(value) || isNumeric(value) || isKind(value, 'max_of');
    return isMeasurable ? value : this.wrongType(name, 'a number or a memory read');
  }

  /** The function given for a parameter, to be called with `count` arguments. */
  callback(name: string, count: number): (...values: ScriptValue[]) => ScriptValue {
    const callable = this.value(name);
    if (!isKind(callable, 'function')) return this.wrongType(name, 'a function');
    if (callable.required > count || (callable.parameters.length < count && !callable.takesMore)) {
      const wanted = count === 1 ? 'one parameter' : `${count} parameters`;
      this.fail(
        name,
        `'${name}' must take ${wanted}, but ${describeCallable(callable)} takes ${callable.parameters.length}`,
      );
    }
    const at = this.place(name);
    return (...values) => this.calls.resultOf(callable, { values, places: [], at });
  }

  /** What `...` took. One array stands for its elements. */
  rest(): Given[] {
    const { values, places } = this.#invocation;
    const first = this.#parameters.length;
    const given = values.slice(first).map((value, index) => ({ value: value!, at: places[first + index] ?? this.at }));
    if (given.length !== 1 || !Array.isArray(given[0].value)) return given;
    this.calls.spend(given[0].value.length, this.at);
    return given[0].value.map((value) => ({ value, at: given[0].at }));
  }
}
