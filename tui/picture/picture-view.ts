/** One viewer's look at a game's picture: fitted or cropped, in half blocks or as an image, with readable text. */
import { PAINT_ALL_TEXT, type DrawOptions, type Picture, type Rectangle } from '../../core/machine/picture.js';
import type { GraphicsProtocol, PlacedImage } from '../graphics/image-layer.js';
import { contains, intersection, type Grid } from '../screen/grid.js';
import { outlineBitmap, outlineCells } from './outline.js';
import { centreOf, crop, fit, fitPixels, toPixel, type Placement, type Point, type Size } from './placement.js';
import type { Filter } from './scaler.js';
import { StillPicture } from './still-picture.js';
import { layOutText, type TextBlock } from './text-layout.js';
import { coverGlyphs, paintText } from './text-painter.js';

/** A capital that is fewer dots high than this cannot be read. */
const READABLE_DOTS = 6;

export interface PictureSource {
  draw(options: DrawOptions): Picture;
}

export interface PictureStyle {
  readonly filter: Filter;
  readonly isCropped: boolean;
  /** The share of the area's width and height to use. */
  readonly size: number;
  readonly protocol?: GraphicsProtocol;
  /** In the terminal's pixels. */
  readonly cell: Size;
  /** In the picture's pixels. */
  readonly outline?: Rectangle;
}

export class PictureView {
  readonly #still = new StillPicture();
  #size: Size = { width: 1, height: 1 };
  #placement: Placement | undefined;
  #blocks: readonly TextBlock[] = [];
  /** Of a cropped view. Absent until it is panned. */
  #centre: Point | undefined;

  /** Of the last picture drawn. */
  get size(): Size {
    return this.#size;
  }

  draw(grid: Grid, box: Rectangle | undefined, source: PictureSource, style: PictureStyle): PlacedImage | undefined {
    const area = box && intersection(box, grid.area);
    this.#placement = undefined;
    this.#blocks = [];
    if (!area || area.width === 0 || area.height === 0) return undefined;
    if (style.protocol) return this.#drawImage(grid, area, source.draw(PAINT_ALL_TEXT), style, style.protocol);

    // Which text to leave out depends on the scale, and so on the size, which only a picture can tell.
    let placement = this.#place(area, style);
    let picture = source.draw(textOptions(placement));
    if (picture.width !== this.#size.width || picture.height !== this.#size.height) {
      this.#size = { width: picture.width, height: picture.height };
      placement = this.#place(area, style);
      picture = source.draw(textOptions(placement));
    }
    this.#placement = placement;
    this.#still.paint(grid, picture, placement, style.filter);
    if (style.outline) outlineCells(grid, placement, style.outline);
    const runs = picture.texts.filter((run) => !run.painted || run.role !== 'label');
    for (const run of runs) if (run.painted) coverGlyphs(grid, placement, run);
    this.#blocks = layOutText(runs, placement, area);
    paintText(grid, this.#blocks, area);
    return undefined;
  }

  /** Moves a cropped view by a quarter of itself. */
  pan(across: number, down: number): void {
    if (!this.#placement) return;
    const { source } = this.#placement;
    const { x, y } = centreOf(source);
    this.#centre = { x: x + (across * source.width) / 4, y: y + (down * source.height) / 4 };
  }

  /** The pixel that a cell stands for. Over a choice that was moved, it is one inside the choice. */
  pixelAt(x: number, y: number): Point | undefined {
    const choice = this.#blocks.find((block) => block.run.role === 'choice' && contains(block, x, y));
    if (choice) return centreOf(choice.run);
    return this.#placement && toPixel(this.#placement, { x, y });
  }

  #place(area: Rectangle, style: PictureStyle): Placement {
    const size = this.#size;
    if (!style.isCropped) return fit(size, area, style.size);
    return crop(size, area, this.#centre ?? centreOf({ x: 0, y: 0, ...size }));
  }

  #drawImage(
    grid: Grid,
    area: Rectangle,
    picture: Picture,
    style: PictureStyle,
    protocol: GraphicsProtocol,
  ): PlacedImage {
    this.#size = { width: picture.width, height: picture.height };
    const placement = fitPixels(picture, area, style.cell);
    this.#placement = placement;
    const runs = picture.texts.filter((run) => !run.painted);
    this.#blocks = layOutText(runs, placement, area);
    paintText(grid, this.#blocks, area);
    const bitmap = style.outline ? outlineBitmap(picture, style.outline) : picture;
    return { protocol, bitmap, cells: placement.cells, width: placement.width, height: placement.height };
  }
}

function textOptions({ cells, source }: Placement): DrawOptions {
  const scale = cells.width / source.width;
  // Never 0, which would also paint the story and the choices.
  return { smallestGlyph: scale >= 1 ? 1 : Math.ceil(READABLE_DOTS / scale) };
}
