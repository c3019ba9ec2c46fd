/** Expressions to instructions. A result lands in the register asked for, or in whichever already holds it. */
import { Op, type Opcode } from '../../vm/opcodes.js';
import type { Operation } from '../../vm/operations.js';
import { childrenOf, type Expr, type ExprOf, isPlace, type Part } from '../check/typed-tree.js';
import { Method } from '../symbols.js';
import type { Type } from '../types.js';
import type { CodeBuilder, Jumps } from './code-builder.js';

/** A variable whose object and index are already worked out. */
interface Place {
  load(into?: number): number;
  store(value: number): void;
  /** Absent for part of a value, which has no slot of its own. */
  refer?(into: number): void;
}

const UNARY: ReadonlySet<Opcode | undefined> = new Set([Op.Not, Op.Truth, Op.Size]);

const holdsObject = (type: Type): boolean => type.kind === 'pointer' && !type.target.isStruct;

function mayChangeLocals(expr: Expr): boolean {
  return expr.op === 'assign' || expr.op === 'reference' || childrenOf(expr).some(mayChangeLocals);
}

export class ExpressionEmitter {
  readonly #code: CodeBuilder;
  /** In the API's code, changes to local variables are nobody's business. */
  readonly #announcesLocals: boolean;
  #current = -1;

  constructor(code: CodeBuilder, announcesLocals: boolean) {
    this.#code = code;
    this.#announcesLocals = announcesLocals;
  }

