import { reverseChannels, shareOf, sharesOf } from '../../graphics/colour.js';
import { hashString } from '../lemon/string-hash.js';
import { BLEND_MODES, blendOfFlags, sprite, SpriteFlag, type SpriteItem } from '../video/items.js';
import { NEUTRAL_FACTORS } from '../video/tinting.js';
import type { BindingGroup } from './binding.js';
import { fromFixed } from './sprites.js';
import { admits, bind, findSprite, INERT, type VideoContext, withBits } from './video-context.js';

const { fround } = Math;
const NO_HANDLE = 0;
const RADIANS_PER_DEGREE = fround(fround(Math.PI) / 180);

function addHandle(context: VideoContext, key: bigint, x: number, y: number, queue: number): number {
  const kind = findSprite(context, key)?.kind;
  if (!kind) return NO_HANDLE;
  const item = sprite(key, x, y, queue, SpriteFlag.noSmoothing | (kind === 'palette' ? SpriteFlag.noGlobalTint : 0));
  return admits(context, item) ? context.video.items.addHandle(item) : NO_HANDLE;
}

/** Makes a method from a change to a sprite. On a handle from an earlier frame it does nothing. */
function method<Values extends unknown[]>(
  change: (item: SpriteItem, ...values: Values) => unknown,
): (context: VideoContext, handle: number, ...values: Values) => void {
  return ({ video }, handle, ...values) => {
    const item = video.items.handle(handle);
    if (item) change(item, ...values);
  };
}

function setFlag(item: SpriteItem, flag: number, isSet: boolean): void {
  item.flags = withBits(item.flags, flag, isSet);
}

/** A rotation and a scale keep each other, and both cancel a matrix. */
function rotate(item: SpriteItem, angle: number): void {
  item.pose = item.pose?.length === 3 ? [angle, item.pose[1], item.pose[2]] : [angle, 1, 1];
}

function scale(item: SpriteItem, scaleX: number, scaleY: number): void {
  item.pose = [item.pose?.length === 3 ? item.pose[0] : 0, scaleX, scaleY];
}

function toRadians(degrees: number): number {
  return fround(degrees * RADIANS_PER_DEGREE);
}

