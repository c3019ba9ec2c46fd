/**
 * Arithmetic and pointers as conditions.
 *
 * One condition has two operands and one operator, and an AddAddress before it moves both operands. Whatever does not
 * fit is computed first and remembered. There is one Remember, and it ends a sum, so a sum can use one such value.
 */
import { fail, type Place } from '../script/place.js';
import {
  amountOf,
  isConstant,
  isFloat as holdsFloat,
  isSum,
  keyOf,
  type Memory,
  type Numeric,
} from '../script/symbolic.js';
import { integer, type Rule, type Flag, type Operand } from '../set.js';
import { fitOneLine, isPlainRead, linearOf, type Linear } from './linear.js';

/** A condition whose place is still an offset. */
export type Line = Rule & { readonly at: Place };

/** An operand, with the AddAddress lines that it needs before it. */
interface Placed {
  readonly operand: Operand;
  readonly pointer: readonly Line[];
  /** Operands can share a line when these are the same. Undefined for what is no read. */
  readonly pointerKey?: string;
}

/** A line without its flag. */
type Expression = Pick<Line, 'left' | 'operator' | 'right'> & { readonly pointer: readonly Line[] };

const RECALL: Placed = { operand: { kind: 'recall' }, pointer: [] };

/** A float has no more digits than the serialized form keeps. */
export function constantOperand(amount: number, isFloat: boolean): Operand {
  return isFloat ? { kind: 'float', value: Math.fround(Number(Math.fround(amount).toFixed(9))) } : integer(amount);
}

function sharesLine(a: Placed, b: Placed): boolean {
  return a.pointerKey === undefined || b.pointerKey === undefined || a.pointerKey === b.pointerKey;
}

function pointerOf(a: Placed, b: Placed): readonly Line[] {
  return a.pointer.length > 0 ? a.pointer : b.pointer;
}

/** Writes one sum and the line that ends it. */
export class SumWriter {
  readonly #at: Place;
  #remembered: { readonly key: string; readonly lines: Line[] } | undefined;

  constructor(at: Place) {
    this.#at = at;
  }

  /** The sum compared with a constant, a read, or anything else by way of Remember. */
  compared(sum: Linear, operator: Rule['operator'], other: Numeric): Line[] {
    const right = this.#place(other);
    const { lines, last } = this.#addUp(sum, (placed) => sharesLine(placed, right));
    const line = { left: last.operand, operator, right: right.operand, pointer: pointerOf(last, right) };
    return this.#finish(lines, line, undefined);
  }

  /** The sum, ending in a line that may have an operator of its own. */
  ended(sum: Linear, flag: 'Measured' | 'Remember'): Line[] {
    const single = this.#single(sum);
    if (single) return this.#finish([], single, flag);
    const { lines, last } = this.#addUp(sum, () => true);
    const ended = this.#finish(lines, { left: last.operand, pointer: last.pointer }, flag);
    // A recalled sum counts as an integer in arithmetic, until an operator has made it a float again.
    if (flag === 'Remember' && sum.isFloat) {
      ended.push({
        flag,
        left: RECALL.operand,
        operator: '*',
        right: constantOperand(1, true),
        target: 0,
        at: this.#at,
      });
    }
    return ended;
  }

