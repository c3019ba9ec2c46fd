/** One group of conditions with its hit counts, evaluated once a frame. */
import { endsChain, isArithmetic, isComparison, isMeasured, type Comparison, type Condition } from '../set.js';
import type { Group } from '../set.js';
import { bindOperands, type Binding } from './bind-operands.js';
import { DELTA, type ValueTable } from './value-table.js';

/** A comparison is the set of outcomes that satisfy it. */
const [LESS, EQUAL, GREATER] = [1, 2, 4];
const OUTCOMES: Readonly<Record<Comparison, number>> = {
  '==': EQUAL,
  '!=': LESS | GREATER,
  '<': LESS,
  '<=': LESS | EQUAL,
  '>': GREATER,
  '>=': GREATER | EQUAL,
};

const [REQUIRED, AND_NEXT, OR_NEXT, ADD_HITS, SUB_HITS, RESET_NEXT, PAUSE, RESET, TRIGGER, MEASURED, MEASURED_IF] = [
  0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10,
];
const ROLES: Readonly<Record<string, number>> = {
  AndNext: AND_NEXT,
  OrNext: OR_NEXT,
  AddHits: ADD_HITS,
  SubHits: SUB_HITS,
  ResetNextIf: RESET_NEXT,
  PauseIf: PAUSE,
  ResetIf: RESET,
  Trigger: TRIGGER,
  Measured: MEASURED,
  MeasuredPercent: MEASURED,
  MeasuredIf: MEASURED_IF,
};
const UNBOUNDED = 0xffff_ffff;

function compareFloats(left: number, right: number): number {
  const [a, b] = [Math.fround(left), Math.fround(right)];
  const tolerance = Math.fround(Math.min(Math.abs(a), Math.abs(b)) * 2 ** -23);
  const difference = Math.fround(a - b);
  if (a === b || Math.abs(difference) <= tolerance) return EQUAL;
  return difference > tolerance ? GREATER : LESS;
}

export function isGreater(left: number, right: number, isFloat: boolean): boolean {
  return isFloat ? compareFloats(left, right) === GREATER : left > right;
}

export class LiveCondition {
  readonly source: Condition;
  readonly binding: Binding;
  readonly role: number;
  readonly target: number;
  hits = 0;
  /** With those of the AddHits and SubHits conditions before it. */
  totalHits = 0;
  /** As last evaluated, with the links before it and its hit target. A plain chain keeps neither this nor hits. */
  isTrue = false;
  /** Set on the last link of a plain chain. */
  plainChain: readonly LiveCondition[] | undefined;
  readonly #left: number;
  readonly #right: number;
  readonly #outcomes: number;
  readonly #isFloat: boolean;
  readonly #sharedCell: number;

  constructor(source: Condition, binding: Binding, isValue: boolean) {
    const { flag, operator, target } = source;
    this.source = source;
    this.binding = binding;
    this.role = ROLES[flag ?? ''] ?? REQUIRED;
    this.target = isValue && isMeasured(source) && isComparison(operator) ? UNBOUNDED : target;
    this.#left = binding.left.index;
    this.#right = binding.right.index;
    this.#outcomes = isComparison(operator) ? OUTCOMES[operator] : LESS | EQUAL | GREATER;
    this.#isFloat = binding.left.isFloat || binding.right.isFloat;
    this.#sharedCell = binding.sharedCell ?? -1;
  }

  /** The truth of the chain that it ends. */
  concludes(slots: Float64Array): boolean {
    if (!this.plainChain) return this.isTrue;
    let isTrue = true;
    let joint = AND_NEXT;
    for (const link of this.plainChain) {
      if (isTrue === (joint === AND_NEXT)) isTrue = link.compare(slots);
      joint = link.role;
    }
    return isTrue;
  }

