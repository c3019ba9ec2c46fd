/** Shows what variables hold. */
import type { Value, Variable } from '../../machine/inspection.js';
import type { Engine } from '../engine.js';
import { readableText } from '../lemon/byte-text.js';
import type { Variable as LemonVariable } from '../lemon/symbols.js';
import { FLOAT, LITERAL, STRING, wordsOf, type Type } from '../lemon/types.js';

export function valueAt(engine: Engine, word: number, type: Type): Value {
  const held = engine.vmMemory.read(word, type);
  const isTrue = Number(held) !== 0;
  if (type === STRING) {
    const text = readableText(engine.textOf(BigInt(held)) ?? `<unknown string 0x${held.toString(16)}>`);
    return { text, type: type.name, plain: text, isTrue };
  }
  const plain = typeof held === 'bigint' && Number.isSafeInteger(Number(held)) ? Number(held) : held;
  const text = type === FLOAT ? shortestFloat(Number(held)) : String(held);
  return { text, type: type === LITERAL ? 's64' : type.name, plain, isTrue };
}

/** The fewest digits that still name this float and no other. */
function shortestFloat(value: number): string {
  for (let digits = 1; digits < 9; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return String(rounded);
  }
  return String(Number(value.toPrecision(9)));
}

/** `word` is where the variable starts. */
export function valueOfVariable(engine: Engine, { name, type, length }: LemonVariable, word: number): Value {
  if (length === undefined) return valueAt(engine, word, type);
  const values = Array.from({ length }, (_, index) => valueAt(engine, word + index * wordsOf(type), type));
  const text = `[${values.map((value) => (type === STRING ? JSON.stringify(value.text) : value.text)).join(', ')}]`;
  const children = (): Variable[] =>
    values.map((value, index) => ({ name: `[${index}]`, expression: `${name}[${index}]`, read: () => value }));
  return { text, type: `${type.name}[${length}]`, plain: text, isTrue: true, children };
}
