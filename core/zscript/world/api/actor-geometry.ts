import { api } from '../../api/declare.js';
import type { Instance, List, Vector } from '../../vm/values.js';
import { allActors } from '../thinker-lists.js';
import type { World } from '../world.js';

function listNear({ vm }: World, list: List, [x, y]: Vector, reach: number): void {
  const isNear = (actor: Instance): boolean => {
    const [across, up] = actor.get<Vector>('Pos');
    return Math.max(Math.abs(across - x), Math.abs(up - y)) <= reach + actor.get('Radius');
  };
  for (const actor of allActors(vm)) if (!actor.hasFlag('NoBlockmap') && isNear(actor)) list.values.push(actor);
}

export const actorGeometry = api<World>('Actors: places and angles')`
  extend class Actor {
    /// Moves it, and finds its sector, floor and ceiling. Unless \`moving\`, \`Prev\` moves too.
    void SetOrigin(Vector3 newpos, bool moving) {
      Pos = newpos;
      if (!moving) Prev = newpos;
      if (Level.Sectors.Size() > 0) FindSector();
    }

    /// Changes only \`Pos\`.
    void SetXYZ(Vector3 newpos) { Pos = newpos; }
    void SetZ(double z) { Pos.z = z; }
    void AddZ(double zadd, bool moving = true) { Pos.z += zadd; }
    void ClearInterpolation() { Prev = Pos; }

    hidden void FindSector() {
      let found = Level.PointInSector(Pos.xy);
      FloorZ = found.FloorPlane.ZAtPoint(Pos.xy);
      CeilingZ = found.CeilingPlane.ZAtPoint(Pos.xy);
      FloorPic = found.surfaces[0].texture;
      CeilingPic = found.surfaces[1].texture;
      if (found == CurSector) return;
      LeaveSector();
      CurSector = found;
      if (bNoSector) return;
      SNext = found.ThingList;
      if (SNext) SNext.sectorPrevious = self;
      found.ThingList = self;
    }

    hidden void LeaveSector() {
      if (sectorPrevious) sectorPrevious.SNext = SNext;
      else if (CurSector && CurSector.ThingList == self) CurSector.ThingList = SNext;
      if (SNext) SNext.sectorPrevious = sectorPrevious;
      SNext = null;
      sectorPrevious = null;
    }

    /// From -180 to 180.
    static clearscope double Normalize180(double ang) {
      ang -= 360 * floor(ang / 360);
      return ang >= 180 ? ang - 360 : ang;
    }

    /// The shortest turn from the first angle to the second.
    static clearscope double DeltaAngle(double ang1, double ang2) { return Normalize180(ang2 - ang1); }
    static clearscope double AbsAngle(double ang1, double ang2) { return abs(DeltaAngle(ang1, ang2)); }
    static clearscope Vector2 AngleToVector(double angle, double length = 1) { return (cos(angle) * length, sin(angle) * length); }

    static clearscope Vector2 RotateVector(Vector2 vec, double angle) {
      return (vec.x * cos(angle) - vec.y * sin(angle), vec.x * sin(angle) + vec.y * cos(angle));
    }

    /// A wave of height 8 that repeats every 64.
    static clearscope double BobSin(double fb) { return sin(fb * (180. / 32)) * 8; }

    clearscope Vector2 Vec2To(Actor other) const { return other.Pos.xy - Pos.xy; }
    clearscope Vector3 Vec3To(Actor other) const { return other.Pos - Pos; }
    clearscope double Distance2D(Actor other) const { return (other.Pos.xy - Pos.xy).Length(); }
    clearscope double Distance3D(Actor other) const { return (other.Pos - Pos).Length(); }
    clearscope double Distance2DSquared(Actor other) const { return Vec2To(other) dot Vec2To(other); }
    clearscope double Distance3DSquared(Actor other) const { return Vec3To(other) dot Vec3To(other); }
    clearscope double AngleTo(Actor target, bool absolute = false) const { return VectorAngle(target.Pos.x - Pos.x, target.Pos.y - Pos.y); }

    clearscope double PitchTo(Actor target, double zOfs = 0, double targZOfs = 0, bool absolute = false) const {
      return -VectorAngle(Distance2D(target), target.Pos.z + targZOfs - Pos.z - zOfs);
    }

    clearscope double DistanceBySpeed(Actor other, double speed) const { return max(1., Distance2D(other) / speed); }
    clearscope Vector2 Vec2Offset(double x, double y, bool absolute = false) const { return Pos.xy + (x, y); }
    clearscope Vector3 Vec2OffsetZ(double x, double y, double atz, bool absolute = false) const { return (Pos.x + x, Pos.y + y, atz); }
    clearscope Vector3 Vec3Offset(double x, double y, double z, bool absolute = false) const { return Pos + (x, y, z); }
    clearscope Vector2 Vec2Angle(double length, double angle, bool absolute = false) const { return Pos.xy + AngleToVector(angle, length); }

    clearscope Vector3 Vec3Angle(double length, double angle, double z = 0, bool absolute = false) const {
      return Pos + (AngleToVector(angle, length), z);
    }

    /// Sets the horizontal velocity. Without arguments it takes the actor's own speed and angle.
    void VelFromAngle(double speed = 1e37, double angle = 1e37) {
      Vel.xy = AngleToVector(angle == 1e37 ? self.Angle : angle, speed == 1e37 ? self.Speed : speed);
    }

    /// Adds to the horizontal velocity, with the same defaults.
    void Thrust(double speed = 1e37, double angle = 1e37) {
      Vel.xy += AngleToVector(angle == 1e37 ? self.Angle : angle, speed == 1e37 ? self.Speed : speed);
    }

    void Vel3DFromAngle(double speed, double angle, double pitch) {
      Vel = (AngleToVector(angle, speed * cos(pitch)), -speed * sin(pitch));
    }

    /// These need collisions or lines of sight.
    native bool CheckSight(Actor target, int flags = 0);
    native bool TestMobjLocation();
    native bool TeleportMove(Vector3 pos, bool telefrag, bool modifyactor = true);
    native bool Warp(Actor dest, double xofs = 0, double yofs = 0, double zofs = 0, double angle = 0, int flags = 0, double heightoffset = 0, double radiusoffset = 0, double pitch = 0);
  }

  /// Walks the actors without +NOBLOCKMAP whose boxes reach into a square.
  class BlockThingsIterator native {
    Actor Thing;
    Vector3 Position;
    hidden Array<Actor> found;
    hidden int place;

    hidden static void List(Array<Actor> list, Vector3 centre, double reach) ${listNear}

    static BlockThingsIterator Create(Actor origin, double checkradius = -1, bool ignorerestricted = false) {
      return CreateFromPos(origin.Pos.x, origin.Pos.y, origin.Pos.z, origin.Height, checkradius < 0 ? origin.Radius : checkradius, ignorerestricted);
    }

    static BlockThingsIterator CreateFromPos(double checkx, double checky, double checkz, double checkh, double checkradius, bool ignorerestricted) {
      let made = new("BlockThingsIterator");
      made.Position = (checkx, checky, checkz);
      List(made.found, made.Position, checkradius);
      return made;
    }

    bool Next() {
      Thing = null;
      while (!Thing && place < found.Size()) Thing = found[place++];
      return Thing != null;
    }
  }`;
