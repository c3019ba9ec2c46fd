/** Reads tokens from one line. The parsers ask for what they expect, since a sign's meaning depends on its place. */
import { ParseError } from './syntax.js';

const NAME = /[A-Za-z_]\w*/y;
const ESCAPES: Readonly<Record<string, string>> = { '\\': '\\', '"': '"', n: '\n', r: '\n', t: '\t' };
const WIDE_SPACE = 0x3000;

export class Scanner {
  text: string;
  at: number;
  /** When set, a string that is not closed ends with its line, and this hears of it. */
  onSlip: ((slip: ParseError) => void) | undefined;

  constructor(text: string, at = 0) {
    this.text = text;
    this.at = at;
  }

  /** The next character after blanks; empty at the line's end. Stray control codes count as blanks. */
  peek(): string {
    const { text } = this;
    for (let code = text.charCodeAt(this.at); code <= 0x20 || code === 0x7f || code === 0xfeff;) {
      code = text.charCodeAt(++this.at);
    }
    return text[this.at] ?? '';
  }

  /** An ideographic space begins text at the start of a line, but after a command it is a typing slip. */
  skipWideSpaces(): void {
    while (this.peek().charCodeAt(0) === WIDE_SPACE) this.at++;
  }

  take(token: string): boolean {
    this.peek();
    if (!this.text.startsWith(token, this.at)) return false;
    this.at += token.length;
    return true;
  }

  expect(token: string): void {
    if (!this.take(token)) throw this.unexpected(`'${token}'`);
  }

  /** `pattern` must be sticky. */
  match(pattern: RegExp): string | undefined {
    this.peek();
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return undefined;
    const found = this.text.slice(this.at, pattern.lastIndex);
    this.at = pattern.lastIndex;
    return found;
  }

  /** In lower case. */
  name(): string | undefined {
    return this.match(NAME)?.toLowerCase();
  }

  /** At its opening delimiter. */
  plainString(): string {
    const start = this.at;
    let end = this.text.indexOf(this.text[start], start + 1);
    if (end < 0) {
      const slip = new ParseError('the string is not closed', start);
      if (!this.onSlip) throw slip;
      this.onSlip(slip);
      end = this.text.length;
    }
    this.at = Math.min(end + 1, this.text.length);
    return this.text.slice(start + 1, end);
  }

  /** At the quote after the `e`. */
  extendedString(): string {
    const { text, at: start } = this;
    let value = '';
    for (this.at++; text[this.at] !== '"';) {
      if (this.at >= text.length) throw new ParseError('the string is not closed', start);
      value += text[this.at] === '\\' ? this.#escape() : text[this.at++];
    }
    this.at++;
    return value;
  }

  unexpected(wanted: string): ParseError {
    const found = this.peek();
    const what = found === '' || found === ';' ? 'the line ends' : `found '${found}'`;
    return new ParseError(`expected ${wanted}, but ${what}`, this.at);
  }

  #escape(): string {
    const start = this.at;
    const letter = this.text[start + 1] ?? '';
    this.at += 2;
    if (Object.hasOwn(ESCAPES, letter)) return ESCAPES[letter];
    const digits = this.text.slice(this.at, this.at + 4);
    if (letter !== 'x') throw new ParseError(`'\\${letter}' is no escape; write '\\\\' for a backslash`, start);
    if (!/^[\da-f]{4}$/i.test(digits)) throw new ParseError("'\\x' needs four hexadecimal digits", start);
    this.at += 4;
    return String.fromCharCode(Number.parseInt(digits, 16) || 0x20);
  }
}
