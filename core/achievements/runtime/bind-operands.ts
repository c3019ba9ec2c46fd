/**
 * Turns the operands of a group into slots of the value table. AddSource, SubSource, AddAddress and Remember do all
 * their work here. The types of sums, and the few oddities that are marked, are those of the RetroAchievements runtime.
 */
import { endsChain, isArithmetic, isComparison, type Condition, type Group, type Operand, type Read } from '../set.js';
import { inversionMask, isFloatSize } from '../sizes.js';
import { DELTA, PRIOR, type Operation, type Slot, type ValueTable } from './value-table.js';

/** The slots of one condition. */
export interface Binding {
  /** With the sum before it. For a condition that only computes, its result. */
  readonly left: Slot;
  readonly right: Slot;
  /** The cell of the bytes that both sides decode, one now and one a frame ago. While it is steady they are equal. */
  readonly sharedCell?: number;
}

interface Term extends Slot {
  /** Whether arithmetic on it gives a float. A recalled sum of floats does not. */
  readonly yieldsFloat: boolean;
  /** Set when it is the past of the slot `present`. */
  readonly age?: typeof DELTA | typeof PRIOR;
  readonly present?: Slot;
  readonly isConstant?: boolean;
  /** Set when it is an integer read with one of these prefixes. */
  readonly decoding?: 'bcd' | 'invert';
  /** What `{recall}` gives after remembering it, if not the same. */
  readonly recalled?: Term;
  /** Set for an integer at a fixed address, now or a frame ago. */
  readonly rawCell?: number;
}

export function bindOperands(group: Group, table: ValueTable): Binding[] {
  const first = new Binder(table, undefined);
  const bindings = first.bind(group);
  return first.pauseMemory && first.recalledNothing ? new Binder(table, first.pauseMemory).bind(group) : bindings;
}

function termOf(slot: Slot): Term {
  return { index: slot.index, isFloat: slot.isFloat, yieldsFloat: slot.isFloat };
}

function aged(slot: Slot, age: typeof DELTA | typeof PRIOR): Term {
  return { ...termOf(slot), index: slot.index + age, age, present: slot };
}

class Binder {
  /** The last value remembered in a pause chain. Those run first, so it serves a recall with none before it. */
  pauseMemory: Term | undefined;
  recalledNothing = false;
  readonly #table: ValueTable;
  readonly #firstMemory: Term | undefined;
  readonly #zero: Term;
  #memory: Term | undefined;
  #pointer: Term | undefined;
  #sum: Term | undefined;
  /** The sum so far is one subtracted term, not yet negated. */
  #isNegative = false;
  #isInPause = false;

  constructor(table: ValueTable, firstMemory: Term | undefined) {
    this.#table = table;
    this.#firstMemory = firstMemory;
    this.#zero = { ...termOf(table.constant(0, false)), isConstant: true };
  }

  bind(group: Group): Binding[] {
    let chainEnd = -1;
    return group.map((condition, index) => {
      if (index > chainEnd) {
        for (chainEnd = index; chainEnd < group.length - 1 && !endsChain(group[chainEnd]);) chainEnd++;
        this.#isInPause = group[chainEnd].flag === 'PauseIf';
      }
      return this.#bindCondition(condition);
    });
  }

  #bindCondition(condition: Condition): Binding {
    const { flag, operator } = condition;
    const isTest = !isArithmetic(condition);
    const own = this.#operand(condition.left, isTest && !this.#sum);
    const right = condition.right ? this.#operand(condition.right, isTest) : this.#zero;
    let left = own;
    if (operator !== undefined && !isComparison(operator)) {
      left = termOf(this.#table.combine(own, operator, right, own.yieldsFloat || right.yieldsFloat));
    }

    this.#pointer = flag === 'AddAddress' ? left : undefined;
    if (flag === 'AddSource' || flag === 'SubSource') this.#accumulate(left, flag === 'SubSource');
    else if (flag !== 'AddAddress') left = this.#close(left);
    if (flag === 'Remember') {
      this.#memory = left.recalled ?? left;
      if (this.#isInPause) this.pauseMemory = this.#memory;
    }
    const isShared = left.rawCell !== undefined && left.rawCell === right.rawCell && left.age !== right.age;
    return { left, right, sharedCell: isShared ? left.rawCell : undefined };
  }

  #accumulate(term: Term, isSubtracted: boolean): void {
    let sum = this.#sum;
    if (sum && isSubtracted && this.#isNegative) {
      // Oddity: the first term's prefix applies once more after it is negated.
      const negated = this.#table.combine(sum, 'from', this.#zero, sum.yieldsFloat);
      if (sum.decoding) sum = this.#decoded(negated, sum.decoding, 0xffff_ffff);
      else sum = sum.age ? aged(negated, sum.age) : termOf(negated);
    }
    const operation = isSubtracted ? '-' : this.#isNegative ? 'from' : '+';
    this.#isNegative = isSubtracted && !sum;
    this.#sum = sum ? this.#joined(sum, operation, term, sum.yieldsFloat) : term;
  }

  #close(last: Term): Term {
    if (!this.#sum) return last;
    const total = this.#joined(this.#sum, this.#isNegative ? 'from' : '+', last, last.yieldsFloat);
    this.#sum = undefined;
    this.#isNegative = false;
    return { ...total, recalled: { ...total, yieldsFloat: false } };
  }

  /** Oddity: two priors give the prior of their sum. */
  #joined(sum: Term, operation: Operation, term: Term, isFloat: boolean): Term {
    if (!term.age || term.age !== sum.age) return termOf(this.#table.combine(sum, operation, term, isFloat));
    return aged(this.#table.combine(sum.present!, operation, term.present!, isFloat), term.age);
  }

  #operand(operand: Operand, isComparedAlone: boolean): Term {
    if (operand.kind === 'read') return this.#read(operand);
    if (operand.kind !== 'recall') {
      return { ...termOf(this.#table.constant(operand.value, operand.kind === 'float')), isConstant: true };
    }
    this.recalledNothing ||= !this.#memory;
    const memory = this.#memory ?? (this.#isInPause ? undefined : this.#firstMemory);
    const isOutOfReach = this.#isInPause && isComparedAlone && !this.pauseMemory && !memory?.isConstant;
    if (!memory || isOutOfReach) return this.#zero;
    return { index: memory.index, isFloat: memory.isFloat, yieldsFloat: memory.yieldsFloat };
  }

  #read({ size, address, prefix }: Read): Term {
    const table = this.#table;
    const raw = table.read(this.#pointer ?? this.#zero, address, size.bytes);
    const now = size.decode ? table.decode(raw, size) : raw;
    const rawCell = this.#pointer || now.isFloat ? undefined : raw.index;
    if (prefix === 'delta') return { ...aged(now, DELTA), rawCell };
    if (prefix === 'prior' && (size.name === 'bitcount' || now.isFloat)) {
      // The bytes can change while the number stays.
      return { ...termOf(table.decode(aged(raw, PRIOR), size)), age: PRIOR, present: now };
    }
    if (prefix === 'prior') return aged(now, PRIOR);
    if (prefix === 'none' || isFloatSize(size)) return { ...termOf(now), rawCell };
    // Oddity: a recall forgets the prefix.
    return { ...this.#decoded(now, prefix, inversionMask(size)), decoding: prefix, recalled: termOf(now) };
  }

  #decoded(value: Slot, decoding: 'bcd' | 'invert', mask: number): Term {
    const table = this.#table;
    return termOf(
      decoding === 'bcd' ? table.bcd(value) : table.combine(value, '^', table.constant(mask, false), false),
    );
  }
}
