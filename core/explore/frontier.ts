/**
 * The states that a search branches from. A state is kept for what it was the first to do: run a line, give a
 * variable a value, or take one further up or down than before. Values matter because the steps towards a fault
 * often run the same lines, as a counter or a table of codes does.
 */
import { bytesBeyond } from '../debug/snapshot.js';
import { InputError } from '../machine/errors.js';
import type { Variable } from '../machine/inspection.js';
import type { Path } from './moves.js';
import type { Mark } from './pilot.js';
import type { Random } from './random.js';

const MOST_BYTES = 256 * 2 ** 20;
const MOST_VARIABLES = 500;
/** A variable with more values than this is a position or a timer, and only its extremes count. */
const MOST_VALUES = 24;

const KINDS = ['line', 'value', 'extreme'] as const;
type Kind = (typeof KINDS)[number];

export interface Branch {
  readonly mark: Mark;
  readonly path: Path;
  readonly bytes: number;
  tries: number;
}

export interface Novelty {
  readonly kind: Kind;
  /** A later state with the same key replaces the earlier. */
  readonly key: string;
}

interface Range {
  readonly values: Set<unknown>;
  least: number;
  most: number;
}

export class Frontier {
  readonly #random: Random;
  readonly #kept: Record<Kind, Map<string, Branch>> = { line: new Map(), value: new Map(), extreme: new Map() };
  readonly #ranges = new Map<string, Range>();
  #bytesSinceTrim = 0;

  constructor(random: Random) {
    this.#random = random;
  }

  /** What is new about these values. They count as seen from now on. */
  noveltiesOf(variables: readonly Variable[]): Novelty[] {
    const novelties: Novelty[] = [];
    for (const variable of variables.slice(0, MOST_VARIABLES)) {
      const { name } = variable;
      const value = plainValue(variable);
      const number = Number(value);
      const range = this.#ranges.get(name) ?? { values: new Set([value]), least: number, most: number };
      this.#ranges.set(name, range);
      const { values } = range;
      if (values.size <= MOST_VALUES && !values.has(value)) {
        if (values.add(value).size <= MOST_VALUES) novelties.push({ kind: 'value', key: `${name} ${value}` });
        else for (const old of values) this.#kept.value.delete(`${name} ${String(old)}`);
      } else if (number < range.least || number > range.most) {
        novelties.push({ kind: 'extreme', key: `${name} ${number < range.least ? 'least' : 'most'}` });
      }
      range.least = Math.min(range.least, number);
      range.most = Math.max(range.most, number);
    }
    return novelties;
  }

  keep(novelties: readonly Novelty[], mark: Mark, path: Path, base: Mark): void {
    const bytes = bytesBeyond(mark.snapshot, base.snapshot);
    const branch = { mark, path, bytes, tries: 0 };
    for (const { kind, key } of novelties) this.#kept[kind].set(key, branch);
    this.#bytesSinceTrim += bytes;
    if (this.#bytesSinceTrim > MOST_BYTES / 8) this.#trim();
  }

  /** Those that have been tried least are the likeliest. */
  choose(): Branch | undefined {
    const kinds = KINDS.filter((kind) => this.#kept[kind].size > 0);
    if (kinds.length === 0) return undefined;
    const branches = [...new Set(this.#kept[this.#random.pick(kinds)].values())];
    const branch = this.#random.weighted(branches, ({ tries }) => (1 + tries) ** -2);
    branch.tries++;
    return branch;
  }

  /** Drops the states that have been tried most, until the rest fit. */
  #trim(): void {
    this.#bytesSinceTrim = 0;
    const branches = [...new Set(KINDS.flatMap((kind) => [...this.#kept[kind].values()]))];
    let bytes = 0;
    const excess = new Set(
      branches.sort((a, b) => a.tries - b.tries).filter((one) => (bytes += one.bytes) > MOST_BYTES),
    );
    for (const kept of Object.values(this.#kept)) {
      for (const [key, branch] of kept) if (excess.has(branch)) kept.delete(key);
    }
  }
}

export function plainValue(variable: Variable): number | bigint | string | boolean | null {
  try {
    return variable.read().plain;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
