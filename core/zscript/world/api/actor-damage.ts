import { api } from '../../api/declare.js';
import type { World } from '../world.js';
import { bits } from './constants.js';

export const actorDamage = api<World>('Actors: damage')`
  enum EDmgFlags {
    ${bits('DMG_', 'NO_ARMOR INFLICTOR_IS_PUFF THRUSTLESS FORCED NO_FACTOR PLAYERATTACK FOILINVUL FOILBUDDHA NO_PROTECT USEANGLE NO_PAIN EXPLOSION NO_ENHANCE')}
  }

  extend class Actor {
    clearscope int SpawnHealth() const { return StartHealth ? StartHealth : Default.Health; }
    clearscope int GetSpawnHealth() const { return SpawnHealth(); }
    virtual int GetGibHealth() { return GibHealth == int.min ? -SpawnHealth() : -abs(GibHealth); }

    /// The result of \`DamageFunction\`, or \`Damage\` times a random number under \`mask\` plus \`add\`.
    int GetMissileDamage(int mask, int add, int ptr = AAPTR_DEFAULT) {
      let missile = GetPointer(ptr);
      if (!missile) return 0;
      if (missile.damageRoutine) return missile.damageRoutine.Call(missile);
      return missile.Damage * (mask ? (Random[MissileDamage]() & mask) + add : add);
    }

    void SetDamage(int dmg) {
      Damage = dmg;
      damageRoutine = null;
    }

    hidden void SetHealth(int amount) {
      Health = amount;
      if (Player) Player.Health = amount;
    }

    /// Each may change the damage: the first on the inflictor, the second on the victim. A negative result cancels it.
    virtual int DoSpecialDamage(Actor target, int damage, Name damagetype) { return damage; }
    virtual int TakeSpecialDamage(Actor inflictor, Actor source, int damage, Name damagetype) { return damage; }

    /// Takes health, then enters \`Pain\` by chance, or dies. Nothing is thrust. Returns the damage that was done.
    virtual int DamageMobj(Actor inflictor, Actor source, int damage, Name mod, int flags = 0, double angle = 0) {
      if (!bShootable || Health <= 0) return 0;
      bool isForced = (flags & DMG_FORCED) || damage >= TELEFRAG_DAMAGE;
      if (!isForced) damage = AdjustDamage(inflictor, source, damage, mod, flags);
      if (damage <= 0) return 0;
      bool survives = !isForced && (bBuddha || FindInventory("PowerBuddha", true)) && !(flags & DMG_FOILBUDDHA);
      SetHealth(survives ? max(1, Health - damage) : Health - damage);
      DamageTypeReceived = mod;
      if (Player) Player.Attacker = source;
      if (Health > 0) React(source, damage, mod, flags);
      let e = Handlers.NewWorldEvent(self);
      e.Inflictor = inflictor;
      e.DamageSource = source;
      e.Damage = damage;
      e.DamageType = mod;
      e.DamageFlags = flags;
      e.DamageAngle = angle;
      if (!bDestroyed) Handlers.WorldThingDamaged(e);
      if (Health <= 0 && !bDestroyed) Die(source, inflictor, flags, mod);
      return damage;
    }

    hidden int AdjustDamage(Actor inflictor, Actor source, int damage, Name mod, int flags) {
      if (bDormant || bNoDamage || (bInvulnerable && !(flags & DMG_FOILINVUL))) return 0;
      if (Player && (Player.Cheats & (CF_GODMODE | CF_GODMODE2))) return 0;
      if (inflictor) damage = inflictor.DoSpecialDamage(self, damage, mod);
      if (source && damage > 0) {
        damage = int(damage * source.DamageMultiply);
        for (let item = source.Inv; item; item = item.Inv) item.ModifyDamage(damage, mod, damage, false, inflictor, self, flags);
      }
      if (source == self && damage > 0) damage = int(damage * SelfDamageFactor);
      if (damage > 0 && !(flags & DMG_NO_PROTECT)) {
        for (let item = Inv; item; item = item.Inv) item.ModifyDamage(damage, mod, damage, true, inflictor, source, flags);
      }
      if (damage > 0 && !(flags & DMG_NO_FACTOR)) damage = int(damage * DamageFactor);
      if (damage >= 0) damage = TakeSpecialDamage(inflictor, source, damage, mod);
      if (damage > 0 && !(flags & DMG_NO_ARMOR)) {
        for (let item = Inv; item; item = item.Inv) item.AbsorbDamage(damage, mod, damage, inflictor, source, flags);
      }
      return damage;
    }

    hidden void React(Actor source, int damage, Name mod, int flags) {
      bool mayHurt = !bNoPain && !(flags & DMG_NO_PAIN) && damage >= PainThreshold;
      let pain = FindStateByString("Pain." .. mod);
      if (mayHurt && pain && Random[DamageMobj]() < PainChance && !SetState(pain)) return;
      ReactionTime = 0;
      if (!source || source == self || Player || source.bNoTarget) return;
      Target = source;
      if (CurState == SpawnState && SeeState) SetState(SeeState);
    }

    /// Tells the handlers, counts the kill, and enters \`Death\` or \`XDeath\`. Without such a state the actor is destroyed.
    virtual void Die(Actor source, Actor inflictor, int dmgflags = 0, Name MeansOfDeath = 'none') {
      bShootable = bFloat = bSkullFly = false;
      bKilled = bDropOff = true;
      if (!bDontFall) bNoGravity = false;
      if (bIsMonster || Player || FindState("Raise")) bCorpse = true;
      if (source) Target = source;
      Height = DeathHeight < 0 ? Height / 4 : DeathHeight;
      let e = Handlers.NewWorldEvent(self);
      e.Inflictor = inflictor;
      Handlers.WorldThingDied(e);
      if (CountsAsKill()) {
        Level.Killed_Monsters++;
        Players[0].KillCount++;
      }
      if (Player) {
        bSolid = false;
        Player.PlayerState = PST_DEAD;
        Handlers.PlayerDied(new("PlayerEvent"));
      }
      State death = MeansOfDeath == 'none' ? null : FindStateByString("Death." .. MeansOfDeath, true);
      if (!death && Health < GetGibHealth()) death = FindState("XDeath");
      if (!bDestroyed) SetState(death ? death : FindState("Death"));
    }

    /// Gives back the default size, flags and health.
    void Revive() {
      let model = Default;
      bShootable = model.bShootable;
      bSolid = model.bSolid;
      bFloat = model.bFloat;
      bNoGravity = model.bNoGravity;
      bKilled = bCorpse = false;
      Height = model.Height;
      Target = LastEnemy = null;
      SetHealth(SpawnHealth());
      if (CountsAsKill()) Level.Total_Monsters++;
      Handlers.WorldThingRevived(Handlers.NewWorldEvent(self));
    }

    /// Heals up to \`max\`, or else up to its first health. Returns whether it healed.
    bool GiveBody(int num, int max = 0) {
      int most = max > 0 ? max : SpawnHealth();
      if (Health <= 0 || Health >= most) return false;
      SetHealth(min(most, num < 0 ? most * -num / 100 : Health + num));
      return true;
    }

    void A_Die(Name damagetype = 'none') { DamageMobj(null, null, Health, damagetype, DMG_FORCED); }
    void A_Pain() { A_StartSound(PainSound, CHAN_VOICE); }
    void A_Scream() { A_StartSound(DeathSound, CHAN_VOICE); }
  }`;
