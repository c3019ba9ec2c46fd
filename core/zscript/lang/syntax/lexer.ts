/**
 * Tokens are scanned on demand from any position, because a `States` block reads the same text by other rules. A
 * malformed token is of kind `bad`, and is an error only once the parser reaches it.
 */
import type { SourceFile, SourceSpan } from '../../../machine/source.js';
import { toByteString } from '../../vm/byte-text.js';
import type { Version } from '../symbols.js';
import { KEYWORDS } from './words.js';

export type TokenKind = 'word' | 'keyword' | 'symbol' | 'int' | 'uint' | 'float' | 'string' | 'name' | 'bad' | 'end';

export interface Token extends SourceSpan {
  readonly kind: TokenKind;
  /** A word in lower case, or a symbol; empty for literals. */
  readonly key: string;
  /** A word as spelt, the bytes of a string or name, or what is wrong with a bad token. */
  readonly text: string;
  readonly value: number;
  readonly start: number;
}

const SYMBOL =
  /\.\.\.|>>>=?|<<=|>>=|<>=|<=>|~==|\.\.|\+\+|--|\*\*|&&|\|\||::|<<|>>|[-+*/%&|^<>=!]=|[-+*/%&|^<>=!~?:.@]/y;
const NUMBER =
  /0[xX][\da-fA-F]+[uUlL]{0,2}|(?:\d+\.\d*|\.\d+)(?:[eE][-+]?\d+)?[fF]?|\d+[eE][-+]?\d+[fF]?|\d+[uUlL]{0,2}/y;
