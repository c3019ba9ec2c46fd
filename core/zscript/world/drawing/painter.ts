/** Turns a frame's items into its picture. */
import { createBitmap } from '../../../graphics/bitmap.js';
import { OPAQUE } from '../../../graphics/colour.js';
import { CORNER_LENGTH, PLAIN_SOURCE, PolygonPainter } from '../../../graphics/polygons.js';
import { TextRuns } from '../../../graphics/text-runs.js';
import type { DisplayOption } from '../../../machine/abilities.js';
import type { Bitmap, DrawOptions, Picture } from '../../../machine/picture.js';
import { NO_TEXTURE } from '../../package/textures.js';
import type { Assets } from '../assets.js';
import type { Drawing } from './canvas.js';
import type { MapItem, PolygonsItem } from './items.js';
import { paintOf, sourceFor } from './looks.js';
import { MAP_ZOOMS, MapPainter } from './map-painter.js';
import { paintText } from './text-painter.js';

export class Painter {
  readonly #assets: Assets;
  readonly #mapLayer = layer('map', 'the top-down view of the level');
  readonly #screenLayer = layer('screen', 'what scripts draw');
  readonly #zoom: DisplayOption = {
    name: 'map-zoom',
    summary: 'shows the whole map, or follows the player',
    group: 'effect',
    values: [...MAP_ZOOMS.keys()],
    value: 'whole',
  };
  #target = createBitmap(0, 0);
  #polygons = new PolygonPainter(this.#target);

  constructor(assets: Assets) {
    this.#assets = assets;
  }

  get options(): DisplayOption[] {
    return [this.#mapLayer, this.#screenLayer, this.#zoom];
  }

  paint({ width, height, items }: Drawing, { smallestGlyph }: DrawOptions): Picture {
    if (this.#target.width !== width || this.#target.height !== height) {
      this.#target = createBitmap(width, height);
      this.#polygons = new PolygonPainter(this.#target);
    }
    this.#target.pixels.fill(OPAQUE);
    const runs = new TextRuns(this.#target);
    for (const item of items) {
      if ((item.kind === 'map' ? this.#mapLayer : this.#screenLayer).value === 'off') continue;
      if (item.kind === 'map') this.#paintMap(item);
      else if (item.kind === 'polygons') this.#paintPolygons(item);
      else {
        const font = this.#assets.usable(() => this.#assets.font(item.font));
        if (font) paintText(item, font, { polygons: this.#polygons, runs, width, smallestGlyph });
      }
    }
    return { ...this.#target, texts: runs.finish() };
  }

  #image(texture: number): Bitmap | undefined {
    return this.#assets.usable(() => this.#assets.textures.get(texture))?.image;
  }

  #paintMap(item: MapItem): void {
    const level = this.#assets.usable(() => this.#assets.map(item.name));
    if (!level) return;
    const scene = { ...level, zoom: this.#zoom.value, image: (texture: number) => this.#image(texture) };
    new MapPainter(item, scene, this.#target, this.#polygons).paint();
  }

  #paintPolygons({ texture, corners, cornersEach, look, clip }: PolygonsItem): void {
    const image = texture === NO_TEXTURE ? PLAIN_SOURCE : this.#image(texture);
    if (!image) return;
    const source = sourceFor(image, look);
    const paint = { ...paintOf(look), clip };
    const length = cornersEach * CORNER_LENGTH;
    for (let at = 0; at + length <= corners.length; at += length)
      this.#polygons.draw(source, corners.slice(at, at + length), paint);
  }
}

function layer(name: string, summary: string): DisplayOption {
  return { name, summary, group: 'layer', values: ['on', 'off'], value: 'on' };
}
