/** Comparisons mean ordinary signed arithmetic, although the runtime's is unsigned: no sum may fall below zero. */
import { fail, type Place } from '../script/place.js';
import {
  amountOf,
  arithmetic,
  float,
  isConstant,
  isFloat,
  type Compare,
  type Float,
  type Numeric,
} from '../script/symbolic.js';
import type { Comparison } from '../set.js';
import { isPlainRead, largestOf, linearOf, negated, type Linear, type Term } from './linear.js';
import { SumWriter, type Line } from './sums.js';

const MIRRORED = { '==': '==', '!=': '!=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;
const MOST = 0xffff_ffff;

/** A `measured` comparison keeps its sides, since the left one is the progress and the right one the goal. */
export function lowerComparison(written: Compare, isMeasured = false): Line[] {
  const comparison = isConstant(written.left) ? mirrored(written) : written;
  const { left, operator, right, at } = isMeasured ? comparison : withoutBcd(withoutDivision(comparison));
  if (isConstant(right)) {
    const sum = linearOf(left);
    if (!sum.isFloat) checkReachable(sum, operator, amountOf(right), at);
    // Against a lone read a negative constant is its bit pattern, and so is a large one against a difference.
    const isPattern = isPlainRead(left) || (typeof right === 'number' && right > 0x7fff_ffff);
    if (isMeasured || isPattern) return new SumWriter(at).compared(sum, operator, typed(right, sum));
  }
  return compareWithZero(linearOf(arithmetic(left, '-', right, at)), operator, at);
}

function mirrored(comparison: Compare): Compare {
  return { ...comparison, left: comparison.right, operator: MIRRORED[comparison.operator], right: comparison.left };
}

function typed(constant: number | Float, sum: Linear): Numeric {
  if (sum.isFloat) return float(amountOf(constant));
  return Number.isInteger(amountOf(constant)) && Math.abs(amountOf(constant)) <= MOST ? amountOf(constant) : constant;
}

function checkReachable({ terms, constant }: Linear, operator: Comparison, goal: number, at: Place): void {
  if ((operator !== '==' && operator !== '!=') || terms.length !== 1) return;
  const { value } = terms[0];
  const hasFactor = value.kind === 'arithmetic' && value.operator === '*' && largestOf(value) <= MOST;
  const step = hasFactor && typeof value.right === 'number' ? value.right : 1;
  if ((goal - constant) % step === 0) return;
  fail(at, `this is ${operator === '==' ? 'never' : 'always'} true, since the other side changes in steps of ${step}`);
}

/** Decimal digits keep their order, so the undecoded bytes can be compared, as the existing tools do. */
function withoutBcd(comparison: Compare): Compare {
  const undecoded = (side: Numeric): Numeric | undefined => {
    if (typeof side === 'number') return side >= 0 && side < 1e8 ? parseInt(String(side), 16) : undefined;
    return side.kind === 'read' && side.decoding === 'bcd' ? { ...side, decoding: 'none' } : undefined;
  };
  const [left, right] = [undecoded(comparison.left), undecoded(comparison.right)];
  return left === undefined || right === undefined ? comparison : { ...comparison, left, right };
}

/** The runtime would divide a negative difference as a huge number, so its bound is multiplied instead. */
function withoutDivision(comparison: Compare): Compare {
  const { left, operator, right } = comparison;
  if (isConstant(left) || left.kind !== 'arithmetic' || left.operator !== '/' || isFloat(left)) return comparison;
  const divisor = left.right;
  if (typeof right !== 'number' || typeof divisor !== 'number' || divisor < 0) return comparison;
  if (operator === '==' || operator === '!=' || largestOf(left.left) < Infinity) return comparison;
  const least = operator === '>' || operator === '<=' ? right + 1 : right;
  const bound = least > 0 ? least * divisor : (least - 1) * divisor + 1;
  if (Math.abs(bound) > 0x7fff_ffff) return comparison;
  return { ...comparison, left: left.left, operator: operator.startsWith('>') ? '>=' : '<', right: bound };
}

function compareWithZero(exact: Linear, operator: Comparison, at: Place): Line[] {
  const writer = new SumWriter(at);
  const { terms } = exact;
  const hasFloat = terms.some(({ value }) => isFloat(value)) || !Number.isInteger(exact.constant);
  const difference = { ...exact, isFloat: hasFloat };
  const constant = (amount: number): Numeric => (hasFloat ? float(amount) : amount);
  const against = (sum: Linear, relation: Comparison): Line[] | undefined => {
    const subtracted = sum.terms.filter(({ isNegative }) => isNegative);
    const added = { ...sum, terms: sum.terms.filter(({ isNegative }) => !isNegative) };
    if (subtracted.length === 0 && (sum.constant <= 0 || hasFloat)) {
      return sum.constant >= -MOST || hasFloat
        ? writer.compared({ ...sum, constant: 0 }, relation, constant(0 - sum.constant))
        : undefined;
    }
    if (subtracted.length === 0) return writer.compared(sum, relation, 0);
    const isLone = subtracted.length === 1 && isPlainRead(subtracted[0].value) && sum.constant >= 0;
    return isLone && added.terms.length > 0 ? writer.compared(added, relation, subtracted[0].value) : undefined;
  };
  const simple = against(difference, operator) ?? against(negated(difference), MIRRORED[operator]);
  if (simple) return simple;
  if (hasFloat || operator === '==' || operator === '!=') {
    return writer.compared({ ...difference, constant: 0 }, operator, constant(0 - difference.constant));
  }

  const [added, subtracted] = [false, true].map((side) => terms.filter(({ isNegative }) => isNegative === side));
  const largest = (side: readonly Term[]): number => side.reduce((sum, { value }) => sum + largestOf(value), 0);
  const bias = largest(subtracted) + Math.max(0, -difference.constant);
  if (bias + largest(added) + Math.max(0, difference.constant) <= MOST) {
    return writer.compared({ ...difference, constant: bias + difference.constant }, operator, bias);
  }
  if (!terms.some(({ value }) => SumWriter.needsRemember(value, at))) {
    const other = subtracted.reduce<Numeric>(
      (sum, { value }) => arithmetic(sum, '+', value, at),
      Math.max(0, -difference.constant),
    );
    return writer.compared(
      { ...difference, terms: added, constant: Math.max(0, difference.constant) },
      operator,
      other,
    );
  }
  // The Remember is taken and the sides may be large, so the best that is left is a bias of half the range.
  return writer.compared({ ...difference, constant: 2 ** 31 + difference.constant }, operator, 2 ** 31);
}
