import type { Bitmap } from '../machine/picture.js';

const RGB = 0xffffff;
const MARK = 0xffff00ff;

/** Nothing when the colours are equal. The image is the actual picture dimmed, with the differing pixels in magenta. */
export function comparePictures(expected: Bitmap, actual: Bitmap): { summary: string; image: Bitmap } | undefined {
  const { width, height } = actual;
  let count = 0;
  let first = '';
  const pixels = actual.pixels.slice(0, width * height).map((pixel, index) => {
    const [x, y] = [index % width, Math.floor(index / width)];
    const isInside = x < expected.width && y < expected.height;
    if (isInside && ((pixel ^ expected.pixels[y * expected.width + x]) & RGB) === 0) return (pixel >>> 2) & 0x3f3f3f;
    if (count++ === 0) first = `${x},${y}`;
    return MARK;
  });
  const image = { width, height, pixels };
  if (expected.width !== width || expected.height !== height) {
    return { summary: `it is ${width}x${height}, not ${expected.width}x${expected.height}`, image };
  }
  if (count === 0) return undefined;
  return { summary: count === 1 ? `1 pixel, at ${first}` : `${count} pixels, the first at ${first}`, image };
}
