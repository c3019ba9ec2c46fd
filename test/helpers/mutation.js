/** Damages valid input. Tests titled `mutation: ...` use it, and HALFBLOCK_MUTATIONS sets how many inputs each tries. */

export function mutationRounds(quickCount) {
  return Number(process.env.HALFBLOCK_MUTATIONS ?? quickCount);
}

const EXTREMES = ['0', '-1', '255', '65536', '2147483648', '99999999999999999999', '\0', '\x1b[2J', '\xff\xff\xff\x7f'];

const EDITS = [
  (bytes, at, random) => [bytes.subarray(0, at), random.bytes(1), bytes.subarray(at + 1)],
  (bytes, at, random) => [bytes.subarray(0, at), bytes.subarray(at + random.between(1, 40))],
  (bytes, at, random) => [bytes.subarray(0, at), Buffer.from(random.pick(EXTREMES), 'latin1'), bytes.subarray(at)],
  (bytes, at, random) => {
    const extreme = Buffer.from(random.pick(EXTREMES), 'latin1');
    return [bytes.subarray(0, at), extreme, bytes.subarray(at + extreme.length)];
  },
  (bytes, at, random) => [bytes.subarray(0, at), pieceOf(bytes, random), bytes.subarray(at)],
  (bytes, at, random) => [
    bytes.subarray(0, at),
    ...Array(random.between(2, 600)).fill(bytes.subarray(at, at + 2)),
    bytes.subarray(at),
  ],
  (bytes, at) => [bytes.subarray(0, at)],
  // Whole lines and words keep more of the input valid, so that the later stages are reached.
  (bytes, at, random) => swapped(bytes, /[^\n]*\n/g, random),
  (bytes, at, random) => swapped(bytes, /[\w.]+/g, random),
  (bytes, at, random) => swapped(bytes, /\d+/g, random, EXTREMES.slice(0, 6)),
];

function pieceOf(bytes, random) {
  const start = random.below(bytes.length + 1);
  return bytes.subarray(start, start + random.between(1, 60));
}

function swapped(bytes, pattern, random, replacements) {
  const found = [...Buffer.from(bytes).toString('latin1').matchAll(pattern)];
  if (found.length === 0) return [bytes];
  const old = random.pick(found);
  const fresh = replacements ? random.pick(replacements) : random.pick(found)[0];
  return [bytes.subarray(0, old.index), Buffer.from(fresh, 'latin1'), bytes.subarray(old.index + old[0].length)];
}

/** A copy of `bytes` after one to three edits. `random` is a `seededRandom`. */
export function mutate(bytes, random) {
  let result = bytes;
  for (let edits = random.between(1, 3); edits > 0; edits--) {
    result = new Uint8Array(Buffer.concat(random.pick(EDITS)(result, random.below(result.length + 1), random)));
  }
  return result;
}
