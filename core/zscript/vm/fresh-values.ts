/** What variables start as, and how new instances are copied from their class's template. */
import type { ScriptClass } from '../lang/symbols.js';
import type { Type } from '../lang/types.js';
import { NONE } from './names.js';
import { Instance, List, Table, type Value, type Vector } from './values.js';

const ZERO_VECTORS: readonly Vector[] = [2, 3, 4].map((length) => Array.from({ length }, () => 0));

export function zeroOf(type: Type): Value {
  switch (type.kind) {
    case 'string':
    case 'sound':
    case 'statelabel':
      return '';
    case 'name':
      return NONE;
    case 'vector':
      return ZERO_VECTORS[type.length - 2];
    case 'pointer':
    case 'class':
    case 'function':
    case 'voidptr':
    case 'null':
    case 'void':
    case 'unknown':
      return null;
    case 'struct':
      return blankInstance(type.target);
    case 'fixed':
      return new List(Array.from({ length: type.length }, () => zeroOf(type.element)));
    case 'array':
    case 'iterator':
      return new List();
    case 'map':
      return new Table();
    default:
      return 0;
  }
}

export function blankInstance(type: ScriptClass): Instance {
  const values = type.fields.map((field) => zeroOf(field.type));
  return new Instance(type, values, 0);
}

/** How many values a variable of the type holds in place. */
export function valueCount(type: Type): number {
  if (type.kind === 'fixed') return type.length * valueCount(type.element);
  return type.kind === 'struct' ? Math.max(1, type.target.valueCount) : 1;
}

export function copyInstance({ type, values }: Instance, id = 0): Instance {
  const copy = values.slice();
  for (const slot of type.containerSlots) copy[slot] = copyEmbedded(copy[slot]);
  return new Instance(type, copy, id);
}

export function isEmbedded(value: Value): value is Instance | List | Table {
  return value instanceof Instance
    ? value.type.isStruct && !value.type.isNative
    : value instanceof List || value instanceof Table;
}

function copyEmbedded(value: Value): Value {
  if (!isEmbedded(value)) return value;
  if (value instanceof Instance) return copyInstance(value);
  if (value instanceof List) return new List(value.values.map(copyEmbedded));
  const table = new Table();
  for (const [key, item] of value.entries) table.entries.set(key, item);
  return table;
}
