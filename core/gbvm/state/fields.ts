/** The engine's fields and the game's variables by name, for data that another release or another export reads. */
import * as v from 'valibot';
import { integerIn } from '../../machine/state.js';
import { readScalar, writeScalar } from '../data/layout.js';
import type { Engine } from '../engine/engine.js';
import { FIELDS_OFFSET, RAM_FIELDS, VARIABLE_COUNT } from '../engine/ram.js';
import type { Program } from '../project/program.js';
import { pointerTo, type PointerReader } from './pointers.js';

export const NAMED_SCHEMA = v.object({
  /** The index that each had. */
  variables: v.record(v.string(), integerIn(0, VARIABLE_COUNT - 1)),
  /** Those that are not 0. */
  fields: v.record(v.string(), v.union([v.string(), integerIn(-0x8000, 0xffffffff)])),
});

type Named = v.InferOutput<typeof NAMED_SCHEMA>;

/** The fields in the first `size` bytes. */
export function packNamed({ ram, program }: Engine, size: number): Named {
  const fields: Named['fields'] = {};
  for (const { path, type, offset } of RAM_FIELDS) {
    const value = offset < FIELDS_OFFSET + size ? readScalar(ram.data, offset, type) : 0;
    if (value !== 0) fields[path] = type === 'far' ? pointerTo(program.code, value) : value;
  }
  return { variables: Object.fromEntries(program.symbols.variables), fields };
}

/** The first `size` bytes of the fields. */
export function unpackFields({ fields }: Named, size: number, pointers: PointerReader): Uint8Array {
  const bytes = new Uint8Array(size);
  const data = new DataView(bytes.buffer);
  for (const { path, type, offset } of RAM_FIELDS) {
    if (offset >= FIELDS_OFFSET + size || !Object.hasOwn(fields, path)) continue;
    writeScalar(data, offset - FIELDS_OFFSET, type, pointers.read(fields[path]));
  }
  return bytes;
}

/** From the old index to the new, for the variables that an export has numbered differently. */
export function movedVariables({ variables }: Named, { symbols }: Program): Map<number, number> {
  const moves = Object.entries(variables).map(
    ([name, index]) => [index, symbols.variables.get(name) ?? index] as const,
  );
  return new Map(moves.filter(([from, to]) => from !== to));
}

export function moveVariables(words: Int16Array, moves: ReadonlyMap<number, number>): void {
  const old = words.slice(0, VARIABLE_COUNT);
  for (const from of moves.keys()) words[from] = 0;
  for (const [from, to] of moves) words[to] = old[from];
}
