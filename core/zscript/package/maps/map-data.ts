/** A map as its file describes it, whatever the format. Specials have Hexen's numbers, as scripts see them. */

/** UDMF keys in lower case, beyond those that have a field. */
export type Properties = ReadonlyMap<string, string | number>;

export const NO_PROPERTIES: Properties = new Map();
export const NO_SIDE = -1;
/** Of each kind, and twice as many sides. */
export const MOST_PARTS = 250_000;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface MapSector {
  /** The floor's, then the ceiling's. */
  readonly heights: readonly [number, number];
  readonly flats: readonly [string, string];
  readonly light: number;
  readonly special: number;
  readonly tags: readonly number[];
  readonly properties: Properties;
}

export interface MapSide {
  readonly offset: Point;
  /** Top, middle and bottom. */
  readonly textures: readonly [string, string, string];
  readonly sector: number;
  readonly properties: Properties;
}

export interface LineAction {
  readonly flags: number;
  readonly activation: number;
  readonly special: number;
  readonly args: readonly number[];
}

export interface MapLine extends LineAction {
  readonly v1: number;
  readonly v2: number;
  /** Front and back. */
  readonly sides: readonly [number, number];
  readonly ids: readonly number[];
  readonly properties: Properties;
}

export interface MapThing extends Point {
  /** Above the floor. */
  readonly z: number;
  readonly angle: number;
  readonly type: number;
  readonly tid: number;
  readonly special: number;
  readonly args: readonly number[];
  readonly isAmbush: boolean;
  readonly isDormant: boolean;
  /** Whether it appears for one player on the third skill. */
  readonly appears: boolean;
  readonly properties: Properties;
}

export interface MapParts {
  readonly format: 'doom' | 'hexen' | 'udmf';
  readonly vertexes: readonly Point[];
  readonly sectors: readonly MapSector[];
  readonly sides: readonly MapSide[];
  readonly lines: readonly MapLine[];
  readonly things: readonly MapThing[];
}

export interface MapData extends MapParts {
  readonly name: string;
  /** MD5, in hexadecimal. */
  readonly checksum: string;
}

export const LINE_FLAGS = {
  twoSided: 4,
  secret: 0x20,
  dontDraw: 0x80,
  repeats: 0x200,
  monstersActivate: 0x2000,
  blocksPlayers: 0x4000,
  blocksEverything: 0x8000,
  solidMiddle: 0x200000,
} as const;

export const ACTIVATIONS = {
  cross: 1,
  use: 2,
  monsterCross: 4,
  impact: 8,
  projectileCross: 32,
  useThrough: 64,
} as const;
