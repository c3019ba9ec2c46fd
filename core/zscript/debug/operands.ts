/** The parts of an expression whose values explain it, such as both sides of a comparison. */
import { SourceFile } from '../../machine/source.js';
import { Lexer, type Token } from '../lang/syntax/lexer.js';
import type { Expression } from '../lang/syntax/tree.js';
import { NEWEST_VERSION } from '../lang/versions.js';

const OPENING = new Set(['(', '[']);
const CLOSING = new Set([')', ']']);

function tokensOf(text: string): Token[] {
  const lexer = new Lexer(new SourceFile('', '', text), NEWEST_VERSION);
  const tokens: Token[] = [];
  for (let token = lexer.next(); token.kind !== 'end'; token = lexer.next()) tokens.push(token);
  return tokens;
}

/** The variables and calls between the operators. */
function leavesOf(node: Expression): Expression[] {
  switch (node.kind) {
    case 'binary':
      return [node.left, node.right].flatMap(leavesOf);
    case 'choice':
      return [node.test, node.yes, node.no].flatMap(leavesOf);
    case 'prefix':
      return leavesOf(node.operand);
    case 'vector':
      return node.parts.flatMap(leavesOf);
    default:
      return ['identifier', 'member', 'index', 'call'].includes(node.kind) ? [node] : [];
  }
}

function headOf(node: Expression): Expression {
  if (node.kind === 'member') return headOf(node.object);
  if (node.kind === 'index') return headOf(node.array);
  return node.kind === 'call' ? headOf(node.callee) : node;
}

/** A node keeps only one token, so a leaf's text is found again: a name, then any members, indexes and calls. */
function textOf(leaf: Expression, tokens: readonly Token[], text: string): string[] {
  const { kind, at } = headOf(leaf);
  if (kind !== 'identifier' && kind !== 'object') return [];
  const first = tokens.findIndex(({ start }) => start === at.start);
  let last = first;
  for (let depth = 0; last + 1 < tokens.length; last++) {
    const { key } = tokens[last + 1];
    if (depth === 0 && key !== '.' && tokens[last].key !== '.' && !OPENING.has(key)) break;
    depth += Number(OPENING.has(key)) - Number(CLOSING.has(key));
  }
  return [text.slice(tokens[kind === 'object' ? first - 1 : first].start, tokens[last].start + tokens[last].length)];
}

export function operandTexts(node: Expression, text: string): string[] {
  const tokens = tokensOf(text);
  return [...new Set(leavesOf(node).flatMap((leaf) => textOf(leaf, tokens, text)))];
}
