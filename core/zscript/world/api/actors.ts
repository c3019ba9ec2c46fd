import { InputError } from '../../../machine/errors.js';
import { api, type PropertySetter } from '../../api/declare.js';
import type { ScriptClass } from '../../lang/symbols.js';
import { parseColour } from '../../vm/colours.js';
import type { List, Value, Vector } from '../../vm/values.js';
import { RENDER_STYLES } from '../drawing/items.js';
import { fillList } from '../level-loader.js';
import { allActors } from '../thinker-lists.js';
import type { World } from '../world.js';
import { counting, flags, properties } from './constants.js';

/** All are data for scripts. The reference page names the few that the engine acts on. */
const ACTOR_FLAGS = `Special Solid Shootable NoSector NoBlockmap Ambush JustHit JustAttacked SpawnCeiling NoGravity DropOff
  Pickup NoClip Float Teleport Missile Dropped Shadow NoBlood Corpse InFloat CountKill CountItem SkullFly NotDMatch Friendly
  IceCorpse NoInteraction Invisible Bright Invulnerable Dormant IsMonster Boss Killed NoPain NoDamage Buddha NoTarget
  NoTeleport ActivateImpact ActivatePCross ActivateMCross CanPushWalls CanUseWalls CanPass Pushable ThruActors ThruGhost
  Ghost Ripper Reflective SeekerMissile FloatBob FloorClip WindThrust NoTrigger DontSplash DontGib DontFall DontThrust
  DontBlast DontMorph NoIceDeath NoRadiusDmg NoTimeFreeze NoTelefrag ForceXYBillboard ForceYBillboard RollSprite RollCenter
  FlatSprite WallSprite XFlip YFlip SpriteFlip Randomize ZDoomTrans StandStill LookAllAround CountSecret NeverTarget
  NeverRespawn NoBlockMonst SlidesOnWalls BloodlessImpact ExtremeDeath NoExtremeDeath ForcePain Painless FoilInvul
  NoDamageThrust NoFriction NotAutoAimed CannotPush Telestomp Synchronized ClientSideOnly NotOnAutomap BossDeath NonShootable
  Vulnerable Frightened Incombat NoInfighting QuickToRetaliate FixMapThingPos MoveWithSector RelativeToFloor CantSeek`;

function numberAt(values: readonly Value[], index = 0): number {
  const value = values[index];
  if (typeof value !== 'number') throw new InputError('this property needs a number');
  return value;
}

export function setsFlags(names: string, isOn = true): PropertySetter {
  return {
    set: (template) =>
      names
        .trim()
        .split(/\s+/)
        .forEach((name) => template.setFlag(name, isOn)),
  };
}

function setsScale(...axes: number[]): PropertySetter {
  return {
    set: (template, values) =>
      template.set(
        'Scale',
        template.get<Vector>('Scale').map((old, axis) => (axes.includes(axis) ? numberAt(values) : old)),
      ),
  };
}

/** An actor's style is only data, so it may be one that cannot be drawn. */
const ACTOR_STYLES = [...RENDER_STYLES, 'InverseMultiply', 'ColorBlend', 'Source', 'ColorAdd'];

const renderStyle: PropertySetter = {
  set(template, [name]) {
    const style = ACTOR_STYLES.findIndex(
      (known) => typeof name === 'string' && known.toLowerCase() === name.toLowerCase(),
    );
    if (style < 0) throw new InputError(`the render styles are ${ACTOR_STYLES.join(', ')}`);
    template.set('renderStyle', style);
  },
};

/** With a damage type before the number, it is for that type alone, which nothing here tells apart. */
function untyped(field: string, convert: (value: number) => number): PropertySetter {
  return {
    set: (template, values) => (values.length === 1 ? template.set(field, convert(numberAt(values))) : undefined),
  };
}

const damage: PropertySetter = {
  set(template, [value]) {
    const isFixed = typeof value === 'number';
    template.set('Damage', isFixed ? value | 0 : -1);
    template.set('damageRoutine', isFixed ? null : value);
  },
};

const stencilColour: PropertySetter = {
  set: (template, [value]) =>
    template.set('FillColor', typeof value === 'string' ? parseColour(value) : numberAt([value]) | 0),
};

