import { reverseChannels, sharesOf } from '../../graphics/colour.js';
import { NO_TINT, type Pose, sprite, SpriteFlag, vdpSprite } from '../video/items.js';
import type { BindingGroup } from './binding.js';
import { addItem, bind, findSprite, INERT, READ_ONLY, type VideoContext } from './video-context.js';

const { fround } = Math;

/** The parameters that every way of drawing a sprite starts with. */
const COMMON = 'u64 key, s16 px, s16 py, u16 atex, u8 flags, u16 renderQueue';

/** From 16.16 fixed point. */
export function fromFixed(value: number): number {
  return fround(value) / 0x10000;
}

/** From 256 to a turn. */
function toRadians(angle: number): number {
  return fround((angle / 128) * fround(Math.PI));
}

function whiteWithAlpha(alpha: number): number {
  return 0xffffff00 + alpha;
}

function drawSprite(
  context: VideoContext,
  key: bigint,
  x: number,
  y: number,
  paletteOffset: number,
  flags: number,
  queue: number,
  tint = NO_TINT,
  pose: Pose | null = null,
): void {
  const kind = findSprite(context, key)?.kind;
  if (!kind) return;
  const item = sprite(key, x, y, queue, kind === 'palette' ? flags | SpriteFlag.noGlobalTint : flags);
  item.paletteOffset = paletteOffset;
  item.pose = pose;
  if (tint !== NO_TINT) item.tint = sharesOf(reverseChannels(tint));
  addItem(context, item);
}

const MEASURES = [
  ['u32', 'Width', 'width', 'The width of a sprite. Palette sprites are padded to a multiple of 4.'],
  ['u32', 'Height', 'height', 'The height of a sprite. Palette sprites are padded to a multiple of 4.'],
  ['s32', 'CenterX', 'centreX', "How far a sprite's centre lies from its left edge."],
  ['s32', 'CenterY', 'centreY', "How far a sprite's centre lies from its top edge."],
] as const;

