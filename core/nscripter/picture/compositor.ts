/** Paints a list of layers, and keeps the result for as long as nothing in it changes. */
import { boundsOf, contains, createBitmap, fillRectangle, intersect } from '../../graphics/bitmap.js';
import { Blitter, type Paint } from '../../graphics/blitter.js';
import { OPAQUE, packColour } from '../../graphics/colour.js';
import { createTint } from '../../graphics/tint.js';
import { rotation, stretch, IDENTITY } from '../../graphics/transform.js';
import type { Bitmap, Rectangle, TextRun } from '../../machine/picture.js';
import { textWidth } from '../reading/metrics.js';
import type { Layer, Sprite } from '../state/scene.js';
import type { TextWindow } from '../state/story.js';
import type { Glyphs } from './glyphs.js';
import { cellAt, type TextLook } from './picture-string.js';
import { pixelOf, type Pictures, type Size } from './pictures.js';

export interface Composition {
  readonly layers: readonly Layer[];
  /** Absent while the text box is not shown. */
  readonly window: TextWindow | undefined;
  readonly clock: number;
  readonly smallestGlyph: number;
}

/** Of the font's height. */
const CAPITAL_SHARE = 10 / 16;
/** A sprite hides the text behind it from this alpha on. */
const HIDING_ALPHA = 200;

export class Compositor {
  readonly bitmap: Bitmap;
  /** Of the text sprites that nothing covers. */
  texts: TextRun[] = [];
  readonly #blitter: Blitter;
  readonly #pictures: Pictures;
  readonly #glyphs: Glyphs;
  #painted: readonly unknown[] = [];

  constructor({ width, height }: Size, pictures: Pictures, glyphs: Glyphs) {
    this.bitmap = createBitmap(width, height);
    this.#blitter = new Blitter(this.bitmap);
    this.#pictures = pictures;
    this.#glyphs = glyphs;
  }

  compose({ layers, window, clock, smallestGlyph }: Composition): Bitmap {
    const cells = layers.map((layer) =>
      layer.kind === 'sprite' ? cellAt(this.#pictures.look(layer.picture), layer.cell, clock - layer.since) : 0,
    );
    const wanted = [layers, window, smallestGlyph, cells.join()];
    if (wanted.every((part, index) => part === this.#painted[index])) return this.bitmap;
    this.#painted = wanted;
    this.texts = [];
    this.bitmap.pixels.fill(OPAQUE);
    layers.forEach((layer, index) => {
      if (layer.kind === 'sprite') this.#sprite(layer, cells[index], smallestGlyph);
      else if (layer.kind === 'fill') fillRectangle(this.bitmap, layer.box, pixelOf(layer.colour));
      else if (layer.kind === 'blt')
        copyScaled(this.bitmap, layer.box, this.#pictures.cells(layer.picture)[0], layer.from);
      else if (layer.kind === 'monocro') this.#recolour((pixel) => monochrome(pixel, layer.colour));
      else if (layer.kind === 'nega') this.#recolour((pixel) => pixel ^ 0xffffff);
      else if (window) this.#window(window);
    });
    return this.bitmap;
  }

  #sprite(sprite: Sprite, cell: number, smallestGlyph: number): void {
    const look = this.#pictures.look(sprite.picture);
    if (sprite.alpha <= 0) return;
    if (look.kind === 'text') return this.#text(sprite, look, look.colours[cell], smallestGlyph);
    const source = this.#pictures.cells(sprite.picture).at(cell);
    if (!source) return;
    const { x, y, turn, alpha, blend } = sprite;
    const paint: Paint = { blend, tint: alpha < 255 ? createTint([1, 1, 1, alpha / 255], [0, 0, 0, 0]) : undefined };
    if (turn) {
      const isPlain = turn.angle % 360 === 0 && turn.scaleX === 100 && turn.scaleY === 100;
      const transform = isPlain
        ? IDENTITY
        : stretch(rotation((-turn.angle * Math.PI) / 180), turn.scaleX / 100, turn.scaleY / 100);
      return this.#blitter.place(
        source,
        { x, y, centreX: source.width >> 1, centreY: source.height >> 1, transform },
        paint,
      );
    }
    this.#blitter.draw(source, x, y, paint);
    this.texts = this.texts.filter((run) => {
      const [across, down] = [run.x + (run.width >> 1) - x, run.y + (run.height >> 1) - y];
      if (!contains(boundsOf(source), across, down)) return true;
      return ((source.pixels[down * source.width + across] >>> 24) * alpha) / 255 < HIDING_ALPHA;
    });
  }

  #text(sprite: Sprite, font: TextLook, colour: number, smallestGlyph: number): void {
    const size = this.#pictures.size(sprite.picture);
    const [x, top] = sprite.turn ? [sprite.x - (size.width >> 1), sprite.y - (size.height >> 1)] : [sprite.x, sprite.y];
    const painted = font.fontHeight * CAPITAL_SHARE >= smallestGlyph;
    font.text.split('\n').forEach((text, row) => {
      const y = top + row * font.fontHeight;
      if (painted)
        this.#glyphs.paint(this.#blitter, text, x, y, { font, colour, hasShadow: true, alpha: sprite.alpha });
      const box = { x, y, width: Math.ceil(textWidth(text, font)), height: font.fontHeight };
      if (text !== '')
        this.texts.push({ ...box, text, colour: pixelOf(colour), align: 'centre', role: 'label', painted });
    });
  }

  #window({ box, colour, picture }: TextWindow): void {
    const source = picture === null ? undefined : this.#pictures.cells(picture).at(0);
    if (source) this.#blitter.draw(source, box.x, box.y, { blend: 'alpha' });
    if (picture === null) multiplyRectangle(this.bitmap, box, colour);
  }

