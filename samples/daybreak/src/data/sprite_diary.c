#pragma bank 255

// Written by samples/tools/generate.js.

#include "gbs_types.h"
#include "data/game_data.h"

static const metasprite_t frame_0[] = { { 8, 8, 0, 0 }, { 0, 8, 2, 0 }, { metasprite_end } };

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

BANKREF(sprite_diary_tileset)
const struct tileset_t sprite_diary_tileset = {
    .n_tiles = 4,
    .tiles = {
        0x00, 0x00, 0x00, 0x00, 0x7C, 0x7C, 0xFF, 0x83, 0xC7, 0xB9, 0xFF, 0x81, 0xC3, 0xBD, 0xFF, 0x81,
        0xC7, 0xB9, 0xFF, 0xFD, 0x83, 0xFF, 0xFF, 0xFF, 0x04, 0x07, 0x04, 0x07, 0x18, 0x1F, 0x1F, 0x1F,
        0x00, 0x00, 0x00, 0x00, 0x3E, 0x3E, 0xFF, 0xC1, 0xE3, 0x9D, 0xFF, 0x81, 0xC3, 0xBD, 0xFF, 0x81,
        0xE3, 0x9D, 0xFF, 0xBF, 0xC1, 0xFF, 0xFF, 0xFF, 0x20, 0xE0, 0x20, 0xE0, 0x18, 0xF8, 0xF8, 0xF8
    }
};

BANKREF(sprite_diary)
const struct spritesheet_t sprite_diary = {
    .n_metasprites = 1,
    .emote_origin = { .x = 0, .y = -16 },
    .metasprites = frames,
    .animations = animations,
    .animations_lookup = states,
    .bounds = { .left = 0, .right = PX_TO_SUBPX(16) - 1, .top = PX_TO_SUBPX(-8), .bottom = PX_TO_SUBPX(8) - 1 },
    .tileset = TO_FAR_PTR_T(sprite_diary_tileset)
};
