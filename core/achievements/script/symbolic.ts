/**
 * What a script computes about the game's memory. These values are immutable and shared, and stay as they were
 * written until an asset lowers them to conditions. Sums and logic are pairs, so that growing one in a loop is cheap.
 */
import { SET_LIMITS } from '../limits.js';
import type { Comparison, Modifier } from '../set.js';
import type { Size } from '../sizes.js';
import { fail, type Place } from './place.js';

export interface Float {
  readonly kind: 'float';
  readonly value: number;
}

interface Node {
  readonly at: Place;
  /** How many reads and constants it has when written out. */
  readonly weight: number;
  readonly depth: number;
}

export interface MemoryRead extends Node {
  readonly kind: 'read';
  readonly size: Size;
  readonly pointer: Memory | undefined;
  readonly offset: number;
  readonly time: 'now' | 'delta' | 'prior';
  readonly decoding: 'none' | 'bcd' | 'invert';
}

export interface Arithmetic extends Node {
  readonly kind: 'arithmetic';
  readonly operator: Modifier;
  readonly left: Numeric;
  readonly right: Numeric;
  readonly isFloat: boolean;
}

export type Memory = MemoryRead | Arithmetic;
/** An integer is signed, except that one written above 0x7FFFFFFF stays positive. */
export type Numeric = number | Float | Memory;

export type Compare = Node & { kind: 'compare'; left: Numeric; operator: Comparison; right: Numeric };
/** `isChain` keeps an `or` out of alt groups. */
export type Join = Node & { kind: 'and' | 'or'; left: Logic; right: Logic; isChain: boolean };
/** The hits of all terms count towards the target. */
export type Counter = Node & { kind: 'counter'; target: number; terms: readonly Logic[] };
export type Flagged = Node & { kind: 'never' | 'unless' | 'trigger_when' | 'deduct'; inner: Logic };
export type Measured = Node & { kind: 'measured'; inner: Logic | Numeric; when: Logic; isPercent: boolean };
export type Disable = Node & { kind: 'disable_when'; inner: Logic; until: Logic };
export type Always = Node & { kind: 'always'; isTrue: boolean };

export type Logic = Readonly<Compare | Join | Counter | Flagged | Measured | Disable | Always>;

const LOGIC_KINDS = new Set(
  'compare and or counter never unless trigger_when deduct measured disable_when always'.split(' '),
);

export function kindOf(value: unknown): string | undefined {
  return (value as { kind?: string } | undefined)?.kind;
}

export function isLogic(value: unknown): value is Logic {
  return LOGIC_KINDS.has(kindOf(value)!);
}

export function isMemory(value: unknown): value is Memory {
  return kindOf(value) === 'read' || kindOf(value) === 'arithmetic';
}

export function isConstant(value: unknown): value is number | Float {
  return typeof value === 'number' || kindOf(value) === 'float';
}

export function isNumeric(value: unknown): value is Numeric {
  return isConstant(value) || isMemory(value);
}

export function isFloat(value: Numeric): boolean {
  if (typeof value === 'number') return false;
  return value.kind === 'float' || (value.kind === 'read' ? value.size.most === Infinity : value.isFloat);
}

export function float(value: number): Float {
  return { kind: 'float', value: Math.fround(value) };
}

export function amountOf(constant: number | Float): number {
  return typeof constant === 'number' ? constant : constant.value;
}

/** The size of a node with these parts. Those that `merges` accepts will be flattened into it, and add no depth. */
export function nodeOf(
  at: Place,
  parts: readonly (Logic | Numeric)[],
  merges?: (part: Logic | Memory) => boolean,
): Node {
  let weight = 0;
  let depth = 0;
  for (const part of parts) {
    weight += isConstant(part) ? 1 : part.weight;
    if (!isConstant(part)) depth = Math.max(depth, part.depth + (merges?.(part) ? 0 : 1));
  }
  if (weight > SET_LIMITS.expressionSize) fail(at, `the expression has more than ${SET_LIMITS.expressionSize} parts`);
  if (depth > SET_LIMITS.depth) fail(at, `the expression is nested deeper than the limit of ${SET_LIMITS.depth}`);
  return { at, weight: Math.max(1, weight), depth };
}

export function isSum(value: Logic | Numeric): value is Arithmetic & { operator: '+' | '-' } {
  return isMemory(value) && value.kind === 'arithmetic' && (value.operator === '+' || value.operator === '-');
}

export function arithmetic(left: Numeric, operator: Modifier, right: Numeric, at: Place): Arithmetic {
  const { weight, depth } = nodeOf(at, [left, right], operator === '+' || operator === '-' ? isSum : undefined);
  return { kind: 'arithmetic', operator, left, right, isFloat: isFloat(left) || isFloat(right), at, weight, depth };
}

export function compare(left: Numeric, operator: Comparison, right: Numeric, at: Place): Compare {
  return { kind: 'compare', left, operator, right, ...nodeOf(at, [left, right]) };
}

export function always(isTrue: boolean, at: Place): Always {
  return { kind: 'always', isTrue, at, weight: 1, depth: 0 };
}

export function flagged(kind: Flagged['kind'], inner: Logic, at: Place): Flagged {
  return { kind, inner, ...nodeOf(at, [inner]) };
}

