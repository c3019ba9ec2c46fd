/**
 * An achievement set as plain data, in the terms of its serialized form. The compiler and the file readers make one;
 * the runtime and the file writers take one. Nothing here changes while a game runs.
 */
import type { SourceSpan } from '../machine/source.js';
import type { Size } from './sizes.js';

export interface Read {
  readonly kind: 'read';
  readonly size: Size;
  readonly address: number;
  readonly prefix: 'none' | 'delta' | 'prior' | 'bcd' | 'invert';
}

/** An `integer` is unsigned and has 32 bits. */
export type Operand =
  Read | { readonly kind: 'integer' | 'float'; readonly value: number } | { readonly kind: 'recall' };

export const FLAG_LETTERS = {
  PauseIf: 'P',
  ResetIf: 'R',
  ResetNextIf: 'Z',
  AddSource: 'A',
  SubSource: 'B',
  AddHits: 'C',
  SubHits: 'D',
  AndNext: 'N',
  OrNext: 'O',
  AddAddress: 'I',
  Remember: 'K',
  Measured: 'M',
  MeasuredPercent: 'G',
  MeasuredIf: 'Q',
  Trigger: 'T',
} as const;
export type Flag = keyof typeof FLAG_LETTERS;

export const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='] as const;
export type Comparison = (typeof COMPARISONS)[number];
export type Modifier = '+' | '-' | '*' | '/' | '%' | '&' | '^';

export interface Condition {
  readonly flag?: Flag;
  readonly left: Operand;
  readonly operator?: Comparison | Modifier;
  /** Present exactly when `operator` is. */
  readonly right?: Operand;
  /** The hits that it needs; 0 for none. */
  readonly target: number;
  readonly at?: SourceSpan;
}

/** A condition without its place in a file. */
export type Rule = Omit<Condition, 'at'>;

export type Group = readonly Condition[];
/** The core group, then the alt groups. */
export type Trigger = readonly Group[];
/** The largest of its groups' measurements. */
export type Value = readonly Group[];

export interface Asset {
  readonly id: number;
  /** The subset that it belongs to; 0 for the main one. */
  readonly subset: number;
  readonly title: string;
  readonly description: string;
  readonly at?: SourceSpan;
}

export interface Achievement extends Asset {
  readonly trigger: Trigger;
  readonly points: number;
  readonly type: string;
  readonly author: string;
  readonly badge: string;
}

export interface Leaderboard extends Asset {
  readonly start: Trigger;
  readonly cancel: Trigger;
  readonly submit: Trigger;
  readonly value: Value;
  /** A name that `formatNumber` takes. */
  readonly format: string;
  readonly lowerIsBetter: boolean;
}

export interface Lookup {
  /** Sorted and disjoint. */
  readonly ranges: readonly { readonly first: number; readonly last: number; readonly label: string }[];
  readonly fallback: string;
}

export interface Macro {
  readonly name: string;
  readonly value: Value;
  /** A table, or a name that `formatNumber` takes. */
  readonly style: Lookup | string;
}

export interface Display {
  /** Absent for the last one, the default. */
  readonly when?: Trigger;
  readonly parts: readonly (string | Macro)[];
}

export interface AchievementSet {
  readonly title: string;
  /** 0 when unknown. */
  readonly gameId: number;
  /** The oldest version of the existing tools that the author asks for. */
  readonly version: string;
  readonly achievements: readonly Achievement[];
  readonly leaderboards: readonly Leaderboard[];
  /** Empty when the set has no rich presence. */
  readonly presence: readonly Display[];
  /** The author's memory notes, as whole lines of a `-User.txt`. */
  readonly notes: readonly string[];
}

export const EMPTY_SET: AchievementSet = {
  title: '',
  gameId: 0,
  version: '0',
  achievements: [],
  leaderboards: [],
  presence: [],
  notes: [],
};

export const FIRST_LOCAL_ID = 111_000_001;

export function integer(value: number): Operand {
  return { kind: 'integer', value: value >>> 0 };
}

export function isComparison(operator: string | undefined): operator is Comparison {
  return (COMPARISONS as readonly unknown[]).includes(operator);
}

export function isMeasured({ flag }: Rule): boolean {
  return flag === 'Measured' || flag === 'MeasuredPercent';
}

/** Whether it only computes a number or an address for the conditions after it. */
export function isArithmetic({ flag }: Condition): boolean {
  return flag === 'AddSource' || flag === 'SubSource' || flag === 'AddAddress' || flag === 'Remember';
}

const LINKS: readonly (Flag | undefined)[] = ['AndNext', 'OrNext', 'AddHits', 'SubHits', 'ResetNextIf'];

/** A chain is a run of conditions that feed into its last one. */
export function endsChain(condition: Condition): boolean {
  return !isArithmetic(condition) && !LINKS.includes(condition.flag);
}

/** What a trigger's Measured condition counts up to; NaN when it has neither a hit target nor a constant. */
export function measuredTarget({ target, right }: Rule): number {
  return target || (right && 'value' in right ? right.value >>> 0 : NaN);
}

/** Why the RetroAchievements runtime would refuse a trigger, if it would. */
export function measuringFault<Line extends Rule>(
  trigger: readonly (readonly Line[])[],
): { message: string; condition: Line } | undefined {
  let shared = 0;
  for (const group of trigger) {
    let own = 0;
    for (const condition of group.filter(isMeasured)) {
      if (own !== 0) return { message: 'a group can measure only one condition', condition };
      own = measuredTarget(condition);
      if (Number.isNaN(own)) {
        return { message: 'a measured condition needs a hit target or a constant to compare with', condition };
      }
      if (shared !== 0 && own !== shared) {
        return { message: `measured conditions must share one target, but these have ${shared} and ${own}`, condition };
      }
      shared = own;
    }
  }
  return undefined;
}