  #single({ terms, constant }: Linear): Expression | undefined {
    return terms.length === 1 && constant === 0 && !terms[0].isNegative ? this.#expression(terms[0].value) : undefined;
  }

  /** All but the last operand as AddSource and SubSource lines. The first and last decide whether the sum is a float. */
  #addUp({ terms, constant, isFloat }: Linear, mayEnd: (placed: Placed) => boolean): { lines: Line[]; last: Placed } {
    const hasType = (value: Memory): boolean => !isFloat || holdsFloat(value);
    const added = terms.filter(({ isNegative }) => !isNegative).map(({ value }) => value);
    const subtracted = terms.filter(({ isNegative }) => isNegative).map(({ value }) => value);
    const isAlone = terms.length === 1 && constant === 0;
    const ending = added.findLastIndex(
      (value) => isPlainRead(value) && (isAlone || hasType(value)) && mayEnd(this.#place(value)),
    );
    const amount = constantOperand(constant, isFloat);
    const last = ending < 0 ? { operand: amount, pointer: [] } : this.#place(added.splice(ending, 1)[0]);

    const lines: Line[] = [];
    const write = (expression: Expression, flag: Flag): unknown => lines.push(...this.#lines(expression, flag));
    // A sum that opens with two SubSources, or a float sum that opens with an integer, goes wrong in the runtime.
    const opensBadly = added.length > 0 ? !hasType(added[0]) : subtracted.length > (isFloat ? 0 : 1);
    if (ending >= 0 && constant !== 0) write({ left: amount, pointer: [] }, 'AddSource');
    else if (opensBadly) write({ left: constantOperand(0, isFloat), pointer: [] }, 'AddSource');
    for (const value of added) write(this.#expression(value), 'AddSource');
    for (const value of subtracted) write(this.#expression(value), 'SubSource');
    return { lines, last };
  }

  #finish(lines: readonly Line[], last: Expression, flag: Flag | undefined): Line[] {
    return [...(this.#remembered?.lines ?? []), ...lines, ...this.#lines(last, flag)];
  }

  #lines({ pointer, left, operator, right }: Expression, flag: Flag | undefined): Line[] {
    return [...pointer, { flag, left, operator, right, target: 0, at: this.#at }];
  }

  #expression(value: Memory): Expression {
    if (value.kind === 'read' || isSum(value)) {
      const { operand, pointer } = this.#place(value);
      return { left: operand, pointer };
    }
    const { operator } = value;
    let [left, right] = [value.left, value.right].map((side) =>
      isPlainRead(side) || isConstant(side) ? undefined : this.#recall(side),
    );
    if (!left && !right && !fitOneLine(value.left, value.right)) {
      // The side that needs Remember itself has to be the one that is computed first.
      if (isPlainRead(value.right) && SumWriter.needsRemember(value.right, this.#at)) right = this.#recall(value.right);
      else left = this.#recall(value.left);
    }
    left ??= this.#place(value.left);
    right ??= this.#place(value.right);
    return { left: left.operand, operator, right: right.operand, pointer: pointerOf(left, right) };
  }

  static needsRemember(value: Memory, at: Place): boolean {
    const trial = new SumWriter(at);
    trial.#expression(value);
    return trial.#remembered !== undefined;
  }

  #place(value: Numeric): Placed {
    if (isConstant(value)) return { operand: constantOperand(amountOf(value), typeof value !== 'number'), pointer: [] };
    if (value.kind !== 'read' || !isPlainRead(value)) return this.#recall(value);
    const { size, time, decoding, offset } = value;
    const prefix = time === 'now' ? decoding : time;
    if (!value.pointer)
      return { operand: { kind: 'read', size, address: offset, prefix }, pointer: [], pointerKey: '' };
    const base = linearOf(value.pointer);
    const operand = { kind: 'read', size, address: (offset + base.constant) >>> 0, prefix } as const;
    return {
      operand,
      pointer: this.#lines(this.#address({ ...base, constant: 0 }), 'AddAddress'),
      pointerKey: keyOf(value.pointer),
    };
  }

  #address(base: Linear): Expression {
    const single = this.#single(base);
    if (single) return single;
    const [first, second] = base.terms.toSorted((a, b) => Number(a.isNegative) - Number(b.isNegative));
    const isPair = base.terms.length === 2 && !first.isNegative && base.terms.every(({ value }) => isPlainRead(value));
    if (isPair && fitOneLine(first.value, second.value)) {
      const [left, right] = [this.#place(first.value), this.#place(second.value)];
      return {
        left: left.operand,
        operator: second.isNegative ? '-' : '+',
        right: right.operand,
        pointer: left.pointer,
      };
    }
    return { left: this.#remember(base).operand, pointer: [] };
  }

  #recall(value: Numeric): Placed {
    return this.#remember(linearOf(value));
  }

  #remember(sum: Linear): Placed {
    const key = `${sum.constant}${sum.terms.map(({ isNegative, value }) => (isNegative ? '-' : '+') + keyOf(value)).join('')}`;
    if (this.#remembered?.key === key) return RECALL;
    if (this.#remembered) {
      fail(
        this.#at,
        'this needs two different intermediate results at once, and a condition can remember only one; split it up',
      );
    }
    const lines = new SumWriter(this.#at).ended(sum, 'Remember');
    const last = lines.at(-1)!;
    // Recalling a bare read would lose its prefix.
    if (!last.operator && !lines.at(-2)?.flag?.endsWith('Source'))
      lines[lines.length - 1] = { ...last, operator: '+', right: integer(0) };
    this.#remembered = { key, lines };
    return RECALL;
  }
}
