/** MurmurHash64A with seed 0, on 32-bit halves so that no bigint is made until the result. */
const M_HIGH = 0xc6a4a793 | 0;
const M_LOW = 0x5bd1e995;

/** The high half of `(high:low) * M`. */
function productHigh(high: number, low: number): number {
  // A double holds the top bits of the low product closely enough once the exact low half is taken off.
  const carry = Math.round(((low >>> 0) * M_LOW - (Math.imul(low, M_LOW) >>> 0)) / 0x1_0000_0000);
  return (carry + Math.imul(high, M_LOW) + Math.imul(low, M_HIGH)) | 0;
}

export function hashBytes(bytes: Uint8Array): bigint {
  const { length } = bytes;
  const wordAt = (at: number): number =>
    at + 4 <= length
      ? bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24)
      : bytes.subarray(at).reduceRight((word, byte) => (word << 8) | byte, 0);
  let high = productHigh(0, length);
  let low = Math.imul(length, M_LOW);
  for (let at = 0; at < length; at += 8) {
    let blockLow = wordAt(at);
    let blockHigh = wordAt(at + 4);
    if (at + 8 <= length) {
      blockHigh = productHigh(blockHigh, blockLow);
      blockLow = Math.imul(blockLow, M_LOW) ^ (blockHigh >>> 15);
      blockHigh = productHigh(blockHigh, blockLow);
      blockLow = Math.imul(blockLow, M_LOW);
    }
    high = productHigh(high ^ blockHigh, low ^ blockLow);
    low = Math.imul(low ^ blockLow, M_LOW);
  }
  low ^= high >>> 15;
  high = productHigh(high, low);
  low = Math.imul(low, M_LOW) ^ (high >>> 15);
  return (BigInt(high >>> 0) << 32n) | BigInt(low >>> 0);
}

/** The value of a lemon string, whose characters are bytes. Sprite and sound keys are such hashes. */
export function hashString(text: string): bigint {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return hashBytes(bytes);
}
