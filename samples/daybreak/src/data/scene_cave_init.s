.module scene_cave_init

.include "vm.i"
.include "macro.i"
.include "data/game_globals.i"
.include "data/story.i"

.globl ___bank_script_start_over, _script_start_over

.area _CODE_255

___bank_scene_cave_init = 255
.globl ___bank_scene_cave_init

_scene_cave_init::
        VM_LOCK
        PLAY_SONG       _song_cave_Data
        VM_IF_CONST     .NE, VAR_GATE_IS_OPEN, 0, 1$, 0
        VM_CONTEXT_PREPARE 1, ___bank_script_start_over, _script_start_over
        VM_INPUT_ATTACH BUTTON_B, 1
        VM_IDLE
        VM_FADE_IN      1
        VM_IF_CONST     .NE, VAR_PUSHES, 0, 2$, 0
        VM_LOAD_TEXT    0
            .asciz "Two stones, two plates.\012A pushes a stone.\012B starts over."
        SAY
        CLOSE_BOX
        VM_STOP
1$:
        PLACE_ACTOR     LEFT_STONE, 1, 3
        PLACE_ACTOR     RIGHT_STONE, 8, 6
        HIDE_ACTOR      GATE
        VM_IDLE
        VM_FADE_IN      1
2$:
        VM_STOP
