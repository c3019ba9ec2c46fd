/** Linear maps of the plane, rounded to 32-bit floats at every step because that decides which pixel is sampled. */
import type { Rectangle } from '../machine/picture.js';
import { roundFloat } from './colour.js';

const { fround } = Math;
const QUARTER_TURN = fround(Math.PI) / 2;
const SNAP = fround(0.001);
const QUARTER_SINES = [0, 1, 0, -1];

/** Row by row: a point goes to `(xx * x + xy * y, yx * x + yy * y)`. */
export type Matrix = readonly [xx: number, xy: number, yx: number, yy: number];

/** The inverse is built alongside, since inverting at the end would round differently. */
export interface Transform {
  readonly matrix: Matrix;
  readonly inverse: Matrix;
}

export const IDENTITY: Transform = { matrix: [1, 0, 0, 1], inverse: [1, 0, 0, 1] };

function rounded(xx: number, xy: number, yx: number, yy: number): Matrix {
  return [fround(xx), fround(xy), fround(yx), fround(yy)];
}

/** Clockwise on the screen, in radians. An angle very near a quarter turn snaps to it. */
export function rotation(angle: number): Transform {
  const quarters = fround(angle / QUARTER_TURN);
  const nearest = roundFloat(quarters);
  const snaps = Math.abs(quarters - nearest) < SNAP;
  const sine = snaps ? QUARTER_SINES[nearest & 3] : Math.sin(angle);
  const cosine = snaps ? QUARTER_SINES[(nearest + 1) & 3] : Math.cos(angle);
  return { matrix: rounded(cosine, -sine, sine, cosine), inverse: rounded(cosine, sine, -sine, cosine) };
}

export function transformOf(matrix: Matrix): Transform {
  const [xx, xy, yx, yy] = matrix;
  const determinant = fround(fround(xx * yy) - fround(xy * yx));
  return { matrix, inverse: rounded(yy / determinant, -xy / determinant, -yx / determinant, xx / determinant) };
}

/** Scales the source's own axes first. A factor of -1 mirrors. */
export function stretch({ matrix, inverse }: Transform, x: number, y: number): Transform {
  return {
    matrix: rounded(matrix[0] * x, matrix[1] * y, matrix[2] * x, matrix[3] * y),
    inverse: rounded(inverse[0] / x, inverse[1] / x, inverse[2] / y, inverse[3] / y),
  };
}

export function magnify({ matrix, inverse }: Transform, factor: number): Transform {
  return { matrix: times(matrix, factor), inverse: times(inverse, fround(1 / factor)) };
}

function times([xx, xy, yx, yy]: Matrix, factor: number): Matrix {
  return rounded(xx * factor, xy * factor, yx * factor, yy * factor);
}

export function isIdentity({ matrix }: Transform): boolean {
  return matrix[0] === 1 && matrix[1] === 0 && matrix[2] === 0 && matrix[3] === 1;
}

/** Where a source goes: its pixel corner `(centreX, centreY)` lands on `(x, y)`, and it is transformed about that. */
export interface Placement {
  readonly x: number;
  readonly y: number;
  readonly centreX: number;
  readonly centreY: number;
  readonly transform: Transform;
}

/** The pixels that a placed source may touch. A transformed one includes the pixels of its far corners. */
export function placedBox(width: number, height: number, { x, y, centreX, centreY, transform }: Placement): Rectangle {
  if (isIdentity(transform)) return { x: x - centreX, y: y - centreY, width, height };
  const [xx, xy, yx, yy] = transform.matrix;
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let corner = 0; corner < 4; corner++) {
    const sourceX = (corner & 1 ? width : 0) - centreX;
    const sourceY = (corner & 2 ? height : 0) - centreY;
    const cornerX = Math.trunc(fround(fround(x + fround(sourceX * xx)) + fround(sourceY * xy)));
    const cornerY = Math.trunc(fround(fround(y + fround(sourceX * yx)) + fround(sourceY * yy)));
    left = Math.min(left, cornerX);
    right = Math.max(right, cornerX);
    top = Math.min(top, cornerY);
    bottom = Math.max(bottom, cornerY);
  }
  const fits = Math.max(-left, -top, right, bottom) < 2 ** 30;
  if (!fits) return { x, y, width: 0, height: 0 };
  return { x: left | 0, y: top | 0, width: (right + 1 - left) | 0, height: (bottom + 1 - top) | 0 };
}
