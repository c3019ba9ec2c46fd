/**
 * Reads a line of text into pieces, with its variables filled in. That happens as the line is reached, because what
 * its signs mean depends on commands that have run by then.
 */
import { InputError } from '../../machine/errors.js';
import { ExpressionParser } from '../script/expression-parser.js';
import { Scanner } from '../script/scanner.js';
import { ParseError, type Node } from '../script/syntax.js';
import type { Piece } from '../state/story.js';

export interface TextRules {
  readonly hasRuby: boolean;
  /** Those of `clickstr`. */
  readonly stopCharacters: string;
  /** One of `MARKS`, for a line that does not end in a mark of its own. */
  readonly endMark?: number;
  /** Throws an `InputError` when the node names nothing. */
  valueOf(reference: Node): string;
}

/** The `value` of a mark or a click. A `stop` turns the page if it comes in the last rows. */
export const MARKS = { line: 0, page: 1, stop: 2 } as const;
export const DEFAULT_SPEED = -1;

const CODE = /#([\da-f]{6})|!(sd|nl|[ib]|[swd]\d+)/iy;
const RUBY = /\(([^()/]+)\/([^()]*)\)/y;
const REFERENCE = /\{?[%$?]+[\w(]/y;
const STYLE_TAG = /~[^~]*~/y;
const CARET_ESCAPE = /#([@\\/_^#!~`%$|])|``|''|`|\|\|?/y;
const LIGATURES: Readonly<Record<string, string>> = { '``': '“', "''": '”', '`': '‘', '|': '', '||': '|' };
const CODE_KINDS = { s: 'speed', w: 'pause', d: 'delay' } as const;

export function piece(kind: Piece['kind'], value = 0, text = ''): Piece {
  return { kind, text, value };
}

class LineReader {
  readonly pieces: Piece[] = [];
  /** It is a line of text, and not just of markers. */
  hasText = false;
  readonly #rules: TextRules;
  #text = '';
  /** What opens and closes single-byte text: Ponscripter has a caret in place of the backquote. */
  #quote = '`';
  #isQuoted = false;

  constructor(rules: TextRules) {
    this.#rules = rules;
  }

  /** A value is read like the line that it is in, except that its own `%` and `$` are plain. */
  read(source: string, isValue: boolean): void {
    for (let at = 0; at < source.length;) at += this.#readAt(source, at, isValue);
    this.#endText();
  }

  /** Returns how much it took. */
  #readAt(source: string, at: number, isValue: boolean): number {
    const character = source[at];
    const matchOf = (pattern: RegExp): RegExpExecArray | null => {
      pattern.lastIndex = at;
      return pattern.exec(source);
    };
    if (character === '^' && !this.hasText && !this.#isQuoted) this.#quote = '^';
    const isCaret = this.#isQuoted && this.#quote === '^';
    const escape = isCaret ? matchOf(CARET_ESCAPE) : null;
    if (escape) return this.#show(escape[1] ?? LIGATURES[escape[0]], escape[0].length);
    const tag = isCaret && character === '~' ? matchOf(STYLE_TAG) : null;
    if (tag) return this.#show(tag[0] === '~~' ? '~' : '', tag[0].length);
    const code = character === '#' || character === '!' ? matchOf(CODE) : null;
    if (code) return this.#code(code);
    const ruby = character === '(' && this.#rules.hasRuby && !this.#isQuoted ? matchOf(RUBY) : null;
    if (ruby) return this.#ruby(ruby);
    const reference = !isValue && '%$?{'.includes(character) ? matchOf(REFERENCE) : null;
    const taken = reference && (character === '{') === isCaret ? this.#reference(source, at) : 0;
    if (taken > 0) return taken;

    if (character === this.#quote) this.#isQuoted = !this.#isQuoted;
    else if (character === '@' || character === '\\')
      this.#add(piece('mark', character === '@' ? MARKS.line : MARKS.page));
    else if (this.#isQuoted) this.#show(character, 1);
    // After nothing but codes, a semicolon can only have been meant as a comment.
    else if (character === ';' && !this.hasText && this.pieces.length > 0) return source.length - at;
    else if (character === '_')
      return this.#show(this.#isStop(source[at + 1]) ? source[at + 1] : '', 1) + Number(this.#isStop(source[at + 1]));
    else {
      this.#show(character, 1);
      const isLastStop =
        this.#isStop(character) && !this.#isStop(source[at + 1]) && !'@\\'.includes(source[at + 1] ?? ' ');
      if (isLastStop) this.#add(piece('mark', MARKS.stop));
    }
    return 1;
  }

  #isStop(character: string | undefined): boolean {
    return character !== undefined && this.#rules.stopCharacters.includes(character);
  }

  #show(text: string, taken: number): number {
    this.#text += text;
    this.hasText ||= text.trim() !== '' || text === '\u3000';
    return taken;
  }

  #code([whole, colour, code]: RegExpExecArray): number {
    const name = code?.toLowerCase();
    if (colour) this.#add(piece('colour', Number.parseInt(colour, 16)));
    else if (name === 'sd') this.#add(piece('speed', DEFAULT_SPEED));
    else if (name === 'nl') this.#add(piece('end-log', 1), piece('break'));
    else if (name.length > 1)
      this.#add(piece(CODE_KINDS[name[0] as 's'], Math.min(Number(name.slice(1)), 2 ** 31 - 1)));
    return whole.length;
  }

  /** The reading is shown after its base, and stays out of the log. */
  #ruby([whole, base, reading]: RegExpExecArray): number {
    this.#show(base, 0);
    this.#add(piece('text', 0, `(${reading})`));
    return whole.length;
  }

  #reference(source: string, at: number): number {
    const isBraced = source[at] === '{';
    const scanner = new Scanner(source, at + Number(isBraced));
    let value: string;
    try {
      const node = new ExpressionParser(scanner).operand();
      // The parser looks past blanks for another index.
      while (source[scanner.at - 1].trim() === '') scanner.at--;
      if (isBraced) scanner.expect('}');
      value = this.#rules.valueOf(node);
    } catch (error) {
      if (error instanceof ParseError || error instanceof InputError) return 0;
      throw error;
    }
    // The classic engine fills in values outside backquotes only, and there the markers in a value count.
    if (this.#isQuoted) this.#show(value, 0);
    else this.#readValue(value);
    this.hasText ||= value === '';
    return scanner.at - at;
  }

  #readValue(value: string): void {
    const quote = this.#quote;
    this.read(value, true);
    [this.#quote, this.#isQuoted] = [quote, false];
  }

  #add(...pieces: Piece[]): void {
    this.#endText();
    this.pieces.push(...pieces);
  }

  #endText(): void {
    if (this.#text !== '') this.pieces.push(...verbatim(this.#text));
    this.#text = '';
  }
}

