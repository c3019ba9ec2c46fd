/** Builds the script objects of a map: its vertexes, sectors, sides and lines, and what MAPINFO says of it. */
import { USE_TYPES } from '../package/composites.js';
import {
  LINE_FLAGS,
  type MapData,
  type MapLine,
  type MapSector,
  type MapSide,
  type Properties,
} from '../package/maps/map-data.js';
import { numberOf } from '../package/scanner.js';
import { toByteString } from '../vm/byte-text.js';
import type { Instance, List, Value, Vector } from '../vm/values.js';
import type { World } from './world.js';

const SECRET_FLAGS = 0xc0000000;
const SPECIAL_BITS = { secret: 0x400, friction: 0x800, push: 0x1000 };

/** The damage of a sector special: its amount, interval, chance to leak through a suit, and type. */
const DAMAGE = new Map<number, readonly [number, number, number, string]>([
  [68, [20, 32, 5, 'Slime']],
  [69, [10, 32, 0, 'Slime']],
  [71, [5, 32, 0, 'Slime']],
  [75, [20, 32, 256, 'None']],
  [80, [20, 32, 5, 'Slime']],
  [82, [5, 16, 256, 'Fire']],
  [83, [8, 16, 256, 'Fire']],
  [84, [5, 16, 256, 'Fire']],
  [0x100, [5, 32, 0, 'Fire']],
  [0x200, [10, 32, 0, 'Slime']],
  [0x300, [20, 32, 5, 'Slime']],
]);

/** The sector specials that the engine clears once it has set up their effect. */
const SPENT_SPECIALS = [68, 69, 71, 74, 75, 78, 79, 80, 82, 83, 85, 104, 105, 115, 116, 195, 196, 200];

/** The line specials that build what halfblock leaves out. */
export const ABSENT_FEATURES: ReadonlyMap<string, readonly number[]> = new Map([
  ['portals', [57, 156, 301]],
  ['3D floors', [160]],
  ['transferred heights or lights', [209, 210, 211]],
  ['linked sectors', [48, 51]],
  ['slopes from lines', [118, 181]],
  ['polyobjects', [1, 5]],
]);

const SIDE_FLAG_KEYS = [
  'lightabsolute',
  'nodecals',
  'nofakecontrast',
  'smoothlighting',
  'clipmidtex',
  'wrapmidtex',
  '',
  'lightfog',
];

export function featuresOf({ lines }: MapData): string[] {
  const specials = new Set(lines.map(({ special }) => special));
  return [...ABSENT_FEATURES]
    .filter(([, numbers]) => numbers.some((number) => specials.has(number)))
    .map(([name]) => name);
}

export function assign(target: Instance, fields: Readonly<Record<string, Value>>): Instance {
  for (const [field, value] of Object.entries(fields)) target.set(field, value);
  return target;
}

/** Of a fixed array, the first elements; of a dynamic one, all. */
export function fillList(target: Instance, field: string, items: readonly Value[]): void {
  const { values } = target.get<List>(field);
  for (const [index, item] of items.entries()) values[index] = item;
}

function numberIn(properties: Properties, key: string, usual = 0): number {
  const value = properties.get(key);
  return typeof value === 'number' ? value : usual;
}

export function loadGeometry(world: World, level: Instance, map: MapData): void {
  const { vm } = world;
  const vertexes = map.vertexes.map(({ x, y }, index) => assign(vm.create('Vertex'), { p: [x, y], number: index }));
  const sectors = map.sectors.map((sector, index) => createSector(world, sector, index));
  const sides = map.sides.map((side, index) =>
    assign(createSide(world, side), { Sector: sectors[side.sector], number: index }),
  );
  const lines = map.lines.map((line, index) => assign(createLine(world, line, vertexes, sides), { number: index }));
  for (const sector of sectors) sector.set('CenterSpot', centreOf(sector.get<List<Instance>>('Lines').values));
  for (const [field, parts] of Object.entries({ Vertexes: vertexes, Sectors: sectors, Sides: sides, Lines: lines }))
    fillList(level, field, parts);
  level.set('Total_Secrets', sectors.filter((sector) => sector.get('Flags') & SECRET_FLAGS).length);
}

