/** Turns conditions into jumps, so that a comparison needs no value of its own. */
import { Op } from './bytecode.js';
import { Label, type CodeBuilder } from './code-builder.js';
import type { ExpressionEmitter } from './expression-emitter.js';
import { jumpOpcode } from './opcode-choice.js';
import type { ComparisonOperator, Typed } from './typed-tree.js';
import { VOID, type Type } from './types.js';

const OPPOSITES = { '==': '!=', '!=': '==', '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const;

/** Jumps to `label` when the condition's truth is `when`, and goes straight on otherwise. */
export function emitBranch(emitter: ExpressionEmitter, condition: Typed, when: boolean, label: Label): void {
  const { builder } = emitter;
  const mark = builder.top;
  if (condition.type === VOID) {
    emitter.emitUnused(condition);
    if (!when) builder.jump(Op.jump, 0, 0, label);
  } else if (condition.kind === 'constant') {
    if ((Number(condition.value) !== 0) === when) builder.jump(Op.jump, 0, 0, label);
  } else if (condition.kind === 'not') emitBranch(emitter, condition.operand, !when, label);
  else if (condition.kind === 'convert' && keepsTruth(condition.operand.type, condition.type)) {
    emitBranch(emitter, condition.operand, when, label);
  } else if (condition.kind === 'and' || condition.kind === 'or') {
    const deciding = condition.kind === 'or';
    const decided = deciding === when ? label : new Label();
    emitBranch(emitter, condition.left, deciding, decided);
    emitBranch(emitter, condition.right, when, label);
    if (decided !== label) builder.place(decided);
  } else if (condition.kind === 'compare') {
    const { operator, left, right } = condition;
    emitComparison(builder, operator, emitter.emitBefore(left, right), emitter.emit(right), left.type, when, label);
  } else {
    const { type } = condition;
    emitComparison(builder, '!=', emitter.emit(condition), emitter.constant(type, 0), type, when, label);
  }
  builder.top = mark;
}

function keepsTruth(from: Type, to: Type): boolean {
  return to.bits >= from.bits;
}

export function emitComparison(
  builder: CodeBuilder,
  operator: ComparisonOperator,
  left: number,
  right: number,
  type: Type,
  when: boolean,
  label: Label,
): void {
  const isFloat = type.family === 'float';
  if (isFloat ? operator === '!=' : !when) {
    emitComparison(builder, OPPOSITES[operator], left, right, type, !when, label);
  } else if (!when) {
    // With NaN, "not less" is not "at least", so this jumps over a jump.
    const skip = new Label();
    emitComparison(builder, operator, left, right, type, true, skip);
    builder.jump(Op.jump, 0, 0, label);
    builder.place(skip);
  } else if (operator === '>' || operator === '>=') {
    builder.jump(jumpOpcode(operator === '>' ? '<' : '<=', type), right, left, label);
  } else builder.jump(jumpOpcode(operator, type), left, right, label);
}
