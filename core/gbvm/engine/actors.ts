/** Which actors are active, how they animate, and whom they touch. */
import { bytesIn, nearTo } from '../data/layout.js';
import {
  ACTOR,
  ActorFlag,
  ANIMATION,
  CollisionGroup,
  PIXEL,
  SPRITE_SHEET,
  type Actor,
  type Bounds,
  type Point,
} from '../data/records.js';
import { ENDED, NO_HANDLE } from '../vm/threads.js';
import { axisOf, overlaps, signOf, tileOf } from './collisions.js';
import type { Engine } from './engine.js';

const ANIMATIONS = 8;
/** The animations for moving follow the four for standing. */
const MOVING = 4;
const PAUSED = 255;
export const IMMUNE_FRAMES = 20;

export function setAnimation(actor: Actor, animation: number): void {
  const { start, end } = actor.animations[animation & (ANIMATIONS - 1)];
  actor.animation = animation;
  if (actor.frameStart === start && actor.frameEnd === ((end + 1) & 0xff)) return;
  actor.frame = actor.frameStart = start;
  actor.frameEnd = end + 1;
}

export function face(actor: Actor, direction: number, isMoving: boolean): void {
  actor.dir = direction;
  setAnimation(actor, direction + (isMoving ? MOVING : 0));
}

export function freezeAnimation(actor: Actor): void {
  actor.frameStart = actor.frame;
  actor.frameEnd = actor.frame + 1;
}

export function loadAnimations({ rom }: Engine, actor: Actor, set: number): void {
  const { sprite } = actor;
  const sheet = rom.view(SPRITE_SHEET, sprite);
  const first = rom.word(nearTo(sprite, sheet.animationsLookup + 2 * set));
  const source = rom.slice(nearTo(sprite, sheet.animations + first * ANIMATION.size), ANIMATIONS * ANIMATION.size);
  bytesIn(ACTOR, actor).set(source, ACTOR.offsets.animations);
}

export function useAnimationSet(engine: Engine, actor: Actor, set: number): void {
  loadAnimations(engine, actor, set);
  setAnimation(actor, actor.animation);
}

export function nextFrame(animated: Pick<Actor, 'frame' | 'frameStart' | 'frameEnd'>, loops: boolean): void {
  if (((animated.frame + 1) & 0xff) !== animated.frameEnd) animated.frame++;
  else if (loops) animated.frame = animated.frameStart;
}

/** Measured in cells of 16 pixels, of which three lie around the screen. */
function isNearScreen({ ram }: Engine, { pos }: Actor): boolean {
  const [x, y] = [(pos.x >> 9) - (ram.drawScrollX >> 4), (pos.y >> 9) - (ram.drawScrollY >> 4)];
  return x >= -3 && x <= 13 && y >= -3 && y <= 12;
}

export function activate(engine: Engine, actor: Actor): void {
  const index = engine.inactive.indexOf(actor);
  if (index < 0 || actor.flags & ActorFlag.disabled) return;
  if (!(actor.flags & ActorFlag.pinned) && !isNearScreen(engine, actor)) {
    if (actor !== engine.player && !(actor.flags & ActorFlag.persistent)) return;
    actor.flags |= ActorFlag.disabled;
  }
  actor.flags |= ActorFlag.active;
  face(actor, actor.dir, false);
  engine.active.push(...engine.inactive.splice(index, 1));
  actor.hscriptUpdate = actor.hscriptHit = ENDED;
  engine.threads.start(actor.scriptUpdate, undefined, actor.at + ACTOR.offsets.hscriptUpdate);
}

export function deactivate({ active, inactive, threads }: Engine, actor: Actor): void {
  const index = active.indexOf(actor);
  if (index < 1) return;
  actor.flags &= ~ActorFlag.active;
  inactive.push(...active.splice(index, 1));
  if (!(actor.hscriptUpdate & ENDED)) threads.terminate(actor.hscriptUpdate);
  const hit = actor.hscriptHit & ENDED ? undefined : threads.find(actor.hscriptHit);
  if (hit) hit.handle = NO_HANDLE;
}

