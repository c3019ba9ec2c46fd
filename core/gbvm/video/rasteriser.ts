/** Draws the 160x144 picture a line at a time, from video memory alone, by the rules of the hardware. */
import { createBitmap } from '../../graphics/bitmap.js';
import type { DrawOptions, Picture } from '../../machine/picture.js';
import { SCREEN_HEIGHT, SCREEN_WIDTH } from '../data/records.js';
import type { Program } from '../project/program.js';
import { GlyphShapes } from './glyph-shapes.js';
import { backgroundScroll, cellRow, overlayCovers, shownAttributes } from './layers.js';
import { findText, type ScreenText } from './screen-text.js';
import { GREYS, SPRITE_COLOURS, screenColours } from './colours.js';
import { Attribute, BACKGROUND_MAP, cellAddress, OVERLAY_MAP, pixelIn, ScreenMode, type Video } from './video.js';

const SPRITES_A_LINE = 10;
const CAPITAL_HEIGHT = 7;
/** Marks in `#cover`: the pixel is not colour 0, its cell lies over sprites, and a sprite has had it. */
const Cover = { ink: 1, inFront: 2, taken: 4 } as const;

export class Rasteriser {
  readonly layers = { background: true, overlay: true, sprites: true };
  shades = GREYS;
  readonly #video: Video;
  readonly #bitmap = createBitmap(SCREEN_WIDTH, SCREEN_HEIGHT);
  readonly #cover = new Uint8Array(SCREEN_WIDTH);
  #colours: Uint32Array = new Uint32Array(0);
  #fonts: { readonly program: Program; readonly shapes: GlyphShapes } | undefined;
  #blanks: ScreenText['papers'] | undefined;

  constructor(video: Video) {
    this.#video = video;
  }

  draw({ smallestGlyph }: DrawOptions, program: Program): Picture {
    if (this.#fonts?.program !== program) this.#fonts = { program, shapes: new GlyphShapes(program) };
    const { registers } = this.#video;
    const paintsText = smallestGlyph <= CAPITAL_HEIGHT;
    this.#colours = screenColours(registers, this.shades);
    const text = findText(this.#video, this.#fonts.shapes, this.#colours, this.layers, paintsText);
    this.#blanks = paintsText ? undefined : text.papers;
    this.#bitmap.pixels.fill(this.#colours[0]);
    for (let y = 0; y < SCREEN_HEIGHT; y++) {
      const hasOverlay = this.layers.overlay && overlayCovers(registers, y);
      const split = hasOverlay ? Math.min(registers.overlayX, SCREEN_WIDTH) : SCREEN_WIDTH;
      const scroll = backgroundScroll(registers, y);
      this.#cover.fill(0);
      if (this.layers.background) this.#drawMap(BACKGROUND_MAP, y, 0, split, scroll.x, y + scroll.y);
      if (hasOverlay) this.#drawMap(OVERLAY_MAP, y, split, SCREEN_WIDTH, -split, y - registers.overlayY);
      const isHidden = split === 0 && registers.mode === ScreenMode.plain && !registers.showsSpritesOnOverlay;
      if (this.layers.sprites && !registers.hidesSprites && !isHidden) this.#drawSprites(y);
    }
    return { ...this.#bitmap, texts: text.runs };
  }

  #drawMap(map: number, y: number, from: number, to: number, shift: number, mapY: number): void {
    const [video, colours, cover] = [this.#video, this.#colours, this.#cover];
    const { pixels } = this.#bitmap;
    for (let x = from; x < to;) {
      const cell = cellAddress(map, (x + shift) >> 3, mapY >> 3);
      const attributes = shownAttributes(video, cell);
      const paper = this.#blanks?.get(cell);
      const bits = paper === undefined ? cellRow(video, cell, mapY & 7, y) : PLAIN_ROWS[paper];
      const palette = 4 * (attributes & Attribute.palette);
      const mark = attributes & Attribute.priority ? Cover.ink | Cover.inFront : Cover.ink;
      for (let column = (x + shift) & 7; column < 8 && x < to; column++, x++) {
        const number = pixelIn(bits, column);
        pixels[y * SCREEN_WIDTH + x] = colours[palette + number];
        cover[x] = number && mark;
      }
    }
  }

  #drawSprites(y: number): void {
    const [video, cover] = [this.#video, this.#cover];
    const { sprites, spriteCount, hasTallSprites, isColour } = video.registers;
    const height = hasTallSprites ? 16 : 8;
    const onLine: number[] = [];
    for (let at = 0; at < 4 * spriteCount && onLine.length < SPRITES_A_LINE; at += 4) {
      if (y + 16 >= sprites[at] && y + 16 < sprites[at] + height) onLine.push(at);
    }
    if (!isColour) onLine.sort((a, b) => sprites[a + 1] - sprites[b + 1]);
    for (const at of onLine) {
      const [left, attributes] = [sprites[at + 1] - 8, sprites[at + 3]];
      const row = (y + 16 - sprites[at]) ^ (attributes & Attribute.flipY ? height - 1 : 0);
      const bits = video.tileRow(
        isColour && (attributes >> 3) & 1,
        sprites[at + 2] & (hasTallSprites ? 0xfe : 0xff),
        row,
      );
      const palette = SPRITE_COLOURS + 4 * (isColour ? attributes & Attribute.palette : (attributes >> 4) & 1);
      const hiddenBy = attributes & Attribute.priority ? Cover.ink : Cover.inFront;
      for (let x = Math.max(0, left); x < Math.min(left + 8, SCREEN_WIDTH); x++) {
        const number = pixelIn(bits, (x - left) ^ (attributes & Attribute.flipX ? 7 : 0));
        if (number === 0 || cover[x] & Cover.taken) continue;
        if (!(cover[x] & hiddenBy)) this.#bitmap.pixels[y * SCREEN_WIDTH + x] = this.#colours[palette + number];
        cover[x] |= Cover.taken;
      }
    }
  }
}

/** A tile's row in each of the four colours. */
const PLAIN_ROWS = [0, 0x00ff, 0xff00, 0xffff];
