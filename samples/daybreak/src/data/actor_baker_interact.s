.module actor_baker_interact

.include "vm.i"
.include "macro.i"
.include "data/game_globals.i"
.include "data/story.i"

.area _CODE_255

___bank_actor_baker_interact = 255
.globl ___bank_actor_baker_interact

_actor_baker_interact::
        VM_LOCK
        VM_IF_CONST     .NE, VAR_HAS_CLAPPER, 0, 3$, 0
        VM_IF_CONST     .NE, VAR_HAS_SPOON, 0, 3$, 0
        VM_LOAD_TEXT    0
            .asciz "BAKER: No dawn, no\012customers. My bread\012rises. The sun does not."
        SAY
        VM_LOAD_TEXT    0
            .asciz "Take something along.\001\001\012\003\003\003A warm bun\012\003\003\004A shiny spoon"
        ASK
        VM_SWITCH       VAR_CHOICE, 2, 0
            .CASE 1, 1$
            .CASE 2, 2$
        VM_JUMP         4$
1$:
        VM_LOAD_TEXT    0
            .asciz "Pip eats the bun on the\012spot. It is very good,\012and no help at all."
        SAY
        VM_JUMP         4$
2$:
        VM_SET_CONST    VAR_HAS_SPOON, 1
        PLAY_SOUND      _sound_gift
        VM_LOAD_TEXT    0
            .asciz "Pip takes the spoon.\012How it glitters!"
        SAY
        VM_JUMP         4$
3$:
        VM_LOAD_TEXT    0
            .asciz "BAKER: Hurry, Pip. The\012rolls are getting cold."
        SAY
4$:
        CLOSE_BOX
        VM_STOP
