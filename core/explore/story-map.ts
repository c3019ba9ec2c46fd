/** Reads the endings and the dead ends off the passages that a walk has followed. */
import type { Site } from '../machine/inspection.js';
import { describeLine, type SourceLine } from '../machine/source.js';
import type { Path } from './moves.js';
import type { Passage, Pick, Situation } from './story-walk.js';

export interface Way {
  readonly route: readonly Pick[];
  readonly path: Path;
}

export interface Ending {
  /** The last text that it shows, or else its last statement. */
  readonly at: SourceLine | undefined;
  /** When that text is in a routine, as a closing card may be: the call, which tells the endings that share it apart. */
  readonly calledFrom: SourceLine | undefined;
  readonly returnsToTitle: boolean;
  /** Several when different texts lead into it, as when endings share their credits. `after` is the last of those. */
  readonly ways: readonly (Way & { readonly after: Site | undefined })[];
}

export interface DeadEnd extends Way {
  /** In a `loop` there are choices, but none of them leads out. */
  readonly kind: 'stall' | 'loop';
  readonly at: SourceLine | undefined;
}

export interface StoryMap {
  readonly endings: readonly Ending[];
  readonly deadEnds: readonly DeadEnd[];
}

export function mapStory(passages: readonly Passage[], sites: readonly Site[]): StoryMap {
  const shortestFirst = passages.toSorted((a, b) => a.route.length - b.route.length || compareRoutes(a, b));
  const titles = titleMenus(passages);
  const isEnding = ({ leadsTo, from, texts }: Passage): boolean => {
    if (typeof leadsTo === 'string') return leadsTo === 'end';
    if (!from || !titles.has(leadsTo.place)) return false;
    return !titles.has(from.place) || (texts.length > 0 && !titles.get(leadsTo.place)!.followsText);
  };
  const exits = shortestFirst.filter(isEnding);
  // Quitting at the title ends the program, and no story.
  const told = exits.filter(({ from, texts }) => texts.length > 0 || !from || !titles.has(from.place));
  const finals = groupBy(
    told.length > 0 ? told : exits,
    (one) => `${one.leadsTo === 'end'} ${lastLine(one, sites)} ${one.callers.join()}`,
  );
  const stalls = groupBy(
    shortestFirst.filter(({ leadsTo }) => leadsTo === 'stall'),
    ({ at }) => at && describeLine(at),
  );
  return {
    endings: finals.map((group) => endingOf(group, sites)),
    deadEnds: [
      ...stalls.map(([{ at, route, path }]): DeadEnd => ({ kind: 'stall', at, route, path })),
      ...loops(shortestFirst, isEnding),
    ],
  };
}

function compareRoutes(a: Way, b: Way): number {
  const index = a.route.findIndex(({ number }, at) => number !== b.route[at].number);
  return index < 0 ? 0 : a.route[index].number - b.route[index].number;
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

function lastLine({ texts, at }: Passage, sites: readonly Site[]): string {
  const last = texts.length > 0 ? sites[texts.at(-1)!] : at;
  return last ? describeLine(last) : '';
}

/**
 * Most games never stop, but go back to their title. That is a menu which comes before any text, or the first menu of
 * a game that stops nowhere else.
 */
function titleMenus(passages: readonly Passage[]): Map<string, Situation> {
  const situations = passages.flatMap(({ leadsTo }) => (typeof leadsTo === 'string' ? [] : leadsTo));
  const titles = situations.filter(({ followsText }) => !followsText);
  const first = situations.at(0);
  const stopsElsewhere = passages.some(({ leadsTo, from }) => leadsTo === 'end' && from?.place !== first?.place);
  if (first && titles.length === 0 && !stopsElsewhere) titles.push(first);
  return new Map(titles.map((situation) => [situation.place, situation]));
}

function endingOf(group: readonly Passage[], sites: readonly Site[]): Ending {
  const [{ texts, callers, at, leadsTo }] = group;
  let shared = 0;
  while (shared < texts.length && group.every((other) => other.texts.at(-1 - shared) === texts.at(-1 - shared)))
    shared++;
  const ways = groupBy(group, (passage) => passage.texts.at(-1 - shared)).map(([way]) => {
    const before = way.texts.at(-1 - shared);
    return { route: way.route, path: way.path, after: before === undefined ? undefined : sites[before] };
  });
  return {
    at: texts.length > 0 ? sites[texts.at(-1)!] : at,
    calledFrom: sites[callers.at(-1) ?? -1],
    returnsToTitle: leadsTo !== 'end',
    ways,
  };
}

/** Where a route enters a set of choices that it can never leave. */
function loops(passages: readonly Passage[], isEnding: (passage: Passage) => boolean): DeadEnd[] {
  const exact = trapped(passages, isEnding, (situation) => situation);
  // A loop that counts its rounds has no end of situations, so its places are judged too.
  const byPlace = trapped(passages, isEnding, ({ place }) => place);
  const isTrapped = (situation: Situation): boolean => exact(situation) || byPlace(situation);
  const entries = passages.flatMap(({ from, leadsTo, route, path }) =>
    typeof leadsTo !== 'string' && isTrapped(leadsTo) && !(from && isTrapped(from)) ? { ...leadsTo, route, path } : [],
  );
  return groupBy(entries, ({ place }) => place).map(([{ at, route, path }]) => ({ kind: 'loop', at, route, path }));
}

/** Tells the situations from which nothing but further choices can be reached, with `nodeOf` saying which are one. */
function trapped(
  passages: readonly Passage[],
  isEnding: (passage: Passage) => boolean,
  nodeOf: (situation: Situation) => unknown,
): (situation: Situation) => boolean {
  const sources = new Map<unknown, unknown[]>();
  const tried = new Map<unknown, Set<number>>();
  const free = new Set<unknown>();
  for (const passage of passages) {
    const { from, leadsTo, route } = passage;
    // A passage that was cut off counts as not tried.
    if (!from || leadsTo === 'unknown') continue;
    tried.set(nodeOf(from), (tried.get(nodeOf(from)) ?? new Set()).add(route.at(-1)!.number));
    if (typeof leadsTo === 'string' || isEnding(passage)) free.add(nodeOf(from));
    else if (!sources.get(nodeOf(leadsTo))?.push(nodeOf(from))) sources.set(nodeOf(leadsTo), [nodeOf(from)]);
  }
  for (const { leadsTo } of passages) {
    if (typeof leadsTo === 'string') continue;
    if ((tried.get(nodeOf(leadsTo))?.size ?? 0) < leadsTo.choices.length) free.add(nodeOf(leadsTo));
  }
  for (const node of free) for (const source of sources.get(node) ?? []) free.add(source);
  return (situation) => !free.has(nodeOf(situation));
}
