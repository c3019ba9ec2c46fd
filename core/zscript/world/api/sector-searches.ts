import { api } from '../../api/declare.js';
import { Abort, type Instance, type List, type Vector } from '../../vm/values.js';
import type { World } from '../world.js';

type Plane = 'FloorPlane' | 'CeilingPlane';

/** 1 looks for the highest, and -1 for the lowest. */
type Direction = 1 | -1;

const LARGEST_FLOAT = 3.4028234663852886e38;
const TWO_SIDED = 4;

function heightAt(sector: Instance, name: Plane, vertex: Instance): number {
  const plane = sector.get<Instance>(name);
  const [[a, b], [x, y]] = [plane.get<Vector>('Normal'), vertex.get<Vector>('p')];
  return (plane.get('D') + a * x + b * y) * plane.get('NegiC') + 0;
}

function linesOf(sector: Instance): Instance[] {
  return sector.get<List<Instance>>('Lines').values;
}

function endsOf(line: Instance): Instance[] {
  return [line.get<Instance>('V1'), line.get<Instance>('V2')];
}

/** The sector across each two-sided line, once for each end of that line. */
function neighbours(sector: Instance): { other: Instance; vertex: Instance }[] {
  return linesOf(sector).flatMap((line) => {
    const [front, back] = [line.get<Instance | null>('FrontSector'), line.get<Instance | null>('BackSector')];
    const other = front === sector ? back : front;
    return other && other !== sector && line.get('Flags') & TWO_SIDED
      ? endsOf(line).map((vertex) => ({ other, vertex }))
      : [];
  });
}

interface Candidate {
  readonly height: number;
  readonly vertex: Instance;
  /** The first of the greatest wins. */
  readonly merit: number;
}

/** Without a candidate, the result is `otherwise`, or the sector's own height. */
function best(
  sector: Instance,
  plane: Plane,
  candidates: readonly Candidate[],
  otherwise?: number,
): [number, Instance | null] {
  const first = linesOf(sector)[0]?.get<Instance>('V1');
  if (!first)
    return [sector.get<List<Instance>>('surfaces').values[plane === 'FloorPlane' ? 0 : 1].get('textureZ'), null];
  if (candidates.length === 0) return [otherwise ?? heightAt(sector, plane, first), first];
  const { height, vertex } = candidates.reduce((leader, next) => (next.merit > leader.merit ? next : leader));
  return [height, vertex];
}

function around(sector: Instance, plane: Plane): (Omit<Candidate, 'merit'> & { rise: number })[] {
  return neighbours(sector).map(({ other, vertex }) => {
    const height = heightAt(other, plane, vertex);
    return { height, vertex, rise: height - heightAt(sector, plane, vertex) };
  });
}

type Search = (world: World, sector: Instance) => [number, Instance | null];

/** Only the lowest floor counts the sector's own. */
function extreme(plane: Plane, direction: Direction): Search {
  const countsOwn = plane === 'FloorPlane' && direction < 0;
  return (_, sector) => {
    const candidates = around(sector, plane).filter(({ rise }) => !countsOwn || rise < 0);
    const ranked = candidates.map((found) => ({ ...found, merit: found.height * direction }));
    return best(sector, plane, ranked, countsOwn ? undefined : -direction * LARGEST_FLOAT);
  };
}

function next(plane: Plane, direction: Direction): Search {
  return (_, sector) => {
    const beyond = around(sector, plane).filter(({ rise }) => rise * direction > 0);
    return best(
      sector,
      plane,
      beyond.map((found) => ({ ...found, merit: -Math.abs(found.rise) })),
    );
  };
}

function ownExtreme(plane: Plane, direction: Direction): Search {
  return (_, sector) => {
    const heights = linesOf(sector)
      .flatMap(endsOf)
      .map((vertex) => ({ vertex, height: heightAt(sector, plane, vertex) }));
    return best(
      sector,
      plane,
      heights.map((found) => ({ ...found, merit: found.height * direction })),
    );
  };
}

function model(plane: Plane): (world: World, sector: Instance, height: number) => Instance | null {
  return (_, sector, height) =>
    neighbours(sector).find(({ other, vertex }) => heightAt(other, plane, vertex) === height)?.other ?? null;
}

function shortestTexture(part: number): (world: World, sector: Instance) => number {
  return (world, sector) => {
    const sides = linesOf(sector).flatMap((line) =>
      line.get('Flags') & TWO_SIDED ? line.get<List<Instance | null>>('Sidedef').values : [],
    );
    const ids = sides.map((side) => side?.get<List<number>>('textures').values[part] ?? 0).filter((id) => id > 0);
    const heights = ids.map((id) => {
      const texture = world.texture(id);
      if (!texture)
        throw new Abort(`the height of the texture ${world.textureName(id)} is unknown; add the WAD that has it`);
      return texture.height;
    });
    return heights.length === 0 ? 0 : heights.reduce((a, b) => Math.min(a, b));
  };
}

export const sectorSearches = api<World>('Level data: neighbouring sectors')`
  extend struct Sector {
    /// Each of these gives a height among the neighbours, and a vertex where it is found.
    clearscope double, Vertex FindLowestFloorSurrounding() const ${extreme('FloorPlane', -1)}
    clearscope double, Vertex FindHighestFloorSurrounding() const ${extreme('FloorPlane', 1)}
    clearscope double, Vertex FindLowestCeilingSurrounding() const ${extreme('CeilingPlane', -1)}
    clearscope double, Vertex FindHighestCeilingSurrounding() const ${extreme('CeilingPlane', 1)}
    /// The nearest height above or below its own, or its own when there is none.
    clearscope double, Vertex FindNextHighestFloor() const ${next('FloorPlane', 1)}
    clearscope double, Vertex FindNextLowestFloor() const ${next('FloorPlane', -1)}
    clearscope double, Vertex FindNextHighestCeiling() const ${next('CeilingPlane', 1)}
    clearscope double, Vertex FindNextLowestCeiling() const ${next('CeilingPlane', -1)}
    /// Of its own plane.
    clearscope double, Vertex FindLowestCeilingPoint() const ${ownExtreme('CeilingPlane', -1)}
    clearscope double, Vertex FindHighestFloorPoint() const ${ownExtreme('FloorPlane', 1)}
    /// The height of the shortest lower or upper texture on its two-sided lines.
    clearscope double FindShortestTextureAround() const ${shortestTexture(2)}
    clearscope double FindShortestUpperAround() const ${shortestTexture(0)}
    /// The first neighbour with that height.
    clearscope Sector FindModelFloorSector(double floordestheight) const ${model('FloorPlane')}
    clearscope Sector FindModelCeilingSector(double floordestheight) const ${model('CeilingPlane')}
    clearscope int FindMinSurroundingLight(int max) const ${(_, sector: Instance, most: number) =>
      neighbours(sector).reduce((least, { other }) => Math.min(least, other.get('LightLevel')), most)}
    /// The first neighbour with that special, other than \`prev\`.
    clearscope Sector NextSpecialSector(int type, Sector prev) const ${(
      _,
      sector: Instance,
      type: number,
      previous: Instance | null,
    ) => neighbours(sector).find(({ other }) => other !== previous && other.get('Special') === type)?.other ?? null}
  }`;
