/**
 * Turns a file's lines into statements.
 *
 * Lines that end in `/` are joined before they are read. Comments and text cannot be joined, and only parsing tells
 * where one begins, so on meeting one the parser takes the joins after it back.
 */
import type { SourceFile } from '../../machine/source.js';
import { SCRIPT_LIMITS } from '../limits.js';
import { ExpressionParser, labelName } from './expression-parser.js';
import { Scanner } from './scanner.js';
import { ParseError, type Node, type Statement } from './syntax.js';

/** `none` is a built-in command without parameters; an `unknown` one may have any syntax. */
export type Parameters = 'none' | 'some' | 'unknown';

const STARTS_TEXT = /[`^\d@\\!#%$?[("/<>\x80-\uffff]/;
const STARTS_VALUE = /[\w%$?"`^#*(+!-]/;
/** What may follow a command without a colon. */
const STARTS_STATEMENT = /[A-Za-z_`^@\\!~\x80-\uffff]/;
const LIST_COMMANDS = new Set(['select', 'selgosub', 'selnum', 'csel', 'rmenu', 'tablegoto']);
/** `v0012` is the command `v` with the argument `0012`. */
const NUMBERED_VOICE = /^(v|dv|mv)(\d\w*)$/;
/** Any statement may follow them at once. */
const LANGUAGE_MARKS = new Set(['langen', 'langjp']);
const NO_ARGUMENTS: readonly Node[] = [];

export class StatementParser {
  readonly #file: SourceFile;
  readonly #linesBefore: number;
  readonly #statements: Statement[];
  readonly #parametersOf: (command: string) => Parameters;
  readonly #scanner = new Scanner('');
  readonly #expressions = new ExpressionParser(this.#scanner);
  /** The first physical line of the scanner's text, from 1. */
  #line = 0;
  /** Where in the scanner's text each further physical line begins. */
  #joins: number[] = [];
  /** They follow their command, which may have begun on an earlier line: statements must be in the order of lines. */
  readonly #slips: { readonly slip: ParseError; readonly line: number }[] = [];

  constructor(file: SourceFile, linesBefore: number, into: Statement[], parametersOf: (command: string) => Parameters) {
    this.#file = file;
    this.#linesBefore = linesBefore;
    this.#statements = into;
    this.#parametersOf = parametersOf;
    this.#scanner.onSlip = (slip) => this.#slips.push({ slip, line: this.#line });
  }

  parse(): void {
    const statements = this.#statements;
    while (this.#nextLine()) {
      const first = statements.length;
      try {
        while (this.#statement()) this.#addSlips();
      } catch (error) {
        if (!(error instanceof ParseError)) throw error;
        this.#addSlips();
        this.#add('malformed', error.message, this.#line, error.offset, 1);
      }
      for (let index = first; index < statements.length; index++) statements[index].lineEnd = statements.length;
    }
  }

  #nextLine(): boolean {
    const { lines } = this.#file;
    let index = this.#line + this.#joins.length;
    if (index >= lines.length) return false;
    this.#line = index + 1;
    this.#joins = [];
    let text = lines[index];
    if (text.endsWith('/') && /^\s*[\w*:~,"]/.test(text)) {
      while (lines[index].endsWith('/') && index + 1 < lines.length && this.#joins.length < SCRIPT_LIMITS.joinedLines) {
        this.#joins.push(text.length - 1);
        text = text.slice(0, -1) + lines[++index];
      }
    }
    this.#scanner.text = text;
    this.#scanner.at = 0;
    return true;
  }

  /** Takes what is left of the physical line. */
  #rest(): string {
    const scanner = this.#scanner;
    const cut = this.#joins.findIndex((offset) => offset > scanner.at);
    const rest = cut < 0 ? scanner.text.slice(scanner.at) : `${scanner.text.slice(scanner.at, this.#joins[cut])}/`;
    if (cut >= 0) this.#joins.length = cut;
    scanner.at = scanner.text.length;
    return rest;
  }

  /** Returns whether the line goes on. */
  #statement(): boolean {
    const scanner = this.#scanner;
    while (scanner.take(':'));
    const first = scanner.peek();
    const [line, start] = [this.#line, scanner.at];
    if (first === '' || first === ';') {
      this.#rest();
      return false;
    }
    if (first === '*') this.#add('label', labelName(scanner), line, start, scanner.at - start);
    else if (first === '~') this.#add('anchor', '~', line, scanner.at++, 1);
    else if (STARTS_TEXT.test(first)) this.#add('text', this.#rest(), line, start, scanner.at - start);
    else if (/\w/.test(first)) this.#command(line, start);
    else this.#skipLine(scanner.unexpected('a command, a label or text'));
    scanner.skipWideSpaces();
    return true;
  }

  #command(line: number, start: number): void {
    const scanner = this.#scanner;
    const name = scanner.name()!;
    const parameters = this.#parametersOf(name);
    const voice = parameters === 'unknown' ? NUMBERED_VOICE.exec(name) : null;
    if (voice) return this.#add('command', voice[1], line, start, name.length, [{ kind: 'string', value: voice[2] }]);
    if (LANGUAGE_MARKS.has(name)) return this.#add('command', name, line, start, name.length);
    let args = NO_ARGUMENTS;
    if (name === 'if' || name === 'notif') args = [this.#expressions.condition()];
    else if (name === 'for') args = this.#loopRange();
    else if (parameters === 'unknown') this.#skipArguments();
    else if (parameters === 'some' || !STARTS_STATEMENT.test(scanner.peek())) args = this.#arguments(name);
    const end = line === this.#line ? scanner.at : start + name.length;
    this.#add('command', name, line, start, end - start, args);
    // Quotes that are left over would otherwise be shown as text.
    if (args.length > 0 && name !== 'if' && name !== 'notif' && scanner.peek() === '"') {
      this.#skipLine(scanner.unexpected("a comma or the command's end"));
    }
  }

  #addSlips(): void {
    if (this.#slips.length === 0) return;
    for (const { slip, line } of this.#slips.splice(0)) this.#add('slip', slip.message, line, slip.offset, 1);
  }

  #skipLine(slip: ParseError): void {
    this.#slips.push({ slip, line: this.#line });
    this.#rest();
  }

  #loopRange(): Node[] {
    const scanner = this.#scanner;
    const counter = this.#expressions.operand();
    scanner.expect('=');
    const from = this.#expressions.expression();
    if (scanner.match(/to/iy) === undefined) throw scanner.unexpected("'to'");
    const range = [counter, from, this.#expressions.expression()];
    return scanner.match(/step/iy) === undefined ? range : [...range, this.#expressions.expression()];
  }

  #arguments(command: string): Node[] {
    const scanner = this.#scanner;
    const args: Node[] = [];
    if (STARTS_VALUE.test(scanner.peek())) {
      do args.push(this.#expressions.expression());
      while (this.#comma(LIST_COMMANDS.has(command)));
    }
    scanner.skipWideSpaces();
    const next = scanner.peek();
    if (this.#isAtEnd() || next === ':' || next === '"' || STARTS_STATEMENT.test(next)) return args;
    throw scanner.unexpected(args.length === 0 ? 'a value' : "a comma or the command's end");
  }

  /** A comma at a line's end continues on the next line. In a list of options, so does one at the next line's start. */
  #comma(mayOpenLine: boolean): boolean {
    const scanner = this.#scanner;
    scanner.skipWideSpaces();
    if (mayOpenLine && this.#isAtEnd() && this.#nextCode()?.startsWith(',')) this.#continueBelow();
    if (!scanner.take(',')) return false;
    scanner.skipWideSpaces();
    if (this.#isAtEnd() && this.#nextCode() !== undefined) this.#continueBelow();
    return true;
  }

  #isAtEnd(): boolean {
    const next = this.#scanner.peek();
    return next === '' || next === ';';
  }

  /** The next line that is neither blank nor a comment. */
  #nextCode(): string | undefined {
    const { lines } = this.#file;
    this.#rest();
    for (let index = this.#line + this.#joins.length; index < lines.length; index++) {
      const code = lines[index].trimStart();
      if (code !== '' && !code.startsWith(';')) return code;
    }
    return undefined;
  }

  #continueBelow(): void {
    do {
      this.#rest();
      if (!this.#nextLine()) return;
      this.#scanner.skipWideSpaces();
    } while (this.#isAtEnd());
  }

  /** Up to the next colon or comment outside strings. An unclosed string is still an error. */
  #skipArguments(): void {
    const scanner = this.#scanner;
    for (let last = ''; ;) {
      const next = scanner.peek();
      if (this.#isAtEnd() && last === ',' && /^["`^%$?#\d-]/.test(this.#nextCode() ?? '')) this.#continueBelow();
      else if (this.#isAtEnd() || next === ':') return;
      else if (next === '"' && /e/i.test(last) && /\We$/i.test(scanner.text.slice(scanner.at - 2, scanner.at)))
        scanner.extendedString();
      else if (next === '"') scanner.plainString();
      else if (scanner.match(/`[^`]*`|\^[^^]*\^/y) === undefined) scanner.at++;
      last = next;
    }
  }

  #add(kind: Statement['kind'], text: string, line: number, start: number, length: number, args = NO_ARGUMENTS): void {
    const file = this.#file;
    const column = Math.min(start, file.lines[line - 1].length) + 1;
    const scriptLine = this.#linesBefore + line;
    this.#statements.push({ kind, text, args, file, line, column, length, scriptLine, lineEnd: 0 });
  }
}
