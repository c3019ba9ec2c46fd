/**
 * fast-png unpacks without a bound, accepts missing rows, fails on faulty optional chunks and misreads interlaced
 * pictures below 8 bits. It also makes several copies of each picture, so it only writes PNG, and zlib helps to read it.
 */
import type { DecodedImage } from '../../core/machine/host.js';
import { checkPictureSize } from '../../core/machine/limits.js';
import type { Bitmap } from '../../core/machine/picture.js';
import { library } from './libraries.js';

export const PNG_SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];

const INDEXED = 3;
const [SUB, UP, PAETH] = [1, 2, 4];
/** By colour type. */
const CHANNELS = [1, undefined, 3, 1, 2, undefined, 4];
const DEPTHS = [1, 2, 4, 8, 16];

/** The first column and row of a pass, and the steps between them. */
type Grid = readonly [x: number, y: number, stepX: number, stepY: number];
const WHOLE: readonly Grid[] = [[0, 0, 1, 1]];
const ADAM7: readonly Grid[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

interface Header {
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly colourType: number;
  readonly channels: number;
  readonly isInterlaced: boolean;
}

/** As RGB: a screenshot's alpha means nothing. */
export function encodePng({ width, height, pixels }: Bitmap): Uint8Array {
  const data = new Uint8Array(width * height * 3);
  for (let index = 0, at = 0; at < data.length; index++) {
    data[at++] = pixels[index];
    data[at++] = pixels[index] >> 8;
    data[at++] = pixels[index] >> 16;
  }
  return library('fast-png').encode({ width, height, data, channels: 3, depth: 8 });
}

export function decodePng(file: Buffer, name: string): DecodedImage {
  const chunks = readChunks(file);
  const header = readHeader(chunks.get('IHDR')?.[0]);
  const { width, height, colourType, channels } = header;
  checkPictureSize(name, width, height);
  const samples = readSamples(header, Buffer.concat(chunks.get('IDAT') ?? []));
  const transparency = chunks.get('tRNS')?.[0];
  const image = { format: 'png', width, height, hasAlphaChannel: channels % 2 === 0 } as const;
  if (colourType !== INDEXED) return { ...image, pixels: directColours(header, samples, transparency) };

  const colours = chunks.get('PLTE')?.[0];
  if (!colours) throw new Error('it has no palette');
  const palette = Uint32Array.from(
    { length: Math.min(256, Math.floor(colours.length / 3)) },
    (_, index) => colours.readUIntLE(index * 3, 3) | ((transparency?.[index] ?? 0xff) << 24),
  );
  const indices = new Uint8Array(samples);
  const pixels = new Uint32Array(indices.length);
  for (let index = 0; index < pixels.length; index++) pixels[index] = palette[indices[index]] ?? 0xff000000;
  return { ...image, pixels, indexed: { indices, palette, depth: header.depth } };
}

function readChunks(file: Buffer): Map<string, Buffer[]> {
  const chunks = new Map<string, Buffer[]>();
  for (let at = PNG_SIGNATURE.length; !chunks.has('IEND');) {
    const end = at + 12 > file.length ? Infinity : at + 12 + file.readUInt32BE(at);
    if (end > file.length) throw new Error('it is cut short');
    const type = file.toString('latin1', at + 4, at + 8);
    if (!chunks.has(type)) chunks.set(type, []);
    chunks.get(type)!.push(file.subarray(at + 8, end - 4));
    at = end;
  }
  return chunks;
}

function readHeader(chunk: Buffer | undefined): Header {
  if (chunk?.length !== 13) throw new Error('it has no header');
  const [depth, colourType] = chunk.subarray(8);
  const channels = CHANNELS[colourType];
  if (channels === undefined || !DEPTHS.includes(depth) || (depth < 8 && channels > 1)) {
    throw new Error(`there is no colour type ${colourType} at ${depth} bits`);
  }
  const [width, height] = [chunk.readUInt32BE(0), chunk.readUInt32BE(4)];
  return { width, height, depth, colourType, channels, isInterlaced: chunk[12] !== 0 };
}

/** One element for each channel of each pixel, at the file's own depth. */
function readSamples(header: Header, packed: Buffer): Uint8Array | Uint16Array {
  const { width, height, depth, channels } = header;
  const passes = (header.isInterlaced ? ADAM7 : WHOLE)
    .map((grid) => {
      const [x, y, stepX, stepY] = grid;
      const [columns, rows] = [Math.ceil((width - x) / stepX), Math.ceil((height - y) / stepY)];
      const rowBytes = Math.ceil((columns * channels * depth) / 8);
      return { grid, columns, rows, rowBytes, size: (rowBytes + 1) * rows };
    })
    .filter(({ columns, rows }) => columns > 0 && rows > 0);
  const size = passes.reduce((sum, pass) => sum + pass.size, 0);
  let filtered = inflateRows(packed, size);
  if (!header.isInterlaced && depth >= 8) return unfilter(header, filtered);

  const samples = new (depth === 16 ? Uint16Array : Uint8Array)(width * height * channels);
  for (const { grid, columns, rows, rowBytes, size: passSize } of passes) {
    const data = unfilter({ ...header, width: columns, height: rows }, filtered.subarray(0, passSize));
    filtered = filtered.subarray(passSize);
    const [x, y, stepX, stepY] = grid;
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const to = ((y + row * stepY) * width + x + column * stepX) * channels;
        if (depth < 8) {
          const bit = column * depth;
          samples[to] = (data[row * rowBytes + (bit >> 3)] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
        } else {
          const from = (row * columns + column) * channels;
          for (let channel = 0; channel < channels; channel++) samples[to + channel] = data[from + channel];
        }
      }
    }
  }
  return samples;
}

