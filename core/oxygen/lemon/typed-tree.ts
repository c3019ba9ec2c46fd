/**
 * What the checker produces. Every conversion is a node, so the operands of an operator have the operator's type.
 * `effects` says whether evaluating a node can change anything, so that code generation knows when it must hold on to
 * a value that it has already read.
 */
import type { Callable, Variable } from './symbols.js';
import type { Statement } from './syntax.js';
import { TRUTH, type Type } from './types.js';

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '<<' | '>>' | '&' | '|' | '^';
export type ComparisonOperator = '==' | '!=' | '<' | '<=' | '>' | '>=';

export type Typed = { readonly type: Type; readonly effects: boolean } & (
  | {
      readonly kind: 'constant';
      /** An integer is not yet cut to its type: see `convert`. A string is its hash. */
      readonly value: bigint | number;
      /** Only literals and named constants fold and take their type from the context. */
      readonly isLiteral: boolean;
    }
  | { readonly kind: 'variable'; readonly variable: Variable }
  | { readonly kind: 'memory'; readonly address: Typed }
  | { readonly kind: 'element'; readonly array: Variable; readonly index: Typed }
  /** Inside the value of an assignment to memory or to an element: what the target held. */
  | { readonly kind: 'previous' }
  | { readonly kind: 'convert' | 'not'; readonly operand: Typed }
  | { readonly kind: 'arithmetic'; readonly operator: ArithmeticOperator; readonly left: Typed; readonly right: Typed }
  | { readonly kind: 'compare'; readonly operator: ComparisonOperator; readonly left: Typed; readonly right: Typed }
  | { readonly kind: 'and' | 'or'; readonly left: Typed; readonly right: Typed }
  | { readonly kind: 'conditional'; readonly condition: Typed; readonly yes: Typed; readonly no: Typed }
  | { readonly kind: 'assign'; readonly target: Place; readonly value: Typed; readonly readsPrevious: boolean }
  | { readonly kind: 'call'; readonly callee: Callable; readonly args: readonly Typed[] }
);

export type TypedOf<Kind extends Typed['kind']> = Typed & { readonly kind: Kind };
export type Place = TypedOf<'variable' | 'memory' | 'element'>;
export type TypedStatement = Statement<Typed>;

export function constant(type: Type, value: bigint | number, isLiteral = false): TypedOf<'constant'> {
  return { kind: 'constant', type, effects: false, value, isLiteral };
}

export function zeroOf(type: Type): TypedOf<'constant'> {
  return constant(type, type.family === 'float' ? 0 : 0n);
}

export function variableNode(variable: Variable): TypedOf<'variable'> {
  return { kind: 'variable', type: variable.type, effects: false, variable };
}

export function arithmetic(operator: ArithmeticOperator, left: Typed, right: Typed): Typed {
  return { kind: 'arithmetic', type: left.type, effects: left.effects || right.effects, operator, left, right };
}

export function compare(operator: ComparisonOperator, left: Typed, right: Typed): Typed {
  return { kind: 'compare', type: TRUTH, effects: left.effects || right.effects, operator, left, right };
}

export function conditional(condition: Typed, yes: Typed, no: Typed): Typed {
  const effects = condition.effects || yes.effects || no.effects;
  return { kind: 'conditional', type: yes.type, effects, condition, yes, no };
}

export function assignment(target: Place, value: Typed, readsPrevious = false): Typed {
  return { kind: 'assign', type: target.type, effects: true, target, value, readsPrevious };
}

export function call(callee: Callable, args: readonly Typed[], type: Type = callee.result): Typed {
  const effects = callee.kind === 'script' || !callee.isReadOnly || args.some((arg) => arg.effects);
  return { kind: 'call', type, effects, callee, args };
}

/** The integer that a literal or a named constant stands for. */
export function literalValue(node: Typed): bigint | undefined {
  return node.kind === 'constant' && node.isLiteral && node.type.family === 'integer'
    ? (node.value as bigint)
    : undefined;
}
