/** A view from above in which the player has a velocity, and no grid. */
import { Button, Direction } from '../data/records.js';
import { face } from '../engine/actors.js';
import { ACROSS, AXES, axisOf, edgeOf, scanAlong, signOf, tileOf, Wall, type Axis } from '../engine/collisions.js';
import type { Engine } from '../engine/engine.js';
import { approach, clamp, signedWord } from '../vm/maths.js';
import { moveAdventurer } from './adventure-collisions.js';
import { directionIn, isHeld, newestButtons, pressed } from './controls.js';
import {
  beginDash,
  changeState,
  Check,
  coolDash,
  countDown,
  dashInSteps,
  DashInput,
  distanceAt,
  DOUBLE_TAP_FRAMES,
  forgetCallbacks,
  has,
  isDashButtonPressed,
  measureDash,
  updateState,
  type MoverState,
} from './mover.js';
import type { SceneType } from './scene-types.js';

const State = { ground: 0, dash: 1, knockback: 2, blank: 3, run: 4, push: 5 } as const;
const DASH_READY = 8;
const AXIS_BUTTONS = [Button.left | Button.right, Button.up | Button.down];
const FORWARD_BUTTONS = [Button.right, Button.down];

function optional(name: string, callback: number, state: Partial<MoverState>): MoverState {
  return { feature: `FEAT_ADVENTURE_${name}`, animations: `ADVENTURE_${name}_ANIM`, callback, ...state };
}

/** By `State`. */
const STATES: readonly MoverState[] = [
  { callback: 0, update: walk },
  optional('DASH', 2, { enter: enterDash, update: dash }),
  optional('KNOCKBACK', 4, { enter: enterKnockback, update: knockBack, leave: halt }),
  optional('BLANK', 6, { enter: halt, leave: halt }),
  optional('RUN', 9, { update: walk, alwaysUpdates: true }),
  optional('PUSH', 11, { enter: ({ player, ram }) => face(player, ram.adv.facingDir, true), update: push }),
];

export const adventure: SceneType = {
  start(engine) {
    const { ram, player, program } = engine;
    const { adv } = ram;
    forgetCallbacks(adv);
    halt(engine);
    ram.cameraDeadzoneX = ram.cameraDeadzoneY = program.features.value('ADVENTURE_CAMERA_DEADZONE', 8);
    adv.cameraDeadzoneX = adv.cameraDeadzoneY = ram.cameraDeadzoneX;
    adv.facingDir = player.dir;
    adv.collisionDir = Direction.none;
    adv.state = adv.nextState = State.ground;
    adv.cameraTransitioning = adv.dashCooldownTimer = adv.knockbackTimer = adv.pushTimer = 0;
  },

  update(engine) {
    const { ram } = engine;
    const { adv } = ram;
    changeState(engine, adv, STATES);
    updateState(engine, adv, STATES);
    countDown(adv, 'tapTimer');
    coolDash(engine, adv, DASH_READY);
    if (!adv.cameraTransitioning) return;
    for (const { deadZone } of AXES) ram[deadZone] = approach(ram[deadZone], adv[deadZone], 1);
    adv.cameraTransitioning = Number(AXES.some(({ deadZone }) => ram[deadZone] !== adv[deadZone]));
  },
};

function halt({ ram: { adv } }: Engine): void {
  adv.velX = adv.velY = 0;
}

function isEightWay({ program }: Engine): boolean {
  return program.features.value('INPUT_ADVENTURE_MOVE_TYPE', 1) === 1;
}

function steeringButtons(engine: Engine): number {
  return isEightWay(engine) ? engine.ram.frameJoy & Button.pad : newestButtons(engine.ram);
}

/** On a diagonal, the player keeps facing along the axis that was pressed first. */
function chooseFacing(engine: Engine, buttons: number): void {
  const { adv } = engine.ram;
  const [across, down] = AXIS_BUTTONS.map((mask) => buttons & mask);
  if (!across || !down) adv.facesSideways = Number(across !== 0);
  const isOnlySideways = engine.program.features.value('INPUT_ADVENTURE_DIRECTION_TYPE') === 1;
  const direction = directionIn(isOnlySideways || adv.facesSideways ? across : down);
  if (direction !== Direction.none) adv.facingDir = direction;
}

function accelerate(engine: Engine): void {
  const { adv } = engine.ram;
  const isRunning = adv.state === State.run && has(engine, 'FEAT_ADVENTURE_RUN');
  const [most, gain] = isRunning ? [adv.runVel, adv.runAcc] : [adv.walkVel, adv.walkAcc];
  let buttons = steeringButtons(engine);
  if (!isEightWay(engine) && buttons & AXIS_BUTTONS[0]) buttons &= AXIS_BUTTONS[0];
  chooseFacing(engine, buttons);
  const isDiagonal = AXIS_BUTTONS.every((mask) => buttons & mask);
  for (const { index, velocity } of AXES) {
    const full = buttons & FORWARD_BUTTONS[index] ? most : buttons & AXIS_BUTTONS[index] ? -most : 0;
    const target = isDiagonal ? (full >> 1) + (full >> 2) : full;
    const change = target && Math.sign(target - adv[velocity]) * (target * adv[velocity] < 0 ? adv.turnAcc : gain);
    adv[velocity] = clamp(signedWord(adv[velocity] + change), -most, most);
  }
}

