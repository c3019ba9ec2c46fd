import { clampByte, type Shares } from './colour.js';

const { fround } = Math;
const LARGEST_FACTOR = 0x10000;

/** Each channel is multiplied, in 256ths, and then has a number added. Nothing is added to alpha. */
export interface Tint {
  readonly red: number;
  readonly green: number;
  readonly blue: number;
  readonly alpha: number;
  readonly addedRed: number;
  readonly addedGreen: number;
  readonly addedBlue: number;
  /** When not negative, the alpha of every pixel that is still visible after tinting. */
  readonly flatAlpha: number;
}

export function createTint(factors: Shares, added: Shares, flatAlpha = -1): Tint {
  return {
    red: fixedPoint(factors[0], 256),
    green: fixedPoint(factors[1], 256),
    blue: fixedPoint(factors[2], 256),
    alpha: fixedPoint(factors[3], 256),
    addedRed: fixedPoint(added[0], 255),
    addedGreen: fixedPoint(added[1], 255),
    addedBlue: fixedPoint(added[2], 255),
    flatAlpha,
  };
}

function fixedPoint(share: number, unit: number): number {
  return Math.max(-LARGEST_FACTOR, Math.min(LARGEST_FACTOR, fround(fround(share * unit) + 0.5))) | 0;
}

export function tintColour(colour: number, tint: Tint): number {
  const red = clampByte((((colour & 255) * tint.red) >> 8) + tint.addedRed);
  const green = clampByte(((((colour >>> 8) & 255) * tint.green) >> 8) + tint.addedGreen);
  const blue = clampByte(((((colour >>> 16) & 255) * tint.blue) >> 8) + tint.addedBlue);
  const alpha = clampByte(((colour >>> 24) * tint.alpha) >> 8);
  return red | (green << 8) | (blue << 16) | ((tint.flatAlpha >= 0 && alpha > 0 ? tint.flatAlpha : alpha) << 24);
}
