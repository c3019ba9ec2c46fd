.module actor_left_stone_interact

.include "vm.i"
.include "macro.i"
.include "data/game_globals.i"
.include "data/story.i"

.area _CODE_255

___bank_actor_left_stone_interact = 255
.globl ___bank_actor_left_stone_interact

_actor_left_stone_interact::
        VM_LOCK
        VM_PUSH_CONST   LEFT_STONE
        CALL_SCRIPT     _script_push_stone
        VM_STOP
