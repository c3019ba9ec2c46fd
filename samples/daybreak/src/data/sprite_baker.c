#pragma bank 255

// Written by samples/tools/generate.js.

#include "gbs_types.h"
#include "data/game_data.h"

static const metasprite_t frame_0[] = { { 8, 8, 0, 2 }, { 0, 8, 2, 2 }, { metasprite_end } };

static const metasprite_t * const frames[] = {
    frame_0
};

static const struct animation_t animations[] = {
    { 0, 0 },
    { 0, 0 },
    { 0, 0 },
    { 0, 0 },
    { 0, 0 },
    { 0, 0 },
    { 0, 0 },
    { 0, 0 }
};

static const UWORD states[] = { 0 };

BANKREF(sprite_baker_tileset)
const struct tileset_t sprite_baker_tileset = {
    .n_tiles = 4,
    .tiles = {
        0x0F, 0x0F, 0x1F, 0x10, 0x3F, 0x20, 0x3F, 0x20, 0x1F, 0x10, 0x1F, 0x1F, 0x3F, 0x20, 0x3F, 0x24,
        0x3F, 0x20, 0x3F, 0x2F, 0x4F, 0x78, 0xE7, 0xBF, 0xEF, 0xF0, 0x2F, 0x30, 0x23, 0x3F, 0x1E, 0x1E,
        0xF0, 0xF0, 0xF8, 0x08, 0xFC, 0x04, 0xFC, 0x04, 0xF8, 0x08, 0xF8, 0xF8, 0xFC, 0x04, 0xFC, 0x24,
        0xFC, 0x04, 0xFC, 0xF4, 0xF2, 0x1E, 0xE7, 0xFD, 0xF7, 0x0F, 0xF4, 0x0C, 0xC4, 0xFC, 0x78, 0x78
    }
};

BANKREF(sprite_baker)
const struct spritesheet_t sprite_baker = {
    .n_metasprites = 1,
    .emote_origin = { .x = 0, .y = -16 },
    .metasprites = frames,
    .animations = animations,
    .animations_lookup = states,
    .bounds = { .left = 0, .right = PX_TO_SUBPX(16) - 1, .top = PX_TO_SUBPX(-8), .bottom = PX_TO_SUBPX(8) - 1 },
    .tileset = TO_FAR_PTR_T(sprite_baker_tileset)
};