export function activateWhere(engine: Engine, isWanted: (actor: Actor) => boolean): void {
  for (let index = engine.inactive.length - 1; index >= 0; index--) {
    if (isWanted(engine.inactive[index])) activate(engine, engine.inactive[index]);
  }
}

export function activateInArea(engine: Engine, left: number, top: number, width: number, height: number): void {
  activateWhere(engine, ({ pos }) => {
    const [x, y] = [tileOf(pos.x), tileOf(pos.y)];
    return x >= left && x < left + width && y >= top && y < top + height;
  });
}

/** Animates them, and checks every fourth for having left the screen. */
export function updateActors(engine: Engine): void {
  const { gameTime } = engine.ram;
  let turn = gameTime;
  for (const actor of engine.active.slice()) {
    const { flags, animTick } = actor;
    if (animTick !== PAUSED && (gameTime & animTick) === 0) nextFrame(actor, !(flags & ActorFlag.noLoop));
    if (flags & ActorFlag.pinned || turn++ & 3) continue;
    const isNear = isNearScreen(engine, actor);
    const stays = isNear || engine.threads.locks > 0 || actor === engine.player || flags & ActorFlag.persistent;
    actor.flags = !isNear && stays ? flags | ActorFlag.disabled : flags & ~ActorFlag.disabled;
    if (!stays) deactivate(engine, actor);
  }
}

function collidesWith(actor: Actor, bounds: Bounds, at: Point): boolean {
  return (actor.flags & ActorFlag.collides) !== 0 && overlaps(bounds, at, actor.bounds, actor.pos);
}

export function actorTouching({ active }: Engine, bounds: Bounds, at: Point, ignored?: Actor): Actor | undefined {
  return active.find((actor) => actor !== ignored && collidesWith(actor, bounds, at));
}

/** The first that comes after `after` in the order of activation. */
export function actorTouchingPlayer({ active, player }: Engine, after = player): Actor | undefined {
  for (let index = active.indexOf(after) + 1; index < active.length; index++) {
    if (collidesWith(active[index], player.bounds, player.pos)) return active[index];
  }
  return undefined;
}

export function pointAhead({ pos, dir }: Actor, pixels: number): Point {
  const point = { x: pos.x, y: pos.y };
  point[axisOf(dir).key] += signOf(dir) * pixels * PIXEL;
  return point;
}

export function scriptedActorAhead({ active, player }: Engine, pixels: number): Actor | undefined {
  const ahead = pointAhead(player, pixels);
  return active.find(
    (actor) => actor !== player && actor.script && overlaps(player.bounds, ahead, actor.bounds, actor.pos),
  );
}

/** One with a collision group hurts instead of talking. */
export function isHarmful(actor: Actor): boolean {
  return (actor.collisionGroup & CollisionGroup.any) !== 0;
}

/** Starts the script of the actor ahead, which turns to the player. Returns whether there is one. */
export function talkToActorAhead(engine: Engine, pixels: number): boolean {
  const actor = scriptedActorAhead(engine, pixels);
  if (!actor || isHarmful(actor)) return false;
  face(actor, (engine.player.dir + 2) & 3, false);
  engine.threads.start(actor.script, 0);
  return true;
}

export function notePlayerCollision({ ram }: Engine, actor: Actor): void {
  ram.playerCollisionActor = ram.actors.indexOf(actor) + 1;
}

export function noteHarmfulTouch(engine: Engine): void {
  const actor = actorTouchingPlayer(engine);
  if (actor && isHarmful(actor)) notePlayerCollision(engine, actor);
}

export function handlePlayerCollision({ ram, threads, player }: Engine): void {
  const actor: Actor | undefined = ram.playerCollisionActor ? ram.actors[ram.playerCollisionActor - 1] : undefined;
  ram.playerCollisionActor = 0;
  if (ram.playerIframes > 0) ram.playerIframes--;
  else if (actor && isHarmful(actor)) {
    threads.start(player.script, actor.collisionGroup & CollisionGroup.any);
    threads.start(actor.script, 0);
    ram.playerIframes = IMMUNE_FRAMES;
  }
}
