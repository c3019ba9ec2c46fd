/** Colours here are 0xRRGGBBAA, and every step rounds to a 32-bit float. */
import { clampShare, combineShares, packShares, reverseChannels, sharesOf } from '../../graphics/colour.js';
import type { BindingGroup } from './binding.js';
import { bind, type VideoContext } from './video-context.js';

const { fround } = Math;
const PURE = { readOnly: true, foldable: true } as const;

function fromHsv(hue: number, saturation: number, value: number, alpha: number): number {
  const turns = fround(hue / 360);
  const sixths = fround(fround(turns - Math.floor(turns)) * 6);
  const high = clampShare(value);
  const range = fround(high * clampShare(saturation));
  const low = fround(high - range);
  const progress = fround(range * (sixths - Math.floor(sixths)));
  const rising = fround(low + progress);
  const falling = fround(high - progress);
  const sectors = [
    [high, rising, low],
    [falling, high, low],
    [low, high, rising],
    [low, falling, high],
    [rising, low, high],
  ];
  const [red, green, blue] = sectors[Math.floor(sixths)] ?? [high, low, falling];
  return reverseChannels(packShares([red, green, blue, alpha]));
}

function toHsv(colour: number): Record<'hue' | 'saturation' | 'value', number> {
  const [red, green, blue] = sharesOf(reverseChannels(colour));
  const value = Math.max(red, green, blue);
  const range = fround(value - Math.min(red, green, blue));
  if (range === 0) return { hue: 0, saturation: 0, value };
  const degrees = (difference: number, base: number): number =>
    fround(fround(fround(fround(difference) / range) * 60) + base);
  let hue = degrees(red - green, 240);
  if (value === red) hue = degrees(green - blue, green < blue ? 360 : 0);
  else if (value === green) hue = degrees(blue - red, 120);
  return { hue, saturation: fround(range / value), value };
}

function lerp(from: number, to: number, factor: number): number {
  // All channels are treated alike, so their order does not matter.
  return packShares(
    combineShares(sharesOf(from), sharesOf(to), (start, end) => start + fround(fround(end - start) * factor)),
  );
}

export const COLOUR_BINDINGS: BindingGroup<VideoContext> = {
  title: 'Colours',
  bindings: [
    bind(
      'u32 Color.fromHSV(float hue, float saturation, float value)',
      'An opaque 0xRRGGBBAA colour from a hue in degrees, and a saturation and value from 0 to 1.',
      (_, hue, saturation, value) => fromHsv(hue, saturation, value, 1),
      PURE,
    ),
    bind(
      'u32 Color.fromHSV(float hue, float saturation, float value, float alpha)',
      'The same with an alpha from 0 to 1.',
      (_, hue, saturation, value, alpha) => fromHsv(hue, saturation, value, alpha),
      PURE,
    ),
    bind(
      'float Color.HSV.getHue(u32 color)',
      'The hue in degrees; 0 for a grey.',
      (_, colour) => toHsv(colour).hue,
      PURE,
    ),
    bind(
      'float Color.HSV.getSaturation(u32 color)',
      'The saturation, from 0 to 1.',
      (_, colour) => toHsv(colour).saturation,
      PURE,
    ),
    bind(
      'float Color.HSV.getValue(u32 color)',
      'The brightest channel, from 0 to 1.',
      (_, colour) => toHsv(colour).value,
      PURE,
    ),
    bind(
      'u32 Color.lerp(u32 colorA, u32 colorB, float factor)',
      'Mixes two colours: factor 0 gives the first, and 1 the second.',
      (_, from, to, factor) => lerp(from, to, factor),
      PURE,
    ),
  ],
};
