/**
 * Ways to put a row of pixels on an opaque picture. Red and blue are computed together in the two halves of one
 * integer, and every division by 255 is exact.
 *
 * A pixel that is covered entirely gets alpha 255, and one that still shows through keeps its alpha byte. So a caller
 * can mark pixels there and later see which of them were covered.
 */
import { OPAQUE } from './colour.js';

export type BlendMode = 'opaque' | 'alpha' | 'cut-out' | 'add' | 'subtract' | 'multiply' | 'minimum' | 'maximum';

export type RowBlender = (target: Uint32Array, at: number, source: Uint32Array, from: number, count: number) => void;

const PAIR = 0xff00ff;
const PAIR_CARRIES = 0x1000100;

/** Divides both 16-bit halves by 255. */
function dividePair(pair: number): number {
  return ((pair + 0x10001 + ((pair >>> 8) & PAIR)) >>> 8) & PAIR;
}

/** The colour channels, each times `alpha / 255`. */
function fade(colour: number, alpha: number): number {
  return dividePair(Math.imul(colour & PAIR, alpha)) | (dividePair(((colour >>> 8) & 255) * alpha) << 8);
}

/** The colour channels of `first + second`, each stopping at 255. */
function addClamped(first: number, second: number): number {
  const redBlue = (first & PAIR) + (second & PAIR);
  const carries = redBlue & PAIR_CARRIES;
  const green = Math.min((first & 0xff00) + (second & 0xff00), 0xff00);
  return ((redBlue | (carries - (carries >>> 8))) & PAIR) | green;
}

/** `above` over `below` by its own alpha. */
export function blendAlpha(below: number, above: number): number {
  const alpha = above >>> 24;
  if (alpha === 255) return above;
  const rest = 255 - alpha;
  const redBlue = dividePair((Math.imul(above & PAIR, alpha) + Math.imul(below & PAIR, rest)) | 0);
  const green = dividePair(((above >>> 8) & 255) * alpha + ((below >>> 8) & 255) * rest);
  return (below & OPAQUE) | redBlue | (green << 8);
}

const opaqueRow: RowBlender = (target, at, source, from, count) => {
  for (let index = 0; index < count; index++) target[at + index] = source[from + index] | OPAQUE;
};

const cutOutRow: RowBlender = (target, at, source, from, count) => {
  for (let index = 0; index < count; index++) {
    const above = source[from + index] | 0;
    if (above < 0) target[at + index] = above | OPAQUE;
  }
};

const alphaRow: RowBlender = (target, at, source, from, count) => {
  for (let index = 0; index < count; index++) {
    const above = source[from + index] | 0;
    if ((above & OPAQUE) !== 0) target[at + index] = blendAlpha(target[at + index] | 0, above);
  }
};

/** Subtracting is adding to the inverted picture, so one loop does both. */
function addingRow(inversion: number): RowBlender {
  return (target, at, source, from, count) => {
    for (let index = 0; index < count; index++) {
      const above = source[from + index] | 0;
      if ((above & OPAQUE) === 0) continue;
      const below = target[at + index] | 0;
      target[at + index] = (below & OPAQUE) | (addClamped(below ^ inversion, fade(above, above >>> 24)) ^ inversion);
    }
  };
}

function channelRow(mode: 'multiply' | 'minimum' | 'maximum'): RowBlender {
  return (target, at, source, from, count) => {
    for (let index = 0; index < count; index++) {
      const above = source[from + index] | 0;
      if ((above & OPAQUE) === 0) continue;
      const below = target[at + index] | 0;
      let result = below & OPAQUE;
      for (let shift = 0; shift < 24; shift += 8) {
        const first = (above >>> shift) & 255;
        const second = (below >>> shift) & 255;
        if (mode === 'multiply') result |= dividePair(first * second) << shift;
        else result |= (mode === 'minimum' ? Math.min(first, second) : Math.max(first, second)) << shift;
      }
      target[at + index] = result;
    }
  };
}

export const ROW_BLENDERS: Readonly<Record<BlendMode, RowBlender>> = {
  opaque: opaqueRow,
  alpha: alphaRow,
  'cut-out': cutOutRow,
  add: addingRow(0),
  subtract: addingRow(0xffffff),
  multiply: channelRow('multiply'),
  minimum: channelRow('minimum'),
  maximum: channelRow('maximum'),
};