/** Shown and logged as it is, breaking lines where it does. */
export function verbatim(text: string): Piece[] {
  return text
    .split(/\r\n?|\n/)
    .flatMap((line, index) => [
      ...(index > 0 ? [piece('end-log', 1), piece('break')] : []),
      ...(line === '' ? [] : [piece('log', 0, line), piece('text', 0, line)]),
    ]);
}

export function readTextLine(source: string, rules: TextRules): Piece[] {
  const staysOpen = source.endsWith('/');
  const reader = new LineReader(rules);
  // After the command `english`, a line may begin with this sign in place of a backquote.
  reader.read((staysOpen ? source.slice(0, -1) : source).replace(/^>/, '`'), false);
  const isShown = ({ kind }: Piece): boolean => kind === 'log' || kind === 'text';
  // Blanks between codes are no text, but in a line that goes on, or that has nothing else, they are.
  const isText = reader.hasText || (staysOpen && reader.pieces.some(isShown));
  const pieces = isText ? reader.pieces : reader.pieces.filter((one) => !isShown(one));
  if (staysOpen || (!isText && !pieces.some(({ kind }) => kind === 'mark'))) return pieces;

  // The log gets the line as soon as it has all of it, which is before the reader has clicked past it.
  const logged = pieces.findLastIndex(({ kind }) => kind === 'log' || kind === 'end-log') + 1;
  pieces.splice(logged, 0, piece('end-log', Number(isText)));
  let last = pieces.findLast(({ kind, text }) => kind === 'mark' || (kind === 'text' && text.trim() !== ''));
  if (rules.endMark !== undefined && last?.kind === 'text') pieces.push((last = piece('mark', rules.endMark)));
  return last?.kind === 'mark' && last.value === MARKS.page ? pieces : [...pieces, piece('break')];
}

/** A choice, a menu entry or a text sprite, without the signs that are never shown. */
export function plainLabel(text: string): string {
  const plain = text.startsWith('^') ? text.replaceAll(/\^|~[^~]*~|\|(\|?)/g, '$1') : text.replaceAll('`', '');
  return plain.replaceAll(/#[\da-f]{6}/gi, '');
}
