; The story so far.
VAR_HAS_SPOON = 0
VAR_GATE_IS_OPEN = 1
VAR_HAS_CLAPPER = 2
VAR_SUN_IS_UP = 3

; The right bells rung in a row, and how often a stone has moved.
VAR_PEAL = 4
VAR_PUSHES = 5

; The beat of the bar that the song is on, from 0 to 3.
VAR_BEAT = 6
VAR_CHOICE = 7
MAX_GLOBAL_VARS = 8
