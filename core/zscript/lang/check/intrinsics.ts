/** The functions whose types depend on their arguments, and casts. The API declares them as `intrinsic`. */
import { zeroOf } from '../../vm/fresh-values.js';
import { CLASSES, LOGIC, NUMBERS, operation, VECTORS } from '../../vm/operations.js';
import type { Vector } from '../../vm/values.js';
import { ScriptClass } from '../symbols.js';
import type { Token } from '../syntax/lexer.js';
import type { Argument } from '../syntax/tree.js';
import * as T from '../types.js';
import { plainArguments } from './arguments.js';
import { type Context, pointerTo, unknownAmong } from './context.js';
import { convert, retyped } from './conversions.js';
import { holderOf } from './members.js';
import { assignment, constant, type Expr, local } from './typed-tree.js';

interface Intrinsic {
  readonly least: number;
  readonly most: number;
  check(cx: Context, args: Expr[], at: Token, stream: string): Expr;
}

const ANGLE_OF = operation<Vector>(([x, y]) => (Math.atan2(y, x) * 180) / Math.PI);
const FAILED: Expr = { op: 'missing', type: T.UNKNOWN, cause: 'the call is wrong' };

function callHelper(cx: Context, name: string, args: readonly Expr[], at: Token, type?: T.Type): Expr {
  const callee = cx.program.engineMethod('Globals', name);
  const { parameters, results } = callee.traits;
  const converted = args.map((value, index) => convert(cx, value, parameters[index].type, at));
  const result = type ?? results[0] ?? T.VOID;
  return {
    op: 'call',
    type: result,
    callee,
    isVirtual: false,
    args: converted,
    results: type ? [type] : results,
    line: at.line,
  };
}

function numbersOnly(cx: Context, args: readonly Expr[], at: Token): Expr | undefined {
  const other = args.find(({ type }) => !T.isNumeric(type));
  return other && cx.error(at, `'${at.text}' takes numbers, not ${T.typeName(other.type)}`);
}

function extreme(cx: Context, args: readonly Expr[], at: Token, pick: typeof NUMBERS.least): Expr {
  const isUnsigned = (value: Expr): boolean =>
    value.type === T.UINT || (value.op === 'constant' && (value.value as number) > 0);
  const allUnsigned = args.every(isUnsigned) && args.some(({ type }) => type === T.UINT);
  const type = args.some((value) => value.type.kind === 'float') ? T.DOUBLE : allUnsigned ? T.UINT : T.INT;
  return (
    numbersOnly(cx, args, at) ??
    args.map((value) => convert(cx, value, type, at)).reduce((a, b) => cx.apply(at, type, pick, a, b))
  );
}

function magnitude(cx: Context, [value]: Expr[], at: Token): Expr {
  const result = numbersOnly(cx, [value], at) ?? cx.apply(at, T.DOUBLE, NUMBERS.magnitude, value);
  if (value.type.kind === 'float' || result.type === T.UNKNOWN) return result;
  return value.type === T.UINT ? value : cx.apply(at, T.INT, NUMBERS.signed, result);
}

function angle(cx: Context, args: Expr[], at: Token): Expr {
  if (args.length === 1) return cx.apply(at, T.DOUBLE, ANGLE_OF, convert(cx, args[0], T.VECTOR2, at));
  const [a, b] = args.map((value) => convert(cx, value, T.DOUBLE, at));
  const pair = cx.apply(at, T.VECTOR2, at.key === 'atan2' ? SWAPPED_PAIR : VECTORS.pair, a, b);
  return cx.apply(at, T.DOUBLE, ANGLE_OF, pair);
}
const SWAPPED_PAIR = operation((y, x) => [x, y]);

/** Only the argument that is picked is evaluated. */
function pick(cx: Context, args: Expr[], at: Token, stream: string, type: T.Type): Expr {
  const index = local(cx.newVariable(T.INT));
  const range = [constant(T.STRING, stream), constant(T.INT, 0), constant(T.INT, args.length - 1)];
  const among = (from: number, to: number): Expr => {
    if (from === to) return convert(cx, args[from], type, at);
    const middle = (from + to) >> 1;
    const test = cx.apply(at, T.BOOL, LOGIC.lessOrEqual, index, constant(T.INT, middle));
    return { op: 'choice', type, test, yes: among(from, middle), no: among(middle + 1, to) };
  };
  return {
    op: 'sequence',
    type,
    first: assignment(index, callHelper(cx, 'RandomInteger', range, at)),
    last: among(0, args.length - 1),
  };
}

