/** Builds a saved heap anew for a program that may have been edited since, and checks each value against its type. */
import { InputError } from '../../machine/errors.js';
import { damagedState } from '../../machine/state.js';
import { ITERATOR } from '../api/containers.js';
import type { Program } from '../lang/program.js';
import { type Field, Method, ScriptClass } from '../lang/symbols.js';
import { isContainer, type Type } from '../lang/types.js';
import { copyInstance, zeroOf } from '../vm/fresh-values.js';
import type { Container } from '../vm/heap.js';
import type { NameTable } from '../vm/names.js';
import { Instance, List, Table, type Value } from '../vm/values.js';
import {
  constantsOf,
  type ExactNumber,
  fieldKey,
  LIST_NODE,
  type Packed,
  type SavedHeap,
  TABLE_NODE,
} from './format.js';

/** A saved class: what it is now, and where each of its saved fields went, if anywhere. */
interface Layout {
  readonly type: ScriptClass;
  readonly fields: readonly (Field | undefined)[];
  /** Zero in the saved fields, since a node leaves zeros out, and the default in those that are new. */
  readonly blank: Instance;
}

export function missingFromGame(what: string): InputError {
  return new InputError(`the state needs ${what}, which the game no longer has`);
}

const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;

function unpackNumber(packed: number | ExactNumber | null): number {
  if (typeof packed === 'number') return packed;
  if (typeof packed?.$number !== 'string') throw damagedState('a number is of no known kind');
  return Number(packed.$number);
}

export class HeapReader {
  readonly #program: Program;
  readonly #names: NameTable;
  readonly #saved: SavedHeap;
  readonly #layouts: Layout[] = [];
  readonly #containers = new Map<number, Container>();
  /** The nodes that are made but not yet filled, each with its type where a field gave it one. */
  readonly #waiting: [node: readonly Packed[], container: Container, type: Type | undefined][] = [];

  constructor(program: Program, names: NameTable, saved: SavedHeap) {
    this.#program = program;
    this.#names = names;
    this.#saved = saved;
  }

  /** A register has no type, so what only registers hold is taken as it is. */
  read(packed: Packed, type?: Type): Value {
    const value = this.#unpack(packed, type);
    if (!type) return value;
    if (!hasType(value, type)) throw damagedState('a value does not fit its variable');
    return type.kind === 'name' ? this.#names.intern(value as string) : value;
  }

  /** Fills in all that has been reached. A queue, since a chain of objects may be longer than the host's stack. */
  finish(): void {
    for (const [node, container, type] of this.#waiting) {
      if (container instanceof Instance) this.#fillInstance(node, container);
      else if (container instanceof List) this.#fillList(node, container, type);
      else this.#fillTable(node, container, type?.kind === 'map' ? type : undefined);
    }
    this.#waiting.length = 0;
  }

  #unpack(packed: Packed, type: Type | undefined): Value {
    if (typeof packed === 'number' || typeof packed === 'string' || packed === null) return packed;
    if (Array.isArray(packed)) return packed.map(unpackNumber);
    if (typeof packed === 'object') {
      if ('n' in packed) return this.#container(packed.n, type);
      if ('$number' in packed) return unpackNumber(packed);
      if ('k' in packed && typeof packed.k === 'string') return this.#constant(packed.k);
      if ('c' in packed && typeof packed.c === 'string') return this.#classNamed(packed.c);
      if ('f' in packed) return this.#program.methods.get(packed.f) ?? null;
    }
    throw damagedState('a value is of no known kind');
  }

  /** A state that is gone gives way to the first of its label. */
  #constant(key: string): Container {
    const { byKey } = constantsOf(this.#program);
    const found = byKey.get(key) ?? byKey.get(key.replace(/\+\d+(?:~\d+)?$/, '+0'));
    if (!found) throw missingFromGame(key.includes(':') ? `the state ${key.replace(':', '.')}` : `the class ${key}`);
    return found;
  }

  #classNamed(name: string): ScriptClass {
    const type = this.#program.byUniqueName(name);
    if (!type) throw missingFromGame(`the class ${name}`);
    return type;
  }

  #container(number: number, type: Type | undefined): Container {
    const known = this.#containers.get(number);
    if (known) return known;
    const node = isCount(number) ? this.#saved.nodes.at(number) : undefined;
    if (!node || !isCount(node[1])) throw damagedState('it refers to an object that it does not hold');
    const [kind, count, isDestroyed] = node;
    let container: Container;
    if (kind === LIST_NODE) container = Object.assign(new List(), { capacity: count });
    else if (kind === TABLE_NODE) container = Object.assign(new Table(), { revision: count });
    else container = Object.assign(copyInstance(this.#layout(kind).blank, count), { isDestroyed: isDestroyed === 1 });
    this.#containers.set(number, container);
    this.#waiting.push([node, container, type]);
    return container;
  }

  #layout(number: Packed): Layout {
    if (!isCount(number) || number >= this.#saved.classes.length) throw damagedState('an object has no class');
    if (this.#layouts[number]) return this.#layouts[number];
    const saved = this.#saved.classes[number];
    const type = this.#classNamed(saved.name);
    const byKey = new Map(type.fields.map((field) => [fieldKey(field), field]));
    const fields = saved.fields.map((key) => byKey.get(key));
    const blank = copyInstance(type.template!);
    for (const field of fields) if (field) blank.values[field.slot] = zeroOf(field.type);
    return (this.#layouts[number] = { type, fields, blank });
  }

  #fillInstance(node: readonly Packed[], { values }: Instance): void {
    const { fields } = this.#layout(node[0]);
    for (let at = 3; at < node.length; at += 2) {
      const saved = node[at];
      if (!isCount(saved) || saved >= fields.length) throw damagedState('an object has a field that its class lacks');
      const field = fields[saved];
      if (field) values[field.slot] = this.read(node[at + 1], field.type);
    }
  }

  #fillList(node: readonly Packed[], { values }: List, type: Type | undefined): void {
    const typeAt = (index: number): Type | undefined => {
      if (type?.kind !== 'iterator') return type && 'element' in type ? type.element : undefined;
      return index === ITERATOR.table ? { ...type, kind: 'map' } : index >= ITERATOR.keys ? type.key : undefined;
    };
    for (let at = 2; at < node.length; at++) values.push(this.read(node[at], typeAt(at - 2)));
    if (type?.kind === 'fixed' && values.length !== type.length) throw damagedState('a fixed array has the wrong size');
  }

  #fillTable(node: readonly Packed[], { entries }: Table, type: { key: Type; element: Type } | undefined): void {
    for (let at = 2; at < node.length; at += 2)
      entries.set(this.read(node[at], type?.key) as number | string, this.read(node[at + 1], type?.element));
  }
}

function hasType(value: Value, type: Type): boolean {
  if (type.kind === 'unknown' || type.kind === 'voidptr') return true;
  if (isContainer(type)) {
    if (type.kind === 'struct') return value instanceof Instance && value.type === type.target;
    return value instanceof (type.kind === 'map' ? Table : List);
  }
  switch (type.kind) {
    case 'pointer':
      return value === null || (value instanceof Instance && value.type.extends(type.target));
    case 'class':
      return value === null || (value instanceof ScriptClass && (value.isStruct || value.extends(type.base)));
    case 'function':
      return value === null || value instanceof Method;
    case 'vector':
      return Array.isArray(value) && value.length === type.length;
    default:
      return typeof value === typeof zeroOf(type);
  }
}
