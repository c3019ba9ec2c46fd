/** Triggers and values as they run. */
import type { Measurement } from '../number-formats.js';
import { isMeasured, measuredTarget, type Trigger, type Value } from '../set.js';
import { isGreater, LiveGroup, type LiveCondition } from './live-group.js';
import type { ValueTable } from './value-table.js';

/** Something whose state is a list of numbers. Reading takes them in the order of writing. */
export interface Stateful {
  writeState(numbers: number[]): void;
  /** A blank state is all zeros. */
  readState(next: () => number): void;
}

abstract class LiveGroups {
  readonly groups: readonly LiveGroup[];

  constructor(groups: Trigger | Value, table: ValueTable, isValue: boolean) {
    this.groups = groups.map((group) => new LiveGroup(group, table, isValue));
  }

  /** Tells whether any hits that counted were lost. */
  clearHits(): boolean {
    let counted = false;
    for (const group of this.groups) if (group.clearHits()) counted = true;
    return counted;
  }

  writeState(numbers: number[]): void {
    for (const { conditions, isPaused, isTrue, wasReset } of this.groups) {
      numbers.push(Number(isPaused), Number(isTrue), Number(wasReset));
      for (const condition of conditions)
        numbers.push(condition.hits, condition.totalHits * 2 + Number(condition.isTrue));
    }
  }

  readState(next: () => number): void {
    for (const group of this.groups) {
      group.isPaused = next() === 1;
      group.isTrue = next() === 1;
      group.wasReset = next() === 1;
      for (const condition of group.conditions) {
        condition.hits = Math.min(next() >>> 0, condition.target || Infinity);
        const shown = next();
        condition.totalHits = (shown / 2) >>> 0;
        condition.isTrue = shown % 2 === 1;
      }
    }
  }
}

export class LiveTrigger extends LiveGroups implements Stateful {
  /** What its Measured condition counts up to; 0 when it has none. */
  readonly target: number;
  readonly isPercent: boolean;
  progress = 0;
  isPaused = false;
  /** All but its Trigger conditions hold. */
  isPrimed = false;
  /** A reset cleared hits in this frame. */
  lostHits = false;

  constructor(trigger: Trigger, table: ValueTable) {
    super(trigger, table, false);
    const measured = trigger.flatMap((group) => group.filter(isMeasured));
    this.target = measured.length > 0 ? measuredTarget(measured.at(-1)!) : 0;
    this.isPercent = measured.some(({ flag }) => flag === 'MeasuredPercent');
  }

  evaluate(slots: Float64Array): boolean {
    const { groups } = this;
    const core = groups[0];
    let isAltTrue = groups.length === 1;
    let isAltPrimed = isAltTrue;
    let areAltsPaused = !isAltTrue;
    let wasReset = false;
    let best: LiveGroup | undefined;
    this.lostHits = false;
    for (const group of groups) {
      group.evaluate(slots, wasReset);
      wasReset ||= group.wasReset;
      this.lostHits ||= group.lostHits;
      if (group.measures && (!best || measuresMore(group, best))) best = group;
      if (group === core) continue;
      isAltTrue ||= group.isTrue;
      isAltPrimed ||= group.isPrimed;
      areAltsPaused &&= group.isPaused;
    }
    this.isPaused = core.isPaused || areAltsPaused;
    this.isPrimed = core.isPrimed && isAltPrimed && !wasReset;
    if (!this.isPaused) this.progress = (best?.measurement ?? 0) >>> 0;
    if (!wasReset) return core.isTrue && isAltTrue;

    if (this.progress > 0 && (best?.measuresHits || (this.isPaused && this.#showsPausedHits()))) this.progress = 0;
    if (this.clearHits()) this.lostHits = true;
    return false;
  }

  conditions(): LiveCondition[] {
    return this.groups.flatMap(({ conditions }) => conditions);
  }

  /** The condition that has cleared hits in this frame. */
  resetCause(): LiveCondition | undefined {
    const resetting = this.groups.find(({ wasReset }) => wasReset);
    const [group, flag] = resetting
      ? [resetting, 'ResetIf']
      : [this.groups.find(({ lostHits }) => lostHits), 'ResetNextIf'];
    return group?.conditions.find(({ source, isTrue }) => isTrue && source.flag === flag);
  }

  override writeState(numbers: number[]): void {
    numbers.push(this.progress, Number(this.isPaused), Number(this.isPrimed));
    super.writeState(numbers);
  }

  override readState(next: () => number): void {
    this.progress = next() >>> 0;
    this.isPaused = next() === 1;
    this.isPrimed = next() === 1;
    super.readState(next);
  }

  #showsPausedHits(): boolean {
    const isShown = ({ source, hits }: LiveCondition): boolean =>
      isMeasured(source) && source.target > 0 && hits === this.progress;
    return this.groups.some(({ isPaused, conditions }) => isPaused && conditions.some(isShown));
  }
}

function measuresMore(group: LiveGroup, other: LiveGroup): boolean {
  return isGreater(group.measurement, other.measurement, group.isMeasurementFloat || other.isMeasurementFloat);
}

export class LiveValue extends LiveGroups implements Stateful, Measurement {
  /** It stands while all groups are paused. */
  value = 0;
  type: Measurement['type'] = 'unsigned';

  constructor(value: Value, table: ValueTable) {
    super(value, table, true);
  }

  evaluate(slots: Float64Array): void {
    let best: LiveGroup | undefined;
    for (const group of this.groups) {
      group.evaluate(slots, false);
      if (group.wasReset) group.clearHits();
      if (group.measures && (!best || measuresMore(group, best))) best = group;
    }
    if (!best) return;
    this.value = best.measurement;
    this.type = best.isMeasurementFloat ? 'float' : 'unsigned';
  }

  override writeState(numbers: number[]): void {
    numbers.push(this.value, Number(this.type === 'float'));
    super.writeState(numbers);
  }

  override readState(next: () => number): void {
    const value = next();
    this.type = next() === 1 ? 'float' : 'unsigned';
    this.value = this.type === 'float' ? Math.fround(value) : value >>> 0;
    super.readState(next);
  }
}
