/** The scene's collision map and triggers. Tile numbers wrap at 8 bits and positions at 16, as games rely on. */
import { Direction, TILE, type Actor, type Bounds, type Point, type Trigger } from '../data/records.js';
import type { Engine } from './engine.js';

export const Wall = { top: 1, bottom: 2, left: 4, right: 8, all: 15 } as const;
export const NO_TRIGGER = 0xff;
export const TriggerScript = { enter: 1, leave: 2 } as const;

/** The names of everything that differs between the two axes, so that a rule is written once. */
export const ACROSS = {
  index: 0,
  key: 'x',
  low: 'left',
  high: 'right',
  lowWall: Wall.left,
  highWall: Wall.right,
  backward: Direction.left,
  forward: Direction.right,
  size: 'imageTileWidth',
  hit: 'tileHitX',
  velocity: 'velX',
  camera: 'cameraX',
  cameraClamp: 'cameraClampX',
  cameraOffset: 'cameraOffsetX',
  deadZone: 'cameraDeadzoneX',
  halfScreen: 80,
} as const;

export const DOWNWARD = {
  index: 1,
  key: 'y',
  low: 'top',
  high: 'bottom',
  lowWall: Wall.top,
  highWall: Wall.bottom,
  backward: Direction.up,
  forward: Direction.down,
  size: 'imageTileHeight',
  hit: 'tileHitY',
  velocity: 'velY',
  camera: 'cameraY',
  cameraClamp: 'cameraClampY',
  cameraOffset: 'cameraOffsetY',
  deadZone: 'cameraDeadzoneY',
  halfScreen: 72,
} as const;

export type Axis = typeof ACROSS | typeof DOWNWARD;
export const AXES: readonly Axis[] = [ACROSS, DOWNWARD];

export function axisOf(direction: number): Axis {
  return direction & 1 ? ACROSS : DOWNWARD;
}

/** 1 for right and down, -1 for left and up. */
export function signOf(direction: number): number {
  return direction === Direction.left || direction === Direction.up ? -1 : 1;
}

export function tileOf(position: number): number {
  return (position >> 8) & 0xff;
}

/** The side of a wall that a move with this sign runs into. */
export function wallFacing(axis: Axis, sign: number): number {
  return sign > 0 ? axis.lowWall : axis.highWall;
}

/** Where the edge is that leads a move with this sign. */
export function edgeOf({ pos, bounds }: { pos: Point; bounds: Bounds }, axis: Axis, sign: number): number {
  return (pos[axis.key] + bounds[sign > 0 ? axis.high : axis.low]) & 0xffff;
}

/** Ends a move with this sign just before a line of tiles. */
export function putAgainstTile({ pos, bounds }: Actor, axis: Axis, sign: number, line: number): void {
  pos[axis.key] = sign > 0 ? line * TILE - bounds[axis.high] - 1 : (line + 1) * TILE - bounds[axis.low];
}

export function putAgainstActor(actor: Actor, axis: Axis, sign: number, other: Actor): void {
  actor.pos[axis.key] += edgeOf(other, axis, -sign) - edgeOf(actor, axis, sign) - sign;
}

export function setBounds(target: Bounds, { left, right, top, bottom }: Bounds): void {
  Object.assign(target, { left, right, top, bottom });
}

export function overlaps(bounds: Bounds, at: Point, other: Bounds, otherAt: Point): boolean {
  return (
    ((otherAt.x + other.left) & 0xffff) <= ((at.x + bounds.right) & 0xffff) &&
    ((otherAt.x + other.right) & 0xffff) >= ((at.x + bounds.left) & 0xffff) &&
    ((otherAt.y + other.top) & 0xffff) <= ((at.y + bounds.bottom) & 0xffff) &&
    ((otherAt.y + other.bottom) & 0xffff) >= ((at.y + bounds.top) & 0xffff)
  );
}

/** Off the map is solid. */
export function collisionAt({ ram, rom }: Engine, column: number, row: number): number {
  const [x, y, width] = [column & 0xff, row & 0xff, ram.imageTileWidth];
  if (x >= width || y >= ram.imageTileHeight) return Wall.all;
  return ram.collisions && rom.byte(ram.collisions + y * width + x);
}

/** The first tile of a row or column that has a bit of `mask`, or 0. `tileHitX` and `tileHitY` tell where it stopped. */
export function scanAlong(engine: Engine, axis: Axis, mask: number, line: number, from: number, to: number): number {
  const { ram } = engine;
  const step = (from - to) & 0x80 ? 1 : -1;
  for (let at = from & 0xff; ; at = (at + step) & 0xff) {
    ram.tileHitX = axis === ACROSS ? at : line;
    ram.tileHitY = axis === ACROSS ? line : at;
    const tile = collisionAt(engine, ram.tileHitX, ram.tileHitY);
    if (tile & mask) return tile;
    if (at === (to & 0xff) || at >= ram[axis.size]) return 0;
  }
}

/** Tests the line of tiles `line` on `axis`, where it lies beside the player. */
export function scanBesidePlayer(engine: Engine, axis: Axis, mask: number, line: number): number {
  const { pos, bounds } = engine.player;
  const side = AXES[1 - axis.index];
  const at = pos[side.key];
  return scanAlong(engine, side, mask, line, tileOf(at + bounds[side.low]), tileOf(at + bounds[side.high]));
}

export function triggerTouching({ ram }: Engine, bounds: Bounds, { x, y }: Point): number {
  const [left, right] = [tileOf(x + bounds.left), tileOf(x + bounds.right)];
  const [top, bottom] = [tileOf(y + bounds.top), tileOf(y + bounds.bottom)];
  for (let index = 0; index < ram.triggersLen && index < ram.triggers.length; index++) {
    const trigger = ram.triggers[index];
    if (left <= trigger.right && right >= trigger.left && top <= trigger.bottom && bottom >= trigger.top) return index;
  }
  return NO_TRIGGER;
}

/** The script's argument tells which of its two parts to run. Returns whether it has that part. */
export function runTrigger({ ram, threads }: Engine, index: number, part: number): boolean {
  const trigger: Trigger | undefined = ram.triggers[index];
  if (!trigger || !(trigger.scriptFlags & part)) return false;
  threads.start(trigger.script, part);
  return true;
}

/** Runs the scripts of the triggers that the player, or another box, has entered and left. Returns whether any ran. */
export function updateTriggers(
  engine: Engine,
  isForced = false,
  bounds: Bounds = engine.player.bounds,
  at: Point = engine.player.pos,
): boolean {
  const { ram } = engine;
  const [last, touched] = [ram.lastTrigger, triggerTouching(engine, bounds, at)];
  if (touched === last && !isForced) return false;
  ram.lastTrigger = touched;
  const hasEntered = runTrigger(engine, touched, TriggerScript.enter);
  return (touched !== last && runTrigger(engine, last, TriggerScript.leave)) || hasEntered;
}