function random(helper: string, least: number, most: number, fallbacks: readonly number[] = []): Intrinsic {
  return {
    least,
    most,
    check(cx, args, at, stream) {
      if (args.length === 1 && most === 2) return cx.error(at, `'${at.text}' takes both ends of its range, or neither`);
      const values = args.length > 0 ? args : fallbacks.map((value) => constant(T.INT, value));
      const wholes =
        helper === 'RandomDouble'
          ? values
          : values.map((value) => convert(cx, value, T.INT, at, T.isNumeric(value.type)));
      return callHelper(cx, helper, [constant(T.STRING, stream), ...wholes], at);
    },
  };
}

function classArgument(cx: Context, value: Expr, base: ScriptClass, at: Token): { value: Expr; known: ScriptClass } {
  const converted = convert(cx, value, { kind: 'class', base }, at);
  if (converted.op === 'constant' && converted.value instanceof ScriptClass)
    return { value: converted, known: converted.value };
  return { value: converted, known: value.type.kind === 'class' ? value.type.base : base };
}

function construct(cx: Context, args: Expr[], at: Token): Expr {
  const { program, owner } = cx;
  if (args.length === 0 && (!owner || owner.isStruct)) return cx.error(at, "'new' needs a class here");
  const given = args[0] ?? constant({ kind: 'class', base: owner! }, owner!);
  const { value, known } = classArgument(cx, given, program.engineClass('Object'), at);
  if (value.op === 'missing') return retyped(value, T.UNKNOWN);
  if (value.op === 'constant' && !cx.isTrusted) {
    if (known.isAbstract) cx.error(at, `cannot create the abstract class ${known.name}`);
    else if (known.scope !== 'data' && known.scope !== cx.scope)
      cx.error(at, `cannot create the ${known.scope} class ${known.name} from ${cx.scope} scope`);
  }
  const scope = constant(T.STRING, cx.isTrusted ? '' : cx.scope);
  const isPlain = value.op === 'constant' && !known.extends(program.engineClass('Thinker'));
  return callHelper(cx, isPlain ? 'Allocate' : 'Construct', [value, scope], at, pointerTo(known));
}

function template(cx: Context, [type]: Expr[], at: Token): Expr {
  const { value, known } = classArgument(cx, type, cx.program.engineClass('Actor'), at);
  return { op: 'apply', type: pointerTo(known, true), operation: CLASSES.template, a: value };
}

const RANDOM: Readonly<Record<string, Intrinsic>> = {
  random: random('RandomInteger', 0, 2, [0, 255]),
  frandom: random('RandomDouble', 2, 2),
  random2: random('RandomDifference', 0, 1, [-1]),
  setrandomseed: random('SeedRandom', 1, 1),
  randompick: { least: 1, most: Infinity, check: (cx, args, at, stream) => pick(cx, args, at, stream, T.INT) },
  frandompick: { least: 1, most: Infinity, check: (cx, args, at, stream) => pick(cx, args, at, stream, T.DOUBLE) },
};

const OTHERS: Readonly<Record<string, Intrinsic>> = {
  min: { least: 2, most: Infinity, check: (cx, args, at) => extreme(cx, args, at, NUMBERS.least) },
  max: { least: 2, most: Infinity, check: (cx, args, at) => extreme(cx, args, at, NUMBERS.greatest) },
  clamp: {
    least: 3,
    most: 3,
    check: (cx, [value, low, high], at) =>
      numbersOnly(cx, [value, low, high], at) ??
      extreme(cx, [extreme(cx, [value, low], at, NUMBERS.greatest), high], at, NUMBERS.least),
  },
  abs: { least: 1, most: 1, check: magnitude },
  atan2: { least: 1, most: 2, check: angle },
  vectorangle: { least: 1, most: 2, check: angle },
  new: { least: 0, most: 1, check: construct },
  getdefaultbytype: { least: 1, most: 1, check: template },
};

