/** The engine's arithmetic. An angle has 256 steps a turn, clockwise from up. */
import type { Ram } from '../engine/ram.js';

const SINES = Int8Array.from({ length: 256 }, (_, angle) => Math.round(127 * Math.sin((angle * Math.PI) / 128)));

export function sine(angle: number): number {
  return SINES[angle & 0xff];
}

export function cosine(angle: number): number {
  return sine(angle + 64);
}

export function signedByte(value: number): number {
  return (value << 24) >> 24;
}

export function signedWord(value: number): number {
  return (value << 16) >> 16;
}

export function clamp(value: number, least: number, most: number): number {
  return value < least ? least : value > most ? most : value;
}

/** The original looks it up in a table that covers one screen of tiles. */
export function heading(down: number, across: number): number {
  const [y, x] = [clamp(down, -17, 17), clamp(across, -19, 19)];
  const slope = x === 0 ? 64 : Math.round((Math.atan2(Math.abs(y), Math.abs(x)) * 128) / Math.PI);
  if (x >= 0) return y <= 0 ? 64 - slope : 64 + slope;
  return (y >= 0 ? 192 - slope : 192 + slope) & 0xff;
}

export function randomWord(ram: Ram): number {
  ram.randSeed = ram.randSeed * 17 + 0x5c93;
  return ((ram.randSeed & 0xff) << 8) | (ram.randSeed >> 8);
}

/** It draws a number even for an empty range. */
export function randomBelow(ram: Ram, limit: number): number {
  return randomWord(ram) % (limit & 0xffff) || 0;
}

export function approach(value: number, target: number, step: number): number {
  return value < target ? Math.min(value + step, target) : Math.max(value - step, target);
}
