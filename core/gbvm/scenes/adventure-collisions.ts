/** Moves the player of an adventure against walls and solid actors. */
import { CollisionGroup, Direction, PIXEL, TILE, type Actor, type Point } from '../data/records.js';
import { actorTouchingPlayer, isHarmful, notePlayerCollision, talkToActorAhead } from '../engine/actors.js';
import {
  ACROSS,
  AXES,
  DOWNWARD,
  edgeOf,
  putAgainstActor,
  putAgainstTile,
  scanBesidePlayer,
  tileOf,
  updateTriggers,
  wallFacing,
  type Axis,
} from '../engine/collisions.js';
import type { Engine } from '../engine/engine.js';
import { isPressed } from './controls.js';
import { Check, distanceAt } from './mover.js';

/** A wall with this bit is a corner that the player slides around. */
const ROUNDED = 0x10;
const LONGEST_SLIDE = 9 * PIXEL;
const REACH_PIXELS = 8;

export function moveAdventurer(engine: Engine, checks: number, across: number, down: number): void {
  const { pos } = engine.player;
  const from = { x: pos.x, y: pos.y };
  if (checks & Check.across) moveAlong(engine, ACROSS, across, down, checks);
  if (checks & Check.down) moveAlong(engine, DOWNWARD, down, across, checks);
  if (checks & Check.actors) meetActors(engine, from);
  if (checks & Check.triggers) updateTriggers(engine);
}

function moveAlong(engine: Engine, axis: Axis, distance: number, sideways: number, checks: number): void {
  const { ram, player } = engine;
  player.pos[axis.key] += distance;
  if (distance === 0 || !(checks & Check.walls)) return;
  const line = tileOf(edgeOf(player, axis, distance));
  const wall = scanBesidePlayer(engine, axis, wallFacing(axis, distance), line);
  if (wall) {
    putAgainstTile(player, axis, distance, line);
    ram.adv[axis.velocity] = 0;
    if (wall & ROUNDED && sideways === 0) slideAround(engine, AXES[1 - axis.index], wall);
  }
  if (axis !== ACROSS || distance < 0) return;
  player.pos.x = Math.min(player.pos.x, ram.imageTileWidth * TILE - player.bounds.right - 1);
}

function slideAround({ ram, player: { pos, bounds } }: Engine, side: Axis, wall: number): void {
  const [corner, step, at] = [ram[side.hit] * TILE, distanceAt(ram.adv.walkVel), pos[side.key]];
  if (wall & side.lowWall) {
    const clear = corner - bounds[side.high] - 1;
    if (at < clear + LONGEST_SLIDE) pos[side.key] = Math.max(at - step, clear);
  } else if (wall & side.highWall) {
    const clear = corner + TILE - bounds[side.low];
    if (at > clear - LONGEST_SLIDE) pos[side.key] = Math.min(at + step, clear);
  }
}

function meetActors(engine: Engine, from: Point): void {
  const { ram } = engine;
  const { adv } = ram;
  const first = actorTouchingPlayer(engine);
  let solid: Actor | undefined;
  adv.collisionDir = Direction.none;
  for (let actor = first; actor; actor = actorTouchingPlayer(engine, actor)) {
    if (!(actor.collisionGroup & CollisionGroup.solid)) continue;
    solid = actor;
    adv.collisionDir = pushOut(engine.player, actor, from);
    adv.attachedActor = ram.actors.indexOf(actor);
    adv.attachedPrev.x = actor.pos.x;
    adv.attachedPrev.y = actor.pos.y;
  }
  const touched = solid ?? first;
  if (touched && isHarmful(touched)) notePlayerCollision(engine, touched);
  else if (isPressed(engine, 'INPUT_ADVENTURE_INTERACT')) talkToActorAhead(engine, REACH_PIXELS);
}

/** Back to the side that the player came from, which it returns. */
function pushOut(player: Actor, actor: Actor, from: Point): number {
  const before = { pos: from, bounds: player.bounds };
  for (const axis of [DOWNWARD, ACROSS]) {
    const sign =
      edgeOf(before, axis, 1) < edgeOf(actor, axis, -1)
        ? 1
        : edgeOf(before, axis, -1) > edgeOf(actor, axis, 1)
          ? -1
          : 0;
    if (sign === 0) continue;
    putAgainstActor(player, axis, sign, actor);
    return sign > 0 ? axis.backward : axis.forward;
  }
  return actor.dir;
}
