#pragma bank 255

// Written by samples/tools/generate.js.

#include "gbs_types.h"

BANKREF(sound_letter)
const uint8_t sound_letter[] = {
    0xF1, 0xF8, 0x00, 0x80, 0x31, 0x6B, 0x87, 0x01, 0x07
};

void AT(0x01) __mute_mask_sound_letter;
