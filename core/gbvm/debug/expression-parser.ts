/** The debugger's expressions: those of the assembler, with comparisons, logic, strings, fields and indexes. */
import { InputError } from '../../machine/errors.js';
import { numberOf, PRECEDENCE } from '../asm/expression.js';
import { SourceProblem } from '../link/problems.js';

export type Node = { readonly source: string } & (
  | { readonly kind: 'literal'; readonly value: number | string }
  | { readonly kind: 'name' }
  | { readonly kind: 'field'; readonly of: Node; readonly path: string }
  | { readonly kind: 'element'; readonly of: Node; readonly index: Node }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: Node }
  | { readonly kind: 'binary'; readonly operator: string; readonly left: Node; readonly right: Node }
);

const LOOSEST = -2;
const LEVELS = new Map<string, number>([
  ...Object.entries(PRECEDENCE),
  ...['==', '!=', '<', '<=', '>', '>='].map((operator) => [operator, 0] as const),
  ['&&', -1],
  ['||', LOOSEST],
]);
const TOKEN = /"[^"]*"?|'.'|[\w.$]+|<<|>>|[=!<>]=|&&|\|\||\S/g;
/** It also bounds the nesting. */
const MOST_TOKENS = 500;

export function parseExpression(text: string): Node {
  const tokens = [...text.matchAll(TOKEN)];
  if (tokens.length > MOST_TOKENS) throw new InputError(`the expression has more than ${MOST_TOKENS} parts`);
  let next = 0;
  const peek = (): string => tokens[next]?.[0] ?? '';
  const since = (first: number): string => text.slice(tokens[first].index, tokens[next]?.index).trim();
  const closedBy = (closer: string): Node => {
    const inner = binary(LOOSEST);
    if (peek() !== closer) throw new InputError(`a '${closer}' is missing`);
    next++;
    return inner;
  };

  const binary = (least: number): Node => {
    const first = next;
    let left = term();
    for (let level; (level = LEVELS.get(peek()) ?? -Infinity) >= least;) {
      const operator = tokens[next++][0];
      const right = binary(level + 1);
      left = { kind: 'binary', operator, left, right, source: since(first) };
    }
    return left;
  };

  const term = (): Node => {
    const [first, token] = [next, peek()];
    next++;
    if (/^[-+~!]$/.test(token)) return { kind: 'unary', operator: token, operand: term(), source: since(first) };
    let node = token === '(' ? closedBy(')') : atom(token);
    while (/^[[.]/.test(peek())) {
      const path = tokens[next++][0];
      node =
        path === '['
          ? { kind: 'element', of: node, index: closedBy(']'), source: since(first) }
          : { kind: 'field', of: node, path: path.slice(1), source: since(first) };
    }
    return node;
  };

  const root = binary(LOOSEST);
  if (next < tokens.length)
    throw new InputError(`unexpected '${peek()}' after a value${peek() === '=' ? "; '==' compares" : ''}`);
  return root;
}

function atom(source: string): Node {
  if (source === '') throw new InputError('a value is missing');
  if (/^[A-Za-z_.$]/.test(source)) return { kind: 'name', source };
  if (/^'.'$/.test(source)) return { kind: 'literal', value: source.charCodeAt(1), source };
  if (/^".*"$/s.test(source)) return { kind: 'literal', value: source.slice(1, -1), source };
  if (source[0] === '"') throw new InputError('a string has no closing quote');
  try {
    return { kind: 'literal', value: numberOf(source), source };
  } catch (error) {
    throw error instanceof SourceProblem ? new InputError(error.message) : error;
  }
}
