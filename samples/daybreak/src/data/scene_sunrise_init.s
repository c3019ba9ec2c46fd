; Changes the palette of the sky, whose colours are the sun, the horizon, the top and the village.
.module scene_sunrise_init

.include "vm.i"
.include "macro.i"
.include "data/game_globals.i"
.include "data/story.i"

SKY = 1 << 6

.macro NEXT_SKY
        PAUSE           40
        VM_LOAD_PALETTE SKY, ^/(.PALETTE_BKG | .PALETTE_COMMIT)/
.endm

.area _CODE_255

___bank_scene_sunrise_init = 255
.globl ___bank_scene_sunrise_init

_scene_sunrise_init::
        VM_LOCK
        HIDE_ACTOR      PIP
        PLAY_SONG       _song_dawn_Data
        VM_LOAD_PALETTE SKY, .PALETTE_BKG
            .CGB_PAL 11,10,22, 11,10,22, 5,5,16, 1,1,5
        VM_IDLE
        VM_FADE_IN      1
        NEXT_SKY
            .CGB_PAL 24,10,14, 17,10,21, 8,7,19, 2,1,6
        NEXT_SKY
            .CGB_PAL 31,18,8, 26,12,17, 11,10,23, 4,2,8
        NEXT_SKY
            .CGB_PAL 31,27,10, 31,17,13, 12,15,27, 6,3,10
        NEXT_SKY
            .CGB_PAL 31,31,20, 31,22,12, 11,19,31, 8,5,12
        VM_SET_CONST    VAR_SUN_IS_UP, 1
        PAUSE           60
        VM_LOAD_TEXT    0
            .asciz "The sun yawns, and\012climbs over the roofs.\012Good morning, Pip!"
        SAY
        VM_LOAD_TEXT    1
            .dw VAR_PUSHES
            .asciz "It took %d pushes.\012Press Start to begin\012another night."
        SAY
        CLOSE_BOX
        VM_INPUT_WAIT   BUTTON_START
        VM_FADE_OUT     1
        VM_MEMSET       0, 0, MAX_GLOBAL_VARS
        VM_RAISE        EXCEPTION_RESET, 0
