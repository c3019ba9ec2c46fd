import type { Bitmap } from '../machine/picture.js';
import { packColour, WHITE } from './colour.js';

export interface Glyph {
  readonly image: Bitmap;
  /** Where the image's top left corner lies from the pen. The pen moves along the top of a line. */
  readonly x: number;
  readonly y: number;
  readonly advance: number;
}

export interface BitmapFont {
  /** Of one line of glyphs. */
  readonly height: number;
  /** From one line's top to the next one's. */
  readonly lineHeight: number;
  /** Of the ink of its capitals, by which a viewer tells whether it can be read. */
  readonly capitalHeight: number;
  /** What its glyphs mostly look like. */
  readonly colour: number;
  glyph(code: number): Glyph | undefined;
}

export interface FontMetrics {
  readonly ascender: number;
  readonly descender: number;
  readonly lineHeight: number;
  /** Pixels between glyphs. */
  readonly space: number;
}

const SAMPLE_CHARACTERS = 'HAE0n';

/** A font from one image for each character code. */
export function fontFromImages(metrics: FontMetrics, images: ReadonlyMap<number, Bitmap>): BitmapFont {
  const glyphs = new Map<number, Glyph>();
  for (const [code, image] of images) glyphs.set(code, { image, x: 0, y: 0, advance: image.width + metrics.space });
  const candidates = [
    ...Array.from(SAMPLE_CHARACTERS, (letter) => images.get(letter.charCodeAt(0))),
    ...images.values(),
  ];
  const sample = candidates.find((image) => image?.pixels.some(isInk));
  return {
    height: metrics.ascender + metrics.descender,
    lineHeight: metrics.lineHeight,
    capitalHeight: sample ? inkHeight(sample) : metrics.ascender,
    colour: sample ? inkColour(sample) : WHITE,
    glyph: (code) => glyphs.get(code),
  };
}

function isInk(pixel: number): boolean {
  return pixel >>> 24 >= 128;
}

function inkHeight({ width, pixels }: Bitmap): number {
  return Math.floor(pixels.findLastIndex(isInk) / width) - Math.floor(pixels.findIndex(isInk) / width) + 1;
}

/** The mean colour, with bright pixels counting most, so that a dark outline does not decide it. */
function inkColour({ pixels }: Bitmap): number {
  let [red, green, blue, total] = [0, 0, 0, 0];
  for (const pixel of pixels.filter(isInk)) {
    const channels = [pixel & 255, (pixel >>> 8) & 255, (pixel >>> 16) & 255];
    const weight = 1 + Math.max(...channels) ** 2;
    red += channels[0] * weight;
    green += channels[1] * weight;
    blue += channels[2] * weight;
    total += weight;
  }
  return packColour(Math.round(red / total), Math.round(green / total), Math.round(blue / total));
}
