.module actor_frog_interact

.include "vm.i"
.include "macro.i"
.include "data/game_globals.i"
.include "data/story.i"

.macro CROAK SOUND
        PLAY_SOUND      SOUND
        SHOW_FRAME      FROG, 1
        PAUSE           18
        SHOW_FRAME      FROG, 0
        PAUSE           10
.endm

.area _CODE_255

___bank_actor_frog_interact = 255
.globl ___bank_actor_frog_interact

_actor_frog_interact::
        VM_LOCK
        VM_MUSIC_MUTE   0x0F
        VM_LOAD_TEXT    0
            .asciz "FROG: The dawn peal?\012I know it by heart."
        SAY
        CLOSE_BOX
        CROAK           _sound_low_bell
        CROAK           _sound_high_bell
        CROAK           _sound_middle_bell
        CROAK           _sound_high_bell
        VM_LOAD_TEXT    0
            .asciz "FROG: Low, high,\012middle, high. Ribbit."
        SAY
        CLOSE_BOX
        VM_MUSIC_MUTE   0
        VM_STOP
