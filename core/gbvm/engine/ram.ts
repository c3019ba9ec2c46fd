/**
 * The engine's working memory. Scripts reach a field by its symbol, `_camera_x` for `cameraX`, and may use offsets and
 * other widths, so the fields have real addresses and the widths of the original. Saved data goes by name instead.
 *
 *   0xC000  script memory: 768 variables, then 16 stacks of 64 words
 *   0xCE00  the fields below
 *   0xDA00  variables that a project's own files define
 */
import { array, leavesOf, struct, type Leaf, type ViewOf } from '../data/layout.js';
import { ACTOR, MOST, PARALLAX_ROW, POINT, PROJECTILE_TYPE, TRIGGER } from '../data/records.js';

export const RAM_START = 0xc000;
export const RAM_SIZE = 0x2000;
export const VARIABLE_COUNT = 768;
export const THREAD_COUNT = 16;
export const STACK_WORDS = 64;
export const SCRIPT_WORDS = VARIABLE_COUNT + THREAD_COUNT * STACK_WORDS;
export const FIELDS_OFFSET = 2 * SCRIPT_WORDS;
export const SPARE_OFFSET = 0x1a00;
export const DIVIDER_ADDRESS = 0xff04;
/** Reads as 0 and ignores writes. */
export const VOID_ADDRESS = 0xfea0;

/** A script that an event starts, and the handle of its last run. */
export const SCRIPT_SLOT = struct({ handle: 'u16', script: 'far' });

function bytes<const Key extends string>(...keys: Key[]): Record<Key, 'u8'> {
  return Object.fromEntries(keys.map((key) => [key, 'u8'])) as Record<Key, 'u8'>;
}

function words<const Key extends string>(...keys: Key[]): Record<Key, 'i16'> {
  return Object.fromEntries(keys.map((key) => [key, 'i16'])) as Record<Key, 'i16'>;
}

/** What the platformer and the adventure both have. */
const MOVER = {
  ...words('walkVel', 'runVel', 'walkAcc', 'runAcc', 'turnAcc', 'dec', 'velX', 'velY', 'deltaX', 'deltaY'),
  ...words('knockbackVelX', 'knockbackVelY', 'dashDist', 'dashPerFrame'),
  ...bytes('state', 'nextState', 'animDirty', 'knockbackFrames', 'knockbackTimer', 'attachedActor'),
  ...bytes('dashActive', 'dashMask', 'dashFrames', 'dashReadyFrames', 'dashDeadzone'),
  ...bytes('dashCooldownTimer', 'dashCurrentframe'),
  attachedPrev: POINT,
  tapTimer: 'i8',
  cameraDeadzoneX: 'i8',
} as const;

const PLATFORMER = struct({
  ...MOVER,
  ...words('climbVel', 'minVel', 'airDec', 'grav', 'holdGrav', 'maxFallVel', 'blankGrav', 'floatVel', 'runBoost'),
  ...words('jumpVel', 'jumpHoldVel', 'jumpReduction', 'jumpVelPerFrame', 'jumpReductionVel'),
  ...words('wallSlideVel', 'wallKick'),
  ...bytes('cameraBlock', 'dropThroughActive', 'floatActive', 'airControl', 'turnControl', 'dashFrom', 'dashJumpFrom'),
  ...bytes('jumpHoldFrames', 'extraJumps', 'coyoteFrames', 'jumpBufferFrames', 'wallJumpMax', 'wallSlide'),
  ...bytes('coyoteTimer', 'jumpBufferTimer', 'wallCoyoteTimer', 'holdJumpTimer', 'dropTimer', 'nocontrolHTimer'),
  ...bytes('extraJumpsCounter', 'wallJumpCounter', 'jumpType', 'dashPressed', 'isActorAttached', 'didInteract'),
  ...bytes('grounded', 'onSlope', 'slopeY', 'ladderBlockH', 'ladderBlockV'),
  wallCol: 'i8',
  lastWallCol: 'i8',
  runStage: 'i8',
  tempY: 'u16',
  events: array(SCRIPT_SLOT, 21),
});

