/**
 * Draws bitmaps on an opaque picture, one row at a time: fetch the row's colours, tint them, and blend the runs that
 * the stencil leaves free. Only clipped pixels are visited, so the cost never depends on a source's size or scale.
 */
import type { Bitmap, Rectangle } from '../machine/picture.js';
import { boundsOf, type IndexedBitmap, intersect, isEmpty } from './bitmap.js';
import { type BlendMode, ROW_BLENDERS, type RowBlender } from './blend.js';
import type { Stencil } from './stencil.js';
import { type Tint, tintColour } from './tint.js';
import { IDENTITY, isIdentity, type Placement, placedBox } from './transform.js';

const { fround } = Math;

/** A source axis that changes less than this from pixel to pixel does not limit a row. */
const LEAST_STEP = fround(0.001);

/** An index past the end of the palette is transparent. */
export interface PalettedBitmap extends IndexedBitmap {
  readonly palette: Uint32Array;
}

export type Source = Bitmap | PalettedBitmap;

export interface Paint {
  readonly blend: BlendMode;
  readonly clip?: Rectangle;
  readonly tint?: Tint;
  /** Of the target's size. */
  readonly stencil?: Stencil;
}

export class Blitter {
  readonly target: Bitmap;
  readonly #row: Uint32Array;
  /** For each pixel of the row, its place in the source, or -1. */
  readonly #places: Int32Array;
  #start = 0;
  #end = 0;

  constructor(target: Bitmap) {
    this.target = target;
    this.#row = new Uint32Array(target.width);
    this.#places = new Int32Array(target.width);
  }

  /** With its top left corner at `(x, y)`. */
  draw(source: Source, x: number, y: number, paint: Paint): void {
    this.place(source, { x, y, centreX: 0, centreY: 0, transform: IDENTITY }, paint);
  }

  place(source: Source, placement: Placement, paint: Paint): void {
    const whole = placedBox(source.width, source.height, placement);
    const screen = boundsOf(this.target);
    const box = intersect(whole, paint.clip ? intersect(paint.clip, screen) : screen);
    if (isEmpty(box) || source.width === 0 || source.height === 0) return;
    if (isIdentity(placement.transform)) this.#drawUpright(source, whole, box, paint);
    else if (placement.transform.inverse.every(Number.isFinite)) this.#drawTransformed(source, placement, box, paint);
  }

  #drawUpright(source: Source, whole: Rectangle, box: Rectangle, paint: Paint): void {
    const blend = ROW_BLENDERS[paint.blend];
    const { x, width } = box;
    const { tint, stencil } = paint;
    const row = this.#row;
    for (let y = box.y; y < box.y + box.height; y++) {
      const from = (y - whole.y) * source.width + x - whole.x;
      if (!('pixels' in source)) {
        lookUpRow(row, source, from, width);
        if (tint) tintRow(row, row, 0, width, tint);
      } else if (tint) {
        tintRow(row, source.pixels, from, width, tint);
      } else {
        this.#blendRow(blend, x, y, source.pixels, from, width, stencil);
        continue;
      }
      this.#blendRow(blend, x, y, row, 0, width, stencil);
    }
  }

  #drawTransformed(source: Source, placement: Placement, box: Rectangle, paint: Paint): void {
    const blend = ROW_BLENDERS[paint.blend];
    const [xx, xy, yx, yy] = placement.transform.inverse;
    const { centreX, centreY } = placement;
    const origin = placement.x - box.x;
    const across = 0.5 - origin;
    for (let y = box.y; y < box.y + box.height; y++) {
      const down = y - placement.y + 0.5;
      this.#start = 0;
      this.#end = box.width;
      this.#narrow(origin, fround(fround(-down * xy) - centreX), source.width, xx);
      this.#narrow(origin, fround(fround(-down * yy) - centreY), source.height, yx);
      const count = this.#end - this.#start;
      if (count <= 0) continue;
      const sourceX = fround(fround(fround(across * xx) + fround(down * xy)) + centreX);
      const sourceY = fround(fround(fround(across * yx) + fround(down * yy)) + centreY);
      this.#findPlaces(source.width, source.height, sourceX, sourceY, xx, yx);
      gatherRow(this.#row, source, this.#places, count);
      if (paint.tint) tintRow(this.#row, this.#row, 0, count, paint.tint);
      this.#blendRow(blend, box.x + this.#start, y, this.#row, 0, count, paint.stencil);
    }
  }

  /** Limits the row to where one source axis, which moves by `step` a pixel, lies between its two edges. */
  #narrow(origin: number, nearEdge: number, size: number, step: number): void {
    if (Math.abs(step) <= LEAST_STEP) return;
    const near = origin + roundAway(fround(nearEdge / step));
    const far = origin + roundAway(fround(fround(nearEdge + size) / step));
    this.#start = Math.min(Math.max(this.#start, Math.min(near, far)), this.#end) | 0;
    this.#end = Math.max(Math.min(this.#end, Math.max(near, far)), this.#start) | 0;
  }

  /** Steps from the box's left edge, also over skipped pixels, because the rounding errors add up on the way. */
  #findPlaces(width: number, height: number, x: number, y: number, stepX: number, stepY: number): void {
    const places = this.#places;
    const count = this.#end - this.#start;
    for (let index = -this.#start | 0; index < count; index++) {
      if (index >= 0) places[index] = x > -1 && x < width && y > -1 && y < height ? (y | 0) * width + (x | 0) : -1;
      x = fround(x + stepX);
      y = fround(y + stepY);
    }
  }

  #blendRow(
    blend: RowBlender,
    x: number,
    y: number,
    colours: Uint32Array,
    from: number,
    count: number,
    stencil: Stencil | undefined,
  ): void {
    const { pixels, width } = this.target;
    const at = y * width + x;
    if (!stencil || stencil.rows[y] === 0) return blend(pixels, at, colours, from, count);
    const protectedPixels = stencil.pixels;
    for (let index = 0; index < count; index++) {
      const start = index;
      while (index < count && protectedPixels[at + index] === 0) index++;
      if (index > start) blend(pixels, at + start, colours, from + start, index - start);
    }
  }
}

function roundAway(value: number): number {
  return Math.trunc(fround(value + (value >= 0 ? 0.5 : -0.5)));
}

function lookUpRow(row: Uint32Array, { indices, palette }: PalettedBitmap, from: number, count: number): void {
  for (let at = 0; at < count; at++) {
    const index = indices[from + at];
    row[at] = index < palette.length ? palette[index] | 0 : 0;
  }
}

function gatherRow(row: Uint32Array, source: Source, places: Int32Array, count: number): void {
  if ('pixels' in source) {
    const { pixels } = source;
    for (let at = 0; at < count; at++) row[at] = places[at] < 0 ? 0 : pixels[places[at]] | 0;
    return;
  }
  const { indices, palette } = source;
  for (let at = 0; at < count; at++) {
    const index = places[at] < 0 ? palette.length : indices[places[at]];
    row[at] = index < palette.length ? palette[index] | 0 : 0;
  }
}

/** Pixel art is mostly runs of one colour, so each run is tinted once. */
function tintRow(row: Uint32Array, colours: Uint32Array, from: number, count: number, tint: Tint): void {
  for (let at = 0; at < count;) {
    const colour = colours[from + at] | 0;
    const tinted = tintColour(colour, tint);
    do row[at++] = tinted;
    while (at < count && (colours[from + at] | 0) === colour);
  }
}
