.module trigger_cave_mouth_interact

.include "vm.i"
.include "macro.i"
.include "data/game_globals.i"
.include "data/story.i"

.area _CODE_255

___bank_trigger_cave_mouth_interact = 255
.globl ___bank_trigger_cave_mouth_interact

_trigger_cave_mouth_interact::
        VM_LOCK
        GO_TO           _scene_cave, 4, 7, .DIR_UP
