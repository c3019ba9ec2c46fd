.module actor_middle_bell_interact

.include "vm.i"
.include "macro.i"
.include "data/game_globals.i"
.include "data/story.i"

.area _CODE_255

___bank_actor_middle_bell_interact = 255
.globl ___bank_actor_middle_bell_interact

_actor_middle_bell_interact::
        VM_LOCK
        PLAY_SOUND      _sound_middle_bell
        VM_PUSH_CONST   MIDDLE_BELL
        CALL_SCRIPT     _script_ring
        VM_STOP
