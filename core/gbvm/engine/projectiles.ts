import { copyRecord } from '../data/layout.js';
import {
  ACTOR,
  ActorFlag,
  CollisionGroup,
  Direction,
  PROJECTILE_TYPE,
  type Actor,
  type ProjectileType,
} from '../data/records.js';
import { GameFault } from '../data/rom.js';
import { cosine, sine } from '../vm/maths.js';
import { ENDED } from '../vm/threads.js';
import { actorTouching, nextFrame } from './actors.js';
import { overlaps, tileOf } from './collisions.js';
import type { Engine } from './engine.js';
import { PROJECTILE, type Ram } from './ram.js';
import { sceneSpriteTile } from './tiles.js';

type Projectile = Ram['projectiles'][number];

/** In tiles. */
const MARGIN = 2;
const LONGEST_OFFSET_STEP = 0xff;

function typeInSlot({ ram }: Engine, slot: number): ProjectileType {
  if (slot < ram.projectileDefs.length) return ram.projectileDefs[slot];
  throw new GameFault(`there is no projectile type ${slot}; a scene has types 0 to ${ram.projectileDefs.length - 1}`);
}

export function loadProjectileType(engine: Engine, slot: number, list: number, index: number): void {
  const type = typeInSlot(engine, slot);
  copyRecord(PROJECTILE_TYPE, type, engine.rom.view(PROJECTILE_TYPE, list + index * PROJECTILE_TYPE.size));
  type.baseTile = sceneSpriteTile(engine, type.sprite);
}

/** Does nothing while five are in flight. */
export function launchProjectile(engine: Engine, slot: number, x: number, y: number, angle: number): void {
  const { ram } = engine;
  const type = typeInSlot(engine, slot);
  if (ram.projectileCount >= ram.projectiles.length) return;
  for (let index = ram.projectileCount++; index > 0; index--)
    copyRecord(PROJECTILE, ram.projectiles[index], ram.projectiles[index - 1]);
  const [projectile] = ram.projectiles;
  const { pos, deltaPos } = projectile;
  copyRecord(PROJECTILE_TYPE, projectile.def, type);
  const direction =
    angle > 224 || angle < 32
      ? Direction.up
      : angle >= 160
        ? Direction.left
        : angle > 96
          ? Direction.down
          : Direction.right;
  projectile.frame = projectile.frameStart = type.animations[direction].start;
  projectile.frameEnd = type.animations[direction].end + 1;

  // The table's sine peaks at 127, so the four straight angles are made exact.
  const [across, up] = [sine(angle), cosine(angle)].map((share) => (angle % 64 === 0 ? 128 * Math.sign(share) : share));
  pos.x = x;
  pos.y = y;
  for (let left = type.initialOffset; left > 0; left -= LONGEST_OFFSET_STEP) {
    pos.x += (across * Math.min(left, LONGEST_OFFSET_STEP)) >> 7;
    pos.y -= (up * Math.min(left, LONGEST_OFFSET_STEP)) >> 7;
  }
  deltaPos.x = (across * type.moveSpeed) >> 7;
  deltaPos.y = -((up * type.moveSpeed) >> 7);
}

export function updateProjectiles(engine: Engine): void {
  const { ram } = engine;
  const count = Math.min(ram.projectileCount, ram.projectiles.length);
  if (count === 0) return;
  const spread = engine.program.features.value('PROJECTILES_COLLISION_SPREAD', 3);
  let turn = ram.gameTime;
  ram.projectileCount = 0;
  for (const projectile of ram.projectiles.slice(0, count)) {
    if (!fly(ram, projectile) || ((turn++ & spread) === 0 && strike(engine, projectile))) continue;
    copyRecord(PROJECTILE, ram.projectiles[ram.projectileCount++], projectile);
  }
}

/** Returns whether it lives on. */
function fly(ram: Ram, projectile: Projectile): boolean {
  const { def, pos, deltaPos } = projectile;
  if (def.lifeTime-- === 0) return false;
  if ((ram.gameTime & def.animTick) === 0) nextFrame(projectile, !def.animNoloop);
  pos.x += deltaPos.x;
  pos.y += deltaPos.y;
  const isInView = (position: number, scroll: number, tiles: number): boolean => {
    const first = Math.max(0, scroll) >> 3;
    return tileOf(position) >= first - MARGIN && tileOf(position) < Math.min(255, first + tiles + MARGIN);
  };
  return isInView(pos.x, ram.drawScrollX, 20) && isInView(pos.y, ram.drawScrollY, 18);
}

/** Returns whether it is used up. */
function strike(engine: Engine, { def, pos }: Projectile): boolean {
  const { player, threads } = engine;
  let actor: Actor | undefined;
  if (def.collisionMask !== CollisionGroup.player) actor = actorTouching(engine, def.bounds, pos);
  else if (player.flags & ActorFlag.collides && overlaps(def.bounds, pos, player.bounds, player.pos)) actor = player;
  if (!actor || !(actor.collisionGroup & def.collisionMask)) return false;
  if (actor.hscriptHit & ENDED) threads.start(actor.script, def.collisionGroup, actor.at + ACTOR.offsets.hscriptHit);
  return !def.strong;
}
