import { wordsOf, type MachineState } from '../machine/state.js';

/** 64 bits that tell contents apart, as 16 hex digits. It finds accidents, not forgeries. Stored files depend on it. */
export function digestOf(parts: Iterable<Uint8Array>): string {
  let low = 0x243f6a88;
  let high = 0x13198a2e;
  for (const bytes of parts) {
    const tail = new Uint8Array(4);
    tail.set(bytes.subarray(bytes.length - (bytes.length % 4)));
    for (const words of [wordsOf(bytes), wordsOf(tail), Int32Array.of(bytes.length, 0, 0)]) {
      for (let index = 0; index < words.length; index++) {
        low = Math.imul(low ^ words[index], 0x9e3779b1);
        low = (low << 13) | (low >>> 19);
        high = Math.imul(high ^ low, 0x85ebca6b);
        high ^= high >>> 15;
        low = (low + high) | 0;
      }
    }
  }
  return [high, low].map((word) => (word >>> 0).toString(16).padStart(8, '0')).join('');
}

/** The order of the blocks does not count. */
export function digestOfBlocks(blocks: MachineState): string {
  const encoder = new TextEncoder();
  const tags = Object.keys(blocks).sort();
  return digestOf(tags.flatMap((tag) => [encoder.encode(tag), blocks[tag]]));
}
