.module script_start_over

.include "vm.i"
.include "macro.i"
.include "data/game_globals.i"
.include "data/story.i"

.area _CODE_255

___bank_script_start_over = 255
.globl ___bank_script_start_over

_script_start_over::
        VM_LOCK
        GO_TO           _scene_cave, 4, 7, .DIR_UP
