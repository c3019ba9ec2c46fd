/** Actors, apart from their scripted moves, and projectiles. */
import { farOf } from '../data/layout.js';
import { ACTOR, ActorFlag, Direction, PIXEL, SPRITE_SHEET, TILE_BYTES, TILESET, type Actor } from '../data/records.js';
import { GameFault } from '../data/rom.js';
import { activate, deactivate, face, setAnimation, useAnimationSet } from '../engine/actors.js';
import type { Engine } from '../engine/engine.js';
import { launchProjectile, loadProjectileType } from '../engine/projectiles.js';
import { loadSpriteTiles } from '../engine/tiles.js';
import { setBounds } from '../engine/collisions.js';
import type { Handler, Handlers } from './handler.js';
import { signedByte } from './maths.js';
import { ENDED } from './threads.js';

const EMOTE_FRAMES = 60;
const EMOTE_TILES = 4;
const ANGLES = [128, 64, 0, 192];

export type ActorHandler = (engine: Engine, actor: Actor, at: number, ...operands: number[]) => ReturnType<Handler>;

/** For an instruction whose first operand is the variable with an actor's number. More words may follow that one. */
export function withActor(handle: ActorHandler): Handler {
  return (engine, at, b, c, d, e, f) => {
    const number = engine.words[at] & 0xff;
    const { actors } = engine.ram;
    if (number >= actors.length)
      throw new GameFault(`there is no actor ${number}; a scene has actors 0 to ${actors.length - 1}`);
    return handle(engine, actors[number], at, b, c, d, e, f);
  };
}

function setSheet(engine: Engine, actor: Actor, sheet: number): void {
  loadSpriteTiles(engine, actor.baseTile, sheet);
  actor.sprite = sheet;
  setBounds(actor.bounds, engine.rom.view(SPRITE_SHEET, sheet).bounds);
  useAnimationSet(engine, actor, 0);
}

export const ACTOR_INSTRUCTIONS = {
  VM_ACTOR_ACTIVATE: withActor((engine, actor) => {
    if (actor === engine.player) return void (actor.flags &= ~ActorFlag.hidden);
    actor.flags &= ~ActorFlag.disabled;
    activate(engine, actor);
  }),
  VM_ACTOR_DEACTIVATE: withActor((engine, actor) => {
    actor.flags |= actor === engine.player ? ActorFlag.hidden : ActorFlag.disabled;
    deactivate(engine, actor);
  }),
  VM_ACTOR_BEGIN_UPDATE: withActor(({ threads }, actor) => {
    if (actor.hscriptUpdate & ENDED)
      threads.start(actor.scriptUpdate, undefined, actor.at + ACTOR.offsets.hscriptUpdate);
  }),
  VM_ACTOR_TERMINATE_UPDATE: withActor(({ threads }, actor) => {
    if (!(actor.hscriptUpdate & ENDED)) threads.terminate(actor.hscriptUpdate);
  }),

  VM_ACTOR_SET_POS: withActor(({ words }, { pos }, at) => {
    pos.x = words[at + 1];
    pos.y = words[at + 2];
  }),
  VM_ACTOR_GET_POS: withActor(({ words }, { pos }, at) => {
    words[at + 1] = pos.x;
    words[at + 2] = pos.y;
  }),
  VM_ACTOR_SET_DIR: withActor((_engine, actor, _at, direction) => face(actor, direction, false)),
  VM_ACTOR_GET_DIR: withActor(({ words }, actor, _at, target) => void (words[target] = actor.dir)),
  VM_ACTOR_GET_ANGLE: withActor(({ words }, actor, _at, target) => void (words[target] = ANGLES[actor.dir])),
  VM_ACTOR_SET_MOVE_SPEED: withActor((_engine, actor, _at, speed) => void (actor.moveSpeed = speed)),
  VM_ACTOR_SET_FLAGS: withActor((_engine, actor, _at, flags, mask) => {
    actor.flags = (actor.flags & ~mask) | (flags & mask);
  }),
  VM_ACTOR_SET_BOUNDS: withActor(({ words }, actor, at) => {
    const [left, right, top, bottom] = words.subarray(at + 1, at + 5);
    setBounds(actor.bounds, { left, right, top, bottom });
  }),
  VM_ACTOR_SET_BOUNDS_PX: withActor((_engine, actor, _at, ...pixels) => {
    const [left, right, top, bottom] = pixels.map((value) => signedByte(value) * PIXEL);
    setBounds(actor.bounds, { left, right: right + PIXEL - 1, top, bottom: bottom + PIXEL - 1 });
  }),

  VM_ACTOR_SET_ANIM: withActor(({ words }, actor, _at, animation) => setAnimation(actor, words[animation])),
  VM_ACTOR_SET_ANIM_MOVING: withActor((_engine, actor) => face(actor, actor.dir % Direction.none, true)),
  VM_ACTOR_SET_ANIM_SET: withActor((engine, actor, _at, set) => useAnimationSet(engine, actor, set)),
  VM_ACTOR_SET_ANIM_TICK: withActor((_engine, actor, _at, tick) => void (actor.animTick = tick)),
  VM_ACTOR_SET_ANIM_FRAME: withActor(({ words }, actor, at) => {
    actor.frame = actor.frameStart + ((words[at + 1] & 0xff) % (actor.frameEnd - actor.frameStart) || 0);
  }),
  VM_ACTOR_GET_ANIM_FRAME: withActor(
    ({ words }, actor, at) => void (words[at + 1] = (actor.frame - actor.frameStart) & 0xff),
  ),
  VM_ACTOR_SET_SPRITESHEET: withActor((engine, actor, _at, bank, address) =>
    setSheet(engine, actor, farOf(bank, address)),
  ),
  VM_ACTOR_SET_SPRITESHEET_BY_REF: withActor((engine, actor, _at, pointer) => {
    setSheet(engine, actor, farOf(engine.words[pointer], engine.words[pointer + 1]));
  }),
  VM_ACTOR_REPLACE_TILE: withActor(({ video, rom }, actor, _at, target, bank, address, first, count) => {
    const source = farOf(bank, address) + TILESET.size + first * TILE_BYTES;
    video.loadTiles('sprites', 0, actor.baseTile + target, rom.slice(source, count * TILE_BYTES));
  }),
  VM_ACTOR_EMOTE: withActor(({ thread, ram, video, rom }, actor, _at, bank, address) => {
    if (thread.progress === 0) {
      thread.progress = 1;
      ram.emoteActor = ram.actors.indexOf(actor) + 1;
      ram.emoteTimer = 1;
      video.loadTiles(
        'sprites',
        0,
        ram.allocatedSpriteTiles,
        rom.slice(farOf(bank, address), EMOTE_TILES * TILE_BYTES),
      );
    }
    if (ram.emoteTimer === EMOTE_FRAMES) return void (thread.progress = ram.emoteActor = 0);
    ram.emoteTimer++;
    return 'repeat';
  }),

  VM_PROJECTILE_LAUNCH(engine, type, at) {
    const [x, y, angle] = engine.words.subarray(at, at + 3);
    launchProjectile(engine, type, x, y, angle & 0xff);
  },
  VM_PROJECTILE_LOAD_TYPE: (engine, type, index, bank, address) =>
    loadProjectileType(engine, type, farOf(bank, address), index),
} satisfies Handlers;