function replacerOf({ vm }: World, type: ScriptClass | null): ScriptClass | null {
  return vm.classes.findLast(({ replaces }) => type !== null && replaces === type) ?? null;
}

function listByTid({ vm }: World, list: List, tid: number, type: ScriptClass | null): void {
  const found = allActors(vm).filter(
    (actor) => tid !== 0 && actor.get('TID') === tid && type && actor.type.extends(type),
  );
  for (const actor of found.sort((a, b) => b.get('tidOrder') - a.get('tidOrder'))) list.values.push(actor);
}

export const actors = api<World>('Actors')`
  enum EReplace { NO_REPLACE = 0, ALLOW_REPLACE = 1 }
  enum ERenderStyle { ${counting('STYLE_', ACTOR_STYLES)} }

  /// A thing in the level, with a state machine. There is no physics: an actor moves by its velocity, through everything.
  class Actor : Thinker native {
    const DEFAULT_HEALTH = 1000;
    const ONFLOORZ = -2147483648.0;
    const ONCEILINGZ = 2147483647.0;
    const TELEFRAG_DAMAGE = 1000000;
    const ORIG_FRICTION = 0.90625;
    const ORIG_FRICTION_FACTOR = 0.03125;
    const DEFMELEERANGE = 64;

    readonly Vector3 Pos;
    Vector3 Vel, Prev, SpawnPoint;
    double Angle, Pitch, Roll, Speed, FloatSpeed, Gravity, Friction, Height;
    readonly double Radius;
    double FloorZ, CeilingZ, FloorClip, MeleeRange, MaxStepHeight, MaxDropOffHeight, BounceFactor, PushFactor;
    double CameraHeight, CameraFOV, FloatBobStrength, DamageFactor, SelfDamageFactor, DamageMultiply, RenderRadius, SpriteAngle, SpriteRotation;
    /// Null on the empty level.
    readonly Sector CurSector;
    /// The next actor in its sector's \`ThingList\`.
    readonly Actor SNext;
    TextureID FloorPic, CeilingPic, PicNum;
    Vector2 Scale;
    double Alpha;
    readonly Color FillColor;
    int Health, StartHealth, Mass, ReactionTime, Threshold, PainThreshold, Score, Accuracy, Stamina, WaterLevel, BounceCount;
    int16 PainChance;
    readonly int Damage;
    Name DamageType, DamageTypeReceived, Species;
    Actor Target, Master, Tracer, LastEnemy, Goal;
    PlayerInfo Player;
    readonly int TID;
    int Special, Args[5], Special1, Special2, SpawnTime, FloatBobPhase, RenderHidden, RenderRequired, FriendlySeeBlocks;
    double SpecialF1, SpecialF2;
    uint16 SpawnAngle;
    Sound SeeSound, AttackSound, PainSound, DeathSound, ActiveSound, BounceSound;
    meta String Obituary, HitObituary;
    meta int GibHealth;
    meta double DeathHeight;
    hidden int renderStyle, tidOrder;
    hidden String tag;
    hidden Actor sectorPrevious;
    hidden Function<play int(Actor)> damageRoutine;

    ${flags('actorFlags', ACTOR_FLAGS)}
    ${properties(`Health Radius Height Speed FloatSpeed Gravity Friction Mass Alpha ReactionTime Threshold PainThreshold Accuracy
      Stamina DamageType Species MeleeRange MaxStepHeight MaxDropOffHeight BounceFactor BounceCount PushFactor CameraHeight
      CameraFOV FloatBobStrength FloatBobPhase SelfDamageFactor DamageMultiply RenderRadius SpriteAngle SpriteRotation SeeSound AttackSound
      PainSound DeathSound ActiveSound BounceSound Obituary HitObituary GibHealth DeathHeight FriendlySeeBlocks`)}
    property Tag: tag;
    property Scale ${setsScale(0, 1)}
    property XScale ${setsScale(0)}
    property YScale ${setsScale(1)}
    property RenderStyle ${renderStyle}
    property StencilColor ${stencilColour}
    property Damage ${damage}
    property DamageFunction ${damage}
    property PainChance ${untyped('PainChance', (chance) => (chance << 16) >> 16)}
    property DamageFactor ${untyped('DamageFactor', Number)}
    property Args ${{
      set: (template, values) =>
        fillList(
          template,
          'Args',
          values.slice(0, 5).map((_, index) => numberAt(values, index) | 0),
        ),
    }}
    property Monster ${setsFlags('Shootable CountKill Solid CanPushWalls CanUseWalls ActivateMCross CanPass IsMonster')}
    property Projectile ${setsFlags('NoBlockmap NoGravity DropOff Missile ActivateImpact ActivatePCross NoTeleport')}
    property ClearFlags ${setsFlags(ACTOR_FLAGS, false)}

    Default {
      Health 1000; Radius 20; Height 16; Mass 100; Alpha 1; Scale 1; ReactionTime 8; Gravity 1; Friction 1; FloatSpeed 4;
      MeleeRange 44; MaxStepHeight 24; MaxDropOffHeight 24; BounceFactor 0.7; BounceCount -1; PushFactor 0.25;
      CameraHeight int.min; CameraFOV 90; FloatBobStrength 1; DamageFactor 1; SelfDamageFactor 1; DamageMultiply 1; GibHealth int.min;
      DeathHeight -1; FriendlySeeBlocks 10; RenderStyle "Normal";
    }

    States {
    Spawn:
      TNT1 A -1;
      Stop;
    Null:
      TNT1 A 1;
      Stop;
    }

    /// Copies the defaults, takes the \`Spawn\` state without running its action, and calls \`BeginPlay\`.
    static Actor Spawn(class<Actor> type, Vector3 pos = (0, 0, 0), int replace = NO_REPLACE) {
      if (!type) ThrowAbortException("tried to spawn an actor without a class");
      let made = Construct(replace ? GetReplacement(type) : type, pos);
      made.BeginPlay();
      made.Count(1);
      return made;
    }

    hidden static Actor Construct(class<Actor> type, Vector3 pos) {
      if (IsAbstractClass(type)) ThrowAbortException("cannot spawn the abstract class %s", type.GetClassName());
      let made = Actor(new(type));
      made.statNumber = STAT_DEFAULT;
      made.JoinRing(true);
      made.SpawnTime = Level.TotalTime;
      made.PicNum.SetInvalid();
      if (made.Gravity == 0) made.bNoGravity = true;
      made.TakeSpawnState();
      made.SetOrigin(pos, false);
      if (pos.z == ONFLOORZ) made.SetZ(made.FloorZ);
      else if (pos.z == ONCEILINGZ) made.SetZ(made.CeilingZ - made.Height);
      made.Prev = made.Pos;
      made.SpawnPoint = (pos.xy, made.Pos.z - made.FloorZ);
      return made;
    }

    hidden static bool IsAbstractClass(class<Actor> type) ${(_, type: ScriptClass) => type.isAbstract}
    hidden static class<Actor> ReplacerOf(class<Actor> type) ${replacerOf}
    hidden static class<Actor> ReplacedBy(class<Actor> type) ${(_, type: ScriptClass | null) => type?.replaces ?? null}

    /// Asks the handlers, then follows \`replaces\`.
    static clearscope class<Actor> GetReplacement(class<Actor> cls) {
      Array<class<Actor> > seen;
      while (seen.Find(cls) == seen.Size()) {
        seen.Push(cls);
        let e = new("ReplaceEvent");
        e.Replacee = cls;
        Handlers.CheckReplacement(e);
        let next = e.Replacement ? e.Replacement : ReplacerOf(cls);
        if (next) cls = next;
        if (e.IsFinal) break;
      }
      return cls;
    }

    static clearscope class<Actor> GetReplacee(class<Actor> cls) {
      Array<class<Actor> > seen;
      while (seen.Find(cls) == seen.Size()) {
        seen.Push(cls);
        let e = new("ReplacedEvent");
        e.Replacement = cls;
        Handlers.CheckReplacee(e);
        let next = e.Replacee ? e.Replacee : ReplacedBy(cls);
        if (next) cls = next;
        if (e.IsFinal) break;
      }
      return cls;
    }

    /// Called as it spawns, before its spawner can change it.
    virtual void BeginPlay() {
      if (!bDormant) return;
      bDormant = false;
      Deactivate(null);
    }

    override void PostBeginPlay() { checksNoDelay = true; }

    /// Adds the velocity to the position, then counts the state down.
    override void Tick() {
      if (!bNoTimeFreeze && Level.Frozen) return;
      if (bNoInteraction) bNoBlockmap = true;
      else TickInteraction();
      Prev = Pos;
      if (Vel != (0, 0, 0)) {
        Pos += Vel;
        if (CurSector) FindSector();
      }
      if (checksNoDelay && !CheckNoDelay()) return;
      if (Tics != -1 && CurState && --Tics <= 0) SetState(CurState.NextState);
    }

    hidden void TickInteraction() {
      for (let item = Inv; item; item = item.Inv) item.DoEffect();
      if (Vel == (0, 0, 0) || hasMoved) return;
      hasMoved = true;
      Engine.Warn(GetClassName() .. " moves without +NOINTERACTION, but halfblock has no physics: nothing slows or stops it");
    }
    hidden bool hasMoved;

    /// Wakes a dormant monster.
    virtual void Activate(Actor activator) {
      if (!bIsMonster || Health <= 0 || !bDormant) return;
      bDormant = false;
      let active = FindState("Active");
      if (active) SetState(active);
      else Tics = 1;
    }

    virtual void Deactivate(Actor activator) {
      if (!bIsMonster || Health <= 0 || bDormant) return;
      bDormant = true;
      let inactive = FindState("Inactive");
      if (inactive) SetState(inactive);
      else Tics = -1;
    }

    hidden override void Created() {}

    hidden override void Begin() {
      PostBeginPlay();
      if (!bDestroyed) Handlers.WorldThingSpawned(Handlers.NewWorldEvent(self));
    }

    hidden override void Unlink() {
      if (hasBegun) Handlers.WorldThingDestroyed(Handlers.NewWorldEvent(self));
      while (Inv) {
        let item = Inv;
        Inv = item.Inv;
        item.Owner = null;
        item.Inv = null;
        item.Destroy();
      }
      LeaveSector();
      StopLoopingSounds();
      Super.Unlink();
    }

    clearscope bool IsFrozen() const { return !bNoTimeFreeze && Level.Frozen; }
    clearscope bool CountsAsKill() const { return bCountKill && !bFriendly; }
    /// Tics since it spawned.
    clearscope int GetAge() const { return Level.TotalTime - SpawnTime; }
    clearscope int GetRenderStyle() const { return renderStyle; }
    clearscope double GetCameraHeight() const { return CameraHeight == int.min ? Height / 2 : CameraHeight; }
    static clearscope double GetDefaultSpeed(class<Actor> type) { return GetDefaultByType(type).Speed; }

    /// Its name for players: the \`Tag\` property, else \`defstr\`, else its class.
    clearscope String GetTag(String defstr = "") const {
      if (tag != "") return StringTable.Localize(tag);
      return defstr != "" ? defstr : "" .. GetClassName();
    }

    void SetTag(String defstr = "") { tag = defstr; }
    void SetShade(Color col) { FillColor = col; }

    hidden void Count(int change) {
      if (CountsAsKill() && Health > 0) Level.Total_Monsters += change;
      if (bCountItem) Level.Total_Items += change;
      if (bCountSecret) Level.Total_Secrets += change;
    }

    /// Takes it out of the level's totals.
    void ClearCounters() {
      Count(-1);
      bCountKill = false;
      bCountItem = false;
      bCountSecret = false;
    }

    void ChangeTid(int newtid) {
      TID = newtid;
      tidOrder = ++Level.tidCount;
    }
  }

  /// Walks the actors that have a thing ID, the latest first.
  class ActorIterator native {
    hidden Array<Actor> found;
    hidden int place, tid;
    hidden class<Actor> type;

    static ActorIterator Create(int tid, class<Actor> type = "Actor") {
      let made = new("ActorIterator");
      made.tid = tid;
      made.type = type;
      return made;
    }

    hidden static void List(Array<Actor> list, int tid, class<Actor> type) ${listByTid}

    Actor Next() {
      if (place == 0) List(found, tid, type);
      while (place < found.Size()) if (found[place++]) return found[place - 1];
      Reinit();
      return null;
    }

    void Reinit() {
      found.Clear();
      place = 0;
    }
  }`;
