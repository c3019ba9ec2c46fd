/** Numbered variables and arrays. Only what is not 0 or empty takes room. */
import * as v from 'valibot';
import { SCRIPT_LIMITS } from '../limits.js';
import { inRange, ScriptFault } from '../script-fault.js';
import { COUNT, INT, TEXT, type Infer } from '../state/fields.js';

const ARRAY = v.pipe(
  v.object({ sizes: v.array(COUNT), cells: v.array(INT) }),
  v.check(({ sizes, cells }) => cells.length === product(sizes)),
);

export const VARIABLES = v.object({
  numbers: v.array(v.tuple([INT, INT])),
  strings: v.array(v.tuple([INT, TEXT])),
  arrays: v.array(v.tuple([INT, ARRAY])),
});

export type ScriptArray = Infer<typeof ARRAY>;
/** Arrays are always local. */
export type Scope = 'local' | 'global';

const LAST_INDEX = 2 ** 30 - 1;

function product(sizes: readonly number[]): number {
  return sizes.reduce((total, size) => total * size, 1);
}

export function variableIndex(index: number): number {
  return inRange("a variable's number", index, -LAST_INDEX - 1, LAST_INDEX);
}

export function checkedLength(text: string): string {
  if (text.length <= SCRIPT_LIMITS.stringLength) return text;
  throw new ScriptFault(`a string has at most ${SCRIPT_LIMITS.stringLength} characters`);
}

export class Variables {
  readonly numbers = new Map<number, number>();
  readonly strings = new Map<number, string>();
  arrays = new Map<number, ScriptArray>();
  readonly firstGlobal: number;
  #characters = 0;

  constructor(firstGlobal: number) {
    this.firstGlobal = firstGlobal;
  }

  number(index: number): number {
    return this.numbers.get(index) ?? 0;
  }

  string(index: number): string {
    return this.strings.get(index) ?? '';
  }

  setNumber(index: number, value: number): void {
    if (value === 0) this.numbers.delete(index);
    else this.#withRoom(this.numbers, index).set(index, value);
  }

  setString(index: number, value: string): void {
    const characters = this.#characters + checkedLength(value).length - this.string(index).length;
    if (characters > SCRIPT_LIMITS.stringCharacters) {
      throw new ScriptFault(`all strings together have at most ${SCRIPT_LIMITS.stringCharacters} characters`);
    }
    if (value === '') this.strings.delete(index);
    else this.#withRoom(this.strings, index).set(index, value);
    this.#characters = characters;
  }

  /** `lastIndices` are those that `dim` names, each one less than its dimension's size. */
  declare(id: number, lastIndices: readonly number[]): void {
    inRange("an array's number of dimensions", lastIndices.length, 1, SCRIPT_LIMITS.arrayDimensions);
    const sizes = lastIndices.map((last) => inRange("an array's last index", last, 0, LAST_INDEX) + 1);
    let cells = product(sizes);
    for (const [other, array] of this.arrays) if (other !== id) cells += array.cells.length;
    if (cells > SCRIPT_LIMITS.arrayCells) {
      throw new ScriptFault(`all arrays together have at most ${SCRIPT_LIMITS.arrayCells} cells`);
    }
    this.arrays.set(id, { sizes, cells: Array.from({ length: product(sizes) }, () => 0) });
  }

  /** The place of a cell, or with `spare` fewer indices than dimensions, that of a row's first cell. */
  locate(id: number, indices: readonly number[], spare = 0): { array: ScriptArray; offset: number } {
    const array = this.arrays.get(id);
    if (!array) throw new ScriptFault(`the array ?${id} has not been declared with dim`);
    const wanted = array.sizes.length - spare;
    if (indices.length !== wanted) {
      throw new ScriptFault(`?${id} takes ${wanted} ${wanted === 1 ? 'index' : 'indices'} here, not ${indices.length}`);
    }
    let offset = 0;
    array.sizes.forEach((size, dimension) => {
      const index = indices[dimension] ?? 0;
      if (index < 0 || index >= size) inRange(`an index of ?${id}`, index, 0, size - 1);
      offset = offset * size + index;
    });
    return { array, offset };
  }

  /** In the order of their numbers, so that equal variables pack to equal bytes. */
  pack(scope: Scope): Infer<typeof VARIABLES> {
    const own = <Value>(map: ReadonlyMap<number, Value>): [number, Value][] =>
      [...map].filter(([index]) => this.#scopeOf(index) === scope).sort(([a], [b]) => a - b);
    return {
      numbers: own(this.numbers),
      strings: own(this.strings),
      arrays: scope === 'local' ? [...this.arrays] : [],
    };
  }

  unpack(scope: Scope, packed: Infer<typeof VARIABLES>): void {
    const replace = <Value>(map: Map<number, Value>, entries: readonly [number, Value][]): void => {
      for (const index of map.keys()) if (this.#scopeOf(index) === scope) map.delete(index);
      for (const [index, value] of entries) if (this.#scopeOf(index) === scope) map.set(index, value);
    };
    replace(this.numbers, packed.numbers);
    replace(this.strings, packed.strings);
    if (scope === 'local') this.arrays = new Map(packed.arrays);
    this.#characters = 0;
    for (const text of this.strings.values()) this.#characters += text.length;
  }

  #scopeOf(index: number): Scope {
    return index < this.firstGlobal ? 'local' : 'global';
  }

  #withRoom<Value>(map: Map<number, Value>, index: number): Map<number, Value> {
    if (map.size < SCRIPT_LIMITS.variables || map.has(index)) return map;
    throw new ScriptFault(`at most ${SCRIPT_LIMITS.variables} variables of each type can be in use`);
  }
}
