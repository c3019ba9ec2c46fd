/** The numbers that a platformer's scripts can see, and the questions that several of its states ask. */
import { Button } from '../../data/records.js';
import type { Engine } from '../../engine/engine.js';
import { isHeld, isPressed, pressed } from '../controls.js';
import { has } from '../mover.js';

export const State = {
  fall: 0,
  ground: 1,
  jump: 2,
  dash: 3,
  ladder: 4,
  wall: 5,
  knockback: 6,
  blank: 7,
  run: 8,
  float: 9,
} as const;
export const JumpType = { none: 0, ground: 1, double: 2, wall: 3, floating: 4 } as const;
export const RunStage = { turning: -1, none: 0, walking: 1, gaining: 2, full: 3 } as const;
export const DashFrom = { ground: 1, air: 2, ladder: 3 } as const;

export const Feature = {
  coyoteTime: 'FEAT_PLATFORM_COYOTE_TIME',
  dash: 'FEAT_PLATFORM_DASH',
  dashGravity: 'FEAT_PLATFORM_DASH_USE_GRAVITY',
  doubleJump: 'FEAT_PLATFORM_DOUBLE_JUMP',
  dropThrough: 'FEAT_PLATFORM_DROP_THROUGH',
  float: 'FEAT_PLATFORM_FLOAT',
  jump: 'FEAT_PLATFORM_JUMP',
  ladders: 'FEAT_PLATFORM_LADDERS',
  ladderDrop: 'FEAT_PLATFORM_LADDERS_DROP',
  ladderHop: 'FEAT_PLATFORM_LADDERS_HOP',
  ladderJump: 'FEAT_PLATFORM_LADDERS_JUMP',
  ladderWalkOff: 'FEAT_PLATFORM_LADDERS_WALK_OFF',
  run: 'FEAT_PLATFORM_RUN',
  slopes: 'FEAT_PLATFORM_SLOPES',
  wallJump: 'FEAT_PLATFORM_WALL_JUMP',
} as const;

/** The bits of a collision tile that say which ladder or slope it is. */
export const SHAPE = 0x70;

export function holdsJump(engine: Engine): boolean {
  return isHeld(engine, 'INPUT_PLATFORM_JUMP');
}

export function pressesJump(engine: Engine): boolean {
  return has(engine, Feature.jump) && isPressed(engine, 'INPUT_PLATFORM_JUMP');
}

/** In either order. */
export function completesDownAndJump(engine: Engine): boolean {
  const { ram } = engine;
  if (!(ram.frameJoy & Button.down) || !holdsJump(engine)) return false;
  return pressed(ram, Button.down) || isPressed(engine, 'INPUT_PLATFORM_JUMP');
}

/** A press just before landing counts too. */
export function wantsJump(engine: Engine): boolean {
  return pressesJump(engine) || (engine.ram.plat.jumpBufferTimer !== 0 && has(engine, Feature.jump));
}

export function canDash({ ram: { plat } }: Engine): boolean {
  return plat.dashPressed !== 0 && plat.dashCooldownTimer === 0;
}

export function wantsDash(engine: Engine, from: number): boolean {
  return canDash(engine) && (engine.ram.plat.dashFrom & from) !== 0;
}

export function startJump({ ram: { plat } }: Engine, type: number): void {
  plat.jumpType = type;
  plat.nextState = State.jump;
}

export function middleOfPlayer({ player: { pos, bounds } }: Engine): number {
  return pos.x + bounds.left + ((bounds.right - bounds.left) >> 1);
}
