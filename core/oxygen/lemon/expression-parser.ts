/** Recursive descent over one line, with precedence climbing for the binary operators. The precedence is C's. */
import type { Token } from './lexer.js';
import { LEMON_LIMITS } from './limits.js';
import { LineError } from './reporter.js';
import type { Syntax } from './syntax.js';
import type { TokenStream } from './token-stream.js';

const LOOSEST_FIRST = ['||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(
  LOOSEST_FIRST.flatMap((level, index) => level.split(' ').map((operator) => [operator, index + 1] as const)),
);
const ASSIGNMENTS = new Set(['=', '+=', '-=', '*=', '/=', '%=', '<<=', '>>=', '&=', '|=', '^=']);
const PREFIXES = new Set(['-', '!', '~', '++', '--']);

/** `depth` counts the operators above this expression, which bounds the recursion of every later pass. */
export function parseExpression(tokens: TokenStream, depth = 0): Syntax {
  const left = parseBinary(tokens, 1, depth);
  const { kind, text: operator } = tokens.next;
  if (kind !== 'operator') return left;
  if (ASSIGNMENTS.has(operator)) {
    tokens.take();
    const right = parseExpression(tokens, depth + 1);
    return { kind: 'assign', start: left.start, end: right.end, operator, left, right };
  }
  if (!tokens.accept('?')) return left;
  const yes = parseBinary(tokens, 1, depth + 1);
  tokens.expect(':');
  const no = parseExpression(tokens, depth + 1);
  return { kind: 'conditional', start: left.start, end: no.end, condition: left, yes, no };
}

function parseBinary(tokens: TokenStream, loosest: number, depth: number): Syntax {
  let left = parseUnary(tokens, depth);
  while (tokens.next.kind === 'operator') {
    const operator = tokens.next.text;
    const precedence = PRECEDENCE.get(operator) ?? 0;
    if (precedence < loosest) break;
    tokens.take();
    const right = parseBinary(tokens, precedence + 1, ++depth);
    left = { kind: 'binary', start: left.start, end: right.end, operator, left, right };
  }
  return left;
}

function parseUnary(tokens: TokenStream, depth: number): Syntax {
  const first = tokens.next;
  if (depth > LEMON_LIMITS.nesting) {
    throw new LineError(first, `this expression nests more than ${LEMON_LIMITS.nesting} deep`);
  }
  if (first.kind === 'operator' && PREFIXES.has(first.text)) {
    tokens.take();
    const operand = parseUnary(tokens, depth + 1);
    return { kind: 'unary', start: first.start, end: operand.end, operator: first.text, operand };
  }
  const operand = parsePrimary(tokens, depth + 1);
  if (!tokens.sees('++') && !tokens.sees('--')) return operand;
  const { end, text: operator } = tokens.take();
  return { kind: 'postfix', start: operand.start, end, operator, operand };
}

function parsePrimary(tokens: TokenStream, depth: number): Syntax {
  const first = tokens.next;
  const { start, end } = first;
  switch (first.kind) {
    case 'name':
      return parseNamed(tokens, tokens.take(), depth);
    case 'type':
      return parseTyped(tokens, depth);
    case 'integer':
    case 'float':
    case 'double':
    case 'string':
      return { kind: 'literal', start, end, token: tokens.take() };
  }
  if (tokens.accept('(')) {
    const inner = parseExpression(tokens, depth);
    tokens.expect(')');
    return inner;
  }
  if (first.text !== 'addressof' && first.text !== 'makeCallable') throw tokens.unexpected('a value');
  tokens.take();
  tokens.expect('(');
  const operand = parseExpression(tokens, depth);
  return { kind: first.text, start, end: tokens.expect(')').end, operand };
}

function parseNamed(tokens: TokenStream, name: Token, depth: number): Syntax {
  const { start } = name;
  if (tokens.accept('[')) {
    const index = parseExpression(tokens, depth);
    return { kind: 'index', start, end: tokens.expect(']').end, name, index };
  }
  if (!tokens.accept('(')) return { kind: 'name', start, end: name.end, name: name.text };
  const args: Syntax[] = [];
  if (!tokens.sees(')')) {
    do args.push(parseExpression(tokens, depth));
    while (tokens.accept(','));
  }
  return { kind: 'call', start, end: tokens.expect(')').end, name, args };
}

/** A type starts a memory access, a cast or a declaration. */
function parseTyped(tokens: TokenStream, depth: number): Syntax {
  const { start } = tokens.next;
  const type = tokens.expectType();
  if (tokens.accept('[')) {
    const address = parseExpression(tokens, depth);
    return { kind: 'memory', start, end: tokens.expect(']').end, type, address };
  }
  if (tokens.accept('(')) {
    const operand = parseExpression(tokens, depth);
    return { kind: 'cast', start, end: tokens.expect(')').end, type, operand };
  }
  const name = tokens.expectKind('name', "a variable's name, '[' or '('");
  if (!tokens.accept('[')) return { kind: 'declare', start, end: name.end, type, name, length: undefined };
  const length = parseExpression(tokens, depth);
  return { kind: 'declare', start, end: tokens.expect(']').end, type, name, length };
}
