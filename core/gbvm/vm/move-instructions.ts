/** Scripted moves of actors and the camera. An actor's move works on the words {actor, x, y, attributes}. */
import { ActorFlag, PIXEL, TILE, type Actor, type Point } from '../data/records.js';
import { actorTouching, face } from '../engine/actors.js';
import { CameraLock, updateScroll } from '../engine/camera.js';
import { ACROSS, AXES, DOWNWARD, putAgainstActor, scanAlong, tileOf, type Axis } from '../engine/collisions.js';
import type { Engine } from '../engine/engine.js';
import { withActor, type ActorHandler } from './actor-instructions.js';
import type { Handlers, Signal } from './handler.js';
import { approach, clamp } from './maths.js';

const Attribute = { acrossFirst: 1, walls: 2, diagonal: 4, toPixel: 8, toTile: 0x10, actors: 0x20 } as const;
/** A thread's progress in `VM_ACTOR_MOVE_TO`. For the downward axis, each is one bit higher. */
const Leg = { allowed: 1, backward: 4, begun: 16, needed: 64 } as const;

function targetOn({ words }: Engine, at: number, axis: Axis): number {
  return words[at + 1 + axis.index] & 0xffff;
}

/** Makes the target absolute, and cuts it short at the first wall on each leg. */
function prepareMove(engine: Engine, actor: Actor, at: number, attributes: number): void {
  const { words } = engine;
  actor.flags &= ~ActorFlag.interrupted;
  const grid = attributes & Attribute.toPixel ? PIXEL : attributes & Attribute.toTile ? TILE : 0;
  for (const { key, index } of AXES) {
    actor.pos[key] &= -PIXEL;
    if (grid) words[at + 1 + index] = clamp(actor.pos[key] + words[at + 1 + index], 0, 0xffff) & -grid;
  }
  if (!(attributes & Attribute.walls)) return;
  const from = { x: actor.pos.x, y: actor.pos.y };
  for (const axis of attributes & Attribute.acrossFirst ? AXES : AXES.toReversed()) {
    words[at + 1 + axis.index] = reachable(engine, actor, from, axis, targetOn(engine, at, axis));
    from[axis.key] = targetOn(engine, at, axis);
  }
}

function reachable(engine: Engine, { bounds }: Actor, from: Point, axis: Axis, target: number): number {
  const { ram } = engine;
  const start = from[axis.key];
  if (start === target) return target;
  const isBackward = target < start;
  const edge = bounds[isBackward ? axis.low : axis.high];
  const first = tileOf(start + edge);
  let last = tileOf(target + edge);
  if (isBackward ? last > first : last < first) last = isBackward ? 0 : ram[axis.size];
  const side = AXES[1 - axis.index];
  const end = (tileOf(from[side.key] + bounds[side.high]) + 1) & 0xff;
  for (let line = tileOf(from[side.key] + bounds[side.low]); line !== end; line = (line + 1) & 0xff) {
    if (!scanAlong(engine, axis, isBackward ? axis.highWall : axis.lowWall, line, first, last)) continue;
    return ram[axis.hit] * TILE - edge + (isBackward ? TILE : -1);
  }
  return target;
}

function stop(engine: Engine, actor: Actor): Signal {
  engine.thread.progress = 0;
  face(actor, actor.dir, false);
  return 'wait';
}

function beginWholeMove(engine: Engine, actor: Actor, at: number, attributes: number): number {
  face(actor, actor.dir, true);
  prepareMove(engine, actor, at, attributes);
  let progress =
    attributes & Attribute.diagonal ? 3 * Leg.allowed : Leg.allowed << (attributes & Attribute.acrossFirst ? 0 : 1);
  for (const axis of AXES) {
    const [position, target] = [actor.pos[axis.key], targetOn(engine, at, axis)];
    progress |= position === target ? Leg.allowed << (1 - axis.index) : Leg.needed << axis.index;
    if (position > target) progress |= Leg.backward << axis.index;
  }
  return progress;
}

const moveWhole: ActorHandler = (engine, actor, at) => {
  const { thread } = engine;
  const attributes = engine.words[at + 3];
  if (thread.progress === 0) {
    thread.progress = beginWholeMove(engine, actor, at, attributes);
    return 'repeat';
  }
  if (actor.flags & ActorFlag.interrupted) return 'wait';
  for (const axis of AXES) {
    const { key, index } = axis;
    const ready = (Leg.allowed | Leg.needed) << index;
    if ((thread.progress & ready) !== ready) continue;
    const isBackward = (thread.progress & (Leg.backward << index)) !== 0;
    actor.pos[key] += isBackward ? -actor.moveSpeed : actor.moveSpeed;
    const other = attributes & Attribute.actors && actorTouching(engine, actor.bounds, actor.pos, actor);
    if (other) {
      putAgainstActor(actor, axis, isBackward ? -1 : 1, other);
      return stop(engine, actor);
    }
    if (!(thread.progress & (Leg.begun << index))) face(actor, isBackward ? axis.backward : axis.forward, true);
    thread.progress |= Leg.begun << index;
    const target = targetOn(engine, at, axis);
    if (isBackward ? actor.pos[key] > target : actor.pos[key] < target) continue;
    actor.pos[key] = target;
    thread.progress = (thread.progress & ~ready) | (Leg.allowed << (1 - index));
  }
  return thread.progress & (3 * Leg.needed) ? 'repeat' : stop(engine, actor);
};

