/** Moves the player of a platformer by `deltaX` and `deltaY`, against walls, slopes and actors. */
import { CollisionGroup, PIXEL, SCREEN_WIDTH, TILE, type Actor } from '../../data/records.js';
import { actorTouchingPlayer, isHarmful, notePlayerCollision, scriptedActorAhead } from '../../engine/actors.js';
import {
  ACROSS,
  DOWNWARD,
  edgeOf,
  putAgainstActor,
  putAgainstTile,
  scanAlong,
  scanBesidePlayer,
  tileOf,
  updateTriggers,
  Wall,
  wallFacing,
} from '../../engine/collisions.js';
import type { Engine } from '../../engine/engine.js';
import { clamp, signedWord } from '../../vm/maths.js';
import { isHeld, isPressed } from '../controls.js';
import { Check, countDown, has, LONGEST_STEP } from '../mover.js';
import { Feature, middleOfPlayer, State } from './rules.js';

const Slope = { risesLeft: 0x10, steep: 0x20, lowerHalf: 0x40, any: 0x60 } as const;
const ScreenEdge = { left: 1, right: 2 } as const;
const REACH_PIXELS = 8;

export function movePlayer(engine: Engine, checks: number): void {
  const { plat } = engine.ram;
  const lastSlope = plat.onSlope;
  plat.onSlope = 0;
  countDown(plat, 'dropTimer');
  if (checks & Check.across) moveAcross(engine, (checks & Check.walls) !== 0, lastSlope);
  if (checks & Check.down) moveUpOrDown(engine, (checks & Check.walls) !== 0, lastSlope);
  plat.deltaX = plat.deltaY = 0;
  if (checks & Check.actors) meetActors(engine);
  if (checks & Check.triggers) updateTriggers(engine, isHeld(engine, 'INPUT_PLATFORM_FORCE_TRIGGER'));
}

function land({ ram: { plat } }: Engine): void {
  if (plat.state !== State.dash) plat.nextState = State.ground;
}

function touchWall(engine: Engine, sign: number): void {
  const { plat } = engine.ram;
  plat.velX = 0;
  plat.wallCol = plat.lastWallCol = sign;
  if (!plat.grounded && has(engine, Feature.wallJump)) plat.wallCoyoteTimer = plat.coyoteFrames + 1;
}

function keepOnScreen({ ram, player }: Engine): void {
  const { plat } = ram;
  const [left, right] = [ram.scrollX * PIXEL, (ram.scrollX + SCREEN_WIDTH) * PIXEL];
  if (plat.cameraBlock & ScreenEdge.right && edgeOf(player, ACROSS, 1) >= right) {
    player.pos.x = right - player.bounds.right - 1;
    plat.velX = 0;
  }
  if (plat.cameraBlock & ScreenEdge.left && edgeOf(player, ACROSS, -1) < left) {
    player.pos.x = left - player.bounds.left;
    plat.velX = 0;
  }
}

function moveAcross(engine: Engine, heedsWalls: boolean, lastSlope: number): void {
  const { ram, player } = engine;
  const { plat } = ram;
  plat.deltaX = clamp(plat.deltaX, -LONGEST_STEP, LONGEST_STEP);
  player.pos.x += plat.deltaX;
  keepOnScreen(engine);
  if (!heedsWalls) return;
  const sign = plat.deltaX > 0 ? 1 : -1;
  const column = tileOf(edgeOf(player, ACROSS, sign) + Number(sign > 0));
  const [feet, head] = [tileOf(edgeOf(player, DOWNWARD, 1)), tileOf(edgeOf(player, DOWNWARD, -1))];
  if (!scanAlong(engine, DOWNWARD, wallFacing(ACROSS, sign), column, feet, head)) return;
  // The solid tile at the top of a slope does not stop a climb.
  if (ram.tileHitY === plat.slopeY && lastSlope & Slope.any && (lastSlope & Slope.risesLeft || sign > 0)) return;
  putAgainstTile(player, ACROSS, sign, column);
  touchWall(engine, sign);
}

function moveUpOrDown(engine: Engine, heedsWalls: boolean, lastSlope: number): void {
  const { ram, player } = engine;
  const { plat } = ram;
  const distance = clamp(plat.deltaY, -LONGEST_STEP, LONGEST_STEP);
  const wasGrounded = plat.grounded !== 0;
  if (heedsWalls) {
    // Leaving a slope counts as standing for one more frame.
    plat.grounded = lastSlope;
    if (distance < 0) return rise(engine, distance);
    if (has(engine, Feature.slopes) && followSlope(engine, distance, wasGrounded)) return;
  }
  player.pos.y += distance;
  // Feet that were already below a tile's top fall through it.
  if (heedsWalls && (lastSlope || edgeOf(player, DOWNWARD, 1) % TILE <= distance)) standOnFloor(engine);
  if (plat.grounded) land(engine);
}

function standOnFloor(engine: Engine): void {
  const { ram, player } = engine;
  const { plat } = ram;
  const row = tileOf(edgeOf(player, DOWNWARD, 1));
  if (!scanBesidePlayer(engine, DOWNWARD, Wall.top, row)) return;
  if (plat.dropTimer && !scanBesidePlayer(engine, DOWNWARD, Wall.bottom, row)) return;
  putAgainstTile(player, DOWNWARD, 1, row);
  plat.isActorAttached = plat.velY = plat.dropTimer = 0;
  plat.grounded = 1;
}

