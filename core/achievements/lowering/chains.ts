/**
 * Logic as one chain of AndNext, OrNext and AddHits links. A chain is evaluated strictly from left to right, so it can
 * hold one bracketed part, at its start. Where the order of links matters, it is that of the existing tools.
 */
import { fail, type Place } from '../script/place.js';
import { contains, counter, isJoin, joinAll, keyOf, mapParts, negate, partsOf } from '../script/symbolic.js';
import type { Counter, Join, Logic } from '../script/symbolic.js';
import { integer, type Flag } from '../set.js';
import { lowerComparison } from './comparisons.js';
import type { Line } from './sums.js';

export interface ChainOptions {
  /** A count of 0 is allowed, and means no limit. */
  readonly isValue?: boolean;
  /** Something else will count the hits of the last link. */
  readonly isCounted?: boolean;
}

export function isAlways(logic: Logic, isTrue: boolean): boolean {
  return logic.kind === 'always' && logic.isTrue === isTrue;
}

export function hasHits(logic: Logic): boolean {
  return contains(logic, ({ kind }) => kind === 'counter' || kind === 'disable_when');
}

export function constantLine(isTrue: boolean, at: Place): Line {
  return { left: integer(Number(isTrue)), operator: '==', right: integer(1), target: 0, at };
}

/** Changes the chain's last line. */
export function ending(lines: Line[], change: { flag?: Flag; target?: number }): Line[] {
  lines.push({ ...lines.pop()!, ...change });
  return lines;
}

/** Folds constants, and takes what all alternatives share out of them where that makes a chain possible. */
export function simplify(logic: Logic, isCounted = false): Logic {
  if (!isJoin(logic)) return logic;
  const { kind, at } = logic;
  const neutral = kind === 'and';
  const parts: Logic[] = [];
  let followsHits = false;
  for (const part of partsOf(kind, logic).flatMap((written) => partsOf(kind, simplify(written, isCounted)))) {
    if (isAlways(part, !neutral)) return part;
    // After a link with hits, a constant is there to take the hits of the whole chain.
    if (!isAlways(part, neutral) || (isCounted && followsHits)) parts.push(part);
    followsHits ||= hasHits(part);
  }
  const compound = parts.filter(isJoin).length;
  const factored = compound > 1 && compound === parts.length ? factor(kind, parts, at) : undefined;
  return factored ? simplify(factored, isCounted) : joinAll(kind, parts, at);
}

function factor(kind: Join['kind'], parts: readonly Logic[], at: Place): Logic | undefined {
  if (parts.some((part) => contains(part, (inner) => inner.kind !== 'compare' && !isJoin(inner)))) return undefined;
  const inner = kind === 'and' ? 'or' : 'and';
  const lists = parts.map((part) => new Map(partsOf(inner, part).map((one) => [keyOf(one), one])));
  const shared = new Map([...lists[0]].filter(([key]) => lists.every((list) => list.has(key))));
  if (shared.size === 0) return undefined;
  const rests = lists.map((list) =>
    joinAll(
      inner,
      [...list].flatMap(([key, one]) => (shared.has(key) ? [] : one)),
      at,
    ),
  );
  return joinAll(inner, [joinAll(kind, rests, at), ...shared.values()], at);
}

function isCompound(logic: Logic): boolean {
  return contains(logic, isJoin);
}

/** Whether simplified logic of nothing but comparisons and counters fits one chain. */
export function fitsChain(logic: Logic): boolean {
  if (logic.kind === 'counter') return logic.terms.length === 1;
  if (!isJoin(logic)) return logic.kind === 'compare' || logic.kind === 'always';
  const parts = partsOf(logic.kind, logic);
  return parts.filter(isCompound).length <= 1 && parts.every(fitsChain);
}

/** Where there is no counter to reset and no group to pause, `never` and `unless` only say "not". */
export function withPlainNegations(logic: Logic): Logic {
  if (isJoin(logic)) return mapParts(logic, withPlainNegations);
  return logic.kind === 'never' || logic.kind === 'unless' ? (negate(logic.inner) ?? logic) : logic;
}

