import type { DecodedImage } from '../../core/machine/host.js';
import { checkPictureSize } from '../../core/machine/limits.js';
import { library } from './libraries.js';

const FILE_HEADER_BYTES = 14;
const INFO_HEADER_BYTES = 40;
const OPAQUE = 0xff000000;

export function decodeBmp(file: Buffer, name: string): DecodedImage {
  if (file.length < FILE_HEADER_BYTES + INFO_HEADER_BYTES) throw new Error('it is cut short');
  const headerBytes = file.readUInt32LE(FILE_HEADER_BYTES);
  if (headerBytes < INFO_HEADER_BYTES) throw new Error('OS/2 bitmaps are not supported');
  const [width, height] = [file.readInt32LE(18), Math.abs(file.readInt32LE(22))];
  checkPictureSize(name, width, height);
  const depth = file.readUInt16LE(28);
  const statedColours = file.readUInt32LE(46);
  if (statedColours > 256) throw new Error(`it claims ${statedColours} palette colours`);
  const isRunLength = [1, 2].includes(file.readUInt32LE(30));
  if (isRunLength && file.length < file.readUInt32LE(2)) throw new Error('it is cut short');
  const image = { format: 'bmp', width, height } as const;

  if (depth > 8) {
    const pixels = decodePixels(file);
    // Most writers leave the fourth byte at zero, which does not mean that the whole picture is invisible.
    const hasAlphaChannel = pixels.some((pixel) => pixel >>> 24 !== 0);
    return { ...image, hasAlphaChannel, pixels: hasAlphaChannel ? pixels : pixels.map((pixel) => pixel | OPAQUE) };
  }

  // bmp-ts gives colours only, so it gets a copy whose palette has each index as its red value.
  const table = FILE_HEADER_BYTES + headerBytes;
  const palette = new Uint32Array(statedColours || 1 << depth);
  if (table + palette.length * 4 > file.length) throw new Error('it is cut short');
  const copy = Buffer.from(file);
  for (let index = 0; index < palette.length; index++) {
    palette[index] = file.readUIntBE(table + index * 4, 3) | OPAQUE;
    copy[table + index * 4 + 2] = index;
  }
  const pixels = decodePixels(copy);
  const indices = new Uint8Array(pixels);
  for (let index = 0; index < pixels.length; index++) pixels[index] = palette[indices[index]] ?? OPAQUE;
  return { ...image, hasAlphaChannel: false, pixels, indexed: { indices, palette, depth } };
}

function decodePixels(file: Buffer): Uint32Array {
  const { data } = library('bmp-ts').decode(file, { toRGBA: true });
  return new Uint32Array(data.buffer, data.byteOffset, data.length / 4);
}
