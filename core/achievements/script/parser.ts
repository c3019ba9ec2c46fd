/** A recursive-descent parser. Line ends mean nothing: a statement ends where its expression cannot go on. */
import { SET_LIMITS } from '../limits.js';
import { tokenize, unexpected, type Token } from './lexer.js';
import { fail } from './place.js';
import type { Argument, BinaryOperator, Expression, FunctionSyntax, Name, Operations } from './syntax.js';
import type { ClassSyntax, Parameter, Statement } from './syntax.js';

const PRECEDENCE = new Map(
  ['||', '&&', '== != < <= > >=', '&', '^', '+ -', '* / %'].flatMap((signs, index) =>
    signs.split(' ').map((sign) => [sign, index + 1]),
  ),
);
const SUM = PRECEDENCE.get('+')!;
const RESERVED = new Set(['function', 'return', 'if', 'for', 'class']);

/** Throws a `ScriptError`. */
export function parseScript(text: string): Statement[] {
  return new Parser(tokenize(text)).script();
}

function isStringLiteral(expression: Expression): boolean {
  return expression.kind === 'literal' && typeof expression.value === 'string';
}

class Parser {
  readonly #tokens: readonly Token[];
  #position = 0;
  #depth = 0;
  /** For each lambda that is being read. */
  readonly #usedNames: Set<string>[] = [];
  /** The depth of an `if` or `for` head, where `(x) {` begins the body and not a lambda. */
  #headDepth = -1;

  constructor(tokens: readonly Token[]) {
    this.#tokens = tokens;
  }

