/** The code, the stack and the variables of a lemon game, as the debugger sees every system's. */
import type { CodeMap, Expression, ScriptFunction, StackFrame, Variable } from '../../machine/inspection.js';
import type { Engine } from '../engine.js';
import type { Program } from '../lemon/program.js';
import type { Define, Named, Variable as LemonVariable } from '../lemon/symbols.js';
import { lineAt, type Frame } from '../vm/call-stack.js';
import { REGISTER_NAMES, wordOf } from '../vm/layout.js';
import { LemonExpression } from './expression.js';
import { valueOfVariable } from './values.js';

export class Inspector {
  readonly program: Program;
  readonly #engine: Engine;
  #code: CodeMap | undefined;
  #globals: readonly Variable[] | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
    this.program = engine.vm.program;
  }

  get code(): CodeMap {
    return (this.#code ??= mapCode(this.program));
  }

  stack(): StackFrame[] {
    const { vm } = this.#engine;
    return vm.frames().map((frame, index) => ({
      function: frame.function.symbol.name,
      at: lineAt(this.program, frame.pc, index > 0 || vm.showsPastLine),
      locals: () =>
        frame.function.locals.filter(({ name }) => name !== '').map((local) => this.#variable(local, frame)),
    }));
  }

  globals(): readonly Variable[] {
    const { names } = this.program.scope;
    const isOwn = (named: Named): boolean => named.kind !== 'variable' || named.storage === 'global';
    return (this.#globals ??= [
      ...[...names.values()].filter(isOwn),
      ...REGISTER_NAMES.map((name) => names.get(name)!),
    ].flatMap((named) =>
      named.kind === 'variable' ? this.#variable(named) : named.kind === 'define' ? this.#fixedAddress(named) : [],
    ));
  }

  compileExpression(text: string, frame: number): Expression {
    return new LemonExpression(this.#engine, text, this.#engine.vm.frames().length - frame);
  }

  checkExpression(text: string, site: number): void {
    const { functions, sites } = this.program;
    new LemonExpression(this.#engine, text, 0, functions[sites[site].functionId]);
  }

  #variable(variable: LemonVariable, frame?: Frame): Variable {
    const { name, operand } = variable;
    return {
      name,
      expression: name,
      read: () => valueOfVariable(this.#engine, variable, wordOf(operand, frame?.start ?? 0)),
    };
  }

  /** A define counts as a variable when it is memory at an address made of constants. */
  #fixedAddress({ name, tokens }: Define): Variable[] {
    const isConstant = (text: string): boolean => this.program.scope.names.get(text)?.kind === 'constant';
    const isFixed = tokens
      .slice(1)
      .every(({ kind, text }) => kind === 'integer' || kind === 'operator' || isConstant(text));
    if (tokens[1]?.text !== '[' || !isFixed) return [];
    try {
      const expression = new LemonExpression(this.#engine, name, 0);
      const { location } = expression;
      return location ? [{ name, expression: name, location, read: () => expression.evaluate() }] : [];
    } catch {
      // A define that no line uses has never been checked, and may be nonsense.
      return [];
    }
  }
}

function mapCode({ files, functions, sites }: Program): CodeMap {
  const firstSites = new Map(sites.map(({ functionId }, index) => [functionId, index] as const).reverse());
  const mapped = functions.map(({ symbol: { id, name, file, line } }): ScriptFunction => ({
    name,
    file,
    line,
    firstSite: firstSites.get(id),
  }));
  return {
    files,
    functions: mapped,
    sites: sites.map(({ line: { file, line }, functionId }) => ({ file, line, function: mapped[functionId] })),
  };
}
