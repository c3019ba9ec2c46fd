// Coin Run
//
// The first comment is the set's title. The set loads by itself, since it lies in the game's folder.
// "halfblock debug . --watch" shows its conditions live, and reloads it when you save.

// The game's u16[0xffff0004] is word(0x0004) here. A u8 is at the neighbouring address: u8[0xffff0004] is byte(0x0005).
player_x = word(0x0000)
score = word(0x0004)

// prev() is the value one frame ago, so this holds for one frame only.
got_coin = score > prev(score)

achievement("First Coin", "Pick up a coin", 1, got_coin)

// repeated() counts frames, measured() shows the count as progress, and never() clears it.
achievement("Clear of the Walls", "Pick up three coins without touching the left wall", 5,
    measured(repeated(3, got_coin)) && never(player_x == 0))

rich_presence_display("Coins: {0}", rich_presence_value("Coins", score))
