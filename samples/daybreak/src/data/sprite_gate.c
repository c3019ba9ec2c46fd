#pragma bank 255

// Written by samples/tools/generate.js.

#include "gbs_types.h"
#include "data/game_data.h"

static const metasprite_t frame_0[] = { { 8, 8, 0, 4 }, { 0, 8, 2, 4 }, { metasprite_end } };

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

BANKREF(sprite_gate_tileset)
const struct tileset_t sprite_gate_tileset = {
    .n_tiles = 4,
    .tiles = {
        0x44, 0x44, 0xEE, 0xAA, 0xAA, 0xEE, 0xFF, 0xFF, 0xFF, 0x80, 0xFF, 0xFF, 0xAA, 0xEE, 0xAA, 0xEE,
        0xAA, 0xEE, 0xAA, 0xEE, 0xFF, 0xFF, 0xFF, 0x80, 0xFF, 0xFF, 0xAA, 0xEE, 0xAA, 0xEE, 0xEE, 0xEE,
        0x22, 0x22, 0x77, 0x55, 0x55, 0x77, 0xFF, 0xFF, 0xFF, 0x01, 0xFF, 0xFF, 0x55, 0x77, 0x55, 0x77,
        0x55, 0x77, 0x55, 0x77, 0xFF, 0xFF, 0xFF, 0x01, 0xFF, 0xFF, 0x55, 0x77, 0x55, 0x77, 0x77, 0x77
    }
};

BANKREF(sprite_gate)
const struct spritesheet_t sprite_gate = {
    .n_metasprites = 1,
    .emote_origin = { .x = 0, .y = -16 },
    .metasprites = frames,
    .animations = animations,
    .animations_lookup = states,
    .bounds = { .left = 0, .right = PX_TO_SUBPX(16) - 1, .top = PX_TO_SUBPX(-8), .bottom = PX_TO_SUBPX(8) - 1 },
    .tileset = TO_FAR_PTR_T(sprite_gate_tileset)
};
