import { InputError, messageOf } from '../../core/machine/errors.js';
import type { Codecs, DecodedImage } from '../../core/machine/host.js';
import { LIMITS } from '../../core/machine/limits.js';
import { createSoundCodec } from '../sound/codec.js';
import { decodeBmp } from './bmp.js';
import { unpackBzip2 } from './bzip2.js';
import { library } from './libraries.js';
import { decodePng, PNG_SIGNATURE } from './png.js';
import { unicodeGlyph } from './unicode-font.js';
import { openZip } from './zip.js';

export { encodePng } from './png.js';

const IMAGE_FORMATS = [
  { label: 'PNG', signature: PNG_SIGNATURE, decode: decodePng },
  { label: 'BMP', signature: [0x42, 0x4d], decode: decodeBmp },
  { label: 'JPEG', signature: [0xff, 0xd8], decode: decodeJpeg },
];

export function createCodecs(): Codecs {
  return { decodeImage, openZip, unpackBzip2, unicodeGlyph, sounds: createSoundCodec() };
}

function decodeImage(bytes: Uint8Array, name: string): DecodedImage {
  const format = IMAGE_FORMATS.find(({ signature }) => signature.every((byte, index) => bytes[index] === byte));
  if (!format) {
    throw new InputError(`${name}: ${bytes.length === 0 ? 'the file is empty' : 'not a PNG, BMP or JPEG picture'}`);
  }
  try {
    return format.decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), name);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${name}: cannot read this ${format.label} picture: ${messageOf(error)}`);
  }
}

function decodeJpeg(file: Buffer): DecodedImage {
  if (file.lastIndexOf(Buffer.of(0xff, 0xd9)) < 0) throw new Error('it is cut short');
  const maxResolutionInMP = LIMITS.picturePixels / 1e6;
  const { width, height, data } = library('jpeg-js').decode(file, { useTArray: true, maxResolutionInMP });
  if (data.length === 0) throw new Error('it has no pixels');
  const pixels = new Uint32Array(data.buffer, data.byteOffset, width * height);
  return { format: 'jpeg', width, height, pixels, hasAlphaChannel: false };
}
