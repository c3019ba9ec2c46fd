/** From a string's hash to its text. It only grows, so all the keyframes of a run share one. */
import { LEMON_LIMITS } from '../lemon/limits.js';
import { hashStringInto } from '../lemon/string-hash.js';
import { ScriptFault } from './script-fault.js';

/** Roughly what the host spends on an entry besides its characters. */
const ENTRY_BYTES = 64;

export class StringTable {
  /** Counts look-ups of unknown hashes, whose results must not be cached: the text may turn up later. */
  misses = 0;

  /** Open addressing. An entry is the hash's two halves, then the text's index plus one, then a spare word. */
  #entries = new Int32Array(4 * 256);
  readonly #texts: string[] = [];
  readonly #hash = new Int32Array(2);
  readonly #wholeHash = new BigInt64Array(this.#hash.buffer);
  #bytes = 0;

  constructor() {
    this.add('');
  }

  get texts(): readonly string[] {
    return this.#texts;
  }

  find(low: number, high: number): string | undefined {
    const index = this.#entries[this.#slotOf(low, high) + 2];
    if (index > 0) return this.#texts[index - 1];
    this.misses++;
    return undefined;
  }

  textOf(hash: bigint): string | undefined {
    this.#wholeHash[0] = hash;
    return this.find(this.#hash[0], this.#hash[1]);
  }

  /** Gives the hash, low half first, in an array that the next call reuses. */
  add(text: string): Int32Array {
    const hash = this.#hash;
    hashStringInto(hash, text);
    const slot = this.#slotOf(hash[0], hash[1]);
    if (this.#entries[slot + 2] > 0) return hash;

    if (this.#bytes + text.length > LEMON_LIMITS.stringTableBytes) {
      throw new ScriptFault(
        `the distinct strings built so far take more than ${LEMON_LIMITS.stringTableBytes >> 20} MiB`,
      );
    }
    this.#bytes += text.length + ENTRY_BYTES;
    this.#entries[slot] = hash[0];
    this.#entries[slot + 1] = hash[1];
    this.#entries[slot + 2] = this.#texts.push(text);
    if (this.#texts.length * 8 > this.#entries.length) this.#grow();
    return hash;
  }

  #slotOf(low: number, high: number): number {
    const entries = this.#entries;
    const mask = entries.length - 1;
    let slot = (low << 2) & mask;
    while (entries[slot + 2] > 0 && (entries[slot] !== low || entries[slot + 1] !== high)) slot = (slot + 4) & mask;
    return slot;
  }

  #grow(): void {
    const old = this.#entries;
    const entries = (this.#entries = new Int32Array(old.length * 2));
    for (let from = 0; from < old.length; from += 4) {
      if (old[from + 2] === 0) continue;
      const to = this.#slotOf(old[from], old[from + 1]);
      for (let word = 0; word < 3; word++) entries[to + word] = old[from + word];
    }
  }
}