export const SPRITE_BINDINGS: BindingGroup<VideoContext> = {
  title: 'Sprites',
  bindings: [
    bind(
      'void Renderer.drawVdpSprite(s16 px, s16 py, u8 encodedSize, u16 patternIndex, u16 renderQueue)',
      'Draws patterns from VRAM, column by column, starting with that name entry. The size is `0000WWHH`, each less one.',
      (context, x, y, size, entry, queue) => addItem(context, vdpSprite(x, y, size, entry, queue)),
    ),
    bind(
      'void Renderer.drawVdpSpriteWithAlpha(s16 px, s16 py, u8 encodedSize, u16 patternIndex, u16 renderQueue, u8 alpha)',
      'The same with an opacity from 0 to 255.',
      (context, x, y, size, entry, queue, alpha) =>
        addItem(context, vdpSprite(x, y, size, entry, queue, whiteWithAlpha(alpha))),
    ),
    bind(
      'void Renderer.drawVdpSpriteTinted(s16 px, s16 py, u8 encodedSize, u16 patternIndex, u16 renderQueue, u32 tintColor, u32 addedColor)',
      'The same, multiplied by one 0xRRGGBBAA colour and with another added.',
      (context, x, y, size, entry, queue, tint, added) =>
        addItem(context, vdpSprite(x, y, size, entry, queue, tint, added)),
    ),
    bind(
      'void Renderer.setCollectLegacyVdpSprites(bool enable)',
      'Also draws the sprite table in VRAM, in each frame that resets lifetime context 0.',
      ({ video }, enable) => {
        video.registers.walksSpriteTable = enable;
      },
    ),
    bind(
      'bool Renderer.hasCustomSprite(u64 key)',
      'Whether a sprite has that key.',
      ({ video }, key) => video.sprite(key) !== undefined,
      READ_ONLY,
    ),
    ...MEASURES.map(([type, name, field, description]) =>
      bind(
        `${type} Renderer.getSprite${name}(u64 key)`,
        description,
        (context, key) => findSprite(context, key)?.[field] ?? 0,
        READ_ONLY,
      ),
    ),
    bind(
      `void Renderer.drawSprite(${COMMON})`,
      'Draws a sprite with its centre at a position; `atex` is added to palette indices. Flags: 1 and 2 flip, 8 turns smoothing off, 0x10 is opaque, 0x20 world space, 0x40 priority, 0x80 no global tint.',
      drawSprite,
    ),
    bind(
      `void Renderer.drawSprite(${COMMON}, u8 angle, u8 alpha)`,
      'The same, turned clockwise by 256ths of a turn, with an opacity from 0 to 255.',
      (context, key, x, y, atex, flags, queue, angle, alpha) =>
        drawSprite(context, key, x, y, atex, flags, queue, whiteWithAlpha(alpha), [toRadians(angle), 1]),
    ),
    bind(
      `void Renderer.drawSpriteTinted(${COMMON}, float angle, u32 tintColor, float scale)`,
      'Draws a sprite turned by radians, multiplied by a 0xRRGGBBAA colour, and scaled.',
      (context, key, x, y, atex, flags, queue, angle, tint, scale) =>
        drawSprite(context, key, x, y, atex, flags, queue, tint, [angle, scale]),
    ),
    bind(
      `void Renderer.drawSpriteTinted(${COMMON}, u8 angle, u32 tintColor, s32 scale)`,
      'The same with 256ths of a turn and a scale in 16.16 fixed point.',
      (context, key, x, y, atex, flags, queue, angle, tint, scale) =>
        drawSprite(context, key, x, y, atex, flags, queue, tint, [toRadians(angle), fromFixed(scale)]),
    ),
    bind(
      `void Renderer.drawSpriteTinted(${COMMON}, float angle, u32 tintColor, float scaleX, float scaleY)`,
      'The same with radians and a scale for each axis.',
      (context, key, x, y, atex, flags, queue, angle, tint, scaleX, scaleY) =>
        drawSprite(context, key, x, y, atex, flags, queue, tint, [angle, scaleX, scaleY]),
    ),
    bind(
      `void Renderer.drawSpriteTinted(${COMMON}, u8 angle, u32 tintColor, s32 scaleX, s32 scaleY)`,
      'The same with 256ths of a turn and a 16.16 scale for each axis.',
      (context, key, x, y, atex, flags, queue, angle, tint, scaleX, scaleY) =>
        drawSprite(context, key, x, y, atex, flags, queue, tint, [
          toRadians(angle),
          fromFixed(scaleX),
          fromFixed(scaleY),
        ]),
    ),
    bind(
      `void Renderer.drawSpriteTransformed(${COMMON}, u32 tintColor, float transform11, float transform12, float transform21, float transform22)`,
      'Draws a tinted sprite through a 2x2 matrix, given row by row.',
      (context, key, x, y, atex, flags, queue, tint, ...matrix) =>
        drawSprite(context, key, x, y, atex, flags, queue, tint, matrix),
    ),
    bind(
      `void Renderer.drawSpriteTransformed(${COMMON}, u32 tintColor, s32 transform11, s32 transform12, s32 transform21, s32 transform22)`,
      'The same with the matrix in 16.16 fixed point.',
      (context, key, x, y, atex, flags, queue, tint, xx, xy, yx, yy) =>
        drawSprite(context, key, x, y, atex, flags, queue, tint, [
          fromFixed(xx),
          fromFixed(xy),
          fromFixed(yx),
          fromFixed(yy),
        ]),
    ),
    bind(
      'void Renderer.setLogicalSpriteSpace(u8 space)',
      'A hint for drawing between frames: whether sprites move with the world.',
      () => {},
      INERT,
    ),
    bind(
      'void Renderer.clearSpriteTag()',
      'A hint for drawing between frames: the next sprites have no tag.',
      () => {},
      INERT,
    ),
    bind(
      'void Renderer.setSpriteTagWithPosition(u64 spriteTag, u16 px, u16 py)',
      'A hint for drawing between frames: tags the next sprites.',
      () => {},
      INERT,
    ),
  ],
};
