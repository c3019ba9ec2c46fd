/**
 * The debugger's expressions are ZScript. Each is compiled as a small function, free of the rules of access and
 * scope, whose arguments are the local variables of the frame that it looks at.
 */
import { type Diagnostic, isError } from '../../machine/diagnostics.js';
import { InputError } from '../../machine/errors.js';
import type { Expression as Compiled, Value as Shown, Variable } from '../../machine/inspection.js';
import { SourceFile } from '../../machine/source.js';
import { type Inspection, pointerTo } from '../lang/check/context.js';
import { newContext } from '../lang/check/expressions.js';
import { childrenOf, constant, type Expr, local } from '../lang/check/typed-tree.js';
import { emitFunction } from '../lang/emit/function-emitter.js';
import type { Unit } from '../lang/program.js';
import { Report } from '../lang/report.js';
import { type LocalVariable, Method } from '../lang/symbols.js';
import { parseExpression } from '../lang/syntax/expression-parser.js';
import { SyntaxFault, TokenStream } from '../lang/syntax/token-stream.js';
import type { Expression } from '../lang/syntax/tree.js';
import { isContainer, NULL, type Type, VOID } from '../lang/types.js';
import { NEWEST_VERSION } from '../lang/versions.js';
import { Frame } from '../vm/frame.js';
import { run, type Thread } from '../vm/interpreter.js';
import { operation } from '../vm/operations.js';
import { Abort, Instance, Reference, type Value } from '../vm/values.js';
import type { Vm } from '../vm/vm.js';
import type { ObjectFinder } from './object-finder.js';
import { operandTexts } from './operands.js';
import { describeValue } from './values.js';

const MOST_STEPS = 1_000_000;
const OWN_OBJECTS = ['self', 'invoker'];

/** The function that an expression stands in, and how to get at its variables. */
export interface Vantage {
  readonly method: Method;
  readonly locals: readonly LocalVariable[];
  /** Throws an `InputError` when the function is no longer running. */
  frame(): Pick<Frame, 'values'>;
}

export interface Subject {
  readonly vm: Vm;
  readonly objects: ObjectFinder;
  readonly vantage?: Vantage;
}

interface Routine {
  readonly method: Method;
  readonly type: Type;
  /** The variables that it reads, by the register that takes each. */
  readonly used: ReadonlyMap<number, LocalVariable>;
}

export function compileExpression(subject: Subject, text: string): Compiled {
  const node = parse(text);
  const routine = subject.vm.withoutTrace(() => compileRoutine(subject, node));
  const evaluate = (): Shown => {
    const value = subject.vm.withoutTrace(() => execute(subject, routine, true));
    return describeValue(value, routine.type, /^[\w@.]+$/.test(text) ? text : `(${text})`);
  };
  return {
    evaluate,
    operands: () => operandTexts(node, text).flatMap((part) => operand(subject, part)),
    assign(valueText) {
      const at = { ...node.at, key: '=', text: '=' };
      execute(subject, compileRoutine(subject, { kind: 'assign', at, left: node, right: parse(valueText) }), false);
    },
    lasting() {
      const vantage = lastingVantage(subject, routine);
      return vantage && compileExpression({ ...subject, vantage }, text);
    },
  };
}

