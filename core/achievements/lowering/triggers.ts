/** Logic as a core group and alt groups, and as the groups of a value. */
import { SET_LIMITS } from '../limits.js';
import { fail, type Place } from '../script/place.js';
import {
  always,
  contains,
  flagged,
  isJoin,
  isLogic,
  join,
  joinAll,
  keyOf,
  mapParts,
  negate,
  partsOf,
} from '../script/symbolic.js';
import type { Disable, Flagged, Logic, Measured, Numeric } from '../script/symbolic.js';
import {
  constantLine,
  ending,
  fitsChain,
  hasHits,
  isAlways,
  lowerChain,
  lowerCounter,
  resetNextLines,
} from './chains.js';
import { simplify, splitResets, withPlainNegations } from './chains.js';
import { lowerComparison } from './comparisons.js';
import { linearOf } from './linear.js';
import { SumWriter, type Line } from './sums.js';

/** From this many alt groups on, alternatives become chains where they can. */
const MANY_ALTS = 20;

function has(logic: Logic, ...kinds: Logic['kind'][]): boolean {
  return contains(logic, ({ kind }) => kinds.includes(kind));
}

/** The core group, then the alts. */
export function lowerTrigger(written: Logic): Line[][] {
  const pauses = has(written, 'unless', 'disable_when');
  const logic = spreadFlags(written, pauses);
  const core: Logic[] = [];
  let choices: Logic[][] = [];
  for (const pending = partsOf('and', logic).reverse(); pending.length > 0;) {
    const part = pending.pop()!;
    if (part.kind !== 'or' || part.isChain) core.push(part);
    else {
      const options = optionsOf(part);
      // A lone alternative keeps its own group only to be out of the reach of a pause.
      if (options.length > 1 || (pauses && has(part, 'never', 'unless', 'disable_when', 'counter')))
        choices.push(options);
      else for (const inner of partsOf('and', options[0]).reverse()) pending.push(inner);
    }
  }
  if (choices.length > 1 && choices.reduce((count, options) => count * options.length, 1) >= MANY_ALTS) {
    choices = choices.filter((options) => {
      const chain = simplify(joinAll('or', options, logic.at));
      const isChained = options.length > 1 && fitsChain(chain);
      if (isChained) core.push(chain);
      return !isChained;
    });
  }

  const alts =
    choices.length === 0
      ? []
      : multiply(
          choices.map((options) => options.flatMap(expand)),
          logic.at,
        );
  // With no hits to clear, an alternative's `never` speaks for that alternative alone, as in the existing tools.
  const resetsNothing = !hasHits(logic) && !choices.some((options) => options.some((option) => isAlways(option, true)));
  const localised = (part: Logic): Logic =>
    resetsNothing && part.kind === 'never' ? (negate(part.inner) ?? part) : part;
  return [lowerGroup(core, logic.at), ...alts.map((parts) => lowerGroup(parts.map(localised), logic.at))];
}

/** Moves flags inwards until each covers one chain, and folds those on constants. */
function spreadFlags(logic: Logic, pauses: boolean): Logic {
  if (isJoin(logic)) return mapParts({ ...logic, isChain: staysChain(logic) }, (part) => spreadFlags(part, pauses));
  if (logic.kind === 'trigger_when') return spreadTrigger(logic.inner, logic.at, pauses);
  if (logic.kind !== 'never' && logic.kind !== 'unless') return logic;
  const { kind, at } = logic;
  const plain = withPlainNegations(logic.inner);
  const parts = (staysChain(plain) ? [plain] : partsOf('or', plain)).flatMap((part) => {
    const simple = simplify(part);
    return simple.kind === 'or' && !staysChain(part) ? partsOf('or', simple) : simple;
  });
  const flag = (part: Logic): Logic => {
    const isConstant = part.kind === 'always' && !(part.isTrue && kind === 'never' && pauses);
    return isConstant ? always(!part.isTrue, at) : flagged(kind, part, at);
  };
  return joinAll('and', parts.map(flag), at);
}

/** `__ornext` is a wish, which yields when no chain can hold the alternatives. */
function staysChain(logic: Logic): boolean {
  return logic.kind === 'or' && logic.isChain && fitsChain(simplify(logic));
}

function spreadTrigger(inner: Logic, at: Place, pauses: boolean): Logic {
  const isOneChain = inner.kind === 'or' && (inner.isChain || !hasHits(inner)) && fitsChain(simplify(inner));
  if (isJoin(inner) && !isOneChain)
    return mapParts({ ...inner, isChain: false }, (part) => spreadTrigger(part, at, pauses));
  // One condition cannot have both flags, so a false Trigger stands beside the measured one.
  if (inner.kind === 'measured') return join('or', inner, flagged('trigger_when', always(false, at), at), at);
  const takesFlag = isOneChain || inner.kind === 'compare' || inner.kind === 'counter' || isAlways(inner, false);
  return takesFlag ? flagged('trigger_when', inner, at) : spreadFlags(inner, pauses);
}

/** The alternatives of an `||` that can matter. */
function optionsOf(logic: Logic): Logic[] {
  const parts = partsOf('or', logic).filter((part) => !isAlways(part, false));
  const sure = parts.find((part) => isAlways(part, true));
  if (sure) return [sure, ...parts.filter((part) => has(part, 'never', 'measured'))];
  return parts.length > 0 ? parts : [always(false, logic.at)];
}

/** Logic as alt groups, each a list of chains. */
function expand(logic: Logic): Logic[][] {
  if (logic.kind === 'and') return multiply(partsOf('and', logic).map(expand), logic.at);
  if (logic.kind !== 'or' || logic.isChain) return [[logic]];
  const isPlain = !contains(logic, (part) => !isJoin(part) && part.kind !== 'compare' && part.kind !== 'always');
  return isPlain && fitsChain(simplify(logic)) ? [[logic]] : optionsOf(logic).flatMap(expand);
}

