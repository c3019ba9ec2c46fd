; Strolls along its row to a random cell, for as long as it is near the screen.
.module actor_cat_update

.include "vm.i"
.include "macro.i"
.include "data/game_globals.i"
.include "data/story.i"

X = .ARG2

.area _CODE_255

___bank_actor_cat_update = 255
.globl ___bank_actor_cat_update

_actor_cat_update::
        PUSH_PLACE      CAT, 0, 9
        VM_PUSH_CONST   .ACTOR_ATTR_CHECK_COLL
1$:
        VM_RPN
            .R_INT8     4
            .R_OPERATOR .RND
            .R_INT8     2
            .R_OPERATOR .ADD
            .R_INT16    CELL
            .R_OPERATOR .MUL
            .R_REF_SET  X
            .R_STOP
        VM_ACTOR_MOVE_TO .ARG3
        PAUSE           90
        VM_JUMP         1$
