/** The syntax tree. `at` is the token that a message about the node points to. */
import type { Scope, Version } from '../symbols.js';
import type { Token } from './lexer.js';

export type TypeNode = { readonly at: Token } & (
  | { readonly kind: 'named'; readonly path: readonly Token[]; readonly isReadonly: boolean }
  | { readonly kind: 'class'; readonly base?: Token }
  | { readonly kind: 'array'; readonly element: TypeNode }
  | { readonly kind: 'map' | 'iterator'; readonly key: TypeNode; readonly element: TypeNode }
  | { readonly kind: 'function'; readonly signature?: SignatureNode }
  /** A size is absent for `[]`. */
  | { readonly kind: 'fixed'; readonly element: TypeNode; readonly sizes: readonly (Expression | undefined)[] }
);

export interface SignatureNode {
  readonly scope: Scope;
  readonly results: readonly TypeNode[];
  readonly parameters: readonly { readonly type: TypeNode; readonly isOut: boolean }[];
}

export interface Argument {
  readonly name?: Token;
  readonly value: Expression;
}

export type Expression = { readonly at: Token } & (
  | { readonly kind: 'literal' | 'identifier' | 'super' }
  | { readonly kind: 'string'; readonly bytes: string }
  | { readonly kind: 'vector'; readonly parts: readonly Expression[] }
  | { readonly kind: 'member'; readonly object: Expression }
  | { readonly kind: 'index'; readonly array: Expression; readonly index: Expression }
  | { readonly kind: 'call'; readonly callee: Expression; readonly args: readonly Argument[] }
  | { readonly kind: 'cast'; readonly type: TypeNode; readonly operand: Expression }
  | { readonly kind: 'prefix' | 'postfix'; readonly operand: Expression }
  | { readonly kind: 'binary' | 'assign'; readonly left: Expression; readonly right: Expression }
  | { readonly kind: 'choice'; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
  /** `@12` in the debugger: the object with that number. */
  | { readonly kind: 'object' }
);

export type ExpressionOf<Kind extends Expression['kind']> = Expression & { readonly kind: Kind };

export interface LocalNode {
  readonly name: Token;
  /** Absent for `let`. */
  readonly type?: TypeNode;
  readonly value?: Expression;
  readonly elements?: readonly Expression[];
}

export interface StaticArrayNode {
  readonly kind: 'static-array';
  readonly at: Token;
  readonly element: TypeNode;
  readonly values: readonly Expression[];
}

export type Statement =
  | StaticArrayNode
  | ({ readonly at: Token } & (
      | { readonly kind: 'block'; readonly body: readonly Statement[]; readonly end: Token }
      | { readonly kind: 'empty' | 'break' | 'continue' }
      | { readonly kind: 'expression'; readonly value: Expression }
      | { readonly kind: 'locals'; readonly locals: readonly LocalNode[] }
      | { readonly kind: 'if'; readonly test: Expression; readonly yes: Statement; readonly no?: Statement }
      | { readonly kind: 'switch'; readonly value: Expression; readonly body: readonly Statement[] }
      /** Without a value for `default`. */
      | { readonly kind: 'case'; readonly value?: Expression }
      | { readonly kind: 'return'; readonly values: readonly Expression[] }
      | { readonly kind: 'unpack'; readonly targets: readonly Expression[]; readonly call: Expression }
      | { readonly kind: 'let-unpack'; readonly names: readonly Token[]; readonly call: Expression }
      | {
          readonly kind: 'loop';
          readonly start: readonly Statement[];
          readonly test?: Expression;
          readonly isUntil: boolean;
          readonly testsLast: boolean;
          readonly steps: readonly Expression[];
          readonly body: Statement;
        }
      | {
          readonly kind: 'foreach';
          readonly type?: Token;
          readonly names: readonly Token[];
          readonly source: Expression;
          readonly body: Statement;
        }
    ));

export type StatementOf<Kind extends Statement['kind']> = Statement & { readonly kind: Kind };

export interface Modifiers {
  /** By the word in lower case. */
  readonly words: ReadonlyMap<string, Token>;
  readonly actionUses?: readonly Token[];
  readonly since?: Version;
  readonly deprecated?: { readonly since: Version; readonly advice?: string };
}

export interface ParameterNode {
  readonly name: Token;
  readonly type: TypeNode;
  readonly isOut: boolean;
  readonly fallback?: Expression;
}

export interface FieldNode {
  readonly kind: 'field';
  readonly at: Token;
  readonly modifiers: Modifiers;
  readonly type: TypeNode;
}

export interface MethodNode {
  readonly kind: 'method';
  readonly at: Token;
  readonly modifiers: Modifiers;
  readonly results: readonly TypeNode[];
  readonly parameters: readonly ParameterNode[];
  readonly isVariadic: boolean;
  readonly isConst: boolean;
  readonly body?: StatementOf<'block'>;
  /** The number of its native code in the API's module. */
  readonly binding?: number;
  /** Where its heading ends in the text. */
  readonly headingEnd: number;
}

export interface ConstantNode {
  readonly kind: 'constant';
  readonly at: Token;
  readonly value: Expression;
}

export interface EnumNode {
  readonly kind: 'enum';
  readonly at: Token;
  readonly base?: TypeNode;
  readonly items: readonly { readonly at: Token; readonly value?: Expression }[];
}

export interface PropertyNode {
  readonly kind: 'property';
  readonly at: Token;
  /** With its prefix, where the API gives one. */
  readonly name: string;
  readonly fields: readonly Token[];
  readonly binding?: number;
}

export interface FlagNode {
  readonly kind: 'flag';
  readonly at: Token;
  readonly field: Token;
  readonly bit: number;
}

export interface DefaultItem {
  readonly at: Token;
  /** Dotted, as written. */
  readonly name: string;
  /** Set for a flag. */
  readonly isOn?: boolean;
  readonly values: readonly Expression[];
}

export type StateItem = { readonly at: Token } & (
  | { readonly kind: 'label' | 'stop' | 'loop' | 'wait' }
  | { readonly kind: 'goto'; readonly scope?: Token; readonly label: string; readonly offset?: Expression }
  | {
      readonly kind: 'line';
      readonly frames: Token;
      readonly duration: Expression;
      readonly options: readonly Token[];
      readonly offset?: readonly Expression[];
      readonly action?: Statement;
    }
);

export interface StatesNode {
  readonly kind: 'states';
  readonly at: Token;
  readonly uses?: readonly Token[];
  readonly items: readonly StateItem[];
}

export interface TypeDefinition {
  readonly kind: 'class' | 'struct' | 'mixin';
  readonly at: Token;
  readonly isExtension: boolean;
  readonly modifiers: Modifiers;
  readonly parent?: Token;
  readonly replaces?: Token;
  /** The only classes that may inherit from a sealed one. */
  readonly heirs?: readonly Token[];
  readonly members: readonly MemberNode[];
  /** The length of a mixin's text. */
  readonly size?: number;
}

export type MemberNode =
  | FieldNode
  | MethodNode
  | ConstantNode
  | EnumNode
  | StaticArrayNode
  | PropertyNode
  | FlagNode
  | StatesNode
  | TypeDefinition
  | { readonly kind: 'defaults'; readonly at: Token; readonly items: readonly DefaultItem[] }
  | { readonly kind: 'use-mixin'; readonly at: Token };

export type Definition = TypeDefinition | ConstantNode | EnumNode;

export interface ParsedFile {
  readonly version: Version;
  readonly definitions: readonly Definition[];
  readonly includes: readonly Token[];
}
