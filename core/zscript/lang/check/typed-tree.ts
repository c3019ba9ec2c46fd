/** What the checker makes of a function: names are resolved, conversions explicit, constants folded. */
import type { SourceSpan } from '../../../machine/source.js';
import type { Operation } from '../../vm/operations.js';
import type { Value } from '../../vm/values.js';
import type { Field, LocalVariable, Method } from '../symbols.js';
import type { Type } from '../types.js';

interface Typed {
  readonly type: Type;
  /** Why it cannot be written, for a variable that this code may only read. */
  readonly lock?: string;
}

export type Expr = Typed &
  (
    | { readonly op: 'constant'; readonly value: Value }
    | { readonly op: 'local'; readonly variable: LocalVariable }
    | { readonly op: 'globals' }
    | { readonly op: 'field'; readonly object: Expr; readonly field: Field; readonly line: number }
    | { readonly op: 'element'; readonly array: Expr; readonly index: Expr; readonly line: number }
    /** Part of a value that is replaced whole: a vector's component, a colour's channel, a flag's bit. */
    | { readonly op: 'part'; readonly whole: Expr; readonly read: Part; readonly write: Operation }
    | {
        readonly op: 'apply';
        readonly operation: Operation;
        readonly a: Expr;
        readonly b?: Expr;
        readonly isSwapped?: boolean;
      }
    | { readonly op: 'and' | 'or'; readonly a: Expr; readonly b: Expr }
    | { readonly op: 'choice'; readonly test: Expr; readonly yes: Expr; readonly no: Expr }
    /** `value` may contain `current`, the target's value before. */
    | {
        readonly op: 'assign';
        readonly target: Expr;
        readonly value: Expr;
        readonly gives: 'new' | 'old';
        readonly readsTarget: boolean;
      }
    | { readonly op: 'current' }
    | { readonly op: 'sequence'; readonly first: Expr; readonly last: Expr }
    | { readonly op: 'reference'; readonly target: Expr }
    | { readonly op: 'fresh' }
    | Call
    /** Aborts when it is reached. After an error it stands for what could not be checked. */
    | { readonly op: 'missing'; readonly cause: string }
  );

/** A component's index, or an operation with its constant second operand. */
export type Part = number | { readonly operation: Operation; readonly operand: number };

export interface Call {
  readonly op: 'call';
  /** An expression for a function pointer. */
  readonly callee: Method | Expr;
  readonly isVirtual: boolean;
  readonly args: readonly Expr[];
  readonly results: readonly Type[];
  readonly line: number;
}

export type ExprOf<Op extends Expr['op']> = Expr & { readonly op: Op };

/** One with `at` is a place where the debugger can stop. */
export type Stmt = { readonly at?: SourceSpan } &
  /** The variables declared in a block end with it; those of a group live on. */
  (
    | { readonly op: 'block' | 'group'; readonly body: readonly Stmt[] }
    | { readonly op: 'evaluate'; readonly value: Expr }
    | { readonly op: 'declare'; readonly variable: LocalVariable; readonly value: Expr }
    /** The leading results of a call, into variables. */
    | { readonly op: 'receive'; readonly call: ExprOf<'call'>; readonly variables: readonly LocalVariable[] }
    | { readonly op: 'if'; readonly test: Expr; readonly yes: Stmt; readonly no?: Stmt }
    | {
        readonly op: 'loop';
        readonly test?: Expr;
        readonly testsLast: boolean;
        readonly body: Stmt;
        readonly step?: Stmt;
      }
    | { readonly op: 'switch'; readonly value: Expr; readonly body: readonly Stmt[] }
    | { readonly op: 'case'; readonly value?: Value }
    | { readonly op: 'break' | 'continue' }
    | { readonly op: 'return'; readonly values: readonly Expr[] }
  );

export interface CheckedFunction {
  readonly body: Stmt;
  /** Those that a caller fills: `self` and its kin, then the parameters. */
  readonly parameters: readonly LocalVariable[];
  readonly variableCount: number;
}

export function constant(type: Type, value: Value): Expr {
  return { op: 'constant', type, value };
}

export function local(variable: LocalVariable): Expr {
  return { op: 'local', type: variable.type, variable };
}

export function assignment(target: Expr, value: Expr): Expr {
  return { op: 'assign', type: target.type, target, value, gives: 'new', readsTarget: false };
}

export function isPlace(expr: Expr): boolean {
  return expr.op === 'part' ? isPlace(expr.whole) : expr.op === 'local' || expr.op === 'field' || expr.op === 'element';
}

export function childrenOf(expr: Expr): readonly Expr[] {
  switch (expr.op) {
    case 'field':
      return [expr.object];
    case 'element':
      return [expr.array, expr.index];
    case 'part':
      return [expr.whole];
    case 'apply':
    case 'and':
    case 'or':
      return expr.b ? [expr.a, expr.b] : [expr.a];
    case 'choice':
      return [expr.test, expr.yes, expr.no];
    case 'assign':
      return [expr.target, expr.value];
    case 'sequence':
      return [expr.first, expr.last];
    case 'reference':
      return [expr.target];
    case 'call':
      return 'op' in expr.callee ? [expr.callee, ...expr.args] : expr.args;
    default:
      return [];
  }
}
