/** Parses a function's body, one statement a line. A bad line is reported, and the lines around it are still parsed. */
import { parseConstant } from './declaration-parser.js';
import { parseExpression } from './expression-parser.js';
import { tokenise, type Token } from './lexer.js';
import { checkNesting, isBlock, LineCursor } from './line-blocks.js';
import { LineError, type CodeLine, type Reporter } from './reporter.js';
import type { GlobalScope } from './symbols.js';
import type { Branch, LineBlock, StatementSyntax, Syntax } from './syntax.js';
import { TokenStream } from './token-stream.js';
import type { FeatureLevel } from './types.js';

const NOTHING: StatementSyntax = { kind: 'block', body: [] };

/** Stands in for a condition that could not be parsed. */
const PLACEHOLDER: Syntax = { kind: 'literal', start: 0, end: 0, token: tokenise('0')[0] };

export class StatementParser {
  readonly #scope: GlobalScope;
  readonly #level: FeatureLevel;
  readonly #reporter: Reporter;

  constructor(scope: GlobalScope, level: FeatureLevel, reporter: Reporter) {
    this.#scope = scope;
    this.#level = level;
    this.#reporter = reporter;
  }

  parseBlock(block: LineBlock, depth = 0): StatementSyntax {
    const cursor = new LineCursor(block.items);
    const body: StatementSyntax[] = [];
    while (cursor.peek()) body.push(this.#parseNext(cursor, depth + 1));
    return { kind: 'block', body };
  }

  #parseNext(cursor: LineCursor, depth: number): StatementSyntax {
    const item = cursor.take()!;
    const line = isBlock(item) ? item.open : item;
    try {
      checkNesting(depth, line);
      return isBlock(item) ? this.parseBlock(item, depth) : this.#parseLine(line, this.#tokensOf(line), cursor, depth);
    } catch (error) {
      this.#reporter.recover(line, error);
      return NOTHING;
    }
  }

  #tokensOf(line: CodeLine): TokenStream {
    const tokens = tokenise(line.text, line.start);
    // A constant's line is not an expression, so defines do not apply to it.
    return new TokenStream(tokens[0].text === 'constant' ? tokens : this.#scope.expandDefines(tokens));
  }

  #parseLine(line: CodeLine, tokens: TokenStream, cursor: LineCursor, depth: number): StatementSyntax {
    const first = tokens.next;
    if (first.kind === 'end') return NOTHING;
    if (first.kind === 'label') {
      tokens.take();
      tokens.expect(':');
      tokens.expectEnd();
      return { kind: 'label', line, name: first, hooks: cursor.pragmas().hooks };
    }
    if (first.kind !== 'keyword') return { kind: 'expression', line, value: this.#parseValue(line, tokens) };

    tokens.take();
    switch (first.text) {
      case 'if':
        return this.#parseIf(line, tokens, cursor, depth);
      case 'while':
      case 'for':
        return this.#parseLoop(first, line, tokens, cursor, depth);
      case 'return':
        return { kind: 'return', line, value: tokens.atEnd ? undefined : parseToEnd(tokens) };
      case 'call':
        return { kind: 'call', line, value: parseToEnd(tokens) };
      case 'jump':
        return parseJump(line, tokens);
      case 'break':
      case 'continue':
        tokens.expectEnd();
        return { kind: first.text, line };
      case 'constant':
        return parseConstant({ line, tokens, cursor, reporter: this.#reporter });
      case 'else':
        throw new LineError(first, "this 'else' has no 'if'");
      default:
        // The original skips these without a word, so they cannot be errors.
        if (first.text !== 'declare') this.#reporter.warn(line, first, `'${first.text}' is ignored inside a function`);
        return NOTHING;
    }
  }

  /** A broken declaration still declares its name, or every later use would be an error too. */
  #parseValue(line: CodeLine, tokens: TokenStream): Syntax {
    try {
      return parseToEnd(tokens);
    } catch (error) {
      const [type, name] = tokenise(line.text, line.start);
      if (type.kind !== 'type' || name.kind !== 'name') throw error;
      this.#reporter.recover(line, error);
      return parseToEnd(new TokenStream(tokenise(line.text.slice(0, name.end), line.start)));
    }
  }

  #parseBody(line: CodeLine, cursor: LineCursor, depth: number): StatementSyntax {
    if (cursor.peek()) return this.#parseNext(cursor, depth + 1);
    this.#reporter.error(line, undefined, 'expected a statement or a block after this line');
    return NOTHING;
  }