function createSector(
  world: World,
  { heights, flats, light, special, tags, properties }: MapSector,
  index: number,
): Instance {
  const { vm } = world;
  const number = (key: string, usual?: number): number => numberIn(properties, key, usual);
  const [amount, interval, leak, type] = DAMAGE.get(special & 0x300) ??
    DAMAGE.get(special & 0xff) ?? [0, 32, 0, 'None'];
  const kind = special & 0xff;
  const isSecret = special & SPECIAL_BITS.secret || number('secret');
  const sector = assign(vm.create('Sector'), {
    SectorNum: index,
    LightLevel: (light << 16) >> 16,
    Special: SPENT_SPECIALS.includes(kind) ? 0 : kind,
    Flags:
      ((isSecret ? SECRET_FLAGS : 0) |
        (special & SPECIAL_BITS.friction ? 16 : 0) |
        (special & SPECIAL_BITS.push ? 32 : 0) |
        (number('silent') ? 1 : 0)) >>>
      0,
    Gravity: number('gravity', 1),
    Friction: 0.90625,
    MoveFactor: 0.03125,
    SeqType: -1,
    PrevSec: -1,
    NextSec: -1,
    DamageAmount: number('damageamount', amount) | 0,
    DamageInterval: number('damageinterval', interval) & 0x7fff,
    LeakyDamage: number('leakiness', leak) & 0x7fff,
    DamageType: vm.name(toByteString(String(properties.get('damagetype') ?? type))),
  });
  assign(sector.get<Instance>('ColorMap'), {
    LightColor: number('lightcolor', 0xffffff) | 0,
    FadeColor: number('fadecolor') | 0,
    Desaturation: (number('desaturation') * 255) & 255,
    FogDensity: number('fogdensity') & 0xffff,
  });
  fillList(sector, 'SpecialColors', [-1, -1, -1, -1, -1]);
  fillList(sector, 'TerrainNum', [-1, -1]);
  fillList(
    sector,
    'tags',
    tags.map((tag) => tag | 0),
  );
  for (const [plane, word] of ['floor', 'ceiling'].entries()) {
    assign(sector.get<List<Instance>>('surfaces').values[plane], {
      texture: world.mapTexture(flats[plane], USE_TYPES.flat),
      textureZ: heights[plane],
      xOffset: number(`xpanning${word}`),
      yOffset: number(`ypanning${word}`),
      xScale: number(`xscale${word}`, 1),
      yScale: number(`yscale${word}`, 1),
      angle: number(`rotation${word}`),
      alpha: number(`alpha${word}`, 1),
      light: number(`light${word}`) | 0,
      flags: number(`light${word}absolute`) ? 1 : 0,
    });
    const up = plane === 0 ? 1 : -1;
    const given = Array.from('abcd', (letter) => number(`${word}plane_${letter}`, NaN));
    const [a, b, c, d] = given.every(Number.isFinite) && given[2] !== 0 ? given : [0, 0, up, 0 - up * heights[plane]];
    const length = Math.hypot(a, b, c);
    const equation = { Normal: [a / length, b / length, c / length], D: d / length, NegiC: -length / c };
    sector.set(plane === 0 ? 'FloorPlane' : 'CeilingPlane', assign(vm.create('SecPlane'), equation));
  }
  return sector;
}

function createSide(world: World, { offset, textures, properties }: MapSide): Instance {
  const number = (key: string, usual?: number): number => numberIn(properties, key, usual);
  const flags = SIDE_FLAG_KEYS.reduce((bits, key, index) => (number(key) ? bits | (1 << index) : bits), 0);
  const side = assign(world.vm.create('Side'), { Light: (number('light') << 16) >> 16, Flags: flags });
  fillList(
    side,
    'textures',
    textures.map((name) => world.mapTexture(name, USE_TYPES.wall)),
  );
  const placementOf = (part: string): number[] => [
    offset.x + number(`offsetx_${part}`),
    offset.y + number(`offsety_${part}`),
    number(`scalex_${part}`, 1),
    number(`scaley_${part}`, 1),
  ];
  fillList(side, 'placement', ['top', 'mid', 'bottom'].flatMap(placementOf));
  return side;
}

function createLine(
  { vm }: World,
  line: MapLine,
  vertexes: readonly Instance[],
  allSides: readonly Instance[],
): Instance {
  const [[x1, y1], [x2, y2]] = [line.v1, line.v2].map((vertex) => vertexes[vertex].get<Vector>('p'));
  const sides = line.sides.map((side): Instance | null => allSides[side] ?? null);
  const [front, back] = sides.map((side) => side?.get<Instance>('Sector') ?? null);
  const created = assign(vm.create('Line'), {
    V1: vertexes[line.v1],
    V2: vertexes[line.v2],
    Delta: [x2 - x1, y2 - y1],
    FrontSector: front,
    BackSector: back,
    Flags: (back ? line.flags : line.flags & ~LINE_FLAGS.twoSided) >>> 0,
    Activation: line.activation,
    Special: line.special | 0,
    Alpha: numberIn(line.properties, 'alpha', 1),
    LockNumber: numberIn(line.properties, 'locknumber') | 0,
    PortalIndex: 0xffffffff,
    PortalTransferred: 0xffffffff,
  });
  fillList(
    created,
    'Args',
    line.args.map((arg) => arg | 0),
  );
  fillList(
    created,
    'ids',
    line.ids.map((id) => id | 0),
  );
  fillList(created, 'Sidedef', sides);
  fillList(created, 'BBox', [Math.max(y1, y2), Math.min(y1, y2), Math.min(x1, x2), Math.max(x1, x2)]);
  for (const side of sides) side?.set('Linedef', created);
  for (const sector of new Set([front, back])) sector?.get<List>('Lines').values.push(created);
  return created;
}

