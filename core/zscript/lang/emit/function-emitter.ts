/** Statements to instructions. */
import type { SourceSpan } from '../../../machine/source.js';
import { zeroOf } from '../../vm/fresh-values.js';
import { Op } from '../../vm/opcodes.js';
import type { Value } from '../../vm/values.js';
import type { CheckedFunction, Stmt } from '../check/typed-tree.js';
import type { Bytecode, LocalVariable } from '../symbols.js';
import { isContainer } from '../types.js';
import { CodeBuilder, type Jumps } from './code-builder.js';
import { ExpressionEmitter } from './expression-emitter.js';

export interface EmitOptions {
  readonly line: number;
  readonly source: string;
  /** Numbers a statement for the debugger. Absent for the API's code, which has no stops. */
  readonly addSite?: (at: SourceSpan) => number;
}

export function emitFunction(checked: CheckedFunction, options: EmitOptions): Bytecode {
  return new FunctionEmitter(checked, options).finish();
}

class FunctionEmitter {
  readonly #options: EmitOptions;
  readonly #code: CodeBuilder;
  readonly #expressions: ExpressionEmitter;
  readonly #open: { readonly variable: LocalVariable; readonly start: number }[] = [];
  #breaks: Jumps = [];
  #continues: Jumps = [];

  constructor({ body, parameters, variableCount }: CheckedFunction, options: EmitOptions) {
    this.#options = options;
    this.#code = new CodeBuilder(variableCount, options.line);
    this.#expressions = new ExpressionEmitter(this.#code, options.addSite !== undefined);
    this.#inBlock(() => {
      for (const variable of parameters) this.#open.push({ variable, start: 0 });
      this.#statement(body);
    });
  }

  finish(): Bytecode {
    return this.#code.finish(this.#options.source);
  }

  #inBlock(emit: () => void): void {
    const outer = this.#open.length;
    emit();
    const end = this.#code.position;
    for (const { variable, start } of this.#open.splice(outer))
      if (variable.name !== '') this.#code.locals.push({ ...variable, start, end });
  }

  #announce(at: SourceSpan | undefined): void {
    if (!at) return;
    this.#code.line = at.line;
    if (this.#options.addSite) this.#code.emit(Op.Statement, this.#options.addSite(at));
  }

  #statement(statement: Stmt): void {
    if (statement.op !== 'loop') this.#announce(statement.at);
    this.#code.scratch(() => this.#emit(statement));
  }

  #emit(statement: Stmt): void {
    const [code, expressions] = [this.#code, this.#expressions];
    switch (statement.op) {
      case 'block':
        return this.#inBlock(() => statement.body.forEach((inner) => this.#statement(inner)));
      case 'group':
        return statement.body.forEach((inner) => this.#statement(inner));
      case 'evaluate':
        return expressions.effect(statement.value);
      case 'declare':
        expressions.value(statement.value, statement.variable.register);
        this.#open.push({ variable: statement.variable, start: code.position });
        return expressions.announceLocal(statement.variable.name);
      case 'receive':
        return expressions.call(statement.call, statement.variables[0].register, statement.variables.length);
      case 'if': {
        const otherwise = expressions.branch(statement.test, false);
        this.#statement(statement.yes);
        const done = statement.no ? code.jump(Op.Jump) : [];
        code.land(otherwise);
        if (statement.no) this.#statement(statement.no);
        return code.land(done);
      }
      case 'loop':
        return this.#loop(statement);
      case 'switch':
        return this.#inBlock(() => this.#switch(statement));
      case 'case':
        return undefined;
      case 'break':
      case 'continue':
        return void (statement.op === 'break' ? this.#breaks : this.#continues).push(...code.jump(Op.Jump));
      case 'return':
        return code.emit(Op.Return, statement.values.length, ...expressions.values(statement.values));
    }
  }

  #loop({ at, test, testsLast, body, step }: Stmt & { op: 'loop' }): void {
    const code = this.#code;
    const outer = [this.#breaks, this.#continues];
    [this.#breaks, this.#continues] = [[], []];
    const check = (): void => {
      this.#announce(at);
      if (test) this.#breaks.push(...this.#expressions.branch(test, false));
    };
    const top = code.position;
    if (!testsLast) check();
    this.#statement(body);
    code.land(this.#continues);
    code.line = at?.line ?? code.line;
    if (step) this.#statement(step);
    if (testsLast) check();
    code.emit(Op.Loop, top);
    code.land(this.#breaks);
    [this.#breaks, this.#continues] = outer;
  }

  #switch({ value, body }: Stmt & { op: 'switch' }): void {
    const code = this.#code;
    const outer = this.#breaks;
    const targets = new Map<Value, number>();
    this.#breaks = [];
    const register = this.#expressions.value(value, code.temporary());
    // A case may be entered past the declaration of a variable that it uses.
    for (const inner of body.flatMap((group) => (group.op === 'group' ? group.body : []))) {
      if (inner.op !== 'declare') continue;
      const { type, register: variable } = inner.variable;
      this.#expressions.value(
        isContainer(type) ? { op: 'fresh', type } : { op: 'constant', type, value: zeroOf(type) },
        variable,
      );
    }
    let otherwise = code.jump(Op.Switch, register, code.operand(targets));
    for (const inner of body) {
      if (inner.op !== 'case') this.#statement(inner);
      else if (inner.value === undefined) {
        code.land(otherwise);
        otherwise = [];
      } else if (!targets.has(inner.value)) targets.set(inner.value, code.position);
    }
    code.land([...otherwise, ...this.#breaks]);
    this.#breaks = outer;
  }
}
