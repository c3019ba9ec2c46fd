import type { Comparison, Modifier } from '../set.js';
import type { Place } from './place.js';

export type BinaryOperator = Comparison | Modifier | '&&' | '||';

export interface Argument {
  readonly name?: Name;
  readonly value: Expression;
}

export interface Parameter {
  readonly name: string;
  readonly fallback?: Expression;
}

export interface FunctionSyntax {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly body: readonly Statement[];
}

export type Name = Place & { readonly kind: 'name'; readonly name: string };
export type Call = Place & { readonly kind: 'call'; readonly callee: Expression; readonly args: readonly Argument[] };
export type Index = Place & { readonly kind: 'index'; readonly owner: Expression; readonly key: Expression };
export type Member = Place & { readonly kind: 'member'; readonly owner: Expression; readonly member: Name };

/** Operators that apply from left to right. A list, because real scripts have thousands in a row. */
export type Operations = Place & {
  readonly kind: 'operations';
  readonly first: Expression;
  /** Each one's place runs from the first operand to its own. */
  readonly rest: readonly (Place & { readonly operator: BinaryOperator; readonly operand: Expression })[];
};

export type Expression =
  | Name
  | Call
  | Index
  | Member
  | Operations
  | (Place &
      (
        | { readonly kind: 'literal'; readonly value: number | string | boolean }
        | { readonly kind: 'float'; readonly value: number }
        | { readonly kind: 'array'; readonly items: readonly Expression[] }
        | { readonly kind: 'dictionary'; readonly entries: readonly (readonly [Expression, Expression])[] }
        | { readonly kind: 'unary'; readonly operator: '!' | '-' | '~'; readonly operand: Expression }
        | { readonly kind: 'lambda'; readonly function: FunctionSyntax; readonly usedNames: ReadonlySet<string> }
      ));

export interface Assignment {
  readonly kind: 'assign';
  readonly target: Name | Index | Member;
  readonly value: Expression;
}

export interface ClassSyntax {
  readonly kind: 'class';
  readonly name: string;
  readonly fields: readonly Required<Parameter>[];
  readonly methods: readonly FunctionSyntax[];
}

export type Statement =
  | Assignment
  | ClassSyntax
  | { readonly kind: 'expression' | 'return'; readonly value: Expression }
  | { readonly kind: 'function'; readonly function: FunctionSyntax }
  | { readonly kind: 'for'; readonly name: string; readonly items: Expression; readonly body: readonly Statement[] }
  | {
      readonly kind: 'if';
      /** The `if` and each `else if`. */
      readonly branches: readonly { readonly test: Expression; readonly body: readonly Statement[] }[];
      readonly otherwise: readonly Statement[];
    };
