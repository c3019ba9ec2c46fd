struct Waves
{
	// One letter a pest, in the order of their coming. A dot is a pause.
	static const String ROSTERS[] = {
		"ggg..ggg..ggg",
		"ww..gg.ww..gg.s",
		"b.b..ggs..ww.b.s",
		"s.ww.b.s.ggg.b.ww.s",
		"wwww..ss.gggggg.b.b",
		"bbb.s.wwgg.s.wwgg.ss.bww",
		"Q"
	};

	static class<Pest> PestOf(String letter)
	{
		if (letter == "g") return "Gnat";
		if (letter == "w") return "Wasp";
		if (letter == "b") return "Beetle";
		if (letter == "s") return "Spider";
		if (letter == "Q") return "Queen";
		return null;
	}
}

extend class Beeline
{
	const TICS_A_PEST = 28;

	int released;

	// Returns whether more are to come.
	bool ReleasePest()
	{
		String roster = Waves.ROSTERS[wave - 1];
		if (released == roster.Length()) return false;
		if (modeTics % TICS_A_PEST != 0) return true;

		let type = Waves.PestOf(roster.Mid(released++, 1));
		if (type) Actor.Spawn(type, (Random[Waves](40, WIDTH - 40), -20, 0));
		return true;
	}
}
