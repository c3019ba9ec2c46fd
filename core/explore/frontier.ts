/**
 * The states that a search branches from. A state is kept for what it was the first to do: run a line, give a
 * variable a value, or take one further up or down than before. Values matter because the steps towards a fault
 * often run the same lines, as a counter or a table of codes does.
 *
 * A new line or value also opens a chapter, in which all values count as unseen again. That is how the search walks
 * back to a door once it has the key.
 */
import { bytesBeyond } from '../debug/snapshot.js';
import type { Path } from './moves.js';
import type { Mark } from './pilot.js';
import type { Random } from './random.js';
import { SeenValues, type Values } from './seen-values.js';

const MOST_BYTES = 256 * 2 ** 20;
const SHARE_WITHIN_CHAPTER = 0.6;

interface Chapter {
  /** How many chapters lead to it. */
  readonly depth: number;
  readonly seen: SeenValues;
  readonly kept: Map<string, Branch>;
}

export interface Branch {
  readonly mark: Mark;
  readonly path: Path;
  readonly chapter: Chapter;
  readonly bytes: number;
  tries: number;
}

export class Frontier {
  readonly start: Branch;
  readonly #random: Random;
  readonly #seen = new SeenValues();
  /** Each by what it was the first to do. A later state replaces the one with its key. */
  readonly #byLine = new Map<string, Branch>();
  readonly #byValue = new Map<string, Branch>();
  readonly #byExtreme = new Map<string, Branch>();
  #bytesSinceTrim = 0;

  constructor(random: Random, start: Mark, values: Values) {
    this.#random = random;
    this.#seen.add(values);
    this.start = { mark: start, path: undefined, chapter: newChapter(0, values), bytes: 0, tries: 0 };
  }

  /** Keeps the present state if anything is new about it. Returns the last kept state on its way. */
  consider(from: Branch, path: Path, values: Values, newLine: string | undefined, markNow: () => Mark): Branch {
    const news = this.#seen.add(values);
    const local = from.chapter.seen.add(values);
    for (const key of news.withdrawn) this.#byValue.delete(key);
    for (const key of local.withdrawn) from.chapter.kept.delete(key);
    const opensChapter = newLine !== undefined || news.values.length > 0;
    const localKeys = [...local.values, ...local.extremes];
    if (!opensChapter && news.extremes.length + localKeys.length === 0) return from;

    const mark = markNow();
    const chapter = opensChapter ? newChapter(from.chapter.depth + 1, values) : from.chapter;
    const branch = { mark, path, chapter, bytes: bytesBeyond(mark.snapshot, from.mark.snapshot), tries: 0 };
    if (newLine !== undefined) this.#byLine.set(newLine, branch);
    for (const key of news.values) this.#byValue.set(key, branch);
    for (const key of news.extremes) this.#byExtreme.set(key, branch);
    for (const key of localKeys) from.chapter.kept.set(key, branch);
    this.#bytesSinceTrim += branch.bytes;
    if (this.#bytesSinceTrim > MOST_BYTES / 8) this.#trim();
    return branch;
  }

  choose(): Branch {
    const pools = [this.#byLine, this.#byValue, this.#byExtreme].filter((pool) => pool.size > 0);
    const branch = pools.length > 0 ? this.#chooseFrom(this.#random.pick(pools)) : this.start;
    const { kept } = branch.chapter;
    return kept.size > 0 && this.#random.share() < SHARE_WITHIN_CHAPTER ? this.#chooseFrom(kept) : branch;
  }

  /** Those that are deep and have been tried little are the likeliest. */
  #chooseFrom(pool: ReadonlyMap<string, Branch>): Branch {
    const weightOf = ({ chapter, tries }: Branch): number => ((1 + chapter.depth) / (1 + tries)) ** 2;
    const branch = this.#random.weighted([...new Set(pool.values())], weightOf);
    branch.tries++;
    return branch;
  }

  /** Drops states until the rest fit: those of chapters before those that were first of all, and the most tried first. */
  #trim(): void {
    this.#bytesSinceTrim = 0;
    const byTries = (pools: Iterable<Map<string, Branch>>): Branch[] =>
      [...pools].flatMap((pool) => [...pool.values()]).sort((a, b) => a.tries - b.tries);
    const pools = new Set([this.#byLine, this.#byValue, this.#byExtreme]);
    const firsts = byTries(pools);
    pools.add(this.start.chapter.kept);
    for (const pool of pools) for (const { chapter } of pool.values()) pools.add(chapter.kept);
    let total = 0;
    const excess = new Set(
      [...new Set([...firsts, ...byTries(pools)])].filter(({ bytes }) => (total += bytes) > MOST_BYTES),
    );
    for (const pool of pools) for (const [key, branch] of pool) if (excess.has(branch)) pool.delete(key);
  }
}

function newChapter(depth: number, values: Values): Chapter {
  const seen = new SeenValues();
  seen.add(values);
  return { depth, seen, kept: new Map() };
}
