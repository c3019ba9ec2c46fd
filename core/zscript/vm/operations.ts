/**
 * What operators and conversions compute. The checker folds constants with these functions, and the interpreter calls
 * them, but for the commonest, which have an opcode of their own.
 */
import type { ClassTable } from '../engine-contract.js';
import type { ScriptClass } from '../lang/symbols.js';
import { lowerAscii } from './byte-text.js';
import { parseColour } from './colours.js';
import { addressText, checkStringLength, doubleText, toInt, toUnsigned } from './format.js';
import { nameNumber, NONE } from './names.js';
import { Op, type Opcode } from './opcodes.js';
import { Abort, Instance, type List, type Value, type Vector } from './values.js';

export interface Environment extends ClassTable {
  /** Counts memory towards the next collection. */
  allocated(cells: number): void;
}

export interface Operation {
  readonly apply: (a: never, b: never, environment: Environment) => Value;
  readonly opcode?: Opcode;
}

export function operation<A = number, B = A>(
  apply: (a: A, b: B, environment: Environment) => Value,
  opcode?: Opcode,
): Operation {
  return { apply, opcode };
}

export const EPSILON = 1 / 65536;

function divisor(value: number): number {
  if (value === 0) throw new Abort('division by zero');
  return value;
}

const pairwise = (combine: (a: number, b: number) => number): Operation =>
  operation<Vector>((a, b) => a.map((part, index) => (index < b.length ? combine(part, b[index]) : part)));

export function dot(a: Vector, b: Vector): number {
  return a.reduce((sum, part, index) => sum + part * b[index], 0);
}

export function multiplyQuaternions([ax, ay, az, aw]: Vector, [bx, by, bz, bw]: Vector): Vector {
  return [
    aw * bx + ax * bw + ay * bz - az * by,
    aw * by - ax * bz + ay * bw + az * bx,
    aw * bz + ax * by - ay * bx + az * bw,
    aw * bw - ax * bx - ay * by - az * bz,
  ];
}

export const INTEGER: Readonly<Record<string, Operation>> = {
  '+': operation((a, b) => (a + b) | 0, Op.AddInt),
  '-': operation((a, b) => (a - b) | 0, Op.SubtractInt),
  '*': operation(Math.imul, Op.MultiplyInt),
  '/': operation((a, b) => (a / divisor(b)) | 0),
  '%': operation((a, b) => (a % divisor(b)) | 0),
  '&': operation((a, b) => a & b, Op.And),
  '|': operation((a, b) => a | b, Op.Or),
  '^': operation((a, b) => a ^ b),
  '<<': operation((a, b) => a << b),
  '>>': operation((a, b) => a >> b),
  '>>>': operation((a, b) => (a >>> b) | 0),
};

export const DOUBLES: Readonly<Record<string, Operation>> = {
  '+': operation((a, b) => a + b, Op.Add),
  '-': operation((a, b) => a - b, Op.Subtract),
  '*': operation((a, b) => a * b, Op.Multiply),
  '/': operation((a, b) => a / divisor(b)),
  '%': operation((a, b) => a - Math.floor(a / divisor(b)) * b),
  '**': operation((a, b) => (a === 1 ? 1 : a ** b)),
};

export const VECTORS = {
  add: operation<Vector>((a, b) =>
    a.length === 3 && b.length === 3 ? [a[0] + b[0], a[1] + b[1], a[2] + b[2]] : a.map((part, i) => part + (b[i] ?? 0)),
  ),
  subtract: pairwise((a, b) => a - b),
  scale: operation<Vector, number>((a, b) => a.map((part) => part * b)),
  scaleLeft: operation<number, Vector>((a, b) => b.map((part) => part * a)),
  divide: operation<Vector, number>((a, b) => a.map((part) => part / b)),
  negate: operation<Vector>((a) => a.map((part) => -part)),
  dot: operation(dot),
  cross: operation<Vector>(([ax, ay, az], [bx, by, bz]) => [ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx]),
  equal: operation<Vector>((a, b) => Number(a.every((part, index) => part === b[index]))),
  near: operation<Vector>((a, b) => Number(a.every((part, index) => Math.abs(part - b[index]) < EPSILON))),
  pair: operation((a, b) => [a, b]),
  append: operation<Vector, number>((a, b) => [...a, b]),
  prepend: operation<number, Vector>((a, b) => [a, ...b]),
  join: operation<Vector>((a, b) => [...a, ...b]),
  head: operation<Vector, number>((a, length) => a.slice(0, length)),
  withHead: operation<Vector>((a, head) => a.map((part, index) => head[index] ?? part)),
  withPart: [0, 1, 2, 3].map((index) => operation<Vector, number>((a, part) => a.with(index, part))),
  compose: operation(multiplyQuaternions),
  rotate: operation<Vector>((q, v) =>
    multiplyQuaternions(multiplyQuaternions(q, [...v, 0]), [-q[0], -q[1], -q[2], q[3]]).slice(0, 3),
  ),
} as const;

