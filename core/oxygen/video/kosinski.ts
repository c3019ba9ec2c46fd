/** Kosinski compression: literal bytes and copies of earlier output, told apart by bits from 16-bit control words. */
import type { GameMemory } from '../vm/game-memory.js';

const MODULE_SIZE = 0x1000;
/** The original skips this much after each module, where the console's games pad to a multiple of 16. */
const MODULE_GAP = 8;

/** Reads a size and then modules that each unpack to 4 KiB. */
export function unpackModules(memory: GameMemory, address: number): Uint8Array {
  const stated = memory.read16(address);
  const result = new Uint8Array(stated === 0xa000 ? 0x8000 : stated);
  let next = address + 2;
  for (let start = 0; start < result.length; start += MODULE_SIZE) {
    const stream = new Stream(memory, next);
    unpackModule(stream, result.subarray(start, start + MODULE_SIZE));
    next = stream.address + MODULE_GAP;
  }
  return result;
}

/** Output past the end is dropped, and data that has no end marker ends a little after a full module. */
function unpackModule(stream: Stream, output: Uint8Array): void {
  let at = 0;
  for (let commands = 0; commands < 2 * MODULE_SIZE; commands++) {
    if (stream.bit()) {
      output[at++] = stream.byte();
      continue;
    }
    let distance: number;
    let length: number;
    if (stream.bit()) {
      const low = stream.byte();
      const high = stream.byte();
      distance = 0x2000 - (((high >> 3) << 8) | low);
      length = high & 7 ? (high & 7) + 2 : stream.byte() + 1;
      if (length === 1) return;
      if (length === 2) continue;
    } else {
      length = stream.bit() * 2 + stream.bit() + 2;
      distance = 0x100 - stream.byte();
    }
    for (const end = Math.min(at + length, output.length); at < end; at++) {
      output[at] = at >= distance ? output[at - distance] : 0;
    }
  }
}

class Stream {
  address: number;
  readonly #memory: GameMemory;
  /** The unread bits, below a 1 that marks their end. */
  #control: number;

  constructor(memory: GameMemory, address: number) {
    this.#memory = memory;
    this.address = address;
    this.#control = this.#controlWord();
  }

  byte(): number {
    return this.#memory.read8(this.address++);
  }

  /** The next control word is fetched as soon as one runs out, before the data of its last bit. */
  bit(): number {
    const bit = this.#control & 1;
    this.#control >>= 1;
    if (this.#control === 1) this.#control = this.#controlWord();
    return bit;
  }

  #controlWord(): number {
    return this.byte() | (this.byte() << 8) | 0x10000;
  }
}
