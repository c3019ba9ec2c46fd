// Ember
//
// This set loads by itself because it lies in the game's folder. scripts/memory.lemon has the RAM map.

// A set sees the Mega Drive's RAM from address 0, with the two bytes of each word exchanged.
function u8(address) => byte(address ^ 1)
function u16(address) => word(address)
function u32(address) => word(address) * 0x10000 + word(address + 2)

mode = u8(0x00)
level = u8(0x01)
stars = u8(0x03)
score = u32(0x04)
sparks = u16(0x08)
level_frames = u32(0x40)
hits_taken = u16(0x52)
boss_health = u8(0x57)
has_fire = u8(0x93)
combo = u8(0x97)

TITLE = 1
PLAYING = 2
PAUSED = 3
LEVEL_CLEAR = 5
GAME_OVER = 6
ENDING = 7

levels = { 1: "Moonlit Hills", 2: "Crystal Caves", 3: "Aurora Peak", 4: "Storm Keep" }

function becomes(value, wanted) => prev(value) != wanted && value == wanted
function reaches(value, goal) => prev(value) < goal && measured(value >= goal, when = mode > TITLE)

level_begins = mode == PLAYING && (prev(mode) == TITLE || prev(mode) == LEVEL_CLEAR)
beacon_lit = becomes(mode, LEVEL_CLEAR)
hurt = hits_taken > prev(hits_taken)

beacons = ["First Light", "Deep Glow", "Above the Clouds"]
for number in range(1, length(beacons))
{
    achievement(beacons[number - 1], "Light the beacon of " + levels[number], 5,
        level == number && beacon_lit, type = "progression")
}
achievement("Good Morning", "End the storm", 25, becomes(mode, ENDING), type = "win_condition")

achievement("Hot Stuff", "Eat a pepper", 2, mode == PLAYING && becomes(has_fire, 1))
achievement("Hop and Skip", "Stomp two enemies without landing", 3, mode == PLAYING && becomes(combo, 2))
achievement("Bright Spark", "Gather 100 sparks in one game", 10, reaches(sparks, 100))
achievement("Stargazer", "Find all four stars in one game", 25, reaches(stars, 4), type = "missable")

achievement("Untouched", "Finish a level without being hurt", 10,
    once(level_begins) && never(hurt) && never(mode == TITLE) && trigger_when(beacon_lit))

achievement("Eye of the Storm", "Hit the storm cloud three times without being hurt in between", 25,
    measured(repeated(3, level == 4 && mode == PLAYING && boss_health < prev(boss_health))) &&
    never(hurt) && never(level != 4) && unless(mode == PAUSED))

leaderboard("Hill Runner", "The fastest way through " + levels[1],
    start = level == 1 && level_begins, cancel = mode == GAME_OVER, submit = beacon_lit,
    value = level_frames, format = "FRAMES", lower_is_better = true)

leaderboard("High Score", "The score at the end of a game",
    start = becomes(mode, GAME_OVER) || becomes(mode, ENDING), cancel = always_false(), submit = always_true(),
    value = score, format = "SCORE")

place = rich_presence_lookup("Level", level, levels)
rich_presence_conditional_display(mode <= TITLE, "At the title screen")
rich_presence_conditional_display(mode == GAME_OVER, "Out of lives in {0}", place)
rich_presence_conditional_display(mode == ENDING, "Watching the sunrise")
rich_presence_display("{0}, {1}/4 stars", place, rich_presence_macro("Number", stars))
