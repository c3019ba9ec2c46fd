.module scene_title_init

.include "vm.i"
.include "macro.i"
.include "data/game_globals.i"
.include "data/story.i"

HAS_SAVE = .ARG0

.area _CODE_255

___bank_scene_title_init = 255
.globl ___bank_scene_title_init

_scene_title_init::
        VM_LOCK
        VM_RESERVE      1
        HIDE_ACTOR      PIP
        PLAY_SONG       _song_night_Data
        VM_IDLE
        VM_FADE_IN      1
1$:
        VM_LOAD_TEXT    0
            .asciz "\001\001The sun is late.\012\003\003\003New game\012\003\003\004Continue"
        ASK
        VM_SWITCH       VAR_CHOICE, 2, 0
            .CASE 1, 2$
            .CASE 2, 3$
        VM_JUMP         1$
2$:
        VM_LOAD_TEXT    0
            .asciz "Pip wakes at nine, and\012it is still night. Time\012to ask Maud why."
        SAY
        CLOSE_BOX
        GO_TO           _scene_village, 7, 7, .DIR_UP
3$:
        VM_SAVE_PEEK    HAS_SAVE, 0, 0, 0, 0
        VM_IF_CONST     .EQ, HAS_SAVE, 0, 4$, 0
        CLOSE_BOX
        VM_RAISE        EXCEPTION_LOAD, 1
            .SAVE_SLOT 0
4$:
        VM_LOAD_TEXT    0
            .asciz "Nothing is saved yet.\012There is a diary for\012that in the bakery."
        SAY
        VM_JUMP         1$
