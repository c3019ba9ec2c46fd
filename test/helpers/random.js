/** A seeded generator for property tests (mulberry32). */
export function seededRandom(seed) {
  let state = seed;
  const word = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return (mixed ^ (mixed >>> 14)) >>> 0;
  };
  const below = (limit) => word() % limit;
  return {
    word,
    below,
    between: (least, most) => least + below(most - least + 1),
    chance: (share) => word() / 2 ** 32 < share,
    pick: (items) => items[below(items.length)],
    bytes: (length) => Uint8Array.from({ length }, word),
  };
}
