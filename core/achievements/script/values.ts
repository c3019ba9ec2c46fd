/** Everything that a variable can hold while a script runs. */
import { decimals } from '../number-formats.js';
import type { Lookup } from '../set.js';
import { fail, type Place } from './place.js';
import { float, isLogic, isMemory, keyOf, kindOf, type Float, type Logic, type Numeric } from './symbolic.js';

/** A number with a fraction stands for a float. */
export type Key = number | string | boolean;

export interface Dictionary {
  readonly kind: 'dictionary';
  readonly entries: Map<Key, ScriptValue>;
}

export interface Instance {
  readonly kind: 'instance';
  readonly className: string;
  readonly fields: Map<string, ScriptValue>;
  /** Each takes the instance that it is called on. */
  readonly methods: ReadonlyMap<string, (self: Instance) => Callable>;
}

/** A call's arguments in the order of the parameters, then any that `...` takes. Those left out are undefined. */
export interface Invocation {
  readonly values: readonly (ScriptValue | undefined)[];
  readonly places: readonly (Place | undefined)[];
  readonly at: Place;
}

/** A function, a lambda, a built-in, or a class as its constructor. */
export interface Callable {
  readonly kind: 'function';
  readonly name: string;
  readonly parameters: readonly string[];
  /** How many of the first parameters have no default. */
  readonly required: number;
  readonly takesMore?: boolean;
  run(invocation: Invocation): ScriptValue | undefined;
}

export interface MaxOf {
  readonly kind: 'max_of';
  readonly values: readonly (Logic | Numeric)[];
}

/** What a presence function gives, for a display text to place. */
export interface PresenceMacro {
  readonly kind: 'macro';
  readonly name: string;
  readonly value: Logic | Numeric | MaxOf;
  readonly style: Lookup | string;
  readonly isBuiltIn: boolean;
  readonly at: Place;
}

export type ScriptValue =
  string | boolean | Numeric | Logic | ScriptValue[] | Dictionary | Instance | Callable | MaxOf | PresenceMacro;

type ValueOfKind<Kind> = Extract<ScriptValue, { kind: Kind }>;

export function isKind<Kind extends (Float | Dictionary | Instance | Callable | MaxOf | PresenceMacro)['kind']>(
  value: ScriptValue | undefined,
  kind: Kind,
): value is ValueOfKind<Kind> {
  return kindOf(value) === kind;
}

const KIND_NAMES: Readonly<Record<string, string>> = {
  number: 'an integer',
  string: 'a string',
  boolean: 'a boolean',
  object: 'an array',
  float: 'a float',
  dictionary: 'a dictionary',
  function: 'a function',
  max_of: 'a max_of value',
  macro: 'a presence macro',
};

/** With its article, for messages. */
export function typeName(value: ScriptValue): string {
  if (isLogic(value)) return 'a condition';
  if (isMemory(value)) return 'a memory read';
  return isKind(value, 'instance') ? `an instance of ${value.className}` : KIND_NAMES[kindOf(value) ?? typeof value];
}

/** Nothing for what is not a constant. */
export function textOf(value: ScriptValue): string | undefined {
  if (typeof value !== 'object') return String(value);
  return isKind(value, 'float') ? decimals(value.value, 6).replace(/(\.\d+?)0+$/, '$1') : undefined;
}

export function keyFrom(value: ScriptValue, at: Place): Key {
  if (isKind(value, 'float')) return value.value;
  if (typeof value === 'object') fail(at, `a dictionary's key is an integer or a string, not ${typeName(value)}`);
  return typeof value === 'number' ? value | 0 : value;
}

let collator: Intl.Collator | undefined;

/** Alphabetically, with letter case deciding only between texts that are otherwise the same. */
export function compareStrings(a: string, b: string): number {
  return (collator ??= new Intl.Collator('en')).compare(a, b) || Number(a > b) - Number(a < b);
}

export function sortedKeys({ entries }: Dictionary): ScriptValue[] {
  const keys = [...entries.keys()].sort((a, b) => {
    if (typeof a === 'string' && typeof b === 'string') return compareStrings(a, b);
    return typeof a === 'string' ? 1 : typeof b === 'string' ? -1 : Number(a) - Number(b);
  });
  return keys.map((key) => (typeof key === 'number' && key !== (key | 0) ? float(key) : key));
}

/** `spend` hears of the work, which can be large. */
export function areEqual(a: ScriptValue, b: ScriptValue, spend: (steps: number) => void): boolean {
  spend(1);
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object')
    return typeof a === 'number' && typeof b === 'number' && (a ^ b) === 0;
  if (Array.isArray(a) || Array.isArray(b)) {
    if (!Array.isArray(a) || !Array.isArray(b) || a.length !== b.length) return false;
    return a.every((item, index) => areEqual(item, b[index], spend));
  }
  const haveSameEntries = (one: ReadonlyMap<Key, ScriptValue>, other: ReadonlyMap<Key, ScriptValue>): boolean =>
    one.size === other.size &&
    [...one].every(([key, item]) => other.has(key) && areEqual(item, other.get(key)!, spend));
  if (a.kind === 'dictionary' && b.kind === 'dictionary') return haveSameEntries(a.entries, b.entries);
  if (a.kind === 'instance' && b.kind === 'instance')
    return a.methods === b.methods && haveSameEntries(a.fields, b.fields);
  if (a.kind === 'float' && b.kind === 'float') return a.value === b.value;
  if (!(isLogic(a) || isMemory(a)) || !(isLogic(b) || isMemory(b)) || a.weight !== b.weight) return false;
  spend(a.weight);
  return keyOf(a) === keyOf(b);
}
