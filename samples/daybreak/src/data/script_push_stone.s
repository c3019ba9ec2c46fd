; Moves the stone whose number was pushed by one cell away from Pip, unless something is in the way.
.module script_push_stone

.include "vm.i"
.include "macro.i"
.include "data/game_globals.i"
.include "data/story.i"

STONE = -7
X = -6
Y = -5
ATTRIBUTES = -4
PUSHER = -3
PUSHER_X = -2
PUSHER_Y = -1

; Adds the distance from the pusher once more.
.macro STEP_AWAY OWN OTHER
        VM_RPN
            .R_REF      OWN
            .R_INT8     2
            .R_OPERATOR .MUL
            .R_REF      OTHER
            .R_OPERATOR .SUB
            .R_REF_SET  OWN
            .R_STOP
.endm

.area _CODE_255

___bank_script_push_stone = 255
.globl ___bank_script_push_stone

_script_push_stone::
        VM_IF_CONST     .NE, VAR_GATE_IS_OPEN, 0, 2$, 0
        VM_PUSH_VALUE   .PARAM0
        VM_RESERVE      6
        VM_SET_CONST    PUSHER, PIP
        VM_ACTOR_GET_POS PUSHER
        VM_ACTOR_GET_POS STONE
        STEP_AWAY       X, PUSHER_X
        STEP_AWAY       Y, PUSHER_Y
        VM_SET_CONST    ATTRIBUTES, .ACTOR_ATTR_CHECK_COLL
        PLAY_SOUND      _sound_scrape
        VM_ACTOR_MOVE_TO STONE
        VM_POP          7
        VM_RPN
            .R_REF      VAR_PUSHES
            .R_INT8     1
            .R_OPERATOR .ADD
            .R_REF_SET  VAR_PUSHES
            .R_STOP
        CALL_SCRIPT     _script_check_plates
2$:
        VM_RET_FAR_N    1