export function counter(target: number, terms: readonly Logic[], at: Place): Counter {
  return { kind: 'counter', target, terms, ...nodeOf(at, terms) };
}

export function isJoin(logic: Logic): logic is Join {
  return logic.kind === 'and' || logic.kind === 'or';
}

export function join(kind: Join['kind'], left: Logic, right: Logic, at: Place): Join {
  const { weight, depth } = nodeOf(at, [left, right], (part) => part.kind === kind);
  return { kind, left, right, isChain: false, at, weight, depth };
}

/** Of no parts, `and` is true and `or` is false. */
export function joinAll(kind: Join['kind'], parts: readonly Logic[], at: Place): Logic {
  return parts.length === 0 ? always(kind === 'and', at) : parts.reduce((all, part) => join(kind, all, part, at));
}

/** The operands of a run of one operator, in order; anything else is its only operand. */
export function partsOf(kind: Join['kind'], logic: Logic): Logic[] {
  const parts: Logic[] = [];
  for (const pending = [logic]; pending.length > 0;) {
    const next = pending.pop()!;
    if (next.kind === kind) pending.push(next.right, next.left);
    else parts.push(next);
  }
  return parts;
}

export function mapParts(logic: Join, change: (part: Logic) => Logic): Logic {
  const changed = joinAll(logic.kind, partsOf(logic.kind, logic).map(change), logic.at);
  return logic.isChain && changed.kind === 'or' ? { ...changed, isChain: true } : changed;
}

/** The added and subtracted operands of a sum, in order. */
export function summandsOf(value: Numeric): { sign: 1 | -1; value: Numeric }[] {
  const summands = [];
  for (const pending = [{ sign: 1 as 1 | -1, value }]; pending.length > 0;) {
    const next = pending.pop()!;
    if (!isSum(next.value)) summands.push(next);
    else {
      const { left, operator, right } = next.value;
      const sign = (operator === '-' ? -next.sign : next.sign) as 1 | -1;
      pending.push({ sign, value: right }, { sign: next.sign, value: left });
    }
  }
  return summands;
}

/** Changes the outermost read of each pointer chain. */
export function mapReads(value: Numeric, change: (read: MemoryRead) => Numeric): Numeric {
  if (isConstant(value)) return value;
  if (value.kind === 'read') return change(value);
  const { left, operator, right, at } = value;
  if (!isSum(value)) return arithmetic(mapReads(left, change), operator, mapReads(right, change), at);
  const [first, ...rest] = summandsOf(value).map((summand) => ({ ...summand, value: mapReads(summand.value, change) }));
  return rest.reduce((sum, next) => arithmetic(sum, next.sign > 0 ? '+' : '-', next.value, at), first.value);
}

const OPPOSITES = { '==': '!=', '!=': '==', '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const;

/** Nothing when it has hits or flags, which have no opposite. */
export function negate(logic: Logic): Logic | undefined {
  if (logic.kind === 'compare') return { ...logic, operator: OPPOSITES[logic.operator] };
  if (logic.kind === 'always') return { ...logic, isTrue: !logic.isTrue };
  if (!isJoin(logic)) return undefined;
  const parts = partsOf(logic.kind, logic).map(negate);
  if (parts.includes(undefined)) return undefined;
  return joinAll(logic.kind === 'and' ? 'or' : 'and', parts as Logic[], logic.at);
}

/** Whether it, or anything within it, passes the test. */
export function contains(logic: Logic, test: (part: Logic) => boolean): boolean {
  for (const pending = [logic]; pending.length > 0;) {
    const next = pending.pop()!;
    if (test(next)) return true;
    if (isJoin(next)) pending.push(next.left, next.right);
    else if (next.kind === 'counter') for (const term of next.terms) pending.push(term);
    else if ('inner' in next && isLogic(next.inner)) pending.push(next.inner);
    if (next.kind === 'measured') pending.push(next.when);
  }
  return false;
}

/** Text that is the same exactly for values that are written the same. */
export function keyOf(value: Logic | Numeric): string {
  if (typeof value === 'number') return String(value);
  switch (value.kind) {
    case 'float':
      return `f${value.value}`;
    case 'always':
      return String(value.isTrue);
    case 'read':
      return `${value.time}.${value.decoding}.${value.size.name}(${keyOf(value.pointer ?? 0)},${value.offset})`;
    case 'and':
    case 'or':
      return `${value.kind}(${partsOf(value.kind, value).map(keyOf).join()})`;
    case 'counter':
      return `${value.target}(${value.terms.map(keyOf).join()})`;
    case 'arithmetic':
    case 'compare':
      if (!isSum(value)) return `(${keyOf(value.left)}${value.operator}${keyOf(value.right)})`;
      return `sum(${summandsOf(value)
        .flatMap((summand) => [summand.sign, keyOf(summand.value)])
        .join()})`;
    case 'measured':
      return `measured(${keyOf(value.inner)},${keyOf(value.when)},${value.isPercent})`;
    default:
      return `${value.kind}(${keyOf(value.inner)}${value.kind === 'disable_when' ? keyOf(value.until) : ''})`;
  }
}
