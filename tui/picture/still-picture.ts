/** Spares the scaling of a large picture that has not changed, as a novel's does not while it is read. */
import type { Bitmap } from '../../core/machine/picture.js';
import { bytesOf } from '../../core/machine/state.js';
import { Grid, PIXELS } from '../screen/grid.js';
import type { Placement } from './placement.js';
import { paintBitmap, type Filter } from './scaler.js';

/** Smaller pictures are those of games that move in every frame, and are quick to scale. */
const LEAST_PIXELS = 100_000;

export class StillPicture {
  #pixels = new Uint32Array(0);
  #manner = '';
  #scaled = new Grid(0, 0);

  /** As `paintBitmap`. */
  paint(grid: Grid, bitmap: Bitmap, placement: Placement, filter: Filter): void {
    if (bitmap.pixels.length < LEAST_PIXELS) return paintBitmap(grid, bitmap, placement, filter);
    const { cells } = placement;
    const manner = JSON.stringify([placement, filter, bitmap.width, bitmap.height]);
    const isSameManner = manner === this.#manner;
    if (!isSameManner) {
      this.#manner = manner;
      this.#pixels = new Uint32Array(bitmap.pixels.length);
      this.#scaled = new Grid(cells.width, cells.height);
    }
    if (!isSameManner || Buffer.compare(bytesOf(this.#pixels), bytesOf(bitmap.pixels)) !== 0) {
      this.#pixels.set(bitmap.pixels);
      paintBitmap(this.#scaled, bitmap, { ...placement, cells: this.#scaled.area }, filter);
    }
    for (let row = 0, from = 0; row < cells.height; row++, from += cells.width) {
      const to = (cells.y + row) * grid.width + cells.x;
      grid.glyphs.fill(PIXELS, to, to + cells.width);
      grid.foregrounds.set(this.#scaled.foregrounds.subarray(from, from + cells.width), to);
      grid.backgrounds.set(this.#scaled.backgrounds.subarray(from, from + cells.width), to);
    }
  }
}
