import type { BindingGroup } from './binding.js';
import { COLOUR_BINDINGS } from './colour.js';
import { PLANE_BINDINGS } from './planes.js';
import { PALETTE_BINDINGS, RENDERER_BINDINGS, SCREEN_BINDINGS } from './renderer.js';
import { ROM_SPRITE_BINDINGS } from './rom-sprites.js';
import { SPRITE_HANDLE_BINDINGS } from './sprite-handles.js';
import { SPRITE_BINDINGS } from './sprites.js';
import { TEXT_BINDINGS } from './text.js';
import { VDP_CONFIG_BINDINGS } from './vdp-config.js';
import { VDP_BINDINGS } from './vdp.js';
import type { VideoContext } from './video-context.js';

export type { VideoContext };

export const VIDEO_BINDINGS: readonly BindingGroup<VideoContext>[] = [
  SCREEN_BINDINGS,
  COLOUR_BINDINGS,
  VDP_BINDINGS,
  VDP_CONFIG_BINDINGS,
  PALETTE_BINDINGS,
  PLANE_BINDINGS,
  RENDERER_BINDINGS,
  SPRITE_BINDINGS,
  ROM_SPRITE_BINDINGS,
  SPRITE_HANDLE_BINDINGS,
  TEXT_BINDINGS,
];