/** Every way to take one list from each factor. */
function multiply(factors: readonly Logic[][][], at: Place): Logic[][] {
  let products: Logic[][] = [[]];
  let size = 0;
  const sizeOf = (parts: readonly Logic[]): number => parts.reduce((sum, { weight }) => sum + weight, 0);
  for (const options of factors) {
    size = size * options.length + products.length * options.reduce((sum, parts) => sum + sizeOf(parts), 0);
    if (size > 4 * SET_LIMITS.expressionSize) {
      fail(
        at,
        `the alternatives multiply out to more than ${SET_LIMITS.expressionSize} conditions; __ornext keeps an '||' in one chain`,
      );
    }
    if (options.length > 1) products = products.flatMap((parts) => options.map((option) => parts.concat(option)));
    else for (const parts of products) for (const part of options[0]) parts.push(part);
  }
  return products;
}

function lowerGroup(parts: readonly Logic[], at: Place): Line[] {
  const measured = new Set(parts.filter(({ kind }) => kind === 'measured').map(keyOf));
  const unwritten = new Set(measured);
  const lines = parts.flatMap((part) => {
    if (part.kind !== 'measured') return isAlways(part, true) ? [] : lowerPart(part, false);
    if (!unwritten.delete(keyOf(part))) return [];
    // Beside another measured condition, measuring always_true() is the way to write a bare MeasuredIf.
    const isOnlyGuard = measured.size > 1 && isLogic(part.inner) && isAlways(part.inner, true);
    return isOnlyGuard ? lowerGuards(part.when) : lowerMeasured(part, false);
  });
  return lines.length > 0 ? lines : [constantLine(true, at)];
}

const FLAGS = { never: 'ResetIf', unless: 'PauseIf', trigger_when: 'Trigger' } as const;

function lowerPart(part: Logic, isValue: boolean): Line[] {
  if (part.kind === 'measured') return lowerMeasured(part, isValue);
  if (part.kind === 'disable_when') return lowerDisable(part);
  if (!Object.hasOwn(FLAGS, part.kind)) return lowerChain(part);
  return ending(lowerChain((part as Flagged).inner), { flag: FLAGS[part.kind as keyof typeof FLAGS] });
}

function lowerDisable({ inner, until }: Disable): Line[] {
  const { reset, rest } = splitResets(inner);
  const [clause, anyReset] = [simplify(rest), join('or', until, reset, until.at)];
  const lines =
    clause.kind === 'counter'
      ? lowerCounter(clause, {}, anyReset)
      : resetNextLines(anyReset).concat(lowerChain(clause));
  return ending(lines, { flag: 'PauseIf', target: lines.at(-1)!.target || 1 });
}

function lowerMeasured({ inner, when, isPercent, at }: Measured, isValue: boolean): Line[] {
  if (isValue && isPercent) fail(at, 'a value cannot be measured in percent');
  const clause = isLogic(inner) ? simplify(inner) : inner;
  let lines: Line[];
  if (!isLogic(clause)) {
    if (!isValue) fail(at, "in a trigger, measured takes a comparison, as in 'measured(byte(1) == 10)'");
    lines = new SumWriter(at).ended(linearOf(clause), 'Measured');
  } else if (isValue && (clause.kind === 'compare' || isJoin(clause))) {
    return fail(at, "in a value, a comparison's frames are counted by 'measured(tally(0, ...))'");
  } else if (isJoin(clause)) {
    return fail(at, "measured takes one comparison or counter; the rest belongs in its 'when'");
  } else lines = clause.kind === 'compare' ? lowerComparison(clause, true) : lowerChain(clause, { isValue });

  return ending(lines, { flag: isPercent ? 'MeasuredPercent' : 'Measured' }).concat(lowerGuards(when));
}

function lowerGuards(when: Logic): Line[] {
  const { reset, rest } = splitResets(when);
  const guards = partsOf('and', simplify(withPlainNegations(rest))).filter((guard) => !isAlways(guard, true));
  const guardLines = guards.flatMap((guard) => ending(lowerChain(guard), { flag: 'MeasuredIf' }));
  return guardLines.length > 0 ? resetNextLines(reset).concat(guardLines) : [];
}

/** One group of a value. A condition that is not `measured` has its frames counted. */
export function lowerValue(value: Logic | Numeric, at: Place): Line[] {
  if (!isLogic(value)) return new SumWriter(at).ended(linearOf(value), 'Measured');
  const parts = partsOf('and', spreadFlags(value, has(value, 'unless', 'disable_when')));
  const isGuard = ({ kind }: Logic): boolean => kind === 'never' || kind === 'unless' || kind === 'disable_when';
  const guards = parts.filter(isGuard).flatMap((part) => lowerPart(part, true));
  const [measured, second] = parts.filter(({ kind }) => kind === 'measured');
  const plain = parts.filter((part) => !isGuard(part) && part.kind !== 'measured');
  if (second) fail(second.at, 'a value can measure only one thing; max_of takes several');
  if (!measured) {
    if (plain.length === 0) fail(at, 'the value has nothing to measure');
    return ending(lowerChain(joinAll('and', plain, at), { isValue: true }), { flag: 'Measured' }).concat(guards);
  }
  const stray = plain.find((part) => !isAlways(part, true));
  if (stray) fail(stray.at, "beside a measured value there can be only never and unless; this belongs in its 'when'");
  return lowerPart(measured, true).concat(guards);
}
