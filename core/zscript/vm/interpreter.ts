/**
 * Runs bytecode. The stack is a chain of `Frame`s and nothing of a script is ever on JavaScript's own stack, so a run
 * can return between any two instructions, and be saved there.
 */
import { messageOf } from '../../machine/errors.js';
import type { Observer } from '../../machine/inspection.js';
import type { NativeResult } from '../api/declare.js';
import { LIMITS } from '../lang/limits.js';
import type { Method } from '../lang/symbols.js';
import type { Type } from '../lang/types.js';
import { Frame, framesFrom } from './frame.js';
import { valueCount, zeroOf } from './fresh-values.js';
import { callNative, normalised } from './native-calls.js';
import type { Op } from './opcodes.js';
import type { Environment } from './operations.js';
import { Abort, type Instance, List, living, Reference, type Value, type Vector } from './values.js';

export type Outcome = 'returned' | 'paused' | 'stopped' | 'faulted';

export interface Thread {
  top: Frame | undefined;
  steps: number;
  fault: string | undefined;
  /** What the outermost function returned first. */
  result: Value;
  /** For the debugger's expressions: anything that would change the game aborts instead. */
  readonly isLooking: boolean;
  readonly environment: Environment;
  readonly globals: Instance;
  /** The first argument of every native. */
  readonly context: unknown;
}

type Is<Name extends keyof typeof Op> = (typeof Op)[Name];

type Apply = (a: Value, b: Value, environment: Environment) => Value;

const CHANGES_THE_GAME = 'this would change the game';

function nullAccess(verb: 'read' | 'write', field: unknown): Abort {
  return new Abort(
    `tried to ${verb} ${verb === 'read' ? 'from' : 'to'} address zero: the field '${field as string}' of null`,
  );
}

function checkIndex(list: List, index: number): void {
  if (index >>> 0 >= list.values.length)
    throw new Abort(`array access out of bounds: index ${index}, size ${list.values.length}`);
}

function uncallable({ fullName, traits }: Method): Abort {
  if (traits.isAbstract) return new Abort(`${fullName} is abstract`);
  return new Abort(`${fullName} is not supported: it needs a part of the engine that halfblock does not have`);
}

