/** Where a picture goes in an area of cells, and how its pixels map to them. A cell is two square dots high. */
import type { Rectangle } from '../../core/machine/picture.js';
import { clamp } from '../screen/grid.js';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Placement {
  readonly cells: Rectangle;
  /** The part of the picture that the cells show. */
  readonly source: Rectangle;
}

/** A whole ratio is much crisper, so it is worth this much of the size. */
const LEAST_SHARE_FOR_WHOLE_RATIO = 0.88;
/** It is also worth hiding this much of the bottom: 224 rows halve into 56, one of which is the status line's. */
const MOST_HIDDEN_SHARE = 0.02;

/** The whole picture, as large as fits, in its own shape. */
export function fit(picture: Size, area: Rectangle, share = 1): Placement {
  const across = (area.width * share) / picture.width;
  const down = (2 * area.height * share) / picture.height;
  const largest = Math.min(across, down);
  const limit = Math.min(across, down / (1 - MOST_HIDDEN_SHARE));
  const whole = limit >= 1 ? Math.floor(limit) : 1 / Math.ceil(1 / limit - 1e-9);
  const scale = whole >= largest * LEAST_SHARE_FOR_WHOLE_RATIO ? whole : largest;

  const rows = Math.max(1, Math.round((picture.height * scale) / 2));
  const cells = centred({ width: Math.max(1, Math.round(picture.width * scale)), height: rows }, area);
  const height = Math.max(1, Math.round((picture.height * cells.height) / rows));
  return { cells, source: { x: 0, y: 0, width: picture.width, height } };
}

/** One pixel to a dot: as much as fits around `centre`. */
export function crop(picture: Size, area: Rectangle, centre: Point): Placement {
  const cells = centred({ width: picture.width, height: Math.ceil(picture.height / 2) }, area);
  const { width } = cells;
  const height = Math.min(picture.height, 2 * cells.height);
  const x = clamp(Math.round(centre.x - width / 2), 0, picture.width - width);
  const y = clamp(Math.round(centre.y - height / 2), 0, picture.height - height);
  return { cells, source: { x, y, width, height } };
}

/** For graphics protocols: the whole picture in the terminal's own pixels, and the cells that this covers. */
export function fitPixels(picture: Size, area: Rectangle, cell: Size): Placement & Size {
  // Sixels come in bands of six rows, and the last band must not reach the row below.
  const largest = Math.min((area.width * cell.width) / picture.width, (area.height * cell.height - 5) / picture.height);
  const scale = Math.floor(largest) >= largest * LEAST_SHARE_FOR_WHOLE_RATIO ? Math.floor(largest) : largest;
  const width = Math.max(1, Math.floor(picture.width * scale));
  const height = Math.max(1, Math.floor(picture.height * scale));
  const cells = centred({ width: Math.ceil(width / cell.width), height: Math.ceil(height / cell.height) }, area);
  return { cells, source: { x: 0, y: 0, width: picture.width, height: picture.height }, width, height };
}

/** Cut to the area if it is larger. */
export function centred(size: Size, area: Rectangle): Rectangle {
  const width = Math.min(size.width, area.width);
  const height = Math.min(size.height, area.height);
  return { x: area.x + ((area.width - width) >> 1), y: area.y + ((area.height - height) >> 1), width, height };
}

/** A box of the picture in cells, with fractions. */
export function toCells({ cells, source }: Placement, box: Rectangle): Rectangle {
  const across = cells.width / source.width;
  const down = cells.height / source.height;
  return {
    x: cells.x + (box.x - source.x) * across,
    y: cells.y + (box.y - source.y) * down,
    width: box.width * across,
    height: box.height * down,
  };
}

/** The pixel in the middle of a cell, or the nearest one that is shown. */
export function toPixel({ cells, source }: Placement, cell: Point): Point {
  const x = Math.floor(((cell.x - cells.x + 0.5) * source.width) / cells.width);
  const y = Math.floor(((cell.y - cells.y + 0.5) * source.height) / cells.height);
  return { x: source.x + clamp(x, 0, source.width - 1), y: source.y + clamp(y, 0, source.height - 1) };
}

export function centreOf(box: Rectangle): Point {
  return { x: box.x + (box.width >> 1), y: box.y + (box.height >> 1) };
}
