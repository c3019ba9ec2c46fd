/** The life of an achievement, a leaderboard and rich presence, frame by frame. */
import { formatNumber } from '../number-formats.js';
import type { Achievement, Display, Leaderboard, Lookup, Macro } from '../set.js';
import { writeTrigger, writeValue } from '../text/write-conditions.js';
import type { LiveCondition } from './live-group.js';
import { LiveTrigger, LiveValue, type Stateful } from './live-logic.js';
import type { ValueTable } from './value-table.js';

export interface LiveAsset extends Stateful {
  /** Its logic as text. A saved state fits an asset whose text is the same. */
  definition(): string;
}

/** `waiting` lasts until the trigger has been false once. */
const ACHIEVEMENT_STATES = ['waiting', 'active', 'unlocked'] as const;
export type AchievementChange = 'unlocked' | 'reset' | 'paused';

export class LiveAchievement implements LiveAsset {
  readonly source: Achievement;
  readonly trigger: LiveTrigger;
  state: (typeof ACHIEVEMENT_STATES)[number] = 'waiting';
  /** The condition that last cleared hits. */
  lastReset: LiveCondition | undefined;
  framesSinceReset = 0;

  constructor(source: Achievement, table: ValueTable) {
    this.source = source;
    this.trigger = new LiveTrigger(source.trigger, table);
  }

  advance(slots: Float64Array): AchievementChange | undefined {
    if (this.state === 'unlocked') return undefined;
    const { trigger } = this;
    const wasPaused = trigger.isPaused;
    this.framesSinceReset++;
    if (!trigger.evaluate(slots)) {
      this.state = 'active';
      if (trigger.lostHits) {
        this.lastReset = trigger.resetCause();
        this.framesSinceReset = 0;
        return 'reset';
      }
      return trigger.isPaused && !wasPaused ? 'paused' : undefined;
    }
    if (this.state === 'active') return (this.state = 'unlocked');
    trigger.clearHits();
    trigger.progress = 0;
    return undefined;
  }

  definition(): string {
    return writeTrigger(this.source.trigger);
  }

  writeState(numbers: number[]): void {
    const reset = this.lastReset ? this.trigger.conditions().indexOf(this.lastReset) + 1 : 0;
    numbers.push(ACHIEVEMENT_STATES.indexOf(this.state), reset, this.framesSinceReset);
    this.trigger.writeState(numbers);
  }

  readState(next: () => number): void {
    this.state = ACHIEVEMENT_STATES[next()] ?? 'waiting';
    const reset = next();
    this.lastReset = reset > 0 ? this.trigger.conditions()[reset - 1] : undefined;
    this.framesSinceReset = next() >>> 0;
    this.trigger.readState(next);
  }
}

/** `waiting` lasts until the start trigger is false, at first and after each attempt. */
const LEADERBOARD_STATES = ['waiting', 'ready', 'running'] as const;
export type LeaderboardChange = 'started' | 'canceled' | 'submitted';

export class LiveLeaderboard implements LiveAsset {
  readonly source: Leaderboard;
  readonly start: LiveTrigger;
  readonly cancel: LiveTrigger;
  readonly submit: LiveTrigger;
  readonly value: LiveValue;
  state: (typeof LEADERBOARD_STATES)[number] = 'waiting';
  /** The last score that it submitted. */
  submitted: number | undefined;

  constructor(source: Leaderboard, table: ValueTable) {
    this.source = source;
    this.start = new LiveTrigger(source.start, table);
    this.cancel = new LiveTrigger(source.cancel, table);
    this.submit = new LiveTrigger(source.submit, table);
    this.value = new LiveValue(source.value, table);
  }

  get score(): number {
    return this.value.value | 0;
  }

  advance(slots: Float64Array): LeaderboardChange | undefined {
    const starts = this.start.evaluate(slots);
    const cancels = this.cancel.evaluate(slots);
    const submits = this.submit.evaluate(slots);
    const { state, value } = this;
    if (state === 'waiting' && !starts) this.state = 'ready';
    if (state === 'waiting' || (state === 'ready' && (!starts || cancels))) return undefined;
    this.state = cancels || submits ? 'waiting' : 'running';
    if (cancels) return 'canceled';

    if (state === 'ready') value.readState(() => 0);
    value.evaluate(slots);
    if (!submits) return state === 'ready' ? 'started' : undefined;
    this.submitted = this.score;
    return 'submitted';
  }

