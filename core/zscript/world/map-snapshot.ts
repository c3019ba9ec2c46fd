/** What the top-down view needs of a tic's sectors and actors. */
import { spriteName } from '../vm/sprite-ids.js';
import type { Instance, List, Vector } from '../vm/values.js';
import { DOOM_THINGS } from './doom-things.js';
import type { MapItem } from './drawing/items.js';
import { allActors } from './thinker-lists.js';
import type { World } from './world.js';

const MARKS = { player: 0xffffff, monster: 0xff5040, item: 0xffd23c, decoration: 0x8fa08f, scripted: 0x5aff8c };

export function snapshotMap(world: World, level: Instance, camera: Instance | null): MapItem {
  const sectors: number[] = [];
  for (const sector of level.get<List<Instance>>('Sectors').values) {
    const [floor, ceiling] = sector.get<List<Instance>>('surfaces').values;
    const colour = sector.get<Instance>('ColorMap').get('LightColor');
    sectors.push(
      floor.get('texture'),
      sector.get('LightLevel'),
      colour,
      floor.get('textureZ'),
      ceiling.get('textureZ'),
    );
  }
  const actors: number[] = [];
  for (const actor of allActors(world.vm)) {
    if (actor.hasFlag('NoSector') || actor.hasFlag('Invisible')) continue;
    const [x, y] = actor.get<Vector>('Pos');
    const standIn = actor.type.name === 'MapThing' ? DOOM_THINGS.get(actor.get('EditorNumber')) : undefined;
    const view = world.assets.textures.spriteView(
      standIn?.sprite ?? spriteName(actor.get('Sprite')),
      actor.get('Frame'),
    );
    actors.push(
      x,
      y,
      actor.get('Angle'),
      actor.get('Radius'),
      MARKS[standIn?.kind ?? kindOf(actor)],
      view?.texture ?? 0,
    );
  }
  return {
    kind: 'map',
    name: world.mapName,
    camera: camera?.get<Vector>('Pos').slice(0, 2) ?? [0, 0],
    sectors,
    actors,
  };
}

function kindOf(actor: Instance): keyof typeof MARKS {
  if (actor.get<Instance | null>('Player')) return 'player';
  if (actor.hasFlag('IsMonster')) return 'monster';
  if (actor.hasFlag('Special')) return 'item';
  return actor.type.declared.isEngine ? 'decoration' : 'scripted';
}
