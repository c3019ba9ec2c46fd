.module trigger_tower_door_interact

.include "vm.i"
.include "macro.i"
.include "data/game_globals.i"
.include "data/story.i"

.globl ___bank_emote_surprise, _emote_surprise

.area _CODE_255

___bank_trigger_tower_door_interact = 255
.globl ___bank_trigger_tower_door_interact

_trigger_tower_door_interact::
        VM_LOCK
        VM_IF_CONST     .EQ, VAR_HAS_CLAPPER, 0, 1$, 0
        GO_TO           _scene_belfry, 4, 7, .DIR_UP
1$:
        VM_PUSH_CONST   MAUD
        VM_ACTOR_EMOTE  .ARG0, ___bank_emote_surprise, _emote_surprise
        VM_LOAD_TEXT    0
            .asciz "MAUD: Ninety steps, and\012no clapper? Save your\012legs, child."
        SAY
        CLOSE_BOX
        PUSH_PLACE      PIP, 7, 4
        VM_PUSH_CONST   0
        VM_ACTOR_MOVE_TO .ARG3
        VM_STOP
