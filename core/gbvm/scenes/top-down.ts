/** The player decides only when on the grid, and then glides to the next cell. */
import { Direction, TILE } from '../data/records.js';
import {
  actorTouching,
  face,
  freezeAnimation,
  noteHarmfulTouch,
  notePlayerCollision,
  pointAhead,
  talkToActorAhead,
} from '../engine/actors.js';
import { axisOf, edgeOf, scanBesidePlayer, signOf, tileOf, updateTriggers, wallFacing } from '../engine/collisions.js';
import type { Engine } from '../engine/engine.js';
import { directionIn, isPressed, newestButtons } from './controls.js';
import type { SceneType } from './scene-types.js';

const WIDE_GRID = 16;

export const topDown: SceneType = {
  start({ ram, player: { pos } }) {
    const isWide = ram.topdownGrid === WIDE_GRID;
    ram.cameraDeadzoneX = ram.cameraDeadzoneY = 0;
    pos.x &= isWide ? -2 * TILE : -TILE;
    pos.y = isWide ? (pos.y & (-2 * TILE)) + TILE : pos.y & -TILE;
  },

  update(engine) {
    const { ram, player } = engine;
    if (isOnGrid(engine)) {
      ram.playerMoving = 0;
      if (!updateTriggers(engine)) decide(engine);
    }
    if (!ram.playerMoving) return;
    const { key } = axisOf(player.dir);
    const sign = signOf(player.dir);
    player.pos[key] = (sign > 0 ? Math.min : Math.max)(player.pos[key] + sign * player.moveSpeed, ram.topdownTarget);
  },
};

function isOnGrid({ ram, player: { pos } }: Engine): boolean {
  if (ram.topdownGrid === WIDE_GRID) return ((pos.x >> 5) & 15) === 0 && ((pos.y >> 5) & 15) === 8;
  return ram.topdownGrid === 8 && (pos.x | pos.y) % TILE === 0;
}

function isOpenTowards(engine: Engine, direction: number): boolean {
  const [axis, sign] = [axisOf(direction), signOf(direction)];
  const line = tileOf(edgeOf(engine.player, axis, sign)) + sign;
  return !scanBesidePlayer(engine, axis, wallFacing(axis, sign), line);
}

function decide(engine: Engine): void {
  const { ram, player } = engine;
  const direction = directionIn(newestButtons(ram));
  let isMoving = direction !== Direction.none && isOpenTowards(engine, direction);
  face(player, direction === Direction.none ? player.dir : direction, isMoving);
  noteHarmfulTouch(engine);
  const obstacle = isMoving && actorTouching(engine, player.bounds, pointAhead(player, ram.topdownGrid), player);
  if (obstacle) {
    notePlayerCollision(engine, obstacle);
    freezeAnimation(player);
    isMoving = false;
  }
  if (isPressed(engine, 'INPUT_TOPDOWN_INTERACT') && talkToActorAhead(engine, ram.topdownGrid)) isMoving = false;
  ram.playerMoving = Number(isMoving);
  const cells = signOf(player.dir) * (ram.topdownGrid / 8);
  ram.topdownTarget = (tileOf(player.pos[axisOf(player.dir).key]) + cells) * TILE;
}