/** The `never` parts of an `&&`, as one condition, and the other parts. */
export function splitResets(logic: Logic): { reset: Logic; rest: Logic } {
  const parts = partsOf('and', logic);
  const resets = parts.length > 1 ? parts.flatMap((part) => (part.kind === 'never' ? part.inner : [])) : [];
  const rest =
    resets.length > 0
      ? joinAll(
          'and',
          parts.filter(({ kind }) => kind !== 'never'),
          logic.at,
        )
      : logic;
  return { reset: joinAll('or', resets, logic.at), rest };
}

/** Nothing when the condition is never true. */
export function resetNextLines(reset: Logic): Line[] {
  const simple = simplify(withPlainNegations(reset));
  return isAlways(simple, false) ? [] : ending(linksOf(simple, {}), { flag: 'ResetNextIf' });
}

/** The last line has no flag. */
export function lowerChain(logic: Logic, options: ChainOptions = {}): Line[] {
  const { reset, rest } = splitResets(logic);
  return resetNextLines(reset).concat(linksOf(simplify(withPlainNegations(rest), options.isCounted), options));
}

function linksOf(logic: Logic, options: ChainOptions): Line[] {
  if (logic.kind === 'compare') return lowerComparison(logic);
  if (logic.kind === 'always') return [constantLine(logic.isTrue, logic.at)];
  if (logic.kind === 'counter') return lowerCounter(logic, options);
  if (logic.kind === 'trigger_when') return lowerChain(logic.inner, options);
  if (!isJoin(logic))
    fail(
      logic.at,
      `${logic.kind} cannot stand here, inside ${logic.kind === 'deduct' ? 'anything but a tally' : 'another flag'}`,
    );

  let parts = partsOf(logic.kind, logic);
  if (parts.some(isJoin)) {
    const compound = parts.filter(isCompound);
    if (compound.length > 1) {
      fail(logic.at, "this is too complex for one chain of conditions, which can hold only one bracketed '&&' or '||'");
    }
    parts = [...compound, ...parts.filter((part) => part !== compound[0])];
  }
  const flag = logic.kind === 'and' ? 'AndNext' : 'OrNext';
  return parts.flatMap((part, index) => {
    const lines = linksOf(part, { isValue: options.isValue });
    return index < parts.length - 1 ? ending(lines, { flag }) : lines;
  });
}

/** `outerReset` clears the hits of every term. */
export function lowerCounter(logic: Counter, { isValue }: ChainOptions, outerReset?: Logic): Line[] {
  const { target, terms, at } = logic;
  if (target === 0 && !isValue) fail(at, "a count of 0 is only for a leaderboard's or a macro's value");
  const resetWith = (own: Logic): Line[] => resetNextLines(joinAll('or', outerReset ? [outerReset, own] : [own], at));
  const total = { ...constantLine(false, at), target };
  if (terms.length > 0 && terms.every(({ kind }) => kind === 'deduct'))
    fail(at, 'a tally needs a term that is not deducted');

  if (terms.length !== 1) {
    const added = terms.flatMap((term) => {
      const { reset, rest } = splitResets(term.kind === 'deduct' ? term.inner : term);
      const links = linksOf(simplify(withPlainNegations(rest), true), {});
      return resetWith(reset).concat(ending(links, { flag: term.kind === 'deduct' ? 'SubHits' : 'AddHits' }));
    });
    return [...added, total];
  }

  const { reset, rest } = splitResets(terms[0]);
  const term = simplify(withPlainNegations(rest), true);
  if (term.kind === 'counter' && isAlways(reset, false)) {
    return lowerCounter(counter(Math.min(0xffff_ffff, target * term.target), term.terms, at), { isValue }, outerReset);
  }
  const links = resetWith(reset).concat(linksOf(withPlainEnd(term), {}));
  const last = links.at(-1)!;
  const isSequence = target === 1 && last.target > 0 && term.kind !== 'or';
  if (last.target === 0 || isSequence) return isSequence ? links : ending(links, { target });
  return [...ending(links, { flag: 'AddHits' }), total];
}

/** The last link takes the chain's hit target, so it should have none of its own. */
function withPlainEnd(term: Logic): Logic {
  if (!isJoin(term)) return term;
  const parts = partsOf(term.kind, term);
  const plain = parts.findLastIndex((part) => !hasHits(part));
  if (plain < 0) return term;
  return joinAll(term.kind, [...parts.toSpliced(plain, 1), parts[plain]], term.at);
}
