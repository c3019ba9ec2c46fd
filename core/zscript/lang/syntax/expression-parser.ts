/** Expressions and types, which contain one another. */
import type { Scope } from '../symbols.js';
import type { Token } from './lexer.js';
import type { TokenStream } from './token-stream.js';
import type { Argument, Expression, SignatureNode, TypeNode } from './tree.js';

/** Loosest first. Unlike in C, the bit operators bind more tightly than comparisons. */
const LEVELS = ['||', '&&', '== != ~==', '< > <= >= <>= <=> is', '..', '|', '^', '&', '<< >> >>>', '+ -'];
const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  [...LEVELS, '* / % dot cross', '**'].flatMap((level, index) => level.split(' ').map((key) => [key, index + 1])),
);
const ASSIGNMENTS = new Set('= += -= *= /= %= <<= >>= >>>= |= &= ^='.split(' '));
const PREFIXES = new Set('- + ! ~ ++ -- sizeof alignof'.split(' '));
const LITERAL_WORDS = new Set(['true', 'false', 'null', 'nullptr']);
const FUNCTION_SCOPES: Readonly<Record<string, Scope>> = { ui: 'ui', play: 'play', clearscope: 'data' };

export function parseExpression(stream: TokenStream): Expression {
  const { depth } = stream;
  stream.deepen();
  let left = parseBinary(stream, 1);
  if (stream.is('?')) {
    const at = stream.advance();
    const yes = parseExpression(stream);
    stream.expect(':');
    left = { kind: 'choice', at, test: left, yes, no: parseExpression(stream) };
  } else if (ASSIGNMENTS.has(stream.token.key)) {
    left = { kind: 'assign', at: stream.advance(), left, right: parseExpression(stream) };
  }
  stream.surface(depth);
  return left;
}

export function parseExpressions(stream: TokenStream): Expression[] {
  return stream.list(() => parseExpression(stream));
}

function parseBinary(stream: TokenStream, loosest: number): Expression {
  const { depth } = stream;
  let left = parseUnary(stream);
  for (;;) {
    const level = PRECEDENCE.get(stream.token.key) ?? 0;
    if (level < loosest) break;
    stream.deepen();
    left = { kind: 'binary', at: stream.advance(), left, right: parseBinary(stream, level + 1) };
  }
  stream.surface(depth);
  return left;
}

function parseUnary(stream: TokenStream): Expression {
  if (PREFIXES.has(stream.token.key)) {
    stream.deepen();
    return { kind: 'prefix', at: stream.advance(), operand: parseUnary(stream) };
  }
  const { depth } = stream;
  let value = parsePrimary(stream);
  for (; ; stream.deepen()) {
    const at = stream.token;
    if (stream.accept('.')) value = { kind: 'member', at: stream.identifier('the name of a member'), object: value };
    else if (stream.is('(')) value = { kind: 'call', at: value.at, callee: value, args: parseArguments(stream) };
    else if (stream.accept('++') || stream.accept('--')) value = { kind: 'postfix', at, operand: value };
    else if (stream.accept('[')) {
      value = { kind: 'index', at, array: value, index: parseExpression(stream) };
      stream.expect(']');
    } else break;
  }
  stream.surface(depth);
  return value;
}

export function parseArguments(stream: TokenStream): Argument[] {
  const argument = (): Argument => {
    const first = stream.token;
    const value = parseExpression(stream);
    const isNamed = value.kind === 'identifier' && value.at === first && stream.accept(':');
    return isNamed ? { name: first, value: parseExpression(stream) } : { value };
  };
  return stream.bracketed(() => (stream.is(')') ? [] : stream.list(argument)));
}

function parsePrimary(stream: TokenStream): Expression {
  const at = stream.token;
  switch (at.kind) {
    case 'word':
      return { kind: 'identifier', at: stream.advance() };
    case 'int':
    case 'uint':
    case 'float':
    case 'name':
      return { kind: 'literal', at: stream.advance() };
    case 'string':
      return { kind: 'string', at, bytes: parseString(stream) };
    default:
  }
  if (LITERAL_WORDS.has(at.key)) return { kind: 'literal', at: stream.advance() };
  if (stream.accept('super')) return { kind: 'super', at };
  if (stream.options.dialect === 'debugger' && stream.accept('@')) {
    return stream.token.kind === 'int' ? { kind: 'object', at: stream.advance() } : stream.unexpected('a number');
  }
  if (!stream.accept('(')) return stream.unexpected('an expression');
  if (stream.is('class') || stream.isKeyword('function')) {
    const type = parseType(stream);
    stream.expect(')');
    return { kind: 'cast', at, type, operand: stream.bracketed(() => parseExpression(stream)) };
  }
  const parts = parseExpressions(stream);
  stream.expect(')');
  return parts.length === 1 ? parts[0] : { kind: 'vector', at, parts };
}

