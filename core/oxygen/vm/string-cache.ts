/**
 * Remembers what the functions that build strings gave. A string is its hash and the table of texts only grows, so the
 * same argument bits always give the same result, and games build the same keys frame after frame. A hit makes no text.
 *
 * It is a chained hash table. Entries lie in the order of their first use, which is the order in which a loop comes
 * back to them, and all are dropped when the room is used up. An entry's words are the result's two, the call's tag,
 * the next entry of the chain or 0, and then the arguments' words.
 */
import { STRING_CACHE } from './layout.js';

export const CACHE_TAG = 2;
export const CACHE_NEXT = 3;
export const CACHE_KEY = 4;
export const CACHE_BITS = 16;
export const CACHE_HASH_FACTOR = 0x9e3779b1 | 0;
export const CACHE_ROTATION = 13;
/** The first entry of each chain. */
export const CACHE_HEADS = STRING_CACHE.start;

/** The word that counts how many words the entries take. */
const USED = CACHE_HEADS + 2 ** CACHE_BITS;
const FIRST_ENTRY = USED + 2;

export function clearStringCache(ints: Int32Array): void {
  if (ints[USED] !== 0) ints.fill(0, CACHE_HEADS, FIRST_ENTRY);
}

export type NativeAdapter = (firstArgument: number, result: number) => void;

/** `keyWords` are the offsets of the words that the arguments really use. */
export function cached(
  ints: Int32Array,
  strings: { readonly misses: number },
  tag: number,
  keyWords: readonly number[],
  compute: NativeAdapter,
): NativeAdapter {
  const offsets = Int32Array.from(keyWords);
  const { length } = offsets;
  const key = new Int32Array(length);

  return (firstArgument, result) => {
    let hash = tag;
    for (let index = 0; index < length; index++) {
      const word = (key[index] = ints[firstArgument + offsets[index]]);
      hash = Math.imul(((hash << CACHE_ROTATION) | (hash >>> -CACHE_ROTATION)) ^ word, CACHE_HASH_FACTOR);
    }
    const head = CACHE_HEADS + (hash >>> (32 - CACHE_BITS));
    for (let entry = ints[head]; entry !== 0; entry = ints[entry + CACHE_NEXT]) {
      let difference = ints[entry + CACHE_TAG] ^ tag;
      for (let index = 0; index < length; index++) difference |= ints[entry + CACHE_KEY + index] ^ key[index];
      if (difference !== 0) continue;
      ints[result] = ints[entry];
      ints[result + 1] = ints[entry + 1];
      return;
    }

    const { misses } = strings;
    compute(firstArgument, result);
    if (strings.misses === misses) remember(ints, head, tag, key, result);
  };
}

function remember(ints: Int32Array, head: number, tag: number, key: Int32Array, result: number): void {
  if (FIRST_ENTRY + ints[USED] + CACHE_KEY + key.length > STRING_CACHE.end) clearStringCache(ints);
  const entry = FIRST_ENTRY + ints[USED];
  ints[USED] += CACHE_KEY + key.length;
  ints[entry] = ints[result];
  ints[entry + 1] = ints[result + 1];
  ints[entry + CACHE_TAG] = tag;
  ints[entry + CACHE_NEXT] = ints[head];
  for (let index = 0; index < key.length; index++) ints[entry + CACHE_KEY + index] = key[index];
  ints[head] = entry;
}
