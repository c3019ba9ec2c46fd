/** Gathers the assets that a running script defines. */
import type { Diagnostic } from '../../machine/diagnostics.js';
import type { SourceSpan } from '../../machine/source.js';
import { SET_LIMITS } from '../limits.js';
import { fail, ScriptError, type Place } from '../script/place.js';
import type { Logic, Numeric } from '../script/symbolic.js';
import { isKind, type MaxOf, type PresenceMacro } from '../script/values.js';
import { FIRST_LOCAL_ID, measuringFault } from '../set.js';
import type { Achievement, AchievementSet, Asset, Display, Group, Leaderboard, Macro, Trigger, Value } from '../set.js';
import type { Line } from './sums.js';
import { lowerTrigger, lowerValue } from './triggers.js';

const FIRST_SUBSET_ID = 11_100_001;

export class SetBuilder {
  readonly spanOf: (place: Place) => SourceSpan;
  readonly warnings: Diagnostic[] = [];
  /** From id to title. */
  readonly subsets = new Map<number, string>();
  readonly #achievements: Achievement[] = [];
  readonly #leaderboards: Leaderboard[] = [];
  readonly #displays: Display[] = [];
  #defaultDisplay: Display | undefined;
  #firstDisplay: Place | undefined;
  /** What each name of a lookup or a format has stood for. */
  readonly #styles = new Map<string, { style: Macro['style']; text: string; statement: number }[]>();
  #statement = 0;
  #conditions = 0;

  constructor(spanOf: (place: Place) => SourceSpan) {
    this.spanOf = spanOf;
  }

  beginStatement(): void {
    this.#statement++;
  }

  warn(place: Place, message: string): void {
    const at = this.spanOf(place);
    if (!this.warnings.some((warning) => warning.at === at)) this.warnings.push({ severity: 'warning', message, at });
  }

  trigger(logic: Logic, at: Place): Trigger {
    return this.#lower(at, () => {
      const groups = lowerTrigger(logic);
      const fault = measuringFault(groups);
      return fault ? fail(fault.condition.at, fault.message) : groups;
    });
  }

  value(value: Logic | Numeric | MaxOf, at: Place): Value {
    return this.#lower(at, () => (isKind(value, 'max_of') ? value.values : [value]).map((one) => lowerValue(one, at)));
  }

  add(asset: Achievement | Leaderboard, at: Place): void {
    if ('trigger' in asset) this.#achievements.push(asset);
    else this.#leaderboards.push(asset);
    this.#checkCount(at);
  }

  subset(title: string, id: number): number {
    const known = id > 0 ? id : [...this.subsets].find(([, other]) => other === title)?.[0];
    const chosen = known ?? FIRST_SUBSET_ID + this.subsets.size;
    this.subsets.set(chosen, title);
    return chosen;
  }

  /** Within one statement a lookup's name may stand for several tables, as when a loop makes them. */
  macro({ name, value, style, isBuiltIn, at }: PresenceMacro): Macro {
    const lowered = this.value(value, at);
    if (isBuiltIn) return { name, value: lowered, style };
    const text = JSON.stringify(style);
    const uses = this.#styles.get(name) ?? [];
    this.#styles.set(name, uses);
    const same = uses.find((use) => use.text === text);
    if (same) return { name, value: lowered, style: same.style };
    const isFormat = typeof style === 'string';
    if (uses.some((use) => (typeof use.style === 'string' ? true : !isFormat && use.statement !== this.#statement))) {
      fail(
        at,
        `the name '${name}' already stands for another ${typeof uses[0].style === 'string' ? 'format' : 'lookup'}`,
      );
    }
    uses.push({ style, text, statement: this.#statement });
    this.#count(isFormat ? 0 : style.ranges.length, at);
    return { name, value: lowered, style };
  }

  display(display: Display, at: Place): void {
    this.#firstDisplay ??= at;
    if (display.when) this.#displays.push(display);
    else this.#defaultDisplay = display;
    this.#checkCount(at);
  }

  finish(header: Pick<AchievementSet, 'title' | 'gameId' | 'version'>): AchievementSet {
    if (this.#firstDisplay && !this.#defaultDisplay) {
      this.warn(this.#firstDisplay, 'there is no presence without a default text; add rich_presence_display');
    }
    const taken = new Set([...this.#achievements, ...this.#leaderboards].map(({ id }) => id));
    let next = FIRST_LOCAL_ID;
    const numbered = <Kind extends Asset>(asset: Kind): Kind => {
      if (asset.id !== 0) return asset;
      while (taken.has(next)) next++;
      return { ...asset, id: next++ };
    };
    return {
      ...header,
      achievements: this.#achievements.map(numbered),
      leaderboards: this.#leaderboards.map(numbered),
      presence: this.#defaultDisplay ? [...this.#displays, this.#defaultDisplay] : [],
      notes: [],
    };
  }

  #lower(at: Place, lower: () => Line[][]): Group[] {
    try {
      const groups = lower();
      const size = groups.reduce((sum, { length }) => sum + length, 0);
      if (size > SET_LIMITS.expressionSize) fail(at, `this makes more than ${SET_LIMITS.expressionSize} conditions`);
      this.#count(size, at);
      return groups.map((lines) =>
        lines.map(({ flag, left, operator, right, target, at: place }) => ({
          flag,
          left,
          operator,
          right,
          target,
          at: this.spanOf(place),
        })),
      );
    } catch (error) {
      const isElsewhere = error instanceof ScriptError && this.spanOf(error.at).line !== this.spanOf(at).line;
      if (isElsewhere) error.calls.push({ message: 'as part of this', at });
      throw error;
    }
  }

  #count(conditions: number, at: Place): void {
    this.#conditions += conditions;
    if (this.#conditions > SET_LIMITS.conditions) fail(at, `a set has at most ${SET_LIMITS.conditions} conditions`);
  }

  #checkCount(at: Place): void {
    const count = this.#achievements.length + this.#leaderboards.length + this.#displays.length;
    if (count > SET_LIMITS.assets)
      fail(at, `a set has at most ${SET_LIMITS.assets} achievements, leaderboards and display texts`);
  }
}