export const LOGIC = {
  equal: operation<Value>((a, b) => Number(a === b), Op.Equal),
  notEqual: operation<Value>((a, b) => Number(a !== b), Op.NotEqual),
  less: operation((a, b) => Number(a < b), Op.Less),
  lessOrEqual: operation((a, b) => Number(a <= b), Op.LessOrEqual),
  near: operation((a, b) => Number(Math.abs(a - b) < EPSILON)),
  sameLetters: operation<string>((a, b) => Number(lowerAscii(a) === lowerAscii(b))),
  order: operation((a, b) => (a < b ? -1 : a > b ? 1 : 0)),
  not: operation<Value>((a) => Number(!a), Op.Not),
  truth: operation<Value>((a) => Number(Boolean(a)), Op.Truth),
} as const;

export const NUMBERS = {
  negate: operation((a) => -a),
  /** `%` between constants, which the original works out by another rule than at run time. */
  truncatedRemainder: operation((a, b) => a % divisor(b)),
  least: operation((a, b) => (b < a ? b : a)),
  greatest: operation((a, b) => (b > a ? b : a)),
  magnitude: operation(Math.abs),
  doubleToInt: operation(toInt),
  doubleToUnsigned: operation(toUnsigned),
  signed: operation((a) => a | 0),
  unsigned: operation((a) => a >>> 0),
  /** To the low bits, given how many are dropped. */
  narrowSigned: operation((a, dropped) => (a << dropped) >> dropped),
  single: operation(Math.fround),
  channel: operation((a, shift) => (a >> shift) & 0xff),
  withChannel: [0, 8, 16, 24].map((shift) => operation((a, b) => (a & ~(0xff << shift)) | ((b & 0xff) << shift))),
  appendChannel: operation((a, b) => (a << 8) | Math.max(0, Math.min(255, b))),
  withBit: Array.from({ length: 32 }, (_, bit) => operation((a, isOn) => (isOn ? a | (1 << bit) : a & ~(1 << bit)))),
} as const;

export const TEXT = {
  join: operation<string>((a, b, environment) => {
    checkStringLength(a.length + b.length);
    environment.allocated((a.length + b.length) >> 6);
    return a + b;
  }),
  ofInteger: operation(String),
  ofDouble: operation(doubleText),
  ofVector: operation<Vector>((a) => `(${a.map(doubleText).join(', ')})`),
  ofColour: operation((a) => [16, 8, 0].map((shift) => ((a >> shift) & 0xff).toString(16).padStart(2, '0')).join(' ')),
  ofPointer: operation<Value, string>((a, kind) =>
    a === null ? 'null' : `${a instanceof Instance && !a.type.isStruct ? 'Object' : kind}<${addressText(a)}>`,
  ),
  toName: operation<string>((a, _, environment) => environment.name(a)),
  toLowerCase: operation(lowerAscii),
  toColour: operation(parseColour),
  toNumber: operation(nameNumber),
} as const;

const kindOf = (value: Instance | ScriptClass): ScriptClass => (value instanceof Instance ? value.type : value);

function existing<T>(value: T | null, call: string): T {
  if (value === null) throw new Abort(`tried to read from address zero: ${call} of null`);
  return value;
}

export const CLASSES = {
  /** These take an object or a class. */
  is: operation<Instance | ScriptClass | null, ScriptClass | null>((a, b) => Number(a && b ? kindOf(a).extends(b) : 0)),
  narrow: operation<Instance | ScriptClass | null, ScriptClass>((a, b) => (a && kindOf(a).extends(b) ? a : null)),
  of: operation<Instance | null>((a) => existing(a, 'GetClass').type),
  parent: operation<Instance | ScriptClass | null>((a) => kindOf(existing(a, 'GetParentClass')).parent ?? null),
  name: operation<Instance | ScriptClass | null>((a, _, names) => names.name(kindOf(existing(a, 'GetClassName')).name)),
  nameOrNone: operation<ScriptClass | null>((a, _, names) => (a ? names.name(a.name) : NONE)),
  isAbstract: operation<ScriptClass | null>((a) => Number(existing(a, 'IsAbstract').isAbstract)),
  named: operation<string, ScriptClass>((name, base, environment) => {
    const found = environment.findClass(name);
    return found && !found.declared.isHidden && found.extends(base) ? found : null;
  }),
  template: operation<Instance | ScriptClass | null>((a) => {
    const type = kindOf(existing(a, 'the defaults'));
    if (type.undeclaredBase) throw new Abort(needsUndeclared(type));
    return type.template!;
  }),
  isDestroyed: operation<Instance | null>((a) => Number(existing(a, 'bDestroyed').isDestroyed)),
  stateAfter: operation<Instance | null, number>((state, count) => {
    const { states } = existing(state, 'an offset').get<ScriptClass>('owner');
    const found = states[state!.get('index') + count];
    if (!found) throw new Abort(`there is no state ${count} after this one in its class`);
    return found;
  }),
} as const;

export const SIZE = operation<List>((a) => a.values.length, Op.Size);

export function needsUndeclared(type: ScriptClass): string {
  const missing = `the engine class ${type.undeclaredBase!.name}, which halfblock does not declare`;
  return type === type.undeclaredBase ? `this needs ${missing}` : `${type.name} inherits from ${missing}`;
}
