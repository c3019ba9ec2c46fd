/** The packing methods of NSA archives. Each throws an `InputError` that starts with the entry's name. */
import { InputError } from '../../machine/errors.js';
import type { Codecs } from '../../machine/host.js';
import { checkPictureSize, checkSize, LIMITS } from '../../machine/limits.js';
import { blankBmp } from './blank-bmp.js';

const RING_START = 239;

class BitReader {
  readonly #bytes: Uint8Array;
  readonly #name: string;
  #position = 0;

  constructor(bytes: Uint8Array, name: string) {
    this.#bytes = bytes;
    this.#name = name;
  }

  /** Up to 16 bits, high first. */
  read(count: number): number {
    const bytes = this.#bytes;
    const at = this.#position >>> 3;
    const offset = this.#position & 7;
    this.#position += count;
    if (this.#position > bytes.length * 8) throw new InputError(`${this.#name}: its packed data is cut short`);
    const window = (bytes[at] << 16) | ((bytes[at + 1] ?? 0) << 8) | (bytes[at + 2] ?? 0);
    return (window >>> (24 - offset - count)) & ((1 << count) - 1);
  }
}

export function unpackNbz(packed: Uint8Array, name: string, codecs: Codecs): Uint8Array {
  const bits = new BitReader(packed, name);
  const size = bits.read(16) * 0x10000 + bits.read(16);
  checkSize(name, size, LIMITS.fileBytes);
  return codecs.unpackBzip2(packed.subarray(4), size, name);
}

export function unpackLzss(packed: Uint8Array, name: string, size: number): Uint8Array {
  checkSize(name, size, LIMITS.fileBytes);
  const bits = new BitReader(packed, name);
  const output = new Uint8Array(size);
  const ring = new Uint8Array(256);
  let length = 0;
  const put = (byte: number): void => {
    ring[(RING_START + length) & 255] = byte;
    output[length++] = byte;
  };
  while (length < size) {
    if (bits.read(1) === 1) {
      put(bits.read(8));
      continue;
    }
    const from = bits.read(8);
    const count = bits.read(4) + 2;
    for (let index = 0; index < count && length < size; index++) put(ring[(from + index) & 255]);
  }
  return output;
}

/** Gives the picture as a 24-bit BMP file, which is what was packed. */
export function unpackSpb(packed: Uint8Array, name: string): Uint8Array {
  const bits = new BitReader(packed, name);
  const [width, height] = [bits.read(16), bits.read(16)];
  checkPictureSize(name, width, height);
  const bmp = blankBmp(width, height);
  const plane = new Uint8Array(width * height);
  for (let channel = 0; channel < 3; channel++) {
    readPlane(bits, plane);
    for (let y = 0, from = 0; y < height; y++) {
      for (let x = 0; x < width; x++) bmp.file[bmp.offsetOf(y & 1 ? width - 1 - x : x, y) + channel] = plane[from++];
    }
  }
  return bmp.file;
}

function readPlane(bits: BitReader, plane: Uint8Array): void {
  let value = bits.read(8);
  plane[0] = value;
  for (let at = 1; at < plane.length;) {
    const code = bits.read(3);
    const width = code === 0 ? 0 : code === 7 ? 1 + bits.read(1) : code + 2;
    for (const end = at + 4; at < end; at++) {
      const step = bits.read(width);
      if (width === 8) value = step;
      else value += step & 1 ? (step >> 1) + 1 : -(step >> 1);
      if (at < plane.length) plane[at] = value;
    }
  }
}
