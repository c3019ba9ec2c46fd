/** The debugger's tabs for the world: thinkers, event handlers, CVars and the level. */
import type { TreeView, ViewRow } from '../../machine/abilities.js';
import type { ScriptClass, StateLabel } from '../lang/symbols.js';
import { spriteName } from '../vm/sprite-ids.js';
import { type Instance, type List, living, type Value, type Vector } from '../vm/values.js';
import { LAST_STAT, thinkersOf } from './thinker-lists.js';
import type { World } from './world.js';

const STAT_NAMES = new Map([
  [0, 'info'],
  [5, 'static'],
  [33, 'players'],
  [37, 'inventory'],
  [100, 'default'],
  [101, 'sector effects'],
]);

/** Gives the rows for the fields of an object. */
export type Inspect = (object: Instance, id: string) => readonly ViewRow[];

export function worldViews(world: World, inspect: Inspect): TreeView[] {
  const objectRow = (object: Instance, detail: string): ViewRow => {
    const id = `object ${object.id}`;
    const text = `${object.type.name} #${object.id}${detail}`;
    return {
      id,
      text,
      at: object.type.declared.isEngine ? undefined : object.type.declared.at,
      children: () => inspect(object, id),
    };
  };
  const thinkerRows = (): ViewRow[] =>
    Array.from({ length: LAST_STAT + 1 }, (_, stat) => thinkersOf(world.vm, stat)).flatMap((thinkers, stat) => {
      if (thinkers.length === 0) return [];
      const heading = {
        id: `stat ${stat}`,
        text: `stat ${stat} ${STAT_NAMES.get(stat) ?? 'user'}: ${thinkers.length}`,
        colour: 0xff909090,
      };
      const isActor = ({ type }: Instance): boolean => type.extends(world.vm.findClass('Actor')!);
      return [
        heading,
        ...thinkers.map((thinker) => objectRow(thinker, isActor(thinker) ? describeActor(thinker) : '')),
      ];
    });
  const handlerRows = (): ViewRow[] =>
    world.vm.globals.get<List<Instance | null>>('eventHandlers').values.flatMap((held) => {
      const handler = living(held);
      return handler ? [objectRow(handler, `  order ${handler.get('Order')}`)] : [];
    });
  const cvarRows = (): ViewRow[] =>
    [...world.cvars.definitions.values()]
      .reverse()
      .map((cvar) => ({ id: cvar.name, text: `${cvar.type} ${cvar.name} = ${world.cvars.text(cvar)}` }));
  return [
    { kind: 'tree', name: 'Thinkers', rows: thinkerRows },
    { kind: 'tree', name: 'Handlers', rows: handlerRows },
    { kind: 'tree', name: 'CVars', rows: cvarRows },
  ];
}

function describeActor(actor: Instance): string {
  const place = actor.get<Vector>('Pos').map((part) => Math.round(part * 10) / 10);
  const state = actor.get<Instance | null>('CurState');
  const sprite = `${spriteName(actor.get('Sprite'))} ${String.fromCharCode(65 + actor.get('Frame'))}`;
  return `  (${place.join(', ')})  ${state ? `${nameOfState(actor.type, state)} ${sprite} ${actor.get('Tics')}` : 'no state'}`;
}

/** From the nearest label before it, as `Spawn+2`. */
function nameOfState(type: ScriptClass, state: Instance): string {
  let [name, least] = ['?', Infinity];
  const visit = ({ state: start, children }: StateLabel, path: string): void => {
    const isSibling = start && start.get<Value>('owner') === state.get<Value>('owner');
    const distance = isSibling ? state.get('index') - start.get('index') : -1;
    if (distance >= 0 && distance < least) [name, least] = [distance === 0 ? path : `${path}+${distance}`, distance];
    for (const [word, child] of children) visit(child, `${path}${path && '.'}${word[0].toUpperCase()}${word.slice(1)}`);
  };
  visit(type.labels, '');
  return name;
}
