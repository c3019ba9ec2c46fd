#pragma bank 255

// Written by samples/tools/generate.js.

#include "gbs_types.h"
#include "data/game_data.h"

static const metasprite_t frame_0[] = { { 8, 8, 0, 5 }, { 0, 8, 2, 5 }, { metasprite_end } };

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

BANKREF(sprite_stone_tileset)
const struct tileset_t sprite_stone_tileset = {
    .n_tiles = 4,
    .tiles = {
        0x00, 0x00, 0x07, 0x07, 0x1F, 0x18, 0x3F, 0x20, 0x7F, 0x40, 0x5F, 0x60, 0x9F, 0xE0, 0x8F, 0xF0,
        0x81, 0xFE, 0x80, 0xFF, 0x80, 0xFF, 0x80, 0xFF, 0x40, 0x7F, 0x60, 0x7F, 0x3F, 0x3F, 0x00, 0x00,
        0x00, 0x00, 0xE0, 0xE0, 0xF8, 0x18, 0xFC, 0x04, 0xFE, 0x02, 0xFA, 0x06, 0xF9, 0x07, 0xF1, 0x0F,
        0x81, 0x7F, 0x01, 0xFF, 0x01, 0xFF, 0x01, 0xFF, 0x02, 0xFE, 0x06, 0xFE, 0xFC, 0xFC, 0x00, 0x00
    }
};

BANKREF(sprite_stone)
const struct spritesheet_t sprite_stone = {
    .n_metasprites = 1,
    .emote_origin = { .x = 0, .y = -16 },
    .metasprites = frames,
    .animations = animations,
    .animations_lookup = states,
    .bounds = { .left = 0, .right = PX_TO_SUBPX(16) - 1, .top = PX_TO_SUBPX(-8), .bottom = PX_TO_SUBPX(8) - 1 },
    .tileset = TO_FAR_PTR_T(sprite_stone_tileset)
};
