import { valueCount, zeroOf } from '../../vm/fresh-values.js';
import { LOGIC } from '../../vm/operations.js';
import { List, type Value } from '../../vm/values.js';
import { LIMITS } from '../limits.js';
import type { LocalVariable } from '../symbols.js';
import type { Token } from '../syntax/lexer.js';
import type { Expression, LocalNode, Statement, StatementOf, StaticArrayNode } from '../syntax/tree.js';
import * as T from '../types.js';
import { SINCE } from '../versions.js';
import { type Context, pointerTo } from './context.js';
import { convert, fits, requireConstant } from './conversions.js';
import { checkAssignment } from './expressions.js';
import { canComplete, endsInReturn } from './flow.js';
import { checkForeach } from './foreach.js';
import { resolveStored } from './type-resolver.js';
import { assignment, type CheckedFunction, constant, type Expr, local, type Stmt } from './typed-tree.js';

const NOTHING: Stmt = { op: 'block', body: [] };

/** The body of `cx.method`. `names` are its parameters as written. */
export function checkFunction(
  cx: Context,
  body: Statement,
  names: readonly Token[],
  selfType: T.Type,
): CheckedFunction {
  const { traits } = cx.method!;
  const parameters: LocalVariable[] = [];
  const implicit = (name: string, type: T.Type): void => {
    parameters.push(cx.newVariable(type, name));
    const lock = type.kind === 'struct' ? undefined : `'${name}' cannot be assigned`;
    cx.bind(name, { ...local(parameters.at(-1)!), lock });
  };
  if (!traits.isStatic) implicit('self', selfType);
  if (traits.actionUses !== undefined) {
    implicit('invoker', pointerTo(traits.owner));
    implicit('stateinfo', pointerTo(cx.program.engineClass('FStateParamInfo')));
  }
  for (const [index, name] of names.entries()) {
    const { type, isOut } = traits.parameters[index];
    parameters.push(cx.declare(name, type, isOut));
  }
  for (const { type, isOut } of traits.parameters.slice(names.length)) parameters.push(cx.newVariable(type, '', isOut));
  const checked = new BodyChecker(cx).checkBody(body);
  return { body: checked, parameters, variableCount: cx.variableCount };
}

export function checkStaticArray(cx: Context, node: StaticArrayNode): { type: T.Type; value: Value } {
  const element = resolveStored(cx, node.element);
  if (T.isContainer(element)) cx.error(node.element.at, `a static array cannot hold ${T.typeName(element)}`);
  const values = node.values.map((value) => {
    const converted = requireConstant(cx, convert(cx, cx.check(value), element, value.at), value.at, 'this element');
    return converted.op === 'constant' ? converted.value : zeroOf(T.isContainer(element) ? T.NULL : element);
  });
  const table = new List(values);
  cx.owner?.tables.push(table);
  return { type: { kind: 'fixed', element, length: values.length }, value: table };
}

class BodyChecker {
  readonly #cx: Context;
  #loops = 0;
  #switches = 0;

  constructor(cx: Context) {
    this.#cx = cx;
  }

  checkBody(node: Statement): Stmt {
    const cx = this.#cx;
    const { results, name } = cx.method!.traits;
    const isBareAction = cx.state !== undefined && node.kind === 'expression';
    const body = isBareAction ? this.#return({ kind: 'return', at: node.at, values: [node.value] }) : this.#check(node);
    const end = node.kind === 'block' ? node.end : node.at;
    if (results.length > 0 && !cx.state) {
      if (canComplete(body)) cx.error(end, `'${name}' can reach its end without returning a value`);
      else if (!endsInReturn(body) && !cx.isTrusted)
        cx.report.warn(end, `GZDoom requires '${name}' to end with a return`);
    }
    return { op: 'block', body: [body, { op: 'return', values: results.map((type) => constant(type, null)) }] };
  }

