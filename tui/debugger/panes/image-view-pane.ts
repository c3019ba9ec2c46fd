import type { ImageView } from '../../../core/machine/abilities.js';
import type { Bitmap, Rectangle } from '../../../core/machine/picture.js';
import { outlineCells } from '../../picture/outline.js';
import { fit, toPixel, type Placement } from '../../picture/placement.js';
import { paintBitmap } from '../../picture/scaler.js';
import { clamp, contains } from '../../screen/grid.js';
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
    this.#throttle.run(() => (this.#bitmap = view.draw(this.#variant)));
    const bitmap = this.#bitmap;
    if (!bitmap?.width || !bitmap.height) return surface.explain('Nothing so far.');
    this.#move(0, 0);
    const index = this.#row * Math.ceil(bitmap.width / view.tileWidth) + this.#column;
    const description = `${view.variants[this.#variant]} · ${view.describeTile(index, this.#variant)}`;
    surface.write(1, surface.height - 1, [{ text: description }]);

    const area = { x: 0, y: 0, width: surface.width, height: surface.height - 1 };
    if (area.height < 1) return;
    const { tileWidth: width, tileHeight: height } = view;
    const tile = { x: this.#column * width, y: this.#row * height, width, height };
    const placement = (this.#placement = this.#isFitted ? fit(bitmap, area) : this.#windowOn(tile, bitmap, area));
    this.#pageRows = Math.max(1, Math.floor(placement.source.height / height));
    paintBitmap(surface.grid, bitmap, placement, 'smooth');
    // Around the tile, so that all of it stays in view.
    outlineCells(surface.grid, placement, { x: tile.x - 1, y: tile.y - 1, width: width + 2, height: height + 2 });
  }

  click(x: number, y: number): void {
    if (!this.#placement || !contains(this.#placement.cells, x, y)) return;
    const pixel = toPixel(this.#placement, { x, y });
    this.#column = Math.floor(pixel.x / this.view.tileWidth);
    this.#row = Math.floor(pixel.y / this.view.tileHeight);
  }

  scroll(rows: number): void {
    this.#move(0, Math.sign(rows));
  }

  #move(across: number, down: number): void {
    const { width, height } = (this.#bitmap ??= this.view.draw(this.#variant));
    this.#column = clamp(this.#column + across, 0, Math.ceil(width / this.view.tileWidth) - 1);
    this.#row = clamp(this.#row + down, 0, Math.ceil(height / this.view.tileHeight) - 1);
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
    const x = clamp(clamp(last.x, tile.x + tile.width + 1 - width, tile.x - 1), 0, bitmap.width - width);
    const y = clamp(clamp(last.y, tile.y + tile.height + 1 - height, tile.y - 1), 0, bitmap.height - height);
    return { cells, source: { x, y, width, height } };
  }
}
