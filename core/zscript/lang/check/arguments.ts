/** Matches a call's arguments to the parameters: by position, by name, by default, and as `out` references. */
import { didYouMean } from '../../../machine/suggest.js';
import { TEXT } from '../../vm/operations.js';
import type { Parameter } from '../symbols.js';
import type { Token } from '../syntax/lexer.js';
import type { Argument } from '../syntax/tree.js';
import * as T from '../types.js';
import { SINCE, versionText } from '../versions.js';
import type { Context } from './context.js';
import { convert, retyped } from './conversions.js';
import { constant, type Expr, isPlace } from './typed-tree.js';

export interface Callable {
  readonly parameters: readonly Parameter[];
  readonly isVararg: boolean;
}

export function checkArguments(cx: Context, callable: Callable, args: readonly Argument[], at: Token): Expr[] {
  const { parameters, isVararg } = callable;
  const given: (Expr | undefined)[] = [];
  const rest: Expr[] = [];
  let position = 0;
  let hasFailed = false;
  const fail = (place: Token, message: string): void => {
    if (!hasFailed) cx.error(place, message);
    hasFailed = true;
  };
  for (const { name, value } of args) {
    if (name) {
      const index = parameters.findIndex((parameter) => parameter.name.toLowerCase() === name.key);
      const fault = namingFault(cx, parameters, index, position, name);
      if (fault) fail(name, `${fault} in the call to '${at.text}'`);
      if (index < 0) continue;
      position = index;
    }
    const checked = cx.check(value);
    if (given[position]) fail(value.at, `'${parameters[position].name}' is given twice`);
    else if (position < parameters.length) given[position] = passArgument(cx, checked, parameters[position], value.at);
    else if (isVararg) rest.push(extraArgument(cx, checked, value.at));
    else fail(value.at, `too many arguments: '${at.text}' takes ${parameters.length}`);
    position++;
  }
  const complete = parameters.map(({ name, type, fallback }, index) => {
    if (!given[index] && !fallback) fail(at, `the call to '${at.text}' lacks the argument '${name}'`);
    return given[index] ?? constant(type, fallback?.() ?? null);
  });
  return [...complete, ...rest];
}

function namingFault(
  cx: Context,
  parameters: readonly Parameter[],
  index: number,
  position: number,
  name: Token,
): string | undefined {
  if (index < 0) {
    const names = parameters.map((parameter) => parameter.name);
    return `there is no parameter '${name.text}'${didYouMean(name.text, names).replace(/; (.*)/, ' ($1)')}`;
  }
  if (cx.reaches(SINCE.freeNamedArguments)) return undefined;
  const before = `before version ${versionText(SINCE.freeNamedArguments)}`;
  if (index < position) return `${before}, named arguments must keep their order`;
  return parameters[position].fallback ? undefined : `${before}, only optional arguments may be named`;
}

function passArgument(cx: Context, value: Expr, { type, isOut }: Parameter, at: Token): Expr {
  // Old code fills an `Array<Name>` with `int(name)`, since the original stores names as integers.
  const isNameAsNumber = value.op === 'apply' && value.operation === TEXT.toNumber && value.a.type === T.NAME;
  if (isNameAsNumber && type === T.NAME && !isOut) return value.a;
  if (!isOut || value.type === T.UNKNOWN) return convert(cx, value, type, at);
  if (value.type === T.NULL) return value;
  if (!isPlace(value) || value.lock) return cx.error(at, value.lock ?? "an 'out' argument must be a variable");
  const isSame = T.sameType(value.type, type) || (value.type === T.FLOAT && value.op === 'local');
  if (!isSame) return cx.error(at, `this 'out' argument must be ${T.typeName(type)}, not ${T.typeName(value.type)}`);
  return { op: 'reference', type, target: value };
}

function extraArgument(cx: Context, value: Expr, at: Token): Expr {
  if (value.type === T.VOID) return cx.error(at, 'this function returns no value');
  if (T.isContainer(value.type) && value.type.kind !== 'struct')
    return cx.error(at, `${T.typeName(value.type)} cannot be passed among the further arguments`);
  return value.type === T.UNKNOWN ? retyped(value, T.INT) : value;
}

/** For the functions that the checker implements itself, which take no names. */
export function plainArguments(
  cx: Context,
  args: readonly Argument[],
  least: number,
  most: number,
  at: Token,
): Expr[] | undefined {
  const values = args.map(({ value }) => cx.check(value));
  const named = args.find(({ name }) => name)?.name;
  if (named) cx.error(named, `'${at.text}' takes no named arguments`);
  else if (args.length >= least && args.length <= most) return values;
  else {
    const count = least === most ? least : most === Infinity ? `${least} or more` : `${least} to ${most}`;
    cx.error(at, `'${at.text}' takes ${count} argument${most === 1 ? '' : 's'}, not ${args.length}`);
  }
  return undefined;
}
