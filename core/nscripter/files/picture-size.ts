/** A script needs only a picture's size, which its header gives. Pixels are decoded when somebody looks. */
import { LIMITS } from '../../machine/limits.js';

export interface PictureSize {
  readonly width: number;
  readonly height: number;
  /** A PNG keeps its own alpha, and is never split into colour and mask. */
  readonly isPng: boolean;
}

/** By a file's first two bytes. */
const READERS = new Map([
  [0x8950, pngSize],
  [0x424d, bmpSize],
  [0xffd8, jpegSize],
]);

/** Absent when the file is not plainly whole; the decoder then has the last word. */
export function pictureSize(bytes: Uint8Array): PictureSize | undefined {
  if (bytes.length < 34) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const size = READERS.get(view.getUint16(0))?.(view);
  const pixels = size ? size.width * size.height : 0;
  return pixels > 0 && pixels <= LIMITS.picturePixels ? size : undefined;
}

function pngSize(view: DataView): PictureSize | undefined {
  const hasEndChunk = view.getUint32(view.byteLength - 8) === 0x49454e44;
  return hasEndChunk ? { width: view.getUint32(16), height: view.getUint32(20), isPng: true } : undefined;
}

function bmpSize(view: DataView): PictureSize | undefined {
  const [width, height] = [view.getInt32(18, true), Math.abs(view.getInt32(22, true))];
  const stride = Math.ceil((width * view.getUint16(28, true)) / 32) * 4;
  const isPlain = view.getUint32(14, true) >= 40 && view.getUint32(30, true) === 0 && stride > 0;
  const isWhole = view.getUint32(10, true) + stride * height <= view.byteLength;
  return isPlain && isWhole ? { width, height, isPng: false } : undefined;
}

function jpegSize(view: DataView): PictureSize | undefined {
  if (view.getUint16(view.byteLength - 2) !== 0xffd9) return undefined;
  for (let at = 2; at + 9 < view.byteLength && view.getUint8(at) === 0xff; at += 2 + view.getUint16(at + 2)) {
    const isFrameHeader = view.getUint8(at + 1) >= 0xc0 && view.getUint8(at + 1) <= 0xc2;
    if (isFrameHeader) return { width: view.getUint16(at + 7), height: view.getUint16(at + 5), isPng: false };
  }
  return undefined;
}
