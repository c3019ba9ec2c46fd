/** Chooses which function a call means. */
import { didYouMean } from '../../machine/suggest.js';
import type { CheckContext } from './check-context.js';
import { convert } from './conversions.js';
import type { Native } from './natives.js';
import { integerLiteral } from './operator-checker.js';
import { LineError } from './reporter.js';
import { hashString } from './string-hash.js';
import type { Callable, Overload } from './symbols.js';
import type { Syntax, SyntaxOf } from './syntax.js';
import { call, constant, literalValue, variableNode, zeroOf, type Typed, type TypedOf } from './typed-tree.js';
import { cutToType, FLOAT, signatureCost, STRING, U32, type Type } from './types.js';

const BASE_PREFIX = 'base.';
const MAX_OVERLOADS_SHOWN = 4;

export function checkCall(
  context: CheckContext,
  syntax: SyntaxOf<'call'>,
  args: Typed[],
  wanted: Type | undefined,
): Typed {
  const { scope } = context.module;
  const name = syntax.name.text;
  const overloads = scope.overloads.get(name);
  if (overloads) return callBest(context, syntax, overloads, args, wanted);
  if (name.startsWith(BASE_PREFIX)) return checkBaseCall(context, syntax, args, wanted);

  const dot = name.lastIndexOf('.');
  const receiver = dot < 0 ? undefined : context.locals.lookup(name.slice(0, dot));
  const method = name.slice(dot + 1);
  if (receiver?.kind !== 'variable') {
    const hint = context.applicationHint(name) || didYouMean(name, scope.overloads.keys());
    throw new LineError(syntax.name, `unknown function '${name}'${hint}`);
  }
  if (receiver.length !== undefined) {
    if (method !== 'length' || args.length > 0) throw new LineError(syntax, "an array's only method is length()");
    const length = BigInt(receiver.length);
    return receiver.storage === 'constant' ? integerLiteral(length, wanted) : constant(U32, length);
  }
  const prefix = `${receiver.type.name}:`;
  const methods = scope.overloads.get(prefix + method);
  if (methods) return callBest(context, syntax, methods, [variableNode(receiver), ...args], wanted);
  const known = [...scope.overloads.keys()].filter((key) => key.startsWith(prefix));
  const hint = didYouMean(
    method,
    known.map((key) => key.slice(prefix.length)),
  );
  throw new LineError(syntax.name, `${receiver.type.name} has no method '${method}'${hint}`);
}

function callBest(
  context: CheckContext,
  syntax: SyntaxOf<'call'>,
  overloads: readonly Overload[],
  args: Typed[],
  wanted: Type | undefined,
): Typed {
  const { scope, level } = context.module;
  let best: Overload | undefined;
  let bestCost = Infinity;
  for (const overload of overloads) {
    const cost = signatureCost(args, overload.callable.parameters, level);
    if (cost >= bestCost) continue;
    best = overload;
    bestCost = cost;
  }
  if (!best)
    throw mismatch(
      context,
      syntax,
      overloads.map(({ callable }) => callable),
      args,
    );

  const chosen = best.callable;
  if (best.isDeprecated) {
    const advice = chosen.name === syntax.name.text ? '' : `; use '${chosen.name}'`;
    context.warn(syntax.name, `'${syntax.name.text}' is deprecated${advice}`);
  }
  if (chosen.kind === 'native' && chosen.isFoldable && args.every((arg) => arg.kind === 'constant' && arg.isLiteral)) {
    return fold(context, syntax, chosen, args, wanted);
  }
  // An override may spell `string` where the chosen definition has `u64`; the call keeps the chosen one's types.
  return call(scope.definitionsOf(chosen).at(-1)!, passed(context, syntax, chosen, args), chosen.result);
}

function passed(context: CheckContext, syntax: SyntaxOf<'call'>, callee: Callable, args: readonly Typed[]): Typed[] {
  const receivers = args.length - syntax.args.length;
  const converted: Typed[] = [];
  for (let index = 0; index < args.length; index++) {
    const columns = index < receivers ? syntax : syntax.args[index - receivers];
    converted.push(context.coerce(args[index], callee.parameters[index], columns));
  }
  return converted;
}

