/** Finds the font of a key: one of the project or a built-in one, with the key's effects. */
import { type BitmapFont, fontFromImages } from '../../graphics/font.js';
import { withEffects } from '../../graphics/glyph-effects.js';
import { buildFont } from '../../graphics/glyph-sheet.js';
import type { Resources } from '../project/resources.js';
import { BUILT_IN_FONTS } from './built-in-fonts.js';
import { fontName, parseEffects } from './font-key.js';

/** A script may build a new key every frame. */
const MOST_CACHED_KEYS = 256;

export interface KeyedFont {
  /** Absent when no font has the key's name. */
  readonly font: BitmapFont | undefined;
  /** The same without effects, which is quicker to measure. */
  readonly plain: BitmapFont | undefined;
  readonly problem: string | undefined;
}

export class Fonts {
  readonly #resources: Resources;
  readonly #byName = new Map<string, BitmapFont>();
  readonly #byKey = new Map<string, KeyedFont>();

  constructor(resources: Resources) {
    this.#resources = resources;
  }

  find(key: string): KeyedFont {
    const known = this.#byKey.get(key);
    if (known) return known;
    if (this.#byKey.size >= MOST_CACHED_KEYS) this.#byKey.clear();
    const found = this.#create(key);
    this.#byKey.set(key, found);
    return found;
  }

  #create(key: string): KeyedFont {
    const name = fontName(key);
    const plain = this.#byName.get(name) ?? this.#load(name);
    if (!plain) return { font: undefined, plain, problem: `unknown font '${name}'` };
    this.#byName.set(name, plain);
    const { effects, problem } = parseEffects(key);
    const font = effects.length > 0 ? withEffects(plain, effects) : plain;
    return { font, plain, problem: problem && `font key '${key}': ${problem}` };
  }

  #load(name: string): BitmapFont | undefined {
    const own = this.#resources.font(name);
    if (own) return fontFromImages(own, own.glyphs);
    const design = BUILT_IN_FONTS.get(name);
    return design && buildFont(design);
  }
}
