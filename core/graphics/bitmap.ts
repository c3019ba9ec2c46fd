import type { Bitmap, Rectangle } from '../machine/picture.js';

/** One palette index a pixel, rows from the top. */
export interface IndexedBitmap {
  readonly width: number;
  readonly height: number;
  readonly indices: Uint8Array;
}

/** Transparent at first. */
export function createBitmap(width: number, height: number): Bitmap {
  return { width, height, pixels: new Uint32Array(width * height) };
}

export function boundsOf({ width, height }: Pick<Rectangle, 'width' | 'height'>): Rectangle {
  return { x: 0, y: 0, width, height };
}

/** The common part. Its size is never negative. */
export function intersect(first: Rectangle, second: Rectangle): Rectangle {
  const x = Math.max(first.x, second.x);
  const y = Math.max(first.y, second.y);
  const right = Math.min(first.x + first.width, second.x + second.width);
  const bottom = Math.min(first.y + first.height, second.y + second.height);
  return { x, y, width: Math.max(0, right - x), height: Math.max(0, bottom - y) };
}

export function isEmpty(box: Rectangle): boolean {
  return !(box.width > 0 && box.height > 0);
}

export function contains(box: Rectangle, x: number, y: number): boolean {
  return x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
}

export function fillRectangle(target: Bitmap, box: Rectangle, colour: number): void {
  const { x, y, width, height } = intersect(box, boundsOf(target));
  for (let row = y; row < y + height; row++) {
    const start = row * target.width + x;
    target.pixels.fill(colour, start, start + width);
  }
}

/** Copies a part of `source` to the same place in `target`, which has the same size. */
export function copyRectangle(target: Bitmap, source: Bitmap, box: Rectangle): void {
  const { x, y, width, height } = intersect(box, boundsOf(target));
  for (let row = y; row < y + height; row++) {
    const start = row * target.width + x;
    for (let at = start; at < start + width; at++) target.pixels[at] = source.pixels[at];
  }
}

/** Replaces each pixel of a rectangle by what `wash` makes of it. */
export function washRectangle(target: Bitmap, box: Rectangle, wash: Wash): void {
  const { x, y, width, height } = intersect(box, boundsOf(target));
  const { pixels } = target;
  for (let row = y; row < y + height; row++) {
    const start = row * target.width + x;
    for (let at = start; at < start + width; at++) pixels[at] = washColour(pixels[at] | 0, wash);
  }
}

/** A translucent colour, premultiplied: each channel keeps `keep / 256` of itself, gains its share and wraps. */
export interface Wash {
  readonly keep: number;
  /** 0x00BBGGRR. */
  readonly gain: number;
}

export function washColour(colour: number, { keep, gain }: Wash): number {
  const redBlue = (((Math.imul(colour & 0xff00ff, keep) >>> 8) & 0xff00ff) + (gain & 0xff00ff)) & 0xff00ff;
  const green = (((Math.imul(colour & 0xff00, keep) >>> 8) & 0xff00) + (gain & 0xff00)) & 0xff00;
  return (colour & 0xff000000) | redBlue | green;
}
