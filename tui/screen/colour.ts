/**
 * A cell's colour is one integer: 0xBBGGRR as in a picture's pixels, `INDEXED` plus an entry of the terminal's
 * palette, or `DEFAULT_COLOUR`.
 */
export type Colour = number;

export const INDEXED = 0x100_0000;
export const DEFAULT_COLOUR: Colour = 0x200_0000;

export const COLOUR_DEPTHS = ['truecolor', '256', '16'] as const;
export type ColourDepth = (typeof COLOUR_DEPTHS)[number];

/** From the usual 0xRRGGBB notation. */
export function rgb(hex: number): Colour {
  return ((hex & 0xff) << 16) | (hex & 0xff00) | (hex >> 16);
}

export function indexed(index: number): Colour {
  return INDEXED | index;
}

export function colourOfPixel(pixel: number): Colour {
  return pixel & 0xff_ffff;
}

/** `share` of the way from one RGB colour to another. */
export function mix(from: Colour, to: Colour, share: number): Colour {
  let mixed = 0;
  for (let shift = 0; shift < 24; shift += 8) {
    const start = (from >> shift) & 0xff;
    mixed |= Math.round(start + (((to >> shift) & 0xff) - start) * share) << shift;
  }
  return mixed;
}

/** From 0 to 255. */
export function brightness(colour: Colour): number {
  return (77 * (colour & 0xff) + 150 * ((colour >> 8) & 0xff) + 29 * ((colour >> 16) & 0xff)) >> 8;
}

/** A strong but dark colour, such as pure red or blue, paled until it can be read on a dark ground. */
export function legibleOnDark(colour: Colour): Colour {
  const strength = Math.max(colour & 0xff, (colour >> 8) & 0xff, colour >> 16);
  const lack = LEGIBLE_BRIGHTNESS - brightness(colour);
  return strength < STRONG_CHANNEL || lack <= 0 ? colour : mix(colour, 0xff_ffff, lack / (255 - brightness(colour)));
}

const LEGIBLE_BRIGHTNESS = 120;
const STRONG_CHANNEL = 160;
const BASIC_COLOURS = [
  0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd, 0x00cdcd, 0xe5e5e5, 0x7f7f7f, 0xff0000, 0x00ff00,
  0xffff00, 0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff,
];
const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];

/** An entry of xterm's palette, as RGB. */
export function paletteColour(index: number): Colour {
  if (index < 16) return rgb(BASIC_COLOURS[index]);
  if (index >= 232) return (8 + (index - 232) * 10) * 0x010101;
  const level = (step: number): number => CUBE_LEVELS[Math.floor((index - 16) / step) % 6];
  return level(36) | (level(6) << 8) | (level(1) << 16);
}

/** Maps colours to a terminal's palette, remembering each answer at five bits a channel. */
export class ColourReducer {
  readonly #known = new Int16Array(1 << 15).fill(-1);
  readonly #palette: readonly Colour[];
  /** Users redefine the first sixteen entries, so they serve only where there are no others. */
  readonly #firstEntry: number;

  constructor(depth: '256' | '16') {
    this.#palette = Array.from({ length: Number(depth) }, (_, index) => paletteColour(index));
    this.#firstEntry = depth === '256' ? 16 : 0;
  }

  reduceAll(colours: Int32Array): void {
    for (let index = 0; index < colours.length; index++) colours[index] = this.#reduce(colours[index]);
  }

  #reduce(given: Colour): Colour {
    let colour = given;
    if (colour >= INDEXED) {
      if (colour === DEFAULT_COLOUR || colour - INDEXED < this.#palette.length) return colour;
      colour = paletteColour(colour - INDEXED);
    }
    const key = ((colour >> 3) & 0x1f) | ((colour >> 6) & 0x3e0) | ((colour >> 9) & 0x7c00);
    if (this.#known[key] < 0) this.#known[key] = this.#nearest((colour & 0xf8f8f8) | ((colour >> 5) & 0x070707));
    return INDEXED | this.#known[key];
  }

  #nearest(colour: Colour): number {
    let best = 0;
    let least = Infinity;
    for (let index = this.#firstEntry; index < this.#palette.length; index++) {
      const entry = this.#palette[index];
      const red = (colour & 0xff) - (entry & 0xff);
      const green = ((colour >> 8) & 0xff) - ((entry >> 8) & 0xff);
      const blue = (colour >> 16) - (entry >> 16);
      // Counting the difference in hue keeps dull colours from all turning grey.
      const hue = (red - green) ** 2 + (green - blue) ** 2 + (blue - red) ** 2;
      const distance = 3 * red * red + 5 * green * green + 2 * blue * blue + hue;
      if (distance < least) [best, least] = [index, distance];
    }
    return best;
  }
}
