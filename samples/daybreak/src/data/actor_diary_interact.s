; A game that is loaded goes on from just after its save.
.module actor_diary_interact

.include "vm.i"
.include "macro.i"
.include "data/game_globals.i"
.include "data/story.i"

WAS_LOADED = .ARG0

.area _CODE_255

___bank_actor_diary_interact = 255
.globl ___bank_actor_diary_interact

_actor_diary_interact::
        VM_LOCK
        VM_RESERVE      1
        VM_LOAD_TEXT    0
            .asciz "Write in the diary?\001\001\012\003\003\003Save the game\012\003\003\004Not now"
        ASK
        CLOSE_BOX
        VM_IF_CONST     .NE, VAR_CHOICE, 1, 2$, 0
        VM_RAISE        EXCEPTION_SAVE, 1
            .SAVE_SLOT 0
        VM_POLL_LOADED  WAS_LOADED
        VM_IF_CONST     .NE, WAS_LOADED, 0, 1$, 0
        VM_LOAD_TEXT    0
            .asciz "Dear diary: still dark.\012The game is saved."
        SAY
        CLOSE_BOX
        VM_STOP
1$:
        VM_IDLE
        VM_FADE_IN      1
2$:
        VM_STOP
