/** The colours of text. Each maps a glyph's brightness, from its darkest pixel to its brightest, onto a ramp. */
import { packColour } from '../../../graphics/colour.js';

/** In the order of their numbers and of the letters that follow `\c`. A ramp's stops are evenly spaced 0xRRGGBB. */
export const TEXT_COLOURS: readonly [name: string, ...ramp: number[]][] = [
  ['Brick', 0x470000, 0xffb8b8],
  ['Tan', 0x332b13, 0xffebdf],
  ['Gray', 0x272727, 0xefefef],
  ['Green', 0x0b1707, 0x77ff6f],
  ['Brown', 0x533f2f, 0xbfa78f],
  ['Gold', 0x732b00, 0xffff73],
  ['Red', 0x3f0000, 0xff0000],
  ['Blue', 0x000027, 0x0000ff],
  ['Orange', 0x200000, 0xff8000],
  ['White', 0x242424, 0xffffff],
  ['Yellow', 0x272727, 0x784918, 0xf3a718, 0xfcd043],
  ['Untranslated'],
  ['Black', 0x131313, 0x505050],
  ['LightBlue', 0x000073, 0xb4b4ff],
  ['Cream', 0x18120a, 0xbf7b4b, 0xffbf9b],
  ['Olive', 0x171f07, 0x7b7f50],
  ['DarkGreen', 0x0b1707, 0x439337],
  ['DarkRed', 0x2b0000, 0xaf2b2b],
  ['DarkBrown', 0x1f170b, 0xa36b3f],
  ['Purple', 0x230023, 0xcf00cf],
  ['DarkGray', 0x232323, 0x8b8b8b],
  ['Cyan', 0x001f1f, 0x00f0f0],
  ['Ice', 0x343450, 0x8c8ca4, 0xe0e0e0],
  ['Fire', 0x660000, 0xdb8a03, 0xffff00],
  ['Sapphire', 0x000468, 0x5085fc, 0x50ecfc],
  ['Teal', 0x001f1f, 0x367784, 0x7bb3c3],
];

const NUMBERS = new Map(TEXT_COLOURS.map(([name], index) => [name.toLowerCase(), index]));

export const UNTRANSLATED = NUMBERS.get('untranslated')!;

/** An unknown name leaves the glyphs as they are. */
export function textColourNamed(name: string): number {
  return NUMBERS.get(name.toLowerCase().replace(' ', '').replace('grey', 'gray')) ?? UNTRANSLATED;
}

/** The colour after an escape: a letter, `[name]`, `-` for the call's own colour, or `+` for the one before that. */
export function colourOfCode(code: string, normal: number): number | undefined {
  if (code.startsWith('[')) return textColourNamed(code.slice(1).replace(/\]$/, ''));
  if (code === '-') return normal;
  if (code === '+') return normal > 0 ? normal - 1 : TEXT_COLOURS.length - 1;
  if (code === '*' || code === '!') return textColourNamed('green');
  return /^[a-z]$/i.test(code) ? code.toUpperCase().charCodeAt(0) - 65 : undefined;
}

/** The opaque pixel at a share of a colour's ramp; absent for a colour that keeps the font's own. */
export function rampPixel(colour: number, share: number): number | undefined {
  const [, ...stops] = TEXT_COLOURS[colour] ?? [];
  if (stops.length === 0) return undefined;
  const place = share * (stops.length - 1);
  const [from, to] = [stops[Math.floor(place)], stops[Math.ceil(place)]];
  const channel = (shift: number): number =>
    Math.round(((from >> shift) & 255) * (1 - (place % 1)) + ((to >> shift) & 255) * (place % 1));
  return packColour(channel(16), channel(8), channel(0));
}
