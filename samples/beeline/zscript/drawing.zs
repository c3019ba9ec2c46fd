// Everything is placed on a screen of WIDTH by HEIGHT, which is stretched over the real one.
extend class Beeline
{
	override void RenderOverlay(RenderEvent e)
	{
		DrawPicture(TexMan.CheckForTexture("meadow"), (WIDTH / 2, HEIGHT / 2));
		if (mode == MODE_TITLE)
		{
			DrawTitle();
			return;
		}

		foreach (critter : critters)
		{
			if (!critter) continue;
			critter.DrawBehind();
			DrawPicture(critter.curState.GetSpriteTexture(0), critter.pos.xy, critter.scale.x, critter.alpha);
		}
		DrawWords(BigFont, Font.CR_WHITE, (6, 4), "" .. score, 0);
		for (int i = 0; i < lives; i++) DrawPicture(TexMan.CheckForTexture("BBEEA0"), (WIDTH - 14 - i * 24, 12), 0.6);

		if (mode == MODE_BANNER) DrawCentred(BigFont, Font.CR_GOLD, 100, String.Format(StringTable.Localize("$BEELINE_WAVE"), wave));
		if (mode == MODE_WON || mode == MODE_LOST) DrawEnding();
	}

	ui void DrawTitle()
	{
		DrawCentred(BigFont, Font.CR_GOLD, 30, "$BEELINE_TITLE");
		DrawCentred(SmallFont, Font.CR_WHITE, 56, "$BEELINE_GOAL");
		Vector2 place = (WIDTH / 2 + 70 * sin(modeTics * 2), 112 + 10 * sin(modeTics * 4));
		DrawPicture(TexMan.CheckForTexture(modeTics % 6 < 3 ? "BBEEA0" : "BBEEB0"), place, 2);
		for (int i = 1; i <= 3; i++) DrawPicture(TexMan.CheckForTexture("FLWRA0"), (WIDTH * i / 4, FLOWER_Y));
		DrawInvitation(160);
	}

	ui void DrawEnding()
	{
		Screen.Dim("black", min(0.5, modeTics / 40.), 0, 0, Screen.GetWidth(), Screen.GetHeight());
		if (mode == MODE_WON) DrawCentred(BigFont, Font.CR_GREEN, 80, "$BEELINE_WON");
		else DrawCentred(BigFont, Font.CR_RED, 80, "$BEELINE_LOST");
		DrawInvitation(120);
	}

	ui void DrawInvitation(double y)
	{
		DrawCentred(SmallFont, Font.CR_YELLOW, y, "$BEELINE_START");
		DrawCentred(SmallFont, Font.CR_GRAY, y + 20, String.Format(StringTable.Localize("$BEELINE_BEST"), beeline_best));
	}

	static ui void DrawPicture(TextureID picture, Vector2 middle, double scale = 1, double alpha = 1)
	{
		Screen.DrawTexture(picture, false, middle.x, middle.y, DTA_CenterOffset, true, DTA_Alpha, alpha,
			DTA_ScaleX, scale, DTA_ScaleY, scale, DTA_VirtualWidth, WIDTH, DTA_VirtualHeight, HEIGHT, DTA_KeepRatio, true);
	}

	// `share` is how much of the text lies to the left of the place.
	static ui void DrawWords(Font face, int colour, Vector2 place, String words, double share)
	{
		words = StringTable.Localize(words);
		Screen.DrawText(face, colour, int(place.x - face.StringWidth(words) * share), place.y, words,
			DTA_VirtualWidth, WIDTH, DTA_VirtualHeight, HEIGHT, DTA_KeepRatio, true);
	}

	static ui void DrawCentred(Font face, int colour, double y, String words)
	{
		DrawWords(face, colour, (WIDTH / 2, y), words, 0.5);
	}

	static ui void DrawThread(Vector2 end)
	{
		Vector2 real = ToScreen(end);
		Screen.DrawThickLine(int(real.x), 0, int(real.x), int(real.y), ToScreen((2, 0)).x, "c8 c8 e6");
	}

	static ui void DrawGauge(double share)
	{
		Vector2 corner = ToScreen((110, 8));
		Vector2 size = ToScreen((100, 8));
		Screen.Dim("black", 0.7, int(corner.x), int(corner.y), int(size.x), int(size.y));
		Screen.Dim("ff 7a 1e", 1, int(corner.x), int(corner.y), int(size.x * share), int(size.y));
	}

	static ui Vector2 ToScreen(Vector2 place)
	{
		return (place.x * Screen.GetWidth() / WIDTH, place.y * Screen.GetHeight() / HEIGHT);
	}
}
