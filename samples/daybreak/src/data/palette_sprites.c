#pragma bank 255

// Written by samples/tools/generate.js.

#include "gbs_types.h"
#include "data/game_data.h"

BANKREF(palette_sprites)
const struct palette_t palette_sprites = {
    .mask = 0xFF,
    .palette = {
        DMG_PALETTE(DMG_WHITE, DMG_LITE_GRAY, DMG_DARK_GRAY, DMG_BLACK),
        DMG_PALETTE(DMG_WHITE, DMG_LITE_GRAY, DMG_DARK_GRAY, DMG_BLACK)
    },
    .cgb_palette = {
        CGB_PALETTE(RGB(0, 0, 0), RGB(31, 27, 21), RGB(30, 7, 6), RGB(2, 2, 7)),
        CGB_PALETTE(RGB(0, 0, 0), RGB(30, 28, 27), RGB(21, 9, 26), RGB(2, 2, 7)),
        CGB_PALETTE(RGB(0, 0, 0), RGB(31, 31, 31), RGB(8, 16, 30), RGB(2, 2, 7)),
        CGB_PALETTE(RGB(0, 0, 0), RGB(30, 31, 20), RGB(14, 29, 6), RGB(2, 2, 7)),
        CGB_PALETTE(RGB(0, 0, 0), RGB(31, 31, 20), RGB(30, 19, 3), RGB(2, 2, 7)),
        CGB_PALETTE(RGB(0, 0, 0), RGB(30, 30, 31), RGB(20, 21, 25), RGB(2, 2, 7)),
        CGB_PALETTE(RGB(0, 0, 0), RGB(0, 0, 0), RGB(0, 0, 0), RGB(0, 0, 0)),
        CGB_PALETTE(RGB(0, 0, 0), RGB(31, 31, 31), RGB(30, 7, 6), RGB(2, 2, 7))
    }
};