/** The functions that start with C draw from streams of their own, which the game's simulation does not share. */
export function checkIntrinsic(cx: Context, at: Token, args: readonly Argument[], stream?: Token): Expr {
  const isClientSide = at.key[0] === 'c' && Object.hasOwn(RANDOM, at.key.slice(1));
  const randomKey = isClientSide ? at.key.slice(1) : at.key;
  if (stream && !Object.hasOwn(RANDOM, randomKey)) return cx.error(stream, `'${at.text}' takes no random stream`);
  const intrinsic = RANDOM[randomKey] ?? OTHERS[at.key];
  const values = plainArguments(cx, args, intrinsic.least, intrinsic.most, at);
  if (!values) return FAILED;
  const streamName = stream ? cx.environment.name(stream.text) : 'EX_Random';
  return unknownAmong(...values) ?? intrinsic.check(cx, values, at, (isClientSide ? '#' : '') + streamName);
}

/** `GetClass` and its kin, on an object or a class. Gives nothing for any other name. */
export function checkClassQuery(cx: Context, object: Expr, at: Token, args: readonly Argument[]): Expr | undefined {
  const { type } = object;
  const isObject = type.kind === 'pointer' && !type.target.isStruct;
  if (!isObject && type.kind !== 'class') return undefined;
  const root = cx.program.engineClass('Object');
  const answer = (result: T.Type, query: typeof CLASSES.of): Expr =>
    plainArguments(cx, args, 0, 0, at) ? { op: 'apply', type: result, operation: query, a: object } : FAILED;
  if (at.key === 'getclassname') return answer(T.NAME, CLASSES.name);
  if (at.key === 'getparentclass') return answer({ kind: 'class', base: root }, CLASSES.parent);
  if (!isObject) return at.key === 'isabstract' ? answer(T.BOOL, CLASSES.isAbstract) : undefined;
  return at.key === 'getclass' ? answer({ kind: 'class', base: holderOf(cx, type)! }, CLASSES.of) : undefined;
}

/** `int(x)`, `Color(r, g, b)`, `Quat(x, y, z, w)` and the like. */
export function checkBuiltInCast(cx: Context, type: T.Type, at: Token, args: readonly Argument[]): Expr {
  if (type.kind === 'vector' && type !== T.QUAT)
    return cx.error(at, "a vector is written without its type, as '(x, y)'");
  if (type === T.STRING || type === T.VOID)
    return cx.error(at, `there is no cast to ${T.typeName(type)}; '..' makes strings`);
  const values = plainArguments(cx, args, 1, type === T.COLOR || type === T.QUAT ? 4 : 1, at);
  if (!values) return FAILED;
  if (type === T.QUAT) {
    const vector = joinVector(cx, values, at);
    return vector.type === T.QUAT || vector.type === T.VECTOR4 ? retyped(vector, type) : convert(cx, vector, type, at);
  }
  if (values.length === 1) return retyped(convert(cx, values[0], T.widened(type), at, true), T.widened(type));
  if (values.length === 2) return cx.error(at, 'a colour is (r, g, b) or (a, r, g, b)');
  const channel = (value: Expr): Expr =>
    value.type.kind === 'float'
      ? cx.error(at, 'the channels of a colour must be integers')
      : convert(cx, value, T.INT, at);
  return values.reduce(
    (sum, value) => cx.apply(at, type, NUMBERS.appendChannel, sum, channel(value)),
    constant(type, zeroOf(type)),
  );
}

/** Numbers and shorter vectors, side by side. */
export function joinVector(cx: Context, parts: readonly Expr[], at: Token): Expr {
  const lengthOf = ({ type }: Expr): number => (type.kind === 'vector' ? type.length : 1);
  const part = (value: Expr): Expr => (value.type.kind === 'vector' ? value : convert(cx, value, T.DOUBLE, at));
  const total = parts.reduce((sum, value) => sum + lengthOf(value), 0);
  if (total > 4) return cx.error(at, `a vector has 2 to 4 components, not ${total}`);
  return (
    unknownAmong(...parts) ??
    parts.map(part).reduce((a, b) => {
      const joins = lengthOf(a) > 1 ? [VECTORS.append, VECTORS.join] : [VECTORS.pair, VECTORS.prepend];
      return cx.apply(at, T.vectorType(lengthOf(a) + lengthOf(b)), joins[Number(lengthOf(b) > 1)], a, b);
    })
  );
}
