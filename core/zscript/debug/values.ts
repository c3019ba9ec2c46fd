/** Script values as the debugger shows them, each part with an expression that reaches it. */
import type { Value as Shown, Variable } from '../../machine/inspection.js';
import type { Field, Method, ScriptClass } from '../lang/symbols.js';
import { type Type, typeName } from '../lang/types.js';
import { fromByteString } from '../vm/byte-text.js';
import { crc32, NONE } from '../vm/names.js';
import { spriteName } from '../vm/sprite-ids.js';
import { type Instance, type List, living, type Table, type Value, type Vector } from '../vm/values.js';

const LISTED_ITEMS = 32;
const TEXT_KINDS = new Set(['string', 'name', 'sound', 'statelabel']);

export function describeValue(value: Value, type: Type, expression: string): Shown {
  const text = textOf(value, type);
  const isTrue = type.kind === 'name' ? value !== NONE : Boolean(value);
  const plain = type.kind === 'bool' ? isTrue : typeof value === 'number' || value === null ? value : text;
  const hasParts = value !== null && ['pointer', 'struct', 'fixed', 'array', 'map'].includes(type.kind);
  const shown = { text, type: typeName(type), plain, isTrue };
  return hasParts ? { ...shown, children: () => partsOf(value, type, expression) } : shown;
}

export function variable(name: string, expression: string, type: Type, read: () => Value): Variable {
  return { name, expression, read: () => describeValue(read(), type, expression) };
}

/** A game's own fields first, then the engine's, each class's flags after its other fields. */
export function visibleFields(type: ScriptClass): Field[] {
  return type.lineage
    .toReversed()
    .flatMap(({ members }) => [...members.values()])
    .filter((member): member is Field => member.kind === 'field' && !member.isHidden && member.mask !== 0);
}

export function fieldValue(object: Instance, { slot, mask, name, isEngine }: Field): Value {
  if (isEngine && name === 'bDestroyed') return Number(object.isDestroyed);
  return mask === undefined ? living(object.values[slot]) : Number(((object.values[slot] as number) & mask) !== 0);
}

function partsOf(value: Value, type: Type, expression: string): Variable[] {
  if (type.kind === 'map') {
    const { entries } = value as Table;
    return [...entries.keys()].map((key) => {
      const name = literalOf(key, type.key);
      return variable(name, `${expression}.GetIfExists(${name})`, type.element, () => living(entries.get(key) ?? null));
    });
  }
  if (type.kind === 'array' || type.kind === 'fixed') {
    const items = (value as List).values.map(living);
    return items.map((item, index) => variable(`[${index}]`, `${expression}[${index}]`, type.element, () => item));
  }
  const object = value as Instance;
  // By its number, an object keeps its own class and outlives the variable that held it.
  const holder = object.id > 0 ? `@${object.id}` : expression;
  return visibleFields(object.type).map((field) =>
    variable(field.name, `${holder}.${field.name}`, field.type, () => fieldValue(object, field)),
  );
}

function literalOf(value: Value, type: Type): string {
  const text = textOf(living(value), type);
  return type.kind === 'name' ? `'${text}'` : TEXT_KINDS.has(type.kind) ? JSON.stringify(text) : text;
}

/** Values are compared by their texts, so what is left out still counts, through a checksum. */
function listed(items: readonly string[]): string {
  const rest = items.slice(LISTED_ITEMS);
  const more = rest.length > 0 ? [`and ${rest.length} more (${crc32(rest.join()).toString(16)})`] : [];
  return [...items.slice(0, LISTED_ITEMS), ...more].join(', ');
}

function textOf(value: Value, type: Type): string {
  if (value === null) return 'null';
  if (typeof value === 'string') return fromByteString(value);
  if (typeof value === 'number') return numberText(value, type);
  switch (type.kind) {
    case 'vector':
      return `(${(value as Vector).join(', ')})`;
    case 'class':
      return (value as ScriptClass).name;
    case 'function':
      return (value as Method).fullName;
    case 'pointer':
      return objectText(value as Instance);
    case 'struct': {
      const struct = value as Instance;
      const fields = visibleFields(struct.type);
      return `{${listed(fields.map((field) => `${field.name}: ${literalOf(fieldValue(struct, field), field.type)}`))}}`;
    }
    case 'array':
    case 'fixed':
      return `[${listed((value as List).values.map((item) => literalOf(item, type.element)))}]`;
    case 'map': {
      const pair = ([key, item]: [Value, Value]): string =>
        `${literalOf(key, type.key)}: ${literalOf(item, type.element)}`;
      return `{${listed([...(value as Table).entries].map(pair))}}`;
    }
    default:
      return typeName(type);
  }
}

function numberText(value: number, { kind }: Type): string {
  if (kind === 'bool') return String(value !== 0);
  if (kind === 'color') return `#${(value >>> 0).toString(16).padStart(value >>> 24 ? 8 : 6, '0')}`;
  return kind === 'spriteid' ? spriteName(value) : String(value);
}

function objectText(object: Instance): string {
  const { type, id, isDestroyed } = object;
  if (id > 0) return `${type.name} @${id}${isDestroyed ? ' (destroyed)' : ''}`;
  if (object === type.template) return `${type.name} (defaults)`;
  const isState = type.name === 'State' && type.declared.isEngine;
  return isState ? `${object.get<ScriptClass>('owner').name}.${object.get<string>('label')}` : type.name;
}
