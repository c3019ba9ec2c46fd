/**
 * A machine's state is a set of tagged byte blocks. Large memories are blocks of their own, which history compares
 * page by page; everything else goes through `packData`.
 */
import * as v from 'valibot';
import { InputError } from './errors.js';

export type MachineState = Readonly<Record<string, Uint8Array>>;

/** A `file` also carries what the keyframes of one run share, such as a table that only grows. */
export type StatePurpose = 'keyframe' | 'file';

/** Plain data as JSON, keeping the values that JSON would lose: bigints, NaN, the infinities and -0. */
export function packData(data: unknown): Uint8Array {
  return new TextEncoder().encode(JSON.stringify(data, isPlainJson(data) ? undefined : keepExact));
}

/** A replacer makes `JSON.stringify` several times slower, and most data needs none. */
function isPlainJson(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return keepExact('', value) === value;
  return (Array.isArray(value) ? value : Object.values(value)).every(isPlainJson);
}

function keepExact(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return { $bigint: String(value) };
  if (typeof value !== 'number' || (Number.isFinite(value) && !Object.is(value, -0))) return value;
  return { $number: value === 0 ? '-0' : String(value) };
}

function restoreExact(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if ('$bigint' in value) return BigInt(String(value.$bigint));
  return '$number' in value ? Number(value.$number) : value;
}

export function damagedState(cause: string): InputError {
  return new InputError(`the saved state is damaged: ${cause}`);
}

/** One block, checked to exist and, if `length` is given, to have that many bytes. */
export function readBlock(state: MachineState, tag: string, length?: number): Uint8Array {
  if (!Object.hasOwn(state, tag)) throw damagedState(`it has no '${tag}' block`);
  const block = state[tag];
  if (length !== undefined && block.length !== length) {
    throw damagedState(`its '${tag}' block has ${block.length} bytes instead of ${length}`);
  }
  return block;
}

/** Reads what `packData` wrote, checked against a schema. `raw` is faster, and leaves `$number` and `$bigint` objects. */
export function unpackData<Schema extends v.GenericSchema>(
  state: MachineState,
  tag: string,
  schema: Schema,
  form: 'exact' | 'raw' = 'exact',
): v.InferOutput<Schema> {
  const text = new TextDecoder().decode(readBlock(state, tag));
  let data: unknown;
  try {
    data = JSON.parse(text, form === 'exact' && text.includes('{"$') ? restoreExact : undefined);
  } catch {
    throw damagedState(`its '${tag}' block cannot be read`);
  }
  const result = v.safeParse(schema, data, { abortEarly: true });
  if (result.success) return result.output;
  throw damagedState(`its '${tag}' block has a wrong value at '${v.getDotPath(result.issues[0]) ?? ''}'`);
}

/** A schema for a whole number from `least` to `most`. */
export function integerIn(least: number, most: number): v.GenericSchema<number> {
  return v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
}

/** The bytes of a typed array, not copied. */
export function bytesOf(array: ArrayBufferView): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}

/** The whole 32-bit words of some bytes; a copy only when they are not aligned. */
export function wordsOf(bytes: Uint8Array): Int32Array {
  const aligned = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
  return new Int32Array(aligned.buffer, aligned.byteOffset, aligned.length >>> 2);
}
