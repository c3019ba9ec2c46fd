.module actor_gate_interact

.include "vm.i"
.include "macro.i"
.include "data/game_globals.i"
.include "data/story.i"

.area _CODE_255

___bank_actor_gate_interact = 255
.globl ___bank_actor_gate_interact

_actor_gate_interact::
        VM_LOCK
        VM_LOAD_TEXT    0
            .asciz "The gate will not move.\012Its chains run to the\012two plates."
        SAY
        CLOSE_BOX
        VM_STOP