const ADVENTURE = struct({
  ...MOVER,
  ...bytes('pushDelayFrames', 'pushTimer', 'dashDir', 'facingDir', 'facesSideways', 'collisionDir'),
  cameraTransitioning: 'u8',
  cameraDeadzoneY: 'i8',
  events: array(SCRIPT_SLOT, 13),
});

export const PROJECTILE = struct({
  pos: POINT,
  deltaPos: struct({ x: 'i16', y: 'i16' }),
  ...bytes('frame', 'frameStart', 'frameEnd'),
  def: PROJECTILE_TYPE,
});

const CLOCK = struct({ seconds: 'u8', minutes: 'u8', hours: 'u8', days: 'u16' });

export const SCENE_STACK_SIZE = 8;
export const STACKED_SCENE = struct({ scene: 'far', pos: POINT, dir: 'u8' });

/** What the game's own save slots hold, besides script memory and the threads. */
const KEPT_FIELDS = {
  actors: array(ACTOR, MOST.actors),
  playerMoving: 'u8',
  /** 0 for none, or else the actor's number plus one. */
  playerCollisionActor: 'u8',
  currentScene: 'far',
  sceneStack: array(STACKED_SCENE, SCENE_STACK_SIZE),
  sceneStackDepth: 'u8',
  inputEvents: array(SCRIPT_SLOT, 8),
  inputSlots: array('u8', 8),
  timerEvents: array(SCRIPT_SLOT, 4),
  timerValues: array(struct({ value: 'u8', remains: 'u8' }), 4),
  musicEvents: array(SCRIPT_SLOT, 4),
  randSeed: 'u16',
} as const;

/** The start of `RAM`. */
export const KEPT_RAM = struct(KEPT_FIELDS);

export const RAM = struct({
  ...KEPT_FIELDS,
  ...bytes('gameTime', 'pauseStateUpdate', 'vmLoadedState', 'cpu', 'isCgb', 'isSgb', 'isGba', 'divider', 'linkMode'),
  sysTime: 'u16',
  rtc: struct({ now: CLOCK, latched: CLOCK, cycles: 'u32', isStopped: 'u8', localTime: 'u32' }),

  joypads: struct({ npads: 'u8', joy0: 'u8', joy1: 'u8', joy2: 'u8', joy3: 'u8' }),
  ...bytes('frameJoy', 'lastJoy', 'recentJoy', 'joyPressed'),

  ...bytes('sceneType', 'sceneLcdType', 'imageTileWidth', 'imageTileHeight', 'tileHitX', 'tileHitY'),
  // Only scripts read these.
  ...words('imageWidth', 'imageHeight', 'imageWidthSubpx', 'imageHeightSubpx'),
  tilemap: 'far',
  tilemapAttr: 'far',
  collisions: 'far',
  ...bytes('actorsLen', 'triggersLen', 'lastTrigger', 'allocatedSpriteTiles', 'playerIframes'),
  sceneSpritesBaseTiles: array('u8', MOST.sceneSprites),
  triggers: array(TRIGGER, MOST.triggers),
  /** As `playerCollisionActor`. */
  emoteActor: 'u8',
  emoteTimer: 'u8',
  projectileDefs: array(PROJECTILE_TYPE, MOST.projectileTypes),
  /** The newest first. */
  projectiles: array(PROJECTILE, MOST.projectiles),
  projectileCount: 'u8',

  cameraX: 'u16',
  cameraY: 'u16',
  cameraClampX: 'u16',
  cameraClampY: 'u16',
  cameraOffsetX: 'i8',
  cameraOffsetY: 'i8',
  cameraDeadzoneX: 'i8',
  cameraDeadzoneY: 'i8',
  cameraSettings: 'u8',
  ...words('scrollX', 'scrollY', 'drawScrollX', 'drawScrollY', 'scrollXMin', 'scrollYMin', 'scrollXMax', 'scrollYMax'),
  scrollOffsetX: 'i8',
  scrollOffsetY: 'i8',
  parallaxRows: array(PARALLAX_ROW, 3),

  // Older scripts write a word to the style, the grid and the speed, so each has the same neighbour as in the original.
  ...bytes('fadeRunning', 'fadeFramesPerStep', 'fadeTimer', 'fadeStyle', 'fadeFrame', 'fadesIn'),
  topdownGrid: 'u8',
  topdownTarget: 'u16',
  shooter: struct({ scrollSpeed: 'u8', reachedEnd: 'u8', dest: 'u16', direction: 'u8' }),
  plat: PLATFORMER,
  adv: ADVENTURE,

  dmgPalette: array('u8', 3),
  bkgPalette: array('u8', 64),
  sprPalette: array('u8', 64),
  ...bytes('hideSprites', 'showActorsOnOverlay', 'overlayCutScanline', 'overlayPriority'),
  ...bytes('winPosX', 'winDestPosX', 'winPosY', 'winDestPosY', 'winSpeed', 'menuIndex'),

  uiTextData: array('u8', 256),
  ...bytes('textDrawn', 'textOptions', 'textInSpeed', 'textOutSpeed', 'textDrawSpeed', 'currentTextSpeed'),
  ...bytes('textFfJoypad', 'textFf', 'textBkgFill', 'textPalette', 'textSoundMask'),
  textSound: 'far',
  /** 0 before the first character, or else the next one's index plus one. */
  textCursor: 'u16',
  /** Addresses in the tile maps. */
  textRenderBaseAddr: 'u16',
  textLineAddr: 'u16',
  textPenAddr: 'u16',
  textScrollAddr: 'u16',
  ...bytes('textScrollWidth', 'textScrollHeight', 'textScrollFill', 'textTile', 'textTileBank'),
  /** What a text's control codes may change, to put back at its end. */
  textBefore: struct(bytes('bkgFill', 'direction', 'ffJoypad', 'drawSpeed')),
  ...bytes('vwfDirection', 'vwfCurrentOffset', 'vwfCurrentFontIdx', 'vwfActiveFont'),
  vwfTileData: array('u8', 32),
});

