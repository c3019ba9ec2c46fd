/** Jumping, falling, floating, sliding down walls and being knocked back. */
import { Button, Direction } from '../../data/records.js';
import { face, setAnimation } from '../../engine/actors.js';
import type { Engine } from '../../engine/engine.js';
import { approach, signedWord } from '../../vm/maths.js';
import { pushAcross } from '../controls.js';
import { Check, countDown, distanceAt, has } from '../mover.js';
import { movePlayer } from './collisions.js';
import { dropIfAsked, steer } from './ground.js';
import { grabLadder } from './ladder.js';
import {
  canDash,
  DashFrom,
  Feature,
  holdsJump,
  JumpType,
  pressesJump,
  RunStage,
  startJump,
  State,
  wantsDash,
  wantsJump,
} from './rules.js';

const JumpAnimation = { left: 0, right: 2 } as const;
const UNLIMITED_JUMPS = 255;
/** After a wall jump. */
const UNSTEERED_FRAMES = 15;
const FASTEST_RISE = -0x8000;

export function showJump({ ram, player }: Engine): void {
  const sign = ram.plat.turnControl && pushAcross(ram.frameJoy);
  if (sign) player.dir = sign < 0 ? Direction.left : Direction.right;
  setAnimation(player, player.dir === Direction.left ? JumpAnimation.left : JumpAnimation.right);
}

function pull({ ram: { plat } }: Engine, gravity: number): void {
  plat.velY = Math.min(signedWord(plat.velY + gravity), plat.maxFallVel);
}

function fly(engine: Engine, isSteered: boolean): void {
  const { plat } = engine.ram;
  plat.deltaY += distanceAt(plat.velY);
  plat.tempY = engine.player.pos.y;
  if (isSteered) steer(engine);
  else plat.deltaX += distanceAt(plat.velX);
  movePlayer(engine, Check.all);
}

function flyFreely(engine: Engine): void {
  const { plat } = engine.ram;
  fly(engine, plat.nocontrolHTimer === 0 && plat.airControl !== 0);
  showJump(engine);
}

function clingToWall(engine: Engine): void {
  const { plat } = engine.ram;
  if (!has(engine, Feature.wallJump)) return;
  if (plat.wallCol && plat.wallSlide && plat.nextState !== State.ground) plat.nextState = State.wall;
  else if (plat.nextState === State.wall) plat.nextState = State.fall;
}

function pushesIntoWall({ ram: { plat, frameJoy } }: Engine): boolean {
  return plat.wallCol !== 0 && (frameJoy & (plat.wallCol > 0 ? Button.right : Button.left)) !== 0;
}

function canKickOffWall({ ram: { plat } }: Engine): boolean {
  return plat.wallCoyoteTimer !== 0 && plat.wallJumpCounter !== 0;
}

function kickOffWall(engine: Engine, keptVelocity: number): void {
  const { plat } = engine.ram;
  plat.wallJumpCounter--;
  plat.nocontrolHTimer = UNSTEERED_FRAMES;
  plat.velX = keptVelocity - (plat.wallKick + plat.walkVel) * plat.lastWallCol;
  startJump(engine, JumpType.wall);
}

/** Returns whether the player had a jump left. */
function jumpAgain(engine: Engine): boolean {
  const { plat } = engine.ram;
  if (!has(engine, Feature.doubleJump) || plat.extraJumpsCounter === 0) return false;
  if (plat.extraJumpsCounter !== UNLIMITED_JUMPS) plat.extraJumpsCounter--;
  plat.velY = Math.min(-plat.jumpVel, plat.velY);
  plat.jumpReductionVel += plat.jumpReduction;
  startJump(engine, JumpType.double);
  return true;
}

function endAirFrame(engine: Engine): void {
  const { plat } = engine.ram;
  grabLadder(engine);
  countDown(plat, 'nocontrolHTimer');
  if (plat.wallCol === 0) countDown(plat, 'wallCoyoteTimer');
}

