import { viewAt, type Struct, type ViewOf } from './layout.js';

export const BANK_SIZE = 0x4000;

/** Something that a game did and cannot go on from. The stack shows where. */
export class GameFault extends Error {}

export function hex(value: number, digits = 4): string {
  return `0x${value.toString(16).toUpperCase().padStart(digits, '0')}`;
}

/** Where a far pointer lies in the linked image. The lower half of the addresses is the same in every bank. */
export function romOffset(far: number): number {
  const address = far & 0xffff;
  return address < BANK_SIZE ? address : ((far >> 16) - 1) * BANK_SIZE + address;
}

/** The linked scripts and data. What lies outside reads as zeros. */
export class Rom {
  readonly bytes: Uint8Array;
  readonly data: DataView;

  constructor(banks: number) {
    this.bytes = new Uint8Array(banks * BANK_SIZE);
    this.data = new DataView(this.bytes.buffer);
  }

  byte(far: number): number {
    return this.bytes[romOffset(far)] ?? 0;
  }

  word(far: number): number {
    return this.byte(far) | (this.byte(far + 1) << 8);
  }

  signedWord(far: number): number {
    return (this.word(far) << 16) >> 16;
  }

  far(far: number): number {
    return (this.byte(far) << 16) | this.word(far + 1);
  }

  /** Shorter than asked for at the end of the image. */
  slice(far: number, length: number): Uint8Array {
    const start = romOffset(far);
    return this.bytes.subarray(start, start + length);
  }

  view<T extends Struct>(type: T, far: number): ViewOf<T> {
    const start = romOffset(far);
    if (start + type.size <= this.bytes.length) return viewAt(type, this.data, start);
    throw new GameFault(`there is no data at ${hex(far & 0xffff)} in bank ${far >> 16}`);
  }
}
