/**
 * Draws convex polygons with a bitmap mapped on them: stretched or turned pictures, triangles, lines and fills.
 * A pixel belongs to a polygon when its centre does, so polygons that share an edge neither overlap nor leave a gap.
 */
import type { Bitmap } from '../machine/picture.js';
import { boundsOf, intersect } from './bitmap.js';
import { ROW_BLENDERS } from './blend.js';
import type { Paint } from './blitter.js';
import { WHITE } from './colour.js';
import { tintColour } from './tint.js';

/** For polygons of one colour, which their tint gives. */
export const PLAIN_SOURCE: Bitmap = { width: 1, height: 1, pixels: Uint32Array.of(WHITE) };

/** A corner is x and y on the target, then u and v on the source, where 1 is its whole size. */
export const CORNER_LENGTH = 4;

/** Keeps a pixel centre that lies on the edge between two source pixels on one side of it. */
const NUDGE = 1e-6;

export function rectangleCorners(x: number, y: number, width: number, height: number): number[] {
  return [x, y, 0, 0, x + width, y, 1, 0, x + width, y + height, 1, 1, x, y + height, 0, 1];
}

export function lineCorners(x0: number, y0: number, x1: number, y1: number, thickness: number): number[] {
  const scale = thickness / 2 / Math.hypot(x1 - x0, y1 - y0);
  const [across, down] = [(y0 - y1) * scale, (x1 - x0) * scale];
  return [
    x0 + across,
    y0 + down,
    0,
    0,
    x1 + across,
    y1 + down,
    0,
    0,
    x1 - across,
    y1 - down,
    0,
    0,
    x0 - across,
    y0 - down,
    0,
    0,
  ];
}

/** One pixel for each step along the longer axis, from the pixel at the start up to the one at the end. */
export function hairlineCorners(x0: number, y0: number, x1: number, y1: number): number[] {
  const isFlat = Math.abs(x1 - x0) >= Math.abs(y1 - y0);
  const [across, down] = isFlat ? [0, 1] : [1, 0];
  return [x0, y0, 0, 0, x1, y1, 0, 0, x1 + across, y1 + down, 0, 0, x0 + across, y0 + down, 0, 0];
}

export class PolygonPainter {
  readonly #target: Bitmap;
  readonly #row: Uint32Array;

  constructor(target: Bitmap) {
    this.#target = target;
    this.#row = new Uint32Array(target.width);
  }

  /** The first three corners fix the mapping. The source repeats beyond its edges. */
  draw(source: Bitmap, corners: readonly number[], paint: Omit<Paint, 'stencil'>): void {
    if (source.pixels.length === 0 || !corners.every(Number.isFinite)) return;
    const target = this.#target;
    const clip = intersect(paint.clip ?? boundsOf(target), boundsOf(target));
    const [x0, y0, u0, v0, x1, y1, u1, v1, x2, y2, u2, v2] = corners;
    const area = (x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0);
    if (!area) return;
    const uAcross = (((u1 - u0) * (y2 - y0) - (u2 - u0) * (y1 - y0)) / area) * source.width;
    const uDown = (((u2 - u0) * (x1 - x0) - (u1 - u0) * (x2 - x0)) / area) * source.width;
    const vAcross = (((v1 - v0) * (y2 - y0) - (v2 - v0) * (y1 - y0)) / area) * source.height;
    const vDown = (((v2 - v0) * (x1 - x0) - (v1 - v0) * (x2 - x0)) / area) * source.height;
    const heights = corners.filter((_, index) => index % CORNER_LENGTH === 1);
    const top = Math.max(clip.y, Math.ceil(Math.min(...heights) - 0.5));
    const bottom = Math.min(clip.y + clip.height, Math.ceil(Math.max(...heights) - 0.5));
    const blend = ROW_BLENDERS[paint.blend];
    for (let y = top; y < bottom; y++) {
      const [from, to] = spanAt(corners, y + 0.5);
      const left = Math.max(clip.x, Math.ceil(from - 0.5));
      const count = Math.min(clip.x + clip.width, Math.ceil(to - 0.5)) - left;
      if (!(count > 0)) continue;
      const [across, down] = [left + 0.5 - x0, y + 0.5 - y0];
      const u = u0 * source.width + across * uAcross + down * uDown + NUDGE;
      const v = v0 * source.height + across * vAcross + down * vDown + NUDGE;
      this.#fetch(source, u, v, uAcross, vAcross, count, paint);
      blend(target.pixels, y * target.width + left, this.#row, 0, count);
    }
  }

  #fetch(source: Bitmap, u: number, v: number, uStep: number, vStep: number, count: number, { tint }: Paint): void {
    const { width, height, pixels } = source;
    const row = this.#row;
    let last = pixels[0] | 0;
    let tinted = tint ? tintColour(last, tint) : last;
    if (pixels.length === 1) return void row.fill(tinted, 0, count);
    for (let at = 0; at < count; at++, u += uStep, v += vStep) {
      const x = u >= 0 && u < width ? u | 0 : wrap(u, width);
      const y = v >= 0 && v < height ? v | 0 : wrap(v, height);
      const colour = pixels[y * width + x] | 0;
      if (colour !== last) tinted = tint ? tintColour(colour, tint) : colour;
      last = colour;
      row[at] = tinted;
    }
  }
}

function wrap(place: number, size: number): number {
  return (((Math.floor(place) % size) + size) % size) | 0;
}

/** Where a horizontal line enters and leaves the polygon. */
function spanAt(corners: readonly number[], y: number): [number, number] {
  let from = Infinity;
  let to = -Infinity;
  for (let at = 0, before = corners.length - CORNER_LENGTH; at < corners.length; before = at, at += CORNER_LENGTH) {
    // From the upper end, so that both polygons on an edge round alike.
    const upper = corners[at + 1] < corners[before + 1] ? at : before;
    const lower = at + before - upper;
    if (y < corners[upper + 1] || y >= corners[lower + 1]) continue;
    const share = (y - corners[upper + 1]) / (corners[lower + 1] - corners[upper + 1]);
    const x = corners[upper] + (corners[lower] - corners[upper]) * share;
    from = Math.min(from, x);
    to = Math.max(to, x);
  }
  return [from, to];
}
