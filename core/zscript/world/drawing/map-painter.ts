/** The top-down view: floors in their textures and light, then lines, then actors. North is up. */
import { OPAQUE, packColour } from '../../../graphics/colour.js';
import { lineCorners, PLAIN_SOURCE, type PolygonPainter, rectangleCorners } from '../../../graphics/polygons.js';
import type { Bitmap } from '../../../machine/picture.js';
import { type Geometry, OUTSIDE } from '../../package/maps/geometry.js';
import { LINE_FLAGS, type MapData, type MapLine, NO_SIDE } from '../../package/maps/map-data.js';
import { type MapItem, PLAIN_LOOK, styleNumber } from './items.js';
import { paintOf } from './looks.js';

export const NUMBERS_A_SECTOR = 5;
export const NUMBERS_AN_ACTOR = 6;

/** Pixels to a unit on a screen 640 wide. The first shows the whole map; the others follow the camera. */
export const MAP_ZOOMS: ReadonlyMap<string, number | undefined> = new Map([
  ['whole', undefined],
  ['far', 0.3],
  ['near', 0.8],
]);

const LINE_COLOURS = { wall: 0xf0e6d2, action: 0x50c8ff, step: 0x9a8464, ceiling: 0x5f6670 };
const UNTEXTURED: Bitmap = { width: 1, height: 1, pixels: Uint32Array.of(packColour(96, 104, 120)) };
const SMALLEST_SPRITE_SCALE = 0.5;

export interface MapScene {
  readonly map: MapData;
  readonly geometry: Geometry;
  readonly zoom: string;
  image(texture: number): Bitmap | undefined;
}

export class MapPainter {
  readonly #item: MapItem;
  readonly #scene: MapScene;
  readonly #target: Bitmap;
  readonly #polygons: PolygonPainter;
  readonly #scale: number;
  /** The map's point at the top left corner. */
  readonly #west: number;
  readonly #north: number;

  constructor(item: MapItem, scene: MapScene, target: Bitmap, polygons: PolygonPainter) {
    this.#item = item;
    this.#scene = scene;
    this.#target = target;
    this.#polygons = polygons;
    const [[left, right], [bottom, top]] = (['x', 'y'] as const).map((axis) =>
      [Math.min, Math.max].map((pick) =>
        scene.map.vertexes.reduce((edge, point) => pick(edge, point[axis]), scene.map.vertexes[0][axis]),
      ),
    );
    const zoom = MAP_ZOOMS.get(scene.zoom);
    const [x, y] = zoom ? item.camera : [(left + right) / 2, (bottom + top) / 2];
    this.#scale = zoom
      ? (zoom * target.width) / 640
      : 0.94 * Math.min(target.width / (right - left), target.height / (top - bottom));
    this.#west = x - target.width / 2 / this.#scale;
    this.#north = y + target.height / 2 / this.#scale;
  }

  get view(): number[] {
    return [this.#scale, this.#west, this.#north];
  }

  paintGround(): void {
    for (let row = 0; row < this.#target.height; row++) this.#paintFloors(row);
    for (const line of this.#scene.map.lines) this.#paintLine(line);
  }

  paintActors(): void {
    const { actors } = this.#item;
    // Backwards, so that the players, who think first, are on top.
    for (let at = actors.length - NUMBERS_AN_ACTOR; at >= 0; at -= NUMBERS_AN_ACTOR)
      this.#paintActor(actors.slice(at, at + NUMBERS_AN_ACTOR));
  }

  #paintFloors(row: number): void {
    const { width, pixels } = this.#target;
    const y = this.#north - (row + 0.5) / this.#scale;
    const crossings = this.#scene.geometry.crossings(y);
    for (let index = 1; index < crossings.length; index++) {
      const { west: sector, x: end } = crossings[index];
      if (sector === OUTSIDE) continue;
      const [texture, light, colour] = this.#item.sectors.slice(
        sector * NUMBERS_A_SECTOR,
        (sector + 1) * NUMBERS_A_SECTOR,
      );
      const flat = this.#scene.image(texture) ?? UNTEXTURED;
      const [red, green, blue] = [16, 8, 0].map(
        (shift) => (((colour >> shift) & 255) * (Math.max(0, Math.min(255, light)) + 24)) / 279 / 255,
      );
      const flatRow = modulo(-y, flat.height) * flat.width;
      const last = Math.min(width, Math.round(this.#across(end)));
      for (let column = Math.max(0, Math.round(this.#across(crossings[index - 1].x))); column < last; column++) {
        const pixel = flat.pixels[flatRow + modulo(this.#west + column / this.#scale, flat.width)];
        pixels[row * width + column] =
          OPAQUE |
          ((pixel & 255) * red) |
          ((((pixel >> 8) & 255) * green) << 8) |
          ((((pixel >> 16) & 255) * blue) << 16);
      }
    }
  }

  #paintLine(line: MapLine): void {
    const kind = this.#kindOf(line);
    if (!kind) return;
    const [from, to] = [line.v1, line.v2].map((vertex) => this.#scene.map.vertexes[vertex]);
    const thickness = Math.max(1, this.#target.width / (kind === 'wall' ? 320 : 640));
    this.#fill(
      lineCorners(this.#across(from.x), this.#down(from.y), this.#across(to.x), this.#down(to.y), thickness),
      LINE_COLOURS[kind],
    );
  }

  #kindOf({ sides, special, flags }: MapLine): keyof typeof LINE_COLOURS | undefined {
    if (sides[1] === NO_SIDE || flags & LINE_FLAGS.secret) return 'wall';
    if (special !== 0) return 'action';
    const [front, back] = sides.map((side) => this.#scene.map.sides[side].sector * NUMBERS_A_SECTOR);
    const differs = (offset: number): boolean =>
      this.#item.sectors[front + offset] !== this.#item.sectors[back + offset];
    return differs(3) ? 'step' : differs(4) ? 'ceiling' : undefined;
  }

  /** Its sprite where that is large enough to make out, and otherwise an arrowhead. */
  #paintActor([x, y, angle, radius, colour, texture]: readonly number[]): void {
    const [across, down] = [this.#across(x), this.#down(y)];
    const sprite = this.#scale >= SMALLEST_SPRITE_SCALE ? this.#scene.image(texture) : undefined;
    if (sprite) {
      const [width, height] = [sprite.width * this.#scale, sprite.height * this.#scale];
      return this.#polygons.draw(sprite, rectangleCorners(across - width / 2, down - height / 2, width, height), {
        blend: 'alpha',
      });
    }
    const size = Math.max(this.#target.width / 110, radius * this.#scale);
    const corners = [0, 140, 220].flatMap((turn) => {
      const radians = ((angle + turn) * Math.PI) / 180;
      return [across + Math.cos(radians) * size, down - Math.sin(radians) * size, 0, 0];
    });
    this.#fill(corners, colour);
  }

  #fill(corners: readonly number[], fill: number): void {
    this.#polygons.draw(PLAIN_SOURCE, corners, paintOf({ ...PLAIN_LOOK, style: styleNumber('Stencil'), fill }));
  }

  #across(x: number): number {
    return (x - this.#west) * this.#scale;
  }

  #down(y: number): number {
    return (this.#north - y) * this.#scale;
  }
}

function modulo(place: number, size: number): number {
  return ((Math.floor(place) % size) + size) % size;
}
