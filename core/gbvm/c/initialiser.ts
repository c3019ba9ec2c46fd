/** Parses the constant expressions and initialiser lists of C. */
import { operation, type Expression } from '../link/module.js';
import { C_TYPES, LIST_MACROS, VALUE_MACROS } from './engine-headers.js';
import { CProblem, type Tokens } from './tokens.js';

export interface Initialiser {
  readonly line: number;
  /** `.pos.x` gives two names, and `[3]` a number. */
  readonly designators?: readonly (string | number)[];
  readonly value: Expression | readonly Initialiser[];
}

type Operator = readonly [precedence: number, apply: (left: number, right: number) => number | boolean];

const OPERATORS: ReadonlyMap<string, Operator> = new Map<string, Operator>([
  ['||', [1, (a, b) => a !== 0 || b !== 0]],
  ['&&', [2, (a, b) => a !== 0 && b !== 0]],
  ['|', [3, (a, b) => a | b]],
  ['^', [4, (a, b) => a ^ b]],
  ['&', [5, (a, b) => a & b]],
  ['==', [6, (a, b) => a === b]],
  ['!=', [6, (a, b) => a !== b]],
  ['<', [7, (a, b) => a < b]],
  ['>', [7, (a, b) => a > b]],
  ['<=', [7, (a, b) => a <= b]],
  ['>=', [7, (a, b) => a >= b]],
  ['<<', [8, (a, b) => a << b]],
  ['>>', [8, (a, b) => a >> b]],
  ['+', [9, (a, b) => a + b]],
  ['-', [9, (a, b) => a - b]],
  ['*', [10, Math.imul]],
  ['/', [10, (a, b) => a / b]],
  ['%', [10, (a, b) => a % b]],
]);

export { OPERATORS as C_OPERATORS };

const MOST_NESTING = 100;
const ESCAPES: Readonly<Record<string, number>> = { n: 10, r: 13, t: 9 };

export class ConstantParser {
  readonly #tokens: Tokens;
  /** Gives a constant, or else the address of what has that name. */
  readonly #lookUp: (name: string) => Expression;
  next = 0;
  #depth = 0;

  constructor(tokens: Tokens, lookUp: (name: string) => Expression) {
    this.#tokens = tokens;
    this.#lookUp = lookUp;
  }

  get line(): number {
    const { lines } = this.#tokens;
    return lines[this.next] ?? lines.at(-1) ?? 1;
  }

  peek(ahead = 0): string | undefined {
    return this.#tokens.texts[this.next + ahead];
  }

  take(): string {
    const token = this.peek();
    if (token === undefined) throw new CProblem('the file ends in the middle of a definition', this.line);
    this.next++;
    return token;
  }

  accept(token: string): boolean {
    if (this.peek() !== token) return false;
    this.next++;
    return true;
  }

  expect(token: string, wanted = `'${token}'`): void {
    const { line } = this;
    const found = this.take();
    if (found !== token) throw new CProblem(`expected ${wanted}, not '${found}'`, line, found);
  }

  number(): number {
    const { line } = this;
    return this.#known(this.expression(), line);
  }