/** Strings that stand next to each other are one. */
export function parseString(stream: TokenStream): string {
  if (stream.token.kind !== 'string') stream.unexpected('a string');
  let bytes = '';
  while (stream.token.kind === 'string') bytes += stream.advance().text;
  return bytes;
}

export function parseType(stream: TokenStream): TypeNode {
  const at = stream.token;
  if (stream.accept('class'))
    return { kind: 'class', at, base: stream.is('<') ? angled(stream, () => stream.identifier('a class')) : undefined };
  if (stream.accept('readonly')) return angled(stream, () => parseNamedType(stream, true));
  if (stream.isKeyword('function')) {
    stream.advance();
    return { kind: 'function', at, signature: angled(stream, () => parseSignature(stream)) };
  }
  const named = parseNamedType(stream, false);
  if (!stream.is('<')) return named;
  if (at.key === 'array') return { kind: 'array', at, element: angled(stream, () => parseSizedType(stream)) };
  if (at.key !== 'map' && at.key !== 'mapiterator') return named;
  return angled(stream, () => {
    const key = parseSizedType(stream);
    stream.expect(',');
    return { kind: at.key === 'map' ? 'map' : 'iterator', at, key, element: parseSizedType(stream) };
  });
}

function parseNamedType(stream: TokenStream, isReadonly: boolean): TypeNode {
  if (stream.is('@') && !stream.isApi) stream.fail("only the engine's own scripts may use '@'");
  if (!stream.accept('@')) stream.accept('.');
  const path: Token[] = [stream.identifier('a type')];
  while (stream.accept('.')) path.push(stream.identifier('a type'));
  return { kind: 'named', at: path[0], path, isReadonly };
}

export function parseSizedType(stream: TokenStream): TypeNode {
  return parseSizes(stream, parseType(stream));
}

/** Any `[size]` after a type or a variable's name. */
export function parseSizes(stream: TokenStream, element: TypeNode): TypeNode {
  const at = stream.token;
  const sizes: (Expression | undefined)[] = [];
  const { depth } = stream;
  while (stream.accept('[')) {
    stream.deepen();
    sizes.push(stream.is(']') ? undefined : parseExpression(stream));
    stream.expect(']');
  }
  stream.surface(depth);
  return sizes.length === 0 ? element : { kind: 'fixed', at, element, sizes };
}

/** The types before a function's name; none for `void`. */
export function parseResults(stream: TokenStream): TypeNode[] {
  return stream.accept('void') ? [] : stream.list(() => parseSizedType(stream));
}

export function parseParameterType(stream: TokenStream): { type: TypeNode; isOut: boolean } {
  let isOut = false;
  while (stream.is('in') || stream.is('out')) isOut = stream.advance().key === 'out' || isOut;
  const type = parseType(stream);
  return { type, isOut: stream.accept('&') || isOut };
}

function parseSignature(stream: TokenStream): SignatureNode | undefined {
  if (stream.accept('void')) return undefined;
  if (!Object.hasOwn(FUNCTION_SCOPES, stream.token.key)) stream.unexpected("'void', 'play', 'ui' or 'clearscope'");
  const scope = FUNCTION_SCOPES[stream.advance().key];
  const results = parseResults(stream);
  const parameters = stream.bracketed(() =>
    stream.is(')') || stream.accept('void') ? [] : stream.list(() => parseParameterType(stream)),
  );
  return { scope, results, parameters };
}

function angled<T>(stream: TokenStream, inner: () => T): T {
  const { depth } = stream;
  stream.deepen();
  stream.expect('<');
  const result = inner();
  if (stream.is('>>') || stream.is('>>>')) stream.rewind(stream.token, 1);
  else stream.expect('>');
  stream.surface(depth);
  return result;
}
