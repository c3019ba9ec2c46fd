import { dot, multiplyQuaternions } from '../vm/operations.js';
import type { Vector } from '../vm/values.js';
import { api } from './declare.js';
import { cosine, sine } from './numbers.js';

const scaled = (vector: Vector, factor: number): Vector => vector.map((part) => part * factor);
const conjugate = (_: unknown, [x, y, z, w]: Vector): Vector => [-x, -y, -z, w];
const lengthSquared = (_: unknown, vector: Vector): number => dot(vector, vector);
const length = (_: unknown, vector: Vector): number => Math.sqrt(dot(vector, vector));
const unit = (_: unknown, vector: Vector): Vector => vector.map((part) => part / length(_, vector));
const sum = (_: unknown, vector: Vector): number => vector.reduce((total, part) => total + Math.abs(part), 0);
const angle = (_: unknown, [x, y]: Vector): number => (Math.atan2(y, x) * 180) / Math.PI;

function axisAngle(_: unknown, axis: Vector, degrees: number): Vector {
  const size = length(_, axis);
  return size === 0 ? [0, 0, 0, 1] : [...scaled(axis, sine(degrees / 2) / size), cosine(degrees / 2)];
}

function fromAngles(_: unknown, yaw: number, pitch: number, roll: number): Vector {
  const turns = [axisAngle(_, [0, 0, 1], yaw), axisAngle(_, [0, 1, 0], pitch), axisAngle(_, [1, 0, 0], roll)];
  return turns.reduce((a, b) => multiplyQuaternions(a, b));
}

function blend(from: Vector, to: Vector, fromShare: number, toShare: number): Vector {
  return from.map((part, index) => part * fromShare + to[index] * toShare);
}

function straightBlend(_: unknown, from: Vector, to: Vector, share: number): Vector {
  return unit(_, blend(from, to, 1 - share, share));
}

function arcBlend(_: unknown, from: Vector, to: Vector, share: number): Vector {
  const NEARLY_PARALLEL = 0.9995;
  const closeness = dot(from, to);
  const near = closeness < 0 ? scaled(to, -1) : to;
  if (Math.abs(closeness) > NEARLY_PARALLEL) return straightBlend(_, from, near, share);
  const arc = Math.acos(Math.abs(closeness));
  return scaled(blend(from, near, Math.sin((1 - share) * arc), Math.sin(share * arc)), 1 / Math.sin(arc));
}

export const vectors = api('Vectors')`
  /// Has \`x\` and \`y\`.
  struct Vector2 {
    pure double Length() const ${length}
    pure double LengthSquared() const ${lengthSquared}
    pure Vector2 Unit() const ${unit}
    /// Of the components' magnitudes.
    pure double Sum() const ${sum}
    pure double Angle() const ${angle}
  }

  /// Has \`x\`, \`y\`, \`z\` and \`xy\`.
  struct Vector3 {
    pure double Length() const ${length}
    pure double LengthSquared() const ${lengthSquared}
    pure Vector3 Unit() const ${unit}
    pure double Sum() const ${sum}
    pure double Angle() const ${angle}
    pure Vector3 PlusZ(double z) const ${(_, [x, y, z]: Vector, added: number) => [x, y, z + added]}
  }

  /// Has \`x\`, \`y\`, \`z\`, \`w\`, \`xy\` and \`xyz\`.
  struct Vector4 {
    pure double Length() const ${length}
    pure double LengthSquared() const ${lengthSquared}
    pure Vector4 Unit() const ${unit}
    pure double Sum() const ${sum}
  }

  /// A rotation, written \`Quat(x, y, z, w)\`. \`*\` joins two, or turns a \`Vector3\`.
  struct Quat {
    pure double Length() const ${length}
    pure double LengthSquared() const ${lengthSquared}
    pure Quat Unit() const ${unit}
    pure Quat Conjugate() const ${conjugate}
    pure Quat Inverse() const ${(_, turn: Vector) => scaled(conjugate(_, turn), 1 / dot(turn, turn))}
    static Quat AxisAngle(Vector3 xyz, double angle) const ${axisAngle}
    static Quat FromAngles(double yaw, double pitch, double roll) const ${fromAngles}
    static Quat NLerp(Quat from, Quat to, double t) const ${straightBlend}
    static Quat SLerp(Quat from, Quat to, double t) const ${arcBlend}
  }

  extend struct double {
    /// The vector of that length in the direction of this angle.
    pure Vector2 ToVector(double length = 1) const ${(_, degrees: number, size: number) => [cosine(degrees) * size, sine(degrees) * size]}
  }`;
