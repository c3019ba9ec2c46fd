; The text places its two answers with the code \003, which takes a column and a row, each plus one.
.module script_ask

.include "vm.i"
.include "macro.i"
.include "data/game_globals.i"
.include "data/story.i"

.area _CODE_255

___bank_script_ask = 255
.globl ___bank_script_ask

_script_ask::
        CALL_SCRIPT     _script_open_box
        VM_OVERLAY_WAIT .UI_MODAL, ^/(.UI_WAIT_WINDOW | .UI_WAIT_TEXT)/
        VM_CHOICE       VAR_CHOICE, .UI_MENU_CANCEL_B, 2
            .MENUITEM 1, 2, 0, 0, 0, 2
            .MENUITEM 1, 3, 0, 0, 1, 0
        VM_RET_FAR
