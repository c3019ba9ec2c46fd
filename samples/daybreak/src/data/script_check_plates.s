; Opens the gate once each stone lies on a plate.
.module script_check_plates

.include "vm.i"
.include "macro.i"
.include "data/game_globals.i"
.include "data/story.i"

.globl b_camera_shake_frames, _camera_shake_frames

STONE = .ARG2
X = .ARG1
Y = .ARG0

; Part of a calculation.
.macro IS_AT COLUMN ROW
            .R_REF      X
            .R_INT16    ^/(COLUMN * CELL)/
            .R_OPERATOR .EQ
            .R_REF      Y
            .R_INT16    ^/(ROW * CELL + HALF_CELL)/
            .R_OPERATOR .EQ
            .R_OPERATOR .AND
.endm

.area _CODE_255

___bank_script_check_plates = 255
.globl ___bank_script_check_plates

_script_check_plates::
        VM_RESERVE      3
        VM_SET_CONST    STONE, LEFT_STONE
1$:
        VM_ACTOR_GET_POS STONE
        VM_RPN
            IS_AT 1, 3
            IS_AT 8, 6
            .R_OPERATOR .OR
            .R_STOP
        VM_IF_CONST     .EQ, .ARG0, 0, 3$, 1
        VM_IF_CONST     .EQ, STONE, RIGHT_STONE, 2$, 0
        VM_SET_CONST    STONE, RIGHT_STONE
        VM_JUMP         1$
2$:
        VM_SET_CONST    VAR_GATE_IS_OPEN, 1
        VM_INPUT_DETACH BUTTON_B
        PLAY_SOUND      _sound_rumble
        ; 45 frames, sideways, by up to 2 pixels.
        VM_PUSH_CONST   45
        VM_PUSH_CONST   .CAMERA_SHAKE_X
        VM_PUSH_CONST   2
        VM_INVOKE       b_camera_shake_frames, _camera_shake_frames, 3, .ARG2
        HIDE_ACTOR      GATE
        VM_LOAD_TEXT    0
            .asciz "The gate sinks into\012the floor."
        SAY
        CLOSE_BOX
3$:
        VM_POP          3
        VM_RET_FAR
