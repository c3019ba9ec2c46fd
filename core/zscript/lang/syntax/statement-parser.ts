import { LIMITS } from '../limits.js';
import { parseExpression, parseExpressions, parseSizedType, parseSizes, parseType } from './expression-parser.js';
import type { Token } from './lexer.js';
import { SyntaxFault, type TokenStream } from './token-stream.js';
import type { Expression, LocalNode, Statement, StatementOf, StaticArrayNode } from './tree.js';

export function parseBlock(stream: TokenStream): StatementOf<'block'> {
  const at = stream.expect('{');
  const body: Statement[] = [];
  while (!stream.is('}')) {
    if (stream.token.kind === 'end') stream.fail("this '{' is never closed", at);
    const { depth, token } = stream;
    try {
      body.push(parseStatement(stream));
    } catch (error) {
      const { diagnostics } = stream.options;
      const isHopeless = stream.depth > LIMITS.nesting || diagnostics.length >= LIMITS.errors;
      if (!(error instanceof SyntaxFault) || isHopeless || !skipSimpleStatement(stream, token)) throw error;
      diagnostics.push(error.diagnostic);
      stream.surface(depth);
    }
  }
  return { kind: 'block', at, body, end: stream.advance() };
}

/** Goes on after a broken statement only where its end is certain, so that one mistake gives one message. */
function skipSimpleStatement(stream: TokenStream, first: Token): boolean {
  if (first.kind !== 'word' && first.key !== 'let' && first.key !== 'return') return false;
  stream.rewind(first);
  while (!stream.is('}') && !stream.accept(';')) {
    if (stream.is('{') || stream.token.kind === 'end' || stream.token.kind === 'bad') return false;
    stream.advance();
  }
  return true;
}

function parseStatement(stream: TokenStream): Statement {
  const { depth } = stream;
  stream.deepen();
  const statement = parseKeywordStatement(stream) ?? parseSimpleStatement(stream);
  stream.surface(depth);
  return statement;
}

function parseKeywordStatement(stream: TokenStream): Statement | undefined {
  const at = stream.token;
  const condition = (): Expression => stream.bracketed(() => parseExpression(stream));
  const plainLoop = { kind: 'loop', at, start: [], steps: [] } as const;
  if (at.key === '{') return parseBlock(stream);
  if (at.key === 'default' && stream.peek().key === ':') {
    stream.advance();
    return { kind: 'case', at: stream.advance() };
  }
  if (at.kind !== 'keyword') return stream.accept(';') ? { kind: 'empty', at } : undefined;
  stream.advance();
  switch (at.key) {
    case 'if': {
      const [test, yes] = [condition(), parseStatement(stream)];
      return { kind: 'if', at, test, yes, no: stream.accept('else') ? parseStatement(stream) : undefined };
    }
    case 'switch':
      return { kind: 'switch', at, value: condition(), body: parseBlock(stream).body };
    case 'case': {
      const value = parseExpression(stream);
      stream.expect(':');
      return { kind: 'case', at, value };
    }
    case 'while':
    case 'until': {
      const test = condition();
      return { ...plainLoop, test, isUntil: at.key === 'until', testsLast: false, body: parseStatement(stream) };
    }
    case 'do': {
      const body = parseStatement(stream);
      const ending = stream.is('until') ? stream.advance() : stream.expect('while');
      return { ...plainLoop, at: ending, body, isUntil: ending.key === 'until', testsLast: true, test: condition() };
    }
    case 'for':
      return parseFor(stream, at);
    case 'foreach':
      return parseForeach(stream, at);
    case 'break':
    case 'continue':
      stream.expect(';');
      return { kind: at.key, at };
    case 'return': {
      const values = stream.is(';') ? [] : parseExpressions(stream);
      stream.expect(';');
      return { kind: 'return', at, values };
    }
    case 'static':
      return parseStaticArray(stream);
    default:
      stream.rewind(at);
      return undefined;
  }
}