  /** Several values where a macro stands for them. */
  initialisers(designators?: Initialiser['designators']): Initialiser[] {
    const { line } = this;
    const token = this.peek() ?? '';
    const macro = LIST_MACROS.get(token);
    if (macro) {
      const items = macro
        .values(...this.#arguments(this.take(), macro.values.length))
        .map((value) => ({ line, value }));
      return macro.hasBraces ? [{ line, designators, value: items }] : items;
    }
    if (token[0] === '"') {
      const codes = [...characterCodes(this.take()), 0];
      return [{ line, designators, value: codes.map((value) => ({ line, value })) }];
    }
    return [{ line, designators, value: this.accept('{') ? this.#nested(() => this.#list()) : this.expression() }];
  }

  expression(): Expression {
    const { line } = this;
    const value = this.#binary(1);
    if (!this.accept('?')) return value;
    const first = this.#nested(() => this.expression());
    this.expect(':');
    const second = this.#nested(() => this.expression());
    return this.#known(value, line) ? first : second;
  }

  #list(): Initialiser[] {
    const items: Initialiser[] = [];
    while (!this.accept('}')) {
      for (const item of this.initialisers(this.#designators())) items.push(item);
      if (this.peek() !== '}') this.expect(',', "',' or '}'");
    }
    return items;
  }

  #designators(): Initialiser['designators'] {
    if (this.peek() !== '.' && this.peek() !== '[') return undefined;
    const path: (string | number)[] = [];
    while (this.peek() === '.' || this.peek() === '[') {
      if (this.take() === '.') path.push(this.take());
      else {
        path.push(this.number());
        this.expect(']');
      }
    }
    this.expect('=');
    return path;
  }

  #binary(least: number): Expression {
    let left = this.#unary();
    for (let operator; (operator = OPERATORS.get(this.peek() ?? '')) && operator[0] >= least;) {
      const { line } = this;
      const sign = this.take();
      const right = this.#binary(operator[0] + 1);
      if (right === 0 && (sign === '/' || sign === '%')) throw new CProblem('division by zero', line);
      if (typeof left !== 'number' && (sign === '+' || sign === '-')) left = operation(sign, left, right);
      else left = Number(operator[1](this.#known(left, line), this.#known(right, line))) | 0;
    }
    return left;
  }

  #unary(): Expression {
    const { line } = this;
    const token = this.take();
    if (token[0] >= '0' && token[0] <= '9') return numberOf(token, line);
    if (token[0] === "'" && token.length > 2) return characterCodes(token)[0];
    return this.#nested(() => {
      if (token === '&' || token === '+') return this.#unary();
      if (token === '-') return -this.#known(this.#unary(), line) | 0;
      if (token === '~') return ~this.#known(this.#unary(), line);
      if (token === '!') return Number(!this.#known(this.#unary(), line));
      if (token === '(') return this.#afterParenthesis();
      if (!/^[A-Za-z_]/.test(token)) throw new CProblem(`expected a value, not '${token}'`, line, token);
      return this.peek() === '(' ? this.#call(token, line) : this.#lookUp(token);
    });
  }

  #afterParenthesis(): Expression {
    const first = this.peek() ?? '';
    if (C_TYPES.has(first) || /^(const|void|struct|unsigned|signed)$/.test(first)) {
      while (this.take() !== ')');
      return this.#unary();
    }
    const inner = this.expression();
    this.expect(')');
    return inner;
  }

  #call(name: string, line: number): Expression {
    const macro = VALUE_MACROS.get(name);
    if (macro) return macro(...this.#arguments(name, macro.length));
    if (name !== 'TO_FAR_PTR_T' && name !== 'BANK') throw new CProblem(`unknown macro '${name}'`, line, name);
    this.expect('(');
    const target = this.take();
    this.expect(')');
    return this.#lookUp(name === 'BANK' ? `__bank_${target}` : target);
  }

  #arguments(name: string, count: number): number[] {
    const { line } = this;
    this.expect('(');
    const values = [this.number()];
    while (this.accept(',')) values.push(this.number());
    this.expect(')');
    if (values.length !== count) throw new CProblem(`${name} takes ${count} values, not ${values.length}`, line, name);
    return values;
  }

  #known(value: Expression, line: number): number {
    if (typeof value === 'number') return value;
    const name = value.kind === 'name' ? value.name.slice(1) : undefined;
    throw new CProblem(name ? `unknown constant '${name}'` : 'expected a number, not an address', line, name);
  }

  #nested<T>(parse: () => T): T {
    if (++this.#depth > MOST_NESTING) throw new CProblem(`the value nests more than ${MOST_NESTING} deep`, this.line);
    const result = parse();
    this.#depth--;
    return result;
  }
}

function numberOf(token: string, line: number): number {
  const digits = token.length > 1 && /[ul]$/i.test(token) ? token.replace(/[ul]+$/i, '') : token;
  const value = Number(/^0\d/.test(digits) ? `0o${digits}` : digits);
  if (Number.isInteger(value)) return value | 0;
  throw new CProblem(`'${token}' is not a number`, line, token);
}

function characterCodes(quoted: string): number[] {
  return Array.from(quoted.slice(1, -1).matchAll(/\\([0-7]{1,3})|\\x(\w\w)|\\?(.)/g), ([whole, octal, hex, letter]) => {
    if (letter === undefined) return octal ? parseInt(octal, 8) : parseInt(hex, 16);
    return (whole.length > 1 && ESCAPES[letter]) || letter.charCodeAt(0);
  });
}
