import { InputError } from '../../../machine/errors.js';
import { api, type PropertySetter } from '../../api/declare.js';
import { TICS_A_SECOND } from '../../api/objects.js';
import type { World } from '../world.js';

/** A negative duration counts seconds. */
const duration: PropertySetter = {
  set(template, [time]) {
    if (typeof time !== 'number') throw new InputError('this property needs a number');
    template.set('EffectTics', (time < 0 ? -time * TICS_A_SECOND : time) | 0);
  },
};

export const powerups = api<World>('Power-ups')`
  /// An item that is destroyed when its time is up. It does not tint the screen.
  class Powerup : Inventory {
    const BLINKTHRESHOLD = 128;
    int EffectTics;
    Name Mode;
    double Strength;

    property Duration ${duration}
    property Mode: Mode;
    property Strength: Strength;

    /// Called as it is given, and as it is destroyed.
    virtual void InitEffect() {}
    virtual void EndEffect() {}
    virtual clearscope bool IsBlinking() const { return EffectTics <= BLINKTHRESHOLD && (EffectTics & 8); }

    override void Tick() {
      if (EffectTics > 0) EffectTics--;
      if (!Owner || EffectTics == 0) Destroy();
    }

    /// A second one adds its time, or tops up one that is running out.
    override bool HandlePickup(Inventory item) {
      if (item.GetClass() != GetClass()) return false;
      int offered = Powerup(item).EffectTics;
      item.bPickupGood = offered == 0 || item.bAdditiveTime || item.bAlwaysPickup || EffectTics <= BLINKTHRESHOLD;
      if (item.bPickupGood) EffectTics = item.bAdditiveTime ? EffectTics + offered : max(EffectTics, offered);
      return true;
    }

    override Inventory CreateCopy(Actor other) {
      Owner = other;
      InitEffect();
      Owner = null;
      return self;
    }

    override void OnDestroy() {
      EndEffect();
      Super.OnDestroy();
    }
  }

  /// Damage leaves its owner at least 1 health.
  class PowerBuddha : Powerup {
    Default { Powerup.Duration -60; }
  }

  class PowerInvulnerable : Powerup {
    Default { Powerup.Duration -30; }

    override void InitEffect() { Owner.bInvulnerable = true; }
    override void EndEffect() { if (Owner) Owner.bInvulnerable = false; }
  }`;
