/**
 * Turns checked expressions into instructions.
 *
 * Every method gives the operand that holds the result, which may be a variable's own. A narrow integer is *exact*
 * when it is extended to 32 bits as its type says. Many uses look only at its own bits, and asking for less than
 * exact there spares the instruction that cuts it. `into` is a wish for the result's place; only the last instruction
 * of each path writes it, so the expression may still read it.
 */
import { ADDRESS_MASK } from '../vm/game-memory.js';
import { emitBranch } from './branch-emitter.js';
import { forKind, LENGTH_SHIFT, Op } from './bytecode.js';
import { emitCall } from './call-emitter.js';
import { Label, type CodeBuilder } from './code-builder.js';
import { arithmeticOpcode, loadOpcode, storeOpcode, toDoubleOpcode } from './opcode-choice.js';
import { smallInteger } from './static-data.js';
import { constant, zeroOf, type Typed, type TypedOf } from './typed-tree.js';
import { DOUBLE, FLOAT, S32, type Type } from './types.js';

/** The operand and the plain number whose sum is an address. */
type Address = readonly [base: number, offset: number];

export class ExpressionEmitter {
  readonly builder: CodeBuilder;
  #previous = 0;

  constructor(builder: CodeBuilder) {
    this.builder = builder;
  }

  /** Leaves the exact value in `into`. */
  emitInto(node: Typed, into: number, isExact = true): void {
    const mark = this.builder.top;
    this.move(into, this.emit(node, isExact, into), node.type);
    this.builder.top = mark;
  }

  /** Evaluates `node` so that its value survives the evaluation of `later`. */
  emitBefore(node: Typed, later: Typed, isExact = true): number {
    return this.#keep(this.emit(node, isExact), node.type, later);
  }

  move(into: number, from: number, type: Type): void {
    if (into !== from) this.builder.emit(forKind(Op.move, type.kind), into, from);
  }

  constant(type: Type, value: bigint | number): number {
    return this.builder.constants.pool(type, value);
  }

  emitUnused(node: Typed): void {
    const mark = this.builder.top;
    if (node.kind === 'assign') this.#emitAssignment(node);
    else this.emit(node, false);
    this.builder.top = mark;
  }

  emit(node: Typed, isExact = true, into?: number): number {
    const { builder } = this;
    const mark = builder.top;
    switch (node.kind) {
      case 'constant':
        return this.constant(node.type, node.value);
      case 'variable': {
        const { operand, storage } = node.variable;
        return storage === 'register' && isExact ? this.cut(operand, node.type, mark, into) : operand;
      }
      case 'previous':
        return this.#previous;
      case 'memory': {
        const [base, offset] = this.#emitAddress(node.address);
        return this.operate(loadOpcode(node.type), base, offset, mark, into);
      }
      case 'element':
        return this.operate(elementOpcode(Op.getElement, node), node.array.operand, this.emit(node.index), mark, into);
      case 'convert':
        return this.#emitConversion(node.operand, node.type, isExact, into);
      case 'arithmetic':
        return this.#emitArithmetic(node, isExact, into);
      case 'compare':
      case 'not':
        return this.#emitChoice(node, oneOf(node.type), zeroOf(node.type), isExact, into);
      case 'and':
        return this.#emitChoice(node.left, node.right, zeroOf(node.type), isExact, into);
      case 'or':
        return this.#emitChoice(node.left, oneOf(node.type), node.right, isExact, into);
      case 'conditional':
        return this.#emitChoice(node.condition, node.yes, node.no, isExact, into);
      case 'call':
        return emitCall(this, node, into);
      case 'assign': {
        const stored = this.#emitAssignment(node);
        const isCut =
          node.target.kind === 'element' || (node.target.kind === 'variable' && !isPartOfRegister(node.target));
        return isExact && !isCut ? this.cut(stored, node.type, mark, into) : stored;
      }
    }
  }

  /** Releases the temporaries from `mark` on, and emits one instruction with a result. */
  operate(opcode: number, b: number, c: number, mark: number, into?: number): number {
    const { builder } = this;
    builder.top = mark;
    const result = into ?? builder.temporary();
    builder.emit(opcode, result, b, c);
    return result;
  }

  /** Makes a value exact. */
  cut(operand: number, type: Type, mark: number, into?: number): number {
    if (type.bits >= 32) return operand;
    if (type.signed) return this.operate(type.bits === 8 ? Op.signExtend8 : Op.signExtend16, operand, 0, mark, into);
    return this.operate(Op.and, operand, this.constant(S32, (1 << type.bits) - 1), mark, into);
  }