  #scoped(node: Statement): Stmt {
    return { op: 'block', body: [this.#cx.inBlock(() => this.#check(node))] };
  }

  #test(node: Expression): Expr {
    return convert(this.#cx, this.#cx.check(node), T.BOOL, node.at);
  }

  #check(node: Statement): Stmt {
    const cx = this.#cx;
    const { at } = node;
    switch (node.kind) {
      case 'block':
        return { op: 'block', body: cx.inBlock(() => node.body.map((inner) => this.#check(inner))) };
      case 'empty':
        return NOTHING;
      case 'expression':
        return { op: 'evaluate', at, value: cx.inBlock(() => cx.check(node.value)) };
      case 'locals':
        return { op: 'group', at, body: node.locals.flatMap((variable) => this.#local(variable)) };
      case 'static-array': {
        const { type, value } = checkStaticArray(cx, node);
        cx.bind(at.key, { ...constant(type, value), lock: `'${at.text}' is a constant` }, at);
        return NOTHING;
      }
      case 'if':
        return {
          op: 'if',
          at,
          test: this.#test(node.test),
          yes: this.#scoped(node.yes),
          no: node.no && this.#scoped(node.no),
        };
      case 'loop':
        return cx.inBlock(() => this.#loop(node));
      case 'foreach':
        return cx.inBlock(() => checkForeach(cx, node, () => this.#loopBody(node.body)));
      case 'switch':
        return cx.inBlock(() => this.#switch(node));
      case 'case':
        cx.error(at, 'a case label must stand directly in a switch');
        return NOTHING;
      case 'break':
      case 'continue':
        if (this.#loops + (node.kind === 'break' ? this.#switches : 0) === 0)
          cx.error(at, `'${node.kind}' outside of a loop`);
        return { op: node.kind, at };
      case 'return':
        return this.#return(node);
      case 'unpack':
      case 'let-unpack':
        return this.#unpack(node);
    }
  }

  #local({ name, type: written, value, elements }: LocalNode): Stmt[] {
    const cx = this.#cx;
    if (elements) return this.#localArray(name, written, elements);
    const initial = value && cx.check(value);
    if (!written) {
      const { type } = initial ?? cx.error(name, "'let' needs a value to take the type from");
      const isUsable = type !== T.VOID && (!T.isContainer(type) || type.kind === 'struct');
      if (!isUsable)
        cx.error(name, type === T.VOID ? 'this function returns no value' : `'let' cannot hold ${T.typeName(type)}`);
      const variable = cx.declare(name, isUsable ? T.widened(type) : T.UNKNOWN);
      return initial ? [{ op: 'declare', variable, value: initial }] : [];
    }
    const type = T.widened(this.#sized(resolveStored(cx, written), name));
    let start: Expr = T.isContainer(type) ? { op: 'fresh', type } : constant(type, zeroOf(type));
    if (initial && T.isContainer(type))
      cx.error(name, `a local ${T.typeName(type)} cannot be given a value where it is declared`);
    else if (initial) start = convert(cx, initial, type, value.at);
    return [{ op: 'declare', variable: cx.declare(name, type), value: start }];
  }

  #sized(type: T.Type, at: Token): T.Type {
    if (valueCount(type) <= LIMITS.fixedValues) return type;
    return this.#cx.error(at, `a variable may hold at most ${LIMITS.fixedValues} values`).type;
  }

  #localArray(name: Token, written: LocalNode['type'], elements: readonly Expression[]): Stmt[] {
    const cx = this.#cx;
    const values = elements.map((element) => cx.check(element));
    const isOpen = written?.kind === 'fixed' && written.sizes.length === 1 && !written.sizes[0];
    let type = written ? this.#sized(resolveStored(cx, isOpen ? written.element : written), name) : T.VOID;
    if (isOpen) type = { kind: 'fixed', element: type, length: values.length };
    if ((type.kind !== 'fixed' && type.kind !== 'array') || T.isContainer(type.element)) {
      if (type !== T.UNKNOWN) cx.error(name, 'only an array of one dimension takes a list of values');
      cx.declare(name, T.UNKNOWN);
      return [];
    }
    if (type.kind === 'fixed' && values.length > type.length)
      cx.error(elements[type.length].at, `'${name.text}' has only ${type.length} elements`);
    const variable = cx.declare(name, type);
    const { element } = type;
    const fill = values.map((value, index): Stmt => {
      if (type.kind === 'array') {
        const args = [local(variable), convert(cx, value, element, elements[index].at)];
        const call = { callee: cx.program.engineMethod('Array', 'Push'), args, results: [], line: name.line };
        return { op: 'evaluate', value: { op: 'call', type: T.VOID, isVirtual: false, ...call } };
      }
      const target: Expr = {
        op: 'element',
        type: element,
        array: local(variable),
        index: constant(T.INT, index),
        line: name.line,
      };
      return { op: 'evaluate', value: assignment(target, convert(cx, value, element, elements[index].at)) };
    });
    return [{ op: 'declare', variable, value: { op: 'fresh', type } }, ...fill];
  }

  #loopBody(node: Statement): Stmt {
    this.#loops++;
    const body = this.#scoped(node);
    this.#loops--;
    return body;
  }

  #loop(node: StatementOf<'loop'>): Stmt {
    const cx = this.#cx;
    const { at, testsLast } = node;
    const start = node.start.map((statement): Stmt => ({ ...this.#check(statement), at: undefined }));
    let test = node.test && this.#test(node.test);
    if (test && node.isUntil) test = cx.apply(at, T.BOOL, LOGIC.not, test);
    const step: Stmt = { op: 'group', body: node.steps.map((value) => ({ op: 'evaluate', value: cx.check(value) })) };
    const loop: Stmt = { op: 'loop', at, test, testsLast, step, body: this.#loopBody(node.body) };
    return { op: 'block', body: [{ op: 'group', at: start.length > 0 ? at : undefined, body: start }, loop] };
  }

  #switch(node: StatementOf<'switch'>): Stmt {
    const cx = this.#cx;
    const given = cx.check(node.value);
    const type = given.type === T.NAME || given.type === T.UNKNOWN ? given.type : T.INT;
    const value = convert(cx, given, type, node.value.at);
    const seen = new Set<Value | undefined>();
    this.#switches++;
    const body = node.body.map((inner): Stmt => {
      if (inner.kind !== 'case') return this.#check(inner);
      const label =
        inner.value &&
        requireConstant(cx, convert(cx, cx.check(inner.value), type, inner.value.at), inner.value.at, 'a case');
      if (label && label.op !== 'constant') return NOTHING;
      if (seen.has(label?.value)) cx.report.warn(inner.at, 'this case is already handled above');
      seen.add(label?.value);
      return { op: 'case', value: label?.value };
    });
    this.#switches--;
    return { op: 'switch', at: node.at, value, body };
  }

  #return({ at, values: nodes }: StatementOf<'return'>): Stmt {
    const cx = this.#cx;
    const { results, name } = cx.method!.traits;
    const given = nodes.map((node) => cx.check(node));
    const [first] = given;
    const discarding = (values: readonly Expr[]): Stmt => ({
      op: 'block',
      at,
      body: [...given.map((value): Stmt => ({ op: 'evaluate', value })), { op: 'return', values }],
    });
    // The action of a state may give anything, but only a state is acted on.
    if (cx.state && (given.length === 0 || !fits(first.type, results[0])))
      return discarding([constant(results[0], null)]);
    if (given.length === 1 && first.op === 'call' && results.length > 1 && first.results.length >= results.length)
      return this.#returnAll(first, at);
    const counts = `'${name}' returns ${results.length} value${results.length === 1 ? '' : 's'}, not ${given.length}`;
    if (given.length > results.length) {
      if (given.length > 1) cx.error(at, counts);
      else if (first.type !== T.VOID && first.type !== T.UNKNOWN) cx.refuseFrom(SINCE.strictVoidReturn, at, counts);
      return discarding([]);
    }
    if (given.length === 0 && results.length > 0) cx.error(at, counts);
    else if (given.length < results.length && first.type !== T.UNKNOWN)
      cx.refuseFrom(SINCE.strictResultCount, at, counts);
    const values = results.map((type, index) =>
      given[index]
        ? convert(cx, given[index], type, nodes[index].at)
        : constant(type, T.isContainer(type) ? null : zeroOf(type)),
    );
    return { op: 'return', at, values };
  }

  /** `return F();` hands on all the results of `F`. */
  #returnAll(call: Expr & { op: 'call' }, at: Token): Stmt {
    const cx = this.#cx;
    const { results } = cx.method!.traits;
    const variables = results.map((_, index) => cx.newVariable(call.results[index]));
    const values = variables.map((variable, index) => convert(cx, local(variable), results[index], at));
    return {
      op: 'block',
      at,
      body: [
        { op: 'receive', call, variables },
        { op: 'return', values },
      ],
    };
  }

  #unpack(node: StatementOf<'unpack' | 'let-unpack'>): Stmt {
    const cx = this.#cx;
    const { at } = node;
    const count = node.kind === 'unpack' ? node.targets.length : node.names.length;
    let call = cx.check(node.call);
    if (call.type !== T.UNKNOWN) {
      if (call.op !== 'call') call = cx.error(node.call.at, 'several values can come only from a call');
      else if (count < 2) call = cx.error(at, "'[]' on the left takes two or more variables");
      else if (count > call.results.length)
        call = cx.error(at, `the function returns ${call.results.length} values, not ${count}`);
    }
    const types = Array.from({ length: count }, (_, index) => (call.op === 'call' ? call.results[index] : T.UNKNOWN));
    const variables = types.map((type) => cx.newVariable(type));
    const receive: Stmt = call.op === 'call' ? { op: 'receive', call, variables } : { op: 'evaluate', value: call };
    const stores = variables.map((variable, index): Stmt => {
      const value = local(variable);
      if (node.kind === 'let-unpack')
        return { op: 'declare', variable: cx.declare(node.names[index], value.type), value };
      const target = node.targets[index];
      return { op: 'evaluate', value: checkAssignment(cx, cx.check(target), value, { ...target.at, text: '=' }) };
    });
    return { op: 'group', at, body: [receive, ...stores] };
  }
}
