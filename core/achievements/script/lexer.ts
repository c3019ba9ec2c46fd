import { fail, type Place } from './place.js';

export interface Token extends Place {
  readonly kind: 'name' | 'number' | 'string' | 'sign' | 'end';
  /** As written; a string's is its value. */
  readonly text: string;
}

const GAP = /\s+|\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)/y;
const TOKEN = /([\p{L}_][\p{L}\d_]*)|(0[xX][\da-fA-F]*|\d+(?:\.\d*)?)|=>|[=!<>]=|&&|\|\||<<|>>|[-+*/]=|[^]/uy;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

const ADVICE: Readonly<Record<string, string>> = {
  ';': 'RAScript has no semicolons',
  '|': "RAScript has no '|'; write '||' between conditions",
  '<<': 'RAScript has no shifts; multiply by a power of two',
  '>>': 'RAScript has no shifts; divide by a power of two',
  "'": 'strings take double quotes',
  '“': 'strings take straight double quotes',
  '#': "comments begin with '//'",
  ...Object.fromEntries(
    Array.from('+-*/', (sign) => [`${sign}=`, `RAScript has no '${sign}='; write 'x = x ${sign} y'`]),
  ),
};

/** Ends with a token of the kind `end`. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let start = 0;
  for (;;) {
    for (GAP.lastIndex = start; GAP.test(text);) start = GAP.lastIndex;
    if (start >= text.length) break;
    const token = text[start] === '"' ? readString(text, start, tokens) : readToken(text, start);
    tokens.push(token);
    start = token.end;
  }
  const end = tokens.at(-1)?.end ?? 0;
  tokens.push({ kind: 'end', text: '', start: end, end });
  return tokens;
}

function readToken(text: string, start: number): Token {
  TOKEN.lastIndex = start;
  const [whole, name, number] = TOKEN.exec(text)!;
  return { kind: name ? 'name' : number ? 'number' : 'sign', text: whole, start, end: start + whole.length };
}

function readString(text: string, start: number, earlier: readonly Token[]): Token {
  let end = start + 1;
  while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
  if (text[end] !== '"') {
    // A string may span lines, but the first that does most likely lacks its quote.
    const culprit = earlier.find((token) => text.slice(token.start, token.end).includes('\n'))?.start ?? start;
    fail({ start: culprit, end: culprit + 1 }, 'the string is never closed');
  }
  const value = text.slice(start + 1, end).replace(/\\(?:u([\da-fA-F]{4})|([^]))/g, (_, code?: string, letter = '') => {
    return code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[letter as string] ?? letter);
  });
  return { kind: 'string', text: value, start, end: end + 1 };
}

/** The message for a token that stands where `wanted` should. */
export function unexpected({ kind, text }: Token, wanted: string): string {
  if (kind === 'sign' && Object.hasOwn(ADVICE, text)) return ADVICE[text];
  const found = kind === 'end' ? 'the end of the file' : kind === 'string' ? 'a string' : `'${text}'`;
  return `expected ${wanted}, found ${found}`;
}

/** The title, `#ID` and `#MinimumVersion` from the comments that open a script. */
export function readHeader(text: string): { title: string; gameId: number; version: string } {
  const comments: string[] = [];
  GAP.lastIndex = 0;
  for (let gap = GAP.exec(text); gap; gap = GAP.exec(text)) {
    if (gap[0].startsWith('//')) comments.push(gap[0].slice(2).trim());
  }
  const setting = (pattern: RegExp): string | undefined => pattern.exec(comments.join('\n'))?.[1];
  return {
    title: comments.find((comment) => !/#ID|#MinimumVersion/.test(comment)) ?? '',
    gameId: Number(setting(/#ID *= *(\d{1,9})\b/) ?? 0),
    version: setting(/#MinimumVersion *= *(\d+(?:\.\d+)+)/) ?? '0',
  };
}
