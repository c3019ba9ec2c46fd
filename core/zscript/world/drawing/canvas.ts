/** Collects a frame's draw calls as items. Everything that a script can observe of drawing is here. */
import * as v from 'valibot';
import { boundsOf, intersect, isEmpty } from '../../../graphics/bitmap.js';
import { CORNER_LENGTH } from '../../../graphics/polygons.js';
import type { Rectangle } from '../../../machine/picture.js';
import { integerIn } from '../../../machine/state.js';
import { NO_TEXTURE, type Texture } from '../../package/textures.js';
import { Abort } from '../../vm/values.js';
import { checkedStyle, type DrawOptions, lookOf } from './draw-tags.js';
import type { GameFont } from './fonts.js';
import {
  CLIP_SCHEMA,
  type Item,
  ITEM,
  type Look,
  PLAIN_LOOK,
  type PolygonsItem,
  RENDER_STYLES,
  SCREEN_SIDE,
  styleNumber,
  type TextItem,
} from './items.js';
import { isFullscreen, place, type Size } from './placement.js';

/** Each corner and each character counts. */
const MOST_DRAWN = 1_000_000;
/** Painting cannot be interrupted, so its work is bounded here. */
const MOST_COVERED = 1 << 28;

const SIDE = integerIn(SCREEN_SIDE.least, SCREEN_SIDE.most);
const DRAWING = v.object({ width: SIDE, height: SIDE, items: v.array(ITEM) });

export const CANVAS_SCHEMA = v.object({
  /** Of the last frame that ended. */
  shown: DRAWING,
  current: DRAWING,
  drawn: v.number(),
  covered: v.optional(v.number(), 0),
  isOpen: v.boolean(),
  hasEverDrawn: v.optional(v.boolean(), true),
  clip: v.nullable(CLIP_SCHEMA),
  offset: v.tuple([v.number(), v.number()]),
});

export type Drawing = v.InferOutput<typeof DRAWING>;

const FILLED_STYLES: Readonly<Record<string, string>> = {
  Add: 'AddStencil',
  AddShaded: 'AddStencil',
  AddStencil: 'AddStencil',
};

export class Canvas {
  state: v.InferOutput<typeof CANVAS_SCHEMA>;

  constructor({ width, height }: Size) {
    const blank = (): Drawing => ({ width, height, items: [] });
    this.state = {
      shown: blank(),
      current: blank(),
      drawn: 0,
      covered: 0,
      isOpen: false,
      hasEverDrawn: false,
      clip: null,
      offset: [0, 0],
    };
  }

  get size(): Size {
    return this.state.current;
  }

  beginFrame({ width, height }: Size): void {
    this.state.current = { width, height, items: [] };
  }

  endFrame(): void {
    const { current, hasEverDrawn } = this.state;
    this.state = {
      shown: current,
      current: { ...current, items: [] },
      drawn: 0,
      covered: 0,
      isOpen: false,
      hasEverDrawn: hasEverDrawn || current.items.length > 0,
      clip: null,
      offset: [0, 0],
    };
  }

  /** `covered` is about how many pixels painting it touches. */
  add(item: Item, covered = item.kind === 'polygons' ? coverOf(item) : 0): void {
    const { state } = this;
    if (!state.isOpen) throw new Abort('attempt to draw to the screen outside a draw function');
    state.drawn +=
      item.kind === 'text'
        ? item.text.length + 1
        : item.kind === 'polygons'
          ? item.corners.length / CORNER_LENGTH + 1
          : 0;
    if (state.drawn > MOST_DRAWN)
      throw new Abort(`this frame draws more than the limit of ${MOST_DRAWN} corners and characters`);
    if ((state.covered += covered) > MOST_COVERED)
      throw new Abort(`this frame covers more than the limit of ${MOST_COVERED} pixels`);
    if (item.kind === 'map' || !isEmpty(item.clip)) state.current.items.push(item);
  }

  /** A polygon of one colour. */
  fill(corners: number[], colour: number, alpha: number, style = PLAIN_LOOK.style, cornersEach = 4): void {
    const name = RENDER_STYLES[checkedStyle(style)];
    const look: Look = ['Subtract', 'Multiply'].includes(name)
      ? { ...PLAIN_LOOK, style, alpha, multiplier: colour | 0xff000000 }
      : { ...PLAIN_LOOK, style: styleNumber(FILLED_STYLES[name] ?? 'Stencil'), alpha, fill: colour };
    this.add({
      kind: 'polygons',
      texture: NO_TEXTURE,
      corners: this.#moved(corners, {}),
      cornersEach,
      look,
      clip: this.#clipOf({}),
    });
  }