  value(expr: Expr, into?: number): number {
    const code = this.#code;
    switch (expr.op) {
      case 'constant':
        return this.#moved(code.constant(expr.value), into);
      case 'current':
        return this.#moved(this.#current, into);
      case 'local':
        if (!expr.variable.isReference) return this.#moved(expr.variable.register, into);
        break;
      case 'sequence':
        this.effect(expr.first);
        return this.value(expr.last, into);
      case 'assign':
        return this.#moved(this.#assign(expr, true), into);
      default:
    }
    const result = into ?? code.temporary();
    code.scratch(() => this.#compute(expr, result));
    return result;
  }

  effect(expr: Expr): void {
    this.#code.scratch(() => {
      if (expr.op === 'assign') this.#assign(expr, false);
      else if (expr.op === 'call') this.call(expr, 0, 0);
      else this.value(expr);
    });
  }

  /** From left to right. A variable is copied when a later operand might change it. */
  values(exprs: readonly Expr[]): number[] {
    const lastChange = exprs.findLastIndex((expr, index) => index > 0 && mayChangeLocals(expr));
    return exprs.map((expr, index) => this.#steady(this.value(expr), index < lastChange));
  }

  /** Jumps when the expression's truth is `when`, and otherwise goes on. */
  branch(expr: Expr, when: boolean): Jumps {
    const code = this.#code;
    if (expr.op === 'constant') return Boolean(expr.value) === when ? code.jump(Op.Jump) : [];
    if (expr.op === 'and' || expr.op === 'or') {
      if ((expr.op === 'or') === when) return [...this.branch(expr.a, when), ...this.branch(expr.b, when)];
      const decided = this.branch(expr.a, !when);
      const jumps = this.branch(expr.b, when);
      code.land(decided);
      return jumps;
    }
    const opcode = expr.op === 'apply' ? expr.operation.opcode : undefined;
    if (expr.op === 'apply' && (opcode === Op.Not || opcode === Op.Truth))
      return this.branch(expr.a, when === (opcode === Op.Truth));
    return code.scratch(() => {
      if (expr.op === 'apply' && (opcode === Op.Equal || opcode === Op.NotEqual))
        return code.jump(when === (opcode === Op.Equal) ? Op.JumpIfEqual : Op.JumpUnlessEqual, ...this.#operands(expr));
      if (expr.op === 'apply' && opcode === Op.Less && !when)
        return code.jump(Op.JumpUnlessLess, ...this.#operands(expr));
      return code.jump(when ? Op.JumpIf : Op.JumpUnless, this.value(expr));
    });
  }

  /** Its first `wanted` results go to the registers from `first`. */
  call({ callee, isVirtual, args, line }: ExprOf<'call'>, first: number, wanted: number): void {
    const code = this.#code;
    const isDirect = callee instanceof Method;
    const target = isDirect ? code.operand(callee) : this.#steady(this.value(callee), true);
    const copyBack: (() => void)[] = [];
    const lastChange = args.findLastIndex((arg) => mayChangeLocals(arg.op === 'reference' ? arg.target : arg));
    const registers = args.map((arg, index) =>
      arg.op === 'reference'
        ? this.#reference(arg.target, copyBack)
        : this.#steady(this.value(arg), index < lastChange),
    );
    code.line = line;
    code.emit(
      isDirect ? (isVirtual ? Op.CallVirtual : Op.Call) : Op.CallPointer,
      target,
      registers.length,
      ...registers,
      first,
      wanted,
    );
    for (const store of copyBack) store();
    const isNative = !isDirect || isVirtual || callee.native !== undefined;
    if (copyBack.length > 0 || (isNative && !(isDirect && callee.traits.isConst))) code.emit(Op.Wrote);
  }

  announceLocal(name: string): void {
    if (this.#announcesLocals && name !== '') this.#code.emit(Op.Wrote);
  }

  #compute(expr: Expr, into: number): void {
    const code = this.#code;
    switch (expr.op) {
      case 'apply':
        return this.#apply(expr.operation, into, ...this.#operands(expr));
      case 'and':
      case 'or':
      case 'choice': {
        const otherwise = this.branch(expr.op === 'choice' ? expr.test : expr, false);
        const outcome = (isTrue: boolean): unknown =>
          expr.op === 'choice'
            ? this.value(isTrue ? expr.yes : expr.no, into)
            : this.#moved(code.constant(Number(isTrue)), into);
        outcome(true);
        const done = code.jump(Op.Jump);
        code.land(otherwise);
        outcome(false);
        return code.land(done);
      }
      case 'call':
        return this.call(expr, into, Math.min(1, expr.results.length));
      case 'globals':
        return code.emit(Op.Globals, into);
      case 'fresh':
        return code.emit(Op.Fresh, into, code.operand(expr.type));
      case 'missing':
        return code.emit(Op.Abort, code.operand(expr.cause));
      case 'part':
        return this.#readPart(expr.read, into, this.value(expr.whole));
      default:
        this.#place(expr, false).load(into);
    }
  }

  #operands({ a, b, isSwapped }: ExprOf<'apply'>): [number, number] {
    if (!b) return [this.value(a), this.#code.constant(null)];
    const [first, second] = this.values(isSwapped ? [b, a] : [a, b]);
    return isSwapped ? [second, first] : [first, second];
  }

  #apply({ opcode, apply }: Operation, into: number, a: number, b: number): void {
    if (opcode === undefined) this.#code.emit(Op.Apply, into, a, b, this.#code.operand(apply));
    else if (UNARY.has(opcode)) this.#code.emit(opcode, into, a);
    else this.#code.emit(opcode, into, a, b);
  }

  #readPart(part: Part, into: number, whole: number): void {
    if (typeof part === 'number') this.#code.emit(Op.Component, into, whole, part);
    else this.#apply(part.operation, into, whole, this.#code.constant(part.operand));
  }

  #assign({ target, value, gives, readsTarget }: ExprOf<'assign'>, isUsed: boolean): number {
    const isUnsteady = mayChangeLocals(value);
    const place = this.#place(target, isUnsteady);
    const outer = this.#current;
    const keepsOld = isUsed && gives === 'old';
    const old = readsTarget ? this.#steady(place.load(), keepsOld || isUnsteady) : -1;
    this.#current = old;
    // Only a single instruction may write straight to the variable: more might read it in between.
    const isDirect = target.op === 'local' && !target.variable.isReference && value.op === 'apply';
    const result = this.value(value, isDirect ? target.variable.register : undefined);
    this.#current = outer;
    place.store(result);
    const variable = target.op === 'part' ? target.whole : target;
    if (variable.op === 'local' && !variable.variable.isReference) this.announceLocal(variable.variable.name);
    else this.#code.emit(Op.Wrote);
    return keepsOld ? old : result;
  }

  /** What has no slot of its own is passed in a temporary, and copied back after the call. */
  #reference(target: Expr, copyBack: (() => void)[]): number {
    const code = this.#code;
    const place = isPlace(target) ? this.#place(target, true) : undefined;
    const into = code.temporary();
    if (place?.refer) place.refer(into);
    else {
      const copy = place ? place.load(code.temporary()) : this.value(target, code.temporary());
      code.emit(Op.LocalReference, into, copy);
      if (place) copyBack.push(() => place.store(copy));
    }
    return into;
  }

  #place(expr: Expr, isUnsteady: boolean): Place {
    const code = this.#code;
    const slot = (line: number, [get, refer, set]: readonly Opcode[], ...address: number[]): Place => {
      const emit = (opcode: Opcode, register: number): number => {
        code.line = line;
        code.emit(opcode, register, ...address);
        return register;
      };
      return {
        load: (into) => emit(get, into ?? code.temporary()),
        refer: (into) => emit(refer, into),
        store: (value) => emit(set, value),
      };
    };
    switch (expr.op) {
      case 'local': {
        const { register, isReference } = expr.variable;
        if (isReference) return slot(code.line, [Op.GetReferenced, Op.Move, Op.SetReferenced], register);
        return {
          load: (into) => this.#moved(register, into),
          refer: (into) => code.emit(Op.LocalReference, into, register),
          store: (value) => this.#moved(value, register),
        };
      }
      case 'field': {
        const object = this.#steady(this.value(expr.object), isUnsteady);
        const opcodes = [holdsObject(expr.type) ? Op.GetObjectField : Op.GetField, Op.FieldReference, Op.SetField];
        return slot(expr.line, opcodes, object, expr.field.slot, code.operand(expr.field.name));
      }
      case 'element': {
        const address = this.values([expr.array, expr.index]).map((register) => this.#steady(register, isUnsteady));
        const opcodes = [
          holdsObject(expr.type) ? Op.GetObjectElement : Op.GetElement,
          Op.ElementReference,
          Op.SetElement,
        ];
        return slot(expr.line, opcodes, ...address);
      }
      case 'part':
        return this.#partOf(this.#place(expr.whole, isUnsteady), expr);
      default:
        throw new Error(`${expr.op} is not a variable`);
    }
  }

  #partOf(whole: Place, { read, write }: ExprOf<'part'>): Place {
    const code = this.#code;
    return {
      load: (into = code.temporary()) => {
        this.#readPart(read, into, whole.load());
        return into;
      },
      store: (value) => {
        const changed = code.temporary();
        this.#apply(write, changed, whole.load(), value);
        whole.store(changed);
      },
    };
  }

  #steady(register: number, mayChange: boolean): number {
    return mayChange && this.#code.isVariable(register) ? this.#moved(register, this.#code.temporary()) : register;
  }

  #moved(register: number, into: number | undefined): number {
    if (into !== undefined && into !== register) this.#code.emit(Op.Move, into, register);
    return into ?? register;
  }
}
