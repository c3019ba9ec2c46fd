/** Turns calls into instructions. Arguments are computed straight into the temporaries where the callee finds them. */
import { emitComparison } from './branch-emitter.js';
import { Op } from './bytecode.js';
import { Label } from './code-builder.js';
import type { ExpressionEmitter } from './expression-emitter.js';
import type { Native } from './natives.js';
import { arithmeticOpcode } from './opcode-choice.js';
import { constant, type Typed, type TypedOf } from './typed-tree.js';
import { ANY, S64, VOID } from './types.js';

export function emitCall(emitter: ExpressionEmitter, { callee, args }: TypedOf<'call'>, into?: number): number {
  const { builder } = emitter;
  if (callee.kind === 'native') return emitInline(emitter, callee, args) ?? emitNative(emitter, callee, args, into);
  const frame = builder.temporary();
  for (const arg of args) push(emitter, arg);
  builder.emit(Op.call, frame, callee.id);
  builder.top = frame + 2;
  return frame;
}

/** Evaluates into the next temporary, and keeps it. */
function push(emitter: ExpressionEmitter, node: Typed): number {
  const { builder } = emitter;
  const place = builder.top;
  const value = emitter.emit(node);
  builder.top = place;
  emitter.move(builder.temporary(), value, node.type);
  return place;
}

function emitNative(emitter: ExpressionEmitter, native: Native, args: readonly Typed[], into?: number): number {
  const { builder } = emitter;
  const first = builder.top;
  const passed = args.map((arg, index) => {
    const keepsAllBits = native.parameters[index] === ANY && arg.kind === 'constant' && arg.type.family === 'integer';
    const value = keepsAllBits ? constant(S64, arg.value) : arg;
    push(emitter, value);
    return { type: arg.type, kind: value.type.kind };
  });
  const place = native.result === VOID ? first : into;
  const result = emitter.operate(Op.native, builder.addNativeCall({ native, args: passed }), first, first, place);
  if (!native.isReadOnly) builder.markWrite();
  return result;
}

/** The small functions that games call most become a comparison and a move, which both tiers run without a call. */
function emitInline(emitter: ExpressionEmitter, native: Native, args: readonly Typed[]): number | undefined {
  const { builder } = emitter;
  const { name, parameters, result: resultType } = native;
  const [type] = parameters;
  const isIntegerAbs = name === 'abs' && type.family === 'integer';
  if (name !== 'min' && name !== 'max' && name !== 'clamp' && !isIntegerAbs) return undefined;

  const result = push(emitter, args[0]);
  const limits = args.slice(1).map((arg, index) => emitter.emitBefore(arg, args[index + 2] ?? constant(type, 0)));
  const unless = (operator: '<' | '>', other: number, replace: () => void): void => {
    const keep = new Label();
    emitComparison(builder, operator, result, other, type, false, keep);
    replace();
    builder.place(keep);
  };

  if (isIntegerAbs) {
    const zero = emitter.constant(type, 0);
    unless('<', zero, () => builder.emit(arithmeticOpcode('-', resultType), result, zero, result));
  }
  limits.forEach((limit, index) => {
    const isUpper = name === 'min' || index === 1;
    unless(isUpper ? '>' : '<', limit, () => emitter.move(result, limit, type));
  });
  builder.top = result + 2;
  return result;
}