  polygons(texture: number, corners: number[], cornersEach: number, options: DrawOptions): void {
    const [look, clip] = [lookOf(options), this.#clipOf(options)];
    this.add({ kind: 'polygons', texture, corners: this.#moved(corners, options), cornersEach, look, clip });
  }

  picture(id: number, texture: Texture, x: number, y: number, options: DrawOptions): void {
    const box = place(x, y, texture, options, this.size);
    const isVisible = box.width > 0 && box.height > 0;
    this.polygons(id, isVisible ? cornersOf(box, texture, options) : [], 4, options);
  }

  text(name: string, font: GameFont, colour: number, x: number, y: number, text: string, options: DrawOptions): void {
    const { CellX = 0, CellY = 0, Spacing = 0, Monospace = 0, ScaleX = 1, ScaleY = 1 } = options;
    const unit = { width: 1, height: 1 };
    const glyph = place(x, y, unit, { ...options, DestWidth: 1, DestHeight: 1 }, this.size);
    // The pen moves in the script's units, which only these two tags leave as pixels while they enlarge the glyphs.
    const isEnlarged = options.CleanNoMove || options.CleanNoMove_1;
    const isClean = options.Clean || options.CleanTop;
    const [penX, penY] =
      isEnlarged || isClean ? [glyph.width * ScaleX, glyph.height * ScaleY] : [glyph.width, glyph.height];
    const [left, top] = this.#moved([glyph.x, glyph.y], options);
    const glyphHeight = CellX && CellY ? CellY / font.design.height : glyph.height;
    const item: TextItem = {
      kind: 'text',
      font: name,
      text,
      colour,
      placement: [left, top, penX, penY, glyph.width, glyphHeight],
      cellWidth: CellX,
      lineHeight: CellY || font.design.height + 1,
      spacing: Spacing,
      monospace: Monospace,
      look: lookOf(options),
      clip: this.#clipOf(options),
    };
    const { height } = font.design;
    this.add(item, text.length * clippedArea(CellX || height * glyph.width, height * glyphHeight, item.clip));
  }

  #moved(corners: number[], { NoOffset }: DrawOptions): number[] {
    const { offset } = this.state;
    if (NoOffset || (offset[0] === 0 && offset[1] === 0)) return corners;
    return corners.map((value, index) => value + (offset[index % CORNER_LENGTH] ?? 0));
  }

  #clipOf({ ClipLeft = 0, ClipTop = 0, ClipRight, ClipBottom }: DrawOptions): Rectangle {
    const screen = boundsOf(this.size);
    const [x, y] = [Math.max(0, ClipLeft | 0), Math.max(0, ClipTop | 0)];
    const own = { x, y, width: ((ClipRight ?? screen.width) | 0) - x, height: ((ClipBottom ?? screen.height) | 0) - y };
    return intersect(own, this.state.clip ?? screen);
  }
}

function clippedArea(width: number, height: number, clip: Rectangle): number {
  return isEmpty(clip) ? 0 : Math.min(Math.abs(width), clip.width) * Math.min(Math.abs(height), clip.height) || 0;
}

function coverOf({ corners, cornersEach, clip }: PolygonsItem): number {
  const length = cornersEach * CORNER_LENGTH;
  const extent = (first: number): number => {
    let [least, most] = [Infinity, -Infinity];
    for (let at = first; at < first + length; at += CORNER_LENGTH) {
      least = Math.min(least, corners[at]);
      most = Math.max(most, corners[at]);
    }
    return most - least;
  };
  let covered = 0;
  for (let at = 0; at < corners.length; at += length) covered += clippedArea(extent(at), extent(at + 1), clip);
  return covered;
}

/** The point of a texture that lands on the place that a script names. */
function anchorOf(texture: Texture, options: DrawOptions): [number, number] {
  const { width, height } = texture;
  let { left, top } = texture;
  if (options.TopLeft || isFullscreen(options)) [left, top] = [0, 0];
  if (options.CenterOffset) [left, top] = [width / 2, height / 2];
  if (options.CenterBottomOffset) [left, top] = [width / 2, height];
  if (options.CenterOffsetRel === 1) [left, top] = [left + width / 2, top + height / 2];
  if (options.CenterOffsetRel === 2) [left, top] = [left + Math.floor(width / 2), top + Math.floor(height / 2)];
  [left, top] = [options.LeftOffset ?? left, options.TopOffset ?? top];
  if (!options.FlipOffsets) return [left, top];
  return [options.FlipX ? width - left : left, options.FlipY ? height - top : top];
}

function cornersOf(box: Rectangle, texture: Texture, options: DrawOptions): number[] {
  const { width, height } = texture;
  const {
    SrcX = 0,
    SrcY = 0,
    SrcWidth = width,
    SrcHeight = height,
    WindowLeft = 0,
    WindowRight = width,
    Rotate = 0,
  } = options;
  const [left, top] = anchorOf(texture, options);
  const [first, last] = [Math.max(0, WindowLeft / width), Math.min(1, WindowRight / width)];
  if (!(first < last)) return [];
  const [sine, cosine] = [Math.sin((Rotate * Math.PI) / 180), Math.cos((Rotate * Math.PI) / 180)];
  const corner = (across: number, down: number): number[] => {
    const [x, y] = [(across - left / width) * box.width, (down - top / height) * box.height];
    const u = (SrcX + (options.FlipX ? 1 - across : across) * SrcWidth) / width;
    const v = (SrcY + (options.FlipY ? 1 - down : down) * SrcHeight) / height;
    return [box.x + x * cosine + y * sine, box.y - x * sine + y * cosine, u, v];
  };
  return [...corner(first, 0), ...corner(last, 0), ...corner(last, 1), ...corner(first, 1)];
}
