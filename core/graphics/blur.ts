import type { Bitmap } from '../machine/picture.js';
import { OPAQUE } from './colour.js';

const { fround } = Math;

/** Mixes each pixel with its two neighbours, across and then down. Each of them weighs `weight / 256`. */
export function soften({ width, height, pixels }: Bitmap, weight: number): void {
  for (let y = 0; y < height; y++) softenLine(pixels, y * width, 1, width, weight);
  for (let x = 0; x < width; x++) softenLine(pixels, x, width, height, weight);
}

function softenLine(pixels: Uint32Array, start: number, step: number, length: number, weight: number): void {
  const own = 256 - 2 * weight;
  const last = start + (length - 1) * step;
  let previous = pixels[start] | 0;
  for (let at = start; at <= last; at += step) {
    const current = pixels[at] | 0;
    const next = at < last ? pixels[at + step] | 0 : current;
    const redBlue = Math.imul((previous & 0xff00ff) + (next & 0xff00ff), weight) + Math.imul(current & 0xff00ff, own);
    const green = ((previous & 0xff00) + (next & 0xff00)) * weight + (current & 0xff00) * own;
    pixels[at] = (current & OPAQUE) | ((redBlue >>> 8) & 0xff00ff) | ((green >>> 8) & 0xff00);
    previous = current;
  }
}

/** A Gaussian blur of the alpha channel; the colour becomes black. Weights are renormalised at the edges. */
export function blurAlpha({ width, height, pixels }: Bitmap, sigma: number): void {
  const radius = Math.min(Math.trunc(fround(3 * sigma) + 0.5), Math.max(width, height));
  const weights = Array.from({ length: radius + 1 }, (_, distance) => gaussianWeight(distance, sigma));
  for (let y = 0; y < height; y++) blurLine(pixels, y * width, 1, width, weights);
  for (let x = 0; x < width; x++) blurLine(pixels, x, width, height, weights);
}

/** Five samples across the pixel. */
function gaussianWeight(distance: number, sigma: number): number {
  let weight = 0;
  for (let sample = -2; sample <= 2; sample++) {
    const deviations = fround(fround(distance + fround(sample * fround(0.2))) / sigma);
    weight = fround(weight + Math.exp(fround(-0.5 * deviations * deviations)));
  }
  return weight;
}

function blurLine(pixels: Uint32Array, start: number, step: number, length: number, weights: number[]): void {
  const alphas = Uint8Array.from({ length }, (_, index) => pixels[start + index * step] >>> 24);
  const radius = weights.length - 1;
  for (let index = 0; index < length; index++) {
    let sum = 0;
    let total = 0;
    for (let other = Math.max(0, index - radius); other <= Math.min(length - 1, index + radius); other++) {
      const weight = weights[Math.abs(other - index)];
      sum = fround(sum + fround(weight * alphas[other]));
      total = fround(total + weight);
    }
    pixels[start + index * step] = fround(fround(sum / total) + 0.5) << 24;
  }
}
