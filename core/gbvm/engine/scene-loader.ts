/** Powering on, and loading scenes. */
import { bytesIn, copyRecord, type Type } from '../data/layout.js';
import {
  ACTOR,
  ActorFlag,
  CollisionGroup,
  COLOURS,
  MOST,
  PALETTE,
  PARALLAX_ROW,
  SCENE,
  SPRITE_SHEET,
  TRIGGER,
  type Scene,
} from '../data/records.js';
import { GameFault } from '../data/rom.js';
import { startSceneType } from '../scenes/scene-types.js';
import { ScreenMode } from '../video/video.js';
import type { Signal } from '../vm/handler.js';
import { activate, activateWhere, face, loadAnimations, updateActors } from './actors.js';
import { CameraLock, forgetScroll, updateCamera, updateScroll } from './camera.js';
import { NO_TRIGGER, setBounds } from './collisions.js';
import type { Engine } from './engine.js';
import { resetFade, showPalettes, startFade } from './fade.js';
import { loadOverlayTiles, resetOverlay } from './overlay.js';
import { loadProjectileType } from './projectiles.js';
import { RAM } from './ram.js';
import { placeActors } from './sprites.js';
import { resetText } from './text.js';
import { loadBackground, loadSpriteTiles, sceneSprites, sceneSpriteTile } from './tiles.js';

const CPU = { grey: 0x01, colour: 0x11 } as const;
const NO_CUT = 150;
/** A logo's picture takes the sprite tiles before this one. */
const LOGO_FIRST_SPRITE_TILE = 0x68;

export function powerOn(engine: Engine): void {
  const { ram, program, video } = engine;
  ram.isCgb = Number(program.isColour);
  ram.cpu = program.isColour ? CPU.colour : CPU.grey;
  ram.overlayCutScanline = NO_CUT;
  ram.randSeed = engine.readDivider();
  video.registers.hasTallSprites = 1;
  resetEngine(engine);
  restart(engine);
}

/** Clears the variables, and runs the boot script, which ends in `resetGame`. */
export function restart({ threads, words, program }: Engine): void {
  words.fill(0);
  threads.reset();
  threads.start(program.roots.boot);
}

function clear({ ram }: Engine, ...keys: (keyof typeof RAM.fields)[]): void {
  for (const key of keys) bytesIn(RAM.fields[key] as Type, { data: ram.data, at: ram.at + RAM.offsets[key] }).fill(0);
}

function clearEvents(engine: Engine): void {
  clear(engine, 'inputEvents', 'inputSlots', 'timerEvents', 'timerValues', 'musicEvents', 'vmLoadedState');
  engine.sound.clearEvents();
  engine.threads.reset();
}

function resetEngine(engine: Engine): void {
  const { ram } = engine;
  clear(engine, 'actors', 'playerMoving', 'playerIframes', 'playerCollisionActor', 'sceneStackDepth', 'linkMode');
  clear(engine, 'cameraX', 'cameraY', 'cameraClampX', 'cameraClampY', 'cameraOffsetX', 'cameraOffsetY');
  clear(engine, 'drawScrollX', 'drawScrollY', 'recentJoy');
  ram.joypads.npads = 1;
  ram.cameraSettings = CameraLock.both;
  engine.active = [];
  engine.inactive = [];
  engine.sound.reset();
  resetFade(engine);
  resetOverlay(engine);
  resetText(engine);
  clearEvents(engine);
}

export function resetGame(engine: Engine): Signal {
  const { rom, player, program } = engine;
  const { roots } = program;
  resetEngine(engine);
  const hasScript = loadScene(engine, rom.far(roots.scene), true);
  player.pos.x = rom.word(roots.x);
  player.pos.y = rom.word(roots.y);
  player.dir = rom.byte(roots.direction);
  player.moveSpeed = rom.byte(roots.moveSpeed);
  player.animTick = rom.byte(roots.animationTick);
  player.frame = player.frameStart = 0;
  player.frameEnd = 2;
  player.collisionGroup = CollisionGroup.player;
  // A lone script need not fade in to be seen.
  if (program.isLone) showPalettes(engine, 0);
  return enterScene(engine, hasScript);
}

export function changeScene(engine: Engine, scene: number): Signal {
  const name = engine.program.code.nameOf(scene);
  if (name === undefined || engine.program.code.siteAt(scene) !== undefined) {
    throw new GameFault('there is no scene at that pointer; EXCEPTION_CHANGE_SCENE needs IMPORT_FAR_PTR_DATA after it');
  }
  clearEvents(engine);
  return enterScene(engine, loadScene(engine, scene, true));
}

/** After a saved game has put back the actors and threads. */
export function resumeScene(engine: Engine): void {
  enterScene(engine, !loadScene(engine, engine.ram.currentScene, false));
}

function enterScene(engine: Engine, fadesInItself: boolean): Signal {
  const { ram, player } = engine;
  ram.pauseStateUpdate = 0;
  face(player, player.dir, false);
  player.flags &= ~(ActorFlag.hidden | ActorFlag.disabled | ActorFlag.noLoop | ActorFlag.pinned);
  player.flags |= ActorFlag.collides;
  startSceneType(engine);
  updateCamera(engine);
  updateScroll(engine);
  activateWhere(engine, ({ flags }) => (flags & (ActorFlag.persistent | ActorFlag.pinned)) !== 0);
  updateActors(engine);
  placeActors(engine);
  return !fadesInItself && startFade(engine, 'in') ? 'fade-in' : 'new-pass';
}