export function fall(engine: Engine): void {
  const { ram, program } = engine;
  const { plat } = ram;
  plat.jumpType = JumpType.none;
  dropIfAsked(engine);
  if (pressesJump(engine)) {
    const forgives = has(engine, Feature.coyoteTime);
    if (canKickOffWall(engine)) return kickOffWall(engine, plat.velX);
    if (forgives && plat.coyoteTimer) return startJump(engine, JumpType.ground);
    if (jumpAgain(engine)) return;
    if (forgives) plat.jumpBufferTimer = plat.jumpBufferFrames;
  }
  const canFloat = has(engine, Feature.float);
  if (canFloat) {
    const isAsked = program.features.value('INPUT_PLATFORM_FLOAT') ? ram.frameJoy & Button.up : holdsJump(engine);
    const wanted = plat.floatActive && isAsked ? State.float : State.fall;
    if (wanted !== plat.state) return void (plat.nextState = wanted);
  }
  if (canFloat && plat.state === State.float && plat.velY >= 0 && !plat.dropTimer) {
    plat.jumpType = JumpType.floating;
    plat.velY = plat.floatVel;
  } else pull(engine, holdsJump(engine) && plat.velY < 0 ? plat.holdGrav : plat.grav);

  flyFreely(engine);
  clingToWall(engine);
  if (wantsDash(engine, DashFrom.air) && !pushesIntoWall(engine)) return void (plat.nextState = State.dash);
  countDown(plat, 'coyoteTimer');
  countDown(plat, 'jumpBufferTimer');
  endAirFrame(engine);
}

export function enterJump(engine: Engine): void {
  const { plat } = engine.ram;
  plat.grounded = plat.isActorAttached = plat.coyoteTimer = plat.wallCoyoteTimer = plat.jumpBufferTimer = 0;
  plat.holdJumpTimer = plat.jumpHoldFrames;
  plat.velY = Math.min(-plat.jumpVel, plat.velY);
  const unit = (has(engine, Feature.run) ? plat.runVel : plat.walkVel) >> 7;
  const shareOfTopSpeed = unit && (Math.abs(plat.velX) / unit) & 0xff;
  plat.jumpVelPerFrame = plat.jumpHoldVel + shareOfTopSpeed * (plat.runBoost >> 7);
}

export function jump(engine: Engine): void {
  const { plat } = engine.ram;
  if (plat.holdJumpTimer !== 0 && holdsJump(engine)) {
    plat.holdJumpTimer--;
    plat.velY -= plat.jumpVelPerFrame;
    if (has(engine, Feature.doubleJump)) plat.velY = Math.min(signedWord(plat.velY + plat.jumpReductionVel), 0);
    if (plat.velY > 0) plat.velY = FASTEST_RISE;
  } else {
    if (plat.velY >= 0) plat.nextState = State.fall;
    plat.velY += holdsJump(engine) && plat.velY < 0 ? plat.holdGrav : plat.grav;
  }
  flyFreely(engine);
  // Without steering, the fall would not touch the wall again.
  if (!plat.airControl) clingToWall(engine);
  const isForgiven = plat.coyoteTimer !== 0 && has(engine, Feature.coyoteTime);
  if (wantsDash(engine, DashFrom.air) || (isForgiven && canDash(engine))) plat.nextState = State.dash;
  else if (!pressesJump(engine)) endAirFrame(engine);
  else if (canKickOffWall(engine)) kickOffWall(engine, 0);
  else jumpAgain(engine);
}

export function slide(engine: Engine): void {
  const { plat } = engine.ram;
  plat.velY = plat.velY >= 0 && plat.wallSlide ? plat.wallSlideVel : plat.velY + plat.grav;
  fly(engine, true);
  if (plat.wallCol) face(engine.player, plat.wallCol > 0 ? Direction.left : Direction.right, true);
  clingToWall(engine);
  if (wantsDash(engine, DashFrom.air) && plat.wallCol && !pushesIntoWall(engine)) plat.nextState = State.dash;
  else if (wantsJump(engine) && plat.wallJumpCounter !== 0) kickOffWall(engine, 0);
  else grabLadder(engine);
}

export function forgetGait({ ram: { plat } }: Engine): void {
  plat.runStage = RunStage.none;
  plat.jumpType = JumpType.none;
}

export function enterKnockback(engine: Engine): void {
  const { plat } = engine.ram;
  showJump(engine);
  forgetGait(engine);
  plat.velX = engine.player.dir === Direction.right ? -plat.knockbackVelX : plat.knockbackVelX;
  plat.velY = -plat.knockbackVelY;
  plat.grounded = plat.dropTimer = 0;
  plat.knockbackTimer = plat.knockbackFrames;
}

export function knockBack(engine: Engine): void {
  const { plat } = engine.ram;
  plat.velX = approach(plat.velX, 0, plat.airDec);
  pull(engine, plat.grav);
  plat.deltaX += distanceAt(plat.velX);
  plat.deltaY += distanceAt(plat.velY);
  movePlayer(engine, Check.all);
  countDown(plat, 'knockbackTimer');
  if (plat.knockbackTimer !== 0) plat.nextState = State.knockback;
}

/** In the blank state, nothing stops the player. */
export function sink(engine: Engine): void {
  const { plat } = engine.ram;
  pull(engine, plat.blankGrav);
  plat.deltaY += distanceAt(plat.velY);
  movePlayer(engine, Check.down);
}
