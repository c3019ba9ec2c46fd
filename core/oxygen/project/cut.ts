import type { Bitmap, Rectangle } from '../../machine/picture.js';

/** The part of a rectangle that lies inside a picture; without area when there is none. */
export function clipped(picture: Bitmap, { x, y, width, height }: Rectangle): Rectangle {
  const [left, top] = [Math.max(0, x), Math.max(0, y)];
  const [right, bottom] = [Math.min(picture.width, x + width), Math.min(picture.height, y + height)];
  if (right <= left || bottom <= top) return { x: 0, y: 0, width: 0, height: 0 };
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** Copies a clipped area into the top left corner of `target`. */
export function copyArea<Values extends Uint8Array | Uint32Array>(
  source: Values,
  sourceWidth: number,
  area: Rectangle,
  target: Values,
  targetWidth: number,
): Values {
  for (let row = 0; row < area.height; row++) {
    const start = (area.y + row) * sourceWidth + area.x;
    target.set(source.subarray(start, start + area.width), row * targetWidth);
  }
  return target;
}

export function cutBitmap(picture: Bitmap, rectangle: Rectangle): Bitmap {
  const area = clipped(picture, rectangle);
  const { width, height } = area;
  if (width === picture.width && height === picture.height) return { width, height, pixels: picture.pixels };
  return {
    width,
    height,
    pixels: copyArea(picture.pixels, picture.width, area, new Uint32Array(width * height), width),
  };
}
