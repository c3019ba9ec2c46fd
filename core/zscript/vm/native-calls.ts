/** Calls native code, and brings what it gives into the form that the declared type has in a register. */
import type { NameMaker, NativeResult } from '../api/declare.js';
import type { Method } from '../lang/symbols.js';
import type { Type } from '../lang/types.js';
import { lowerAscii } from './byte-text.js';
import { checkStringLength } from './format.js';
import type { Value } from './values.js';

type LooseNative = (context: unknown, ...args: Value[]) => NativeResult;

/** `at` is where the numbers of the `count` argument registers start in the code. */
export function callNative(
  method: Method,
  context: unknown,
  registers: Value[],
  code: Int32Array,
  at: number,
  count: number,
): NativeResult {
  const native = method.native as LooseNative;
  const { isVararg, isStatic, parameters } = method.traits;
  if (count <= 2 && !isVararg) return native(context, registers[code[at]], count > 1 ? registers[code[at + 1]] : null);
  const fixed = isVararg ? parameters.length + Number(!isStatic) : count;
  const args: Value[] = [];
  for (let index = 0; index < count; index++) {
    const value = registers[code[at + index]];
    if (index >= fixed && Array.isArray(value)) args.push(...(value as number[]));
    else args.push(value);
  }
  return native(context, ...args);
}

export function normalised(result: NativeResult, type: Type, names: NameMaker): Value {
  switch (type.kind) {
    case 'int':
      return type.isUnsigned ? Number(result) >>> 0 : Number(result) | 0;
    case 'color':
    case 'textureid':
      return Number(result) | 0;
    case 'bool':
      return result ? 1 : 0;
    case 'name':
      return names.name(result as string);
    case 'sound':
      return lowerAscii(result as string);
    case 'string':
      checkStringLength((result as string).length);
      return result as string;
    default:
      return (result ?? null) as Value;
  }
}
