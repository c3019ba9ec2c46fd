/** Recursive descent over expressions. One ends at the first token that cannot continue it. */
import { SCRIPT_LIMITS } from '../limits.js';
import { Scanner } from './scanner.js';
import { ParseError, type ArrayNode, type BinaryOperator, type FunctionName, type Node } from './syntax.js';

const OPERATOR = /\|\|?|&&?|==?|!=|<[>=]?|>=?|[-+*/]|mod(?![a-z_])/iy;
const SPELLINGS: Readonly<Record<string, BinaryOperator>> = { '|': '||', '&': '&&', '=': '==', '<>': '!=' };
const RANKS = new Map<string, number>(
  ['||', '&&', '== != < <= > >=', '+ -', '* / mod'].flatMap((row, rank) => row.split(' ').map((sign) => [sign, rank])),
);
const FUNCTIONS: ReadonlySet<string> = new Set<FunctionName>(['lchk', 'fchk', '_itoa', '_atoi', '_eval']);
const DIGITS = /\d+/y;
const COLOUR = /#[\da-f]{6}/iy;
const LABEL_NAME = /\w+/y;

export class ExpressionParser {
  /** Of the expression that was read last. */
  parts = 0;
  readonly #scanner: Scanner;
  #isCondition = false;

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
  }

  expression(): Node {
    this.parts = 0;
    this.#isCondition = false;
    return this.#binary(0);
  }

  /** A command follows without a separator, so `mod` may be either the operator or that command. */
  condition(): Node {
    this.parts = 0;
    this.#isCondition = true;
    return this.#binary(0);
  }

  /** One operand and no more, as a variable in text or the counter of a `for`. */
  operand(): Node {
    this.parts = 0;
    return this.#primary();
  }

  #binary(leastRank: number): Node {
    const scanner = this.#scanner;
    let left = this.#unary();
    for (;;) {
      const before = scanner.at;
      const spelt = scanner.match(OPERATOR)?.toLowerCase();
      const operator = spelt && (SPELLINGS[spelt] ?? spelt);
      if (operator && RANKS.get(operator)! >= leastRank) {
        const right = this.#binary(RANKS.get(operator)! + 1);
        if (!(this.#isCondition && operator === 'mod' && scanner.peek() === ',')) {
          left = { kind: 'binary', operator, left, right };
          continue;
        }
      }
      scanner.at = before;
      return left;
    }
  }

  #unary(): Node {
    const sign = this.#scanner.peek();
    if (sign !== '-' && sign !== '+' && sign !== '!') return this.#primary();
    this.#countPart();
    this.#scanner.at++;
    const operand = this.#unary();
    return sign === '+' ? operand : { kind: sign === '-' ? 'negate' : 'not', operand };
  }

  #primary(): Node {
    const scanner = this.#scanner;
    this.#countPart();
    const first = scanner.peek();
    switch (first) {
      case '%':
      case '$':
        scanner.at++;
        return { kind: 'variable', sign: first, index: this.#number() };
      case '?':
        return this.#array();
      case '"':
      case '`':
      case '^':
        return { kind: 'string', value: scanner.plainString() };
      case '#':
        return this.#colour();
      case '*':
        return { kind: 'label', name: labelName(scanner) };
      case '(':
        return this.#group();
      default: {
        const digits = scanner.match(DIGITS);
        return digits === undefined ? this.#named() : { kind: 'number', value: wrapDigits(digits) };
      }
    }
  }

  /** Of a variable or an array, which may be negative. */
  #number(): Node {
    return this.#scanner.peek() === '-' ? this.#unary() : this.#primary();
  }

  #group(): Node {
    const scanner = this.#scanner;
    scanner.at++;
    const isString = /["$]/.test(scanner.peek());
    const operand = this.#binary(0);
    scanner.expect(')');
    const end = scanner.at;
    if (isString && !this.#isCondition && /["$]/.test(scanner.peek())) {
      return { kind: 'either', picture: operand, seen: this.#primary(), unseen: this.#primary() };
    }
    scanner.at = end;
    return { kind: 'group', operand };
  }

  #array(): ArrayNode {
    const scanner = this.#scanner;
    scanner.at++;
    const id = this.#number();
    const indices: Node[] = [];
    while (scanner.take('[')) {
      indices.push(this.#binary(0));
      scanner.expect(']');
    }
    return { kind: 'array', id, indices };
  }

  #colour(): Node {
    const digits = this.#scanner.match(COLOUR);
    if (digits === undefined) throw new ParseError("'#' needs six hexadecimal digits", this.#scanner.at);
    return { kind: 'colour', value: Number.parseInt(digits.slice(1), 16) };
  }

  #named(): Node {
    const scanner = this.#scanner;
    const name = scanner.name();
    if (name === undefined) throw scanner.unexpected('a value');
    const touching = scanner.text[scanner.at];
    if (name === 'e' && touching === '"') return { kind: 'string', value: scanner.extendedString() };
    if ((name === 'i' || name === 's') && touching === '%') return { kind: 'pointer', operand: this.#primary() };
    if (FUNCTIONS.has(name)) return { kind: 'function', name: name as FunctionName, operand: this.#primary() };
    return { kind: 'name', name };
  }

  #countPart(): void {
    if (++this.parts <= SCRIPT_LIMITS.expressionParts) return;
    throw new ParseError(`an expression has at most ${SCRIPT_LIMITS.expressionParts} parts`, this.#scanner.at);
  }
}

/** At the `*`. */
export function labelName(scanner: Scanner): string {
  while (scanner.take('*'));
  const name = scanner.match(LABEL_NAME);
  if (name === undefined) throw scanner.unexpected("a label's name");
  return name.toLowerCase();
}

/** Decimal digits as a 32-bit integer, wrapping around as the engine's own arithmetic does. */
export function wrapDigits(digits: string): number {
  let value = 0;
  for (const digit of digits) value = (Math.imul(value, 10) + Number(digit)) | 0;
  return value;
}

/** A text that is one expression, for `_eval` and the debugger. Throws a `ParseError`. */
export function parseExpression(text: string): { node: Node; parts: number } {
  const scanner = new Scanner(text);
  const parser = new ExpressionParser(scanner);
  const node = parser.expression();
  if (scanner.peek() !== '') throw scanner.unexpected('an operator');
  return { node, parts: parser.parts };
}
