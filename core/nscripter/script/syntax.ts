/** The parsed form of a script: a flat list of statements, whose arguments are expression trees. */
import type { SourceSpan } from '../../machine/source.js';

export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=';
export type BinaryOperator = Comparison | '+' | '-' | '*' | '/' | 'mod' | '&&' | '||';
export type FunctionName = 'lchk' | 'fchk' | '_itoa' | '_atoi' | '_eval';

export interface VariableNode {
  readonly kind: 'variable';
  readonly sign: '%' | '$';
  readonly index: Node;
}

export interface ArrayNode {
  readonly kind: 'array';
  readonly id: Node;
  readonly indices: readonly Node[];
}

export interface BinaryNode {
  readonly kind: 'binary';
  readonly operator: BinaryOperator;
  readonly left: Node;
  readonly right: Node;
}

export type Node =
  | VariableNode
  | ArrayNode
  | BinaryNode
  /** A colour is a number that reads `#rrggbb` where a string is wanted. */
  | { readonly kind: 'number' | 'colour'; readonly value: number }
  | { readonly kind: 'string'; readonly value: string }
  /** In lower case. A name is an alias, or a word that its command knows. */
  | { readonly kind: 'label' | 'name'; readonly name: string }
  /** A `pointer` is `i%v` or `s%v`. A `group` is kept because classic `notif` does not look into parentheses. */
  | { readonly kind: 'group' | 'pointer' | 'negate' | 'not'; readonly operand: Node }
  /** `(picture) seen unseen` is one of two strings, as `fchk` decides. */
  | { readonly kind: 'either'; readonly picture: Node; readonly seen: Node; readonly unseen: Node }
  | { readonly kind: 'function'; readonly name: FunctionName; readonly operand: Node };

export interface Statement extends SourceSpan {
  /**
   * An `anchor` is `~`. A `malformed` statement stops the game when it is reached. A `slip` is a mistake that the
   * original engines read past, and that shipped games therefore have: it fails `check`, and is a warning in play.
   */
  readonly kind: 'command' | 'text' | 'label' | 'anchor' | 'malformed' | 'slip';
  /** A command's or a label's name in lower case, a line of text as written, or what is wrong. */
  readonly text: string;
  readonly args: readonly Node[];
  /** Counts through all files, as `skip` does. */
  readonly scriptLine: number;
  /** The index of the first statement of the next line, where a false `if` goes. */
  lineEnd: number;
}

export class ParseError extends Error {
  /** In the text that was being read. */
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

/** The node and all below it. */
export function partsOf(node: Node): Node[] {
  const parts = [node];
  for (const child of childrenOf(node)) parts.push(...partsOf(child));
  return parts;
}

function childrenOf(node: Node): readonly Node[] {
  if (node.kind === 'binary') return [node.left, node.right];
  if (node.kind === 'array') return [node.id, ...node.indices];
  if (node.kind === 'variable') return [node.index];
  if (node.kind === 'either') return [node.picture, node.seen, node.unseen];
  return 'operand' in node ? [node.operand] : [];
}

export function colourText(value: number): string {
  return `#${(value & 0xffffff).toString(16).padStart(6, '0')}`;
}

/** An expression as a script would spell it. */
export function sourceOf(node: Node): string {
  switch (node.kind) {
    case 'number':
      return String(node.value);
    case 'colour':
      return colourText(node.value);
    case 'string':
      return node.value.includes('"') ? `e${JSON.stringify(node.value)}` : `"${node.value}"`;
    case 'label':
      return `*${node.name}`;
    case 'name':
      return node.name;
    case 'variable':
      return node.sign + sourceOf(node.index);
    case 'array':
      return `?${sourceOf(node.id)}${node.indices.map((index) => `[${sourceOf(index)}]`).join('')}`;
    case 'binary':
      return `${sourceOf(node.left)} ${node.operator} ${sourceOf(node.right)}`;
    case 'group':
      return `(${sourceOf(node.operand)})`;
    case 'either':
      return `(${sourceOf(node.picture)}) ${sourceOf(node.seen)} ${sourceOf(node.unseen)}`;
    case 'function':
      return `${node.name}${node.operand.kind === 'group' ? '' : ' '}${sourceOf(node.operand)}`;
    default:
      return { pointer: 'i', negate: '-', not: '!' }[node.kind] + sourceOf(node.operand);
  }
}
