; Names and shorthands that the scripts share.

; Positions count 32nds of a pixel. An actor's is at the left of its cell, half way down.
CELL = 512
HALF_CELL = 256

; Actors have the numbers of their places in their scene's list.
PIP = 0
MAUD = 1
FROG = 2
CAT = 3
LEFT_STONE = 1
RIGHT_STONE = 2
GATE = 3
LOW_BELL = 1
MIDDLE_BELL = 2
HIGH_BELL = 3

BUTTON_A = 0x10
BUTTON_B = 0x20
BUTTON_START = 0x80

.globl b_wait_frames, _wait_frames

.macro CALL_SCRIPT SCRIPT
        .globl          ___bank'SCRIPT, SCRIPT
        VM_CALL_FAR     ___bank'SCRIPT, SCRIPT
.endm

; Shows the text that was loaded, and waits for A.
.macro SAY
        CALL_SCRIPT     _script_say
.endm

.macro CLOSE_BOX
        VM_OVERLAY_MOVE_TO 0, .MENU_CLOSED_Y, .OVERLAY_OUT_SPEED
        VM_OVERLAY_WAIT .UI_MODAL, .UI_WAIT_WINDOW
.endm

; Shows the text that was loaded, whose second and third lines are answers. Sets VAR_CHOICE to 1 or 2, or to 0 for B.
.macro ASK
        CALL_SCRIPT     _script_ask
.endm

.macro PAUSE FRAMES
        VM_PUSH_CONST   FRAMES
        VM_INVOKE       b_wait_frames, _wait_frames, 1, .ARG0
.endm

.macro PLAY_SONG SONG
        .globl          ___bank'SONG, SONG
        VM_MUSIC_PLAY   ___bank'SONG, SONG
.endm

.macro PLAY_SOUND SOUND
        .globl          ___bank'SOUND, SOUND, ___mute_mask'SOUND
        VM_SFX_PLAY     ___bank'SOUND, SOUND, ___mute_mask'SOUND, .SFX_PRIORITY_HIGH
.endm

.macro HIDE_ACTOR ACTOR
        VM_PUSH_CONST   ACTOR
        VM_ACTOR_DEACTIVATE .ARG0
        VM_POP          1
.endm

; Leaves the three words that instructions for actors take.
.macro PUSH_PLACE ACTOR COLUMN ROW
        VM_PUSH_CONST   ACTOR
        VM_PUSH_CONST   ^/(COLUMN * CELL)/
        VM_PUSH_CONST   ^/(ROW * CELL + HALF_CELL)/
.endm

.macro PLACE_ACTOR ACTOR COLUMN ROW
        PUSH_PLACE      ACTOR, COLUMN, ROW
        VM_ACTOR_SET_POS .ARG2
        VM_POP          3
.endm

.macro SHOW_FRAME ACTOR FRAME
        VM_PUSH_CONST   ACTOR
        VM_PUSH_CONST   FRAME
        VM_ACTOR_SET_ANIM_FRAME .ARG1
        VM_POP          2
.endm

; Ends every script, and puts Pip in a cell of another scene.
.macro GO_TO SCENE COLUMN ROW FACING
        VM_FADE_OUT     1
        PUSH_PLACE      PIP, COLUMN, ROW
        VM_ACTOR_SET_POS .ARG2
        VM_ACTOR_SET_DIR .ARG2, FACING
        VM_RAISE        EXCEPTION_CHANGE_SCENE, 3
        IMPORT_FAR_PTR_DATA SCENE
.endm
