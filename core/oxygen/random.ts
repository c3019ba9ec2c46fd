/** xoshiro256**, the original's generator, on 32-bit halves. The state is four 64-bit words, low half first. */

export const RANDOM_WORDS = 8;

/** Spreads a seed with SplitMix64, as xoshiro's authors advise. */
export function seededState(seed: number): Int32Array {
  const state = new BigUint64Array(RANDOM_WORDS / 2);
  const mix = (value: bigint, shift: bigint, factor: bigint): bigint =>
    BigInt.asUintN(64, (value ^ (value >> shift)) * factor);
  state.forEach((_, index) => {
    const start = BigInt.asUintN(64, BigInt(seed) + BigInt(index + 1) * 0x9e3779b97f4a7c15n);
    state[index] = mix(mix(mix(start, 30n, 0xbf58476d1ce4e5b9n), 27n, 0x94d049bb133111ebn), 31n, 1n);
  });
  return new Int32Array(state.buffer);
}

/** The low half of the next output. */
export function nextRandom(state: Int32Array): number {
  const low = state[2];
  const high = state[3];
  const timesFiveHigh = Math.imul(high, 5) + Math.floor(((low >>> 0) * 5) / 0x1_0000_0000);
  const result = Math.imul((Math.imul(low, 5) << 7) | (timesFiveHigh >>> 25), 9);

  for (let half = 0; half < 2; half++) {
    state[4 + half] ^= state[half];
    state[6 + half] ^= state[2 + half];
    state[2 + half] ^= state[4 + half];
    state[half] ^= state[6 + half];
  }
  state[4] ^= low << 17;
  state[5] ^= (high << 17) | (low >>> 15);
  const lastLow = state[6];
  const lastHigh = state[7];
  state[6] = (lastHigh << 13) | (lastLow >>> 19);
  state[7] = (lastLow << 13) | (lastHigh >>> 19);
  return result >>> 0;
}
