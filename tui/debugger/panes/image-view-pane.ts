import type { ImageView } from '../../../core/machine/abilities.js';
import type { Bitmap, Rectangle } from '../../../core/machine/picture.js';
import { outlineCells } from '../../picture/outline.js';
import { fit, toPixel, type Placement } from '../../picture/placement.js';
import { paintBitmap } from '../../picture/scaler.js';
import { INDEXED, paletteColour } from '../../screen/colour.js';
import { clamp, contains } from '../../screen/grid.js';
import { THEME } from '../../screen/theme.js';
import type { Desk, Handlers, Hint, Pane } from '../workbench/pane.js';
import type { Surface } from '../workbench/surface.js';
import { Throttle } from '../workbench/throttle.js';

/** A sheet of tiles, such as patterns or palettes. It shows a pixel to a dot and follows its cursor, or else fits. */
export class ImageViewPane implements Pane {
  readonly name: string;
  view: ImageView;
  readonly #throttle: Throttle;
  #bitmap: Bitmap | undefined;
  #placement: Placement | undefined;
  #variant = 0;
  #isFitted = false;
  #column = 0;
  #row = 0;
  #pageRows = 1;

  readonly handlers: Handlers = {
    'panel.left': () => this.#move(-1, 0),
    'panel.right': () => this.#move(1, 0),
    'panel.up': () => this.#move(0, -1),
    'panel.down': () => this.#move(0, 1),
    'panel.page-up': () => this.#move(0, -this.#pageRows),
    'panel.page-down': () => this.#move(0, this.#pageRows),
    'panel.first': () => this.#move(-Infinity, -Infinity),
    'panel.last': () => this.#move(Infinity, Infinity),
    'panel.variant': () => void (this.#variant = (this.#variant + 1) % this.view.variants.length),
    'debug.switch': () => void (this.#isFitted = !this.#isFitted),
  };

  constructor(desk: Desk, view: ImageView) {
    this.name = view.name;
    this.view = view;
    this.#throttle = new Throttle(desk);
  }

  hints(): Hint[] {
    const { variants } = this.view;
    const next: Hint = ['panel.variant', variants[(this.#variant + 1) % variants.length]];
    return [
      ...(variants.length > 1 ? [next] : []),
      ['debug.switch', this.#isFitted ? '1:1' : 'fit'],
      ['panel.zoom', 'zoom'],
    ];
  }

  draw(surface: Surface): void {
    const { view } = this;
    this.#variant = Math.min(this.#variant, view.variants.length - 1);
    this.#throttle.run(() => (this.#bitmap = withMargin(view.draw(this.#variant))));
    const bitmap = this.#bitmap;
    const { columns, rows } = this.#tiles();
    if (!bitmap || columns * rows === 0) return surface.explain('Nothing so far.');
    this.#move(0, 0);
    const index = this.#row * columns + this.#column;
    const description = `${view.variants[this.#variant]} · ${view.describeTile(index, this.#variant)}`;
    surface.write(1, surface.height - 1, [{ text: description }]);

    const area = { x: 0, y: 0, width: surface.width, height: surface.height - 1 };
    if (area.height < 1) return;
    const { tileWidth: width, tileHeight: height } = view;
    // The mark goes around the tile, so that all of it stays in view.
    const tile = { x: this.#column * width, y: this.#row * height, width: width + 2, height: height + 2 };
    const placement = (this.#placement = this.#isFitted ? fit(bitmap, area) : this.#windowOn(tile, bitmap, area));
    this.#pageRows = Math.max(1, Math.floor(placement.source.height / height));
    paintBitmap(surface.grid, bitmap, placement, 'smooth');
    outlineCells(surface.grid, placement, tile);
  }

  click(x: number, y: number): void {
    if (!this.#placement || !contains(this.#placement.cells, x, y)) return;
    const pixel = toPixel(this.#placement, { x, y });
    this.#column = Math.floor((pixel.x - 1) / this.view.tileWidth);
    this.#row = Math.floor((pixel.y - 1) / this.view.tileHeight);
  }

  scroll(rows: number): void {
    this.#move(0, Math.sign(rows));
  }

  #move(across: number, down: number): void {
    const { columns, rows } = this.#tiles();
    this.#column = clamp(this.#column + across, 0, columns - 1);
    this.#row = clamp(this.#row + down, 0, rows - 1);
  }

  #tiles(): { columns: number; rows: number } {
    const { view } = this;
    const { width, height } = (this.#bitmap ??= withMargin(view.draw(this.#variant)));
    return { columns: Math.ceil((width - 2) / view.tileWidth), rows: Math.ceil((height - 2) / view.tileHeight) };
  }

  /** Moves no further than it must to hold the tile. */
  #windowOn(tile: Rectangle, bitmap: Bitmap, area: Rectangle): Placement {
    const cells = {
      ...area,
      width: Math.min(area.width, bitmap.width),
      height: Math.min(area.height, Math.ceil(bitmap.height / 2)),
    };
    const [width, height] = [cells.width, Math.min(bitmap.height, 2 * cells.height)];
    const last = this.#placement?.source ?? tile;
    const x = clamp(clamp(last.x, tile.x + tile.width - width, tile.x), 0, bitmap.width - width);
    const y = clamp(clamp(last.y, tile.y + tile.height - height, tile.y), 0, bitmap.height - height);
    return { cells, source: { x, y, width, height } };
  }
}

/** One pixel all round, where the mark of a tile at the edge can go. */
function withMargin({ width, height, pixels }: Bitmap): Bitmap {
  const framed = new Uint32Array((width + 2) * (height + 2)).fill(paletteColour(THEME.panel - INDEXED));
  for (let y = 0; y < height; y++) framed.set(pixels.subarray(y * width, (y + 1) * width), (y + 1) * (width + 2) + 1);
  return { width: width + 2, height: height + 2, pixels: framed };
}