  script(): Statement[] {
    const statements: Statement[] = [];
    while (this.#peek().kind !== 'end') statements.push(this.#statement());
    return statements;
  }

  #statement(): Statement {
    if (this.#accept('function')) return { kind: 'function', function: this.#function(this.#name().name) };
    if (this.#accept('class')) return this.#class();
    if (this.#accept('return')) return { kind: 'return', value: this.#expression() };
    if (this.#accept('if')) return this.#if();
    if (this.#accept('for')) {
      const { name } = this.#name();
      this.#expect('in');
      return { kind: 'for', name, items: this.#head(), body: this.#body() };
    }
    return this.#assignmentOr('expression');
  }

  #assignmentOr(kind: 'expression' | 'return'): Statement {
    const target = this.#expression();
    if (!this.#accept('=')) return { kind, value: target };
    if (target.kind !== 'name' && target.kind !== 'index' && target.kind !== 'member') {
      fail(target, "only a variable, an element or a field can be assigned to; '==' compares");
    }
    return { kind: 'assign', target, value: this.#expression() };
  }

  #if(): Statement {
    const branches = [];
    do {
      branches.push({ test: this.#head(), body: this.#body() });
      if (!this.#accept('else')) return { kind: 'if', branches, otherwise: [] };
    } while (this.#accept('if'));
    return { kind: 'if', branches, otherwise: this.#body() };
  }

  #head(): Expression {
    const outer = this.#headDepth;
    this.#headDepth = this.#depth;
    const head = this.#expression();
    this.#headDepth = outer;
    return head;
  }

  #body(): Statement[] {
    return this.#nested(() => {
      const opening = this.#peek();
      if (!this.#accept('{')) return [this.#statement()];
      const statements: Statement[] = [];
      while (!this.#closes('}', opening)) statements.push(this.#statement());
      return statements;
    });
  }

  #class(): ClassSyntax {
    const { name } = this.#name();
    const fields = [];
    const methods = [];
    for (const opening = this.#expect('{'); !this.#closes('}', opening);) {
      if (this.#accept('function')) methods.push(this.#function(this.#name().name));
      else {
        const field = this.#name('a field or a function');
        this.#expect('=');
        fields.push({ name: field.name, fallback: this.#expression() });
      }
    }
    return { kind: 'class', name, fields, methods };
  }

  #function(name: string): FunctionSyntax {
    let needsDefault = false;
    const parameters = this.#list(this.#expect('('), ')', (): Parameter => {
      const parameter = this.#name('the name of a parameter');
      const fallback = this.#accept('=') ? this.#expression() : undefined;
      if (needsDefault && !fallback)
        fail(parameter, `'${parameter.name}' needs a default, like the parameter before it`);
      needsDefault = fallback !== undefined;
      return { name: parameter.name, fallback };
    });
    // A name that is repeated is one parameter, with the default of the last.
    const distinct = [...new Map(parameters.map((parameter) => [parameter.name, parameter])).values()];
    return { name, parameters: distinct, body: this.#functionBody() };
  }

  #functionBody(): Statement[] {
    if (this.#accept('=>')) return [this.#nested(() => this.#assignmentOr('return'))];
    return this.#is('{') ? this.#body() : this.#unexpected("'=>' or '{'");
  }

  #expression(least = 1): Expression {
    return this.#operations(this.#unary(), least);
  }

  #operations(first: Expression, least: number): Expression {
    const rest: Operations['rest'][number][] = [];
    for (;;) {
      const { kind, text } = this.#peek();
      const precedence = kind === 'sign' ? (PRECEDENCE.get(text) ?? 0) : 0;
      // After a string literal, the rest of the sum is one operand.
      const appends = text === '+' && rest.length === 0 && isStringLiteral(first) && least <= SUM + 1;
      if (precedence === 0 || (precedence < least && !appends)) break;
      this.#position++;
      const operand = appends ? this.#nested(() => this.#expression(SUM)) : this.#expression(precedence + 1);
      rest.push({ operator: text as BinaryOperator, operand, start: first.start, end: this.#end() });
    }
    return rest.length === 0 ? first : { kind: 'operations', first, rest, start: first.start, end: this.#end() };
  }

  #unary(): Expression {
    const { kind, text, start } = this.#peek();
    if (kind !== 'sign' || (text !== '!' && text !== '-' && text !== '~')) return this.#postfix();
    this.#position++;
    return { kind: 'unary', operator: text, operand: this.#nested(() => this.#unary()), start, end: this.#end() };
  }

  #postfix(): Expression {
    if (this.#isAtLambda()) return this.#lambda();
    let owner = this.#primary();
    const { start } = owner;
    for (let count = 0; owner.kind !== 'literal'; count++) {
      const opening = this.#peek();
      if (count > SET_LIMITS.nesting) this.#tooDeep();
      if (this.#accept('('))
        owner = { kind: 'call', callee: owner, args: this.#arguments(opening), start, end: this.#end() };
      else if (this.#accept('.')) owner = { kind: 'member', owner, member: this.#name(), start, end: this.#end() };
      else if (this.#accept('['))
        owner = { kind: 'index', owner, key: this.#enclosed(opening, ']'), start, end: this.#end() };
      else break;
    }
    return owner;
  }

  #arguments(opening: Token): Argument[] {
    return this.#list(opening, ')', () => {
      if (this.#peek().kind !== 'name' || !this.#is('=', 1)) return { value: this.#expression() };
      const name = this.#name();
      this.#position++;
      return { name, value: this.#expression() };
    });
  }

  #primary(): Expression {
    const token = this.#peek();
    const { kind, text, start, end } = token;
    if (kind === 'name' && text !== 'true' && text !== 'false') {
      if (RESERVED.has(text)) this.#unexpected('a value');
      for (const names of this.#usedNames) names.add(text);
      return this.#name();
    }
    if (kind === 'end' || (kind === 'sign' && !'([{'.includes(text))) return this.#unexpected('a value');
    this.#position++;
    if (kind === 'number') return numberOf(token);
    if (kind !== 'sign') return { kind: 'literal', value: kind === 'string' ? text : text === 'true', start, end };
    if (text === '(') return this.#enclosed(token, ')');
    if (text === '[')
      return { kind: 'array', items: this.#list(token, ']', () => this.#expression()), start, end: this.#end() };
    const entries = this.#list(token, '}', () => {
      const key = this.#expression();
      this.#expect(':');
      return [key, this.#expression()] as const;
    });
    return { kind: 'dictionary', entries, start, end: this.#end() };
  }

  #isAtLambda(): boolean {
    if (this.#peek().kind === 'name') return this.#is('=>', 1);
    if (!this.#is('(')) return false;
    let ahead = 1;
    while (this.#peek(ahead).kind === 'name' && this.#is(',', ahead + 1)) ahead += 2;
    if (this.#peek(ahead).kind === 'name') ahead++;
    const opensBlock = this.#is('{', ahead + 1) && this.#depth !== this.#headDepth;
    return this.#is(')', ahead) && (opensBlock || this.#is('=>', ahead + 1));
  }

  #lambda(): Expression {
    const { start } = this.#peek();
    const name = 'a lambda';
    this.#usedNames.push(new Set());
    const syntax = this.#is('(')
      ? this.#function(name)
      : { name, parameters: [{ name: this.#name().name }], body: this.#functionBody() };
    return { kind: 'lambda', function: syntax, usedNames: this.#usedNames.pop()!, start, end: this.#end() };
  }

  #enclosed(opening: Token, closing: string): Expression {
    const inner = this.#nested(() => this.#expression());
    return this.#closes(closing, opening) ? inner : this.#unexpected(`'${closing}'`);
  }

  #list<Item>(opening: Token, closing: string, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.#closes(closing, opening)) {
      items.push(this.#nested(item));
      if (this.#closes(closing, opening)) break;
      const comma = this.#peek();
      if (!this.#accept(',')) this.#unexpected(`',' or '${closing}'`);
      if (closing === ')' && this.#is(')')) fail(comma, "a comma cannot stand before ')'");
    }
    return items;
  }

  #closes(closing: string, opening: Token): boolean {
    if (this.#peek().kind === 'end') fail(opening, `this '${opening.text}' is never closed`);
    return this.#accept(closing);
  }

  #nested<Result>(read: () => Result): Result {
    if (++this.#depth > SET_LIMITS.nesting) this.#tooDeep();
    const result = read();
    this.#depth--;
    return result;
  }

  #name(wanted = 'a name'): Name {
    const { kind, text, start, end } = this.#peek();
    if (kind !== 'name') this.#unexpected(wanted);
    this.#position++;
    return { kind: 'name', name: text, start, end };
  }

  #peek(ahead = 0): Token {
    return this.#tokens[Math.min(this.#position + ahead, this.#tokens.length - 1)];
  }

  #is(text: string, ahead = 0): boolean {
    const token = this.#peek(ahead);
    return token.text === text && token.kind !== 'string';
  }

  #accept(text: string): boolean {
    const isThere = this.#is(text);
    if (isThere) this.#position++;
    return isThere;
  }

  #expect(text: string): Token {
    return this.#accept(text) ? this.#peek(-1) : this.#unexpected(`'${text}'`);
  }

  #end(): number {
    return this.#peek(-1).end;
  }

  #unexpected(wanted: string): never {
    return fail(this.#peek(), unexpected(this.#peek(), wanted));
  }

  #tooDeep(): never {
    return fail(this.#peek(), `nested deeper than the limit of ${SET_LIMITS.nesting}`);
  }
}

function numberOf(token: Token): Expression {
  const { text, start, end } = token;
  const value = Number(text);
  if (Number.isNaN(value)) fail(token, "expected hex digits after '0x'");
  const isFloat = text.includes('.');
  if (isFloat ? Math.fround(value) === Infinity : value > 0xffff_ffff)
    fail(token, 'the number does not fit in 32 bits');
  return isFloat ? { kind: 'float', value: Math.fround(value), start, end } : { kind: 'literal', value, start, end };
}
