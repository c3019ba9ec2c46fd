/** The `Default` and `States` blocks of actors. */
import { parseArguments, parseExpression, parseExpressions, parseString } from './expression-parser.js';
import type { Token } from './lexer.js';
import { parseBlock } from './statement-parser.js';
import type { TokenStream } from './token-stream.js';
import type { DefaultItem, Expression, StateItem, StatesNode } from './tree.js';

const FLOWS = { stop: 'stop', loop: 'loop', wait: 'wait', fail: 'wait' } as const;
const OPTIONS = new Set(['bright', 'fast', 'slow', 'nodelay', 'canraise']);

export function parseDottedName(stream: TokenStream, what: string): string {
  const part = (): string => (stream.is('action') ? stream.advance() : stream.identifier(what)).text;
  let name = part();
  while (stream.accept('.')) name += `.${part()}`;
  return name;
}

export function parseDefaults(stream: TokenStream): DefaultItem[] {
  const items: DefaultItem[] = [];
  stream.expect('{');
  while (!stream.accept('}')) {
    if (stream.accept(';')) continue;
    const sign = stream.is('+') || stream.is('-') ? stream.advance().key : undefined;
    const first = stream.token;
    const name = parseDottedName(stream, sign ? 'a flag' : "a property, a flag or '}'");
    const at = { ...first, length: name.length };
    items.push({
      at,
      name,
      isOn: sign === undefined ? undefined : sign === '+',
      values: sign || stream.is(';') ? [] : parseExpressions(stream),
    });
    if (!sign) stream.expect(';');
  }
  return items;
}

export function parseActionUses(stream: TokenStream): Token[] | undefined {
  return stream.is('(') ? stream.bracketed(() => stream.list(() => stream.identifier())) : undefined;
}

/** After `States`. */
export function parseStates(stream: TokenStream, at: Token): StatesNode {
  const uses = parseActionUses(stream);
  const items: StateItem[] = [];
  stream.expect('{');
  while (!stream.accept('}')) items.push(parseStateItem(stream));
  return { kind: 'states', at, uses, items };
}

function parseStateWord(stream: TokenStream, what: string): Token {
  const { kind } = stream.rescanAsStateWord();
  return kind === 'word' || kind === 'string' ? stream.advance() : stream.unexpected(what);
}

function parseStateItem(stream: TokenStream): StateItem {
  const at = parseStateWord(stream, "a state, a label or '}'");
  if (Object.hasOwn(FLOWS, at.key)) {
    stream.expect(';');
    return { kind: FLOWS[at.key as keyof typeof FLOWS], at };
  }
  if (at.key === 'goto') return parseGoto(stream, at);
  if (stream.accept(':')) return { kind: 'label', at };

  const frames = parseStateWord(stream, "frame letters or ':'");
  const duration = parseExpression(stream);
  const options: Token[] = [];
  let offset: Expression[] | undefined;
  for (;;) {
    if (OPTIONS.has(stream.token.key)) options.push(stream.advance());
    else if (stream.accept('light')) stream.bracketed(() => stream.list(() => parseString(stream)));
    else if (stream.accept('offset')) offset = stream.bracketed(() => parseOffset(stream));
    else break;
  }
  const line = { kind: 'line', at, frames, duration, options, offset } as const;
  if (stream.is('{')) return { ...line, action: parseBlock(stream) };
  if (stream.accept(';')) return line;
  if (stream.token.line > stream.previous.line && stream.peek().key !== '(' && stream.peek().key !== ';')
    stream.expect(';');

  const name = stream.identifier("an action or ';'");
  const args = stream.is('(') ? parseArguments(stream) : [];
  stream.expect(';');
  const value: Expression = { kind: 'call', at: name, callee: { kind: 'identifier', at: name }, args };
  return { ...line, action: { kind: 'expression', at: name, value } };
}

function parseOffset(stream: TokenStream): Expression[] {
  const x = parseExpression(stream);
  stream.expect(',');
  return [x, parseExpression(stream)];
}

function parseGoto(stream: TokenStream, at: Token): StateItem {
  const scope = stream.peek().key === '::' ? stream.advance() : undefined;
  if (scope) stream.advance();
  const label = parseDottedName(stream, 'a label');
  const offset = stream.accept('+') ? parseExpression(stream) : undefined;
  stream.expect(';');
  return { kind: 'goto', at, scope, label, offset };
}
