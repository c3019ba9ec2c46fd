import type { ModuleContext } from './constant-checker.js';
import { convert, describeMismatch, fitsWidth } from './conversions.js';
import type { LocalScope } from './local-scope.js';
import { LineError, type CodeLine, type Columns } from './reporter.js';
import type { Callable, ScriptFunction } from './symbols.js';
import { call, literalValue, type Typed, type TypedOf } from './typed-tree.js';
import { conversionCost, cutToType, NO_CONVERSION, type Type } from './types.js';

/** Where an expression stands, and the conversions that can go wrong there. */
export class CheckContext {
  readonly module: ModuleContext;
  readonly locals: LocalScope;
  /** Absent for the debugger's expressions. */
  readonly owner: ScriptFunction | undefined;
  /** The functions that `makeCallable` has named, by the value it gave. */
  readonly callables: Map<number, ScriptFunction>;
  line: CodeLine;
  /** The expression of the statement being checked, when nothing takes its value. */
  unusedValue: Columns | undefined;

  constructor(
    module: ModuleContext,
    locals: LocalScope,
    line: CodeLine,
    owner?: ScriptFunction,
    callables = new Map<number, ScriptFunction>(),
  ) {
    this.module = module;
    this.locals = locals;
    this.line = line;
    this.owner = owner;
    this.callables = callables;
  }

  warn(columns: Columns, message: string): void {
    this.module.reporter.warn(this.line, columns, message);
  }

  applicationHint(name: string): string {
    return this.module.reporter.application.hintFor(name);
  }

  /** Converts a value that is stored, passed or returned. */
  coerce(node: Typed, to: Type, columns: Columns): Typed {
    this.warnOfCutLiteral(node, to, columns);
    if (node.type !== to) this.#warnOfEarlyWrap(node, to, columns);
    return this.cast(node, to, columns);
  }

  /** Converts without a warning. */
  cast(node: Typed, to: Type, columns: Columns): Typed {
    if (conversionCost(node.type, to, this.module.level) !== NO_CONVERSION) return convert(node, to);
    throw new LineError(columns, describeMismatch(node.type, to));
  }

  /** Calls one of the engine functions that an operator stands for. */
  callHelper(name: string, args: readonly Typed[]): Typed {
    const helper: Callable = this.module.scope.overloads.get(name)!.at(-1)!.callable;
    const converted = args.map((arg, index) => convert(arg, helper.parameters[index]));
    return call(helper, converted);
  }

  warnOfCutLiteral(node: Typed, to: Type, columns: Columns): void {
    const value = literalValue(node);
    if (value === undefined || to.family !== 'integer' || fitsWidth(value, to)) return;
    // Clearing bits with a complement, as in `x &= ~0x80`, loses only ones that were never meant.
    if (fitsWidth(~value, to)) return;
    this.warn(columns, `${value} does not fit in ${to.name}, so it is cut to ${cutToType(value, to)}`);
  }

  #warnOfEarlyWrap(node: Typed, to: Type, columns: Columns): void {
    const { type } = node;
    if (node.kind !== 'arithmetic' || type.bits >= 32 || to.family === 'any') return;
    if (to.family === 'integer' && to.bits <= type.bits) return;
    if (!isLikelyToWrap(node)) return;
    const cure = `write ${to.name}(...) around an operand, or ${type.name}(...) around it all if that is meant`;
    this.warn(columns, `this wraps at ${type.bits} bits before it is widened to ${to.name}; ${cure}`);
  }
}

/** Doubling an index and adding a small step are everywhere in sound code, so they pass without a warning. */
function isLikelyToWrap({ operator, left, right, type }: TypedOf<'arithmetic'>): boolean {
  const given = [right, left].find((operand) => operand.kind === 'constant');
  const amount = given && Math.abs(Number(cutToType(BigInt(given.value), type)));
  if (operator === '+') return type.bits === 8 && (amount ?? Infinity) >= 32;
  if (operator === '*') return (amount ?? Infinity) > type.bits / 4;
  return operator === '<<' && (given !== right || amount! >= type.bits / 4);
}
