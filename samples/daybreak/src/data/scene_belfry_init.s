.module scene_belfry_init

.include "vm.i"
.include "macro.i"
.include "data/game_globals.i"
.include "data/story.i"

.area _CODE_255

___bank_scene_belfry_init = 255
.globl ___bank_scene_belfry_init

_scene_belfry_init::
        VM_LOCK
        VM_MUSIC_STOP
        VM_SET_CONST    VAR_PEAL, 0
        VM_IDLE
        VM_FADE_IN      1
        VM_LOAD_TEXT    0
            .asciz "Three bells hang here,\012from low on the left\012to high on the right."
        SAY
        CLOSE_BOX
        VM_STOP