export type Ram = ViewOf<typeof RAM>;
export type ScriptSlot = ViewOf<typeof SCRIPT_SLOT>;

/** Those whose symbols are not their paths. */
const SPELLINGS: Readonly<Record<string, string>> = {
  cpu: '_cpu',
  is_cgb: '_is_CGB',
  is_sgb: '_is_SGB',
  is_gba: '_is_GBA',
  rand_seed: '__rand_seed',
};

/** Every field by its name in C, with its offset from the start of RAM. */
export const RAM_FIELDS: readonly Leaf[] = leavesOf(RAM, '', FIELDS_OFFSET).map((leaf) => ({
  ...leaf,
  path: SPELLINGS[leaf.path] ?? leaf.path.replace(/^(plat|adv|shooter)\./, '$1_'),
}));

/** The addresses that scripts can name. */
export const ENGINE_SYMBOLS: ReadonlyMap<string, number> = new Map([
  ...RAM_FIELDS.map(({ path, offset }) => [`_${path.split(/[.[]/)[0]}`, RAM_START + offset] as const).toReversed(),
  ['_script_memory', RAM_START],
  ['_DMG_palette', RAM_START + FIELDS_OFFSET + RAM.offsets.dmgPalette],
  ['_BkgPalette', RAM_START + FIELDS_OFFSET + RAM.offsets.bkgPalette],
  ['_SprPalette', RAM_START + FIELDS_OFFSET + RAM.offsets.sprPalette],
  ['_DIV_REG', DIVIDER_ADDRESS],
]);

/** The C functions that scripts can call. One's address is its index after `FIRST_NATIVE`. */
export const NATIVES = [
  'unsupported',
  'wait_frames',
  'camera_shake_frames',
  'camera_shake',
  'cpu_fast',
  'cpu_slow',
  'plat_callback_attach',
  'plat_callback_detach',
  'adv_callback_attach',
  'adv_callback_detach',
] as const;
export const FIRST_NATIVE = 0x100;
