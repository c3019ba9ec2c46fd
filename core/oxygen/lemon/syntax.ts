/** What the parsers produce. Names are not resolved and nothing has a type yet. */
import type { Token } from './lexer.js';
import type { CodeLine, Columns } from './reporter.js';
import type { Type } from './types.js';

export type Syntax = Columns &
  (
    | { readonly kind: 'literal'; readonly token: Token }
    | { readonly kind: 'name'; readonly name: string }
    | { readonly kind: 'declare'; readonly type: Type; readonly name: Token; readonly length: Syntax | undefined }
    | { readonly kind: 'memory'; readonly type: Type; readonly address: Syntax }
    | { readonly kind: 'cast'; readonly type: Type; readonly operand: Syntax }
    | { readonly kind: 'index'; readonly name: Token; readonly index: Syntax }
    | { readonly kind: 'call'; readonly name: Token; readonly args: readonly Syntax[] }
    | { readonly kind: 'addressof' | 'makeCallable'; readonly operand: Syntax }
    | { readonly kind: 'unary' | 'postfix'; readonly operator: string; readonly operand: Syntax }
    | { readonly kind: 'binary' | 'assign'; readonly operator: string; readonly left: Syntax; readonly right: Syntax }
    | { readonly kind: 'conditional'; readonly condition: Syntax; readonly yes: Syntax; readonly no: Syntax }
  );

export type SyntaxOf<Kind extends Syntax['kind']> = Syntax & { readonly kind: Kind };

/** One optional sign and one literal or name: all that an initialiser outside an expression can be. */
export interface ConstantValueSyntax {
  readonly line: CodeLine;
  readonly token: Token;
  readonly isNegated: boolean;
}

export type ConstantSyntax = { readonly line: CodeLine; readonly type: Type; readonly name: Token } & (
  | { readonly kind: 'constant'; readonly value: ConstantValueSyntax }
  | { readonly kind: 'constant-array'; readonly values: readonly ConstantValueSyntax[] }
);

export interface Branch<Expression, Body> {
  readonly line: CodeLine;
  readonly condition: Expression;
  readonly body: Body;
}

/** Statements have the same shape before and after checking; only their expressions differ. */
export type Statement<Expression, Extra = never> =
  | Extra
  | { readonly kind: 'block'; readonly body: readonly Statement<Expression, Extra>[] }
  | {
      readonly kind: 'if';
      readonly branches: readonly Branch<Expression, Statement<Expression, Extra>>[];
      readonly otherwise: Statement<Expression, Extra> | undefined;
    }
  | ({ readonly line: CodeLine } & (
      | { readonly kind: 'expression' | 'call' | 'jump'; readonly value: Expression }
      | { readonly kind: 'return'; readonly value: Expression | undefined }
      | { readonly kind: 'break' | 'continue' }
      | { readonly kind: 'label'; readonly name: Token; readonly hooks: readonly number[] }
      | { readonly kind: 'goto'; readonly index: Expression | undefined; readonly labels: readonly Token[] }
      | {
          readonly kind: 'loop';
          readonly first: Expression | undefined;
          readonly condition: Expression | undefined;
          readonly step: Expression | undefined;
          readonly body: Statement<Expression, Extra>;
        }
    ));

export type StatementSyntax = Statement<Syntax, ConstantSyntax>;

export interface Pragmas {
  readonly hooks: readonly number[];
  readonly aliases: readonly { readonly name: string; isDeprecated: boolean }[];
  readonly isDeprecated: boolean;
  readonly updateHook: 'pre' | 'post' | undefined;
}

/** Lines grouped by their braces. */
export interface LineBlock {
  readonly open: CodeLine;
  close: CodeLine;
  readonly items: (CodeLine | LineBlock)[];
}

export interface FunctionSyntax {
  readonly kind: 'function';
  readonly line: CodeLine;
  readonly name: Token;
  readonly result: Type;
  readonly parameters: readonly { readonly type: Type; readonly name: Token }[];
  readonly pragmas: Pragmas;
  /** Parsed later, one function at a time, when all the defines are known. */
  readonly body: LineBlock;
}

export type DeclarationSyntax =
  | FunctionSyntax
  | ConstantSyntax
  | ({ readonly line: CodeLine } & (
      | {
          readonly kind: 'global';
          readonly type: Type;
          readonly name: Token;
          readonly length: Token | undefined;
          readonly value: ConstantValueSyntax | undefined;
        }
      | { readonly kind: 'define'; readonly name: Token; readonly tokens: readonly Token[] }
      | {
          readonly kind: 'define-copy';
          readonly from: readonly [string, string];
          readonly to: readonly [string, string];
        }
    ));
