import type { Bitmap } from '../machine/picture.js';
import { boundsOf, intersect } from './bitmap.js';
import { shareOf } from './colour.js';

const { fround } = Math;

/** Lays one bitmap over another that may be translucent itself. Alpha is straight, and results are truncated. */
export function overlay(target: Bitmap, source: Bitmap, x: number, y: number): void {
  const box = intersect({ x, y, width: source.width, height: source.height }, boundsOf(target));
  for (let row = box.y; row < box.y + box.height; row++) {
    for (let column = box.x; column < box.x + box.width; column++) {
      const at = row * target.width + column;
      target.pixels[at] = over(target.pixels[at] | 0, source.pixels[(row - y) * source.width + column - x] | 0);
    }
  }
}

function over(below: number, above: number): number {
  if (above >>> 24 === 255) return above;
  if (above >>> 24 === 0 && below >>> 24 === 255) return below;
  if ((above | below) >>> 24 === 0) return 0;
  const aboveAlpha = shareOf(above >>> 24);
  const belowAlpha = shareOf(below >>> 24);
  const rest = fround(1 - aboveAlpha);
  const alpha = fround(1 - fround(rest * fround(1 - belowAlpha)));
  let result = fround(alpha * 255) << 24;
  for (let shift = 0; shift < 24; shift += 8) {
    const fromAbove = fround(((above >>> shift) & 255) * aboveAlpha);
    const fromBelow = fround(fround(((below >>> shift) & 255) * belowAlpha) * rest);
    result |= (fround(fround(fromAbove + fromBelow) / alpha) & 255) << shift;
  }
  return result;
}
