/** SFMT with the exponent 607, the generator of the original, so that a seeded stream gives the same numbers. */
const WORDS = 20;
const LOOK_AHEAD = 8;
const MASKS = [0xfdff37ff, 0xef7f3f7d, 0xff777b7d, 0x7ff7fb2f];
const PARITY = [0x00000001, 0x00000000, 0x00000000, 0x5986f054];

/** The words of the generator, then how many of them are used up. */
export type RandomState = number[];
export const RANDOM_STATE_LENGTH = WORDS + 1;

export function seededState(key: readonly number[]): RandomState {
  const words = new Uint32Array(WORDS).fill(0x8b8b8b8b);
  const lag = 3;
  const middle = (WORDS - lag) >> 1;
  const scramble = (value: number, factor: number): number => Math.imul(value ^ (value >>> 27), factor);
  for (let i = 0; i < WORDS; i++) {
    const [near, far] = [(i + middle) % WORDS, (i + middle + lag) % WORDS];
    const mixed = scramble(words[i] ^ words[near] ^ words[(i + WORDS - 1) % WORDS], 1664525);
    const keyed = mixed + (i === 0 ? key.length : (key[i - 1] ?? 0) + i);
    words[near] += mixed;
    words[far] += keyed;
    words[i] = keyed;
  }
  for (let i = 0; i < WORDS; i++) {
    const [near, far] = [(i + middle) % WORDS, (i + middle + lag) % WORDS];
    const mixed = scramble((words[i] + words[near] + words[(i + WORDS - 1) % WORDS]) | 0, 1566083941);
    words[near] ^= mixed;
    words[far] ^= mixed - i;
    words[i] = mixed - i;
  }
  // An even parity would give a short period.
  let parity = PARITY.reduce((bits, mask, index) => bits ^ (words[index] & mask), 0);
  for (let shift = 16; shift > 0; shift >>= 1) parity ^= parity >>> shift;
  if ((parity & 1) === 0) words[0] ^= 1;
  return [...words, WORDS];
}

export function nextRandom(state: RandomState): number {
  if (state[WORDS] >= WORDS) refill(state);
  return state[state[WORDS]++];
}

/** Each 128-bit block takes in itself, one further on, and the two before it. Two of them are shifted by three bytes. */
function refill(words: RandomState): void {
  for (let block = 0; block < WORDS; block += 4) {
    const [ahead, older, last] = [LOOK_AHEAD, WORDS - 8, WORDS - 4].map((offset) => (block + offset) % WORDS);
    for (let lane = 3; lane >= 0; lane--) {
      const own = words[block + lane];
      const shiftedLeft = (own << 24) | (lane > 0 ? words[block + lane - 1] >>> 8 : 0);
      const shiftedRight = (words[older + lane] >>> 24) | (lane < 3 ? words[older + lane + 1] << 8 : 0);
      const masked = (words[ahead + lane] >>> 13) & MASKS[lane];
      words[block + lane] = (own ^ shiftedLeft ^ masked ^ shiftedRight ^ (words[last + lane] << 15)) >>> 0;
    }
  }
  words[WORDS] = 0;
}
