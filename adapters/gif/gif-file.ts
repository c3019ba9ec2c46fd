import { closeSync, openSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import gifenc from 'gifenc';
import type { Bitmap } from '../../core/machine/picture.js';
import { fileError } from '../files/file-errors.js';
import { makeFolder } from '../files/make-folder.js';
import { indexFrame, UNCHANGED } from './indexed-frame.js';

/** In hundredths of a second. Browsers show a shorter frame for a tenth instead. */
const DELAYS = { least: 2, most: 0xffff } as const;
const KEEP_FRAME = 1;
const RGB = 0xffffff;

/** A looping clip, written as it comes, so that its length costs no memory. It has the size of its first picture. */
export class GifFile {
  bytesWritten = 0;
  readonly #path: string;
  readonly #descriptor: number;
  readonly #encoder = gifenc.GIFEncoder();
  /** The newest picture waits until its duration is known. */
  #waiting: Bitmap | undefined;
  #written: Bitmap | undefined;
  #hundredthsWritten = 0;

  constructor(path: string) {
    this.#path = path;
    try {
      makeFolder(dirname(path));
      this.#descriptor = openSync(path, 'w');
    } catch (error) {
      throw fileError('write', path, error);
    }
  }

  /** Shows a picture from this time on. */
  show(picture: Bitmap, seconds: number): void {
    const next = resampled(picture, this.#waiting ?? picture);
    if (this.#waiting && isSame(next, this.#waiting)) return;
    this.#writeWaiting(seconds);
    this.#waiting = next;
  }

  close(seconds: number): void {
    try {
      this.#writeWaiting(seconds);
      this.#encoder.finish();
      this.#flush();
    } finally {
      closeSync(this.#descriptor);
    }
  }

  #writeWaiting(untilSeconds: number): void {
    const picture = this.#waiting;
    if (!picture) return;
    let remaining = Math.max(DELAYS.least, Math.round(untilSeconds * 100) - this.#hundredthsWritten);
    this.#hundredthsWritten += remaining;
    for (; remaining > 0; remaining -= DELAYS.most) {
      const { indices, palette } = indexFrame(picture.pixels, this.#written?.pixels);
      this.#encoder.writeFrame(indices, picture.width, picture.height, {
        palette,
        delay: 10 * Math.min(remaining, DELAYS.most),
        transparent: this.#written !== undefined,
        transparentIndex: UNCHANGED,
        dispose: KEEP_FRAME,
      });
      this.#written = picture;
      this.#flush();
    }
  }

  #flush(): void {
    const bytes = this.#encoder.bytesView();
    try {
      writeFileSync(this.#descriptor, bytes);
    } catch (error) {
      throw fileError('write', this.#path, error);
    }
    this.bytesWritten += bytes.length;
    this.#encoder.stream.reset();
  }
}

/** A copy without alpha, stretched if the game has changed its picture's size. */
function resampled(source: Bitmap, { width, height }: Bitmap): Bitmap {
  const pixels = new Uint32Array(width * height);
  const stride = source.width / width;
  for (let y = 0, at = 0; y < height; y++) {
    const row = Math.floor((y * source.height) / height) * source.width;
    for (let x = 0; x < width; x++) pixels[at++] = source.pixels[row + Math.floor(x * stride)] & RGB;
  }
  return { width, height, pixels };
}

function isSame(a: Bitmap, b: Bitmap): boolean {
  return Buffer.from(a.pixels.buffer).equals(Buffer.from(b.pixels.buffer));
}