  definition(): string {
    const { start, cancel, submit, value } = this.source;
    return `STA:${writeTrigger(start)}::CAN:${writeTrigger(cancel)}::SUB:${writeTrigger(submit)}::VAL:${writeValue(value)}`;
  }

  writeState(numbers: number[]): void {
    numbers.push(LEADERBOARD_STATES.indexOf(this.state), Number(this.submitted !== undefined), this.submitted ?? 0);
    for (const part of [this.start, this.cancel, this.submit, this.value]) part.writeState(numbers);
  }

  readState(next: () => number): void {
    this.state = LEADERBOARD_STATES[next()] ?? 'waiting';
    const [hasSubmitted, score] = [next(), next()];
    this.submitted = hasSubmitted === 1 ? score | 0 : undefined;
    for (const part of [this.start, this.cancel, this.submit, this.value]) part.readState(next);
  }
}

interface LiveDisplay {
  readonly when: LiveTrigger | undefined;
  /** It counts hits, so it runs even when an earlier one shows. */
  readonly alwaysRuns: boolean;
  readonly parts: readonly (string | { readonly style: Macro['style']; readonly value: LiveValue })[];
}

export class LivePresence implements LiveAsset {
  readonly #source: readonly Display[];
  readonly #displays: readonly LiveDisplay[];
  /** By their text. */
  readonly #values = new Map<string, LiveValue>();
  /** -1 before the first frame. */
  #shown = -1;

  constructor(source: readonly Display[], table: ValueTable) {
    const valueOf = ({ value }: Macro): LiveValue => {
      const text = writeValue(value);
      if (!this.#values.has(text)) this.#values.set(text, new LiveValue(value, table));
      return this.#values.get(text)!;
    };
    this.#source = source;
    this.#displays = source.map(({ when, parts }) => ({
      when: when && new LiveTrigger(when, table),
      alwaysRuns: when?.some((group) => group.some(({ target }) => target > 0)) ?? false,
      parts: parts.map((part) => (typeof part === 'string' ? part : { style: part.style, value: valueOf(part) })),
    }));
  }

  advance(slots: Float64Array): void {
    for (const value of this.#values.values()) value.evaluate(slots);
    this.#shown = -1;
    for (let index = 0; index < this.#displays.length; index++) {
      const { when, alwaysRuns } = this.#displays[index];
      if (this.#shown >= 0 && !alwaysRuns) continue;
      if ((when?.evaluate(slots) ?? true) && this.#shown < 0) this.#shown = index;
    }
  }

  text(): string {
    let text = '';
    let endedString: Macro['style'] | undefined;
    for (const part of this.#displays[this.#shown]?.parts ?? []) {
      if (typeof part !== 'string' && part.style === endedString) continue;
      endedString = undefined;
      if (typeof part === 'string') text += part;
      else if (typeof part.style !== 'string') text += lookUp(part.style, part.value.value >>> 0);
      else {
        const shown = formatNumber(part.value, part.style);
        // A zero character ends the run of character macros that it is in.
        if (shown === '') endedString = part.style;
        text += shown;
      }
    }
    return text;
  }

  definition(): string {
    return [...this.#source.map(({ when }) => (when ? writeTrigger(when) : '')), ...this.#values.keys()].join('?');
  }

  writeState(numbers: number[]): void {
    numbers.push(this.#shown + 1);
    for (const part of this.#stateful()) part.writeState(numbers);
  }

  readState(next: () => number): void {
    this.#shown = (next() | 0) - 1;
    for (const part of this.#stateful()) part.readState(next);
  }

  #stateful(): Stateful[] {
    return [...this.#displays.flatMap(({ when }) => when ?? []), ...this.#values.values()];
  }
}

function lookUp({ ranges, fallback }: Lookup, key: number): string {
  for (let low = 0, high = ranges.length; low < high;) {
    const middle = (low + high) >> 1;
    if (key < ranges[middle].first) high = middle;
    else if (key > ranges[middle].last) low = middle + 1;
    else return ranges[middle].label;
  }
  return fallback;
}
