import { InputError } from '../machine/errors.js';
import type { Value, Variable } from '../machine/inspection.js';

/** A variable with more values than this is a position or a timer, and only its extremes count. */
const MOST_VALUES = 16;

export type Values = ReadonlyMap<string, Value['plain']>;

export interface News {
  /** Each as `NAME VALUE`. */
  readonly values: string[];
  /** Each as `NAME least` or `NAME most`. */
  readonly extremes: string[];
  /** Earlier `values` of variables that have now turned out to have too many. */
  readonly withdrawn: string[];
}

interface Range {
  readonly values: Set<Value['plain']>;
  least: number;
  most: number;
}

export function valuesOf(variables: readonly Variable[]): Values {
  return new Map(variables.map((variable) => [variable.name, plainValue(variable)]));
}

function plainValue(variable: Variable): Value['plain'] {
  try {
    return variable.read().plain;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** The values that variables have had. */
export class SeenValues {
  readonly #ranges = new Map<string, Range>();

  /** Tells what is new about them. Nothing is, the first time that a variable is seen. */
  add(current: Values): News {
    const news: News = { values: [], extremes: [], withdrawn: [] };
    for (const [name, value] of current) {
      const number = Number(value);
      let range = this.#ranges.get(name);
      if (!range) this.#ranges.set(name, (range = { values: new Set([value]), least: number, most: number }));
      const { values } = range;
      if (values.size <= MOST_VALUES && !values.has(value)) {
        if (values.add(value).size <= MOST_VALUES) news.values.push(`${name} ${value}`);
        else for (const old of values) news.withdrawn.push(`${name} ${old}`);
      }
      if (values.size > MOST_VALUES && (number < range.least || number > range.most)) {
        news.extremes.push(`${name} ${number < range.least ? 'least' : 'most'}`);
      }
      range.least = Math.min(range.least, number);
      range.most = Math.max(range.most, number);
    }
    return news;
  }
}
