import { intersect, isEmpty } from '../../graphics/bitmap.js';
import { reverseChannels, sharesOf } from '../../graphics/colour.js';
import type { BitmapFont } from '../../graphics/font.js';
import { layOutText, printText, type TextLayout, textWidth } from '../../graphics/text-layout.js';
import type { TextRuns } from '../../graphics/text-runs.js';
import { createTint, tintColour } from '../../graphics/tint.js';
import type { Bitmap, DrawOptions, Rectangle } from '../../machine/picture.js';
import type { Canvas } from './canvas.js';
import type { Fonts } from './fonts.js';
import type { TextItem } from './items.js';
import { NOTHING_ADDED, withGlobalTint } from './tinting.js';

const ALIGNMENTS = ['left', 'centre', 'right'] as const;
/** Of a larger text, only the visible part is printed, anew for each picture. */
const LARGEST_CACHED_IMAGE = 1 << 18;
const CACHE_PIXELS = 1 << 21;
/** What laying out one character is counted as, in pixels. */
const CHARACTER_COST = 32;

interface PreparedText {
  readonly font: BitmapFont;
  readonly layout: TextLayout;
  /** The box that is aligned: it leaves out effects and extra spacing. */
  readonly width: number;
  readonly height: number;
  image?: Bitmap;
}

export class TextPainter {
  readonly #fonts: Fonts;
  readonly #cache = new Map<string, PreparedText>();
  #cacheCost = 0;

  constructor(fonts: Fonts) {
    this.#fonts = fonts;
  }

  boxOf(item: TextItem): Rectangle | undefined {
    const text = this.#prepare(item);
    return text && inkBox(item, text);
  }

  paint(canvas: Canvas, item: TextItem, options: DrawOptions, runs: TextRuns): void {
    const text = this.#prepare(item);
    if (!text) return;
    const { font, layout } = text;
    const box = inkBox(item, text);
    const clip = intersect(box, canvas.viewport);
    const global = item.usesGlobalTint ? canvas.settings.globalTint : null;
    const tint = createTint(...withGlobalTint(sharesOf(reverseChannels(item.colour)), NOTHING_ADDED, global));
    if (isEmpty(clip) || tint.alpha === 0) return;

    const x = box.x - layout.ink.x;
    const y = box.y - layout.ink.y;
    const painted = font.capitalHeight >= options.smallestGlyph;
    const paint = { blend: 'alpha', clip, tint, stencil: undefined } as const;
    if (painted && box.width * box.height <= LARGEST_CACHED_IMAGE) {
      canvas.blitter.draw((text.image ??= printText(layout)), box.x, box.y, paint);
    } else if (painted) {
      canvas.blitter.draw(printText(layout, { ...clip, x: clip.x - x, y: clip.y - y }), clip.x, clip.y, paint);
    }
    const align = ALIGNMENTS[(item.alignment - 1) % 3];
    const colour = tintColour(font.colour, tint) >>> 0;
    runs.add(font, layout, x, y, canvas.viewport, { colour, align, role: 'label', painted });
  }

  #prepare({ font: key, text, spacing }: TextItem): PreparedText | undefined {
    const cacheKey = `${spacing} ${key.length} ${key}${text}`;
    const known = this.#cache.get(cacheKey);
    if (known) return known;
    const { font } = this.#fonts.find(key);
    if (!font) return undefined;
    const layout = layOutText(font, text, spacing);
    const height = font.height + (layout.lines.length - 1) * font.lineHeight;
    const prepared = { font, layout, width: textWidth(font, text), height };
    const cost =
      cacheKey.length * CHARACTER_COST + Math.min(layout.ink.width * layout.ink.height, LARGEST_CACHED_IMAGE);
    if (this.#cacheCost + cost > CACHE_PIXELS) {
      this.#cache.clear();
      this.#cacheCost = 0;
    }
    this.#cacheCost += cost;
    this.#cache.set(cacheKey, prepared);
    return prepared;
  }
}

function inkBox({ x, y, alignment }: TextItem, { layout: { ink }, width, height }: PreparedText): Rectangle {
  const across = (alignment - 1) % 3;
  const down = Math.floor((alignment - 1) / 3);
  return {
    x: x + ink.x - Math.trunc((width * across) / 2),
    y: y + ink.y - Math.trunc((height * down) / 2),
    width: ink.width,
    height: ink.height,
  };
}
