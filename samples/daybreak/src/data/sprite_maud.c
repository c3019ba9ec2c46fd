#pragma bank 255

// Written by samples/tools/generate.js.

#include "gbs_types.h"
#include "data/game_data.h"

static const metasprite_t frame_0[] = { { 8, 8, 0, 1 }, { 0, 8, 2, 1 }, { metasprite_end } };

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

BANKREF(sprite_maud_tileset)
const struct tileset_t sprite_maud_tileset = {
    .n_tiles = 4,
    .tiles = {
        0x03, 0x03, 0x07, 0x04, 0x0F, 0x0F, 0x1F, 0x10, 0x3F, 0x23, 0x3F, 0x2C, 0x3F, 0x34, 0x3F, 0x2B,
        0x3F, 0x24, 0x1F, 0x10, 0x27, 0x3F, 0x40, 0x7F, 0x70, 0x5F, 0x60, 0x7F, 0x40, 0x7F, 0x3F, 0x3F,
        0xC0, 0xC0, 0xE0, 0x20, 0xF0, 0xF0, 0xF8, 0x08, 0xFC, 0xC4, 0xFC, 0x34, 0xFC, 0x2C, 0xFC, 0xD4,
        0xFC, 0x24, 0xF8, 0x08, 0xE4, 0xFC, 0x02, 0xFE, 0x0E, 0xFA, 0x06, 0xFE, 0x02, 0xFE, 0xFC, 0xFC
    }
};

BANKREF(sprite_maud)
const struct spritesheet_t sprite_maud = {
    .n_metasprites = 1,
    .emote_origin = { .x = 0, .y = -16 },
    .metasprites = frames,
    .animations = animations,
    .animations_lookup = states,
    .bounds = { .left = 0, .right = PX_TO_SUBPX(16) - 1, .top = PX_TO_SUBPX(-8), .bottom = PX_TO_SUBPX(8) - 1 },
    .tileset = TO_FAR_PTR_T(sprite_maud_tileset)
};
