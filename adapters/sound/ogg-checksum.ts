/** Ogg's CRC-32, four bytes at a step, since a whole track is summed in the frame that starts it. */
import { viewOf } from './sound-format.js';

const POLYNOMIAL = 0x04c11db7;
const CHECKSUM_AT = 22;

/** At `256 * n + byte`: the sum of that byte followed by `n` zeros. */
const TABLE = Int32Array.from({ length: 4 * 256 }, (_, index) => {
  let sum = index << 24;
  for (let bit = 0; bit < 8 * (1 + (index >> 8)); bit++) sum = (sum << 1) ^ (sum < 0 ? POLYNOMIAL : 0);
  return sum;
});

export function hasRightChecksum(page: Uint8Array): boolean {
  const view = viewOf(page);
  let sum = addBytes(0, view, 0, CHECKSUM_AT);
  // The sum's own four bytes count as zeros.
  sum = addWord(sum, 0);
  sum = addBytes(sum, view, CHECKSUM_AT + 4, page.length);
  return sum === view.getInt32(CHECKSUM_AT, true);
}

function addBytes(before: number, view: DataView, start: number, end: number): number {
  let sum = before;
  let at = start;
  for (; at + 4 <= end; at += 4) sum = addWord(sum, view.getInt32(at));
  for (; at < end; at++) sum = (sum << 8) ^ TABLE[(sum >>> 24) ^ view.getUint8(at)];
  return sum;
}

function addWord(sum: number, word: number): number {
  const mixed = sum ^ word;
  const high = TABLE[768 + (mixed >>> 24)] ^ TABLE[512 + ((mixed >> 16) & 0xff)];
  return high ^ TABLE[256 + ((mixed >> 8) & 0xff)] ^ TABLE[mixed & 0xff];
}
