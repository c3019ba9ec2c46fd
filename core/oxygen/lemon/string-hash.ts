/** MurmurHash64A with seed 0, on 32-bit halves so that no bigint is made until the result. */
const M_HIGH = 0xc6a4a793 | 0;
const M_LOW = 0x5bd1e995;

/** The high half of `(high:low) * M`. */
function productHigh(high: number, low: number): number {
  // A double holds the top bits of the low product closely enough once the exact low half is taken off.
  const carry = Math.round(((low >>> 0) * M_LOW - (Math.imul(low, M_LOW) >>> 0)) / 0x1_0000_0000);
  return (carry + Math.imul(high, M_LOW) + Math.imul(low, M_HIGH)) | 0;
}

/** Leaves the hash of `length` bytes in `halves`, low half first. `byteAt` gives 0 past the end. */
function hashInto(halves: Int32Array, length: number, byteAt: (index: number) => number): void {
  let high = productHigh(0, length);
  let low = Math.imul(length, M_LOW);
  for (let at = 0; at < length; at += 8) {
    let blockLow = byteAt(at) | (byteAt(at + 1) << 8) | (byteAt(at + 2) << 16) | (byteAt(at + 3) << 24);
    let blockHigh = byteAt(at + 4) | (byteAt(at + 5) << 8) | (byteAt(at + 6) << 16) | (byteAt(at + 7) << 24);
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
  halves[1] = productHigh(high, low);
  halves[0] = Math.imul(low, M_LOW) ^ (halves[1] >>> 15);
}

export function hashStringInto(halves: Int32Array, text: string): void {
  hashInto(halves, text.length, (index) => (index < text.length ? text.charCodeAt(index) : 0));
}

function joined(halves: Int32Array): bigint {
  return (BigInt(halves[1] >>> 0) << 32n) | BigInt(halves[0] >>> 0);
}

export function hashBytes(bytes: Uint8Array): bigint {
  const halves = new Int32Array(2);
  hashInto(halves, bytes.length, (index) => (index < bytes.length ? bytes[index] : 0));
  return joined(halves);
}

/** The value of a lemon string, whose characters are bytes. Sprite and sound keys are such hashes. */
export function hashString(text: string): bigint {
  const halves = new Int32Array(2);
  hashStringInto(halves, text);
  return joined(halves);
}
