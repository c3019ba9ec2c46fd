/** Turns a frame's items into its picture. */
import { createBitmap, intersect } from '../../../graphics/bitmap.js';
import { OPAQUE } from '../../../graphics/colour.js';
import { CORNER_LENGTH, PLAIN_SOURCE, PolygonPainter } from '../../../graphics/polygons.js';
import { TextRuns } from '../../../graphics/text-runs.js';
import type { DisplayOption } from '../../../machine/abilities.js';
import type { Bitmap, DrawOptions, Picture } from '../../../machine/picture.js';
import { NO_TEXTURE } from '../../package/textures.js';
import type { Assets } from '../assets.js';
import type { Drawing } from './canvas.js';
import type { MapItem, PolygonsItem } from './items.js';
import { paintOf, sourceFor, washOf } from './looks.js';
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
  /** A map's floors and lines seldom change, and take most of the time. `key` is all that they depend on. */
  #ground: { key: readonly unknown[]; pixels: Uint32Array } | undefined;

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
      else if (item.kind === 'polygons') this.#paintPolygons(item, runs);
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
    const painter = new MapPainter(item, scene, this.#target, this.#polygons);
    const key = [item.name, this.#target, ...painter.view, ...item.sectors];
    if (this.#ground?.key.length === key.length && this.#ground.key.every((part, index) => part === key[index])) {
      this.#target.pixels.set(this.#ground.pixels);
    } else {
      painter.paintGround();
      this.#ground = { key, pixels: this.#target.pixels.slice() };
    }
    painter.paintActors();
  }

  #paintPolygons({ texture, corners, cornersEach, look, clip }: PolygonsItem, runs: TextRuns): void {
    const image = texture === NO_TEXTURE ? PLAIN_SOURCE : this.#image(texture);
    if (!image) return;
    const source = sourceFor(image, look);
    const paint = { ...paintOf(look), clip };
    const length = cornersEach * CORNER_LENGTH;
    for (let at = 0; at + length <= corners.length; at += length)
      this.#polygons.draw(source, corners.slice(at, at + length), paint);
    if (texture === NO_TEXTURE && cornersEach === 4 && paint.tint && paint.blend === 'alpha' && look.alpha < 1) {
      const [x, y] = corners;
      const box = { x, y, width: corners[2 * CORNER_LENGTH] - x, height: corners[2 * CORNER_LENGTH + 1] - y };
      runs.wash(intersect(box, clip), washOf(look));
    }
  }
}

function layer(name: string, summary: string): DisplayOption {
  return { name, summary, group: 'layer', values: ['on', 'off'], value: 'on' };
}
