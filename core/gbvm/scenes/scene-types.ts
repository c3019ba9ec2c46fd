/** What moves the player in each kind of scene. In a custom kind, only scripts do. */
import type { Engine } from '../engine/engine.js';
import { adventure } from './adventure.js';
import { platformer } from './platformer/platformer.js';
import { pointAndClick } from './point-and-click.js';
import { shooter } from './shooter.js';
import { topDown } from './top-down.js';

export interface SceneType {
  start(engine: Engine): void;
  update(engine: Engine): void;
}

const TYPES = new Map<string | undefined, SceneType>([
  ['TOPDOWN', topDown],
  ['PLATFORM', platformer],
  ['ADVENTURE', adventure],
  ['SHMUP', shooter],
  ['POINTNCLICK', pointAndClick],
  ['LOGO', { start() {}, update() {} }],
]);

export function startSceneType(engine: Engine): void {
  engine.ram.cameraOffsetX = engine.ram.cameraOffsetY = 0;
  TYPES.get(engine.sceneType)?.start(engine);
}

export function updateSceneType(engine: Engine): void {
  TYPES.get(engine.sceneType)?.update(engine);
}
