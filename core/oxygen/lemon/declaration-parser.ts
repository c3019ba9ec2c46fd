/** Parses what stands outside functions. As in the original, a line that starts no declaration is skipped. */
import { didYouMean } from '../../machine/suggest.js';
import { tokenise, type Token } from './lexer.js';
import { isBlock, LineCursor, type LineItem } from './line-blocks.js';
import { LineError, type CodeLine, type Reporter } from './reporter.js';
import type { ConstantSyntax, ConstantValueSyntax, DeclarationSyntax, FunctionSyntax } from './syntax.js';
import { TokenStream } from './token-stream.js';
import { VOID, type Type } from './types.js';

/** One line being parsed, with the lines that follow it. */
export interface ParseSite {
  readonly line: CodeLine;
  readonly tokens: TokenStream;
  readonly cursor: LineCursor;
  readonly reporter: Reporter;
}

const PARSERS = new Map<string, (site: ParseSite) => DeclarationSyntax>([
  ['function', parseFunction],
  ['global', parseGlobal],
  ['constant', parseConstant],
  ['define', parseDefine],
]);

export function parseDeclarations(items: readonly LineItem[], reporter: Reporter): DeclarationSyntax[] {
  const declarations: DeclarationSyntax[] = [];
  const cursor = new LineCursor(items);
  for (let line = cursor.take(); line; line = cursor.take()) {
    if (isBlock(line)) continue;
    try {
      const tokens = new TokenStream(tokenise(line.text, line.start));
      const first = tokens.take();
      const parse = first.kind === 'keyword' ? PARSERS.get(first.text) : undefined;
      if (parse) declarations.push(parse({ line, tokens, cursor, reporter }));
      else if (first.kind !== 'end' && first.text !== 'declare') {
        const hint =
          first.kind === 'type' ? "; start it with 'global' or 'function'" : didYouMean(first.text, PARSERS.keys());
        reporter.warn(line, undefined, `this line is outside any function and is ignored${hint}`);
      }
    } catch (error) {
      reporter.recover(line, error);
    }
  }
  return declarations;
}

function expectValueType(tokens: TokenStream): Type {
  const first = tokens.next;
  const type = tokens.expectType();
  if (type === VOID) throw new LineError(first, "only a function's result can be void");
  return type;
}

function parseFunction({ line, tokens, cursor }: ParseSite): FunctionSyntax {
  const pragmas = cursor.pragmas();
  const result = tokens.expectType();
  const name = tokens.expectKind('name', "the function's name");
  const parameters: { type: Type; name: Token }[] = [];
  tokens.expect('(');
  if (!tokens.sees(')')) {
    do parameters.push({ type: expectValueType(tokens), name: tokens.expectKind('name', "the parameter's name") });
    while (tokens.accept(','));
  }
  tokens.expect(')');
  const body = cursor.takeBlock();
  if (!body) throw tokens.sees('{') ? tokens.unexpected('') : new LineError(name, "expected a '{' on the next line");
  return { kind: 'function', line, name, result, parameters, pragmas, body };
}

function parseGlobal(site: ParseSite): DeclarationSyntax {
  const { line, tokens } = site;
  const type = expectValueType(tokens);
  const name = tokens.expectKind('name', "the variable's name");
  if (tokens.accept('[')) {
    const length = tokens.expectKind('integer', "the array's length as a plain number");
    tokens.expect(']');
    tokens.expectEnd();
    return { kind: 'global', line, type, name, length, value: undefined };
  }
  const value = tokens.accept('=') ? parseConstantValue(line, tokens) : undefined;
  warnOfRest(site);
  return { kind: 'global', line, type, name, length: undefined, value };
}

function warnOfRest({ line, tokens, reporter }: ParseSite): void {
  if (tokens.atEnd || tokens.sees(';') || tokens.sees(',')) return;
  const columns = { start: tokens.next.start, end: tokens.rest().at(-1)!.end };
  reporter.warn(line, columns, 'this is ignored: an initial value is one literal or constant, not an expression');
}

function parseConstantValue(line: CodeLine, tokens: TokenStream): ConstantValueSyntax {
  const isNegated = tokens.accept('-');
  if (!isNegated) tokens.accept('+');
  if (!['integer', 'float', 'double', 'string', 'name'].includes(tokens.next.kind)) {
    throw tokens.unexpected('a literal or a constant');
  }
  return { line, token: tokens.take(), isNegated };
}

/** After the keyword. Constants can also stand inside functions. */
export function parseConstant(site: ParseSite): ConstantSyntax {
  const { line, tokens } = site;
  const isArray = tokens.accept('array');
  if (isArray) tokens.expect('<');
  const type = expectValueType(tokens);
  if (isArray) tokens.expect('>');
  const name = tokens.expectKind('name', "the constant's name");
  tokens.expect('=');
  if (isArray) return { kind: 'constant-array', line, type, name, values: parseArrayValues(site) };
  const value = parseConstantValue(line, tokens);
  warnOfRest(site);
  return { kind: 'constant', line, type, name, value };
}

function parseArrayValues({ line, tokens, cursor, reporter }: ParseSite): ConstantValueSyntax[] {
  const values: ConstantValueSyntax[] = [];
  let needsComma = false;
  const parseRow = (row: CodeLine, rowTokens: TokenStream): void => {
    for (; !rowTokens.atEnd && !rowTokens.sees('}'); needsComma = !needsComma) {
      if (needsComma) rowTokens.expect(',');
      else values.push(parseConstantValue(row, rowTokens));
    }
  };

  const block = tokens.atEnd ? cursor.takeBlock() : undefined;
  if (!block) {
    tokens.expect('{');
    parseRow(line, tokens);
    tokens.expect('}');
    tokens.expectEnd();
  }
  for (const row of block?.items ?? []) {
    if (isBlock(row)) {
      reporter.error(row.open, undefined, 'a constant array holds values, not blocks');
      continue;
    }
    try {
      const rowTokens = new TokenStream(tokenise(row.text, row.start));
      parseRow(row, rowTokens);
      rowTokens.expectEnd();
    } catch (error) {
      reporter.recover(row, error);
      needsComma = false;
    }
  }
  return values;
}

function parseDefine({ line, tokens }: ParseSite): DeclarationSyntax {
  if (tokens.accept('copy')) {
    const from = parseNamePair(tokens);
    tokens.expect('to');
    const to = parseNamePair(tokens);
    tokens.expectEnd();
    return { kind: 'define-copy', line, from, to };
  }
  // The type is required, but means nothing: a define is only its tokens.
  const hasType = tokens.next.kind === 'type';
  if (hasType) tokens.take();
  const name = tokens.expectKind('name', "the define's name");
  tokens.expect('=');
  if (tokens.atEnd) throw tokens.unexpected('what the name stands for');
  if (!hasType && tokens.next.kind !== 'type') {
    throw new LineError(name, `this define needs a type, as in 'define u32 ${name.text} = ...'`);
  }
  return { kind: 'define', line, name, tokens: tokens.rest() };
}

function parseNamePair(tokens: TokenStream): [string, string] {
  tokens.expect('(');
  const prefix = tokens.expectKind('name', 'the prefix of the defines').text;
  tokens.expect(',');
  const identifier = tokens.expectKind('name', 'the name to replace').text;
  tokens.expect(')');
  return [prefix, identifier];
}
