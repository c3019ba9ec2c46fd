/** Reads keys such as `oxyfont_small:outline(0x000000ff, 1, true):shadow`. */
import { reverseChannels, roundFloat } from '../../graphics/colour.js';
import { type GlyphEffect, gradient, outline, shadow } from '../../graphics/glyph-effects.js';

const MOST_EFFECTS = 8;
const LARGEST_OUTLINE = 10;
const FARTHEST_SHADOW = 16;

const EFFECT = /^(\w+)\s*(?:\((.*)\))?$/;
const DECIMAL = /^(\d+\.?\d*(?:e[-+]?\d+)?)f?$/i;
const HEXADECIMAL = /^0x[\da-f]+$/i;

/** Each makes an effect from its arguments, or nothing where they turn it off. */
const EFFECTS = new Map<string, (values: readonly number[]) => GlyphEffect | undefined>([
  ['gradient', () => gradient],
  [
    'outline',
    ([colour = 0xff, size = 1, isSquare = 0]) => {
      const width = byteWithin(size, LARGEST_OUTLINE);
      return width > 0 ? outline(reverseChannels(colour), width, isSquare !== 0) : undefined;
    },
  ],
  [
    'shadow',
    ([x = 1, y = 1, blur = 0, opacity = 1]) => {
      if (opacity < 0.001) return undefined;
      return shadow({
        x: byteWithin(x, FARTHEST_SHADOW),
        y: byteWithin(y, FARTHEST_SHADOW),
        blur: Math.fround(blur),
        margin: Math.min(roundFloat(blur * 2), FARTHEST_SHADOW),
        opacity: Math.fround(opacity),
      });
    },
  ],
]);

/** Cuts a value to `s8` and then clamps it. */
function byteWithin(value: number, most: number): number {
  return Math.max(0, Math.min((value << 24) >> 24, most));
}

export function fontName(key: string): string {
  const colon = key.indexOf(':');
  return colon < 0 ? key : key.slice(0, colon);
}

export interface FontEffects {
  readonly effects: readonly GlyphEffect[];
  /** What is wrong with the key. The effects are those that could be read all the same. */
  readonly problem: string | undefined;
}

export function parseEffects(key: string): FontEffects {
  const effects: GlyphEffect[] = [];
  let problem: string | undefined;
  for (const part of key.split(':').slice(1)) {
    if (part.trim() === '') continue;
    const [, name, list = ''] = EFFECT.exec(part.trim()) ?? [];
    const create = EFFECTS.get(name);
    if (!create) {
      problem ??= `'${part}' is not one of the effects ${[...EFFECTS.keys()].join(', ')}`;
      continue;
    }
    const values = list.trim() === '' ? [] : list.split(',').map((text) => parseValue(text.trim()));
    const firstBad = values.findIndex(Number.isNaN);
    if (firstBad >= 0) problem ??= `argument ${firstBad + 1} of '${name}' must be true, false or a number from 0 up`;
    const effect = create(firstBad < 0 ? values : values.slice(0, firstBad));
    if (effect) effects.push(effect);
  }
  if (effects.length > MOST_EFFECTS) problem ??= `only the first ${MOST_EFFECTS} effects apply`;
  return { effects: effects.slice(0, MOST_EFFECTS), problem };
}

function parseValue(text: string): number {
  if (text === 'true' || text === 'false') return Number(text === 'true');
  return Number(HEXADECIMAL.test(text) ? text : DECIMAL.exec(text)?.[1]);
}
