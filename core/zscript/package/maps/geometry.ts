/** Finds sectors by walking along a horizontal line, so a map needs no nodes. Lines are kept in horizontal bands. */
import { type MapLine, type MapParts, NO_SIDE } from './map-data.js';

export const OUTSIDE = -1;

export interface Crossing {
  readonly x: number;
  readonly west: number;
  readonly east: number;
  /** Orders the lines that leave one vertex. */
  readonly slope: number;
}

const MOST_BANDS = 256;

export class Geometry {
  readonly #map: MapParts;
  readonly #bands: MapLine[][];
  readonly #bottom: number;
  readonly #bandHeight: number;

  constructor(map: MapParts) {
    this.#map = map;
    this.#bottom = map.vertexes.reduce((least, { y }) => Math.min(least, y), Infinity);
    const top = map.vertexes.reduce((most, { y }) => Math.max(most, y), -Infinity);
    this.#bandHeight = Math.max(16, (top - this.#bottom) / (MOST_BANDS - 1));
    this.#bands = Array.from({ length: MOST_BANDS }, () => []);
    for (const line of map.lines) {
      const [first, second] = [line.v1, line.v2].map((vertex) => this.#bandOf(map.vertexes[vertex].y));
      for (let band = Math.min(first, second); band <= Math.max(first, second); band++) this.#bands[band]?.push(line);
    }
  }

  /** From west to east. */
  crossings(y: number): Crossing[] {
    const crossings: Crossing[] = [];
    for (const line of this.#bands[this.#bandOf(y)] ?? []) {
      const crossing = this.#cross(line, y);
      if (crossing) crossings.push(crossing);
    }
    return crossings.sort((a, b) => a.x - b.x || a.slope - b.slope);
  }

  /** `OUTSIDE` in the void. */
  sectorAt(x: number, y: number): number {
    let nearest: Crossing | undefined;
    for (const line of this.#bands[this.#bandOf(y)] ?? []) {
      const crossing = this.#cross(line, y);
      if (!crossing || !(crossing.x > x)) continue;
      if (!nearest || (crossing.x - nearest.x || crossing.slope - nearest.slope) < 0) nearest = crossing;
    }
    return nearest?.west ?? OUTSIDE;
  }

  /** In the void, the sector of the nearest line. */
  nearestSector(x: number, y: number): number {
    const inside = this.sectorAt(x, y);
    if (inside !== OUTSIDE) return inside;
    let [sector, least] = [0, Infinity];
    for (const line of this.#map.lines) {
      const [from, to] = [this.#map.vertexes[line.v1], this.#map.vertexes[line.v2]];
      const [across, up] = [to.x - from.x, to.y - from.y];
      const along = Math.max(0, Math.min(1, ((x - from.x) * across + (y - from.y) * up) / (across ** 2 + up ** 2)));
      const distance = (from.x + across * along - x) ** 2 + (from.y + up * along - y) ** 2;
      if (distance < least) [sector, least] = [this.#sectorOf(line.sides[0]), distance];
    }
    return sector;
  }

  #cross({ v1, v2, sides }: MapLine, y: number): Crossing | undefined {
    const from = this.#map.vertexes[v1];
    const to = this.#map.vertexes[v2];
    if (from.y <= y === to.y <= y) return undefined;
    const slope = (to.x - from.x) / (to.y - from.y);
    // The front of a line is on its right.
    const east = to.y > from.y ? 0 : 1;
    const lower = east === 0 ? from : to;
    return {
      x: lower.x + (y - lower.y) * slope,
      slope,
      east: this.#sectorOf(sides[east]),
      west: this.#sectorOf(sides[1 - east]),
    };
  }

  #sectorOf(side: number): number {
    return side === NO_SIDE ? OUTSIDE : this.#map.sides[side].sector;
  }

  #bandOf(y: number): number {
    return Math.floor((y - this.#bottom) / this.#bandHeight);
  }
}
