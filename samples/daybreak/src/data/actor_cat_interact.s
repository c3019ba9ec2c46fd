.module actor_cat_interact

.include "vm.i"
.include "macro.i"
.include "data/game_globals.i"
.include "data/story.i"

.area _CODE_255

___bank_actor_cat_interact = 255
.globl ___bank_actor_cat_interact

_actor_cat_interact::
        VM_LOCK
        VM_LOAD_TEXT    0
            .asciz "The cat sees nothing\012wrong with a night\012that never ends."
        SAY
        CLOSE_BOX
        VM_STOP
