/** Turns the video's state into a picture. It only reads that state, and what it keeps between pictures is a cache. */
import { boundsOf, copyRectangle, fillRectangle, intersect, washRectangle } from '../../graphics/bitmap.js';
import { soften } from '../../graphics/blur.js';
import { addShares, multiplyShares, OPAQUE, packShares, reverseChannels, sharesOf } from '../../graphics/colour.js';
import { TextRuns } from '../../graphics/text-runs.js';
import type { Bitmap, DrawOptions, Picture, Rectangle } from '../../machine/picture.js';
import { Canvas, PATTERN_COLOURS } from './canvas.js';
import type { Item, RectangleItem } from './items.js';
import { PlanePainter } from './plane-painter.js';
import type { PlaneLayer } from './planes.js';
import { spriteBox, SpritePainter } from './sprite-painter.js';
import { TextPainter } from './text-painter.js';
import { washOf } from './tinting.js';
import { vdpSpriteBox, VdpSpritePainter } from './vdp-sprite-painter.js';
import { PALETTE_SIZE } from './vdp.js';
import type { Video } from './video.js';

/** Blur applies to the queues below this one. */
const FOREGROUND_QUEUE = 0x1800;
/** Masks bring back the picture as it was before this queue. */
const MASKABLE_QUEUE = 0x8000;
const BLUR_WEIGHT = 16;

/** What one picture's items may cost, in pixels: about a tenth of a second, where the original stops by the clock. */
const PIXEL_BUDGET = 1 << 25;
/** What an item or a character costs besides its pixels, and how much dearer a pixel of text can be. */
const SETUP_COST = 256;
const TEXT_PIXEL_COST = 16;

export type Geometry = Item | PlaneLayer;

export class Renderer {
  readonly #video: Video;
  readonly #planes: PlanePainter;
  readonly #vdpSprites: VdpSpritePainter;
  readonly #sprites: SpritePainter;
  readonly #texts: TextPainter;
  #canvas = new Canvas(0, 0);

  constructor(video: Video) {
    this.#video = video;
    this.#planes = new PlanePainter(video.vdp, video.registers);
    this.#vdpSprites = new VdpSpritePainter(video.vdp);
    this.#sprites = new SpritePainter(video.vdp);
    this.#texts = new TextPainter(video.fonts);
  }

  /** What the picture is made of, from back to front. `extra` counts as one more lifetime context. */
  geometry(extra: readonly Item[] = []): Geometry[] {
    const { registers, planes, items, options } = this.#video;
    if (!registers.displayIsOn) return [];
    const layers: Geometry[] = planes.defaultLayers().filter((layer) => options.showsLayer(layer));
    const shown = ([] as Item[]).concat(...items.contexts, extra).filter((item) => options.showsItem(item));
    return layers
      .concat(planes.custom, this.#newestWithinBudget(shown))
      .sort((first, second) => first.queue - second.queue);
  }

  /** Keeps a picture from taking seconds when a script never resets its items. */
  #newestWithinBudget(items: Item[]): Item[] {
    const { screenWidth: width, screenHeight: height } = this.#video.registers;
    if (items.length * width * height <= PIXEL_BUDGET) return items;
    let left = PIXEL_BUDGET;
    const lastTooDear = items.findLastIndex((item) => {
      const box = item.kind === 'viewport' ? undefined : this.boxOf(item);
      const visible = box && intersect(box, boundsOf({ width, height }));
      const pixels = visible ? visible.width * visible.height : 0;
      left -= SETUP_COST + (item.kind === 'text' ? pixels * TEXT_PIXEL_COST + item.text.length * SETUP_COST : pixels);
      return left < 0;
    });
    return items.slice(lastTooDear + 1);
  }

  /** Absent when its sprite or font does not exist. */
  boxOf(part: Geometry): Rectangle | undefined {
    if (part.kind === 'vdp-sprite') return vdpSpriteBox(part);
    if (part.kind === 'text') return this.#texts.boxOf(part);
    if (part.kind !== 'sprite') return { x: part.x, y: part.y, width: part.width, height: part.height };
    const sprite = this.#video.sprite(part.key);
    return sprite && spriteBox(part, sprite);
  }

  draw(geometry: readonly Geometry[], options: DrawOptions): Picture {
    const { bitmap } = this.#begin();
    const runs = new TextRuns(bitmap);
    const hasMasks = geometry.some(({ kind }) => kind === 'mask');
    let background: Bitmap | undefined;
    let { blurLevel } = this.#video.options;
    for (const part of geometry) {
      if (blurLevel > 0 && part.queue >= FOREGROUND_QUEUE) {
        soften(bitmap, blurLevel * BLUR_WEIGHT);
        blurLevel = 0;
      }
      if (hasMasks && part.queue >= MASKABLE_QUEUE) background ??= { ...bitmap, pixels: bitmap.pixels.slice() };
      if (part.kind !== 'mask') this.#paint(part, options, runs);
      else if (background) copyRectangle(bitmap, background, part);
    }
    if (blurLevel > 0) soften(bitmap, blurLevel * BLUR_WEIGHT);
    return { ...bitmap, texts: runs.finish() };
  }

  #begin(): Canvas {
    const { registers, vdp, planes, shownSettings } = this.#video;
    const { screenWidth, screenHeight } = registers;
    if (this.#canvas.bitmap.width !== screenWidth || this.#canvas.bitmap.height !== screenHeight) {
      this.#canvas = new Canvas(screenWidth, screenHeight);
    }
    const canvas = this.#canvas;
    canvas.settings = shownSettings;
    canvas.viewport = boundsOf(canvas.bitmap);
    canvas.priority.clear();
    canvas.bitmap.pixels.fill(vdp.palettes[registers.backdrop] | OPAQUE);
    for (let index = 0; index < PATTERN_COLOURS; index++) {
      canvas.colours[index] = vdp.palettes[index] | OPAQUE;
      canvas.colours[PATTERN_COLOURS + index] = vdp.palettes[PALETTE_SIZE + index] | OPAQUE;
    }
    this.#planes.begin(planes);
    this.#vdpSprites.begin();
    return canvas;
  }

  #paint(part: Geometry, options: DrawOptions, runs: TextRuns): void {
    const canvas = this.#canvas;
    if (part.kind === 'plane') this.#planes.paint(canvas, part);
    else if (part.kind === 'vdp-sprite') this.#vdpSprites.paint(canvas, part);
    else if (part.kind === 'text') this.#texts.paint(canvas, part, options, runs);
    else if (part.kind === 'rectangle') paintRectangle(canvas, part, runs);
    else if (part.kind === 'viewport') canvas.viewport = intersect(part, boundsOf(canvas.bitmap));
    else if (part.kind === 'sprite') {
      const sprite = this.#video.sprite(part.key);
      if (sprite) this.#sprites.paint(canvas, part, sprite, this.#video.resources);
    }
  }
}

function paintRectangle({ bitmap, viewport, settings }: Canvas, item: RectangleItem, runs: TextRuns): void {
  const box = intersect(item, viewport);
  const own = sharesOf(reverseChannels(item.colour));
  const global = item.usesGlobalTint ? settings.globalTint : null;
  const colour = global ? addShares(global.added, multiplyShares(own, global.factors)) : own;
  if (colour[3] >= 1) {
    fillRectangle(bitmap, box, packShares(colour));
  } else if (colour[3] > 0) {
    const wash = washOf(colour);
    washRectangle(bitmap, box, wash);
    runs.wash(box, wash);
  }
}
