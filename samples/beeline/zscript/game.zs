// The flow of a game. Actors live in the screen's coordinates: x to the right, y down.
class Beeline : EventHandler
{
	const WIDTH = 320;
	const HEIGHT = 240;
	const FLOWER_Y = 220;
	const BANNER_TICS = 50;

	enum EMode { MODE_TITLE, MODE_BANNER, MODE_PLAYING, MODE_WON, MODE_LOST }

	EMode mode;
	int modeTics, score, lives, wave;
	Bee hero;
	Array<Critter> critters;

	static clearscope Beeline Get()
	{
		return Beeline(EventHandler.Find("Beeline"));
	}

	override void WorldLoaded(WorldEvent e)
	{
		S_ChangeMusic("theme");
	}

	override bool InputProcess(InputEvent e)
	{
		if (e.Type != InputEvent.Type_KeyDown || e.KeyScan != InputEvent.Key_Enter) return false;
		if (mode == MODE_BANNER || mode == MODE_PLAYING) Menu.SetMenu("BeelinePause");
		else SendNetworkEvent("beeline_start");
		return true;
	}

	override void NetworkProcess(ConsoleEvent e)
	{
		if (e.Name ~== "beeline_start") Start();
	}

	override void WorldThingDied(WorldEvent e)
	{
		let pest = Pest(e.Thing);
		if (pest) score += pest.points;
	}

	override void WorldTick()
	{
		// A destroyed actor reads as null wherever it is held.
		for (int i = critters.Size() - 1; i >= 0; i--)
		{
			if (!critters[i]) critters.Delete(i);
		}

		modeTics++;
		if (mode == MODE_BANNER && modeTics == BANNER_TICS) SetMode(MODE_PLAYING);
		if (mode != MODE_PLAYING) return;

		if (lives == 0 || Count("Flower") == 0) Finish(MODE_LOST);
		else if (ReleasePest() || Count("Pest") > 0) return;
		else if (wave == Waves.ROSTERS.Size()) Finish(MODE_WON);
		else Announce(wave + 1);
	}

	void Start()
	{
		foreach (critter : critters)
		{
			if (critter) critter.Destroy();
		}
		score = 0;
		lives = 3;
		for (int i = 1; i <= 3; i++) Actor.Spawn("Flower", (WIDTH * i / 4, FLOWER_Y, 0));
		hero = Bee(Actor.Spawn("Bee", (WIDTH / 2, Bee.ROW, 0)));
		Announce(clamp(beeline_firstwave, 1, Waves.ROSTERS.Size()));
	}

	void Announce(int number)
	{
		wave = number;
		released = 0;
		SetMode(MODE_BANNER);
		S_StartSound("beeline/wave", CHAN_AUTO);
		Console.Printf("wave %d", wave);
	}

	void Finish(EMode ending)
	{
		if (ending == MODE_WON) score += 500 * (lives + Count("Flower"));
		if (score > beeline_best) CVar.FindCVar("beeline_best").SetInt(score);
		hero.Destroy();
		SetMode(ending);
		Console.Printf("%s with %d points", ending == MODE_WON ? "won" : "lost", score);
	}

	void SetMode(EMode next)
	{
		mode = next;
		modeTics = 0;
	}

	clearscope int Count(class<Critter> type) const
	{
		int count = 0;
		foreach (critter : critters)
		{
			if (critter is type) count++;
		}
		return count;
	}
}

// Everything that moves and is drawn.
class Critter : Actor abstract
{
	Beeline game;

	Default
	{
		Radius 12;
		+NOINTERACTION
		+NOBLOOD
		+DONTTHRUST
	}

	override void BeginPlay()
	{
		Super.BeginPlay();
		game = Beeline.Get();
		game.critters.Push(self);
	}

	virtual bool Touches(Actor other)
	{
		return other && Distance2D(other) < radius + other.radius;
	}

	bool IsOffScreen()
	{
		return pos.y < -40 || pos.y > Beeline.HEIGHT + 20;
	}

	void MoveTo(double x, double y)
	{
		SetOrigin((x, y, 0), true);
	}

	// Draws what lies behind its sprite.
	virtual ui void DrawBehind() {}
}

class Flower : Critter
{
	Spider thief;

	States
	{
	Spawn:
		FLWR AB 18;
		Loop;
	}
}
