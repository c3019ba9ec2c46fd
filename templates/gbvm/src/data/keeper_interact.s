; Runs when the player faces the keeper and presses A.
.include "vm.i"
.include "data/game_globals.i"

.area _CODE_255
___bank_keeper_interact = 255
.globl ___bank_keeper_interact

; Shows the loaded text in a box at the bottom.
.macro SHOW_TEXT
        VM_OVERLAY_CLEAR 0, 0, 20, 5, .UI_COLOR_WHITE, .UI_DRAW_FRAME
        VM_OVERLAY_MOVE_TO 0, 13, .OVERLAY_IN_SPEED
        VM_DISPLAY_TEXT
        VM_OVERLAY_WAIT .UI_MODAL, ^/.UI_WAIT_WINDOW | .UI_WAIT_TEXT/
.endm

_keeper_interact::
        VM_LOCK
        VM_LOAD_TEXT 0
        .asciz "Would you like a coin?\n\003\003\003Yes\nNo"
        SHOW_TEXT
        VM_CHOICE VAR_ANSWER, .UI_MENU_CANCEL_B, 2
        .MENUITEM 1, 2, 0, 0, 0, 2
        .MENUITEM 1, 3, 0, 0, 1, 0
        VM_IF_CONST .NE, VAR_ANSWER, 1, 1$, 0

        VM_RPN
            .R_REF VAR_COINS
            .R_INT8 1
            .R_OPERATOR .ADD
            .R_REF_SET VAR_COINS
            .R_STOP
        VM_LOAD_TEXT 1
        .dw VAR_COINS
        .asciz "That makes %d."
        SHOW_TEXT
        VM_OVERLAY_WAIT .UI_MODAL, .UI_WAIT_BTN_A
1$:
        VM_OVERLAY_MOVE_TO 0, 18, .OVERLAY_OUT_SPEED
        VM_OVERLAY_WAIT .UI_MODAL, .UI_WAIT_WINDOW
        VM_STOP
