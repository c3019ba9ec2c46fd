/**
 * An engine function is declared once, with its signature, its description and its code. The checker, both tiers and
 * the reference page all read these declarations.
 *
 * Values cross as JavaScript values: `u64` and `s64` as bigints, `string` as text with one character a byte, `bool`
 * as a boolean, `any` with its type, and everything else as a number. A result is cut to its type. A first parameter
 * named `this` makes the function a method of that parameter's type. A name that starts with `#` stands behind an
 * operator, and scripts cannot spell it.
 */
import type { TypedValue } from '../lemon/types.js';

type Crossing<Type extends string> = Type extends 'u64' | 's64'
  ? bigint
  : Type extends 'string'
    ? string
    : Type extends 'bool'
      ? boolean
      : Type extends 'any'
        ? TypedValue
        : Type extends 'void'
          ? void
          : number;

type Arguments<List extends string> = List extends `${infer Type} ${string}, ${infer Rest}`
  ? [Crossing<Type>, ...Arguments<Rest>]
  : List extends `${infer Type} ${string}`
    ? [Crossing<Type>]
    : [];

export type Implementation<
  Context,
  Signature extends string,
> = Signature extends `${infer Result} ${string}(${infer List})`
  ? (context: Context, ...args: Arguments<List>) => Crossing<Result>
  : never;

export interface BindingTraits {
  /** It changes nothing, so the debugger's expressions may call it. */
  readonly readOnly?: boolean;
  /** Its result depends on its arguments alone, so a call with constant arguments is a constant. */
  readonly foldable?: boolean;
  /** It builds a string that depends on its arguments alone, so the VM remembers its results. */
  readonly isCached?: boolean;
  /** It does nothing in a terminal, and the reference page says so. */
  readonly inert?: boolean;
  /** Scripts use it like a variable: they read it if it has no parameter, and assign to it if it has one. */
  readonly isProperty?: boolean;
}

export interface Binding<Context = never> extends BindingTraits {
  /** As in lemon script: `u16 getVRAM(u16 address)`. */
  readonly signature: string;
  readonly description: string;
  readonly run: (context: Context, ...args: never[]) => unknown;
}

/** One section of the reference page. */
export interface BindingGroup<Context = never> {
  readonly title: string;
  readonly bindings: readonly Binding<Context>[];
}

export type Binder<Context> = <Signature extends string>(
  signature: Signature,
  description: string,
  run: Implementation<Context, Signature>,
  traits?: BindingTraits,
) => Binding<Context>;

/** Makes the `bind` function of a group whose code needs `Context`. The types of `run` follow from the signature. */
export function binder<Context>(): Binder<Context> {
  return (signature, description, run, traits) => ({
    signature,
    description,
    run: run as Binding<Context>['run'],
    ...traits,
  });
}
