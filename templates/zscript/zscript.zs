version "4.10"

// Steer the square to the coin. MAPINFO names this class, so it is made when the level starts.
class Game : EventHandler
{
	const SIZE = 24;
	const SPEED = 6;

	Vector2 player;
	Vector2 coin;
	int score;

	override void WorldLoaded(WorldEvent e)
	{
		player = (40, 100);
		coin = (240, 100);
	}

	// 35 times a second. Only play code such as this may change the game.
	override void WorldTick()
	{
		let buttons = players[consoleplayer].cmd.buttons;
		if (buttons & BT_FORWARD) player.y -= SPEED;
		if (buttons & BT_BACK) player.y += SPEED;
		if (buttons & BT_LEFT) player.x -= SPEED;
		if (buttons & BT_RIGHT) player.x += SPEED;

		if ((player - coin).Length() < SIZE)
		{
			score++;
			Console.Printf("coin %d", score);
			coin = (Random(20, 280), Random(40, 160));
		}
	}

	// Interface code may read the game, and draw.
	override void RenderOverlay(RenderEvent e)
	{
		Screen.Clear(0, 0, Screen.GetWidth(), Screen.GetHeight(), "10 20 40");
		Screen.Dim("gold", 1, int(coin.x), int(coin.y), SIZE, SIZE);
		Screen.Dim("white", 1, int(player.x), int(player.y), SIZE, SIZE);
		Screen.DrawText(SmallFont, Font.CR_WHITE, 8, 8, "SCORE " .. score);
	}
}
