/** A view from the side with gravity. A state asks for the next one, which begins a frame later. */
import { Direction } from '../../data/records.js';
import { CameraLock } from '../../engine/camera.js';
import { AXES } from '../../engine/collisions.js';
import type { Engine } from '../../engine/engine.js';
import { changeState, coolDash, forgetCallbacks, has, updateState, type MoverState } from '../mover.js';
import type { SceneType } from '../scene-types.js';
import { enterJump, enterKnockback, fall, forgetGait, jump, knockBack, sink, slide } from './air.js';
import { asksForDash, dash, enterDash } from './dash.js';
import { enterGround, walk } from './ground.js';
import { climb, startOnLadder } from './ladder.js';
import { Feature, JumpType, State } from './rules.js';

const DASH_READY = 16;
/** Enough for the first frame to find the floor. */
const STARTING_FALL = 4000;

function optional(name: string, callback: number, state: Partial<MoverState>): MoverState {
  return { feature: `FEAT_PLATFORM_${name}`, animations: `PLATFORM_${name}_ANIM`, callback, ...state };
}

/** By `State`. */
const STATES: readonly MoverState[] = [
  { callback: 0, animations: 'PLATFORM_FALL_ANIM', enter: leaveGround, update: fall },
  { callback: 2, enter: enterGround, update: walk },
  optional('JUMP', 4, { enter: enterJump, update: jump }),
  optional('DASH', 6, { enter: enterDash, update: dash }),
  optional('LADDERS', 8, { enter: enterLadder, update: climb, leave: ({ ram }) => void (ram.plat.ladderBlockV = 1) }),
  optional('WALL_SLIDE', 10, { feature: Feature.wallJump, enter: forgetGait, update: slide }),
  optional('KNOCKBACK', 12, { enter: enterKnockback, update: knockBack, leave: ({ ram }) => void (ram.plat.velX = 0) }),
  optional('BLANK', 14, { enter: enterBlank, update: sink, leave: halt }),
  optional('RUN', 17, { update: walk, alwaysUpdates: true }),
  optional('FLOAT', 19, { update: fall, alwaysUpdates: true }),
];

export const platformer: SceneType = {
  start(engine) {
    const { ram, player, program } = engine;
    const { plat } = ram;
    forgetCallbacks(plat);
    forgetGait(engine);
    plat.cameraDeadzoneX = ram.cameraDeadzoneX;
    ram.cameraDeadzoneY = program.features.value('PLATFORM_CAMERA_DEADZONE_Y', 16);
    // The original mixes up its units here, so the camera arrives from the top left of its dead zone.
    for (const { camera, key, index } of AXES)
      ram[camera] = ram.cameraSettings & (CameraLock.x << index) && (player.pos[key] >> 5) + 8;
    plat.state = plat.nextState = State.ground;
    plat.isActorAttached = plat.didInteract = plat.animDirty = plat.lastWallCol = 0;
    plat.nocontrolHTimer = plat.dropTimer = plat.wallCoyoteTimer = plat.knockbackTimer = 0;
    plat.velX = plat.deltaX = plat.deltaY = 0;
    plat.velY = STARTING_FALL;
    plat.holdJumpTimer = plat.jumpHoldFrames;
    plat.wallJumpCounter = plat.wallJumpMax;
    if (has(engine, Feature.doubleJump)) plat.extraJumpsCounter = plat.extraJumps;
    startOnLadder(engine);
    if (player.dir !== Direction.left) player.dir = Direction.right;
  },

  update(engine) {
    const { ram } = engine;
    const { plat } = ram;
    changeState(engine, plat, STATES);
    plat.wallCol = plat.didInteract = 0;
    plat.dashPressed = Number(asksForDash(engine));
    updateState(engine, plat, STATES);
    coolDash(engine, plat, DASH_READY);
    plat.tapTimer -= Math.sign(plat.tapTimer);
    if (plat.state !== State.dash && ram.cameraDeadzoneX > plat.cameraDeadzoneX) ram.cameraDeadzoneX--;
  },
};

function halt({ ram: { plat } }: Engine): void {
  plat.velX = plat.velY = 0;
}

function leaveGround({ ram: { plat } }: Engine): void {
  plat.grounded = plat.isActorAttached = 0;
}

function enterLadder({ ram: { plat } }: Engine): void {
  plat.jumpType = JumpType.none;
  plat.ladderBlockH = 1;
}

function enterBlank(engine: Engine): void {
  halt(engine);
  forgetGait(engine);
  engine.ram.plat.grounded = 0;
}
