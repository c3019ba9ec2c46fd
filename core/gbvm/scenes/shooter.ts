/** Shoot 'em up: the scene scrolls the way that the player first faces. */
import { Button, Direction, PIXEL, SCREEN_HEIGHT, SCREEN_WIDTH, TILE } from '../data/records.js';
import { face, IMMUNE_FRAMES, noteHarmfulTouch } from '../engine/actors.js';
import { CameraLock } from '../engine/camera.js';
import {
  ACROSS,
  AXES,
  axisOf,
  DOWNWARD,
  edgeOf,
  putAgainstTile,
  scanBesidePlayer,
  signOf,
  tileOf,
  updateTriggers,
  wallFacing,
  type Axis,
} from '../engine/collisions.js';
import type { Engine } from '../engine/engine.js';
import { clamp } from '../vm/maths.js';
import { directionIn, glide, pushAcross, pushDown } from './controls.js';
import type { SceneType } from './scene-types.js';

/** By direction: how far a player who cannot move along the scroll sits from the screen's centre. */
const LOCKED_OFFSETS = [-48, -64, 64, 64];
const SIDE_DEAD_ZONE = 16;
const SCREEN = { left: 0, right: SCREEN_WIDTH * PIXEL, top: 0, bottom: SCREEN_HEIGHT * PIXEL };

function movesFreely({ program }: Engine): boolean {
  return program.features.value('SHOOTER_MOVEMENT_TYPE') === 0;
}

export const shooter: SceneType = {
  start(engine) {
    const { ram, player } = engine;
    const axis = axisOf(player.dir);
    const half = axis.halfScreen * PIXEL;
    ram.shooter.direction = player.dir;
    ram.shooter.reachedEnd = ram[axis.deadZone] = 0;
    ram.shooter.dest = signOf(player.dir) < 0 ? half : ram[axis.size] * TILE - half;
    ram[AXES[1 - axis.index].deadZone] = SIDE_DEAD_ZONE;
    if (!movesFreely(engine)) return void (ram[axis.cameraOffset] = LOCKED_OFFSETS[player.dir & 3]);
    ram.cameraSettings &= ~(CameraLock.x << axis.index);
    for (const { camera, key, halfScreen, size } of AXES) {
      ram[camera] = clamp(player.pos[key], halfScreen * PIXEL, ram[size] * TILE - halfScreen * PIXEL);
    }
  },

  update(engine) {
    const { ram, player, threads, program } = engine;
    const [axis, sign, isFree] = [axisOf(ram.shooter.direction), signOf(ram.shooter.direction), movesFreely(engine)];
    const sideButtons = axis === ACROSS ? Button.up | Button.down : Button.left | Button.right;
    let wall = steer(engine, ram.frameJoy & (isFree ? Button.pad : sideButtons), sideButtons);
    if (!ram.shooter.reachedEnd) scroll(engine, axis, sign, (ram.frameJoy & Button.pad & ~sideButtons) !== 0);

    const isOnMap = (): boolean => ram.tileHitX < ram.imageTileWidth && ram.tileHitY < ram.imageTileHeight;
    if (ram.playerIframes === 0 && !(wall && isOnMap())) wall = hitWall(engine, axis, sign, isFree);
    if (isFree) keepOnScreen(engine, axis);
    const wallGroup = program.features.value('SHOOTER_WALL_COLLISION_GROUP');
    if (wallGroup && wall && isOnMap() && ram.playerIframes === 0 && player.script) {
      ram.playerIframes = IMMUNE_FRAMES;
      threads.start(player.script, wallGroup);
    }

    if (ram.gameTime % 2 === 0) noteHarmfulTouch(engine);
    else if (program.features.value('SHOOTER_TRIGGER_ACTIVATION') === 0) updateTriggers(engine);
    else updateTriggers(engine, false, SCREEN, { x: ram.scrollX * PIXEL, y: ram.scrollY * PIXEL });
  },
};

/** Returns the wall that the last axis of the move ran into, or 0. */
function steer(engine: Engine, buttons: number, sideButtons: number): number {
  const { ram, player } = engine;
  const [across, down] = [pushAcross(buttons), pushDown(buttons)];
  const leaning = directionIn(buttons & sideButtons);
  const direction = leaning === Direction.none ? ram.shooter.direction : leaning;
  ram.playerMoving = Number(buttons !== 0);
  if (direction !== player.dir) face(player, direction, buttons !== 0);
  if (buttons === 0) return 0;
  glide(player, across, down);
  const wall = down && hitWall(engine, DOWNWARD, down, true);
  return across ? hitWall(engine, ACROSS, across, true) : wall;
}

function hitWall(engine: Engine, axis: Axis, sign: number, isPushedOut: boolean): number {
  const line = tileOf(edgeOf(engine.player, axis, sign));
  const wall = scanBesidePlayer(engine, axis, wallFacing(axis, sign), line);
  if (wall && isPushedOut) putAgainstTile(engine.player, axis, sign, line);
  return wall;
}

function scroll(engine: Engine, { key, camera }: Axis, sign: number, isSteeringAlong: boolean): void {
  const { ram, player } = engine;
  const isFree = movesFreely(engine);
  const step = sign * ram.shooter.scrollSpeed;
  player.pos[key] += step;
  if (isFree) ram[camera] += step;
  if (sign * (ram[camera] - ram.shooter.dest) > 0) {
    ram.shooter.reachedEnd = 1;
    ram[camera] = ram.shooter.dest;
  }
  // With the same fraction of a pixel, the player does not jitter against the scene.
  if (isFree && !isSteeringAlong) ram[camera] = (ram[camera] & -PIXEL) | (player.pos[key] % PIXEL);
}

function keepOnScreen({ ram, player: { pos, bounds } }: Engine, { key, low, high, camera, halfScreen }: Axis): void {
  const half = halfScreen * PIXEL;
  pos[key] = clamp(pos[key], ram[camera] - half - bounds[low], ram[camera] + half - bounds[high]);
}
