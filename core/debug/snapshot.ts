/** Copies of a state that share their unchanged pages, so that a keyframe costs only what the game has written. */
import { bytesOf, wordsOf, type MachineState } from '../machine/state.js';

const PAGE_BYTES = 4096;
const PAGE_WORDS = PAGE_BYTES / 4;
/** What the runtime spends on a typed array and its buffer, besides the contents. */
const PAGE_OVERHEAD = 250;
const POINTER_BYTES = 8;

/** Never written, so all snapshots can share it. */
const ZERO_PAGE = new Int32Array(PAGE_WORDS);

interface PagedBlock {
  readonly pages: readonly Int32Array[];
  /** What follows the last whole page. */
  readonly tail: Uint8Array;
}

export type Snapshot = ReadonlyMap<string, PagedBlock>;

export function takeSnapshot(state: MachineState, base: Snapshot | undefined): Snapshot {
  return new Map(Object.entries(state).map(([tag, bytes]) => [tag, pageBlock(bytes, base?.get(tag))]));
}

function pageBlock(bytes: Uint8Array, base: PagedBlock | undefined): PagedBlock {
  const words = wordsOf(bytes);
  const pages = Array.from({ length: Math.floor(bytes.length / PAGE_BYTES) }, (_, index) => {
    const start = index * PAGE_WORDS;
    const old = base?.pages[index] ?? ZERO_PAGE;
    return pageMatches(old, words, start) ? old : words.slice(start, start + PAGE_WORDS);
  });
  const tail = bytes.subarray(pages.length * PAGE_BYTES);
  const isUnchanged =
    base?.pages.length === pages.length &&
    base.tail.length === tail.length &&
    pages.every((page, index) => page === base.pages[index]) &&
    tail.every((byte, index) => byte === base.tail[index]);
  return isUnchanged ? base : { pages, tail: new Uint8Array(tail) };
}

function pageMatches(page: Int32Array, words: Int32Array, start: number): boolean {
  for (let index = 0; index < PAGE_WORDS; index++) if (page[index] !== words[start + index]) return false;
  return true;
}

export function stateOf(snapshot: Snapshot): MachineState {
  return Object.fromEntries([...snapshot].map(([tag, block]) => [tag, joinPages(block)]));
}

/** A `stateOf` for many loads in a row: it joins only the blocks that differ from those of the call before. */
export function repeatedStateOf(): (snapshot: Snapshot) => MachineState {
  let joined = new Map<PagedBlock, Uint8Array>();
  return (snapshot) => {
    joined = new Map([...snapshot.values()].map((block) => [block, joined.get(block) ?? joinPages(block)]));
    return Object.fromEntries([...snapshot].map(([tag, block]) => [tag, joined.get(block)!]));
  };
}

function joinPages({ pages, tail }: PagedBlock): Uint8Array {
  const bytes = new Uint8Array(pages.length * PAGE_BYTES + tail.length);
  pages.forEach((page, index) => {
    if (page !== ZERO_PAGE) bytes.set(bytesOf(page), index * PAGE_BYTES);
  });
  bytes.set(tail, pages.length * PAGE_BYTES);
  return bytes;
}

/** The memory that `snapshot` takes beyond what it shares with `base`. */
export function bytesBeyond(snapshot: Snapshot, base: Snapshot | undefined): number {
  let bytes = 0;
  for (const [tag, block] of snapshot) {
    const old = base?.get(tag);
    bytes += 4 * POINTER_BYTES;
    if (block === old) continue;
    bytes += block.pages.length * POINTER_BYTES + block.tail.length + PAGE_OVERHEAD;
    block.pages.forEach((page, index) => {
      if (page !== ZERO_PAGE && page !== old?.pages[index]) bytes += PAGE_BYTES + PAGE_OVERHEAD;
    });
  }
  return bytes;
}
