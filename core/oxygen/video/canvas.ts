import { boundsOf, createBitmap } from '../../graphics/bitmap.js';
import { Blitter } from '../../graphics/blitter.js';
import { Stencil } from '../../graphics/stencil.js';
import type { Bitmap, Rectangle } from '../../machine/picture.js';
import { initialFrameSettings } from './registers.js';

/** Patterns reach four palette lines. */
export const PATTERN_COLOURS = 64;

/** A picture in the making, with what all its painters share. */
export class Canvas {
  readonly bitmap: Bitmap;
  readonly blitter: Blitter;
  /** Where a plane has put a priority pixel so far. */
  readonly priority: Stencil;
  /** The opaque colours of patterns: those of the primary palette, then those of the secondary. */
  readonly colours = new Uint32Array(2 * PATTERN_COLOURS);
  settings = initialFrameSettings();
  /** Always inside the screen. */
  viewport: Rectangle;

  constructor(width: number, height: number) {
    this.bitmap = createBitmap(width, height);
    this.blitter = new Blitter(this.bitmap);
    this.priority = new Stencil(width, height);
    this.viewport = boundsOf(this.bitmap);
  }

  /** Where the palette of a screen line starts in `colours`. */
  paletteStart(y: number): number {
    return y < this.settings.splitLine ? 0 : PATTERN_COLOURS;
  }
}
