import { api } from '../../api/declare.js';
import { OUTSIDE } from '../../package/maps/geometry.js';
import { fromByteString, toByteString } from '../../vm/byte-text.js';
import { Abort, type Instance, type List, type Vector } from '../../vm/values.js';
import type { LoadedMap } from '../assets.js';
import { featuresOf } from '../level-loader.js';
import type { World } from '../world.js';
import { counting } from './constants.js';

const DEATHMATCH_START = 11;

function loaded({ level }: World, caller: string): LoadedMap {
  if (!level) throw new Abort(`${caller} needs a map, and this level is empty; choose one with --map`);
  return level;
}

function userValue({ level }: World, kind: number, index: number, name: string): string | number | undefined {
  const key = fromByteString(name).toLowerCase();
  const parts = [level?.map.lines, level?.map.sides, level?.map.sectors][kind];
  return key.startsWith('user_') ? parts?.[index]?.properties.get(key) : undefined;
}

function userNumber(world: World, _self: Instance, kind: number, index: number, name: string): number {
  return parseFloat(String(userValue(world, kind, index, name))) || 0;
}

function pickStart(world: World, suits: (type: number) => boolean, isRandom: boolean): [Vector, number] {
  const starts = world.level?.map.things.filter(({ type }) => suits(type)) ?? [];
  const start = isRandom && starts.length > 0 ? starts[world.vm.random('PlayerStart') % starts.length] : starts.at(-1);
  return start ? [[start.x, start.y, start.z], start.angle] : [[0, 0, 0], 0];
}

function pickPlayerStart(world: World, _self: Instance, player: number, flags: number): [Vector, number] {
  const wanted = player < 4 ? player + 1 : player + 3997;
  const isThere = !(flags & 1) && world.level?.map.things.some(({ type }) => type === wanted);
  return pickStart(world, (type) => (isThere ? type === wanted : type >= 1 && type <= 4), !isThere);
}

function refuse(world: World, _self: Instance, feature: string, caller: string): void {
  if (!world.level || !featuresOf(world.level.map).includes(feature)) return;
  throw new Abort(`${caller} is not supported on this map: it has ${feature}, which halfblock does not set up`);
}

