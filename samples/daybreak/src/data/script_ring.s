; Swings the bell whose number was pushed, and follows the peal.
.module script_ring

.include "vm.i"
.include "macro.i"
.include "data/game_globals.i"
.include "data/story.i"

; The peal has two bits for each stroke, the first lowest.
PEAL = LOW_BELL | HIGH_BELL << 2 | MIDDLE_BELL << 4 | HIGH_BELL << 6
STROKES = 4
BELL = .PARAM0

.macro SWING FRAME
        VM_PUSH_VALUE   BELL
        VM_PUSH_CONST   FRAME
        VM_ACTOR_SET_ANIM_FRAME .ARG1
        VM_POP          2
        PAUSE           8
.endm

.area _CODE_255

___bank_script_ring = 255
.globl ___bank_script_ring

_script_ring::
        SWING           1
        SWING           2
        SWING           0
        VM_RPN
            .R_INT16    PEAL
            .R_REF      VAR_PEAL
            .R_INT8     2
            .R_OPERATOR .MUL
            .R_OPERATOR .SHR
            .R_INT8     3
            .R_OPERATOR .B_AND
            .R_REF      BELL
            .R_OPERATOR .EQ
            .R_STOP
        VM_IF_CONST     .EQ, .ARG0, 0, 1$, 1
        VM_RPN
            .R_REF      VAR_PEAL
            .R_INT8     1
            .R_OPERATOR .ADD
            .R_REF_SET  VAR_PEAL
            .R_STOP
        VM_IF_CONST     .LT, VAR_PEAL, STROKES, 2$, 0
        PAUSE           45
        GO_TO           _scene_sunrise, 0, 0, .DIR_DOWN
1$:
        VM_SET_CONST    VAR_PEAL, 0
        PLAY_SOUND      _sound_mistake
        VM_LOAD_TEXT    0
            .asciz "That is not the peal.\012Down at the pond, the\012frog groans. Start again."
        SAY
        CLOSE_BOX
2$:
        VM_RET_FAR_N    1