function inflateRows(packed: Buffer, size: number): Buffer {
  let rows: Buffer;
  try {
    // Some writers add a little after the last row.
    rows = library('node:zlib').inflateSync(packed, { maxOutputLength: size * 2, chunkSize: size + 64 });
  } catch (error) {
    throw new Error(error instanceof RangeError ? 'it holds more data than its size allows' : 'its data is damaged');
  }
  if (rows.length < size) throw new Error('rows are missing');
  return rows;
}

/** Each row starts with the kind of prediction that was subtracted from it. The result overwrites `rows`. */
function unfilter({ width, height, depth, channels }: Header, rows: Buffer): Uint8Array | Uint16Array {
  const rowBytes = Math.ceil((width * channels * depth) / 8);
  const step = Math.ceil((channels * depth) / 8);
  for (let row = 0, from = 0, to = 0; row < height; row++, from += rowBytes, to += rowBytes) {
    const filter = rows[from++];
    if (filter > PAETH) throw new Error(`there is no row filter ${filter}`);
    rows.copyWithin(to, from, from + rowBytes);
    for (let at = to; filter > 0 && at < to + rowBytes; at++) {
      const hasLeft = at - to >= step;
      const up = row > 0 ? rows[at - rowBytes] : 0;
      const corner = hasLeft && row > 0 ? rows[at - rowBytes - step] : 0;
      rows[at] += predict(filter, hasLeft ? rows[at - step] : 0, up, corner);
    }
  }
  const bytes = rows.subarray(0, rowBytes * height);
  return depth < 16 ? bytes : new Uint16Array(bytes.length / 2).map((_, index) => bytes.readUInt16BE(2 * index));
}

function predict(filter: number, left: number, up: number, corner: number): number {
  if (filter !== PAETH) return filter === SUB ? left : filter === UP ? up : (left + up) >> 1;
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - 2 * corner);
  return fromLeft <= fromUp && fromLeft <= fromCorner ? left : fromUp <= fromCorner ? up : corner;
}

function directColours(header: Header, samples: Uint8Array | Uint16Array, key: Buffer | undefined): Uint32Array {
  const { depth, channels } = header;
  const pixels = new Uint32Array(header.width * header.height);
  const scale = depth === 16 ? 1 / 256 : 255 / ((1 << depth) - 1);
  const [green, blue] = channels >= 3 ? [1, 2] : [0, 0];
  const hasAlpha = channels % 2 === 0;
  const keyed = [0, green, blue].map((channel) => (key?.length === channels * 2 ? key.readUInt16BE(channel * 2) : -1));
  for (let index = 0, at = 0; index < pixels.length; index++, at += channels) {
    const r = samples[at];
    const g = samples[at + green];
    const b = samples[at + blue];
    const opacity = r === keyed[0] && g === keyed[1] && b === keyed[2] ? 0 : 0xff;
    const alpha = hasAlpha ? samples[at + channels - 1] * scale : opacity;
    pixels[index] = (r * scale) | ((g * scale) << 8) | ((b * scale) << 16) | (alpha << 24);
  }
  return pixels;
}
