/** The picture formats of a package: PNG and JPEG through the host, and Doom's patches and flats in its palette. */
import { createBitmap } from '../../graphics/bitmap.js';
import { packColour } from '../../graphics/colour.js';
import { InputError } from '../../machine/errors.js';
import type { Codecs } from '../../machine/host.js';
import { checkPictureSize } from '../../machine/limits.js';
import type { Bitmap } from '../../machine/picture.js';
import type { Lump, Lumps } from './lumps.js';
import { viewOf } from './wad.js';

/** A picture is drawn `left` and `top` pixels before the place that a script names. */
export interface Graphic {
  readonly image: Bitmap;
  readonly left: number;
  readonly top: number;
}

const PALETTE_BYTES = 768;
const LARGEST_PATCH = 4096;
const END_OF_COLUMN = 255;

/** The 256 colours of PLAYPAL, if a package has one. */
export function readPalette(lumps: Lumps): Uint32Array | undefined {
  const lump = lumps.last('PLAYPAL');
  if (!lump || lump.size < PALETTE_BYTES) return undefined;
  const bytes = lump.read();
  return Uint32Array.from({ length: 256 }, (_, at) => packColour(bytes[at * 3], bytes[at * 3 + 1], bytes[at * 3 + 2]));
}

export function isPicture(bytes: Uint8Array): boolean {
  return isPng(bytes) || isJpeg(bytes) || isPatch(bytes);
}

/** `palette` is asked for only by Doom's formats. Throws an `InputError` that names the lump. */
export function readGraphic(lump: Lump, codecs: Codecs, palette: () => Uint32Array): Graphic {
  const bytes = lump.read();
  if (isPng(bytes)) return { image: codecs.decodeImage(bytes, lump.label), ...pngOffsets(bytes) };
  if (isJpeg(bytes)) return { image: codecs.decodeImage(bytes, lump.label), left: 0, top: 0 };
  if (isPatch(bytes)) return readPatch(bytes, palette());
  if (lump.namespace === 'flats' && bytes.length > 0) return readFlat(bytes, lump.label, palette());
  throw new InputError(`${lump.label}: not a PNG, JPEG or Doom picture`);
}

function isPng(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 4)) === '\x89PNG';
}

function isJpeg(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 3)) === '\xff\xd8\xff';
}

/** A patch has no signature, so its size and its table of columns must make sense. */
function isPatch(bytes: Uint8Array): boolean {
  if (bytes.length < 13) return false;
  const view = viewOf(bytes);
  const [width, height] = [view.getInt16(0, true), view.getInt16(2, true)];
  const tableEnd = 8 + width * 4;
  if (Math.min(width, height) < 1 || Math.max(width, height) > LARGEST_PATCH || tableEnd >= bytes.length) return false;
  const columns = Array.from({ length: width }, (_, x) => view.getUint32(8 + x * 4, true));
  return columns.includes(tableEnd) && columns.every((offset) => offset >= tableEnd && offset < bytes.length);
}

/** From the `grAb` chunk that Doom editors write. */
function pngOffsets(bytes: Uint8Array): Pick<Graphic, 'left' | 'top'> {
  const view = viewOf(bytes);
  for (let at = 8; at + 16 <= bytes.length; at += 12 + view.getUint32(at)) {
    if (String.fromCharCode(...bytes.subarray(at + 4, at + 8)) !== 'grAb') continue;
    return { left: view.getInt32(at + 8), top: view.getInt32(at + 12) };
  }
  return { left: 0, top: 0 };
}

/** Each column is a list of runs: a row, a length, a spare byte, the indices, and another spare byte. */
function readPatch(bytes: Uint8Array, palette: Uint32Array): Graphic {
  const view = viewOf(bytes);
  const image = createBitmap(view.getInt16(0, true), view.getInt16(2, true));
  for (let x = 0; x < image.width; x++) {
    let top = -1;
    let at = view.getUint32(8 + x * 4, true);
    for (let runs = 0; runs <= image.height && at + 3 < bytes.length && bytes[at] !== END_OF_COLUMN; runs++) {
      // In a tall patch, a row that is not below the last one counts from there.
      top = bytes[at] <= top ? top + bytes[at] : bytes[at];
      const length = Math.min(bytes[at + 1], image.height - top, bytes.length - at - 3);
      for (let y = 0; y < length; y++) image.pixels[(top + y) * image.width + x] = palette[bytes[at + 3 + y]];
      at += bytes[at + 1] + 4;
    }
  }
  return { image, left: view.getInt16(4, true), top: view.getInt16(6, true) };
}

function readFlat(bytes: Uint8Array, name: string, palette: Uint32Array): Graphic {
  const root = Math.sqrt(bytes.length);
  const side = Number.isInteger(root) ? root : 64;
  checkPictureSize(name, side, side);
  const pixels = Uint32Array.from({ length: side * side }, (_, at) => palette[bytes[at] ?? 0]);
  return { image: { width: side, height: side, pixels }, left: 0, top: 0 };
}
