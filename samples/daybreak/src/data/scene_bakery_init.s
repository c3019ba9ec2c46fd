.module scene_bakery_init

.include "vm.i"
.include "macro.i"
.include "data/game_globals.i"
.include "data/story.i"

.area _CODE_255

___bank_scene_bakery_init = 255
.globl ___bank_scene_bakery_init

_scene_bakery_init::
        VM_IDLE
        VM_FADE_IN      1
        VM_STOP
