#pragma bank 255

// Written by samples/tools/generate.js.

#include "gbs_types.h"
#include "data/game_data.h"

BANKREF(palette_night)
const struct palette_t palette_night = {
    .mask = 0xFF,
    .palette = {
        DMG_PALETTE(DMG_WHITE, DMG_LITE_GRAY, DMG_DARK_GRAY, DMG_BLACK),
        DMG_PALETTE(DMG_WHITE, DMG_LITE_GRAY, DMG_DARK_GRAY, DMG_BLACK)
    },
    .cgb_palette = {
        CGB_PALETTE(RGB(26, 28, 20), RGB(8, 16, 14), RGB(4, 11, 12), RGB(1, 5, 8)),
        CGB_PALETTE(RGB(24, 22, 21), RGB(18, 17, 18), RGB(13, 12, 16), RGB(1, 5, 8)),
        CGB_PALETTE(RGB(24, 28, 31), RGB(8, 16, 14), RGB(5, 10, 23), RGB(2, 5, 15)),
        CGB_PALETTE(RGB(31, 29, 15), RGB(24, 16, 10), RGB(16, 8, 8), RGB(5, 3, 7)),
        CGB_PALETTE(RGB(23, 24, 28), RGB(14, 15, 21), RGB(8, 8, 15), RGB(2, 2, 7)),
        CGB_PALETTE(RGB(26, 14, 14), RGB(20, 8, 11), RGB(13, 5, 10), RGB(5, 3, 7)),
        CGB_PALETTE(RGB(31, 31, 24), RGB(11, 10, 22), RGB(5, 5, 16), RGB(1, 1, 5)),
        CGB_PALETTE(RGB(31, 30, 26), RGB(28, 21, 9), RGB(11, 10, 22), RGB(2, 2, 7))
    }
};