/** Returns whether it started an init script. */
function loadScene(engine: Engine, far: number, isFresh: boolean): boolean {
  const { ram, rom } = engine;
  const scene = rom.view(SCENE, far);
  ram.currentScene = far;
  ram.sceneType = scene.type;
  loadScenery(engine, scene);
  loadSprites(engine, scene);
  ram.actorsLen = Math.min(scene.nActors + 1, MOST.actors);
  if (isFresh) loadActors(engine, scene);
  else {
    for (const actor of ram.actors.slice(1, ram.actorsLen))
      if (actor.reserveTiles) loadSpriteTiles(engine, actor.baseTile, actor.sprite);
    for (const actor of engine.active) face(actor, actor.dir, false);
  }
  for (let slot = 0; slot < Math.min(scene.nProjectiles, MOST.projectileTypes); slot++) {
    loadProjectileType(engine, slot, scene.projectiles, slot);
  }
  ram.lastTrigger = NO_TRIGGER;
  clear(engine, 'projectileCount', 'emoteActor', 'gameTime', 'scrollOffsetX', 'scrollOffsetY');
  return isFresh && engine.threads.start(scene.scriptInit) !== undefined;
}

/** All of a scene that no actor depends on. */
export function loadScenery(engine: Engine, scene: Scene): void {
  const { ram, rom } = engine;
  loadOverlayTiles(engine);
  loadBackground(engine, scene.background);
  ram.collisions = scene.collisions;
  ram.dmgPalette[0] = loadColours(engine, scene.palette, ram.bkgPalette)[0];
  ram.dmgPalette.set(loadColours(engine, scene.spritePalette, ram.sprPalette), 1);
  scene.parallaxRows.forEach((row, index) => copyRecord(PARALLAX_ROW, ram.parallaxRows[index], row));
  const plainMode = engine.sceneType === 'LOGO' ? ScreenMode.logo : ScreenMode.plain;
  ram.sceneLcdType = scene.parallaxRows[0].nextY === 0 ? plainMode : ScreenMode.parallax;
  ({ left: ram.scrollXMin, right: ram.scrollXMax, top: ram.scrollYMin, bottom: ram.scrollYMax } = scene.scrollBounds);
  ram.triggersLen = Math.min(scene.nTriggers, MOST.triggers);
  for (let index = 0; index < ram.triggersLen; index++) {
    copyRecord(TRIGGER, ram.triggers[index], rom.view(TRIGGER, scene.triggers + index * TRIGGER.size));
  }
  forgetScroll(ram);
}

/** Returns the palette's grey shades. */
function loadColours({ rom, ram }: Engine, far: number, target: Uint8Array): Uint8Array {
  const { mask, palette } = rom.view(PALETTE, far);
  for (let slot = 0, source = far + PALETTE.size; slot < 8 && ram.isCgb; slot++) {
    if (!(mask & (1 << slot))) continue;
    target.set(rom.slice(source, COLOURS.size), slot * COLOURS.size);
    source += COLOURS.size;
  }
  return palette;
}

function loadSprites(engine: Engine, scene: Scene): void {
  const { ram, rom, player } = engine;
  const isLogo = engine.sceneType === 'LOGO';
  player.sprite = isLogo ? 0 : scene.playerSprite;
  player.baseTile = isLogo ? LOGO_FIRST_SPRITE_TILE : 0;
  ram.allocatedSpriteTiles = isLogo
    ? player.baseTile
    : Math.max(loadSpriteTiles(engine, 0, player.sprite), scene.reserveTiles);
  loadAnimations(engine, player, 0);
  if (!isLogo) setBounds(player.bounds, rom.view(SPRITE_SHEET, player.sprite).bounds);
  sceneSprites(engine).forEach((sheet, index) => {
    ram.sceneSpritesBaseTiles[index] = ram.allocatedSpriteTiles;
    ram.allocatedSpriteTiles += loadSpriteTiles(engine, ram.allocatedSpriteTiles, sheet);
  });
}

function loadActors(engine: Engine, scene: Scene): void {
  const { ram, rom, player } = engine;
  clear(engine, 'cameraDeadzoneX', 'cameraDeadzoneY', 'playerMoving');
  player.script = scene.scriptPHit1;
  player.flags &= ~ActorFlag.disabled;
  engine.active = [];
  engine.inactive = ram.actors.slice(0, ram.actorsLen);
  activate(engine, player);
  engine.inactive.forEach((actor, index) => {
    copyRecord(ACTOR, actor, rom.view(ACTOR, scene.actors + index * ACTOR.size));
    actor.baseTile = actor.reserveTiles ? ram.allocatedSpriteTiles : sceneSpriteTile(engine, actor.sprite);
    if (actor.reserveTiles)
      ram.allocatedSpriteTiles += Math.max(loadSpriteTiles(engine, actor.baseTile, actor.sprite), actor.reserveTiles);
    loadAnimations(engine, actor, 0);
    actor.flags &= ~ActorFlag.active;
  });
}