/** How far below its tile's top the surface of a slope is. */
function depthOfSlope(tile: number, x: number): number {
  const isSteep = (tile & Slope.any) === Slope.steep;
  const start = (tile & Slope.any) === Slope.lowerHalf ? TILE / 2 : 0;
  const [run, height] = isSteep ? [x, TILE] : [x >> 1, TILE / 2];
  return start + (tile & Slope.risesLeft ? run : height - run);
}

/** Returns whether the player is on one. */
function followSlope(engine: Engine, distance: number, wasGrounded: boolean): boolean {
  const { ram, player } = engine;
  const { plat } = ram;
  const feet = edgeOf(player, DOWNWARD, 1);
  const middle = middleOfPlayer(engine) + PIXEL;
  // Walking downhill, the slope may fall away faster than the player does.
  const lastRow = tileOf(feet + distance) + Number(wasGrounded && tileOf(feet + distance) === tileOf(feet));
  const tile = scanAlong(engine, DOWNWARD, Slope.any, tileOf(middle), tileOf(feet) - 1, lastRow);
  if (!tile) return false;
  const y = (ram.tileHitY * TILE + depthOfSlope(tile, middle & (TILE - 1)) - player.bounds.bottom - 1) & 0xffff;
  if (!wasGrounded && y > ((player.pos.y + distance) & 0xffff)) return false;
  plat.slopeY = ram.tileHitY;
  plat.onSlope = tile;
  plat.grounded = 1;
  plat.velY = 0;
  if (scanBesidePlayer(engine, DOWNWARD, Wall.bottom, tileOf(y + player.bounds.top))) {
    plat.velX = 0;
    player.pos.x -= plat.deltaX;
    plat.nextState = State.ground;
  } else {
    player.pos.y = y;
    plat.dropTimer = 0;
    land(engine);
  }
  return true;
}

function rise(engine: Engine, distance: number): void {
  const { ram, player } = engine;
  const { plat } = ram;
  player.pos.y += distance;
  const row = tileOf(edgeOf(player, DOWNWARD, -1));
  if (!scanBesidePlayer(engine, DOWNWARD, Wall.bottom, row)) return;
  putAgainstTile(player, DOWNWARD, -1, row);
  player.pos.y++;
  // A lift that carries the player into the ceiling loses them.
  const lift = plat.isActorAttached ? ram.actors.at(plat.attachedActor) : undefined;
  if (lift)
    player.pos.y = plat.tempY = lift.pos.y + (lift.bounds.top > 0 ? (lift.bounds.top + lift.bounds.bottom) * PIXEL : 0);
  plat.velY = plat.coyoteTimer = 0;
  plat.nextState = State.fall;
}

function meetActors(engine: Engine): void {
  const { ram, threads } = engine;
  const { plat } = ram;
  const touched = actorTouchingPlayer(engine);
  const isSupport = touched && touched.collisionGroup & (CollisionGroup.platform | CollisionGroup.solid);
  if (isSupport && !(plat.isActorAttached && touched === ram.actors[plat.attachedActor])) meetSupport(engine, touched);
  if (touched && isHarmful(touched)) return notePlayerCollision(engine, touched);
  const addressed =
    isPressed(engine, 'INPUT_PLATFORM_INTERACT') && (touched ?? scriptedActorAhead(engine, REACH_PIXELS));
  if (!addressed || isHarmful(addressed) || !addressed.script) return;
  threads.start(addressed.script, 0);
  plat.didInteract = 1;
}

function meetSupport(engine: Engine, actor: Actor): void {
  const { ram, player } = engine;
  const { plat } = ram;
  const { pos, bounds } = player;
  const isSolid = actor.collisionGroup & CollisionGroup.solid;
  if (!isSolid && plat.dropTimer) {
    plat.isActorAttached = 0;
    plat.nextState = State.fall;
  } else if (((plat.tempY + bounds.bottom - 2 * PIXEL) & 0xffff) < edgeOf(actor, DOWNWARD, -1) && plat.velY >= 0) {
    putAgainstActor(player, DOWNWARD, 1, actor);
    plat.attachedActor = ram.actors.indexOf(actor);
    plat.attachedPrev.x = actor.pos.x;
    plat.attachedPrev.y = actor.pos.y;
    plat.isActorAttached = 1;
    plat.velY = 0;
    land(engine);
  } else if (isSolid && ((plat.tempY + bounds.top) & 0xffff) > edgeOf(actor, DOWNWARD, 1)) {
    plat.deltaY = edgeOf(actor, DOWNWARD, 1) - edgeOf(player, DOWNWARD, -1) + PIXEL;
    plat.velY = plat.grav;
    if (plat.nextState === State.jump || plat.isActorAttached) plat.nextState = State.fall;
  } else if (isSolid && pos.x !== actor.pos.x) {
    const sign = pos.x < actor.pos.x ? 1 : -1;
    const overlap = signedWord(edgeOf(actor, ACROSS, -sign) - edgeOf(player, ACROSS, sign) - sign);
    pos.x += clamp(overlap, -LONGEST_STEP, LONGEST_STEP);
    touchWall(engine, sign);
    plat.coyoteTimer = plat.coyoteFrames + 1;
    if (plat.nextState === State.dash) plat.nextState = State.fall;
  }
}
