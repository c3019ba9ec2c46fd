/** Full-resolution pictures, for terminals with the kitty or sixel graphics protocol. Text stays on top of them. */
import type { Bitmap, Rectangle } from '../../core/machine/picture.js';
import { bytesOf } from '../../core/machine/state.js';
import { DEFAULT_COLOUR } from '../screen/colour.js';
import type { Encoder } from '../screen/encoder.js';
import { SPACE, type Grid } from '../screen/grid.js';
import { encodeKitty, REMOVE_KITTY_IMAGE } from './kitty.js';
import { SixelEncoder } from './sixel.js';

export type GraphicsProtocol = 'kitty' | 'sixel';

export interface PlacedImage {
  readonly protocol: GraphicsProtocol;
  readonly bitmap: Bitmap;
  readonly cells: Rectangle;
  /** Its size on the screen, in the terminal's pixels. */
  readonly width: number;
  readonly height: number;
}

export class ImageLayer {
  readonly #encoder: Encoder;
  readonly #sixel = new SixelEncoder();
  #shown: { readonly place: string; readonly protocol: GraphicsProtocol; readonly pixels: Buffer } | undefined;
  #coveredCells = '';

  constructor(encoder: Encoder) {
    this.#encoder = encoder;
  }

  /** The image on the screen is not where this one goes, so the screen must be cleared. */
  hasMoved(image: PlacedImage | undefined): boolean {
    return this.#shown !== undefined && this.#shown.place !== (image && placeOf(image));
  }

  /** What to send before clearing the screen. */
  remove(): string {
    const protocol = this.#shown?.protocol;
    this.#shown = undefined;
    return protocol === 'kitty' ? REMOVE_KITTY_IMAGE : '';
  }

  /** What to send after the grid's cells. Nothing when the image is already there. */
  encode(image: PlacedImage | undefined, grid: Grid): Uint8Array[] {
    if (!image) return [];
    const { protocol, bitmap, cells } = image;
    // Kitty keeps its image under the text. Sixels and text overwrite each other.
    const covered = protocol === 'sixel' ? coveredCells(grid, cells) : [];
    const pixels = bytesOf(bitmap.pixels);
    if (this.#shown?.pixels.equals(pixels) && this.#coveredCells === covered.join()) return [];
    this.#shown = { place: placeOf(image), protocol, pixels: Buffer.from(pixels) };
    this.#coveredCells = covered.join();

    const move = Buffer.from(`\x1b[${cells.y + 1};${cells.x + 1}H`);
    if (protocol === 'kitty') return [move, encodeKitty(bitmap, cells)];
    for (const cell of covered) this.#encoder.forgetCell(cell);
    return [move, this.#sixel.encode(bitmap, image.width, image.height), this.#encoder.encode(grid)];
  }
}

function placeOf({ protocol, cells, width, height }: PlacedImage): string {
  return [protocol, cells.x, cells.y, width, height].join();
}

function coveredCells(grid: Grid, box: Rectangle): number[] {
  const cells: number[] = [];
  for (let row = box.y; row < box.y + box.height; row++) {
    const start = row * grid.width + box.x;
    for (let cell = start; cell < start + box.width; cell++) {
      if (grid.glyphs[cell] !== SPACE || grid.backgrounds[cell] !== DEFAULT_COLOUR) cells.push(cell);
    }
  }
  return cells;
}
