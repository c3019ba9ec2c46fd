/** Turns one file into its lines of code: cuts out comments and follows the `#` directives. */
import { splitLines, type SourceFile } from '../../machine/source.js';
import { APPLICATION_FLAG, NEEDS_APPLICATION } from './application-names.js';
import { parseExpression } from './expression-parser.js';
import { stringEnd, tokenise } from './lexer.js';
import { LineError, type CodeLine, type Reporter } from './reporter.js';
import type { Syntax } from './syntax.js';
import { TokenStream } from './token-stream.js';

export type Definitions = Map<string, bigint>;

interface OpenCondition {
  readonly line: CodeLine;
  readonly isInsideActive: boolean;
  readonly namesApplication: boolean;
  isActive: boolean;
  /** An earlier branch of an `#elif` chain was taken. */
  isSettled: boolean;
}

const CONDITION_OPERATORS: Readonly<Record<string, (a: bigint, b: bigint) => boolean>> = {
  '&&': (a, b) => a !== 0n && b !== 0n,
  '||': (a, b) => a !== 0n || b !== 0n,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

export function isPragma(line: CodeLine): boolean {
  return line.text.startsWith('//#', line.start);
}

export class Preprocessor {
  readonly #definitions: Definitions;
  readonly #reporter: Reporter;
  readonly #conditions: OpenCondition[] = [];
  /** Where the block comment that is still open began. */
  #comment: CodeLine | undefined;

  constructor(definitions: Definitions, reporter: Reporter) {
    this.#definitions = definitions;
    this.#reporter = reporter;
  }

  /** Pragma lines are kept; other lines without code are dropped. */
  run(file: SourceFile): CodeLine[] {
    const lines: CodeLine[] = [];
    let number = 0;
    for (const text of splitLines(file.text)) {
      number++;
      const start = firstVisible(text);
      if (start === text.length) continue;
      let line: CodeLine = { file, line: number, text, start };
      if (text[start] === '#' && !this.#comment) {
        this.#followDirective(line);
        continue;
      }
      if (!this.#isActive) {
        if (this.#dependsOnApplication) this.#reporter.application.noteSkipped(text);
        continue;
      }
      if (this.#comment || text.includes('/*')) line = this.#cutBlockComments(line);
      const isComment = line.text.startsWith('//', line.start) && !isPragma(line);
      if (line.start < line.text.length && !isComment) lines.push(line);
    }
    if (this.#comment) this.#reporter.error(this.#comment, undefined, "this comment has no closing '*/'");
    for (const { line } of this.#conditions) this.#reporter.error(line, undefined, "this '#if' has no '#endif'");
    return lines;
  }

  get #isActive(): boolean {
    return this.#conditions.length === 0 || this.#conditions[this.#conditions.length - 1].isActive;
  }

  get #dependsOnApplication(): boolean {
    return this.#conditions.some(({ namesApplication }) => namesApplication);
  }

  #cutBlockComments(line: CodeLine): CodeLine {
    const source = line.text;
    let text = '';
    for (let at = 0; at < source.length;) {
      let end = at + 1;
      if (this.#comment || source.startsWith('/*', at)) {
        const close = source.indexOf('*/', this.#comment ? at : at + 2);
        end = close < 0 ? source.length : close + 2;
        this.#comment = close < 0 ? (this.#comment ?? { ...line, start: at }) : undefined;
        // The original removes the comment, so one that sits inside a word joins its halves.
        const isInsideWord = /[\w.]/.test(source[at - 1] ?? '') && /[\w.]/.test(source[end] ?? '');
        if (!isInsideWord) text += ' '.repeat(end - at);
      } else {
        if (source[at] === '"') end = stringEnd(source, at);
        if (end < 0 || source.startsWith('//', at)) end = source.length;
        text += source.slice(at, end);
      }
      at = end;
    }
    return { file: line.file, line: line.line, text, start: firstVisible(text) };
  }

  #followDirective(line: CodeLine): void {
    const directive = /^#(?:if |else|elif|endif|define |error )/.exec(line.text.slice(line.start))?.[0];
    const columns = { start: line.start, end: line.text.trimEnd().length };
    const argument = (): TokenStream => {
      const text = line.text.replace(/\/\*.*?(?:\*\/|$)|".*/g, (cut) => ' '.repeat(cut.length));
      return new TokenStream(tokenise(text, line.start + directive!.length));
    };
    try {
      if (directive === '#if ') {
        const namesApplication = APPLICATION_FLAG.test(line.text);
        const opened = { line, namesApplication, isInsideActive: this.#isActive, isActive: false, isSettled: false };
        this.#conditions.push(opened);
        opened.isActive = opened.isInsideActive && this.#evaluateRest(argument()) !== 0n;
      } else if (directive === '#else' || directive === '#elif' || directive === '#endif') {
        const open = this.#conditions.at(-1);
        if (!open) throw new LineError(columns, `this '${directive}' has no '#if'`);
        if (directive === '#endif') this.#conditions.pop();
        const wasActive = open.isActive;
        if (directive === '#elif') open.isSettled ||= wasActive;
        open.isActive = open.isInsideActive && !open.isSettled && !wasActive;
        if (directive === '#elif' && open.isActive) open.isActive = this.#evaluateRest(argument()) !== 0n;
      } else if (this.#isActive) {
        const hint = this.#dependsOnApplication ? `; ${NEEDS_APPLICATION}` : '';
        if (directive === '#define ') this.#define(argument());
        else if (directive === '#error ')
          throw new LineError(columns, line.text.slice(line.start + directive.length).trim() + hint);
        else
          throw new LineError(
            columns,
            "unknown directive; there are '#if X', #elif, #else, #endif, #define and #error",
          );
      }
    } catch (error) {
      this.#reporter.recover(line, error);
    }
  }

  #define(tokens: TokenStream): void {
    const name = tokens.expectKind('name', 'a name').text;
    if (!tokens.atEnd) tokens.expect('=');
    else return void this.#definitions.set(name, 1n);
    this.#definitions.set(name, this.#evaluateRest(tokens));
  }

  #evaluateRest(tokens: TokenStream): bigint {
    const expression = parseExpression(tokens);
    tokens.expectEnd();
    return this.#evaluate(expression);
  }

  #evaluate(node: Syntax): bigint {
    if (node.kind === 'name') return this.#definitions.get(node.name) ?? 0n;
    if (node.kind === 'literal' && typeof node.token.value === 'bigint') return node.token.value;
    if (node.kind === 'unary' && node.operator === '!') return BigInt(this.#evaluate(node.operand) === 0n);
    if (node.kind === 'binary' && node.operator in CONDITION_OPERATORS) {
      return BigInt(CONDITION_OPERATORS[node.operator](this.#evaluate(node.left), this.#evaluate(node.right)));
    }
    throw new LineError(node, 'a directive allows only names, whole numbers, comparisons, !, && and ||');
  }
}

function firstVisible(text: string): number {
  let at = 0;
  while (at < text.length && (text.charCodeAt(at) <= 0x20 || text.charCodeAt(at) >= 0x7f)) at++;
  return at;
}