function mismatch(context: CheckContext, syntax: SyntaxOf<'call'>, candidates: Callable[], args: Typed[]): LineError {
  const receivers = args.length - syntax.args.length;
  const list = (types: readonly Type[]): string =>
    `(${types
      .slice(receivers)
      .map(({ name }) => name)
      .join(', ')})`;
  const forms = [...new Set(candidates.map(({ parameters }) => list(parameters)))];
  const sameCount = candidates.filter(({ parameters }) => parameters.length === args.length);
  // With one candidate, the argument at fault gives the clearer message.
  if (sameCount.length === 1) passed(context, syntax, sameCount[0], args);
  const shown =
    forms.slice(0, MAX_OVERLOADS_SHOWN).join(' or ') + (forms.length > MAX_OVERLOADS_SHOWN ? ' or others' : '');
  return new LineError(
    syntax,
    `'${syntax.name.text}' takes ${shown}, not ${list(args.map(({ type }) => type))}${context.applicationHint(syntax.name.text)}`,
  );
}

function fold(context: CheckContext, syntax: SyntaxOf<'call'>, native: Native, args: Typed[], wanted?: Type): Typed {
  const values = args.map((arg, index) => {
    const { type, value } = convert(arg, native.parameters[index]) as TypedOf<'constant'>;
    if (typeof value === 'number') return value;
    const held = cutToType(value, type);
    if (held !== literalValue(arg) && arg.type !== STRING) {
      const cause = `with only literals for arguments, '${native.name}' works in ${type.name}`;
      context.warn(syntax.args[index], `${cause}, so this is cut to ${held}`);
    }
    return type.bits === 64 ? held : Number(held);
  });
  const result = native.binding.run(undefined as never, ...(values as never[])) as number | bigint | boolean;
  if (native.result.family !== 'float') return integerLiteral(cutToType(BigInt(result), native.result), wanted);
  return constant(native.result, native.result === FLOAT ? Math.fround(Number(result)) : Number(result), true);
}

function checkBaseCall(
  context: CheckContext,
  syntax: SyntaxOf<'call'>,
  args: Typed[],
  wanted: Type | undefined,
): Typed {
  const { owner, module } = context;
  if (syntax.name.text !== BASE_PREFIX + owner?.name || !owner) {
    throw new LineError(
      syntax.name,
      `a base call must name the function it stands in${owner ? `: 'base.${owner.name}'` : ''}`,
    );
  }
  if (signatureCost(args, owner.parameters, module.level) === Infinity) throw mismatch(context, syntax, [owner], args);
  const definitions = module.scope.definitionsOf(owner);
  const previous = definitions[definitions.indexOf(owner) - 1] as Callable | undefined;
  if (previous) return call(previous, passed(context, syntax, owner, args), owner.result);
  return owner.result.family === 'integer' ? integerLiteral(0n, wanted) : zeroOf(owner.result);
}

/** The address of the first hook of any function with this name. */
export function functionAddress(context: CheckContext, syntax: SyntaxOf<'name'>): bigint {
  const { overloads } = context.module.scope;
  const named = overloads.get(syntax.name);
  if (!named) {
    const hint = context.locals.lookup(syntax.name)
      ? '; only memory and functions have addresses'
      : context.applicationHint(syntax.name) ||
        didYouMean(syntax.name, [...overloads.keys(), ...context.locals.visibleNames()]);
    throw new LineError(syntax, `unknown function '${syntax.name}'${hint}`);
  }
  const [address] = named.flatMap(({ callable }) => (callable.kind === 'script' ? callable.hooks : []));
  if (address === undefined) throw new LineError(syntax, `'${syntax.name}' has no address hook`);
  return BigInt(address);
}

export function callableAddress(context: CheckContext, syntax: Syntax): bigint {
  if (syntax.kind !== 'name') throw new LineError(syntax, "makeCallable takes a function's name");
  const { scope } = context.module;
  const target = scope.procedure(syntax.name);
  if (!target) {
    const message = scope.overloads.has(syntax.name)
      ? 'makeCallable needs a script function with no parameters and no result'
      : `unknown function '${syntax.name}'${didYouMean(syntax.name, scope.overloads.keys())}`;
    throw new LineError(syntax, message);
  }
  const address = 0x10000000n | (hashString(target.name) & 0x0fffffffn);
  context.callables.set(Number(address), target);
  return address;
}
