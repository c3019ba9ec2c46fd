/** Where the code being checked stands: its unit, class and function, and the local variables in view. */
import type { SourceSpan } from '../../../machine/source.js';
import { type Environment, type Operation } from '../../vm/operations.js';
import { Abort } from '../../vm/values.js';
import type { Program, Unit } from '../program.js';
import type { Report } from '../report.js';
import type { Declared, LocalVariable, Method, Scope, ScriptClass, Version } from '../symbols.js';
import type { Token } from '../syntax/lexer.js';
import type { Expression } from '../syntax/tree.js';
import { type Type, UNKNOWN } from '../types.js';
import { versionText } from '../versions.js';
import { constant, type Expr, local } from './typed-tree.js';

export interface Surroundings {
  readonly program: Program;
  readonly report: Report;
  readonly unit: Unit;
  readonly owner?: ScriptClass;
  /** Absent in a constant expression. */
  readonly method?: Method;
  /** For the action of a state: where the state is in its class, and how many frames share the action. */
  readonly state?: { readonly index: number; readonly count: number };
  /** Set in the debugger, which may read and write anything. */
  readonly inspection?: Inspection;
}

export interface Inspection {
  readonly environment: Environment;
  objectNumbered(id: number): Expr | undefined;
  /** The oldest living object of a class, for a class name that stands where an object should. */
  oldestObjectOf(type: ScriptClass): Expr | undefined;
}

export class Context implements Surroundings {
  readonly program: Program;
  readonly report: Report;
  readonly unit: Unit;
  readonly owner: ScriptClass | undefined;
  readonly method: Method | undefined;
  readonly state: Surroundings['state'];
  readonly inspection: Inspection | undefined;
  readonly #checkExpression: (context: Context, expression: Expression) => Expr;
  readonly #blocks: Map<string, { readonly value: Expr; readonly at?: Token }>[] = [new Map()];
  #nextRegister = 0;
  variableCount = 0;

  constructor(surroundings: Surroundings, checkExpression: (context: Context, expression: Expression) => Expr) {
    ({ program: this.program, report: this.report, unit: this.unit, owner: this.owner } = surroundings);
    ({ method: this.method, state: this.state, inspection: this.inspection } = surroundings);
    this.#checkExpression = checkExpression;
  }

  check(expression: Expression): Expr {
    return this.#checkExpression(this, expression);
  }

  get environment(): Environment {
    return this.inspection?.environment ?? this.program;
  }

  /** Exempt from the rules of access, scope and version. */
  get isTrusted(): boolean {
    return this.unit.isEngine || this.inspection !== undefined || this.method?.traits.hasUnknownScope === true;
  }

  get scope(): Scope {
    const scope = this.method?.traits.scope ?? 'data';
    if (scope !== 'virtual') return scope;
    return this.method!.virtualIndex < 0 ? 'data' : this.owner!.scope;
  }

  reaches(version: Version): boolean {
    return this.unit.version >= version;
  }

  error(at: SourceSpan, message: string): Expr {
    this.report.error(at, message);
    return { op: 'missing', type: UNKNOWN, cause: message };
  }

  /** An error from that version on, and a warning before it. */
  refuseFrom(version: Version, at: SourceSpan, message: string): void {
    if (this.reaches(version)) this.report.error(at, message);
    else this.report.warn(at, `${message}; this is an error from version ${versionText(version)}`);
  }

  requireVersion(version: Version, at: SourceSpan, what: string): void {
    if (this.isTrusted || this.reaches(version)) return;
    this.error(at, `${what} needs version ${versionText(version)}, and this is ${versionText(this.unit.version)}`);
  }

  /** Applies a symbol's `version` and `deprecated`. */
  use({ name, since, deprecated }: Declared, at: SourceSpan): void {
    if (since !== undefined) this.requireVersion(since, at, `'${name}'`);
    if (!deprecated || this.isTrusted || !this.reaches(deprecated.since)) return;
    const advice = deprecated.advice ? `: ${deprecated.advice}` : '';
    this.report.warn(at, `'${name}' is deprecated since version ${versionText(deprecated.since)}${advice}`);
  }

  /** Something of the engine that halfblock lacks: no error, but an abort if it is reached. */
  undeclared(at: SourceSpan, what: string): Expr {
    if (!this.unit.isEngine) this.report.undeclared(at, what);
    return { op: 'missing', type: UNKNOWN, cause: `this needs ${what}, which halfblock does not declare` };
  }

  /** Folds the operation when its operands are constant. */
  apply(at: SourceSpan, type: Type, operation: Operation, a: Expr, b?: Expr): Expr {
    if (a.op !== 'constant' || (b && b.op !== 'constant')) return { op: 'apply', type, operation, a, b };
    try {
      return constant(type, operation.apply(a.value as never, b?.value as never, this.environment));
    } catch (error) {
      if (error instanceof Abort) return this.error(at, error.message);
      throw error;
    }
  }

  inBlock<T>(check: () => T): T {
    const register = this.#nextRegister;
    this.#blocks.push(new Map());
    const result = check();
    this.#blocks.pop();
    this.#nextRegister = register;
    return result;
  }

  /** A variable that has no name, or none yet. */
  newVariable(type: Type, name = '', isReference = false): LocalVariable {
    const register = this.#nextRegister++;
    this.variableCount = Math.max(this.variableCount, this.#nextRegister);
    return { name, type, register, isReference };
  }

  declare(name: Token, type: Type, isReference = false): LocalVariable {
    const variable = this.newVariable(type, name.text, isReference);
    this.bind(name.key, local(variable), name);
    return variable;
  }

  bind(key: string, value: Expr, at?: Token): void {
    const block = this.#blocks.at(-1)!;
    if (at && block.has(key))
      this.report.error(at, `'${at.text}' is already defined in this block`, block.get(key)!.at);
    block.set(key, { value, at });
  }

  findLocal(key: string): Expr | undefined {
    return this.#blocks.findLast((block) => block.has(key))?.get(key)!.value;
  }

  localNames(): string[] {
    return this.#blocks.flatMap((block) => [...block].map(([key, { at }]) => at?.text ?? key));
  }
}

/** What stands for a whole expression once one of its operands has no type. */
export function unknownAmong(...operands: readonly Expr[]): Expr | undefined {
  const unknown = operands.find(({ type }) => type === UNKNOWN);
  if (!unknown || unknown.op === 'missing') return unknown;
  return { op: 'missing', type: UNKNOWN, cause: 'this needs a type that halfblock does not declare' };
}

export function pointerTo(target: ScriptClass, isReadonly = false): Type {
  return { kind: 'pointer', target, isReadonly };
}