/** Runs until the outermost function returns, or `thread.steps` reaches `stepLimit`. */
export function run(thread: Thread, stepLimit: number, observer?: Observer): Outcome {
  const { environment, isLooking } = thread;
  let frame = thread.top!;
  let { code, operands } = frame.bytecode;
  let r = frame.values;
  let pc = frame.pc;
  let isObserving = false;
  try {
    for (;;) {
      // The labels are literals, which V8 turns into a jump table; `satisfies` ties each to its opcode.
      switch (code[pc]) {
        case 0 satisfies Is<'Statement'>:
          pc += 2;
          if (!observer) continue;
          frame.pc = pc;
          isObserving = true;
          if (observer.statement(code[pc - 1], frame.gameDepth, 0)) return 'stopped';
          isObserving = false;
          continue;
        case 1 satisfies Is<'Wrote'>:
          pc++;
          if (!observer) continue;
          frame.pc = pc;
          isObserving = true;
          if (observer.wrote()) return 'stopped';
          isObserving = false;
          continue;
        case 2 satisfies Is<'Move'>:
          r[code[pc + 1]] = r[code[pc + 2]];
          pc += 3;
          continue;
        case 3 satisfies Is<'Jump'>:
          pc = code[pc + 1];
          continue;
        case 4 satisfies Is<'Loop'>:
          if (thread.steps >= stepLimit) break;
          thread.steps++;
          pc = code[pc + 1];
          continue;
        case 5 satisfies Is<'JumpIf'>:
          pc = r[code[pc + 1]] ? code[pc + 2] : pc + 3;
          continue;
        case 6 satisfies Is<'JumpUnless'>:
          pc = r[code[pc + 1]] ? pc + 3 : code[pc + 2];
          continue;
        case 7 satisfies Is<'JumpIfEqual'>:
          pc = r[code[pc + 1]] === r[code[pc + 2]] ? code[pc + 3] : pc + 4;
          continue;
        case 8 satisfies Is<'JumpUnlessEqual'>:
          pc = r[code[pc + 1]] === r[code[pc + 2]] ? pc + 4 : code[pc + 3];
          continue;
        case 9 satisfies Is<'JumpUnlessLess'>:
          pc = (r[code[pc + 1]] as number) < (r[code[pc + 2]] as number) ? pc + 4 : code[pc + 3];
          continue;
        case 10 satisfies Is<'Switch'>:
          pc = (operands[code[pc + 2]] as Map<Value, number>).get(r[code[pc + 1]]) ?? code[pc + 3];
          continue;
        case 11 satisfies Is<'AddInt'>:
          r[code[pc + 1]] = ((r[code[pc + 2]] as number) + (r[code[pc + 3]] as number)) | 0;
          pc += 4;
          continue;
        case 12 satisfies Is<'SubtractInt'>:
          r[code[pc + 1]] = ((r[code[pc + 2]] as number) - (r[code[pc + 3]] as number)) | 0;
          pc += 4;
          continue;
        case 13 satisfies Is<'MultiplyInt'>:
          r[code[pc + 1]] = Math.imul(r[code[pc + 2]] as number, r[code[pc + 3]] as number);
          pc += 4;
          continue;
        case 14 satisfies Is<'Add'>:
          r[code[pc + 1]] = (r[code[pc + 2]] as number) + (r[code[pc + 3]] as number);
          pc += 4;
          continue;
        case 15 satisfies Is<'Subtract'>:
          r[code[pc + 1]] = (r[code[pc + 2]] as number) - (r[code[pc + 3]] as number);
          pc += 4;
          continue;
        case 16 satisfies Is<'Multiply'>:
          r[code[pc + 1]] = (r[code[pc + 2]] as number) * (r[code[pc + 3]] as number);
          pc += 4;
          continue;
        case 17 satisfies Is<'And'>:
          r[code[pc + 1]] = (r[code[pc + 2]] as number) & (r[code[pc + 3]] as number);
          pc += 4;
          continue;
        case 18 satisfies Is<'Or'>:
          r[code[pc + 1]] = (r[code[pc + 2]] as number) | (r[code[pc + 3]] as number);
          pc += 4;
          continue;
        case 19 satisfies Is<'Equal'>:
          r[code[pc + 1]] = r[code[pc + 2]] === r[code[pc + 3]] ? 1 : 0;
          pc += 4;
          continue;
        case 20 satisfies Is<'NotEqual'>:
          r[code[pc + 1]] = r[code[pc + 2]] === r[code[pc + 3]] ? 0 : 1;
          pc += 4;
          continue;
        case 21 satisfies Is<'Less'>:
          r[code[pc + 1]] = (r[code[pc + 2]] as number) < (r[code[pc + 3]] as number) ? 1 : 0;
          pc += 4;
          continue;
        case 22 satisfies Is<'LessOrEqual'>:
          r[code[pc + 1]] = (r[code[pc + 2]] as number) <= (r[code[pc + 3]] as number) ? 1 : 0;
          pc += 4;
          continue;
        case 23 satisfies Is<'Not'>:
          r[code[pc + 1]] = r[code[pc + 2]] ? 0 : 1;
          pc += 3;
          continue;
        case 24 satisfies Is<'Truth'>:
          r[code[pc + 1]] = r[code[pc + 2]] ? 1 : 0;
          pc += 3;
          continue;
        case 25 satisfies Is<'Size'>:
          r[code[pc + 1]] = (r[code[pc + 2]] as List).values.length;
          pc += 3;
          continue;
        case 26 satisfies Is<'Apply'>:
          r[code[pc + 1]] = (operands[code[pc + 4]] as Apply)(r[code[pc + 2]], r[code[pc + 3]], environment);
          pc += 5;
          continue;
        case 27 satisfies Is<'Component'>:
          r[code[pc + 1]] = (r[code[pc + 2]] as Vector)[code[pc + 3]];
          pc += 4;
          continue;
        case 28 satisfies Is<'Globals'>:
          r[code[pc + 1]] = thread.globals;
          pc += 2;
          continue;
        case 29 satisfies Is<'GetField'>:
        case 30 satisfies Is<'GetObjectField'>: {
          const object = r[code[pc + 2]] as Instance | null;
          if (object === null) throw nullAccess('read', operands[code[pc + 4]]);
          const value = object.values[code[pc + 3]];
          const isGone = code[pc] === (30 satisfies Is<'GetObjectField'>) && (value as Instance | null)?.isDestroyed;
          r[code[pc + 1]] = isGone ? null : value;
          pc += 5;
          continue;
        }
        case 31 satisfies Is<'FieldReference'>:
        case 32 satisfies Is<'SetField'>: {
          const object = r[code[pc + 2]] as Instance | null;
          if (object === null) throw nullAccess('write', operands[code[pc + 4]]);
          if (code[pc] === (31 satisfies Is<'FieldReference'>)) r[code[pc + 1]] = new Reference(object, code[pc + 3]);
          else if (isLooking) throw new Abort(CHANGES_THE_GAME);
          else object.values[code[pc + 3]] = r[code[pc + 1]];
          pc += 5;
          continue;
        }
        case 33 satisfies Is<'GetElement'>:
        case 34 satisfies Is<'GetObjectElement'>: {
          const list = r[code[pc + 2]] as List;
          const index = r[code[pc + 3]] as number;
          checkIndex(list, index);
          r[code[pc + 1]] =
            code[pc] === (33 satisfies Is<'GetElement'>) ? list.values[index] : living(list.values[index]);
          pc += 4;
          continue;
        }
        case 35 satisfies Is<'ElementReference'>:
        case 36 satisfies Is<'SetElement'>: {
          const list = r[code[pc + 2]] as List;
          const index = r[code[pc + 3]] as number;
          checkIndex(list, index);
          if (code[pc] === (35 satisfies Is<'ElementReference'>)) r[code[pc + 1]] = new Reference(list, index);
          else if (isLooking) throw new Abort(CHANGES_THE_GAME);
          else list.values[index] = r[code[pc + 1]];
          pc += 4;
          continue;
        }
        case 37 satisfies Is<'LocalReference'>:
          r[code[pc + 1]] = new Reference(frame, code[pc + 2]);
          pc += 3;
          continue;
        case 38 satisfies Is<'GetReferenced'>: {
          const { owner, value } = referenceIn(r[code[pc + 2]]);
          r[code[pc + 1]] = owner instanceof Frame ? value : living(value);
          pc += 3;
          continue;
        }
        case 39 satisfies Is<'SetReferenced'>: {
          const reference = referenceIn(r[code[pc + 2]]);
          if (isLooking && !isWithin(reference.owner, frame)) throw new Abort(CHANGES_THE_GAME);
          reference.value = r[code[pc + 1]];
          pc += 3;
          continue;
        }
        case 40 satisfies Is<'Fresh'>:
          environment.allocated(valueCount(operands[code[pc + 2]] as Type));
          r[code[pc + 1]] = zeroOf(operands[code[pc + 2]] as Type);
          pc += 3;
          continue;
        case 41 satisfies Is<'Call'>:
        case 42 satisfies Is<'CallVirtual'>:
        case 43 satisfies Is<'CallPointer'>: {
          if (thread.steps >= stepLimit) break;
          const count = code[pc + 2];
          const end = pc + 5 + count;
          const method = calleeOf(code[pc], code[pc + 1], r[code[pc + 3]], r, operands);
          const bytecode = method.bytecode ?? method.compiled();
          frame.pc = end;
          if (bytecode) {
            if (frame.depth >= LIMITS.callDepth)
              throw new Abort(`stack overflow: more than ${LIMITS.callDepth} calls deep`);
            const callee = new Frame(method, bytecode, frame);
            for (let index = 0; index < count; index++) callee.values[index] = r[code[pc + 3 + index]];
            thread.top = frame = callee;
            ({ code, operands } = bytecode);
            r = callee.values;
            pc = 0;
          } else {
            if (!method.native) throw uncallable(method);
            if (isLooking && !method.traits.isConst)
              throw new Abort(`${CHANGES_THE_GAME}: it calls ${method.fullName}`);
            const result = callNative(method, thread.context, r, code, pc + 3, count);
            const { results } = method.traits;
            for (let index = 0; index < code[end - 1]; index++) {
              const value = results.length > 1 ? (result as NativeResult[])[index] : result;
              r[code[end - 2] + index] = normalised(value, results[index], environment);
            }
            pc = end;
          }
          thread.steps++;
          continue;
        }
        case 44 satisfies Is<'Return'>: {
          const { caller } = frame;
          thread.top = caller;
          if (!caller) {
            thread.result = code[pc + 1] > 0 ? r[code[pc + 2]] : null;
            return 'returned';
          }
          const calling = caller.bytecode.code;
          for (let index = 0; index < calling[caller.pc - 1]; index++)
            caller.values[calling[caller.pc - 2] + index] = r[code[pc + 2 + index]];
          frame = caller;
          ({ code, operands } = caller.bytecode);
          r = caller.values;
          pc = caller.pc;
          continue;
        }
        case 45 satisfies Is<'Abort'>:
          throw new Abort(operands[code[pc + 1]] as string);
        default:
          throw new Abort('the code is damaged');
      }
      frame.pc = pc;
      return 'paused';
    }
  } catch (error) {
    // What an observer throws is its own affair.
    if (isObserving) throw error;
    frame.pc = pc;
    thread.fault = error instanceof Abort ? error.message : `${frame.method.fullName} failed: ${messageOf(error)}`;
    return 'faulted';
  }
}

function calleeOf(
  opcode: number,
  target: number,
  self: Value,
  registers: Value[],
  operands: readonly unknown[],
): Method {
  const method = (opcode === (43 satisfies Is<'CallPointer'>) ? registers[target] : operands[target]) as Method | null;
  if (method === null) throw new Abort('tried to call a function pointer that is null');
  if (method.traits.isStatic) return method;
  if (self === null) throw new Abort(`tried to read from address zero: ${method.fullName} was called on null`);
  return opcode === (42 satisfies Is<'CallVirtual'>) ? (self as Instance).type.virtuals[method.virtualIndex] : method;
}

function referenceIn(value: Value): Reference {
  if (value === null) throw new Abort("tried to read from address zero: an 'out' argument is null");
  const reference = value as Reference;
  if (reference.owner instanceof List) checkIndex(reference.owner, reference.slot);
  return reference;
}

function isWithin(owner: unknown, top: Frame): boolean {
  return framesFrom(top).includes(owner as Frame);
}
