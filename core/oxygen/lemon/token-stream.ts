import type { Token, TokenKind } from './lexer.js';
import { LineError } from './reporter.js';
import { TYPES_BY_NAME, type Type } from './types.js';

/** A cursor over one line's tokens. It never moves past the `end` token. */
export class TokenStream {
  readonly #tokens: readonly Token[];
  #position = 0;
  next: Token;

  constructor(tokens: readonly Token[]) {
    this.#tokens = tokens;
    this.next = tokens[0];
  }

  get atEnd(): boolean {
    return this.next.kind === 'end';
  }

  take(): Token {
    const taken = this.next;
    if (taken.kind !== 'end') this.next = this.#tokens[++this.#position];
    return taken;
  }

  /** The tokens not yet taken, without the `end` token. */
  rest(): Token[] {
    return this.#tokens.slice(this.#position, -1);
  }

  /** Whether the next token is this operator, keyword or name. */
  sees(text: string): boolean {
    return this.next.text === text && this.next.kind !== 'string';
  }

  accept(text: string): boolean {
    if (!this.sees(text)) return false;
    this.take();
    return true;
  }

  expect(text: string): Token {
    if (!this.sees(text)) throw this.unexpected(`'${text}'`);
    return this.take();
  }

  expectKind(kind: TokenKind, description: string): Token {
    if (this.next.kind !== kind) throw this.unexpected(description);
    return this.take();
  }

  expectType(): Type {
    return TYPES_BY_NAME.get(this.expectKind('type', 'a type').text)!;
  }

  expectEnd(): void {
    if (!this.atEnd) throw this.unexpected('the end of the line');
  }

  unexpected(wanted: string): LineError {
    const { next } = this;
    if (this.sees(';')) return new LineError(next, "a statement ends with its line, not with ';'");
    if (this.sees('{') || this.sees('}')) return new LineError(next, BRACE_MESSAGE);
    return new LineError(next, `expected ${wanted}, but found ${describeToken(next)}`);
  }
}

export const BRACE_MESSAGE = 'a brace must stand alone on its line';

function describeToken({ kind, text }: Token): string {
  if (kind === 'end') return 'the end of the line';
  if (kind === 'string') return 'a string';
  return text === '' ? 'a number' : `'${text}'`;
}
