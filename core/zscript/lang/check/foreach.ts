/** `foreach` over arrays, maps and iterators, rewritten as plain loops. */
import { CLASSES, INTEGER, LOGIC, SIZE } from '../../vm/operations.js';
import type { Token } from '../syntax/lexer.js';
import type { StatementOf } from '../syntax/tree.js';
import * as T from '../types.js';
import { callOn } from './calls.js';
import { type Context, pointerTo, unknownAmong } from './context.js';
import { convert } from './conversions.js';
import { lacksMember } from './members.js';
import { resolveClass } from './type-resolver.js';
import { assignment, constant, type Expr, local, type Stmt } from './typed-tree.js';

interface Walk {
  readonly start: readonly Stmt[];
  readonly test: Expr;
  /** What the loop's variables are set to on each pass. */
  readonly values: readonly Expr[];
  readonly step?: Stmt;
}

export function checkForeach(cx: Context, node: StatementOf<'foreach'>, checkBody: () => Stmt): Stmt {
  const { at, names } = node;
  const source = cx.check(node.source);
  const { start, test, values, step } = walkOver(cx, source, node);
  const declarations = names.map((name, index): Stmt => {
    const value = values[index];
    return { op: 'declare', variable: cx.declare(name, T.widened(value.type)), value };
  });
  const body: Stmt = { op: 'block', body: [...declarations, checkBody()] };
  return {
    op: 'block',
    body: [
      { op: 'block', at, body: start },
      { op: 'loop', at, test, testsLast: false, body, step },
    ],
  };
}

function walkOver(cx: Context, source: Expr, { at, names, type: filter }: StatementOf<'foreach'>): Walk {
  const { type } = source;
  const failed = (failure: Expr): Walk => ({ start: [], test: failure, values: names.map(() => failure) });
  const isMap = type.kind === 'map' || type.kind === 'iterator';
  if (type === T.UNKNOWN) return failed(unknownAmong(source)!);
  if (type.kind === 'pointer' && type.target.undeclaredBase && lacksMember(type.target, 'next'))
    return failed(cx.undeclared(at, `the engine class ${type.target.undeclaredBase.name}`));
  if (names.length > (isMap ? 2 : 1))
    return failed(cx.error(names.at(-1)!, `${T.typeName(type)} does not give that many values`));
  if (type.kind === 'pointer' && ['ThinkerIterator', 'ActorIterator'].includes(type.target.name))
    return walkThinkers(cx, source, at, filter);
  if (filter) return failed(cx.error(filter, 'only a loop over an iterator of thinkers or actors takes a class'));
  if (type.kind === 'array' || type.kind === 'fixed') return walkArray(cx, source, type.element, at);
  if (isMap) return walkMap(cx, source, type, at, names.length);
  return failed(cx.error(at, `foreach takes an array, a map or an iterator, not ${T.typeName(type)}`));
}

function hold(cx: Context, value: Expr, start: Stmt[]): Expr {
  const variable = cx.newVariable(value.type);
  start.push({ op: 'declare', variable, value });
  return local(variable);
}

function send(cx: Context, object: Expr, name: string, at: Token): Expr {
  return callOn(cx, object, { ...at, key: name.toLowerCase(), text: name }, []);
}

function walkArray(cx: Context, source: Expr, element: T.Type, at: Token): Walk {
  const start: Stmt[] = [];
  const array = hold(cx, source, start);
  const size = hold(cx, { op: 'apply', type: T.INT, operation: SIZE, a: array }, start);
  const index = hold(cx, constant(T.INT, 0), start);
  const next = cx.apply(at, T.INT, INTEGER['+'], index, constant(T.INT, 1));
  return {
    start,
    test: cx.apply(at, T.BOOL, LOGIC.less, index, size),
    values: [{ op: 'element', type: element, array, index, line: at.line }],
    step: { op: 'evaluate', value: assignment(index, next) },
  };
}

function walkMap(cx: Context, source: Expr, type: T.TypeOf<'map' | 'iterator'>, at: Token, count: number): Walk {
  const start: Stmt[] = [];
  const iterator = hold(cx, type.kind === 'map' ? { op: 'fresh', type: { ...type, kind: 'iterator' } } : source, start);
  const callee = cx.program.engineMethod('MapIterator', type.kind === 'map' ? 'Init' : 'ReInit');
  const args = type.kind === 'map' ? [iterator, source] : [iterator];
  start.push({
    op: 'evaluate',
    value: { op: 'call', type: T.VOID, callee, isVirtual: false, args, results: [], line: at.line },
  });
  const values = ['GetKey', 'GetValue'].slice(-count).map((name) => send(cx, iterator, name, at));
  return { start, test: send(cx, iterator, 'Next', at), values };
}

function walkThinkers(cx: Context, source: Expr, at: Token, filter: Token | undefined): Walk {
  const start: Stmt[] = [];
  const next = send(cx, hold(cx, source, start), 'Next', at);
  const current = local(cx.newVariable(next.type));
  const target = filter && resolveClass(cx, filter);
  const narrowed =
    target &&
    cx.apply(at, pointerTo(target), CLASSES.narrow, current, constant({ kind: 'class', base: target }, target));
  return { start, test: convert(cx, assignment(current, next), T.BOOL, at), values: [narrowed ?? current] };
}
