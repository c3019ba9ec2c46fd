/** A font as scripts use it, and the engine's own fonts, which have our glyphs and nearly the original's sizes. */
import { createBitmap } from '../../../graphics/bitmap.js';
import { OPAQUE } from '../../../graphics/colour.js';
import { type BitmapFont, fontFromImages, type Glyph } from '../../../graphics/font.js';
import { BOLD } from '../../../graphics/fonts/bold.js';
import { PLAIN, PLAIN_PROPORTIONAL } from '../../../graphics/fonts/plain.js';
import { TALL } from '../../../graphics/fonts/tall.js';
import { gradient, outline, withEffects } from '../../../graphics/glyph-effects.js';
import { buildFont, type DrawnFont } from '../../../graphics/glyph-sheet.js';
import type { Bitmap } from '../../../machine/picture.js';
import type { FontDesign } from '../../package/font-files.js';
import { brightnessOf, recoloured } from './looks.js';
import { rampPixel, textColourNamed } from './text-colours.js';

export class GameFont {
  readonly design: FontDesign;
  /** Its capitals' height and its own colour, for text that a terminal shows as characters. */
  readonly ink: Pick<BitmapFont, 'capitalHeight' | 'colour'>;
  readonly #tinted = new Map<Glyph, Bitmap[]>();
  #brightness: [least: number, most: number] | undefined;

  constructor(design: FontDesign) {
    this.design = design;
    const images = new Map([...design.glyphs].map(([code, { image }]) => [code, image]));
    this.ink = fontFromImages({ ascender: design.height, descender: 0, lineHeight: design.height, space: 0 }, images);
  }

  /** A letter that the font lacks is looked for as a capital, and without its accent. */
  glyph(code: number): Glyph | undefined {
    const { glyphs } = this.design;
    const own = glyphs.get(code);
    if (own || !(code > 32 && code <= 0x10ffff)) return own;
    const character = String.fromCodePoint(code);
    const bare = character.normalize('NFD');
    const kin = [character.toUpperCase(), bare, bare.toUpperCase()].map((text) => glyphs.get(text.codePointAt(0)!));
    return kin.find((glyph) => glyph !== undefined);
  }

  widthOf(code: number): number {
    return this.glyph(code)?.advance ?? this.design.spaceWidth;
  }

  imageOf(glyph: Glyph, colour: number): Bitmap {
    if (rampPixel(colour, 0) === undefined) return glyph.image;
    if (!this.#tinted.has(glyph)) this.#tinted.set(glyph, []);
    const [least, most] = (this.#brightness ??= brightnessRange(this.design));
    return (this.#tinted.get(glyph)![colour] ??= recoloured(glyph.image, (pixel) => {
      if (pixel >>> 24 === 0) return 0;
      const share = most > least ? (brightnessOf(pixel) - least) / (most - least) : 1;
      return (rampPixel(colour, share)! & ~OPAQUE) | (pixel & OPAQUE);
    }));
  }
}

function brightnessRange({ glyphs }: FontDesign): [number, number] {
  let [least, most] = [255, 0];
  for (const { image } of glyphs.values()) {
    for (const pixel of image.pixels) {
      if (pixel >>> 24 === 0) continue;
      least = Math.min(least, brightnessOf(pixel));
      most = Math.max(most, brightnessOf(pixel));
    }
  }
  return [least, most];
}

interface OwnFont extends Omit<DrawnFont, 'lineHeight'> {
  /** What it looks like untranslated. */
  readonly colour: string;
}

const SMALL: OwnFont = {
  sheets: [PLAIN, PLAIN_PROPORTIONAL],
  ascender: 7,
  descender: 2,
  space: 2,
  blankWidth: 2,
  colour: 'red',
};
const BIG: OwnFont = {
  sheets: [BOLD],
  ascender: 11,
  descender: 4,
  headroom: 1,
  space: 3,
  blankWidth: 5,
  colour: 'red',
};
const CONSOLE: OwnFont = {
  sheets: [PLAIN],
  ascender: 7,
  descender: 1,
  space: 0,
  blankWidth: 8,
  cellWidth: () => 8,
  colour: 'white',
};
const NEW_SMALL: OwnFont = {
  sheets: [TALL],
  ascender: 12,
  descender: 4,
  headroom: 3,
  space: 0,
  blankWidth: 8,
  cellWidth: () => 8,
  colour: 'white',
};

/** Also the global variables that hold them. */
export const OWN_FONTS: ReadonlyMap<string, OwnFont> = new Map([
  ['SmallFont', SMALL],
  ['SmallFont2', SMALL],
  ['BigFont', BIG],
  ['ConFont', CONSOLE],
  ['IntermissionFont', BIG],
  ['NewSmallFont', NEW_SMALL],
  ['NewConsoleFont', NEW_SMALL],
  ['AlternativeSmallFont', SMALL],
  ['AlternativeBigFont', BIG],
  ['OriginalSmallFont', SMALL],
  ['OriginalBigFont', BIG],
]);

const FONTS_BY_NAME = new Map<string, OwnFont>([
  ...[...OWN_FONTS].map(([name, font]): [string, OwnFont] => [name.toUpperCase(), font]),
  ['BIGUPPER', BIG],
  ['CONSOLEFONT', CONSOLE],
]);

/** `name` is in upper case. */
export function ownFont(name: string): FontDesign | undefined {
  const own = FONTS_BY_NAME.get(name);
  if (!own) return undefined;
  const height = own.ascender + own.descender;
  const drawn = withEffects(buildFont({ ...own, lineHeight: height }), [gradient, outline(OPAQUE, 1, false)]);
  const glyphs = new Map<number, Glyph>();
  for (let code = 33; code < 127; code++) if (drawn.glyph(code)) glyphs.set(code, drawn.glyph(code)!);
  const spaceWidth = own.blankWidth + own.space;
  glyphs.set(32, { image: createBitmap(0, 0), x: 0, y: 0, advance: spaceWidth });
  const grey = new GameFont({ glyphs, height, spaceWidth, kerning: 0 });
  const coloured = [...glyphs].map(([code, glyph]): [number, Glyph] => [
    code,
    { ...glyph, image: grey.imageOf(glyph, textColourNamed(own.colour)) },
  ]);
  return { ...grey.design, glyphs: new Map(coloured) };
}