export const SPRITE_HANDLE_BINDINGS: BindingGroup<VideoContext> = {
  title: 'Sprite handles',
  bindings: [
    bind(
      'SpriteHandle Renderer.addSpriteHandle(u64 spriteKey, s32 px, s32 py, u16 renderQueue)',
      'Draws a sprite, and gives a handle whose methods change it until the frame ends.',
      addHandle,
    ),
    bind(
      'void setFlags(SpriteHandle this, u8 flags)',
      'Sets the flags of `Renderer.drawSprite` all at once, and with them the blend mode. Handles are never smoothed.',
      method((item, flags) => {
        item.flags = flags | SpriteFlag.noSmoothing;
        item.blend = blendOfFlags(flags);
      }),
    ),
    bind(
      'void setFlipX(SpriteHandle this, bool flipX)',
      'Mirrors left and right about the centre.',
      method((item, flips) => setFlag(item, SpriteFlag.flipX, flips)),
    ),
    bind(
      'void setFlipY(SpriteHandle this, bool flipY)',
      'Mirrors top and bottom about the centre.',
      method((item, flips) => setFlag(item, SpriteFlag.flipY, flips)),
    ),
    bind(
      'void setRotation(SpriteHandle this, float degrees)',
      'Turns clockwise about the centre.',
      method((item, degrees) => rotate(item, toRadians(degrees))),
    ),
    bind('void setRotationRadians(SpriteHandle this, float radians)', 'Turns clockwise by radians.', method(rotate)),
    bind(
      'void setRotation_u8(SpriteHandle this, u8 angle)',
      'Turns by `angle * 360 / 256` radians, not degrees, as the original does.',
      method((item, angle) => rotate(item, (angle * 360) / 256)),
    ),
    bind(
      'void setScale(SpriteHandle this, float scale)',
      'Scales about the centre.',
      method((item, factor) => scale(item, factor, factor)),
    ),
    bind('void setScale(SpriteHandle this, float scaleX, float scaleY)', 'Scales each axis.', method(scale)),
    bind(
      'void setScale_s32(SpriteHandle this, s32 scale)',
      'Scales by a 16.16 fixed-point factor.',
      method((item, factor) => scale(item, fromFixed(factor), fromFixed(factor))),
    ),
    bind(
      'void setScale_s32(SpriteHandle this, s32 scaleX, s32 scaleY)',
      'Scales each axis by a 16.16 fixed-point factor.',
      method((item, x, y) => scale(item, fromFixed(x), fromFixed(y))),
    ),
    bind(
      'void setRotationScale(SpriteHandle this, float degrees, float scale)',
      'Turns and scales.',
      method((item, degrees, factor) => (item.pose = [toRadians(degrees), factor, factor])),
    ),
    bind(
      'void setRotationScale(SpriteHandle this, float degrees, float scaleX, float scaleY)',
      'Turns, and scales each axis.',
      method((item, degrees, x, y) => (item.pose = [toRadians(degrees), x, y])),
    ),
    bind(
      'void setTransform(SpriteHandle this, float transform11, float transform12, float transform21, float transform22)',
      'Replaces rotation and scale by a 2x2 matrix, given row by row.',
      method((item, xx, xy, yx, yy) => (item.pose = [xx, xy, yx, yy])),
    ),
    bind(
      'void setPriorityFlag(SpriteHandle this, bool priorityFlag)',
      'Lets the sprite cover the priority pixels of planes in lower queues.',
      method((item, hasPriority) => setFlag(item, SpriteFlag.priority, hasPriority)),
    ),
    bind(
      'void setCoordinateSpace(SpriteHandle this, u8 space)',
      'Takes the position as one on the screen (0) or in the world (1).',
      method((item, space) => setFlag(item, SpriteFlag.inWorld, space !== 0)),
    ),
    bind(
      'void setUseGlobalComponentTint(SpriteHandle this, bool enable)',
      'Applies the global tint or not. At first only component sprites have it.',
      method((item, enable) => setFlag(item, SpriteFlag.noGlobalTint, !enable)),
    ),
    bind(
      'void setBlendMode(SpriteHandle this, u8 blendMode)',
      'Takes a `BlendMode` constant. 2 cuts out at half alpha, and numbers above 7 mean alpha.',
      method((item, mode) => (item.blend = mode < BLEND_MODES.length ? mode : BLEND_MODES.indexOf('alpha'))),
    ),
    bind(
      'void setPalette(SpriteHandle this, string key, u8 line)',
      'Colours a palette sprite by one line of a palette file, or by the BMP of the sprite with that key.',
      method((item, key, line) => (item.primary = item.secondary = [hashString(key), line])),
    ),
    bind(
      'void setPrimaryPalette(SpriteHandle this, string key, u8 line)',
      'The same above the palette split only.',
      method((item, key, line) => (item.primary = [hashString(key), line])),
    ),
    bind(
      'void setSecondaryPalette(SpriteHandle this, string key, u8 line)',
      'The same from the palette split down only.',
      method((item, key, line) => (item.secondary = [hashString(key), line])),
    ),
    bind(
      'void setPaletteOffset(SpriteHandle this, u16 paletteOffset)',
      "Adds to each of a palette sprite's indices.",
      method((item, offset) => (item.paletteOffset = offset)),
    ),
    bind(
      'void setTintColor(SpriteHandle this, float red, float green, float blue, float alpha)',
      'Multiplies each channel. 1 changes nothing, and factors may leave the range from 0 to 1.',
      method((item, red, green, blue, alpha) => (item.tint = [red, green, blue, alpha])),
    ),
    bind(
      'void setTintColor_u8(SpriteHandle this, u8 red, u8 green, u8 blue, u8 alpha)',
      'Multiplies each channel; 255 changes nothing.',
      method(
        (item, red, green, blue, alpha) => (item.tint = [shareOf(red), shareOf(green), shareOf(blue), shareOf(alpha)]),
      ),
    ),
    bind(
      'void setTintColorRGBA(SpriteHandle this, u32 rgba)',
      'Multiplies by a 0xRRGGBBAA colour.',
      method((item, colour) => (item.tint = sharesOf(reverseChannels(colour)))),
    ),
    bind(
      'void setOpacity(SpriteHandle this, float opacity)',
      "Sets the tint's alpha alone.",
      method((item, opacity) => {
        const [red, green, blue] = item.tint ?? NEUTRAL_FACTORS;
        item.tint = [red, green, blue, opacity];
      }),
    ),
    bind(
      'void setAddedColor(SpriteHandle this, float red, float green, float blue)',
      'Adds to each channel after tinting; 1 is a full channel.',
      method((item, red, green, blue) => (item.added = [red, green, blue, 0])),
    ),
    bind(
      'void setAddedColor_u8(SpriteHandle this, u8 red, u8 green, u8 blue)',
      'Adds to each channel after tinting; 255 is a full channel.',
      method((item, red, green, blue) => (item.added = [shareOf(red), shareOf(green), shareOf(blue), 0])),
    ),
    bind(
      'void setAddedColorRGB(SpriteHandle this, u32 rgb)',
      'Adds a 0xRRGGBB colour after tinting.',
      method((item, colour) => (item.added = sharesOf(reverseChannels(colour << 8)))),
    ),
    bind(
      'void setSpriteTag(SpriteHandle this, u64 spriteTag, s32 px, s32 py)',
      'A hint for drawing between frames: tags the sprite.',
      () => {},
      INERT,
    ),
  ],
};
