.include "vm.i"
.include "macro.i"
.include "data/game_globals.i"

.area _CODE

; Positions count 32nds of a pixel, so a tile is 256.
_start_scene_x:: .dw 4 * 256
_start_scene_y:: .dw 8 * 256
_start_scene_dir:: .db .DIR_RIGHT
_start_scene:: IMPORT_FAR_PTR_DATA _scene_room
_start_player_move_speed:: .db 32
_start_player_anim_tick:: .db 15
_ui_fonts:: IMPORT_FAR_PTR_DATA _font_plain

.area _CODE_255
___bank_script_engine_init = 255
.globl ___bank_script_engine_init, _topdown_grid

_script_engine_init::
        VM_SET_CONST_INT8 _topdown_grid, 8
        VM_RET_FAR
