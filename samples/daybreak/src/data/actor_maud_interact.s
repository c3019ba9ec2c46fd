.module actor_maud_interact

.include "vm.i"
.include "macro.i"
.include "data/game_globals.i"
.include "data/story.i"

.area _CODE_255

___bank_actor_maud_interact = 255
.globl ___bank_actor_maud_interact

_actor_maud_interact::
        VM_LOCK
        VM_IF_CONST     .NE, VAR_HAS_CLAPPER, 0, 1$, 0
        VM_LOAD_TEXT    0
            .asciz "MAUD: The sun sleeps\012until our bells wake it.\012It always has."
        SAY
        VM_LOAD_TEXT    0
            .asciz "But a magpie took the\012clapper to the cave in\012the east. Get it back!"
        SAY
        VM_JUMP         2$
1$:
        VM_LOAD_TEXT    0
            .asciz "MAUD: The clapper! Up\012you go. Ring the dawn\012peal, all four strokes."
        SAY
        VM_LOAD_TEXT    0
            .asciz "How it goes? Dear me.\012Ask the frog. He has\012heard it every day."
        SAY
2$:
        CLOSE_BOX
        VM_STOP
