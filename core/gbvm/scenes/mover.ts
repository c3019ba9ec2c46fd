/** What the platformer and the adventure share: states that scripts can hook, velocities and dashes. */
import { Button } from '../data/records.js';
import { useAnimationSet } from '../engine/actors.js';
import type { Engine } from '../engine/engine.js';
import type { Ram } from '../engine/ram.js';
import { isPressed, pressed, type Control } from './controls.js';

export type Mover = Ram['plat'] | Ram['adv'];

/** What a move looks at. Games set these bits in the dash mask. */
export const Check = { across: 1, down: 2, actors: 4, triggers: 8, walls: 16, all: 31 } as const;
export const DashInput = { interact: 0, doubleTap: 1, downAndJump: 2, a: 3, b: 4 } as const;
export const DOUBLE_TAP_FRAMES = 15;
/** Under half a tile, so that no wall is skipped. */
export const LONGEST_STEP = 127;

export interface MoverState {
  /** The switch without which it does nothing. */
  readonly feature?: string;
  /** Its update runs even without that switch. */
  readonly alwaysUpdates?: boolean;
  /** The switch that names its set of animations. */
  readonly animations?: string;
  /** The callback for entering it. The next one is for leaving it. */
  readonly callback: number;
  /** False when it is refused. */
  readonly enter?: (engine: Engine) => boolean | void;
  readonly leave?: (engine: Engine) => void;
  readonly update?: (engine: Engine) => void;
}

export function has({ program }: Engine, feature: string | undefined): boolean {
  return feature === undefined || program.features.has(feature);
}

/** A frame's distance at a velocity. */
export function distanceAt(velocity: number): number {
  return (velocity >> 8) * 2;
}

export function countDown<Key extends string>(record: Record<Key, number>, key: Key): void {
  if (record[key] !== 0) record[key]--;
}

export function forgetCallbacks({ events }: Mover): void {
  for (const event of events) event.script = event.handle = 0;
}

export function changeState(engine: Engine, mover: Mover, states: readonly MoverState[]): void {
  if (mover.state === mover.nextState) return;
  const [old, next] = [states.at(mover.state), states.at(mover.nextState)];
  if (old && has(engine, old.feature)) {
    old.leave?.(engine);
    engine.threads.startSlot(mover.events[old.callback + 1]);
  }
  mover.state = mover.nextState;
  if (!next || !has(engine, next.feature) || next.enter?.(engine) === false) return;
  const set = next.animations === undefined ? -1 : engine.program.features.value(next.animations, -1);
  if (set >= 0 || mover.animDirty) useAnimationSet(engine, engine.player, Math.max(0, set));
  mover.animDirty = Number(set >= 0);
  engine.threads.startSlot(mover.events[next.callback]);
}

export function updateState(engine: Engine, mover: Mover, states: readonly MoverState[]): void {
  const state = states.at(mover.state);
  if (state && (state.alwaysUpdates || has(engine, state.feature))) state.update?.(engine);
}

/** For the ways to ask for a dash that take one button. */
export function isDashButtonPressed(engine: Engine, input: number, interact: Control): boolean {
  if (input === DashInput.interact) return isPressed(engine, interact);
  return pressed(engine.ram, input === DashInput.a ? Button.a : input === DashInput.b ? Button.b : 0);
}

export function measureDash(mover: Mover): number {
  mover.dashPerFrame = mover.dashFrames && mover.dashDist / mover.dashFrames;
  return mover.dashPerFrame * mover.dashFrames;
}

export function beginDash({ ram }: Engine, mover: Mover): void {
  mover.cameraDeadzoneX = ram.cameraDeadzoneX;
  ram.cameraDeadzoneX = mover.dashDeadzone;
  mover.dashCooldownTimer = mover.dashReadyFrames + mover.dashFrames;
  mover.dashCurrentframe = mover.dashFrames;
  mover.dashMask |= Check.across | Check.down;
  mover.tapTimer = 0;
}

/** Cuts a frame of a dash into steps. */
export function dashInSteps(mover: Mover, move: (distance: number) => void): void {
  for (let left = mover.dashPerFrame; left !== 0; left -= Math.min(left, LONGEST_STEP))
    move(Math.min(left, LONGEST_STEP));
}

export function coolDash({ threads }: Engine, mover: Mover, readyCallback: number): void {
  if (mover.dashCooldownTimer !== 0 && --mover.dashCooldownTimer === 0) threads.startSlot(mover.events[readyCallback]);
}
