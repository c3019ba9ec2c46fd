/** Looks a string function's result up in the cache without leaving compiled code. It mirrors `string-cache.ts`. */
import { wordOf } from '../layout.js';
import {
  CACHE_BITS,
  CACHE_HEADS,
  CACHE_HASH_FACTOR,
  CACHE_KEY,
  CACHE_NEXT,
  CACHE_ROTATION,
  CACHE_TAG,
} from '../string-cache.js';
import { FRAME, type BodyWriter } from './body-writer.js';
import { Wasm } from './encoding.js';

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
  const { address: entry } = writer;
  const pushKey = (word: number): BodyWriter => writer.get(FRAME).access(Wasm.i32Load, (wordOf(first, 0) + word) * 4);
  const pushField = (word: number): BodyWriter => writer.get(entry).access(Wasm.i32Load, word * 4);

  writer.int(tag);
  for (const word of keyWords) {
    writer.int(CACHE_ROTATION).op(Wasm.i32Rotl);
    pushKey(word).op(Wasm.i32Xor).int(CACHE_HASH_FACTOR).op(Wasm.i32Mul);
  }
  writer.int(32 - CACHE_BITS).op(Wasm.i32ShrU);
  writer
    .int(4)
    .op(Wasm.i32Mul)
    .access(Wasm.i32Load, CACHE_HEADS * 4)
    .set(entry);

  const nextEntry = {};
  writer.open(Wasm.loop, nextEntry).get(entry).int(4).op(Wasm.i32Mul).tee(entry).open(Wasm.if);
  pushField(CACHE_TAG).int(tag).op(Wasm.i32Xor);
  keyWords.forEach((word, index) => {
    pushField(CACHE_KEY + index);
    pushKey(word).op(Wasm.i32Xor).op(Wasm.i32Or);
  });
  writer.op(Wasm.i32Eqz).open(Wasm.if);
  onHit(() => writer.get(entry));
  writer.close();
  pushField(CACHE_NEXT).set(entry).branch(Wasm.br, nextEntry).close().close();
}
