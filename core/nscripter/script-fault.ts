import { InputError } from '../machine/errors.js';

/** A statement that cannot be carried out. It stops the game at its line. */
export class ScriptFault extends InputError {}

export function inRange(what: string, value: number, least: number, most: number): number {
  if (value >= least && value <= most) return value;
  throw new ScriptFault(`${what} is ${value}, and must be from ${least} to ${most}`);
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}
