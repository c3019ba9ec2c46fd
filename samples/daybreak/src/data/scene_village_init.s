.module scene_village_init

.include "vm.i"
.include "macro.i"
.include "data/game_globals.i"
.include "data/story.i"

.globl ___bank_script_beat, _script_beat

.area _CODE_255

___bank_scene_village_init = 255
.globl ___bank_scene_village_init

_scene_village_init::
        VM_LOCK
        PLAY_SONG       _song_night_Data
        VM_MUSIC_ROUTINE 0, ___bank_script_beat, _script_beat
        VM_IDLE
        VM_FADE_IN      1
        VM_STOP
