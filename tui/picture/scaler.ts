/** Scales a bitmap straight into a grid's cells, two dots to a cell. */
import type { Bitmap } from '../../core/machine/picture.js';
import { PIXELS, type Grid } from '../screen/grid.js';
import type { Placement } from './placement.js';

/** `smooth` averages the pixels under a dot, and `sharp` takes the one in the middle. */
export type Filter = 'smooth' | 'sharp';

/** Red and blue are summed in one integer, which has room for this many pixels each way. */
const WIDEST_AVERAGE = 11;

/** For each dot along one side: the first pixel that it covers, and the one after its last. */
function coverage(dots: number, start: number, pixels: number, filter: Filter): Int32Array {
  const ranges = new Int32Array(2 * dots);
  const step = pixels / dots;
  for (let dot = 0; dot < dots; dot++) {
    const isAverage = filter === 'smooth' && step > 1;
    // Just above one pixel a dot, whole pixels would shimmer as they scroll, so every one that is touched counts.
    const margin = step < 2 ? 0.25 : 0;
    const first = isAverage ? Math.round(dot * step - margin) : Math.floor((dot + 0.5) * step);
    const end = isAverage ? Math.min(pixels, Math.round((dot + 1) * step + margin)) : first + 1;
    ranges[2 * dot] = start + first;
    ranges[2 * dot + 1] = start + Math.min(end, first + WIDEST_AVERAGE);
  }
  return ranges;
}

/** The placement's cells must lie inside the grid. */
export function paintBitmap(grid: Grid, bitmap: Bitmap, { cells, source }: Placement, filter: Filter): void {
  const columns = coverage(cells.width, source.x, source.width, filter);
  const rows = coverage(2 * cells.height, source.y, source.height, filter);
  for (let dot = 0; dot < 2 * cells.height; dot++) {
    const start = (cells.y + (dot >> 1)) * grid.width + cells.x;
    const colours = dot & 1 ? grid.backgrounds : grid.foregrounds;
    grid.glyphs.fill(PIXELS, start, start + cells.width);
    if (filter === 'sharp') pickRow(colours, start, bitmap, columns, rows[2 * dot]);
    else averageRow(colours, start, bitmap, columns, rows[2 * dot], rows[2 * dot + 1]);
  }
}

function pickRow(colours: Int32Array, start: number, { pixels, width }: Bitmap, columns: Int32Array, y: number): void {
  for (let range = 0, cell = start; range < columns.length; range += 2, cell++) {
    colours[cell] = pixels[y * width + columns[range]] & 0xff_ffff;
  }
}

function averageRow(
  colours: Int32Array,
  start: number,
  { pixels, width }: Bitmap,
  columns: Int32Array,
  top: number,
  bottom: number,
): void {
  for (let range = 0, cell = start; range < columns.length; range += 2, cell++) {
    const left = columns[range];
    const across = columns[range + 1] - left;
    let redAndBlue = 0;
    let green = 0;
    for (let line = top * width + left; line < bottom * width; line += width) {
      for (let at = line; at < line + across; at++) {
        const pixel = pixels[at];
        redAndBlue = (redAndBlue + (pixel & 0xff_00ff)) | 0;
        green = (green + ((pixel >> 8) & 0xff)) | 0;
      }
    }
    const share = 1 / (across * (bottom - top));
    colours[cell] =
      ((redAndBlue & 0xffff) * share + 0.5) | ((green * share + 0.5) << 8) | (((redAndBlue >> 16) * share + 0.5) << 16);
  }
}
