import { api } from '../../api/declare.js';
import type { World } from '../world.js';
import { bits, counting } from './constants.js';
import { userKeys } from './lines.js';

/** A getter and a setter for a field of the floor or the ceiling. */
function surface(type: string, name: string, field: string): string {
  return `clearscope ${type} Get${name}(int pos) const { return surfaces[pos].${field}; }
    void Set${name}(int pos, ${type} value) { surfaces[pos].${field} = value; }`;
}

/** What a function gives on a map that lacks a feature. On a map that has it, the function aborts. */
function without(feature: string, signature: string, result: string): string {
  const name = /(\w+)\(/.exec(signature)![1];
  return `${signature} { Level.Refuse("${feature}", "Sector.${name}"); return ${result}; }`;
}

const HEIGHTS = 'transferred heights or lights';

export const sectors = api<World>('Level data: sectors')`
  /// A floor or ceiling, as the points where \`Normal dot p + D\` is 0.
  struct SecPlane native play {
    Vector3 Normal;
    double D;
    /// -1 over the normal's z.
    double NegiC;

    clearscope bool IsSlope() const { return Normal.xy != (0, 0); }
    clearscope double ZAtPoint(Vector2 v) const { return (D + Normal.xy dot v) * NegiC + 0; }
    clearscope double ZAtPointDist(Vector2 v, double dist) const { return (dist + Normal.xy dot v) * NegiC + 0; }
    clearscope double PointToDist(Vector2 xy, double z) const { return 0 - Normal dot (xy, z); }
    clearscope bool IsEqual(SecPlane other) const { return Normal == other.Normal && D == other.D; }
    /// The \`D\` that it would have that much higher.
    clearscope double GetChangedHeight(double hdiff) const { return D - hdiff * Normal.z; }
    void ChangeHeight(double hdiff) { D = GetChangedHeight(hdiff); }
    /// How far it rose from one \`D\` to another, or to its own.
    clearscope double HeightDiff(double oldd, double newd = 1e37) const { return ((newd == 1e37 ? D : newd) - oldd) * NegiC; }

    /// 1 on the side that the normal points to, -1 on the other, and 0 on the plane.
    clearscope int PointOnSide(Vector3 pos) const {
      double distance = Normal dot pos + D;
      return distance ~== 0 ? 0 : distance < 0 ? -1 : 1;
    }
  }

  struct FColorMap {
    readonly Color LightColor, FadeColor;
    readonly uint8 Desaturation, BlendFactor;
    readonly uint16 FogDensity;
  }

  struct SecSpecial play {
    Name DamageType;
    int DamageAmount, Special, Flags;
    int16 DamageInterval, LeakyDamage;
  }

  /// There are none, since 3D floors are not set up.
  struct F3DFloor native play {}

  /// There are none, since portals are not set up.
  struct SectorPortal native play {
    readonly int mType, mFlags, mPlane;
    readonly uint mPartner;
    readonly Sector mOrigin, mDestination;
    readonly Vector2 mDisplacement;
    readonly double mPlaneZ;
    readonly Actor mSkybox;
  }

  /// The base of what moves or lights a sector. The engine starts none.
  class SectorEffect : Thinker {
    protected Sector m_Sector;
    Sector GetSector() { return m_Sector; }
  }

  /// Joins its sector's chain of actions, which \`Sector.TriggerSectorActions\` runs.
  class SectorAction : Actor {
    enum EActivation {
      ${bits('SECSPAC_', 'Enter Exit HitFloor HitCeiling Use UseWall EyesDive EyesSurface EyesBelowC EyesAboveC HitFakeFloor')}
    }
    Default { +NOBLOCKMAP +NOSECTOR +NOGRAVITY +DONTSPLASH }

    override void BeginPlay() {
      Super.BeginPlay();
      if (!CurSector) return;
      Tracer = CurSector.SecActTarget;
      CurSector.SecActTarget = self;
    }

    hidden override void Unlink() {
      if (CurSector && CurSector.SecActTarget == self) CurSector.SecActTarget = SectorAction(Tracer);
      for (Actor other = CurSector ? CurSector.SecActTarget : null; other; other = other.Tracer) {
        if (other.Tracer == self) other.Tracer = Tracer;
      }
      Super.Unlink();
    }

    virtual bool TriggerAction(Actor triggerer, int activationType) { return false; }
  }

  hidden struct SectorSurface {
    TextureID texture;
    double textureZ, xOffset, yOffset, xScale, yScale, angle, baseY, baseAngle, alpha, glowHeight;
    Color glowColor;
    int light, flags;
  }

  /// An area with one floor and one ceiling. \`pos\` and \`plane\` are \`Sector.Floor\` or \`Sector.Ceiling\`.
  struct Sector native play {
    enum EPlane { ${counting('', 'Floor Ceiling WallTop WallBottom Sprites')} }
    enum EMoveResult { ${counting('MOVE_', 'OK CRUSHED PASTDEST')} }
    enum ESectorFlags {
      ${bits('SECF_', 'SILENT NOFALLINGDAMAGE FLOORDROP NORESPAWN FRICTION PUSH SILENTMOVE DMGTERRAINFX ENDGODMODE ENDLEVEL HAZARD NOATTACK')},
      SECF_WASSECRET = 1 << 30, SECF_SECRET = 1 << 31, SECF_DAMAGEFLAGS = 1920, SECF_SPECIALFLAGS = 1968
    }
    enum ESectorMoreFlags { ${bits('SECMF_', '- FAKEFLOORONLY CLIPFAKEPLANES NOFAKELIGHT IGNOREHEIGHTSEC UNDERWATER FORCEDUNDERWATER DRAWN HIDDEN')} }

    readonly int SectorNum;
    readonly Array<Line> Lines;
    readonly SecPlane FloorPlane, CeilingPlane;
    readonly Vector2 CenterSpot;
    readonly FColorMap ColorMap;
    readonly Color SpecialColors[5];
    /// The first of the actors in it; each has the next as \`SNext\`.
    Actor ThingList;
    Actor SoundTarget;
    int Special;
    int16 LightLevel, SeqType, DamageInterval, LeakyDamage;
    int Sky, ValidCount, PrevSec, NextSec, DamageAmount, TerrainNum[2];
    Name SeqName, DamageType;
    double Friction, MoveFactor, Gravity;
    SectorEffect FloorData, CeilingData, LightingData;
    uint8 SoundTraversed;
    int8 StairLock;
    readonly Sector HeightSec;
    uint BottomMap, MidMap, TopMap, Flags;
    uint16 MoreFlags;
    readonly uint16 ZoneNumber;
    SectorAction SecActTarget;
    internal uint Portals[2];
    readonly int PortalGroup;
    hidden SectorSurface surfaces[2];
    hidden Array<int> tags;

    clearscope int Index() const { return SectorNum; }
    static clearscope Sector PointInSector(Vector2 pt) { return Level.PointInSector(pt); }
    clearscope int CountTags() const { return tags.Size(); }
    clearscope int GetTag(int index) const { return index >= 0 && index < tags.Size() ? tags[index] : 0; }
    clearscope double CenterFloor() const { return FloorPlane.ZAtPoint(CenterSpot); }
    clearscope double CenterCeiling() const { return CeilingPlane.ZAtPoint(CenterSpot); }
    clearscope bool IsSecret() const { return Flags & SECF_SECRET; }
    clearscope bool WasSecret() const { return Flags & SECF_WASSECRET; }
    void ClearSecret() { Flags &= ~SECF_SECRET; }

    clearscope int GetLightLevel() const { return LightLevel; }
    void SetLightLevel(int newval) { LightLevel = clamp(newval, -32768, 32767); }
    void ChangeLightLevel(int newval) { SetLightLevel(LightLevel + newval); }
    clearscope int GetFloorLight() const { return surfaces[0].light + (surfaces[0].flags & 1 ? 0 : LightLevel); }
    clearscope int GetCeilingLight() const { return surfaces[1].light + (surfaces[1].flags & 1 ? 0 : LightLevel); }
    void SetFade(Color c) { ColorMap.FadeColor = c; }
    void SetFogDensity(int dens) { ColorMap.FogDensity = dens; }
    void SetSpecialColor(int pos, Color color) { if (pos >= 0 && pos < 5) SpecialColors[pos] = color | 0xff000000; }

    void SetColor(Color c, int desat = 0) {
      ColorMap.LightColor = c;
      ColorMap.Desaturation = desat;
    }

    clearscope TextureID GetTexture(int pos) const { return surfaces[pos].texture; }
    void SetTexture(int pos, TextureID tex, bool floorclip = true) { surfaces[pos].texture = tex; }
    clearscope double GetPlaneTexZ(int pos) const { return surfaces[pos].textureZ; }
    void SetPlaneTexZ(int pos, double val, bool dirtify = false) { surfaces[pos].textureZ = val; }
    ${surface('double', 'XOffset', 'xOffset')}
    void AddXOffset(int pos, double o) { surfaces[pos].xOffset += o; }
    clearscope double GetYOffset(int pos, bool addbase = true) const { return surfaces[pos].yOffset + (addbase ? surfaces[pos].baseY : 0.); }
    void SetYOffset(int pos, double o) { surfaces[pos].yOffset = o; }
    void AddYOffset(int pos, double o) { surfaces[pos].yOffset += o; }
    clearscope double GetAngle(int pos, bool addbase = true) const { return surfaces[pos].angle + (addbase ? surfaces[pos].baseAngle : 0.); }
    void SetAngle(int pos, double o) { surfaces[pos].angle = o; }
    ${surface('double', 'XScale', 'xScale')}
    ${surface('double', 'YScale', 'yScale')}
    ${surface('double', 'Alpha', 'alpha')}
    ${surface('int', 'PlaneLight', 'light')}
    ${surface('double', 'GlowHeight', 'glowHeight')}
    ${surface('Color', 'GlowColor', 'glowColor')}
    clearscope int GetFlags(int pos) const { return surfaces[pos].flags; }
    /// Its flags that change how it looks.
    clearscope int GetVisFlags(int pos) const { return surfaces[pos].flags & ~0xf2; }
    void ChangeFlags(int pos, int And, int Or) { surfaces[pos].flags = (surfaces[pos].flags & ~And) | Or; }

    void SetBase(int pos, double y, double o) {
      surfaces[pos].baseY = y;
      surfaces[pos].baseAngle = o;
    }

    clearscope double, double GetFriction(int plane) const {
      if (Flags & SECF_FRICTION) return Friction, MoveFactor;
      return Actor.ORIG_FRICTION, Actor.ORIG_FRICTION_FACTOR;
    }

    void GetSpecial(out SecSpecial spec) const {
      spec.Special = Special;
      spec.DamageAmount = DamageAmount;
      spec.DamageType = DamageType;
      spec.DamageInterval = DamageInterval;
      spec.LeakyDamage = LeakyDamage;
      spec.Flags = Flags & SECF_SPECIALFLAGS;
    }

    void SetSpecial(SecSpecial spec) {
      Special = spec.Special;
      DamageAmount = spec.DamageAmount;
      DamageType = spec.DamageType;
      DamageInterval = spec.DamageInterval;
      LeakyDamage = spec.LeakyDamage;
      Flags = (Flags & ~SECF_SPECIALFLAGS) | (spec.Flags & SECF_SPECIALFLAGS);
    }

    void TransferSpecial(Sector model) {
      SecSpecial spec;
      model.GetSpecial(spec);
      SetSpecial(spec);
    }

    /// Whether a script has put a mover in \`FloorData\` or \`CeilingData\`.
    clearscope bool PlaneMoving(int pos) const { return (pos == 0 ? FloorData : CeilingData) != null; }

    /// Moves one step towards \`dest\`, which is a \`D\`. It aborts where a solid actor would be crushed.
    int MoveFloor(double speed, double dest, int crush, int direction, bool hexencrush, bool instant = false) {
      return MovePlane(0, FloorPlane, speed * direction, dest);
    }

    int MoveCeiling(double speed, double dest, int crush, int direction, bool hexencrush) {
      return MovePlane(1, CeilingPlane, speed * direction, dest);
    }

    hidden int MovePlane(int pos, SecPlane plane, double step, double dest) {
      double remaining = plane.HeightDiff(plane.D, dest);
      bool arrives = step > 0 ? step >= remaining : step <= remaining;
      if (step == 0) return MOVE_OK;
      surfaces[pos].textureZ += arrives ? remaining : step;
      plane.D = arrives ? dest : plane.GetChangedHeight(step);
      for (let thing = ThingList; thing; thing = thing.SNext) {
        bool stands = thing.Pos.z <= thing.FloorZ;
        thing.FloorZ = FloorPlane.ZAtPoint(thing.Pos.xy);
        thing.CeilingZ = CeilingPlane.ZAtPoint(thing.Pos.xy);
        if (thing.bNoInteraction || thing.bNoBlockmap) continue;
        if (stands || thing.Pos.z < thing.FloorZ) thing.SetZ(thing.FloorZ);
        if (thing.bShootable && thing.CeilingZ - thing.FloorZ < thing.Height) {
          ThrowAbortException("a moving sector would crush %s, which halfblock does not support", thing.GetClassName());
        }
      }
      return arrives ? MOVE_PASTDEST : MOVE_OK;
    }

    bool TriggerSectorActions(Actor thing, int activation) {
      bool hasActed;
      for (let next = SecActTarget; next;) {
        let current = next;
        next = SectorAction(current.Tracer);
        if (!current.TriggerAction(thing, activation)) continue;
        hasActed = true;
        if (current.bStandStill) current.Destroy();
      }
      return hasActed;
    }

    /// From here on, each function answers for a map without portals, 3D floors or linked sectors, and aborts on one that has them.
    ${without('portals', 'clearscope double, Sector HighestCeilingAt(Vector2 a) const', 'CeilingPlane.ZAtPoint(a), Level.Sectors[SectorNum]')}
    ${without('portals', 'clearscope double, Sector LowestFloorAt(Vector2 a) const', 'FloorPlane.ZAtPoint(a), Level.Sectors[SectorNum]')}
    ${without(
      '3D floors',
      'clearscope double, Sector, F3DFloor NextHighestCeilingAt(double x, double y, double bottomz, double topz, int flags = 0) const',
      'HighestCeilingAt((x, y)), Level.Sectors[SectorNum], null',
    )}
    ${without(
      '3D floors',
      'clearscope double, Sector, F3DFloor NextLowestFloorAt(double x, double y, double z, int flags = 0, double steph = 0) const',
      'LowestFloorAt((x, y)), Level.Sectors[SectorNum], null',
    )}
    ${without('3D floors', 'clearscope int Get3DFloorCount() const', '0')}
    ${without('3D floors', 'clearscope F3DFloor Get3DFloor(int index) const', 'null')}
    ${without(HEIGHTS, 'clearscope Sector GetHeightSec() const', 'null')}
    ${without('linked sectors', 'clearscope bool IsLinked(Sector other, bool ceiling) const', 'false')}
    ${['View', 'Sight', 'Movement', 'Sound'].map((what) => without('portals', `clearscope bool PortalBlocks${what}(int plane) const`, 'true')).join('\n')}
    ${without('portals', 'clearscope bool PortalIsLinked(int plane) const', 'false')}
    ${without('portals', 'clearscope Vector2 GetPortalDisplacement(int plane) const', '(0, 0)')}
    ${without('portals', 'void ClearPortal(int plane)', '')}
    ${without('portals', 'void CheckPortalPlane(int plane)', '')}
    ${userKeys('Sector')}

    native double GetPortalPlaneZ(int plane) const;
    native int GetPortalType(int plane) const;
    native int GetOppositePortalGroup(int plane) const;
    native int GetTerrain(int pos) const;
    native void AdjustFloorClip();
    native void RemoveForceField();
    native void SetEnvironment(String env);
    native void SetEnvironmentID(int envnum);
    native SeqNode StartSoundSequenceID(int chan, int sequence, int type, int modenum, bool nostop = false);
    native SeqNode StartSoundSequence(int chan, Name seqname, int modenum);
    native SeqNode CheckSoundSequence(int chan) const;
    native void StopSoundSequence(int chan);
    native bool IsMakingLoopingSound() const;
  }`;