const DIGITS = /\d+/y;
const STRING = /"[^"\\]*(?:\\[^][^"\\]*)*"/y;
const NAME = /'[^'\r\n]*'/y;
const STATE_WORD = /(?:[^\0- ":;}/]|\/(?![/*]))+/y;
const REGION = /#(?:end)?region/iy;
const INCLUDE = /#include/iy;
const ESCAPE = /\\(?:[xX]([\da-fA-F]{1,2})|([0-7]{1,3})|\r\n|[^])/g;
const ESCAPED: Readonly<Record<string, string>> = {
  ...{ a: '\x07', b: '\b', c: '\x1c', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' },
  ...{ '\n': '', '\r': '', '\r\n': '' },
};

export function unescape(bytes: string): string {
  return bytes.replace(ESCAPE, (whole, hex?: string, octal?: string) => {
    if (hex === undefined && octal === undefined) return ESCAPED[whole.slice(1)] ?? whole.slice(1);
    return String.fromCharCode((hex === undefined ? parseInt(octal!, 8) : parseInt(hex, 16)) & 0xff);
  });
}

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isLetter = (code: number): boolean => ((code | 32) >= 97 && (code | 32) <= 122) || code === 95;

export class Lexer {
  version: Version;
  readonly #file: SourceFile;
  readonly #text: string;
  #position = 0;
  #line = 1;
  #lineStart = 0;

  constructor(file: SourceFile, version: Version) {
    this.#file = file;
    this.#text = file.text;
    this.version = version;
  }

  /** The next scan starts `skipped` characters into this token. */
  rewind(token: Token, skipped = 0): void {
    this.#position = token.start + skipped;
    this.#line = token.line;
    this.#lineStart = token.start - token.column + 1;
  }

  next(): Token {
    this.#skipBlanks();
    const text = this.#text;
    const start = this.#position;
    if (start >= text.length) return this.#take('end', 0, '', '');
    const code = text.charCodeAt(start);
    if (isLetter(code)) return this.#word();
    if (isDigit(code) || (code === 46 && isDigit(text.charCodeAt(start + 1)))) return this.#number();
    const character = text[start];
    if ('(){}[],;'.includes(character)) return this.#take('symbol', 1, character, character);
    if (character === '"') return this.#string();
    if (character === "'") {
      const name = this.#match(NAME);
      if (name === undefined) return this.#bad(1, 'this name is never closed');
      return this.#take('name', name.length, '', toByteString(name.slice(1, -1)));
    }
    const symbol = this.#match(character === '#' ? INCLUDE : SYMBOL);
    if (symbol !== undefined) return this.#take('symbol', symbol.length, symbol.toLowerCase(), symbol);
    const point = text.codePointAt(start)!;
    const shown = point < 127 ? `'${character}'` : `U+${point.toString(16).toUpperCase().padStart(4, '0')}`;
    return this.#bad(1, `unexpected character ${shown}`);
  }

  /** In a `States` block, a word is any run without blanks or `:;}"`. */
  nextStateWord(): Token {
    this.#skipBlanks();
    const word = this.#match(STATE_WORD);
    return word === undefined ? this.next() : this.#take('word', word.length, word.toLowerCase(), word);
  }

  #word(): Token {
    const text = this.#text;
    let end = this.#position + 1;
    while (isLetter(text.charCodeAt(end)) || isDigit(text.charCodeAt(end))) end++;
    const word = text.slice(this.#position, end);
    const key = word.toLowerCase();
    return this.#take((KEYWORDS.get(key) ?? Infinity) <= this.version ? 'keyword' : 'word', word.length, key, word);
  }

  #number(): Token {
    // In `@12.health` the dot belongs to the member.
    const isObjectNumber = this.#text[this.#position - 1] === '@';
    const text = (isObjectNumber && this.#match(DIGITS)) || this.#match(NUMBER)!;
    const isHex = /^0x/i.test(text);
    if (!isHex && /[.e]/i.test(text)) return this.#take('float', text.length, '', text, parseFloat(text));
    const digits = text.replace(/[ul]+$/i, '');
    // As in C's strtol, an octal number ends at the first digit that is not octal.
    const spelling = isHex || digits[0] !== '0' ? digits : `0o${/^[0-7]+/.exec(digits)![0]}`;
    const value = spelling.length < 10 ? Number(spelling) : Number(BigInt.asUintN(32, BigInt(spelling.slice(0, 100))));
    const isUnsigned = /u/i.test(text);
    return this.#take(isUnsigned ? 'uint' : 'int', text.length, '', text, isUnsigned ? value : value | 0);
  }

  #string(): Token {
    const text = this.#match(STRING);
    if (text === undefined) return this.#bad(1, 'this string is never closed');
    const token = this.#take('string', text.length, '', unescape(toByteString(text.slice(1, -1))));
    this.#countLines(token.start, this.#position);
    return token;
  }

  #skipBlanks(): void {
    const text = this.#text;
    for (;;) {
      const at = this.#position;
      const code = text.charCodeAt(at);
      const following = code === 47 ? text[at + 1] : '';
      if (code <= 32 || code === 0xfeff) {
        if (code === 10 || code === 13) this.#countLines(at, at + 1);
        this.#position++;
      } else if (following === '/' || (code === 35 && this.#match(REGION))) {
        while (this.#position < text.length && !'\r\n'.includes(text[this.#position])) this.#position++;
      } else if (following === '*') {
        const end = text.indexOf('*/', at + 2);
        // As in the original, a comment may run to the end of the file.
        this.#position = end < 0 ? text.length : end + 2;
        this.#countLines(at, this.#position);
      } else return;
    }
  }

  #countLines(from: number, to: number): void {
    for (let at = from; at < to; at++) {
      const code = this.#text.charCodeAt(at);
      if (code !== 10 && (code !== 13 || this.#text[at + 1] === '\n')) continue;
      this.#line++;
      this.#lineStart = at + 1;
    }
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#position;
    return pattern.exec(this.#text)?.[0];
  }

  #bad(length: number, cause: string): Token {
    return this.#take('bad', length, '', cause);
  }

  #take(kind: TokenKind, length: number, key: string, text: string, value = 0): Token {
    const start = this.#position;
    this.#position += length;
    const column = start - this.#lineStart + 1;
    return { kind, key, text, value, start, file: this.#file, line: this.#line, column, length };
  }
}