/** The middle of its bounding box, or of a triangle's corners. */
function centreOf(lines: readonly Instance[]): Vector {
  const points = lines.flatMap((line) => ['V1', 'V2'].map((end) => line.get<Instance>(end).get<Vector>('p')));
  if (points.length === 0) return [0, 0];
  return [0, 1].map((axis) => {
    const places = points.map((point) => point[axis]);
    if (lines.length === 3) return places.reduce((sum, place) => sum + place) / places.length;
    return (places.reduce((a, b) => Math.min(a, b)) + places.reduce((a, b) => Math.max(a, b))) / 2;
  });
}

/** Without a definition in MAPINFO, a map has its name as its title, and is followed by the next number. */
export function loadDescription(world: World, level: Instance): void {
  const { mapName } = world;
  const { mapInfo, language } = world.assets.contents;
  const { title = mapName, settings } = mapInfo.maps.get(mapName) ?? {};
  const text = (key: string, usual = ''): string => toByteString(settings?.get(key)?.[0]?.text ?? usual);
  const number = (key: string, usual = 0, place = 0): number => {
    const given = numberOf(settings?.get(key)?.[place]?.text ?? '');
    return Number.isNaN(given) ? usual : given;
  };
  const has = (key: string): number => Number(settings?.has(key) ?? false);
  const [, episode, digits] = /^(?:MAP|E(\d)M)(\d+)$/.exec(mapName) ?? [];
  const following =
    digits === undefined ? '' : mapName.slice(0, -digits.length) + String(+digits + 1).padStart(digits.length, '0');
  const sky = (key: string): number => world.mapTexture(text(key, text('sky1')), USE_TYPES.wall);
  assign(level, {
    MapName: toByteString(mapName),
    LevelName: toByteString(
      title.startsWith('$') ? (language.get(title.slice(1).toUpperCase()) ?? title.slice(1)) : title,
    ),
    AuthorName: text('author'),
    LevelNum: number('levelnum', (episode ? (+episode - 1) * 10 : 0) + Number(digits ?? 0)) | 0,
    NextMap: text('next', following),
    NextSecretMap: text('secretnext', text('secret')),
    Cluster: number('cluster') | 0,
    ParTime: number('par') | 0,
    SuckTime: number('sucktime') | 0,
    Music: text('music'),
    MusicOrder: number('music', 0, 1) | 0,
    F1Pic: text('f1'),
    MapType: { doom: 1, hexen: 2, udmf: 4, none: 0 }[world.level?.map.format ?? 'none'],
    SkyTexture1: sky('sky1'),
    SkyTexture2: sky('sky2'),
    SkySpeed1: Math.fround(number('sky1', 0, 1) * 0.035),
    SkySpeed2: Math.fround(number('sky2', 0, 1) * 0.035),
    Gravity: number('gravity', 800),
    AirControl: number('aircontrol', 1 / 256),
    AirFriction: 1,
    AirSupply: (number('airsupply', 20) * 35) | 0,
    TeamDamage: number('teamdamage'),
    PixelStretch: Math.fround(number('pixelratio', 1.2)),
    FogDensity: number('fogdensity') | 0,
    OutsideFogDensity: number('outsidefogdensity') | 0,
    SkyFog: number('skyfog') | 0,
    ActOwnSpecial: has('activateowndeathspecials'),
    AllowRespawn: has('allowrespawn'),
    CheckSwitchRange: has('checkswitchrange'),
    Infinite_Flight: has('infiniteflightpowerup'),
    MissilesActivateImpact: has('missilesactivateimpactlines'),
    MonsterFallingDamage: has('monsterfallingdamage'),
    MonstersTelefrag: has('allowmonstertelefrags'),
    NoInventoryBar: has('noinventorybar'),
    No_Dlg_Freeze: has('unfreezesingleplayerconversations'),
    PolyGrind: has('grinding_polyobj'),
    SndSeqTotalCtrl: has('noautosequences'),
    forbidsJumping: has('nojump'),
    forbidsCrouching: has('nocrouch'),
    forbidsFreelook: has('nofreelook'),
  });
}
