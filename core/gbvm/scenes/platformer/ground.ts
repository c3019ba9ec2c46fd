/** Standing, walking and running, and the steering that the air shares. */
import { ActorFlag, Button, Direction } from '../../data/records.js';
import { face } from '../../engine/actors.js';
import { ACROSS, edgeOf } from '../../engine/collisions.js';
import type { Engine } from '../../engine/engine.js';
import { approach, clamp } from '../../vm/maths.js';
import { isHeld, pressed, pushAcross } from '../controls.js';
import { Check, distanceAt, has } from '../mover.js';
import { movePlayer } from './collisions.js';
import { grabLadder } from './ladder.js';
import {
  completesDownAndJump,
  DashFrom,
  Feature,
  holdsJump,
  JumpType,
  RunStage,
  startJump,
  State,
  wantsDash,
  wantsJump,
} from './rules.js';

const RunStyle = { smooth: 1, instant: 2 } as const;
const DROP_FRAMES = 15;

function isRunning(engine: Engine): boolean {
  return has(engine, Feature.run) && isHeld(engine, 'INPUT_PLATFORM_RUN');
}

export function steer(engine: Engine): void {
  const { plat, frameJoy } = engine.ram;
  const sign = pushAcross(frameJoy);
  const speed = sign * plat.velX;
  if (speed < 0) {
    plat.velX = sign * Math.min(speed + plat.turnAcc, 0);
    if (has(engine, Feature.run)) plat.runStage = RunStage.turning;
  } else if (sign !== 0 && speed <= (isRunning(engine) ? plat.runVel : plat.walkVel)) {
    plat.velX = sign * gainSpeed(engine, speed);
  } else {
    plat.velX = approach(
      plat.velX,
      0,
      plat.state === State.ground || plat.state === State.run ? plat.dec : plat.airDec,
    );
    plat.runStage = RunStage.none;
  }
  plat.deltaX += distanceAt(plat.velX);
}

function gainSpeed(engine: Engine, speed: number): number {
  const { plat } = engine.ram;
  const style = engine.program.features.value('PLATFORM_RUN_STYLE');
  plat.runStage = isRunning(engine) ? RunStage.full : RunStage.none;
  if (!isRunning(engine)) return clamp(speed + plat.walkAcc, plat.minVel, plat.walkVel);
  if (style === RunStyle.instant) return plat.runVel;
  if (style !== RunStyle.smooth) return clamp(speed + plat.runAcc, plat.minVel, plat.runVel);
  if (speed < plat.walkVel) {
    plat.runStage = RunStage.walking;
    return Math.max(speed + plat.walkAcc, plat.minVel);
  }
  if (speed < plat.runVel) plat.runStage = RunStage.gaining;
  return Math.min(speed + plat.runAcc, plat.runVel);
}

export function dropIfAsked(engine: Engine): void {
  const { ram, program } = engine;
  if (!ram.plat.dropThroughActive || !has(engine, Feature.dropThrough) || !(ram.frameJoy & Button.down)) return;
  const byInput = [true, pressed(ram, Button.down), holdsJump(engine), completesDownAndJump(engine)];
  if (!byInput[program.features.value('INPUT_PLATFORM_DROP_THROUGH')]) return;
  ram.plat.dropTimer = DROP_FRAMES;
  ram.plat.isActorAttached = 0;
}

export function enterGround(engine: Engine): void {
  const { ram, player } = engine;
  const { plat } = ram;
  plat.velY = plat.wallCoyoteTimer = plat.dropTimer = plat.jumpReductionVel = 0;
  plat.jumpType = JumpType.none;
  plat.wallJumpCounter = plat.wallJumpMax;
  plat.coyoteTimer = has(engine, Feature.coyoteTime) ? plat.coyoteFrames : 0;
  if (has(engine, Feature.doubleJump)) plat.extraJumpsCounter = plat.extraJumps;
  face(player, player.dir, true);
}

function ride({ ram, player }: Engine): void {
  const { plat } = ram;
  const lift = ram.actors.at(plat.attachedActor) ?? player;
  const isOff =
    edgeOf(player, ACROSS, -1) > edgeOf(lift, ACROSS, 1) + 1 ||
    edgeOf(player, ACROSS, 1) + 1 < edgeOf(lift, ACROSS, -1);
  if (isOff || lift.flags & ActorFlag.disabled) {
    plat.nextState = State.fall;
    plat.isActorAttached = 0;
  } else {
    plat.deltaX += lift.pos.x - plat.attachedPrev.x;
    plat.attachedPrev.x = lift.pos.x;
  }
  plat.velY = 0;
  plat.deltaY += lift.pos.y - plat.attachedPrev.y;
  plat.attachedPrev.y = plat.tempY = lift.pos.y;
}

export function walk(engine: Engine): void {
  const { ram, player } = engine;
  const { plat } = ram;
  plat.grounded = 1;
  dropIfAsked(engine);
  if (wantsDash(engine, DashFrom.ground)) return void (plat.nextState = State.dash);
  const pace = isRunning(engine) ? State.run : State.ground;
  if (pace !== plat.state && has(engine, Feature.run)) return void (plat.nextState = pace);

  if (plat.isActorAttached) ride(engine);
  else {
    // The player falls, unless the move finds the floor again.
    plat.velY += plat.grav;
    plat.tempY = player.pos.y;
    plat.nextState = State.fall;
  }
  plat.deltaY += distanceAt(plat.velY);
  steer(engine);
  movePlayer(engine, Check.all);
  if (plat.nextState === State.ground) plat.nextState = pace;

  const sign = pushAcross(ram.frameJoy);
  if (sign !== 0) face(player, sign < 0 ? Direction.left : Direction.right, true);
  else if (plat.velX === 0) face(player, player.dir, false);
  if (wantsJump(engine) && !plat.didInteract && !plat.dropTimer) return startJump(engine, JumpType.ground);
  plat.jumpBufferTimer = 0;
  grabLadder(engine);
}
