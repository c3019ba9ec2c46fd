/** Reads keys such as `oxyfont_small:outline(0x000000ff, 1, true):shadow`. */
import { reverseChannels, roundFloat } from '../../graphics/colour.js';
import { type GlyphEffect, gradient, outline, shadow } from '../../graphics/glyph-effects.js';

const MOST_EFFECTS = 8;
const LARGEST_OUTLINE = 10;
const FARTHEST_SHADOW = 16;
const LARGEST_BLUR = 16;
/** In pixels across, for all effects together: the work of each grows with the square of the size so far. */
const MOST_GROWTH = 80;

const EFFECT = /^(\w+)\s*(?:\((.*)\))?$/;
const DECIMAL = /^(\d+\.?\d*(?:e[-+]?\d+)?)f?$/i;
const HEXADECIMAL = /^0x[\da-f]+$/i;

interface SizedEffect {
  readonly apply: GlyphEffect;
  readonly growth: number;
}

/** Each makes an effect from its arguments, or nothing where they turn it off. */
const EFFECTS = new Map<string, (values: readonly number[]) => SizedEffect | undefined>([
  ['gradient', () => ({ apply: gradient, growth: 0 })],
  ['outline', createOutline],
  ['shadow', createShadow],
]);

function createOutline([colour = 0xff, size = 1, isSquare = 0]: readonly number[]): SizedEffect | undefined {
  const width = byteWithin(size, LARGEST_OUTLINE);
  return width > 0 ? { apply: outline(reverseChannels(colour), width, isSquare !== 0), growth: 2 * width } : undefined;
}

function createShadow([right = 1, down = 1, sigma = 0, opacity = 1]: readonly number[]): SizedEffect | undefined {
  if (opacity < 0.001) return undefined;
  const x = byteWithin(right, FARTHEST_SHADOW);
  const y = byteWithin(down, FARTHEST_SHADOW);
  const blur = Math.fround(Math.min(sigma, LARGEST_BLUR));
  const margin = Math.min(roundFloat(blur * 2), FARTHEST_SHADOW);
  return { apply: shadow({ x, y, blur, margin, opacity: Math.fround(opacity) }), growth: Math.max(x, y) + 2 * margin };
}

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
  let growth = 0;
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
    if (!effect) continue;
    growth += effect.growth;
    if (effects.length === MOST_EFFECTS || growth > MOST_GROWTH) {
      problem ??= `up to ${MOST_EFFECTS} effects apply, which may grow a glyph by ${MOST_GROWTH} pixels in all`;
      break;
    }
    effects.push(effect.apply);
  }
  return { effects, problem };
}

function parseValue(text: string): number {
  if (text === 'true' || text === 'false') return Number(text === 'true');
  return Number(HEXADECIMAL.test(text) ? text : DECIMAL.exec(text)?.[1]);
}
