/** The C types of an export's data. A `u16` that points somewhere stays within the bank of its record. */
import { array, struct, type Type, type ViewOf } from './layout.js';

export const POINT = struct({ x: 'u16', y: 'u16' });
/** Inclusive, and relative to a position. */
export const BOUNDS = struct({ left: 'i16', right: 'i16', top: 'i16', bottom: 'i16' });
export const ANIMATION = struct({ start: 'u8', end: 'u8' });

export const ACTOR = struct({
  flags: 'u8',
  pos: POINT,
  dir: 'u8',
  bounds: BOUNDS,
  baseTile: 'u8',
  frame: 'u8',
  frameStart: 'u8',
  frameEnd: 'u8',
  animTick: 'u8',
  moveSpeed: 'u8',
  animation: 'u8',
  reserveTiles: 'u8',
  animations: array(ANIMATION, 8),
  sprite: 'far',
  script: 'far',
  scriptUpdate: 'far',
  hscriptUpdate: 'u16',
  hscriptHit: 'u16',
  collisionGroup: 'u8',
  // The original's list pointers. They keep the record as long as scripts that index `_actors` expect.
  next: 'u16',
  prev: 'u16',
});

export const TRIGGER = struct({ left: 'u8', right: 'u8', top: 'u8', bottom: 'u8', script: 'far', scriptFlags: 'u8' });

export const PARALLAX_ROW = struct({
  scx: 'u8',
  nextY: 'u8',
  shift: 'i8',
  startTile: 'u8',
  tileHeight: 'u8',
  shadowScx: 'u8',
});

export const SCENE = struct({
  width: 'u8',
  height: 'u8',
  type: 'u8',
  nActors: 'u8',
  nTriggers: 'u8',
  nProjectiles: 'u8',
  nSprites: 'u8',
  reserveTiles: 'u8',
  playerSprite: 'far',
  background: 'far',
  collisions: 'far',
  palette: 'far',
  spritePalette: 'far',
  scriptInit: 'far',
  scriptPHit1: 'far',
  sprites: 'far',
  actors: 'far',
  triggers: 'far',
  projectiles: 'far',
  scrollBounds: BOUNDS,
  parallaxRows: array(PARALLAX_ROW, 3),
});

export const BACKGROUND = struct({
  width: 'u8',
  height: 'u8',
  tileset: 'far',
  cgbTileset: 'far',
  tilemap: 'far',
  cgbTilemapAttr: 'far',
});

export const TILE_BYTES = 16;
export const TILESET = struct({ nTiles: 'u16', tiles: array('u8') });

export const SPRITE_SHEET = struct({
  nMetasprites: 'u8',
  emoteOrigin: struct({ x: 'i8', y: 'i8' }),
  metasprites: 'u16',
  animations: 'u16',
  animationsLookup: 'u16',
  bounds: BOUNDS,
  tileset: 'far',
  cgbTileset: 'far',
});

export const METASPRITE = struct({ dy: 'i8', dx: 'i8', dtile: 'u8', props: 'u8' });
export const METASPRITE_END = 0x80;

export const PROJECTILE_TYPE = struct({
  animNoloop: 'u8',
  strong: 'u8',
  bounds: BOUNDS,
  sprite: 'far',
  lifeTime: 'u8',
  baseTile: 'u8',
  animations: array(ANIMATION, 4),
  animTick: 'u8',
  moveSpeed: 'u8',
  initialOffset: 'u16',
  collisionGroup: 'u8',
  collisionMask: 'u8',
});

export const FONT = struct({ attr: 'u8', mask: 'u8', recodeTable: 'u16', widths: 'u16', bitmaps: 'u16' });
export const FontFlag = { recode: 1, variableWidth: 2, oneBit: 4 } as const;

export const COLOURS = struct({ c0: 'u16', c1: 'u16', c2: 'u16', c3: 'u16' });
export const PALETTE = struct({ mask: 'u8', palette: array('u8', 2), cgbPalette: array(COLOURS) });

export const DUTY_INSTRUMENT = struct({
  sweep: 'u8',
  lenDuty: 'u8',
  envelope: 'u8',
  subpattern: 'u16',
  highmask: 'u8',
});
export const WAVE_INSTRUMENT = struct({
  length: 'u8',
  volume: 'u8',
  waveform: 'u8',
  subpattern: 'u16',
  highmask: 'u8',
});
export const NOISE_INSTRUMENT = struct({
  envelope: 'u8',
  subpattern: 'u16',
  highmask: 'u8',
  unused1: 'u8',
  unused2: 'u8',
});

export const HUGE_SONG = struct({
  tempo: 'u8',
  orderCnt: 'u16',
  order1: 'u16',
  order2: 'u16',
  order3: 'u16',
  order4: 'u16',
  dutyInstruments: 'u16',
  waveInstruments: 'u16',
  noiseInstruments: 'u16',
  routines: 'u16',
  waves: 'u16',
});

/** By their names in C. */
export const RECORD_TYPES: ReadonlyMap<string, Type> = new Map<string, Type>([
  ['far_ptr_t', 'far'],
  ['upoint16_t', POINT],
  ['rect16_t', BOUNDS],
  ['animation_t', ANIMATION],
  ['actor_t', ACTOR],
  ['trigger_t', TRIGGER],
  ['scene_t', SCENE],
  ['background_t', BACKGROUND],
  ['tileset_t', TILESET],
  ['spritesheet_t', SPRITE_SHEET],
  ['metasprite_t', METASPRITE],
  ['projectile_def_t', PROJECTILE_TYPE],
  ['font_desc_t', FONT],
  ['palette_entry_t', COLOURS],
  ['palette_t', PALETTE],
  ['hUGEDutyInstr_t', DUTY_INSTRUMENT],
  ['hUGEWaveInstr_t', WAVE_INSTRUMENT],
  ['hUGENoiseInstr_t', NOISE_INSTRUMENT],
  ['hUGESong_t', HUGE_SONG],
]);

export type Point = Pick<ViewOf<typeof POINT>, 'x' | 'y'>;
export type Bounds = Pick<ViewOf<typeof BOUNDS>, 'left' | 'right' | 'top' | 'bottom'>;
export type Actor = ViewOf<typeof ACTOR>;
export type Scene = ViewOf<typeof SCENE>;
export type Trigger = ViewOf<typeof TRIGGER>;
export type ProjectileType = ViewOf<typeof PROJECTILE_TYPE>;
export type Font = ViewOf<typeof FONT>;

export const Direction = { down: 0, right: 1, up: 2, left: 3, none: 4 } as const;

export const ActorFlag = {
  pinned: 1,
  hidden: 2,
  noLoop: 4,
  collides: 8,
  persistent: 0x10,
  active: 0x20,
  disabled: 0x40,
  interrupted: 0x80,
} as const;

export const CollisionGroup = { player: 1, any: 0x0f, platform: 0x40, solid: 0x80 } as const;

export const Button = { right: 1, left: 2, up: 4, down: 8, a: 16, b: 32, select: 64, start: 128, pad: 15 } as const;

/** Positions count 32nds of a pixel, so their high byte is the tile. */
export const PIXEL = 32;
export const TILE = 256;
export const SCREEN_WIDTH = 160;
export const SCREEN_HEIGHT = 144;

export const MOST = { actors: 21, triggers: 31, projectiles: 5, projectileTypes: 5, sceneSprites: 64 } as const;
