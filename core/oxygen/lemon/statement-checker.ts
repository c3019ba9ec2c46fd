/** Checks a function's statements. A bad line is reported and left out. */
import { didYouMean } from '../../machine/suggest.js';
import type { CheckContext } from './check-context.js';
import { checkConstant } from './constant-checker.js';
import { checkCondition, checkExpression } from './expression-checker.js';
import type { Token } from './lexer.js';
import { LineError, type CodeLine } from './reporter.js';
import type { StatementSyntax, Syntax } from './syntax.js';
import { zeroOf, type Typed, type TypedStatement } from './typed-tree.js';
import { U32, U64, U8, VOID } from './types.js';

type Checking<Kind> = StatementSyntax & { kind: Kind };

const NOTHING: TypedStatement = { kind: 'block', body: [] };

export class StatementChecker {
  readonly #context: CheckContext;
  /** A jump can reach the labels of every block that has begun, but not those of a later one. */
  readonly #labels = new Set<string>();
  #loopDepth = 0;

  constructor(context: CheckContext) {
    this.#context = context;
  }

  check(syntax: StatementSyntax): TypedStatement {
    if (syntax.kind === 'block') return this.#checkBlock(syntax.body);
    if (syntax.kind === 'if') {
      const branches = syntax.branches.map(({ line, condition, body }) => ({
        line,
        condition: this.#attempt(line, condition, checkCondition) ?? zeroOf(U8),
        body: this.#checkBody(body),
      }));
      return { kind: 'if', branches, otherwise: syntax.otherwise && this.#checkBody(syntax.otherwise) };
    }
    if (syntax.kind === 'loop') return this.#checkLoop(syntax);
    this.#context.line = syntax.line;
    try {
      return this.#checkLine(syntax);
    } catch (error) {
      this.#context.module.reporter.recover(syntax.line, error);
      return NOTHING;
    }
  }

  #attempt(line: CodeLine, syntax: Syntax | undefined, check: typeof checkCondition): Typed | undefined {
    this.#context.line = line;
    try {
      return syntax && check(this.#context, syntax);
    } catch (error) {
      this.#context.module.reporter.recover(line, error);
      return undefined;
    }
  }

  #checkBody(body: StatementSyntax): TypedStatement {
    return body.kind === 'label' ? this.#checkBlock([body]) : this.check(body);
  }

  #checkBlock(statements: readonly StatementSyntax[]): TypedStatement {
    const { locals, module } = this.#context;
    for (const statement of statements) {
      if (statement.kind !== 'label') continue;
      const { line, name } = statement;
      if (this.#labels.has(name.text)) module.reporter.error(line, name, `'${name.text}' is already in this function`);
      this.#labels.add(name.text);
    }
    const mark = locals.openBlock();
    const body = statements.map((statement) => this.check(statement));
    locals.closeBlock(mark);
    return { kind: 'block', body };
  }

  #checkLoop(syntax: Checking<'loop'>): TypedStatement {
    const { line } = syntax;
    const { locals } = this.#context;
    const mark = locals.openBlock();
    const first = this.#attempt(line, syntax.first, checkUnused);
    const condition = this.#attempt(line, syntax.condition, checkCondition);
    const step = this.#attempt(line, syntax.step, checkUnused);
    this.#loopDepth++;
    const body = this.#checkBody(syntax.body);
    this.#loopDepth--;
    if (syntax.first) locals.closeBlock(mark);
    return { kind: 'loop', line, first, condition, step, body };
  }

  #checkLine(syntax: Exclude<StatementSyntax, { kind: 'block' | 'if' | 'loop' }>): TypedStatement {
    const context = this.#context;
    const { line } = syntax;
    switch (syntax.kind) {
      case 'expression':
        return { kind: 'expression', line, value: checkUnused(context, syntax.value) };
      case 'call':
      case 'jump':
        return {
          kind: syntax.kind,
          line,
          value: context.cast(checkExpression(context, syntax.value, U64), U32, syntax.value),
        };
      case 'return':
        return { kind: 'return', line, value: this.#checkResult(syntax) };
      case 'break':
      case 'continue':
        if (this.#loopDepth > 0) return syntax;
        throw new LineError(keywordOf(syntax), `'${syntax.kind}' is only allowed inside a loop`);
      case 'label':
        return syntax;
      case 'goto': {
        for (const label of syntax.labels) this.#checkReach(label);
        const index = syntax.index && context.cast(checkExpression(context, syntax.index, U64), U32, syntax.index);
        return { kind: 'goto', line, index, labels: syntax.labels };
      }
      case 'constant':
      case 'constant-array':
        context.locals.show(checkConstant(syntax, (name) => context.locals.lookup(name), context.module));
        return NOTHING;
    }
  }

  #checkResult(syntax: Checking<'return'>): Typed | undefined {
    const { name, result } = this.#context.owner!;
    const { value } = syntax;
    if (value && result === VOID) throw new LineError(value, `'${name}' is void, so it cannot return a value`);
    if (!value && result !== VOID) throw new LineError(keywordOf(syntax), `'${name}' must return a ${result.name}`);
    return value && this.#context.coerce(checkExpression(this.#context, value), result, value);
  }

  #checkReach(label: Token): void {
    if (this.#labels.has(label.text)) return;
    const hint = didYouMean(label.text, this.#labels) || '; a jump cannot enter a block that starts after it';
    throw new LineError(label, `no label '${label.text}' can be reached from here${hint}`);
  }
}

function keywordOf({ kind, line }: { kind: string; line: CodeLine }): LineError['columns'] {
  const start = line.text.indexOf(kind, line.start);
  return { start, end: start + kind.length };
}

function checkUnused(context: CheckContext, syntax: Syntax): Typed {
  context.unusedValue = syntax;
  const value = checkExpression(context, syntax);
  if (context.module.level >= 2 && syntax.kind === 'binary' && syntax.operator === '==') {
    throw new LineError(syntax, "the result of this comparison is not used; did you mean '='?");
  }
  return value;
}

/** Whether control can leave the statement at its end. */
export function canFinish(statement: TypedStatement): boolean {
  switch (statement.kind) {
    case 'block':
      return statement.body.length === 0 || canFinish(statement.body[statement.body.length - 1]);
    case 'if':
      return (
        !statement.otherwise || canFinish(statement.otherwise) || statement.branches.some(({ body }) => canFinish(body))
      );
    case 'loop':
      return !isEndless(statement.condition) || hasBreak(statement.body);
    case 'goto':
      return statement.index !== undefined;
    default:
      return !['return', 'jump', 'break', 'continue'].includes(statement.kind);
  }
}

function isEndless(condition: Typed | undefined): boolean {
  return !condition || (condition.kind === 'constant' && Boolean(condition.value));
}

function hasBreak(statement: TypedStatement): boolean {
  if (statement.kind === 'block') return statement.body.some(hasBreak);
  if (statement.kind !== 'if') return statement.kind === 'break';
  return (
    statement.branches.some(({ body }) => hasBreak(body)) || (!!statement.otherwise && hasBreak(statement.otherwise))
  );
}
