/** Matches arguments to parameters, and keeps a running script within its limits. */
import { didYouMean } from '../../machine/suggest.js';
import { SET_LIMITS } from '../limits.js';
import { fail, ScriptError, type Place } from './place.js';
import type { Argument } from './syntax.js';
import { isKind, sortedKeys, typeName, type Callable, type Invocation, type ScriptValue } from './values.js';

export function describeCallable({ name }: Callable): string {
  return name.includes(' ') ? name : `'${name}'`;
}

export function bindArguments(
  callable: Callable,
  args: readonly Argument[],
  given: ScriptValue[],
  at: Place,
): Invocation {
  const { parameters, takesMore } = callable;
  const values: (ScriptValue | undefined)[] = [];
  const places: (Place | undefined)[] = [];
  args.forEach(({ name, value }, position) => {
    const index = name ? parameters.indexOf(name.name) : position;
    if (name && index < 0) {
      fail(name, `${describeCallable(callable)} has no parameter '${name.name}'${didYouMean(name.name, parameters)}`);
    }
    if (name && values[index] !== undefined) fail(name, `'${name.name}' is given twice`);
    if (!name && args[position - 1]?.name) fail(value, 'an argument without a name cannot follow a named one');
    if (index >= parameters.length && !takesMore) {
      fail(value, `too many arguments: ${describeCallable(callable)} takes (${parameters.join(', ')})`);
    }
    values[index] = given[position];
    places[index] = value;
  });
  return { values, places, at };
}

export class Calls {
  #steps = 0;
  #depth = 0;

  spend(steps: number, at: Place): void {
    this.#steps += steps;
    if (this.#steps > SET_LIMITS.steps) fail(at, `the script takes more than the limit of ${SET_LIMITS.steps} steps`);
  }

  invoke(callable: Callable, invocation: Invocation): ScriptValue | undefined {
    const { values, at } = invocation;
    for (let index = 0; index < callable.required; index++) {
      if (values[index] !== undefined) continue;
      fail(at, `${describeCallable(callable)} needs a value for '${callable.parameters[index]}'`);
    }
    if (this.#depth >= SET_LIMITS.calls) {
      fail(at, `calls are nested deeper than the limit of ${SET_LIMITS.calls}; does the recursion ever end?`);
    }
    this.spend(1, at);
    this.#depth++;
    try {
      return callable.run(invocation);
    } catch (thrown) {
      const error = thrown instanceof RangeError ? new ScriptError(at, 'the script is nested too deeply') : thrown;
      if (error instanceof ScriptError && error.at !== at) {
        error.calls.push({ message: `in this call of ${describeCallable(callable)}`, at });
      }
      throw error;
    } finally {
      this.#depth--;
    }
  }

  /** A call whose result is used. */
  resultOf(callable: Callable, invocation: Invocation): ScriptValue {
    return this.invoke(callable, invocation) ?? fail(invocation.at, `${describeCallable(callable)} returns no value`);
  }

  /** Arrays and dictionaries are copied when they are stored, at any depth. Instances are shared. */
  copy(value: ScriptValue, at: Place, depth = 0): ScriptValue {
    if (!Array.isArray(value) && !isKind(value, 'dictionary')) return value;
    if (depth > SET_LIMITS.depth) fail(at, `collections are nested deeper than the limit of ${SET_LIMITS.depth}`);
    this.spend(Array.isArray(value) ? value.length + 1 : value.entries.size + 1, at);
    if (Array.isArray(value)) return value.map((item) => this.copy(item, at, depth + 1));
    const entries = new Map(value.entries);
    for (const [key, item] of entries) if (typeof item === 'object') entries.set(key, this.copy(item, at, depth + 1));
    return { kind: 'dictionary', entries };
  }

  /** An array's elements or a dictionary's keys, unaffected by later changes to it. */
  itemsOf(collection: ScriptValue, at: Place): ScriptValue[] {
    if (Array.isArray(collection)) return this.copy(collection, at) as ScriptValue[];
    if (!isKind(collection, 'dictionary')) fail(at, `expected an array or a dictionary, not ${typeName(collection)}`);
    this.spend(collection.entries.size, at);
    return sortedKeys(collection);
  }
}

export function checkElements(count: number, at: Place): void {
  if (count > SET_LIMITS.elements) fail(at, `${count} elements are more than the limit of ${SET_LIMITS.elements}`);
}