export const level = api<World>('Level data: the level')`
  /// The current level. Without \`--map\` it is empty: it has no sectors, and floors and ceilings are at 0.
  struct LevelLocals native {
    enum EUDMF { ${counting('UDMF_', 'Line Side Sector')} }
    const CLUSTER_HUB = 1;

    Array<Sector> Sectors;
    Array<Line> Lines;
    Array<Side> Sides;
    readonly Array<Vertex> Vertexes;
    /// Always empty.
    internal Array<SectorPortal> SectorPortals;
    int Found_Items, Found_Secrets, Killed_Monsters, Total_Items, Total_Monsters, Total_Secrets;
    /// Tics since the level began.
    readonly int Time, MapTime;
    /// Tics of all levels.
    readonly int TotalTime;
    readonly int ParTime, StartTime, SuckTime, Cluster, ClusterFlags, LevelNum, MapType, MusicOrder;
    readonly String LevelName, MapName, AuthorName, Music, F1Pic;
    String NextMap, NextSecretMap;
    readonly TextureID SkyTexture1, SkyTexture2;
    float SkySpeed1, SkySpeed2;
    play double AirControl, AirFriction, Gravity;
    play int AirSupply;
    bool AllMap;
    /// Stops the actors that lack +NOTIMEFREEZE.
    bool Frozen;
    readonly bool ActOwnSpecial, AllowRespawn, CheckSwitchRange, Infinite_Flight, MissilesActivateImpact, MonsterFallingDamage;
    readonly bool MonstersTelefrag, NoInventoryBar, NoMonsters, No_Dlg_Freeze, PolyGrind, SndSeqTotalCtrl;
    readonly int FogDensity, OutsideFogDensity, SkyFog;
    readonly float PixelStretch;
    readonly double TeamDamage;
    hidden bool forbidsJumping, forbidsCrouching, forbidsFreelook;
    hidden int tidCount;

    /// These read the \`user_\` keys of a UDMF map. A key that is not there gives 0 or "".
    int GetUDMFInt(int type, int index, Name key) const ${userNumber}
    double GetUDMFFloat(int type, int index, Name key) const ${userNumber}
    String GetUDMFString(int type, int index, Name key) const ${(world, _self: Instance, kind: number, index: number, name: string) => toByteString(String(userValue(world, kind, index, name) ?? ''))}

    /// Outside the map, the sector of the nearest line.
    clearscope Sector PointInSector(Vector2 pt) const ${(world, self: Instance, [x, y]: Vector) =>
      self.get<List>('Sectors').values[loaded(world, 'PointInSector').geometry.nearestSector(x, y)] ?? null}
    hidden bool Encloses(Vector2 pt) const ${({ level: map }, _self: Instance, [x, y]: Vector) => (map?.geometry.sectorAt(x, y) ?? OUTSIDE) !== OUTSIDE}

    clearscope bool IsPointInLevel(Vector3 p) const {
      if (!Encloses(p.xy)) return false;
      let around = PointInSector(p.xy);
      return p.z >= around.FloorPlane.ZAtPoint(p.xy) && p.z <= around.CeilingPlane.ZAtPoint(p.xy);
    }

    static clearscope bool IsPointInMap(Vector3 p) { return Level.IsPointInLevel(p); }

    /// 0 in front of the line, and 1 behind it.
    clearscope int PointOnLineSide(Vector2 pos, Line l, bool precise = false) const {
      return (pos.y - l.V1.p.y) * l.Delta.x + (l.V1.p.x - pos.x) * l.Delta.y > 1. / 65536;
    }

    /// The MD5 of the map's lumps.
    String GetChecksum() const ${(world) => loaded(world, 'GetChecksum').map.checksum}
    /// Aborts on a map that has a feature which halfblock leaves out, where the plain answer would be wrong.
    hidden void Refuse(String feature, String caller) const ${refuse}

    Vector3, int PickPlayerStart(int pnum, int flags = 0) ${pickPlayerStart}
    Vector3, int PickDeathmatchStart() ${(world) => pickStart(world, (type) => type === DEATHMATCH_START, true)}

    /// With a tag of 0 and a line, it gives the sector behind that line.
    SectorTagIterator CreateSectorTagIterator(int tag, Line defline = null) { return SectorTagIterator.Create(tag, defline); }
    LineIdIterator CreateLineIdIterator(int tag) { return LineIdIterator.Create(tag); }
    ActorIterator CreateActorIterator(int tid, class<Actor> type = "Actor") { return ActorIterator.Create(tid, type); }

    int FindUniqueTid(int start = 0, int limit = 0) {
      for (int tid = max(1, start); limit <= 0 || tid < start + limit; tid++) if (!CreateActorIterator(tid).Next()) return tid;
      return 0;
    }

    clearscope int IsFrozen() const { return Frozen; }
    play void SetFrozen(bool on) { Frozen = on; }
    bool IsJumpingAllowed() const { return !forbidsJumping; }
    bool IsCrouchingAllowed() const { return !forbidsCrouching; }
    bool IsFreelookAllowed() const { return !forbidsFreelook; }

    void ChangeSky(TextureID sky1, TextureID sky2) {
      SkyTexture1 = sky1;
      SkyTexture2 = sky2;
    }

    /// The map's name and title, the title in the given text colour.
    String FormatMapName(int mapnamecolor) { return String.Format("%s: \c%c%s", MapName, mapnamecolor + 65, LevelName); }

    /// As \`hh:mm:ss\`.
    String TimeFormatted(bool totals = false) {
      int seconds = (totals ? TotalTime : Time) / TICRATE;
      return String.Format("%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }

    static void GiveSecret(Actor activator, bool printmsg = true, bool playsound = true) {
      if (activator && activator.Player) activator.Player.SecretCount++;
      if (activator && activator.Player && printmsg) Console.MidPrint(null, "A secret is revealed!");
      Level.Found_Secrets++;
    }

    /// There are no bots to remove.
    static void RemoveAllBots(bool fromlist) {}
    native static void StartSlideshow(Name whichone = 'none');
    native void SetInterMusic(String nextmap);

    /// Runs the specials that set light (110 to 112), colour and fog (212, 213) and that exit (243, 244). Any other aborts.
    play int ExecuteSpecial(int special, Actor activator, Line linedef, bool lineside, int arg1 = 0, int arg2 = 0, int arg3 = 0, int arg4 = 0, int arg5 = 0) {
      if (special == 0) return false;
      if (special == 243) ExitLevel(arg1, false);
      else if (special == 244) SecretExitLevel(arg1);
      else if ((special < 110 || special > 112) && special != 212 && special != 213) {
        ThrowAbortException("the action special %d is not supported by halfblock", special);
      } else {
        let tagged = CreateSectorTagIterator(arg1);
        for (int i = tagged.Next(); i >= 0; i = tagged.Next()) {
          if (special == 212) Sectors[i].SetColor(Color(arg2, arg3, arg4), arg5);
          else if (special == 213) Sectors[i].SetFade(Color(arg2, arg3, arg4));
          else if (special == 112) Sectors[i].SetLightLevel(arg2);
          else Sectors[i].ChangeLightLevel(special == 110 ? arg2 : -arg2);
        }
      }
      return true;
    }

    /// The turn and the pitch from a view to a target, and its distance.
    static clearscope Vector3 SphericalCoords(Vector3 viewpoint, Vector3 targetPos, Vector2 viewAngles = (0, 0), bool absolute = false) {
      Vector3 way = targetPos - viewpoint;
      double turn = Actor.DeltaAngle(VectorAngle(way.x, way.y), viewAngles.x);
      return (turn, Actor.DeltaAngle(-VectorAngle(way.xy.Length(), way.z), viewAngles.y), way.Length());
    }

    static clearscope Vector2 Vec2Diff(Vector2 v1, Vector2 v2) { return v2 - v1; }
    static clearscope Vector3 Vec3Diff(Vector3 v1, Vector3 v2) { return v2 - v1; }
    static clearscope Vector2 Vec2Offset(Vector2 pos, Vector2 dir, bool absolute = false) { return pos + dir; }
    static clearscope Vector3 Vec2OffsetZ(Vector2 pos, Vector2 dir, double atz, bool absolute = false) { return (pos + dir, atz); }
    static clearscope Vector3 Vec3Offset(Vector3 pos, Vector3 dir, bool absolute = false) { return pos + dir; }

    /// As \`TexMan.ReplaceTextures\`.
    play void ReplaceTextures(String from, String to, int flags) {
      TextureID old = TexMan.CheckForTexture(from, TexMan.Type_Wall);
      TextureID fresh = TexMan.CheckForTexture(to, TexMan.Type_Wall);
      for (int i = 0; i < Sides.Size(); i++) {
        for (int part = 0; part < 3; part++) {
          if (!(flags & (TexMan.NOT_TOP >> part)) && Sides[i].textures[part] == old) Sides[i].textures[part] = fresh;
        }
      }
      old = TexMan.CheckForTexture(from, TexMan.Type_Flat);
      fresh = TexMan.CheckForTexture(to, TexMan.Type_Flat);
      for (int i = 0; i < Sectors.Size(); i++) {
        for (int plane = 0; plane < 2; plane++) {
          if (!(flags & (TexMan.NOT_FLOOR << plane)) && Sectors[i].GetTexture(plane) == old) Sectors[i].SetTexture(plane, fresh);
        }
      }
    }
  }

  /// Gives the indexes of the sectors that have a tag, then -1.
  class SectorTagIterator native {
    hidden int tag, place, only;

    static SectorTagIterator Create(int tag, Line defline = null) {
      let made = new("SectorTagIterator");
      made.tag = tag;
      made.only = tag != 0 || !defline ? -1 : defline.BackSector ? defline.BackSector.SectorNum : int.max;
      return made;
    }

    int Next() {
      while (place < Level.Sectors.Size()) {
        let next = Level.Sectors[place++];
        if (only >= 0 ? next.SectorNum == only : tag == 0 ? next.tags.Size() == 0 : next.tags.Find(tag) < next.tags.Size()) return place - 1;
      }
      return -1;
    }

    int NextCompat(bool compat, int secnum) {
      if (compat) place = secnum + 1;
      return Next();
    }
  }

  /// Gives the indexes of the lines that have an ID, then -1.
  class LineIdIterator native {
    hidden int id, place;

    static LineIdIterator Create(int tag) {
      let made = new("LineIdIterator");
      made.id = tag;
      return made;
    }

    int Next() {
      while (place < Level.Lines.Size()) {
        let next = Level.Lines[place++];
        if (next.ids.Find(id) < next.ids.Size()) return place - 1;
      }
      return -1;
    }
  }

  extend struct Globals {
    LevelLocals Level;
  }`;
