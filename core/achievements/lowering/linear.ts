/** Arithmetic as a sum of terms and a constant, which is the shape that conditions can add up. */
import { fail } from '../script/place.js';
import {
  amountOf,
  arithmetic,
  float,
  isConstant,
  isFloat,
  isMemory,
  isSum,
  keyOf,
  summandsOf,
} from '../script/symbolic.js';
import type { Arithmetic, Memory, MemoryRead, Numeric } from '../script/symbolic.js';
import { inversionMask, sizeNamed } from '../sizes.js';

export interface Term {
  readonly isNegative: boolean;
  /** Not a sum. */
  readonly value: Memory;
}

export interface Linear {
  readonly terms: readonly Term[];
  /** Exact: it has not wrapped. */
  readonly constant: number;
  readonly isFloat: boolean;
}

export function linearOf(value: Numeric): Linear {
  const terms: Term[] = [];
  let constant = 0;
  const add = (part: Numeric, outerSign: number): void => {
    for (const summand of summandsOf(part)) {
      const sign = summand.sign * outerSign;
      if (isConstant(summand.value)) constant += sign * amountOf(summand.value);
      else {
        const spread = spreadOut(summand.value);
        if (spread === summand.value) terms.push({ isNegative: sign < 0, value: summand.value });
        else add(spread, sign);
      }
    }
  };
  add(value, 1);
  return { terms, constant, isFloat: isFloat(value) };
}

export function negated({ terms, constant, isFloat: hasFloat }: Linear): Linear {
  return {
    terms: terms.map(({ isNegative, value }) => ({ isNegative: !isNegative, value })),
    constant: -constant,
    isFloat: hasFloat,
  };
}

/** The largest value of an integer term; Infinity when it may wrap. */
export function largestOf(value: Numeric): number {
  if (isConstant(value)) return amountOf(value) < 0 ? Infinity : amountOf(value);
  if (value.kind === 'read') return value.size.most;
  if (isSum(value)) {
    return summandsOf(value).reduce(
      (sum, summand) => sum + (summand.sign < 0 ? Infinity : largestOf(summand.value)),
      0,
    );
  }
  const [left, right] = [largestOf(value.left), largestOf(value.right)];
  if (value.operator === '*') return left * right;
  if (value.operator === '/')
    return typeof value.right === 'number' && right < Infinity ? Math.floor(left / right) : left;
  return value.operator === '^' ? 2 * Math.max(left, right) : Math.min(left, right);
}

/** An operand has only one prefix, so a past value that is also decoded becomes arithmetic on plain past values. */
export function withOnePrefix(read: MemoryRead): Memory {
  const { size, time, decoding, at } = read;
  if (time === 'now' || decoding === 'none') return read;
  const plain = { ...read, decoding: 'none' } as const;
  if (decoding === 'invert') return arithmetic(plain, '^', inversionMask(size), at);
  if (time === 'prior') {
    if (size.bytes > 1)
      fail(at, 'prior(bcd(...)) of more than one byte can only be compared with a constant or another bcd');
    return arithmetic(plain, '-', arithmetic(arithmetic(plain, '/', 16, at), '*', 6, at), at);
  }
  const digits = Array.from({ length: size.bytes * 2 }, (_, digit): Memory => {
    const byte = size.name.endsWith('_be') ? size.bytes - 1 - (digit >> 1) : digit >> 1;
    const nibble = {
      ...plain,
      size: sizeNamed(digit % 2 === 0 ? 'low4' : 'high4'),
      offset: (read.offset + byte) >>> 0,
    };
    return digit === 0 ? nibble : arithmetic(nibble, '*', 10 ** digit, at);
  });
  return digits.reduce((sum, digit) => arithmetic(sum, '+', digit, at));
}

/** The value itself, or an equal one that is nearer to a sum of simple terms. */
function spreadOut(value: Memory): Numeric {
  if (value.kind === 'read') return withOnePrefix(value);
  const { left, operator, right, at } = value;
  if (operator === '*' && isConstant(left)) return arithmetic(right, '*', left, at);
  if (operator === '*' && isMemory(right) && right.kind === 'arithmetic' && right.operator === '*') {
    return arithmetic(arithmetic(left, '*', right.left, at), '*', right.right, at);
  }
  if (operator !== '*' && operator !== '/') return value;
  if (isConstant(right) && amountOf(right) < 0) {
    return arithmetic(
      0,
      '-',
      arithmetic(left, operator, typeof right === 'number' ? -right : float(-right.value), at),
      at,
    );
  }
  if (operator === '/') return isConstant(right) && value.isFloat ? scaled(value) : value;
  if (isConstant(right) || isPlainRead(right)) return scaled(value);
  return isPlainRead(left) ? arithmetic(right, '*', left, at) : value;
}

/** Takes a factor or a float divisor into the sum on its left, and merges constant factors. */
function scaled(product: Arithmetic): Numeric {
  const { left, operator, right, at } = product;
  const { terms, constant, isFloat: hasFloat } = linearOf(left);
  const times = (amount: number, isFraction: boolean): Numeric => {
    const factor = isFraction ? float(amount) : amount;
    if (!isConstant(right)) return arithmetic(right, '*', factor, at);
    const exact = operator === '*' ? amount * amountOf(right) : amount / amountOf(right);
    if (product.isFloat)
      return Number.isFinite(Math.fround(exact)) ? float(exact) : fail(at, 'a factor is too large for a float');
    return Math.abs(exact) > 0xffff_ffff ? Math.imul(amount, amountOf(right)) >>> 0 : exact;
  };
  const scale = (term: Memory): Numeric => {
    const hasFactor =
      term.kind === 'arithmetic' && term.operator === '*' && isConstant(term.right) && isConstant(right);
    return hasFactor
      ? arithmetic(term.left, '*', times(amountOf(term.right), false), at)
      : arithmetic(term, operator, right, at);
  };
  if (terms.length === 1 && constant === 0 && !terms[0].isNegative) {
    const only = scale(terms[0].value) as Arithmetic;
    return only.left === left ? product : only;
  }
  // Several products that each need Remember could not be added up, while the one product can be remembered.
  const isSimple = ({ value }: Term): boolean => {
    const line = scale(value) as Arithmetic;
    return fitOneLine(line.left, line.right);
  };
  if (terms.length > 1 && !terms.every(isSimple)) return product;
  const start = constant === 0 ? 0 : times(constant, hasFloat);
  return terms.reduce((sum, term) => arithmetic(sum, term.isNegative ? '-' : '+', scale(term.value), at), start);
}

export function isPlainRead(value: Numeric): value is MemoryRead {
  return !isConstant(value) && value.kind === 'read' && (value.time === 'now' || value.decoding === 'none');
}

/** Whether both can be the operands of one condition. */
export function fitOneLine(left: Numeric, right: Numeric): boolean {
  if (isPlainRead(left) && isPlainRead(right)) return keyOf(left.pointer ?? 0) === keyOf(right.pointer ?? 0);
  return [left, right].every((side) => isConstant(side) || isPlainRead(side));
}
