/** Colours are 0xAABBGGRR, as in a `Bitmap`. Arithmetic on shares rounds to 32-bit floats at every step. */
const { fround } = Math;

export const OPAQUE = 0xff000000 | 0;
export const WHITE = 0xffffffff;

/** Red, green, blue and alpha, where 1 is full. Tints may leave the range from 0 to 1. */
export type Shares = readonly [red: number, green: number, blue: number, alpha: number];

export function packColour(red: number, green: number, blue: number, alpha = 255): number {
  return (red | (green << 8) | (blue << 16) | (alpha << 24)) >>> 0;
}

/** Turns 0xRRGGBBAA into 0xAABBGGRR, and back. */
export function reverseChannels(colour: number): number {
  return packColour(colour >>> 24, (colour >>> 16) & 255, (colour >>> 8) & 255, colour & 255);
}

export function clampByte(value: number): number {
  return value < 0 ? 0 : value > 255 ? 255 : value;
}

/** NaN gives 0. */
export function clampShare(share: number): number {
  return share > 0 ? Math.min(share, 1) : 0;
}

export function shareOf(byte: number): number {
  return fround(byte / 255);
}

export function sharesOf(colour: number): Shares {
  return [shareOf(colour & 255), shareOf((colour >>> 8) & 255), shareOf((colour >>> 16) & 255), shareOf(colour >>> 24)];
}

/** Clamps and truncates each channel. */
export function packShares([red, green, blue, alpha]: Shares): number {
  return packColour(byteOf(red), byteOf(green), byteOf(blue), byteOf(alpha));
}

function byteOf(share: number): number {
  return Math.trunc(fround(clampShare(share) * 255));
}

/** Combines two colours channel by channel. */
export function combineShares(
  first: Shares,
  second: Shares,
  combine: (first: number, second: number) => number,
): Shares {
  return [
    fround(combine(first[0], second[0])),
    fround(combine(first[1], second[1])),
    fround(combine(first[2], second[2])),
    fround(combine(first[3], second[3])),
  ];
}

export function multiplyShares(first: Shares, second: Shares): Shares {
  return combineShares(first, second, (left, right) => left * right);
}

export function addShares(first: Shares, second: Shares): Shares {
  return combineShares(first, second, (left, right) => left + right);
}

/** Rounds halves up. */
export function roundFloat(value: number): number {
  return Math.floor(fround(fround(value) + 0.5));
}

/** `#rrggbb`, with `aa` when the colour is not opaque. */
export function describeColour(colour: number): string {
  const digits = reverseChannels(colour).toString(16).padStart(8, '0');
  return `#${digits.endsWith('ff') ? digits.slice(0, 6) : digits}`;
}
