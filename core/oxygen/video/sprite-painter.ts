/** Draws palette sprites and component sprites. */
import { type IndexedBitmap, intersect } from '../../graphics/bitmap.js';
import type { Paint } from '../../graphics/blitter.js';
import { roundFloat } from '../../graphics/colour.js';
import { scale3x } from '../../graphics/scale3x.js';
import { createTint } from '../../graphics/tint.js';
import {
  IDENTITY,
  magnify,
  type Placement,
  placedBox,
  rotation,
  stretch,
  type Transform,
  transformOf,
} from '../../graphics/transform.js';
import type { Rectangle } from '../../machine/picture.js';
import type { PaletteSprite, Resources, Sprite } from '../project/resources.js';
import type { Canvas } from './canvas.js';
import { BLEND_MODES, type PaletteChoice, type Pose, SpriteFlag, type SpriteItem } from './items.js';
import { NEUTRAL_FACTORS, NOTHING_ADDED, withGlobalTint } from './tinting.js';
import { PALETTE_SIZE, type Vdp } from './vdp.js';

const { fround } = Math;
const THIRD = fround(1 / 3);
const TWO_THIRDS = fround(1 - THIRD);
/** Larger sprites are not smoothed: that would take nine times their memory. */
const LARGEST_SMOOTHED = 4096 * 4096;

export function spriteBox(item: SpriteItem, sprite: Sprite): Rectangle {
  return placedBox(sprite.width, sprite.height, placementOf(item, sprite));
}

export class SpritePainter {
  readonly #vdp: Vdp;
  readonly #enlarged = new WeakMap<PaletteSprite, IndexedBitmap>();

  constructor(vdp: Vdp) {
    this.#vdp = vdp;
  }

  paint(canvas: Canvas, item: SpriteItem, sprite: Sprite, resources: Resources): void {
    const placement = placementOf(item, sprite);
    const paint = paintOf(canvas, item);
    if (sprite.kind === 'component') return canvas.blitter.place(sprite, placement, paint);

    const isSmoothed =
      (item.flags & SpriteFlag.noSmoothing) === 0 &&
      sprite.indices.length <= LARGEST_SMOOTHED &&
      !placement.transform.matrix.every(Number.isInteger);
    const { width, height, indices } = isSmoothed ? this.#enlarge(sprite) : sprite;
    const place = isSmoothed ? shrinkToThird(placement) : placement;
    const paintLines = (choice: PaletteChoice | null, mainStart: number, top: number, bottom: number): void => {
      const colours =
        (choice && resources.palette(...choice)) ?? this.#vdp.palettes.subarray(mainStart, mainStart + PALETTE_SIZE);
      const clip = intersect(canvas.viewport, { x: 0, y: top, width: canvas.bitmap.width, height: bottom - top });
      const palette = colours.subarray(item.paletteOffset);
      canvas.blitter.place({ width, height, indices, palette }, place, { ...paint, clip });
    };
    const { splitLine } = canvas.settings;
    paintLines(item.primary, 0, 0, splitLine);
    if (splitLine < canvas.bitmap.height) paintLines(item.secondary, PALETTE_SIZE, splitLine, canvas.bitmap.height);
  }

  #enlarge(sprite: PaletteSprite): IndexedBitmap {
    const enlarged = this.#enlarged.get(sprite) ?? scale3x(sprite);
    this.#enlarged.set(sprite, enlarged);
    return enlarged;
  }
}

function placementOf({ x, y, pose, flags }: SpriteItem, { centreX, centreY }: Sprite): Placement {
  let transform = pose ? transformOfPose(pose) : IDENTITY;
  if (flags & (SpriteFlag.flipX | SpriteFlag.flipY)) {
    transform = stretch(transform, flags & SpriteFlag.flipX ? -1 : 1, flags & SpriteFlag.flipY ? -1 : 1);
  }
  return { x, y, centreX, centreY, transform };
}

function transformOfPose(pose: Pose): Transform {
  if (pose.length === 4) return transformOf(pose);
  return pose.length === 2 ? magnify(rotation(pose[0]), pose[1]) : stretch(rotation(pose[0]), pose[1], pose[2]);
}

/** Places the enlarged image. It keeps the small one's centre, so the position makes up the other two thirds. */
function shrinkToThird({ x, y, centreX, centreY, transform }: Placement): Placement {
  const [xx, xy, yx, yy] = transform.matrix;
  const shift = (byX: number, byY: number): number =>
    roundFloat(fround(fround(byX * -centreX) + fround(byY * -centreY)) * TWO_THIRDS) | 0;
  return { x: x + shift(xx, xy), y: y + shift(yx, yy), centreX, centreY, transform: magnify(transform, THIRD) };
}

function paintOf({ settings, viewport: clip, priority }: Canvas, item: SpriteItem): Paint {
  const blend = BLEND_MODES[item.blend];
  const stencil = item.flags & SpriteFlag.priority ? undefined : priority;
  const global = item.flags & SpriteFlag.noGlobalTint ? null : settings.globalTint;
  if (!item.tint && !item.added && !global) return { blend, clip, tint: undefined, stencil };
  const [factors, added] = withGlobalTint(item.tint ?? NEUTRAL_FACTORS, item.added ?? NOTHING_ADDED, global);
  const opacity = factors[3];
  // A translucent cut-out keeps its hard edge: every pixel that shows gets the same alpha.
  if (blend === 'cut-out' && opacity < 1) {
    return { blend: 'alpha', clip, tint: createTint(factors, added, Math.max(0, roundFloat(opacity * 255))), stencil };
  }
  return { blend, clip, tint: createTint(factors, added), stencil };
}
