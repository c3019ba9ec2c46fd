class BeelinePause : GenericMenu
{
	const TOP = 80;
	const ROW_HEIGHT = 30;

	enum ERow { ROW_RESUME, ROW_AUTOFIRE, ROW_RESTART, ROW_COUNT }

	int selected;

	override void Drawer()
	{
		DrawRow(ROW_RESUME, "$BEELINE_RESUME");
		DrawRow(ROW_AUTOFIRE, beeline_autofire ? "$BEELINE_AUTOFIRE_ON" : "$BEELINE_AUTOFIRE_OFF");
		DrawRow(ROW_RESTART, "$BEELINE_RESTART");
	}

	void DrawRow(int row, String label)
	{
		Beeline.DrawCentred(BigFont, row == selected ? Font.CR_GOLD : Font.CR_DARKGRAY, TOP + row * ROW_HEIGHT, label);
	}

	override bool MenuEvent(int key, bool fromController)
	{
		switch (key)
		{
		case MKEY_Up:
			selected = (selected + ROW_COUNT - 1) % ROW_COUNT;
			return true;
		case MKEY_Down:
			selected = (selected + 1) % ROW_COUNT;
			return true;
		case MKEY_Enter:
			Choose();
			return true;
		}
		return Super.MenuEvent(key, fromController);
	}

	override bool MouseEvent(int type, int x, int y)
	{
		int row = int(floor((y * Beeline.HEIGHT / Screen.GetHeight() - TOP + 8.) / ROW_HEIGHT));
		if (row < 0 || row >= ROW_COUNT) return false;
		selected = row;
		if (type == MOUSE_Release) Choose();
		return true;
	}

	void Choose()
	{
		if (selected == ROW_AUTOFIRE)
		{
			CVar.FindCVar("beeline_autofire").SetBool(!beeline_autofire);
			return;
		}
		if (selected == ROW_RESTART) EventHandler.SendNetworkEvent("beeline_start");
		Close();
	}
}
