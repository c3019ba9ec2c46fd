import { Button, Direction, PIXEL, TILE } from '../../data/records.js';
import { face, freezeAnimation, setAnimation } from '../../engine/actors.js';
import {
  ACROSS,
  collisionAt,
  DOWNWARD,
  edgeOf,
  putAgainstTile,
  scanBesidePlayer,
  tileOf,
  Wall,
  wallFacing,
} from '../../engine/collisions.js';
import type { Engine } from '../../engine/engine.js';
import { pushAcross, pushDown } from '../controls.js';
import { Check, distanceAt, has } from '../mover.js';
import { movePlayer } from './collisions.js';
import {
  DashFrom,
  Feature,
  holdsJump,
  JumpType,
  middleOfPlayer,
  pressesJump,
  SHAPE,
  startJump,
  State,
  wantsDash,
} from './rules.js';

const LADDER = 0x10;
const CLIMBING_ANIMATION = 6;

function isLadder(tile: number): boolean {
  return (tile & SHAPE) === LADDER;
}

function tileInMiddle(engine: Engine, row: number): number {
  return collisionAt(engine, tileOf(middleOfPlayer(engine)), row);
}

function headRow({ player }: Engine): number {
  return tileOf(edgeOf(player, DOWNWARD, -1) + PIXEL);
}

function rowUnderfoot({ player }: Engine): number {
  return tileOf(edgeOf(player, DOWNWARD, 1)) + 1;
}

export function tileUnderfoot(engine: Engine): number {
  return tileInMiddle(engine, rowUnderfoot(engine));
}

/** Returns whether that row has one. */
function centreOnLadder(engine: Engine, row: number): boolean {
  if (!has(engine, Feature.ladders) || !isLadder(tileInMiddle(engine, row))) return false;
  engine.player.pos.x += TILE / 2 - (middleOfPlayer(engine) & (TILE - 1));
  return true;
}

/** A player who enters a scene on a ladder, facing up or down, holds on to it. */
export function startOnLadder(engine: Engine): void {
  const { ram, player } = engine;
  if (player.dir & 1 || !centreOnLadder(engine, headRow(engine))) return;
  ram.plat.state = ram.plat.nextState = State.ladder;
  setAnimation(player, CLIMBING_ANIMATION);
  freezeAnimation(player);
}

export function grabLadder(engine: Engine): void {
  const { plat, frameJoy } = engine.ram;
  const sign = pushDown(frameJoy);
  // After leaving a ladder, up and down must be let go first.
  if (sign === 0) plat.ladderBlockV = 0;
  if (sign === 0 || plat.ladderBlockV || (frameJoy & Button.down && holdsJump(engine))) return;
  if (centreOnLadder(engine, sign < 0 ? headRow(engine) : rowUnderfoot(engine))) plat.nextState = State.ladder;
}

export function climb(engine: Engine): void {
  const { ram, player, program } = engine;
  const { plat } = ram;
  plat.velX = plat.velY = 0;
  if (wantsDash(engine, DashFrom.ladder)) {
    const sign = player.dir === Direction.left ? -1 : 1;
    const isBlocked = scanBesidePlayer(engine, ACROSS, wallFacing(ACROSS, sign), tileOf(middleOfPlayer(engine)) + sign);
    return void (plat.nextState = isBlocked ? State.ladder : State.dash);
  }
  if (pressesJump(engine)) {
    if (ram.frameJoy & Button.down && has(engine, Feature.ladderDrop)) return void (plat.nextState = State.fall);
    if (has(engine, Feature.ladderJump)) return startJump(engine, JumpType.ground);
  }
  if (!climbUpOrDown(engine) || !reachSideways(engine)) return;
  player.pos.y += distanceAt(plat.velY);
  if (plat.velY !== 0) setAnimation(player, CLIMBING_ANIMATION);
  else if (program.features.has('PLATFORM_LADDERS_ANIM')) face(player, player.dir, false);
  else freezeAnimation(player);
  movePlayer(engine, Check.actors | Check.triggers);
}

/** Returns false when the player steps onto a floor. */
function climbUpOrDown(engine: Engine): boolean {
  const { ram, player } = engine;
  const { plat } = ram;
  const sign = pushDown(ram.frameJoy);
  if (sign === 0) return true;
  const floorRow = sign < 0 ? rowUnderfoot(engine) : tileOf(edgeOf(player, DOWNWARD, 1) + 1);
  if (isLadder(tileInMiddle(engine, sign < 0 ? headRow(engine) : floorRow))) plat.velY = sign * plat.climbVel;
  else if (tileInMiddle(engine, floorRow) & Wall.top) {
    plat.nextState = State.ground;
    putAgainstTile(player, DOWNWARD, 1, floorRow);
    return false;
  } else if (sign > 0 && has(engine, Feature.ladderWalkOff)) plat.nextState = State.fall;
  else if (sign < 0 && has(engine, Feature.ladderHop) && has(engine, Feature.jump)) plat.nextState = State.jump;
  return true;
}

/** Returns false when that takes the whole frame. As in the original, a ladder beside this one cannot be reached. */
function reachSideways(engine: Engine): boolean {
  const { ram, player } = engine;
  const { plat } = ram;
  const sign = pushAcross(ram.frameJoy);
  // After grabbing a ladder, left and right must be let go first.
  if (sign === 0) plat.ladderBlockH = 0;
  if (sign === 0 || plat.ladderBlockH) return true;
  player.dir = sign < 0 ? Direction.left : Direction.right;
  if (tileUnderfoot(engine) & Wall.top) {
    plat.nextState = State.fall;
    return false;
  }
  const letsGo = has(engine, Feature.ladderWalkOff);
  const column = tileOf(middleOfPlayer(engine)) + sign;
  for (let row = tileOf(edgeOf(player, DOWNWARD, -1)); row < rowUnderfoot(engine); row++) {
    const tile = collisionAt(engine, column, row);
    if (!isLadder(tile) && !(letsGo && tile & wallFacing(ACROSS, sign))) continue;
    if (isLadder(tile)) plat.velX = sign * plat.climbVel;
    if (letsGo) plat.nextState = State.ladder;
    return false;
  }
  if (letsGo) plat.nextState = State.fall;
  return true;
}
