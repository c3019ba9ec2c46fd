/** The `vm` and `heap` blocks of a saved state. docs/formats.md describes them. */
import * as v from 'valibot';
import { integerIn } from '../../machine/state.js';
import type { Program } from '../lang/program.js';
import type { Field, Method } from '../lang/symbols.js';
import { typeName } from '../lang/types.js';
import { isEmbedded } from '../vm/fresh-values.js';
import type { Container } from '../vm/heap.js';
import { RANDOM_STATE_LENGTH } from '../vm/random.js';
import { Table } from '../vm/values.js';

export const STATE_VERSION = 1;

/** What a node of the heap starts with, unless it is the number of a class. */
export const LIST_NODE = -1;
export const TABLE_NODE = -2;

/** NaN, an infinity or -0, which JSON would lose. */
export interface ExactNumber {
  readonly $number: string;
}

/** A vector is an array, and whatever has an identity is an object with one letter that says what it is. */
export type Packed =
  | number
  | string
  | null
  | readonly (number | ExactNumber)[]
  | ExactNumber
  /** A node of the heap. */
  | { readonly n: number }
  /** A state, a template or a static array, which belong to the program. */
  | { readonly k: string }
  | { readonly c: string }
  | { readonly f: string }
  /** An `out` argument: to a frame's register, or to an element or a field. */
  | { readonly r: number; readonly at: number }
  | { readonly o: Packed; readonly at: number | string };

const COUNT = integerIn(0, Number.MAX_SAFE_INTEGER);
const WORD = integerIn(0, 2 ** 32 - 1);
const VALUES = v.custom<Packed[]>(Array.isArray);

export const VERSION_SCHEMA = v.object({ version: COUNT });

export const VM_SCHEMA = v.object({
  version: COUNT,
  frame: COUNT,
  steps: COUNT,
  seed: WORD,
  objectCount: COUNT,
  cellsUntilSweep: v.number(),
  names: v.array(v.string()),
  streams: v.array(v.tuple([v.string(), v.pipe(v.array(WORD), v.length(RANDOM_STATE_LENGTH))])),
  stack: v.array(v.object({ function: v.string(), signature: v.string(), shape: WORD, pc: COUNT, values: VALUES })),
});

export const HEAP_SCHEMA = v.object({
  classes: v.array(v.object({ name: v.string(), fields: v.array(v.string()) })),
  nodes: v.custom<Packed[][]>((nodes) => Array.isArray(nodes) && nodes.length > 0 && nodes.every(Array.isArray)),
});

export type SavedVm = v.InferOutput<typeof VM_SCHEMA>;
export type SavedHeap = v.InferOutput<typeof HEAP_SCHEMA>;

/** A field keeps its value across edits for as long as this stays the same. */
export function fieldKey({ owner, name, type, isHidden }: Field): string {
  return `${typeName(type)} ${owner.name}.${isHidden ? '#' : ''}${name}`.toLowerCase();
}

export function signatureKey({ traits }: Method): string {
  const taken = traits.parameters.map(({ type, isOut }) => (isOut ? 'out ' : '') + typeName(type));
  const kind = traits.isStatic ? 'static' : traits.actionUses === undefined ? 'method' : 'action';
  return `${kind} ${traits.results.map(typeName).join()}(${taken.join()})`.toLowerCase();
}

export interface ProgramConstants {
  readonly keys: ReadonlyMap<Container, string>;
  readonly byKey: ReadonlyMap<string, Container>;
}

const constantsOfPrograms = new WeakMap<Program, ProgramConstants>();

/** States go by their labels, so that an actor stays in its animation when states are added before it. */
export function constantsOf(program: Program): ProgramConstants {
  const known = constantsOfPrograms.get(program);
  if (known) return known;
  const byKey = new Map<string, Container>();
  const addWithParts = (key: string, container: Container): void => {
    byKey.set(key, container);
    if (container instanceof Table) return;
    for (const [slot, part] of container.values.entries()) if (isEmbedded(part)) addWithParts(`${key}/${slot}`, part);
  };
  const actor = program.engineClass('Actor');
  for (const type of program.classes) {
    const name = type.uniqueName.toLowerCase();
    if (type.extends(actor)) addWithParts(name, type.template!);
    for (const [index, table] of type.tables.entries()) byKey.set(`${name}[${index}]`, table);
    for (const state of type.states) byKey.set(`${name}:${state.get<string>('label').toLowerCase()}`, state);
  }
  const constants = { byKey, keys: new Map([...byKey].map(([key, container]) => [container, key])) };
  constantsOfPrograms.set(program, constants);
  return constants;
}
