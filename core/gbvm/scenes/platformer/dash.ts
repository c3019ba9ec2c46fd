import { Button, Direction } from '../../data/records.js';
import { ACROSS, DOWNWARD, edgeOf, scanAlong, tileOf, Wall } from '../../engine/collisions.js';
import type { Engine } from '../../engine/engine.js';
import { pressed } from '../controls.js';
import {
  beginDash,
  Check,
  dashInSteps,
  DashInput,
  distanceAt,
  DOUBLE_TAP_FRAMES,
  has,
  isDashButtonPressed,
  measureDash,
} from '../mover.js';
import { forgetGait, showJump } from './air.js';
import { movePlayer } from './collisions.js';
import { tileUnderfoot } from './ladder.js';
import { completesDownAndJump, DashFrom, Feature, JumpType, SHAPE, startJump, State, wantsJump } from './rules.js';

export function asksForDash(engine: Engine): boolean {
  const { ram, program } = engine;
  if (!ram.plat.dashActive || !has(engine, Feature.dash)) return false;
  const input = program.features.value('INPUT_PLATFORM_DASH');
  if (input === DashInput.downAndJump) return completesDownAndJump(engine);
  if (input !== DashInput.doubleTap) return isDashButtonPressed(engine, input, 'INPUT_PLATFORM_INTERACT');
  // The timer's sign is the side of the first tap.
  const sign = pressed(ram, Button.left) ? -1 : pressed(ram, Button.right) ? 1 : 0;
  if (sign * ram.plat.tapTimer > 0) return true;
  if (sign !== 0) ram.plat.tapTimer = sign * DOUBLE_TAP_FRAMES;
  return false;
}

function landsInWall(engine: Engine, distance: number): boolean {
  const { player } = engine;
  const [left, right] = [-1, 1].map((end) => tileOf(edgeOf(player, ACROSS, end) + distance));
  return [-1, 1].some((end) => scanAlong(engine, ACROSS, Wall.all, tileOf(edgeOf(player, DOWNWARD, end)), left, right));
}

export function enterDash(engine: Engine): boolean {
  const { ram, player } = engine;
  const { plat } = ram;
  const falls = has(engine, Feature.dashGravity);
  if (has(engine, Feature.coyoteTime)) plat.coyoteTimer = plat.coyoteFrames;
  if (has(engine, Feature.doubleJump)) plat.extraJumpsCounter = plat.extraJumps;
  if (ram.frameJoy & (Button.left | Button.right))
    player.dir = ram.frameJoy & Button.right ? Direction.right : Direction.left;
  const distance = (player.dir === Direction.right ? 1 : -1) * measureDash(plat);
  if (!(plat.dashMask & Check.walls) && (falls || landsInWall(engine, distance))) {
    plat.nextState = State.fall;
    return false;
  }
  beginDash(engine, plat);
  forgetGait(engine);
  showJump(engine);
  plat.isActorAttached = 0;
  if (!falls) plat.velY = 0;
  return true;
}

export function dash(engine: Engine): void {
  const { plat } = engine.ram;
  const sign = engine.player.dir === Direction.left ? -1 : 1;
  plat.velX = sign * plat.runVel;
  if (has(engine, Feature.dashGravity)) plat.deltaY = distanceAt(plat.grav);
  dashInSteps(plat, (distance) => {
    plat.deltaX = sign * distance;
    movePlayer(engine, plat.dashMask);
  });
  if (--plat.dashCurrentframe === 0) {
    plat.nextState = State.fall;
    plat.velX = 0;
  }
  if (wantsJump(engine) && !plat.dropTimer) {
    plat.grounded = tileUnderfoot(engine) & (Wall.top | SHAPE);
    if (plat.dashJumpFrom & (plat.grounded ? DashFrom.ground : DashFrom.air)) return startJump(engine, JumpType.ground);
  }
  plat.jumpBufferTimer = 0;
}
