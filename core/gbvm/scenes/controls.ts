/** The pad, as scene types read it. A game's `states_defines.h` says which button does what. */
import { Button, Direction, type Actor } from '../data/records.js';
import type { Engine } from '../engine/engine.js';
import type { Ram } from '../engine/ram.js';
import { NEW_PRESS } from '../project/features.js';
import { cosine, heading, sine } from '../vm/maths.js';

const USUAL_BUTTONS = {
  INPUT_TOPDOWN_INTERACT: Button.a,
  INPUT_ADVENTURE_INTERACT: Button.a,
  INPUT_ADVENTURE_RUN: Button.b,
  INPUT_PLATFORM_INTERACT: Button.a,
  INPUT_PLATFORM_JUMP: Button.a,
  INPUT_PLATFORM_RUN: Button.b,
  INPUT_PLATFORM_FORCE_TRIGGER: Button.up | NEW_PRESS,
} as const;

export type Control = keyof typeof USUAL_BUTTONS;

export function isHeld({ ram, program }: Engine, control: Control): boolean {
  const buttons = program.features.value(control, USUAL_BUTTONS[control]);
  return ((buttons & NEW_PRESS ? ram.joyPressed : ram.frameJoy) & buttons) !== 0;
}

/** A button that an input script overrides is not held, and so not pressed either. */
export function isPressed({ ram, program }: Engine, control: Control): boolean {
  return pressed(ram, program.features.value(control, USUAL_BUTTONS[control]));
}

export function pressed(ram: Ram, buttons: number): boolean {
  return (ram.joyPressed & ram.frameJoy & buttons) !== 0;
}

/** Left wins over right, and up over down. */
export function directionIn(buttons: number): number {
  if (buttons & (Button.left | Button.right)) return buttons & Button.left ? Direction.left : Direction.right;
  return buttons & Button.up ? Direction.up : buttons & Button.down ? Direction.down : Direction.none;
}

/** The direction pressed last, or else any that are held. */
export function newestButtons(ram: Ram): number {
  return ram.recentJoy || ram.frameJoy & Button.pad;
}

/** -1 for left, 1 for right, or 0. */
export function pushAcross(buttons: number): number {
  return buttons & Button.left ? -1 : buttons & Button.right ? 1 : 0;
}

/** -1 for up, 1 for down, or 0. */
export function pushDown(buttons: number): number {
  return buttons & Button.up ? -1 : buttons & Button.down ? 1 : 0;
}

/** One frame's move in one of eight directions. */
export function glide({ pos, moveSpeed }: Actor, across: number, down: number): void {
  const angle = heading(down, across);
  pos.x += (sine(angle) * moveSpeed) >> 7;
  pos.y -= (cosine(angle) * moveSpeed) >> 7;
}
