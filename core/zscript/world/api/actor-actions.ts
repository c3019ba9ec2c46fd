import { api } from '../../api/declare.js';
import type { World } from '../world.js';
import { bits } from './constants.js';

export const actorActions = api<World>('Actors: actions')`
  enum EPointerFlags { AAPTR_DEFAULT = 0, ${bits('AAPTR_', 'NULL TARGET MASTER TRACER - - PLAYER1')} }
  enum EFaceFlags { FAF_BOTTOM = 1, FAF_MIDDLE = 2, FAF_TOP = 4, FAF_NODISTFACTOR = 8 }
  enum EFadeFlags { ${bits('FTF_', 'REMOVE CLAMP')} }
  enum EChangeVelocityFlags { ${bits('CVF_', 'RELATIVE REPLACE')} }
  enum ESetAngleFlags { ${bits('SPF_', 'FORCECLAMP INTERPOLATE')} }
  enum ESpawnItemFlags {
    ${bits(
      'SXF_',
      `TRANSFERTRANSLATION ABSOLUTEPOSITION ABSOLUTEANGLE ABSOLUTEVELOCITY SETMASTER NOCHECKPOSITION TELEFRAG CLIENTSIDE
      TRANSFERAMBUSHFLAG TRANSFERPITCH TRANSFERPOINTERS USEBLOODCOLOR CLEARCALLERTID MULTIPLYSPEED TRANSFERSCALE
      TRANSFERSPECIAL CLEARCALLERSPECIAL TRANSFERSTENCILCOL TRANSFERALPHA TRANSFERRENDERSTYLE SETTARGET SETTRACER
      NOPOINTERS ORIGINATOR TRANSFERSPRITEFRAME TRANSFERROLL ISTARGET ISMASTER ISTRACER`,
    )}, SXF_ABSOLUTEMOMENTUM = 8
  }

  extend class Actor {
    /// The actor that an \`AAPTR_\` selector names.
    clearscope Actor GetPointer(int aaptr) {
      if (aaptr & AAPTR_TARGET) return Target;
      if (aaptr & AAPTR_MASTER) return Master;
      if (aaptr & AAPTR_TRACER) return Tracer;
      if (aaptr & AAPTR_PLAYER1) return Players[0].mo;
      return aaptr & AAPTR_NULL ? null : self;
    }

    /// Spawns an actor at an offset that turns with the caller. The place is not checked for room.
    bool, Actor A_SpawnItemEx(class<Actor> missile, double xofs = 0, double yofs = 0, double zofs = 0, double xvel = 0, double yvel = 0, double zvel = 0, double angle = 0, int flags = 0, int failchance = 0, int tid = 0) {
      if (!missile) return false, null;
      if (failchance > 0 && Random[SpawnItemEx]() < failchance) return true, null;
      if (!(flags & SXF_ABSOLUTEANGLE)) angle += self.Angle;
      Vector2 offset = flags & SXF_ABSOLUTEPOSITION ? (xofs, yofs) : RotateVector((xofs, -yofs), angle);
      Vector2 motion = flags & SXF_ABSOLUTEVELOCITY ? (xvel, yvel) : RotateVector((xvel, -yvel), angle);
      let made = Spawn(missile, Pos + (offset, zofs - FloorClip), ALLOW_REPLACE);
      PassOn(made, flags);
      if (tid) made.ChangeTid(tid);
      made.Vel = (motion, zvel) * (flags & SXF_MULTIPLYSPEED ? made.Speed : 1.);
      made.Angle = angle;
      return true, made;
    }

    bool, Actor A_SpawnItem(class<Actor> itemtype, double distance = 0, double zheight = 0, bool useammo = true, bool transfer_translation = false) {
      if (!itemtype) return false, null;
      let made = Spawn(itemtype, Vec3Angle(distance, Angle, zheight - FloorClip), ALLOW_REPLACE);
      made.Angle = Angle;
      PassOn(made, 0);
      return true, made;
    }

    hidden void PassOn(Actor made, int flags) {
      Actor originator = self;
      for (int i = 0; i < 100 && !(flags & SXF_ORIGINATOR) && originator && originator.bMissile; i++) originator = originator.Target;
      if (flags & SXF_TRANSFERPOINTERS) {
        made.Target = Target;
        made.Master = Master;
        made.Tracer = Tracer;
      } else if (!made.bIsMonster) {
        made.Target = originator ? originator : self;
      }
      if (flags & SXF_NOPOINTERS) made.Target = made.Master = made.Tracer = null;
      if (flags & SXF_SETMASTER) made.Master = originator;
      if (flags & SXF_SETTARGET) made.Target = originator;
      if (flags & SXF_SETTRACER) made.Tracer = originator;
      if (flags & SXF_TRANSFERSCALE) made.Scale = Scale;
      if (flags & SXF_TRANSFERAMBUSHFLAG) made.bAmbush = bAmbush;
      if (flags & SXF_TRANSFERPITCH) made.Pitch = Pitch;
      if (flags & SXF_TRANSFERROLL) made.Roll = Roll;
      if (flags & SXF_TRANSFERALPHA) made.Alpha = Alpha;
      if (flags & SXF_TRANSFERRENDERSTYLE) made.renderStyle = renderStyle;
      if (flags & SXF_TRANSFERSTENCILCOL) made.FillColor = FillColor;
      if (flags & SXF_TRANSFERSPRITEFRAME) {
        made.Sprite = Sprite;
        made.Frame = Frame;
      }
      if (flags & SXF_TRANSFERSPECIAL) made.Special = Special;
      if (flags & SXF_CLEARCALLERSPECIAL) Special = 0;
      for (int i = 0; i < 5; i++) {
        if (flags & SXF_TRANSFERSPECIAL) made.Args[i] = Args[i];
        if (flags & SXF_CLEARCALLERSPECIAL) Args[i] = 0;
      }
      if (flags & SXF_CLEARCALLERTID) ChangeTid(0);
      if (flags & SXF_ISTARGET) Target = made;
      if (flags & SXF_ISMASTER) Master = made;
      if (flags & SXF_ISTRACER) Tracer = made;
    }

    /// With \`FTF_REMOVE\`, it is destroyed once it is invisible.
    void A_FadeOut(double reduce = 0.1, int flags = 1) {
      Alpha -= reduce == 0 ? 0.1 : reduce;
      if (Alpha <= 0) EndFade(0, flags);
    }

    void A_FadeIn(double reduce = 0.1, int flags = 0) {
      Alpha += reduce == 0 ? 0.1 : reduce;
      if (Alpha >= 1) EndFade(1, flags);
    }

    void A_FadeTo(double target, double amount = 0.1, int flags = 0) {
      Alpha = Alpha > target ? max(target, Alpha - amount) : min(target, Alpha + amount);
      if (flags & FTF_CLAMP) Alpha = clamp(Alpha, 0., 1.);
      if (Alpha == target) EndFade(Alpha, flags);
    }

    hidden void EndFade(double limit, int flags) {
      if (flags & FTF_CLAMP) Alpha = limit;
      if ((flags & FTF_REMOVE) && !Player) Destroy();
    }

    void A_SetRenderStyle(double alpha, int style) {
      self.Alpha = clamp(alpha, 0., 1.);
      renderStyle = style;
    }

    void A_SetTranslucent(double alpha, int style = 0) {
      A_SetRenderStyle(alpha, style == 0 ? STYLE_Translucent : style == 2 ? STYLE_Fuzzy : STYLE_Add);
    }

    void A_SetScale(double scalex, double scaley = 0, int ptr = AAPTR_DEFAULT, bool usezero = false) {
      let changed = GetPointer(ptr);
      if (changed) changed.Scale = (scalex, scaley == 0 && !usezero ? scalex : scaley);
    }

    /// A negative size stays as it is. \`testpos\` needs collisions.
    bool A_SetSize(double newradius = -1, double newheight = -1, bool testpos = false) {
      if (testpos) TestMobjLocation();
      if (newradius >= 0) Radius = newradius;
      if (newheight >= 0) Height = newheight;
      return true;
    }

    void A_ChangeVelocity(double x = 0, double y = 0, double z = 0, int flags = 0, int ptr = AAPTR_DEFAULT) {
      let changed = GetPointer(ptr);
      if (!changed) return;
      Vector3 change = (flags & CVF_RELATIVE ? RotateVector((x, y), changed.Angle) : (x, y), z);
      changed.Vel = flags & CVF_REPLACE ? change : changed.Vel + change;
    }

    void A_ChangeLinkFlags(int blockmap = -1, int sector = -1) {
      if (blockmap != -1) bNoBlockmap = blockmap;
      if (sector == -1) return;
      LeaveSector();
      CurSector = null;
      bNoSector = sector;
      SetOrigin(Pos, true);
    }

    void A_ScaleVelocity(double scale, int ptr = AAPTR_DEFAULT) { if (GetPointer(ptr)) GetPointer(ptr).Vel *= scale; }
    void A_SetAngle(double angle = 0, int flags = 0, int ptr = AAPTR_DEFAULT) { if (GetPointer(ptr)) GetPointer(ptr).Angle = angle; }
    void A_SetPitch(double pitch, int flags = 0, int ptr = AAPTR_DEFAULT) { if (GetPointer(ptr)) GetPointer(ptr).Pitch = pitch; }
    void A_SetRoll(double roll, int flags = 0, int ptr = AAPTR_DEFAULT) { if (GetPointer(ptr)) GetPointer(ptr).Roll = roll; }
    void A_SetSpeed(double speed, int ptr = AAPTR_DEFAULT) { if (GetPointer(ptr)) GetPointer(ptr).Speed = speed; }
    void A_SetHealth(int health, int ptr = AAPTR_DEFAULT) { if (GetPointer(ptr)) GetPointer(ptr).SetHealth(max(1, health)); }
    void A_SetArg(int pos, int value) { if (pos >= 0 && pos < 5) Args[pos] = value; }
    void A_SetMass(int newmass) { Mass = newmass; }
    void A_SetGravity(double newgravity) { Gravity = clamp(newgravity, 0., 10.); }
    void A_Stop() { Vel = (0, 0, 0); }
    void A_Turn(double angle = 0) { self.Angle += angle; }
    void A_Recoil(double xyvel) { Thrust(xyvel, Angle + 180); }
    void A_ClearTarget() { Target = LastEnemy = null; }

    /// Turns by at most \`max_turn\`, if that is not 0. The same for \`max_pitch\`, but over 180 the pitch stays.
    void A_Face(Actor faceto, double max_turn = 0, double max_pitch = 270, double ang_offset = 0, double pitch_offset = 0, int flags = 0, double z_ofs = 0) {
      if (!faceto) return;
      bAmbush = false;
      double turn = DeltaAngle(Angle, AngleTo(faceto));
      Angle = max_turn > 0 && abs(turn) > max_turn ? Angle + clamp(turn, -max_turn, max_turn) : AngleTo(faceto) + ang_offset;
      if (max_pitch < 0 || max_pitch > 180) return;
      double aimed = flags & FAF_TOP ? faceto.Height : flags & FAF_MIDDLE ? faceto.Height / 2 : flags & FAF_BOTTOM ? 0. : faceto.EyeHeight();
      double wanted = -atan2(faceto.Pos.z + aimed + z_ofs - Pos.z - EyeHeight(), Distance2D(faceto));
      Pitch = (max_pitch > 0 ? Pitch + clamp(wanted - Pitch, -max_pitch, max_pitch) : wanted) + pitch_offset;
    }

    hidden double EyeHeight() const { return Height > 32 ? 32. : Height / 2; }

    void A_FaceTarget(double max_turn = 0, double max_pitch = 270, double ang_offset = 0, double pitch_offset = 0, int flags = 0, double z_ofs = 0) {
      A_Face(Target, max_turn, max_pitch, ang_offset, pitch_offset, flags, z_ofs);
    }
    void A_FaceTracer(double max_turn = 0, double max_pitch = 270, double ang_offset = 0, double pitch_offset = 0, int flags = 0, double z_ofs = 0) {
      A_Face(Tracer, max_turn, max_pitch, ang_offset, pitch_offset, flags, z_ofs);
    }
    void A_FaceMaster(double max_turn = 0, double max_pitch = 270, double ang_offset = 0, double pitch_offset = 0, int flags = 0, double z_ofs = 0) {
      A_Face(Master, max_turn, max_pitch, ang_offset, pitch_offset, flags, z_ofs);
    }

    void A_NoBlocking(bool drop = true) { bSolid = false; }
    void A_Fall() { bSolid = false; }
    ${['Solid', 'Shootable', 'Invulnerable', 'Float'].map((flag) => `void A_Set${flag}() { b${flag} = true; }\nvoid A_Unset${flag}() { b${flag} = false; }`).join('\n')}
    void A_HideThing() { bInvisible = true; }
    void A_UnHideThing() { bInvisible = false; }
    void A_NoGravity() { bNoGravity = true; }

    void A_Log(String whattoprint, bool local = false) { Console.Printf("%s", StringTable.Localize(whattoprint)); }
    void A_LogInt(int whattoprint, bool local = false) { Console.Printf("%d", whattoprint); }
    void A_LogFloat(double whattoprint, bool local = false) { Console.Printf("%g", whattoprint); }
    void A_PrintBold(String whattoprint, double time = 0, Name fontname = 'none') { Console.MidPrint(Font.GetFont(fontname), whattoprint); }

    /// Only for the player, and for an actor whose target the player is.
    void A_Print(String whattoprint, double time = 0, Name fontname = 'none') {
      let camera = Players[0].Camera;
      if (self == camera || (Target && Target == camera)) A_PrintBold(whattoprint, time, fontname);
    }
  }`;