  /** An `else if` chain is a list, so its length is no nesting. */
  #parseIf(firstLine: CodeLine, firstTokens: TokenStream, cursor: LineCursor, depth: number): StatementSyntax {
    const branches: Branch<Syntax, StatementSyntax>[] = [];
    for (let [line, tokens] = [firstLine, firstTokens]; ;) {
      let condition = PLACEHOLDER;
      let hasBodyOnLine = false;
      try {
        if (this.#level >= 2 && !tokens.sees('(')) throw tokens.unexpected("'(' around the condition");
        condition = parseExpression(tokens);
        hasBodyOnLine = !tokens.atEnd && tokens.next.kind !== 'operator';
        if (hasBodyOnLine) throw new LineError(tokens.next, "the statement of an 'if' goes on the next line");
        tokens.expectEnd();
      } catch (error) {
        this.#reporter.recover(line, error);
      }
      branches.push({ line, condition, body: hasBodyOnLine ? NOTHING : this.#parseBody(line, cursor, depth) });

      const next = cursor.peek();
      if (!next || isBlock(next) || !/^else(?![\w.])/.test(next.text.slice(next.start, next.start + 5))) break;
      cursor.take();
      line = next;
      try {
        tokens = this.#tokensOf(line);
        tokens.take();
        if (tokens.accept('if')) continue;
        const after = cursor.peek();
        if (tokens.atEnd && after && !isBlock(after) && /^if(?![\w.])/.test(after.text.slice(after.start))) {
          [line, tokens] = [after, this.#tokensOf(after)];
          cursor.take();
          tokens.take();
          continue;
        }
        const otherwise = tokens.atEnd
          ? this.#parseBody(line, cursor, depth)
          : this.#parseLine(line, tokens, cursor, depth + 1);
        return { kind: 'if', branches, otherwise };
      } catch (error) {
        this.#reporter.recover(line, error);
        break;
      }
    }
    return { kind: 'if', branches, otherwise: undefined };
  }

  #parseLoop(keyword: Token, line: CodeLine, tokens: TokenStream, cursor: LineCursor, depth: number): StatementSyntax {
    let first: Syntax | undefined;
    let condition: Syntax | undefined;
    let step: Syntax | undefined;
    const parseUpTo = (closer: string): Syntax | undefined => {
      const part = tokens.sees(closer) ? undefined : parseExpression(tokens);
      tokens.expect(closer);
      return part;
    };
    try {
      if (keyword.text === 'while') condition = parseExpression(tokens);
      else {
        tokens.expect('(');
        first = parseUpTo(';');
        condition = parseUpTo(';');
        step = parseUpTo(')');
      }
      tokens.expectEnd();
    } catch (error) {
      this.#reporter.recover(line, error);
    }
    return { kind: 'loop', line, first, condition, step, body: this.#parseBody(line, cursor, depth) };
  }
}

function parseToEnd(tokens: TokenStream): Syntax {
  const value = parseExpression(tokens);
  tokens.expectEnd();
  return value;
}

function parseJump(line: CodeLine, tokens: TokenStream): StatementSyntax {
  const value = tokens.next.kind === 'label' ? undefined : parseExpression(tokens);
  const labels = value ? [] : [tokens.take()];
  while (value && tokens.accept(',')) labels.push(tokens.expectKind('label', 'a label'));
  tokens.expectEnd();
  return value && labels.length === 0 ? { kind: 'jump', line, value } : { kind: 'goto', line, index: value, labels };
}