  #keep(operand: number, type: Type, later: Typed): number {
    if (!later.effects || this.builder.isSettled(operand)) return operand;
    const copy = this.builder.temporary();
    this.move(copy, operand, type);
    return copy;
  }

  #emitAddress(address: Typed): Address {
    if (address.kind === 'constant') return [this.constant(S32, 0), smallInteger(address.value, S32) & ADDRESS_MASK];
    if (address.kind === 'arithmetic' && (address.operator === '+' || address.operator === '-')) {
      const { operator, left, right } = address;
      if (right.kind === 'constant') {
        const offset = smallInteger(right.value, S32);
        return [this.emit(left), (operator === '+' ? offset : -offset) & ADDRESS_MASK];
      }
      if (left.kind === 'constant' && operator === '+') {
        return [this.emit(right), smallInteger(left.value, S32) & ADDRESS_MASK];
      }
    }
    return [this.emit(address), 0];
  }

  #emitConversion(operand: Typed, to: Type, isExact: boolean, into: number | undefined): number {
    const from = operand.type;
    const mark = this.builder.top;
    if (from === to || (from.kind === 'i64' && to.kind === 'i64')) return this.emit(operand, isExact, into);
    if (to === DOUBLE) return this.operate(toDoubleOpcode(from), this.emit(operand), 0, mark, into);
    if (to === FLOAT) {
      return this.operate(Op.doubleToFloat, this.#emitConversion(operand, DOUBLE, true, undefined), 0, mark, into);
    }
    if (to.bits === 64)
      return this.operate(from.signed ? Op.widen : Op.widenUnsigned, this.emit(operand), 0, mark, into);

    const isWidening = to.bits > from.bits;
    const needsCut = isExact && to.bits < 32 && !(isWidening && (to.signed || !from.signed));
    const place = needsCut ? undefined : into;
    const value =
      from.bits === 64
        ? this.operate(Op.narrow, this.emit(operand), 0, mark, place)
        : this.emit(operand, isWidening, place);
    return needsCut ? this.cut(value, to, mark, into) : value;
  }

  #emitArithmetic(node: TypedOf<'arithmetic'>, isExact: boolean, into: number | undefined): number {
    const { operator, left, right, type } = node;
    const mark = this.builder.top;
    const isBitwise = operator === '&' || operator === '|' || operator === '^';
    const isMasking =
      operator === '&' && right.kind === 'constant' && type.bits < 32 && smallInteger(right.value, type) >= 0;
    const readsHighBits = operator === '>>' || operator === '/' || operator === '%';
    const needsExact = readsHighBits || (isBitwise && isExact && !isMasking);

    const b = this.emitBefore(left, right, needsExact);
    const c = operator === '<<' || operator === '>>' ? this.#emitShiftCount(right) : this.emit(right, needsExact);
    const staysExact = isBitwise || (readsHighBits && !(operator === '/' && type.signed));
    if (!isExact || staysExact || type.bits >= 32)
      return this.operate(arithmeticOpcode(operator, type), b, c, mark, into);
    return this.cut(this.operate(arithmeticOpcode(operator, type), b, c, mark), type, mark, into);
  }

  /** A count wraps at the type's width. The instructions do that themselves for 32 and 64 bits. */
  #emitShiftCount(count: Typed): number {
    const { bits } = count.type;
    if (bits >= 32) return this.emit(count);
    if (count.kind === 'constant') return this.constant(S32, smallInteger(count.value, S32) & (bits - 1));
    const mark = this.builder.top;
    return this.operate(Op.and, this.emit(count, false), this.constant(S32, bits - 1), mark);
  }

  #emitChoice(condition: Typed, yes: Typed, no: Typed, isExact: boolean, into: number | undefined): number {
    const { builder } = this;
    const [otherwise, end] = [new Label(), new Label()];
    emitBranch(this, condition, false, otherwise);
    const result = into ?? builder.temporary();
    this.emitInto(yes, result, isExact);
    builder.jump(Op.jump, 0, 0, end);
    builder.place(otherwise);
    this.emitInto(no, result, isExact);
    builder.place(end);
    return result;
  }

  /** Gives an operand with the stored value, which is not exact for memory or a part of a register. */
  #emitAssignment({ target, value, readsPrevious }: TypedOf<'assign'>): number {
    const { builder } = this;
    const outerPrevious = this.#previous;
    let stored: number;
    if (target.kind === 'variable') {
      stored = target.variable.operand;
      if (!isPartOfRegister(target)) this.emitInto(value, stored);
      else builder.emit(target.type.bits === 8 ? Op.insert8 : Op.insert16, stored, stored, this.emit(value, false));
    } else {
      const isMemory = target.kind === 'memory';
      const [first, offset] = isMemory ? this.#emitAddress(target.address) : [this.emit(target.index), 0];
      const place = this.#keep(first, S32, value);
      const [b, c] = isMemory ? [place, offset] : [target.array.operand, place];
      if (readsPrevious) {
        const load = isMemory ? loadOpcode(target.type) : elementOpcode(Op.getElement, target);
        this.#previous = this.operate(load, b, c, builder.top);
      }
      stored = this.emit(value, !isMemory);
      builder.emit(isMemory ? storeOpcode(target.type) : elementOpcode(Op.setElement, target), stored, b, c);
    }
    this.#previous = outerPrevious;
    builder.markWrite();
    return stored;
  }
}

function isPartOfRegister({ variable }: TypedOf<'variable'>): boolean {
  return variable.storage === 'register' && variable.type.bits < 32;
}

function elementOpcode(first: Op['getElement' | 'setElement'], { type, array }: TypedOf<'element'>): number {
  return forKind(first, type.kind) | (array.length! << LENGTH_SHIFT);
}

function oneOf(type: Type): Typed {
  return constant(type, type.family === 'float' ? 1 : 1n);
}