  /** The comparison alone. */
  compare(slots: Float64Array): boolean {
    const left = slots[this.#left];
    const right = slots[this.#right];
    const shared = this.#sharedCell;
    let outcome = EQUAL;
    if (this.#isFloat) outcome = compareFloats(left, right);
    else if (left !== right && (shared < 0 || slots[shared] !== slots[shared + DELTA])) {
      outcome = left < right ? LESS : GREATER;
    }
    return (this.#outcomes & outcome) !== 0;
  }
}

type Stage = 'pause' | 'reset' | 'counted' | 'measured' | 'other';

type Stages = Readonly<Record<Stage, LiveCondition[]>>;

function stageOf(last: Condition): Stage {
  if (!endsChain(last)) return 'other';
  if (last.flag === 'PauseIf') return 'pause';
  if (last.flag === 'ResetIf') return 'reset';
  if (isMeasured(last) || last.flag === 'MeasuredIf') return 'measured';
  return last.target > 0 ? 'counted' : 'other';
}

/** Such a chain has no hits and no effect, so it need not run once its group is false. Most are plain. */
function isPlain(chain: readonly LiveCondition[]): boolean {
  const end = chain.at(-1);
  const isJoint = ({ role }: LiveCondition): boolean => role === AND_NEXT || role === OR_NEXT;
  if (end?.role !== REQUIRED && end?.role !== TRIGGER) return false;
  return chain.every((link) => link.target === 0 && (link === end || isJoint(link)));
}

export class LiveGroup {
  /** In the order of the definition. */
  readonly conditions: readonly LiveCondition[];
  isTrue = false;
  isPaused = false;
  /** All but its Trigger conditions hold. */
  isPrimed = false;
  wasReset = false;
  /** Evaluating it has cleared hits that counted. */
  lostHits = false;
  /** It has a Measured condition, which was evaluated in this frame. */
  measures = false;
  measurement = 0;
  isMeasurementFloat = false;
  measuresHits = false;
  /** The links of its other chains. Most groups have none, and are spared the lists. */
  readonly #stages: Stages | undefined;
  /** The last links of its plain chains. */
  readonly #plain: LiveCondition[] = [];
  #addedHits = 0;
  #canMeasure = true;

  constructor(group: Group, table: ValueTable, isValue: boolean) {
    this.conditions = bindOperands(group, table).map(
      (binding, index) => new LiveCondition(group[index], binding, isValue),
    );
    let chain: LiveCondition[] = [];
    for (const condition of this.conditions) {
      if (!isArithmetic(condition.source)) chain.push(condition);
      if (!endsChain(condition.source) && condition !== this.conditions.at(-1)) continue;
      if (isPlain(chain)) {
        condition.plainChain = chain;
        this.#plain.push(condition);
      } else {
        this.#stages ??= { pause: [], reset: [], counted: [], measured: [], other: [] };
        for (const link of chain) this.#stages[stageOf(condition.source)].push(link);
      }
      chain = [];
    }
  }

  /** `isReset` tells that an earlier group of the trigger has reset it in this frame. */
  evaluate(slots: Float64Array, isReset: boolean): void {
    this.isTrue = this.isPrimed = true;
    if (this.#stages) this.#runStages(this.#stages, slots, isReset);
    for (const end of this.#plain) {
      if (!this.isPrimed) return;
      if (end.concludes(slots)) continue;
      this.isTrue = false;
      this.isPrimed = end.role === TRIGGER;
    }
  }

  #runStages({ pause, reset, counted, measured, other }: Stages, slots: Float64Array, isReset: boolean): void {
    this.isPaused = this.wasReset = this.lostHits = this.measures = this.measuresHits = false;
    this.#canMeasure = true;
    this.#addedHits = 0;

    if (pause.length > 0) this.#run(pause, slots);
    if (this.isPaused) return;
    if (reset.length > 0) this.#run(reset, slots);
    const losesHits = isReset || this.wasReset;
    if (counted.length > 0 && !losesHits) this.#run(counted, slots);
    if (measured.length > 0) {
      if (losesHits) for (const condition of measured) this.#dropHits(condition);
      this.#run(measured, slots);
      if (this.measures && (!this.#canMeasure || (this.measuresHits && losesHits))) {
        this.measurement = 0;
        this.isMeasurementFloat = false;
      }
    }
    if (other.length > 0) this.#run(other, slots);
  }

  /** Tells whether any hits that counted towards a target were lost. */
  clearHits(): boolean {
    let counted = false;
    for (const condition of this.conditions) {
      if (condition.hits > 0 && countsHits(condition)) counted = true;
      if (condition.target > 0 && condition.role !== RESET) condition.isTrue = false;
      condition.hits = condition.totalHits = 0;
    }
    return counted;
  }

  #dropHits(condition: LiveCondition): void {
    if (condition.hits > 0 && countsHits(condition)) this.lostHits = true;
    condition.hits = 0;
  }

  #run(conditions: readonly LiveCondition[], slots: Float64Array): void {
    let andNext = true;
    let orNext = false;
    let resetNext = false;
    for (const condition of conditions) {
      const { role, target } = condition;
      let isTrue: boolean = false;
      if (resetNext) this.#dropHits(condition);
      else {
        isTrue = orNext || (andNext && condition.compare(slots));
        if (isTrue && (target === 0 || condition.hits < target)) condition.hits++;
        if (target !== 0) isTrue = condition.hits === target;
      }
      andNext = role !== AND_NEXT || isTrue;
      orNext = role === OR_NEXT && isTrue;
      if (role !== AND_NEXT && role !== OR_NEXT) resetNext = role === RESET_NEXT && isTrue;
      condition.totalHits = condition.hits;
      condition.isTrue = isTrue;

      if (role === ADD_HITS) this.#addedHits += condition.hits;
      else if (role === SUB_HITS) this.#addedHits -= condition.hits;
      else if (role === REQUIRED || role >= PAUSE) {
        // A total that meets no target carries on to a later chain, as in the RetroAchievements runtime.
        if (target !== 0 && this.#addedHits !== 0) {
          condition.totalHits = Math.max(0, condition.hits + this.#addedHits);
          condition.isTrue = condition.totalHits >= target;
          this.#addedHits = 0;
        }
        if (role !== REQUIRED) {
          this.#conclude(condition, slots);
          if (this.isPaused) return;
        } else if (!condition.isTrue) this.isTrue = this.isPrimed = false;
      }
    }
  }

  #conclude(condition: LiveCondition, slots: Float64Array): void {
    const { role, isTrue, target, binding } = condition;
    if (role === PAUSE || role === RESET) {
      if (isTrue) this.isTrue = this.isPrimed = false;
      if (role === RESET) this.wasReset ||= isTrue;
      else this.isPaused = isTrue;
      if (role === PAUSE && !isTrue && target === 0) condition.hits = 0;
      return;
    }
    this.isTrue &&= isTrue;
    if (role !== TRIGGER) this.isPrimed &&= isTrue;
    if (role === MEASURED_IF) this.#canMeasure &&= isTrue;
    if (role !== MEASURED) return;
    this.measures = true;
    this.measuresHits = target !== 0;
    this.measurement = this.measuresHits ? condition.totalHits : slots[binding.left.index];
    this.isMeasurementFloat = !this.measuresHits && binding.left.isFloat;
  }
}

/** Any true condition gathers hits, but only these are of consequence. */
export function countsHits({ role, target }: LiveCondition): boolean {
  return target > 0 || role === ADD_HITS || role === SUB_HITS;
}