function parseSimpleStatement(stream: TokenStream): Statement {
  const at = stream.token;
  let statement: Statement;
  if (stream.accept('[')) {
    statement = { kind: 'unpack', at, targets: parseExpressions(stream), call: parseUnpackedCall(stream) };
  } else if (at.key === 'let' && stream.peek().key === '[') {
    stream.advance();
    stream.advance();
    const names = stream.list(() => stream.identifier());
    statement = { kind: 'let-unpack', at, names, call: parseUnpackedCall(stream) };
  } else {
    statement = startsLocals(stream) ? parseLocals(stream) : { kind: 'expression', at, value: parseExpression(stream) };
  }
  stream.expect(';');
  return statement;
}

function parseUnpackedCall(stream: TokenStream): Expression {
  stream.expect(']');
  stream.expect('=');
  return parseExpression(stream);
}

/** A declaration is a type and then a name. Only that name tells `a.b[2] c` from an expression. */
function startsLocals(stream: TokenStream): boolean {
  const { kind, key } = stream.token;
  if (kind !== 'word') return ['let', 'class', 'readonly', 'function', '.', '@'].includes(key);
  return stream.lookAhead((next) => {
    let token = next();
    if (token.key === '<') return key === 'array' || key === 'map' || key === 'mapiterator';
    while (token.key === '.' && next().kind === 'word') token = next();
    for (let open = 0; (open > 0 || token.key === '[') && token.kind !== 'end' && token.key !== ';'; token = next()) {
      if (token.key === '[') open++;
      else if (token.key === ']') open--;
    }
    return token.kind === 'word' || (token.kind === 'keyword' && !['is', 'dot', 'cross'].includes(token.key));
  });
}

function parseLocals(stream: TokenStream): Statement {
  const at = stream.token;
  const shared = stream.accept('let') ? undefined : parseSizedType(stream);
  const local = (): LocalNode => {
    const name = stream.identifier('the name of a variable');
    const type = shared && parseSizes(stream, shared);
    if (!stream.accept('=')) return { name, type };
    return stream.is('{')
      ? { name, type, elements: parseElements(stream) }
      : { name, type, value: parseExpression(stream) };
  };
  return { kind: 'locals', at, locals: stream.list(local) };
}

function parseElements(stream: TokenStream): Expression[] {
  stream.expect('{');
  const elements = parseExpressions(stream);
  stream.expect('}');
  return elements;
}

/** After `static`. */
export function parseStaticArray(stream: TokenStream): StaticArrayNode {
  stream.expect('const');
  const element = parseType(stream);
  const isTypeMarked = stream.accept('[') && Boolean(stream.expect(']'));
  const at = stream.identifier('the name of an array');
  for (const key of isTypeMarked ? '=' : '[]=') stream.expect(key);
  const values = parseElements(stream);
  stream.expect(';');
  return { kind: 'static-array', at, element, values };
}

function parseFor(stream: TokenStream, at: Token): Statement {
  const expressionsBefore = (end: string): Expression[] => (stream.is(end) ? [] : parseExpressions(stream));
  stream.expect('(');
  const start = startsLocals(stream)
    ? [parseLocals(stream)]
    : expressionsBefore(';').map((value): Statement => ({ kind: 'expression', at, value }));
  stream.expect(';');
  const test = stream.is(';') ? undefined : parseExpression(stream);
  stream.expect(';');
  const steps = expressionsBefore(')');
  stream.expect(')');
  return { kind: 'loop', at, start, test, steps, isUntil: false, testsLast: false, body: parseStatement(stream) };
}

function parseForeach(stream: TokenStream, at: Token): Statement {
  stream.expect('(');
  const type = stream.peek().kind === 'word' ? stream.identifier('a class') : undefined;
  const names = stream.list(() => stream.identifier('the name of a variable'));
  stream.expect(':');
  const source = parseExpression(stream);
  stream.expect(')');
  return { kind: 'foreach', at, type, names, source, body: parseStatement(stream) };
}
