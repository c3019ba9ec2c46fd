import type { Diagnostic } from '../../../machine/diagnostics.js';
import type { SourceFile } from '../../../machine/source.js';
import { lowerAscii } from '../../vm/byte-text.js';
import { LIMITS } from '../limits.js';
import type { Version } from '../symbols.js';
import { versionText } from '../versions.js';
import { Lexer, type Token } from './lexer.js';
import { KEYWORDS } from './words.js';

export class SyntaxFault extends Error {
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    super(diagnostic.message);
    this.diagnostic = diagnostic;
  }
}

export interface ParseOptions {
  readonly version: Version;
  /** The API and the debugger each have a few forms of their own. */
  readonly dialect: 'game' | 'api' | 'debugger';
  /** Takes the first spelling of each identifier and name, by its lower case. */
  readonly spellings?: Map<string, string>;
  readonly diagnostics: Diagnostic[];
}

/** The parsers' place in a file, with one token in view. */
export class TokenStream {
  token: Token;
  previous: Token;
  readonly options: ParseOptions;
  readonly #lexer: Lexer;
  #depth = 0;

  constructor(file: SourceFile, options: ParseOptions) {
    this.options = options;
    this.#lexer = new Lexer(file, options.version);
    this.token = this.previous = this.#lexer.next();
  }

  get isApi(): boolean {
    return this.options.dialect === 'api';
  }

  get version(): Version {
    return this.#lexer.version;
  }

  set version(version: Version) {
    this.#lexer.version = version;
    this.rewind(this.token);
  }

  advance(): Token {
    const { token } = this;
    const { spellings } = this.options;
    if (spellings && (token.kind === 'word' || token.kind === 'name')) {
      const key = token.key || lowerAscii(token.text);
      if (!spellings.has(key)) spellings.set(key, token.text);
    }
    this.previous = token;
    this.token = this.#lexer.next();
    return token;
  }

  rewind(token: Token, skipped = 0): void {
    this.#lexer.rewind(token, skipped);
    this.token = this.#lexer.next();
  }

  /** Looks past the token in view, with a function that scans on. */
  lookAhead<T>(look: (next: () => Token) => T): T {
    const result = look(() => this.#lexer.next());
    this.rewind(this.token);
    return result;
  }

  peek(): Token {
    return this.lookAhead((next) => next());
  }

  /** Reads the token in view again, by the rules of a `States` block. */
  rescanAsStateWord(): Token {
    this.#lexer.rewind(this.token);
    return (this.token = this.#lexer.nextStateWord());
  }

  is(key: string): boolean {
    return this.token.key === key;
  }

  isKeyword(key: string): boolean {
    return this.token.key === key && this.token.kind === 'keyword';
  }

  accept(key: string): boolean {
    if (this.token.key !== key) return false;
    this.advance();
    return true;
  }

  expect(key: string): Token {
    if (this.token.key === key) return this.advance();
    const { previous, token } = this;
    if (key !== ';' || token.line === previous.line || token.kind === 'bad') return this.unexpected(`'${key}'`);
    // The next line is innocent: the place to mend is the end of this one.
    return this.fail(`expected ';' after ${describe(previous)}`, previous);
  }

  identifier(what = 'a name'): Token {
    return this.token.kind === 'word' ? this.advance() : this.unexpected(what);
  }

  /** Items with commas between them. */
  list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    return items;
  }

  bracketed<T>(inner: () => T): T {
    this.expect('(');
    const result = inner();
    this.expect(')');
    return result;
  }

  get depth(): number {
    return this.#depth;
  }

  /** Later passes walk the tree by recursion, so its height is limited here. */
  deepen(): void {
    if (++this.#depth > LIMITS.nesting) this.fail(`this is nested more than ${LIMITS.nesting} levels deep`);
  }

  surface(depth: number): void {
    this.#depth = depth;
  }

  unexpected(wanted: string): never {
    const { token } = this;
    if (token.kind === 'bad') return this.fail(token.text);
    return this.fail(`expected ${wanted}, but found ${describe(token)}${this.#versionHint()}`);
  }

  fail(message: string, at: Token = this.token): never {
    throw new SyntaxFault({ severity: 'error', message, at });
  }

  /** A word that a later version reserves is the likeliest cause of a syntax error on its line. */
  #versionHint(): string {
    const { file, line } = this.token;
    const words = file.lines[line - 1]?.toLowerCase().match(/\w+/g) ?? [];
    const early = words.find((word) => (KEYWORDS.get(word) ?? 0) > this.version);
    if (early === undefined || early === 'version') return '';
    return `; '${early}' needs version ${versionText(KEYWORDS.get(early)!)}, and this is ${versionText(this.version)}`;
  }
}

function describe({ kind, text }: Token): string {
  if (kind === 'end') return 'the end of the text';
  if (kind === 'string' || kind === 'name') return `a ${kind}`;
  return kind === 'keyword' ? `the reserved word '${text}'` : `'${text}'`;
}
