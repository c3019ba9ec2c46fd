.module trigger_belfry_exit_interact

.include "vm.i"
.include "macro.i"
.include "data/game_globals.i"
.include "data/story.i"

.area _CODE_255

___bank_trigger_belfry_exit_interact = 255
.globl ___bank_trigger_belfry_exit_interact

_trigger_belfry_exit_interact::
        VM_LOCK
        GO_TO           _scene_village, 7, 4, .DIR_DOWN
