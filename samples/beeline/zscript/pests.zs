// Hurts the bee by touch, and turns at the sides of the screen.
class Pest : Critter abstract
{
	int points;
	property Points: points;

	Default
	{
		Health 1;
		PainChance 256;
		+SHOOTABLE
	}

	States
	{
	Death:
		POPP A 3
		{
			A_Stop();
			S_StartSound("beeline/pop", CHAN_AUTO);
		}
		POPP BC 3 A_FadeOut(0.3);
		Stop;
	}

	override void Tick()
	{
		if (health > 0 && Touches(game.hero)) game.hero.Hurt();
		if (pos.x < radius) vel.x = abs(vel.x);
		if (pos.x > Beeline.WIDTH - radius) vel.x = -abs(vel.x);
		if (pos.y > Beeline.HEIGHT + 20) MoveTo(pos.x, -20);
		Super.Tick();
	}

	// Sinks to a row, and patrols there.
	void A_Patrol(double row)
	{
		if (vel.x == 0) vel.x = RandomPick[Pests](-1, 1) * speed;
		vel.y = pos.y < row ? 2 : 0;
	}

	void A_Spit(double angle)
	{
		Spawn("Mud", pos).VelFromAngle(2.5, angle);
	}
}

class Gnat : Pest
{
	Default
	{
		Speed 2;
		Pest.Points 50;
	}

	States
	{
	Spawn:
		GNAT A 4 NoDelay A_ChangeVelocity(RandomPick[Pests](-1, 1) * speed, 1, 0, CVF_REPLACE);
		GNAT BABABAB 4;
		Loop;
	}
}

class Wasp : Pest
{
	Default
	{
		Speed 1.5;
		Pest.Points 100;
	}

	States
	{
	Spawn:
		WASP ABABABABABABABAB 4 A_Patrol(60);
		WASP A 0 A_Jump(150, "Dive");
		Loop;
	Dive:
		WASP C 20 A_Stop;
		WASP A 0
		{
			VelFromAngle(5, game.hero ? AngleTo(game.hero) : 90.);
			S_StartSound("beeline/dive", CHAN_AUTO);
		}
	Diving:
		WASP A 1 A_JumpIf(pos.y < 0, "Spawn");
		Loop;
	}
}

class Beetle : Pest
{
	Default
	{
		Health 3;
		Radius 15;
		Speed 1;
		Pest.Points 200;
	}

	States
	{
	Spawn:
		BTLE ABABABAB 8 A_Patrol(40);
		BTLE A 0 A_Spit(90);
		Loop;
	Pain:
		BTLE C 4 S_StartSound("beeline/clink", CHAN_AUTO);
		Goto Spawn;
	Death:
		BTLE C 0 A_SpawnItemEx("Honey");
		Goto Super::Death;
	}
}

// Lets itself down to a flower and carries it off. The bee passes behind it.
class Spider : Pest
{
	Flower prey;

	Default
	{
		Pest.Points 300;
	}

	States
	{
	Spawn:
		SPDR A 1 NoDelay A_ChooseFlower;
	Down:
		SPDR AB 4
		{
			vel.y = 1.25;
			return A_JumpIf(!prey || pos.y >= prey.pos.y - 24, "Up");
		}
		Loop;
	Up:
		SPDR AAAABBBB 1 A_Climb;
		Loop;
	}

	void A_ChooseFlower()
	{
		foreach (critter : game.critters)
		{
			let bloom = Flower(critter);
			if (bloom && !bloom.thief && (!prey || Distance2D(bloom) < Distance2D(prey))) prey = bloom;
		}
		if (!prey) return;
		prey.thief = self;
		MoveTo(prey.pos.x, pos.y);
	}

	void A_Climb()
	{
		vel.y = -1;
		if (prey) prey.MoveTo(pos.x, pos.y + 24);
		if (!IsOffScreen()) return;
		if (prey)
		{
			prey.Destroy();
			Console.Printf("a flower is lost");
		}
		Destroy();
	}

	override bool Touches(Actor other)
	{
		return false;
	}

	override void OnDestroy()
	{
		if (prey) prey.MoveTo(prey.pos.x, Beeline.FLOWER_Y);
		Super.OnDestroy();
	}

	override void DrawBehind()
	{
		if (health > 0) Beeline.DrawThread(pos.xy);
	}
}

class Queen : Pest
{
	int attackTics;

	Default
	{
		Health 40;
		Radius 26;
		Speed 1.5;
		Pest.Points 2000;
	}

	States
	{
	Spawn:
		QUEN AAABBB 1 A_Rule;
		Loop;
	Pain:
		QUEN C 2 S_StartSound("beeline/clink", CHAN_AUTO);
		Goto Spawn;
	Death:
		QUEN C 10 { A_SetScale(2); }
		Goto Super::Death;
	}

	void A_Rule()
	{
		A_Patrol(62);
		attackTics++;
		if (attackTics % 150 == 0) Spawn(game.Count("Spider") == 0 ? 'Spider' : 'Gnat', pos);
		if (attackTics % 60 != 0) return;
		for (int turn = -30; turn <= 30; turn += 30) A_Spit(90 + turn);
	}

	override void DrawBehind()
	{
		Beeline.DrawGauge(double(health) / Default.health);
	}
}

class Mud : Critter
{
	Default
	{
		Radius 5;
	}

	States
	{
	Spawn:
		MUDD A 1
		{
			if (Touches(game.hero)) game.hero.Hurt();
			return A_JumpIf(IsOffScreen(), "Null");
		}
		Loop;
	}
}
