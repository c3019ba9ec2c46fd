/** Shares an area out among groups of tabs, by cutting it in two again and again. */
import type { Rectangle } from '../../../core/machine/picture.js';
import { clamp } from '../../screen/grid.js';
import type { Pane } from './pane.js';

export type Axis = 'across' | 'down';

/** The panes that take turns in one place. */
export type Tabs = () => readonly Pane[];

export interface Split {
  readonly axis: Axis;
  /** Of the first part. The user changes it. */
  share: number;
  readonly first: Arrangement;
  readonly second: Arrangement;
}

export type Arrangement = Split | Tabs;

/** A split as it lies on the screen. */
export interface Divider {
  readonly split: Split;
  readonly start: number;
  readonly length: number;
  /** The first cell of the second part. */
  readonly position: number;
}

export interface Place {
  readonly box: Rectangle;
  readonly panes: readonly Pane[];
  /** Those that made it, innermost first. */
  readonly dividers: readonly Divider[];
}

const LEAST_SIZE = { across: 16, down: 4 };

export function split(axis: Axis, share: number, first: Arrangement, second: Arrangement): Split {
  return { axis, share, first, second };
}

export function placesOf(arrangement: Arrangement, box: Rectangle, dividers: readonly Divider[] = []): Place[] {
  if (typeof arrangement === 'function') return [{ box, panes: arrangement(), dividers }];
  const { axis, share, first, second } = arrangement;
  const [origin, extent] = axis === 'across' ? (['x', 'width'] as const) : (['y', 'height'] as const);
  const [start, length] = [box[origin], box[extent]];
  const size = sizeOfFirst(arrangement, length, Math.round(length * share));
  const inner = [{ split: arrangement, start, length, position: start + size }, ...dividers];
  return [
    ...placesOf(first, { ...box, [extent]: size }, inner),
    ...placesOf(second, { ...box, [origin]: start + size, [extent]: length - size }, inner),
  ];
}

export function moveDivider({ split: moved, start, length }: Divider, position: number): void {
  if (length > 0) moved.share = sizeOfFirst(moved, length, position - start) / length;
}

/** Makes a place larger or smaller, at the cost of its nearest neighbour that way. */
export function resizePlace({ box, dividers }: Place, axis: Axis, cells: number): void {
  const divider = dividers.find((candidate) => candidate.split.axis === axis);
  if (!divider) return;
  const isFirst = (axis === 'across' ? box.x : box.y) < divider.position;
  moveDivider(divider, divider.position + (isFirst ? cells : -cells));
}

/** The divider that a cell in the edge of a place belongs to, and how far from it the cell is. */
export function dividerAt({ dividers }: Place, x: number, y: number): { divider: Divider; offset: number } | undefined {
  for (const divider of dividers) {
    const offset = divider.position - (divider.split.axis === 'across' ? x : y);
    if (offset === 0 || offset === 1) return { divider, offset };
  }
  return undefined;
}

export function insideOf({ x, y, width, height }: Rectangle): Rectangle {
  return { x: x + 1, y: y + 1, width: Math.max(0, width - 2), height: Math.max(0, height - 2) };
}

function sizeOfFirst({ axis, first, second }: Split, length: number, wanted: number): number {
  const [least, most] = [leastSize(first, axis), length - leastSize(second, axis)];
  return least <= most ? clamp(wanted, least, most) : length >> 1;
}

function leastSize(arrangement: Arrangement, axis: Axis): number {
  if (typeof arrangement === 'function') return LEAST_SIZE[axis];
  const [first, second] = [leastSize(arrangement.first, axis), leastSize(arrangement.second, axis)];
  return arrangement.axis === axis ? first + second : Math.max(first, second);
}
