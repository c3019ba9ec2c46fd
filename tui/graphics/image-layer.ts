/** Full-resolution pictures, for terminals with the kitty or sixel graphics protocol. Text stays on top of them. */
import type { Bitmap, Rectangle } from '../../core/machine/picture.js';
import { bytesOf } from '../../core/machine/state.js';
import { DEFAULT_COLOUR, INDEXED, paletteColour } from '../screen/colour.js';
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
    const { protocol, cells } = image;
    // Kitty keeps its image under the text. Sixels and text overwrite each other.
    const covered = coveredCells(grid, cells);
    const bitmap = protocol === 'kitty' ? withBackgrounds(image, grid, covered) : image.bitmap;
    const pixels = bytesOf(bitmap.pixels);
    if (this.#shown?.pixels.equals(pixels) && this.#coveredCells === covered.join()) return [];
    this.#shown = { place: placeOf(image), protocol, pixels: Buffer.from(pixels) };
    this.#coveredCells = covered.join();

    const move = Buffer.from(`\x1b[${cells.y + 1};${cells.x + 1}H`);
    if (protocol === 'kitty') return [move, encodeKitty(bitmap, cells, covered.length > 0)];
    for (const cell of covered) this.#encoder.forgetCell(cell);
    return [move, this.#sixel.encode(bitmap, image.width, image.height), this.#encoder.encode(grid)];
  }
}

function placeOf({ protocol, cells, width, height }: PlacedImage): string {
  return [protocol, cells.x, cells.y, width, height].join();
}

/** Not every terminal draws a cell's background over an image, so the image carries it too. */
function withBackgrounds({ bitmap, cells }: PlacedImage, grid: Grid, covered: readonly number[]): Bitmap {
  if (covered.length === 0) return bitmap;
  const { width, height } = bitmap;
  const pixels = bitmap.pixels.slice();
  const left = (column: number): number => Math.round(((column - cells.x) * width) / cells.width);
  const top = (row: number): number => Math.round(((row - cells.y) * height) / cells.height);
  for (const cell of covered) {
    const [column, row] = [cell % grid.width, Math.floor(cell / grid.width)];
    const background = grid.backgrounds[cell];
    if (background === DEFAULT_COLOUR) continue;
    const colour = background < INDEXED ? background : paletteColour(background - INDEXED);
    for (let y = top(row); y < top(row + 1); y++)
      pixels.fill(colour, y * width + left(column), y * width + left(column + 1));
  }
  return { width, height, pixels };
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