  #recolour(change: (pixel: number) => number): void {
    const { pixels } = this.bitmap;
    for (let at = 0; at < pixels.length; at++) pixels[at] = change(pixels[at] | 0);
    this.texts = this.texts.map((run) => ({ ...run, colour: change(run.colour) >>> 0 }));
  }
}

function monochrome(pixel: number, tint: number): number {
  const grey = (77 * (pixel & 255) + 151 * ((pixel >> 8) & 255) + 28 * ((pixel >> 16) & 255)) >> 8;
  return (
    packColour((((tint >> 16) & 255) * grey) >> 8, (((tint >> 8) & 255) * grey) >> 8, ((tint & 255) * grey) >> 8) | 0
  );
}

export function multiplyRectangle({ pixels, ...size }: Bitmap, box: Rectangle, colour: number): void {
  const { x, y, width, height } = intersect(box, boundsOf(size));
  const [red, green, blue] = [colour >> 16, colour >> 8, colour].map((channel) => (channel & 255) + 1);
  for (let row = y; row < y + height; row++) {
    for (let at = row * size.width + x, end = at + width; at < end; at++) {
      const pixel = pixels[at];
      const low = (((pixel & 255) * red) >> 8) | ((((pixel >> 8) & 255) * green) & 0xff00);
      pixels[at] = OPAQUE | low | (((((pixel >> 16) & 255) * blue) & 0xff00) << 8);
    }
  }
}

/** Part of `source`, stretched over `box` by the nearest pixel. */
export function copyScaled(target: Bitmap, box: Rectangle, source: Bitmap | undefined, from: Rectangle): void {
  if (!source) return;
  const { x, y, width, height } = intersect(box, boundsOf(target));
  const columns = Int32Array.from(
    { length: width },
    (_, at) => from.x + Math.floor(((x + at - box.x) * from.width) / box.width),
  );
  for (let row = y; row < y + height; row++) {
    const sourceRow = from.y + Math.floor(((row - box.y) * from.height) / box.height);
    for (let at = 0; at < width; at++) {
      const isInside = sourceRow >= 0 && sourceRow < source.height && columns[at] >= 0 && columns[at] < source.width;
      target.pixels[row * target.width + x + at] = isInside
        ? source.pixels[sourceRow * source.width + columns[at]] | OPAQUE
        : OPAQUE;
    }
  }
}
