/** Paints text in the Unicode bitmap font, scaled to a game's own font size. */
import { createBitmap } from '../../graphics/bitmap.js';
import type { Blitter } from '../../graphics/blitter.js';
import type { Codecs } from '../../machine/host.js';
import type { Bitmap } from '../../machine/picture.js';
import { SizedCache } from '../files/sized-cache.js';
import { advanceOf, columnsOf, type Font } from '../reading/metrics.js';
import { pixelOf } from './pictures.js';

const CACHE_BYTES = 8 << 20;
/** Samples along each side of a pixel. */
const SAMPLES = 3;

export interface Ink {
  readonly font: Font;
  readonly colour: number;
  readonly hasShadow: boolean;
  readonly alpha?: number;
}

export class Glyphs {
  readonly #codecs: Codecs;
  readonly #scaled = new SizedCache<Bitmap>(CACHE_BYTES);

  constructor(codecs: Codecs) {
    this.#codecs = codecs;
  }

  /** One line, from its top left corner. */
  paint(
    blitter: Blitter,
    text: string,
    left: number,
    top: number,
    { font, colour, hasShadow, alpha = 255 }: Ink,
  ): void {
    let x = left;
    const y = Math.round(top);
    if (y >= blitter.target.height || y + font.fontHeight < 0) return;
    for (const character of text) {
      if (x >= blitter.target.width) return;
      if (character.trim() !== '' && columnsOf(character) > 0 && x + font.fontWidth > 0) {
        if (hasShadow)
          blitter.draw(this.#glyph(character, font, 0, alpha), Math.round(x) + 1, y + 1, { blend: 'alpha' });
        blitter.draw(this.#glyph(character, font, colour, alpha), Math.round(x), y, { blend: 'alpha' });
      }
      x += advanceOf(character, font);
    }
  }

  #glyph(character: string, { fontWidth, fontHeight }: Font, colour: number, alpha: number): Bitmap {
    return this.#scaled.get([character, fontWidth, fontHeight, colour, alpha].join(), () => {
      const source = this.#codecs.unicodeGlyph(character.codePointAt(0)!);
      const width = Math.ceil((fontWidth * columnsOf(character)) / 2);
      const value = scaled(source, createBitmap(width, fontHeight), pixelOf(colour) & 0xffffff, alpha);
      return { value, size: value.pixels.byteLength };
    });
  }
}

function scaled(source: Bitmap, target: Bitmap, ink: number, alpha: number): Bitmap {
  const sourceOf = (sample: number, from: number, to: number): number =>
    Math.floor(((sample + 0.5) * from) / (to * SAMPLES));
  target.pixels.forEach((_, at) => {
    const [x, y] = [at % target.width, Math.floor(at / target.width)];
    let covered = 0;
    for (let down = 0; down < SAMPLES; down++) {
      const row = sourceOf(y * SAMPLES + down, source.height, target.height) * source.width;
      for (let across = 0; across < SAMPLES; across++) {
        covered += source.pixels[row + sourceOf(x * SAMPLES + across, source.width, target.width)] & 1;
      }
    }
    target.pixels[at] = ink | (Math.round((covered * alpha) / SAMPLES ** 2) << 24);
  });
  return target;
}
