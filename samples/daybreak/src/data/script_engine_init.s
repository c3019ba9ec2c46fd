.include "vm.i"
.include "macro.i"

.area _CODE

_start_scene_x::
        .dw 0
_start_scene_y::
        .dw 0
_start_scene_dir::
        .db .DIR_DOWN
_start_scene::
        IMPORT_FAR_PTR_DATA _scene_title
_start_player_move_speed::
        .db 32
_start_player_anim_tick::
        .db 7
_ui_fonts::
        IMPORT_FAR_PTR_DATA _font_plain

.area _CODE_255

___bank_script_engine_init = 255
.globl ___bank_script_engine_init
.globl _topdown_grid, _fade_style

_script_engine_init::
        VM_SET_CONST_INT8 _topdown_grid, 16
        VM_SET_CONST_INT8 _fade_style, 1
        VM_RET_FAR
