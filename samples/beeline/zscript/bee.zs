class Bee : Critter
{
	const ROW = 190;
	const RELOAD_TICS = 9;
	const SAFE_TICS = 70;

	int reloadTics, safeTics, honeyTics;

	Default
	{
		Radius 8;
		Speed 4;
	}

	States
	{
	Spawn:
		BBEE AB 3;
		Loop;
	}

	override void Tick()
	{
		int buttons = players[0].cmd.buttons;
		vel.x = (buttons & BT_RIGHT ? speed : 0.) - (buttons & BT_LEFT ? speed : 0.);
		Super.Tick();
		MoveTo(clamp(pos.x, 16, Beeline.WIDTH - 16), ROW);

		if (reloadTics > 0) reloadTics--;
		else if (buttons & BT_ATTACK || beeline_autofire) Shoot();
		if (honeyTics > 0) honeyTics--;
		if (safeTics > 0) safeTics--;
		alpha = safeTics % 8 < 4 ? 1. : 0.3;
	}

	void Shoot()
	{
		reloadTics = RELOAD_TICS;
		A_StartSound("beeline/sting", CHAN_WEAPON, attenuation: ATTN_NONE);
		int spread = honeyTics > 0 ? 1 : 0;
		for (int side = -spread; side <= spread; side++)
		{
			Spawn("Sting", pos - (0, 14)).vel = (side * 1.5, -8, 0);
		}
	}

	void Hurt()
	{
		if (safeTics > 0) return;
		safeTics = SAFE_TICS;
		honeyTics = 0;
		game.lives--;
		A_StartSound("beeline/ouch", CHAN_VOICE, attenuation: ATTN_NONE);
		Console.Printf("ouch, %d left", game.lives);
	}
}

class Sting : Critter
{
	Default
	{
		Radius 5;
	}

	States
	{
	Spawn:
		STNG A 1 A_Strike;
		Loop;
	}

	void A_Strike()
	{
		foreach (other : game.critters)
		{
			if (!Touches(other) || !other.bShootable) continue;
			other.DamageMobj(self, null, 1, 'Sting');
			Destroy();
			return;
		}
		if (pos.y < 0) Destroy();
	}
}

// Gives three stings at a time for a while.
class Honey : Critter
{
	States
	{
	Spawn:
		HONY A 1
		{
			vel.y = 2;
			if (Touches(game.hero)) return ResolveState("Taken");
			return A_JumpIf(IsOffScreen(), "Null");
		}
		Loop;
	Taken:
		TNT1 A 1
		{
			game.hero.honeyTics = 10 * TICRATE;
			S_StartSound("beeline/honey", CHAN_AUTO);
		}
		Stop;
	}
}
