; Shows the loaded text letter by letter, and waits for A. The box stays open for the next text.
.module script_say

.include "vm.i"
.include "macro.i"
.include "data/game_globals.i"
.include "data/story.i"

.area _CODE_255

___bank_script_say = 255
.globl ___bank_script_say

_script_say::
        CALL_SCRIPT     _script_open_box
        VM_OVERLAY_WAIT .UI_MODAL, ^/(.UI_WAIT_WINDOW | .UI_WAIT_TEXT | .UI_WAIT_BTN_A)/
        VM_RET_FAR
