/** Marks a box of the picture, after scaling, so that the line is one dot wide at any size. */
import type { Bitmap, Rectangle } from '../../core/machine/picture.js';
import { rgb } from '../screen/colour.js';
import { intersection, type Grid } from '../screen/grid.js';
import { toCells, type Placement } from './placement.js';

export const OUTLINE_COLOUR = rgb(0xff00ff);

export function outlineCells(grid: Grid, placement: Placement, box: Rectangle): void {
  const { cells } = placement;
  const scaled = toCells(placement, box);
  const [x, y] = [Math.floor(scaled.x), Math.floor(2 * scaled.y)];
  const width = Math.max(1, Math.ceil(scaled.x + scaled.width) - x);
  const height = Math.max(1, Math.ceil(2 * (scaled.y + scaled.height)) - y);
  traceEdge({ x, y, width, height }, { ...cells, y: 2 * cells.y, height: 2 * cells.height }, (column, dot) => {
    (dot & 1 ? grid.backgrounds : grid.foregrounds)[(dot >> 1) * grid.width + column] = OUTLINE_COLOUR;
  });
}

/** A copy, since the picture is the machine's. */
export function outlineBitmap({ width, height, pixels }: Bitmap, box: Rectangle): Bitmap {
  const copy = pixels.slice();
  traceEdge(box, { x: 0, y: 0, width, height }, (x, y) => (copy[y * width + x] = OUTLINE_COLOUR));
  return { width, height, pixels: copy };
}

/** Visits the edge of the part of `box` that lies within `bounds`. */
function traceEdge(box: Rectangle, bounds: Rectangle, visit: (x: number, y: number) => void): void {
  const { x, y, width, height } = intersection(box, bounds);
  if (width === 0 || height === 0) return;
  for (let column = x; column < x + width; column++) {
    visit(column, y);
    visit(column, y + height - 1);
  }
  for (let row = y; row < y + height; row++) {
    visit(x, row);
    visit(x + width - 1, row);
  }
}
