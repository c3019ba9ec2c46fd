/** The bitmap font formats that are one lump each: FON1, FON2 and BMF. */
import { packColour } from '../../graphics/colour.js';
import type { Glyph } from '../../graphics/font.js';
import { InputError } from '../../machine/errors.js';
import type { Bitmap } from '../../machine/picture.js';

export interface FontDesign {
  readonly glyphs: ReadonlyMap<number, Glyph>;
  readonly height: number;
  readonly spaceWidth: number;
  /** Added to every advance. */
  readonly kerning: number;
  readonly cursor?: string;
}

const MOST_PIXELS = 1 << 24;

/** Absent when the bytes are no font. Throws an `InputError` for a damaged one. */
export function readFontFile(bytes: Uint8Array, name: string): FontDesign | undefined {
  const signature = String.fromCharCode(...bytes.subarray(0, 4));
  const reader = new ByteReader(bytes.subarray(4), name);
  if (signature === 'FON1') return readFon1(reader);
  if (signature === 'FON2') return readFon2(reader);
  return signature === '\xe1\xe6\xd5\x1a' ? readBmf(reader) : undefined;
}

class ByteReader {
  readonly #bytes: Uint8Array;
  readonly #name: string;
  #at = 0;
  #pixels = 0;

  constructor(bytes: Uint8Array, name: string) {
    this.#bytes = bytes;
    this.#name = name;
  }

  take(count: number): Uint8Array {
    if (this.#at + count > this.#bytes.length) throw new InputError(`${this.#name}: the font is cut short`);
    return this.#bytes.subarray(this.#at, (this.#at += count));
  }

  byte(): number {
    return this.take(1)[0];
  }

  signedByte(): number {
    return (this.byte() << 24) >> 24;
  }

  word(): number {
    return this.byte() | (this.byte() << 8);
  }

  /** Runs as in PackBits. */
  packed(count: number): Uint8Array {
    if ((this.#pixels += count) > MOST_PIXELS) {
      throw new InputError(`${this.#name}: the font has more than the limit of ${MOST_PIXELS} pixels`);
    }
    const indices = new Uint8Array(count + 128);
    for (let at = 0; at < count;) {
      const code = this.signedByte();
      if (code === -128) continue;
      if (code >= 0) indices.set(this.take(code + 1), at);
      else indices.fill(this.byte(), at, at + 1 - code);
      at += Math.abs(code) + 1;
    }
    return indices.subarray(0, count);
  }

  colours(count: number, scale: number): number[] {
    const channel = (): number => Math.min(255, Math.round(this.byte() * scale));
    return Array.from({ length: count }, () => packColour(channel(), channel(), channel()));
  }
}

/** Index 0 is transparent. */
function painted(width: number, height: number, indices: Uint8Array, palette: readonly number[]): Bitmap {
  return { width, height, pixels: Uint32Array.from(indices, (index) => (index === 0 ? 0 : (palette[index] ?? 0))) };
}

function readFon1(reader: ByteReader): FontDesign {
  const [width, height] = [reader.word(), reader.word()];
  const greys = Array.from({ length: 256 }, (_, level) => packColour(level, level, level));
  const glyphs = new Map<number, Glyph>();
  for (let code = 0; code < 256; code++) {
    glyphs.set(code, {
      image: painted(width, height, reader.packed(width * height), greys),
      x: 0,
      y: 0,
      advance: width,
    });
  }
  return { glyphs, height, spaceWidth: width, kerning: 0 };
}

function readFon2(reader: ByteReader): FontDesign {
  const height = reader.word();
  const [first, last, isFixed, , colourCount, flags] = reader.take(6);
  const kerning = flags & 1 ? (reader.word() << 16) >> 16 : 0;
  const fixedWidth = isFixed ? reader.word() : undefined;
  const widths = Array.from({ length: last - first + 1 }, () => fixedWidth ?? reader.word());
  const palette = reader.colours(colourCount + 1, 1);
  const glyphs = new Map<number, Glyph>();
  for (const [index, width] of widths.entries()) {
    if (width === 0) continue;
    const image = painted(width, height, reader.packed(width * height), palette);
    glyphs.set(first + index, { image, x: 0, y: 0, advance: width });
  }
  return { glyphs, height, kerning, spaceWidth: spaceWidthOf(glyphs) };
}

function readBmf(reader: ByteReader): FontDesign {
  const [, height] = reader.take(4);
  const kerning = reader.signedByte();
  reader.take(7);
  const palette = [0, ...reader.colours(reader.byte(), 255 / 63)];
  reader.take(reader.byte());
  const glyphs = new Map<number, Glyph>();
  for (let remaining = reader.word(); remaining > 0; remaining--) {
    const [code, width, rows] = reader.take(3);
    const [x, y, advance] = [reader.signedByte(), reader.signedByte(), reader.byte()];
    glyphs.set(code, { image: painted(width, rows, reader.take(width * rows), palette), x, y, advance });
  }
  return { glyphs, height, kerning, spaceWidth: spaceWidthOf(glyphs) };
}

/** A font without a space gets half an N. */
export function spaceWidthOf(glyphs: ReadonlyMap<number, Glyph>): number {
  return glyphs.get(32)?.advance ?? ((glyphs.get(78)?.advance ?? 7) + 1) >> 1;
}
