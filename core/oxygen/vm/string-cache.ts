/**
 * Remembers what string functions gave. A string is its hash and the table of texts only grows, so the same argument
 * bits always give the same result, and games build the same keys frame after frame. A hit makes no text at all.
 *
 * An entry has sixteen words: the result's two, the call's tag (0 when free), then the arguments' words.
 */
import { STRING_CACHE } from './layout.js';

export const CACHE_ENTRY_WORDS = 16;
export const CACHE_TAG = 2;
export const CACHE_KEY = 3;
export const CACHE_BITS = Math.log2((STRING_CACHE.end - STRING_CACHE.start) / CACHE_ENTRY_WORDS);
export const CACHE_HASH_FACTOR = 0x9e3779b1 | 0;
export const CACHE_ROTATION = 13;
/** A key may lie in any entry of its group of this many, which spares most collisions. */
export const CACHE_WAYS = 16;
export const MAX_KEY_WORDS = CACHE_ENTRY_WORDS - CACHE_KEY;

/** Frees the entries. Reading first leaves the pages that were never used untouched. */
export function clearStringCache(ints: Int32Array): void {
  for (let tag = STRING_CACHE.start + CACHE_TAG; tag < STRING_CACHE.end; tag += CACHE_ENTRY_WORDS) {
    if (ints[tag] !== 0) ints[tag] = 0;
  }
}

export type NativeAdapter = (firstArgument: number, result: number) => void;

/** `keyWords` are the offsets of the words that the arguments really use. `tag` is not 0. */
export function cached(
  ints: Int32Array,
  strings: { readonly misses: number },
  tag: number,
  keyWords: readonly number[],
  resultWords: 1 | 2,
  compute: NativeAdapter,
): NativeAdapter {
  const key = new Int32Array(keyWords.length);
  const holdsKey = (entry: number): boolean => {
    if (ints[entry + CACHE_TAG] !== tag) return false;
    for (let index = 0; index < key.length; index++) if (ints[entry + CACHE_KEY + index] !== key[index]) return false;
    return true;
  };

  return (firstArgument, result) => {
    let hash = tag;
    for (let index = 0; index < key.length; index++) {
      key[index] = ints[firstArgument + keyWords[index]];
      hash = Math.imul(((hash << CACHE_ROTATION) | (hash >>> -CACHE_ROTATION)) ^ key[index], CACHE_HASH_FACTOR);
    }
    const home = hash >>> (32 - CACHE_BITS);
    let vacant = STRING_CACHE.start + home * CACHE_ENTRY_WORDS;
    for (let way = 0; way < CACHE_WAYS; way++) {
      const entry = STRING_CACHE.start + (home ^ way) * CACHE_ENTRY_WORDS;
      if (holdsKey(entry)) {
        ints[result] = ints[entry];
        if (resultWords === 2) ints[result + 1] = ints[entry + 1];
        return;
      }
      if (ints[entry + CACHE_TAG] !== 0) continue;
      vacant = entry;
      break;
    }

    const { misses } = strings;
    compute(firstArgument, result);
    if (strings.misses !== misses) return;
    ints[vacant] = ints[result];
    ints[vacant + 1] = ints[result + 1];
    ints[vacant + CACHE_TAG] = tag;
    for (let index = 0; index < key.length; index++) ints[vacant + CACHE_KEY + index] = key[index];
  };
}
