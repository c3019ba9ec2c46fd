/** Splits one line into tokens. As in the original, a character that starts no token is skipped. */
import { LineError, type Columns } from './reporter.js';
import { TYPES_BY_NAME } from './types.js';

export type TokenKind =
  'name' | 'keyword' | 'type' | 'operator' | 'label' | 'integer' | 'float' | 'double' | 'string' | 'end';

export interface Token extends Columns {
  readonly kind: TokenKind;
  /** A string's content, with escapes resolved; empty for a number; otherwise the spelling. */
  readonly text: string;
  readonly value: bigint | number;
}

export const KEYWORDS =
  'function global constant define declare return call jump break continue if else while for addressof makeCallable'.split(
    ' ',
  );

const RESERVED =
  'local auto switch case select choose do const fixed static virtual override enum struct class foreach in out ref typeof';

const WORD_KINDS = new Map<string, TokenKind | 'reserved'>([
  ...KEYWORDS.map((word) => [word, 'keyword'] as const),
  ...RESERVED.split(' ').map((word) => [word, 'reserved'] as const),
  ...[...TYPES_BY_NAME.keys()].map((word) => [word, 'type'] as const),
  ['true', 'integer'],
  ['false', 'integer'],
]);

// prettier-ignore
const OPERATORS = [
  '<<=', '>>=', '<<', '>>', '<=', '>=', '==', '!=', '&&', '||', '++', '--', '+=', '-=', '*=', '/=', '%=', '&=', '|=', '^=',
  '+', '-', '*', '/', '%', '&', '|', '^', '~', '!', '<', '>', '=', '?', ':', ';', ',', '(', ')', '[', ']', '{', '}',
];

/** Longest first. */
const OPERATORS_BY_FIRST_CHARACTER = Array.from({ length: 128 }, (_, code) =>
  OPERATORS.filter((operator) => operator.charCodeAt(0) === code),
);

const [OTHER, NAME_START, NUMBER_START] = [0, 1, 2];
const CHARACTER_CLASSES = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (/[A-Za-z_]/.test(character)) return NAME_START;
  return /[0-9.]/.test(character) ? NUMBER_START : OTHER;
});

const [QUOTE, AT_SIGN, SLASH] = [0x22, 0x40, 0x2f];

export function token(kind: TokenKind, text: string, start: number, end: number, value: bigint | number = 0): Token {
  return { kind, text, start, end, value };
}

/** The tokens of `text` from `from` on, closed by an `end` token. */
export function tokenise(text: string, from = 0): Token[] {
  const tokens: Token[] = [];
  let last = from;
  for (let at = from; at < text.length;) {
    const code = text.charCodeAt(at);
    if (code === SLASH && text[at + 1] === '/') break;
    const next = code > 0x20 && code < 0x7f ? readToken(text, at, code) : undefined;
    if (next) {
      tokens.push(next);
      last = at = next.end;
    } else at++;
  }
  tokens.push(token('end', '', last, last + 1));
  return tokens;
}

function readToken(text: string, start: number, code: number): Token | undefined {
  if (CHARACTER_CLASSES[code] === NAME_START) return readWord(text, start);
  if (CHARACTER_CLASSES[code] === NUMBER_START) return readNumber(text, start);
  for (const operator of OPERATORS_BY_FIRST_CHARACTER[code]) {
    if (operator.length === 1 || text.startsWith(operator, start)) {
      return token('operator', operator, start, start + operator.length);
    }
  }
  if (code === QUOTE) return readString(text, start);
  if (code !== AT_SIGN) return undefined;
  const end = wordEnd(text, start + 1);
  return token('label', text.slice(start, end), start, end);
}

function wordEnd(text: string, from: number): number {
  let end = from;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code >= 128 || CHARACTER_CLASSES[code] === OTHER) break;
  }
  return end;
}

function readWord(text: string, start: number): Token {
  const end = wordEnd(text, start);
  const word = text.slice(start, end);
  const kind = WORD_KINDS.get(word) ?? 'name';
  if (kind === 'reserved') throw new LineError({ start, end }, `'${word}' is a reserved word and cannot be used`);
  if (kind === 'integer') return token(kind, '', start, end, word === 'true' ? 1n : 0n);
  return token(kind, word, start, end);
}

const INTEGER = /^(?:0x[0-9a-fA-F]+|\d+)$/;
const REAL = /^(?=.*[.eE])(?=..)(\d*)(?:\.(\d*))?(?:[eE](-?\d*))?(f?)$/;

function readNumber(text: string, start: number): Token {
  let end = wordEnd(text, start);
  const word = text.slice(start, end);
  if (INTEGER.test(word)) {
    return token('integer', '', start, end, word.length < 15 ? BigInt(Number(word)) : BigInt.asIntN(64, BigInt(word)));
  }
  if (/e$/i.test(word) && text[end] === '-') end = wordEnd(text, end + 1);
  const match = REAL.exec(text.slice(start, end));
  if (!match) throw new LineError({ start, end }, `'${text.slice(start, end)}' is not a number`);

  // This is the original's arithmetic, which is not always the nearest double: 0.25 comes out one unit high.
  const [, whole, fraction = '', exponent = '', suffix] = match;
  const digits = (spelling: string): number => Number(BigInt.asUintN(64, BigInt(spelling)));
  const value = (digits(whole) + digits(fraction) * power(0.1, fraction.length)) * power(10, Number(exponent) || 0);
  return suffix ? token('float', '', start, end, Math.fround(value)) : token('double', '', start, end, value);
}

/** Correctly rounded, like C's `pow`. JavaScript's is sometimes one unit off. */
function power(base: 10 | 0.1, exponent: number): number {
  if (base === 10) return Number(`1e${Math.max(-400, Math.min(400, exponent))}`);
  const count = Math.min(exponent, 400);
  const exactTenth = 1000000000000000055511151231257827021181583404541015625n;
  return Number(`${exactTenth ** BigInt(count)}e-${55 * count}`);
}

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

/** Where the string that opens at `start` ends, after its closing quote; -1 when the line ends first. */
export function stringEnd(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === '"') return at + 1;
  }
  return -1;
}

function readString(text: string, start: number): Token {
  const end = stringEnd(text, start);
  if (end < 0) throw new LineError({ start, end: text.length }, 'this string has no closing quote on its line');
  const content = text.slice(start + 1, end - 1).replace(/\\(.)/gs, (_, next: string) => ESCAPES[next] ?? next);
  return token('string', content, start, end);
}
