; The song starts this on every beat, with the beat's number. The frog sings on every other one.
.module script_beat

.include "vm.i"
.include "macro.i"
.include "data/game_globals.i"
.include "data/story.i"

.area _CODE_255

___bank_script_beat = 255
.globl ___bank_script_beat

_script_beat::
        VM_GET_TLOCAL   VAR_BEAT, 0
        VM_RPN
            .R_INT8     FROG
            .R_REF      VAR_BEAT
            .R_INT8     1
            .R_OPERATOR .B_AND
            .R_STOP
        VM_ACTOR_SET_ANIM_FRAME .ARG1
        VM_STOP
