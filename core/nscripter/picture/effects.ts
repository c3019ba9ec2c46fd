/** One moment of a change from one picture to another, and of a quake. `progress` runs from 0 to 1. */
import { blendAlpha } from '../../graphics/blend.js';
import { Blitter } from '../../graphics/blitter.js';
import { OPAQUE } from '../../graphics/colour.js';
import type { Bitmap } from '../../machine/picture.js';
import { clamp } from '../script-fault.js';
import { QUAKES } from './stage.js';

export interface Moment {
  readonly target: Bitmap;
  readonly from: Bitmap;
  readonly to: Bitmap;
  readonly mask: Bitmap | undefined;
  readonly progress: number;
}

const SHUTTER_STRIPE = 16;
const CURTAIN_STRIPE = 24;
const LARGEST_TILE = 160;
const MOSAIC_LEVELS = 6;
const PIXELS_PER_SHAKE = 2;
/** The way that a wipe travels: from the left, the right, the top and the bottom. */
const DIRECTIONS = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
] as const;

/** A kind that is not known is a cross-fade. */
export function paintEffect(kind: number, moment: Moment): void {
  const { progress, mask } = moment;
  if (kind >= 2 && kind <= 5) return wipe(moment, kind - 2, (at) => at % SHUTTER_STRIPE < progress * SHUTTER_STRIPE);
  if (kind >= 6 && kind <= 9) {
    return wipe(moment, kind - 6, (at, size) => at % CURTAIN_STRIPE < (2 * progress - at / size) * CURTAIN_STRIPE);
  }
  if (kind >= 11 && kind <= 14) return scroll(moment, kind - 11);
  if (kind === 16) return mosaic(moment.target, moment.from, progress);
  if (kind === 17) return mosaic(moment.target, moment.to, 1 - progress);
  if (kind === 15 && mask)
    return mix(
      moment,
      masked(mask, moment.target, (grey) => (grey < progress * 256 ? 255 : 0)),
    );
  if (kind === 18 && mask)
    return mix(
      moment,
      masked(mask, moment.target, (grey) => clamp(Math.floor(progress * 511) - grey, 0, 255)),
    );
  const alphas = new Uint8Array(moment.target.width).fill(progress * 255);
  return mix(moment, () => alphas);
}

/** `alphasOf` gives how much of the new picture each pixel of a row shows. */
function mix({ target, from, to }: Moment, alphasOf: (y: number) => Uint8Array): void {
  const { pixels, width, height } = target;
  const [older, newer] = [from.pixels, to.pixels];
  for (let y = 0, at = 0; y < height; y++) {
    const alphas = alphasOf(y);
    for (let x = 0; x < width; x++, at++) {
      const alpha = alphas[x];
      if (alpha === 0) pixels[at] = older[at];
      else pixels[at] = alpha === 255 ? newer[at] : blendAlpha(older[at] | 0, (newer[at] & 0xffffff) | (alpha << 24));
    }
  }
}

/** The mask is tiled over the target. */
function masked(mask: Bitmap, { width }: Bitmap, alphaOf: (grey: number) => number): (y: number) => Uint8Array {
  const byGrey = Uint8Array.from({ length: 256 }, (_, grey) => alphaOf(grey));
  const alphas = new Uint8Array(width);
  return (y) => {
    const start = (y % mask.height) * mask.width;
    for (let x = 0; x < width; x++) alphas[x] = byGrey[(mask.pixels[start + (x % mask.width)] >> 16) & 255];
    return alphas;
  };
}

function wipe(moment: Moment, direction: number, isNew: (at: number, size: number) => boolean): void {
  const [across, down] = DIRECTIONS[direction];
  const size = across === 0 ? moment.target.height : moment.target.width;
  const alphas = Uint8Array.from({ length: size }, (_, at) =>
    isNew(across + down > 0 ? at : size - 1 - at, size) ? 255 : 0,
  );
  const row = new Uint8Array(moment.target.width);
  mix(moment, (y) => (across === 0 ? row.fill(alphas[y]) : alphas));
}

function scroll({ target, from, to, progress }: Moment, direction: number): void {
  const [across, down] = [DIRECTIONS[direction][0] * target.width, DIRECTIONS[direction][1] * target.height];
  const [x, y] = [Math.round(across * progress), Math.round(down * progress)];
  const blitter = new Blitter(target);
  blitter.draw(from, x, y, { blend: 'opaque' });
  blitter.draw(to, x - across, y - down, { blend: 'opaque' });
}

function mosaic(target: Bitmap, source: Bitmap, coarseness: number): void {
  const tile = LARGEST_TILE >> Math.min(MOSAIC_LEVELS - 1, Math.floor((1 - coarseness) * MOSAIC_LEVELS));
  for (let y = 0, at = 0; y < target.height; y++) {
    const row = (y - (y % tile)) * target.width;
    for (let x = 0; x < target.width; x++) target.pixels[at++] = source.pixels[row + x - (x % tile)];
  }
}

/** The picture swings `count` times, less and less far. */
export function paintQuake(kind: number, count: number, { target, to, progress }: Moment): void {
  const reach = Math.min(2 + count * PIXELS_PER_SHAKE, target.height / 4) * (1 - progress);
  const swing = (turns: number): number => Math.round(Math.sin(2 * Math.PI * turns * progress) * reach);
  const x = kind === QUAKES.vertical ? 0 : swing(kind === QUAKES.both ? count * 1.7 : count);
  target.pixels.fill(OPAQUE);
  new Blitter(target).draw(to, x, kind === QUAKES.horizontal ? 0 : swing(count), { blend: 'opaque' });
}
