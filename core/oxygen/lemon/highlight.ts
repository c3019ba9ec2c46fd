import type { Highlight } from '../../machine/system.js';
import { KEYWORDS } from './lexer.js';
import { TYPES_BY_NAME } from './types.js';

/** The first to match wins. A plain name is matched too, so that no part of one is taken for a keyword. */
const PATTERNS: readonly (readonly [Highlight['kind'] | undefined, string])[] = [
  ['directive', String.raw`//#.*|(?<=^\s*)(?:#\w+|include(?= ))`],
  ['comment', String.raw`//.*|/\*.*?(?:\*/|$)`],
  ['string', String.raw`"(?:\\.|[^"\\])*"?`],
  ['label', String.raw`@[\w.]*`],
  ['keyword', String.raw`(?:${KEYWORDS.join('|')})(?![\w.])`],
  ['type', String.raw`(?:${[...TYPES_BY_NAME.keys(), 'array'].join('|')})(?![\w.])`],
  ['number', String.raw`(?:true|false)(?![\w.])|\.?\d[\w.]*`],
  [undefined, String.raw`[\w.]+`],
];

const ANY_PATTERN = new RegExp(PATTERNS.map(([, pattern]) => `(${pattern})`).join('|'), 'g');

export function highlight(line: string): Highlight[] {
  return [...line.matchAll(ANY_PATTERN)].flatMap((match) => {
    const [kind] = PATTERNS[match.slice(1).findIndex((group) => group !== undefined)];
    return kind ? [{ start: match.index, end: match.index + match[0].length, kind }] : [];
  });
}
