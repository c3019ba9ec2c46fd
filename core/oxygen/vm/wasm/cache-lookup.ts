/** Looks a string function's result up in the cache without leaving compiled code. It mirrors `string-cache.ts`. */
import { STRING_CACHE, wordOf } from '../layout.js';
import {
  CACHE_BITS,
  CACHE_ENTRY_WORDS,
  CACHE_HASH_FACTOR,
  CACHE_KEY,
  CACHE_ROTATION,
  CACHE_TAG,
  CACHE_WAYS,
} from '../string-cache.js';
import { FRAME, type BodyWriter } from './body-writer.js';
import { Wasm } from './encoding.js';

const ENTRY_BYTES = CACHE_ENTRY_WORDS * 4;

/**
 * The arguments must be in the frame, from the operand `first` on. `onHit` can push the entry's address, which is that of
 * its result, and must branch away. On a miss the code goes straight on.
 */
export function writeCacheLookup(
  writer: BodyWriter,
  tag: number,
  first: number,
  keyWords: readonly number[],
  onHit: (pushEntry: () => BodyWriter) => void,
): void {
  const { address: home, scratch: way, pc: entry } = writer;
  const pushKey = (word: number): BodyWriter => writer.get(FRAME).access(Wasm.i32Load, (wordOf(first, 0) + word) * 4);
  const pushField = (word: number): BodyWriter => writer.get(entry).access(Wasm.i32Load, word * 4);

  writer.int(tag);
  for (const word of keyWords) {
    writer.int(CACHE_ROTATION).op(Wasm.i32Rotl);
    pushKey(word).op(Wasm.i32Xor).int(CACHE_HASH_FACTOR).op(Wasm.i32Mul);
  }
  writer
    .int(32 - CACHE_BITS)
    .op(Wasm.i32ShrU)
    .set(home)
    .int(0)
    .set(way);

  const nextWay = {};
  writer.open(Wasm.loop, nextWay).get(home).get(way).op(Wasm.i32Xor);
  writer
    .int(ENTRY_BYTES)
    .op(Wasm.i32Mul)
    .int(STRING_CACHE.start * 4)
    .op(Wasm.i32Add)
    .set(entry);
  pushField(CACHE_TAG).int(tag).op(Wasm.i32Xor);
  keyWords.forEach((word, index) => {
    pushField(CACHE_KEY + index);
    pushKey(word).op(Wasm.i32Xor).op(Wasm.i32Or);
  });
  writer.op(Wasm.i32Eqz).open(Wasm.if);
  onHit(() => writer.get(entry));
  writer.close().get(way).int(1).op(Wasm.i32Add).tee(way).int(CACHE_WAYS).op(Wasm.i32LtU);
  writer.branch(Wasm.brIf, nextWay).close();
}