/** Returns whether the leg is over. An actor in the way also ends the other leg. */
function stepLeg(engine: Engine, actor: Actor, at: number, attributes: number, axis: Axis): boolean {
  const { pos } = actor;
  const { key } = axis;
  const [start, target] = [pos[key], targetOn(engine, at, axis)];
  const isBackward = target < start;
  pos[key] += isBackward ? -actor.moveSpeed : actor.moveSpeed;
  if (attributes & Attribute.actors && actorTouching(engine, actor.bounds, pos, actor)) {
    const side = AXES[1 - axis.index];
    pos[key] = start;
    engine.words[at + 1 + side.index] = pos[side.key];
    return true;
  }
  if (isBackward ? pos[key] > target : pos[key] < target) return false;
  pos[key] = target;
  return true;
}

function moveAlong(...axes: Axis[]): ActorHandler {
  return (engine, actor, at, attributes) => {
    if (actor.flags & ActorFlag.interrupted) return 'wait';
    const legs = axes.filter((axis) => actor.pos[axis.key] !== targetOn(engine, at, axis));
    if (legs.map((axis) => stepLeg(engine, actor, at, attributes, axis)).includes(false)) return 'repeat';
    face(actor, actor.dir, false);
    return 'wait';
  };
}

function turnAlong(axis: Axis): ActorHandler {
  return (engine, actor, at) => {
    const distance = targetOn(engine, at, axis) - actor.pos[axis.key];
    if (distance !== 0 && !(actor.flags & ActorFlag.interrupted))
      face(actor, distance < 0 ? axis.backward : axis.forward, true);
  };
}

function placeCamera({ ram }: Engine, settings: number): void {
  ram.cameraSettings = settings;
  ram.cameraClampX = ram.cameraX;
  ram.cameraClampY = ram.cameraY;
}

export const MOVE_INSTRUCTIONS = {
  VM_ACTOR_MOVE_TO: withActor(moveWhole),
  VM_ACTOR_MOVE_TO_INIT: withActor((engine, actor, at, attributes) => {
    prepareMove(engine, actor, at, attributes);
    return 'wait';
  }),
  VM_ACTOR_MOVE_TO_X: withActor(moveAlong(ACROSS)),
  VM_ACTOR_MOVE_TO_Y: withActor(moveAlong(DOWNWARD)),
  VM_ACTOR_MOVE_TO_XY: withActor(moveAlong(ACROSS, DOWNWARD)),
  VM_ACTOR_MOVE_TO_SET_DIR_X: withActor(turnAlong(ACROSS)),
  VM_ACTOR_MOVE_TO_SET_DIR_Y: withActor(turnAlong(DOWNWARD)),
  VM_ACTOR_MOVE_CANCEL: withActor((_engine, actor) => {
    const { pos } = actor;
    actor.flags |= ActorFlag.interrupted;
    for (const { key } of AXES) pos[key] = approach(pos[key], (pos[key] + TILE / 2) & -TILE, actor.moveSpeed);
    return (pos.x | pos.y) % TILE === 0 ? 'wait' : 'repeat';
  }),

  VM_CAMERA_MOVE_TO(engine, at, speed, settingsAfter) {
    const { ram, words } = engine;
    const [x, y] = [words[at] & 0xffff, words[at + 1] & 0xffff];
    const [movesAcross, movesDown] = [ram.cameraX !== x, ram.cameraY !== y];
    ram.cameraSettings &= ~CameraLock.both;
    if (!movesAcross && !movesDown) {
      placeCamera(engine, settingsAfter);
      return 'wait';
    }
    ram.cameraX = approach(ram.cameraX, x, speed);
    ram.cameraY = approach(ram.cameraY, y, speed);
    // When both axes land together, the original leaves without the settings.
    return movesAcross && movesDown && ram.cameraX === x && ram.cameraY === y ? 'wait' : 'repeat';
  },
  VM_CAMERA_SET_POS(engine, at) {
    const { ram, words } = engine;
    ram.cameraX = words[at];
    ram.cameraY = words[at + 1];
    placeCamera(engine, ram.cameraSettings & ~CameraLock.both);
    updateScroll(engine);
  },
} satisfies Handlers;