/** Returns whether the player is stuck, although a direction is held. */
function moveOn(engine: Engine): boolean {
  const { ram, player } = engine;
  const { x, y } = player.pos;
  moveAdventurer(engine, Check.all, distanceAt(ram.adv.velX), distanceAt(ram.adv.velY));
  return (ram.frameJoy & Button.pad) !== 0 && x === player.pos.x && y === player.pos.y;
}

function yieldToSolidActor({ ram: { adv, actors } }: Engine): void {
  const actor = actors.at(adv.attachedActor);
  if (adv.collisionDir === Direction.none || !actor) return;
  const [{ key, velocity }, sign] = [axisOf(adv.collisionDir), signOf(adv.collisionDir)];
  const moved = signedWord(actor.pos[key] - adv.attachedPrev[key]);
  if (sign * (moved - adv[velocity]) > 0) adv[velocity] = sign * Math.max(0, sign * signedWord(moved << 8));
}

function walk(engine: Engine): void {
  const { ram, player } = engine;
  const { adv } = ram;
  accelerate(engine);
  for (const { index, velocity } of AXES) {
    if (!(steeringButtons(engine) & AXIS_BUTTONS[index])) adv[velocity] = approach(adv[velocity], 0, adv.dec);
  }
  yieldToSolidActor(engine);
  const isPushing = moveOn(engine) && has(engine, 'FEAT_ADVENTURE_PUSH');
  if (isPushing && adv.pushTimer === adv.pushDelayFrames) return void (adv.nextState = State.push);
  adv.pushTimer = isPushing ? adv.pushTimer + 1 : 0;
  if (adv.dashCooldownTimer === 0 && asksForDash(engine)) return void (adv.nextState = State.dash);
  const pace = isHeld(engine, 'INPUT_ADVENTURE_RUN') ? State.run : State.ground;
  if (pace !== adv.state && has(engine, 'FEAT_ADVENTURE_RUN')) return void (adv.nextState = pace);
  const isMoving = (ram.frameJoy & Button.pad) !== 0;
  face(player, isMoving ? adv.facingDir : player.dir, isMoving);
}

function push(engine: Engine): void {
  const { adv } = engine.ram;
  accelerate(engine);
  if (moveOn(engine)) face(engine.player, adv.facingDir, true);
  else adv.nextState = State.ground;
}

function asksForDash(engine: Engine): boolean {
  const { ram, program } = engine;
  const { adv } = ram;
  if (!adv.dashActive || !has(engine, 'FEAT_ADVENTURE_DASH')) return false;
  const input = program.features.value('INPUT_ADVENTURE_DASH');
  if (input !== DashInput.doubleTap) return isDashButtonPressed(engine, input, 'INPUT_ADVENTURE_INTERACT');
  if (!pressed(ram, Button.pad)) return false;
  const isSecondTap = adv.tapTimer > 0 && (ram.frameJoy & Button.pad) === adv.dashDir;
  adv.tapTimer = isSecondTap ? 0 : DOUBLE_TAP_FRAMES;
  adv.dashDir = ram.frameJoy & Button.pad;
  return isSecondTap;
}

function landsInWall(engine: Engine, axis: Axis, distance: number): boolean {
  const { player } = engine;
  const side = AXES[1 - axis.index];
  const [from, to] = [tileOf(edgeOf(player, side, -1)), tileOf(edgeOf(player, side, 1))];
  return [-1, 1].some((end) =>
    scanAlong(engine, side, Wall.all, tileOf(edgeOf(player, axis, end) + distance), from, to),
  );
}

function enterDash(engine: Engine): boolean {
  const { ram, player } = engine;
  const { adv } = ram;
  const distance = signOf(player.dir) * measureDash(adv);
  if (!(adv.dashMask & Check.walls) && landsInWall(engine, axisOf(player.dir), distance)) {
    adv.dashPerFrame = 0;
    adv.nextState = State.ground;
    return false;
  }
  beginDash(engine, adv);
  adv.cameraDeadzoneY = ram.cameraDeadzoneY;
  ram.cameraDeadzoneY = adv.dashDeadzone;
  adv.cameraTransitioning = 1;
  return true;
}

function dash(engine: Engine): void {
  const { adv } = engine.ram;
  const { dir } = engine.player;
  const [across, down] = axisOf(dir) === ACROSS ? [signOf(dir), 0] : [0, signOf(dir)];
  dashInSteps(adv, (distance) => moveAdventurer(engine, adv.dashMask, across * distance, down * distance));
  if (adv.dashCurrentframe === 0 || --adv.dashCurrentframe !== 0) return;
  adv.nextState = State.ground;
  halt(engine);
}

/** Against the motion, or else against the way that the player faces. */
function enterKnockback({ ram: { adv }, player }: Engine): void {
  for (const axis of AXES) {
    const sign = Math.sign(adv[axis.velocity]) || (axisOf(player.dir) === axis ? signOf(player.dir) : 0);
    adv[axis.velocity] = -sign * (axis === ACROSS ? adv.knockbackVelX : adv.knockbackVelY);
  }
  adv.knockbackTimer = adv.knockbackFrames;
}

function knockBack(engine: Engine): void {
  const { adv } = engine.ram;
  moveOn(engine);
  if (adv.knockbackTimer !== 0 && --adv.knockbackTimer === 0) adv.nextState = State.ground;
}
