/** The words, strings and marks that MAPINFO, CVARINFO, LANGUAGE, TEXTMAP and their kin have in common. */
import type { Diagnostic } from '../../machine/diagnostics.js';
import { InputError } from '../../machine/errors.js';
import type { SourceFile, SourceSpan } from '../../machine/source.js';
import type { Lump, Lumps } from './lumps.js';

export interface Token extends SourceSpan {
  readonly kind: 'word' | 'string' | 'mark' | 'end';
  /** A string is without its quotes, and its escapes are as written. */
  readonly text: string;
}

/** Ends the reading of one lump. */
export class ScanError extends InputError {
  readonly diagnostic: Diagnostic;

  constructor(message: string, at: SourceSpan) {
    super(`${at.file.name}:${at.line}: ${message}`);
    this.diagnostic = { severity: 'error', message, at };
  }
}

export interface Dialect {
  /** Whether `;` starts a comment, as in the formats that come from Hexen. */
  readonly semicolonComments?: boolean;
}

const BLANKS = /(?:[\s\0\x1a]+|\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$))/y;
const SEMICOLON_COMMENT = /;[^\r\n]*/y;
const WORD = /(?:[^\s\0{}[\]()=,;"/]|\/(?![/*])){1,4096}/y;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', c: '\x1c', '\n': '' };

export class Scanner {
  readonly #file: SourceFile;
  readonly #dialect: Dialect;
  #at = 0;
  #line = 1;
  #lineStart = 0;
  #next: Token;

  constructor(file: SourceFile, dialect: Dialect = {}) {
    this.#file = file;
    this.#dialect = dialect;
    this.#next = this.#scan();
  }

  get next(): Token {
    return this.#next;
  }

  get hasMore(): boolean {
    return this.#next.kind !== 'end';
  }

  take(): Token {
    const token = this.#next;
    this.#next = this.#scan();
    return token;
  }

  /** Whether a mark, or a word in any case, comes next. Give it in lower case. */
  sees(text: string): boolean {
    return this.#next.kind !== 'string' && this.#next.text.toLowerCase() === text;
  }

  accept(text: string): boolean {
    if (!this.sees(text)) return false;
    this.take();
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.expected(`'${text}'`);
  }

  /** A word or a string. */
  value(what: string): Token {
    if (this.#next.kind !== 'word' && this.#next.kind !== 'string') throw this.expected(what);
    return this.take();
  }

  number(what: string): number {
    const number = numberOf(this.#next.text);
    if (Number.isNaN(number)) throw this.expected(what);
    this.take();
    return number;
  }

  /** The tokens that remain on the line of `first`. */
  restOfLine(first: Token): Token[] {
    const tokens: Token[] = [];
    while (this.hasMore && this.#next.line === first.line) tokens.push(this.take());
    return tokens;
  }

  /** True at the `}` that ends a block, which it takes. */
  closesBlock(): boolean {
    if (!this.hasMore) throw this.expected("'}'");
    return this.accept('}');
  }

  /** Call it after the `{`. */
  skipBlock(): void {
    for (let depth = 1; depth > 0;) {
      if (this.closesBlock()) depth--;
      else if (this.accept('{')) depth++;
      else this.take();
    }
  }

  expected(what: string): ScanError {
    const found = this.hasMore ? `'${this.#next.text.slice(0, 40)}'` : 'the end of the file';
    return new ScanError(`expected ${what}, but found ${found}`, this.#next);
  }

  #scan(): Token {
    while (this.#skip(BLANKS) || (this.#dialect.semicolonComments && this.#skip(SEMICOLON_COMMENT)));
    const file = this.#file;
    const [start, line, column] = [this.#at, this.#line, this.#at - this.#lineStart + 1];
    if (start >= file.text.length) return { kind: 'end', text: '', file, line, column, length: 1 };
    if (file.text[start] === '"') {
      const end = closingQuote(file.text, start);
      if (end >= file.text.length) throw new ScanError('this string has no end', { file, line, column, length: 1 });
      this.#advance(end + 1);
      return { kind: 'string', text: file.text.slice(start + 1, end), file, line, column, length: end + 1 - start };
    }
    const kind = this.#skip(WORD) ? 'word' : 'mark';
    if (kind === 'mark') this.#at++;
    return { kind, text: file.text.slice(start, this.#at), file, line, column, length: this.#at - start };
  }

  #skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.#at;
    if (!pattern.test(this.#file.text)) return false;
    this.#advance(pattern.lastIndex);
    return true;
  }

  #advance(end: number): void {
    const { text } = this.#file;
    for (let at = this.#at; at < end; at++) {
      if (text[at] !== '\n' && (text[at] !== '\r' || text[at + 1] === '\n')) continue;
      this.#line++;
      this.#lineStart = at + 1;
    }
    this.#at = end;
  }
}

/** Of the string that opens at `start`; at or past the text's end if it has none. A pattern would overflow on a long one. */
export function closingQuote(text: string, start: number): number {
  let end = start + 1;
  while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
  return end;
}

/** Decimal or hexadecimal; NaN for anything else. */
export function numberOf(text: string): number {
  const [, sign, digits] = /^([-+]?)(0x[\da-f]+|(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?)$/i.exec(text) ?? [];
  return digits === undefined ? NaN : Number(digits) * (sign === '-' ? -1 : 1);
}

export function unescape(text: string): string {
  return text
    .replaceAll('\r\n', '\n')
    .replace(/\\(?:x([\da-f]{1,2})|([^]))/gi, (_, hex: string | undefined, letter: string) =>
      hex === undefined ? (ESCAPES[letter] ?? letter) : String.fromCharCode(parseInt(hex, 16)),
    );
}

/** Reads a text lump. What stops it becomes a diagnostic, so that one run reports the faults of every lump. */
export function readLump(lumps: Lumps, lump: Lump, diagnostics: Diagnostic[], read: (file: SourceFile) => void): void {
  try {
    const text = lumps.text(lump);
    diagnostics.push(...text.diagnostics);
    read(text.file);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    diagnostics.push(error instanceof ScanError ? error.diagnostic : { severity: 'error', message: error.message });
  }
}
