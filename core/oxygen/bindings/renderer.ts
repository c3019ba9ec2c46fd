import { shareOf } from '../../graphics/colour.js';
import { CONTEXTS } from '../video/display-list.js';
import { PALETTE_SIZE, unpackColour } from '../video/vdp.js';
import type { BindingGroup } from './binding.js';
import { addItem, bind, isBelow, READ_ONLY, type VideoContext } from './video-context.js';

const CONSOLE_WIDTH = 320;

function isEntry(context: VideoContext, index: number): boolean {
  return isBelow(context, 'a palette entry', index, PALETTE_SIZE);
}

function isContext(context: VideoContext, number: number): boolean {
  return isBelow(context, 'a lifetime context', number, CONTEXTS);
}

function drawRectangle(
  context: VideoContext,
  x: number,
  y: number,
  width: number,
  height: number,
  colour: number,
  queue: number,
  inWorld: boolean,
  usesGlobalTint = false,
): void {
  addItem(context, { kind: 'rectangle', queue, x, y, width, height, colour, usesGlobalTint }, inWorld);
}

export const SCREEN_BINDINGS: BindingGroup<VideoContext> = {
  title: 'Screen',
  bindings: [
    bind(
      'u16 getScreenWidth()',
      'The width of the screen in pixels.',
      ({ video }) => video.registers.screenWidth,
      READ_ONLY,
    ),
    bind(
      'u16 getScreenHeight()',
      'The height of the screen in pixels.',
      ({ video }) => video.registers.screenHeight,
      READ_ONLY,
    ),
    bind(
      'u16 getScreenCenterX()',
      'Half the width of the screen.',
      ({ video }) => video.registers.screenWidth >> 1,
      READ_ONLY,
    ),
    bind(
      'u16 getScreenCenterY()',
      'Half the height of the screen.',
      ({ video }) => video.registers.screenHeight >> 1,
      READ_ONLY,
    ),
    bind(
      'u16 getScreenExtend()',
      'How far the screen reaches past a 320-pixel one on each side.',
      ({ video }) => ((video.registers.screenWidth - CONSOLE_WIDTH) & 0xffff) >> 1,
      READ_ONLY,
    ),
    bind(
      'void Renderer.setScreenSize(u16 width, u16 height)',
      'Resizes the screen at once. Each side is kept from 128 to 1024 pixels.',
      ({ video }, width, height) => video.resizeScreen(width, height),
    ),
    bind(
      'void setWorldSpaceOffset(s32 px, s32 py)',
      "Says where the screen's top left corner lies in the world. The last value of a frame places that frame's items.",
      ({ video }, x, y) => {
        video.registers.worldX = x;
        video.registers.worldY = y;
      },
    ),
  ],
};

export const PALETTE_BINDINGS: BindingGroup<VideoContext> = {
  title: 'Palettes',
  bindings: [
    bind(
      'void Renderer.setPaletteColor(u16 index, u32 color)',
      'Sets one of the 512 entries of both palettes to a 0xAABBGGRR colour.',
      (context, index, colour) => {
        if (isEntry(context, index)) context.video.vdp.setColour(index, colour);
      },
    ),
    bind(
      'void Renderer.setPaletteColorPacked(u16 index, u16 color)',
      'Sets an entry of both palettes from `0000BBB0GGG0RRR0` or `1BBBBBGGGGGRRRRR`.',
      (context, index, packed) => {
        if (isEntry(context, index)) context.video.vdp.setColour(index, unpackColour(packed, index));
      },
    ),
    bind(
      'void Renderer.enableSecondaryPalette(u16 line)',
      'For this frame, uses the secondary palette from that line down.',
      ({ video }, line) => {
        video.settings.splitLine = line;
      },
    ),
    bind(
      'void Renderer.setSecondaryPaletteColorPacked(u16 index, u16 color)',
      'Sets an entry of the secondary palette alone, from a packed colour.',
      (context, index, packed) => {
        if (isEntry(context, index)) context.video.vdp.setSecondaryColour(index, unpackColour(packed, index));
      },
    ),
    bind(
      'void Renderer.setGlobalComponentTint(s16 tintR, s16 tintG, s16 tintB, s16 addedR, s16 addedG, s16 addedB)',
      'For this frame, multiplies and then adds to the colours of items that use the global tint. A factor of 255 changes nothing.',
      ({ video }, red, green, blue, addedRed, addedGreen, addedBlue) => {
        video.settings.globalTint = {
          factors: [shareOf(red), shareOf(green), shareOf(blue), 1],
          added: [shareOf(addedRed), shareOf(addedGreen), shareOf(addedBlue), 0],
        };
      },
    ),
  ],
};

export const RENDERER_BINDINGS: BindingGroup<VideoContext> = {
  title: 'Lifetimes, rectangles, masks and viewports',
  bindings: [
    bind(
      'void Renderer.resetSprites()',
      'Removes the items of earlier frames from every lifetime context when this frame ends.',
      ({ video }) => {
        video.items.resets = (1 << CONTEXTS) - 1;
      },
    ),
    bind(
      'void Renderer.resetLifetimeContext(u8 lifetimeContext)',
      'The same for one context, from 0 to 2.',
      (context, number) => {
        if (isContext(context, number)) context.video.items.resets |= 1 << number;
      },
    ),
    bind(
      'void Renderer.setLifetimeContext(u8 lifetimeContext)',
      "Puts the rest of this frame's items in that context. Each frame starts with 0.",
      (context, number) => {
        if (isContext(context, number)) context.video.items.context = number;
      },
    ),
    bind(
      'void Renderer.drawRect(s32 px, s32 py, s32 width, s32 height, u32 color, u16 renderQueue, bool useWorldSpace)',
      'Draws a rectangle in a 0xRRGGBBAA colour.',
      drawRectangle,
    ),
    bind(
      'void Renderer.drawRect(s32 px, s32 py, s32 width, s32 height, u32 color, u16 renderQueue, bool useWorldSpace, bool useGlobalComponentTint)',
      'The same, optionally under the global tint.',
      drawRectangle,
    ),
    bind(
      'void Renderer.addSpriteMask(s16 px, s16 py, s16 width, s16 height, u16 renderQueue, u8 priorityFlag)',
      'Inside a rectangle, hides everything from queue 0x8000 up to its own. `priorityFlag` has no effect.',
      (context, x, y, width, height, queue) => addItem(context, { kind: 'mask', queue, x, y, width, height }),
    ),
    bind(
      'void Renderer.addSpriteMaskWorld(s16 px, s16 py, s16 width, s16 height, u16 renderQueue, u8 priorityFlag)',
      'The same at a position in the world.',
      (context, x, y, width, height, queue) => addItem(context, { kind: 'mask', queue, x, y, width, height }, true),
    ),
    bind(
      'void Renderer.setViewport(s16 px, s16 py, s16 width, s16 height, u16 renderQueue)',
      'Clips whatever is drawn after that queue to a rectangle.',
      (context, x, y, width, height, queue) => addItem(context, { kind: 'viewport', queue, x, y, width, height }),
    ),
    bind('void Renderer.resetViewport(u16 renderQueue)', 'Ends the clipping at that queue.', (context, queue) => {
      const { screenWidth: width, screenHeight: height } = context.video.registers;
      addItem(context, { kind: 'viewport', queue, x: 0, y: 0, width, height });
    }),
  ],
};
