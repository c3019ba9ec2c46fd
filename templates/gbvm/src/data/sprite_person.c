// A figure of 16x16 pixels: one piece of 8x16, and its mirror image.
#pragma bank 255

#include "gbs_types.h"

static const tileset_t tiles = {
    .n_tiles = 2,
    .tiles = {
        0x0F, 0x0F, 0x10, 0x1F, 0x20, 0x3F, 0x2F, 0x30, 0x3F, 0x24, 0x3F, 0x24, 0x1F, 0x10, 0x0F, 0x0F,
        0x10, 0x1F, 0x20, 0x3F, 0x70, 0x5F, 0x70, 0x5F, 0x30, 0x3F, 0x13, 0x1F, 0x12, 0x1E, 0x1E, 0x1E,
    }
};

// Each piece: down and across from the one before, its tile, and its attributes.
static const metasprite_t standing[] = {{8, 8, 0, 0}, {0, 8, 0, S_FLIPX}, {metasprite_end}};
static const metasprite_t hopping[] = {{7, 8, 0, 0}, {0, 8, 0, S_FLIPX}, {metasprite_end}};
static const metasprite_t * const frames[] = {standing, hopping};

// The first and last frame for standing, then for moving: down, right, up and left.
static const animation_t animations[] = {{0, 0}, {0, 0}, {0, 0}, {0, 0}, {0, 1}, {0, 1}, {0, 1}, {0, 1}};
static const UWORD animations_lookup[] = {0};

BANKREF(sprite_person)
const spritesheet_t sprite_person = {
    .n_metasprites = 2,
    .emote_origin = {0, -16},
    .metasprites = frames,
    .animations = animations,
    .animations_lookup = animations_lookup,
    .bounds = {.left = 0, .right = PX_TO_SUBPX(16) - 1, .top = 0, .bottom = PX_TO_SUBPX(8) - 1},
    .tileset = TO_FAR_PTR_T(tiles)
};