/** Parts that have no value of their own, or none just now, explain nothing. */
function operand(subject: Subject, text: string): Variable[] {
  try {
    const value = compileExpression(subject, text).evaluate();
    return [{ name: text, expression: text, read: () => value }];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** For an expression that needs no more of its frame than `self`: the same object, by its number. */
function lastingVantage({ vantage, objects }: Subject, { used }: Routine): Vantage | undefined {
  const locals = [...used.values()];
  if (!vantage || locals.length === 0 || locals.some(({ name }) => !OWN_OBJECTS.includes(name))) return undefined;
  const held = locals.map(({ register }) => vantage.frame().values[register]);
  const ids = held.map((object) => (object instanceof Instance ? object.id : 0));
  if (ids.includes(0)) return undefined;
  const frame = (): Pick<Frame, 'values'> => {
    const values: Value[] = [];
    for (const [index, { register }] of locals.entries()) values[register] = objects.numbered(ids[index]);
    return { values };
  };
  return { method: vantage.method, locals, frame };
}

function parse(text: string): Expression {
  const diagnostics: Diagnostic[] = [];
  const file = new SourceFile('expression', 'expression', text);
  const stream = new TokenStream(file, { version: NEWEST_VERSION, dialect: 'debugger', diagnostics });
  try {
    const node = parseExpression(stream);
    return stream.token.kind === 'end' ? node : stream.unexpected('an operator');
  } catch (error) {
    throw error instanceof SyntaxFault ? new InputError(error.message) : error;
  }
}

function inspectionOf({ vm, objects }: Subject): Inspection {
  const found = (type: Type, find: () => Value): Expr => ({
    op: 'apply',
    type,
    operation: operation(find),
    a: constant(NULL, null),
  });
  return {
    environment: vm,
    objectNumbered(id) {
      const { type } = objects.numbered(id) ?? {};
      const find = (): Value => {
        const object = objects.numbered(id);
        if (object?.type !== type) throw new Abort(`there is no object @${id}`);
        return object;
      };
      return type && found(pointerTo(type), find);
    },
    oldestObjectOf: (type) => (type.isStruct ? undefined : found(pointerTo(type), () => objects.oldest(type))),
  };
}

function compileRoutine(subject: Subject, node: Expression): Routine {
  const { program } = subject.vm;
  const around = subject.vantage?.method.traits;
  const report = new Report();
  const { version } = (around && program.unitOf.get(around.owner)) ?? program.units.at(-1)!;
  const unit: Unit = { version, isEngine: false, earlier: program.units.at(-1), symbols: new Map() };
  const method = new Method(around ?? program.engineMethod('Engine', 'Frame').traits, 'the expression');
  const cx = newContext({ program, report, unit, owner: around?.owner, method, inspection: inspectionOf(subject) });
  const sources = new Map<LocalVariable, LocalVariable>();
  for (const source of subject.vantage?.locals ?? []) {
    const isOwn = OWN_OBJECTS.includes(source.name);
    const parameter = cx.newVariable(source.type, source.name, !isOwn && !isContainer(source.type));
    cx.bind(source.name.toLowerCase(), local(parameter));
    sources.set(parameter, source);
  }
  const value = cx.check(node);
  const failure = report.own.find(isError);
  if (failure) throw new InputError(failure.message);
  if (value.type === VOID && node.kind !== 'assign') throw new InputError('this function returns no value');

  const used = new Map<number, LocalVariable>();
  const visit = (part: Expr): void => {
    if (part.op === 'local' && sources.has(part.variable))
      used.set(part.variable.register, sources.get(part.variable)!);
    childrenOf(part).forEach(visit);
  };
  visit(value);
  const body = { op: 'return', values: [value] } as const;
  method.bytecode = emitFunction({ body, parameters: [], variableCount: cx.variableCount }, { line: 1, source: '' });
  return { method, type: value.type, used };
}

function execute({ vm, vantage }: Subject, { method, used }: Routine, isLooking: boolean): Value {
  const top = new Frame(method, method.bytecode!, undefined);
  for (const [register, source] of used) {
    const frame = vantage!.frame();
    const isPassedAsItIs = source.isReference || isContainer(source.type) || OWN_OBJECTS.includes(source.name);
    top.values[register] = isPassedAsItIs ? frame.values[source.register] : new Reference(frame, source.register);
  }
  const { globals, context } = vm;
  const thread: Thread = {
    top,
    steps: 0,
    fault: undefined,
    result: null,
    isLooking,
    environment: vm,
    globals,
    context,
  };
  const outcome = run(thread, MOST_STEPS);
  if (outcome === 'returned') return thread.result;
  throw new InputError(thread.fault ?? `the expression takes more than ${MOST_STEPS} steps`);
}
