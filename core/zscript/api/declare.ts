/**
 * The API is written in ZScript, once, with its descriptions and its native code in place. The compiler reads that
 * text before a game's, and the reference page is made from it.
 *
 *     const clock = api<World>('Time')`
 *       struct Clock {
 *         /// A description, for the reference page.
 *         static int Tics(int seconds) ${(world, seconds: number) => seconds * world.ticRate}
 *         /// A body in ZScript may call game code, and can be stopped and saved anywhere.
 *         static int Minutes(int count) { return Tics(count * 60); }
 *         /// Without either, a function compiles, and aborts by name when it is called.
 *         native static void Stop();
 *       }`;
 */
import type { Runtime } from '../engine-contract.js';
import type { Instance, Value } from '../vm/values.js';

export interface NativeContext {
  readonly vm: Runtime;
}

/** Numbers are cut to the declared type and names are interned. Several results come as an array. */
export type NativeResult = Value | boolean | void | readonly (Value | boolean)[];

/** After the context come `self`, unless it is static, then the arguments with their defaults filled in. */
export type Native<Context> = (context: Context, ...args: never[]) => NativeResult;

/** Sets a property of a `Default` block on a class's template. Throws an `InputError` for values that do not fit. */
export interface PropertySetter {
  set(template: Instance, values: readonly Value[], names: NameMaker): void;
}

export interface NameMaker {
  /** The value of type `name` for a byte string. */
  name(text: string): string;
}

export interface ApiModule<Context> {
  /** The heading of its section of the reference page. */
  readonly title: string;
  /** `@N` stands for `bindings[N]`. */
  readonly source: string;
  readonly bindings: readonly (Native<Context> | PropertySetter)[];
}

type Insertion<Context> = Native<Context> | PropertySetter | string | number;

/** Strings and numbers are pasted in as text. */
export function api<Context = NativeContext>(
  title: string,
): (parts: TemplateStringsArray, ...insertions: Insertion<Context>[]) => ApiModule<Context> {
  return ({ raw }, ...insertions) => {
    const bindings: (Native<Context> | PropertySetter)[] = [];
    const pasted = insertions.map((item) =>
      typeof item === 'string' || typeof item === 'number' ? item : `@${bindings.push(item) - 1}`,
    );
    return { title, source: String.raw({ raw }, ...pasted).replaceAll('\\`', '`'), bindings };
  };
}
