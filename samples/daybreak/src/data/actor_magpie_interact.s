.module actor_magpie_interact

.include "vm.i"
.include "macro.i"
.include "data/game_globals.i"
.include "data/story.i"

.area _CODE_255

___bank_actor_magpie_interact = 255
.globl ___bank_actor_magpie_interact

_actor_magpie_interact::
        VM_LOCK
        VM_IF_CONST     .NE, VAR_HAS_CLAPPER, 0, 2$, 0
        VM_LOAD_TEXT    0
            .asciz "MAGPIE: Mine! It is the\012shiniest thing in the\012whole village."
        SAY
        VM_IF_CONST     .NE, VAR_HAS_SPOON, 0, 1$, 0
        VM_LOAD_TEXT    0
            .asciz "Well, outside the\012bakery, anyway."
        SAY
        VM_JUMP         3$
1$:
        VM_LOAD_TEXT    0
            .asciz "Ooh. What is THAT?\001\001\012\003\003\003Trade the spoon\012\003\003\004Keep it"
        ASK
        VM_IF_CONST     .NE, VAR_CHOICE, 1, 3$, 0
        VM_SET_CONST    VAR_HAS_SPOON, 0
        VM_SET_CONST    VAR_HAS_CLAPPER, 1
        PLAY_SOUND      _sound_gift
        VM_LOAD_TEXT    0
            .asciz "Pip has the clapper!\012Back to the tower."
        SAY
        VM_JUMP         3$
2$:
        VM_LOAD_TEXT    0
            .asciz "MAGPIE: I am upside\012down in it. Marvellous."
        SAY
3$:
        CLOSE_BOX
        VM_STOP
