; Slides a box of three lines in, and starts the loaded text.
.module script_open_box

.include "vm.i"
.include "macro.i"
.include "data/game_globals.i"
.include "data/story.i"

.globl ___bank_sound_letter, _sound_letter, ___mute_mask_sound_letter

.area _CODE_255

___bank_script_open_box = 255
.globl ___bank_script_open_box

_script_open_box::
        VM_SET_TEXT_SOUND ___bank_sound_letter, _sound_letter, ___mute_mask_sound_letter
        VM_OVERLAY_CLEAR 0, 0, 20, 5, .UI_COLOR_WHITE, .UI_DRAW_FRAME
        VM_OVERLAY_MOVE_TO 0, 13, .OVERLAY_IN_SPEED
        VM_DISPLAY_TEXT
        VM_RET_FAR
