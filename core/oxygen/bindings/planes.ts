import {
  MOST_CUSTOM_PLANES,
  PLANE_NAMES,
  type PlaneLayer,
  SCROLL_COLUMNS,
  SCROLL_LINES,
  SCROLL_SETS,
} from '../video/planes.js';
import type { BindingGroup } from './binding.js';
import { bind, isBelow, type VideoContext, withBits } from './video-context.js';

const PRIORITY_LAYER = 0x10;
const DEFAULT_LAYERS = 4;

function isScrollSet(context: VideoContext, set: number): boolean {
  return isBelow(context, 'a scroll set', set, SCROLL_SETS);
}

export const PLANE_BINDINGS: BindingGroup<VideoContext> = {
  title: 'Planes and scrolling',
  bindings: [
    bind(
      'void Renderer.setScrollOffsetH(u8 setIndex, u16 lineNumber, u16 value)',
      "Overrides one line's scroll value until the planes are reset. Set 0 is plane B's, 1 is A's, and 2 and 3 are spare.",
      (context, set, line, value) => {
        if (isScrollSet(context, set) && isBelow(context, 'a scrolled line', line, SCROLL_LINES))
          context.video.planes.overrideScroll(set, line, value);
      },
    ),
    bind(
      'void Renderer.setScrollOffsetV(u8 setIndex, u16 rowNumber, u16 value)',
      'Overrides the scroll value of one 16-pixel column until the planes are reset.',
      (context, set, column, value) => {
        if (isScrollSet(context, set) && isBelow(context, 'a scrolled column', column, SCROLL_COLUMNS))
          context.video.planes.overrideScroll(set, SCROLL_LINES + column, value);
      },
    ),
    bind(
      'void Renderer.setHorizontalScrollNoRepeat(u8 setIndex, u8 enable)',
      'For this frame, stops planes with that scroll set from wrapping sideways.',
      (context, set, enable) => {
        const { settings } = context.video;
        if (isScrollSet(context, set)) settings.noRepeat = withBits(settings.noRepeat, 1 << set, enable !== 0);
      },
    ),
    bind(
      'void Renderer.setVerticalScrollOffsetBias(s16 bias)',
      'Moves the borders between scrolled columns to the right.',
      ({ video }, bias) => {
        video.registers.columnBias = bias;
      },
    ),
    bind(
      'void Renderer.enableDefaultPlane(u8 planeIndex, u8 enabled)',
      'Shows or hides a default layer: 0 is plane B, 1 is A and W, and 2 and 3 are their priority layers.',
      (context, index, enabled) => {
        if (!isBelow(context, 'a default plane', index, DEFAULT_LAYERS)) return;
        const { registers } = context.video;
        registers.disabledPlanes = withBits(registers.disabledPlanes, 1 << index, enabled === 0);
      },
    ),
    bind(
      'void Renderer.setupPlane(s16 px, s16 py, s16 width, s16 height, u8 planeIndex, u8 scrollOffsets, u16 renderQueue)',
      'Adds a layer inside a rectangle until the planes are reset: 0 is plane B, 1 is A and 2 is W, plus 0x10 for priority.',
      (context, x, y, width, height, index, scrollSet, queue) => {
        if (!isBelow(context, 'a plane', index & 3, PLANE_NAMES.length)) return;
        const plane = PLANE_NAMES[index & 3];
        const hasPriority = (index & PRIORITY_LAYER) !== 0;
        const layer: PlaneLayer = { kind: 'plane', queue, x, y, width, height, plane, hasPriority, scrollSet };
        context.video.noteCaller(layer);
        if (context.video.planes.addCustom(layer)) return;
        context.warn(
          `over ${MOST_CUSTOM_PLANES} custom planes have piled up, so the oldest are dropped; call Renderer.resetCustomPlaneConfigurations()`,
        );
      },
    ),
    bind(
      'void Renderer.resetCustomPlaneConfigurations()',
      'Removes custom planes and scroll overrides, and shows the default layers again.',
      ({ video }) => video.planes.reset(),
    ),
  ],
};
