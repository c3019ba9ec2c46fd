/** The debugger's tabs for the world: thinkers, event handlers and CVars. */
import type { TreeView, ViewRow } from '../../machine/abilities.js';
import type { Value as InspectedValue } from '../../machine/inspection.js';
import { spriteName } from '../vm/sprite-ids.js';
import { type Instance, type List, living, type Vector } from '../vm/values.js';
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

function fieldRows(holder: InspectedValue, path: string): ViewRow[] {
  return (holder.children?.() ?? []).map((field) => {
    const [id, value] = [`${path}.${field.name}`, field.read()];
    return { id, text: `${field.name} = ${value.text}`, children: value.children && (() => fieldRows(value, id)) };
  });
}

export function worldViews(world: World): TreeView[] {
  const objectRow = (object: Instance, detail: string): ViewRow => ({
    id: `@${object.id}`,
    text: `${object.type.name} @${object.id}${detail}`,
    at: object.type.declared.isEngine ? undefined : object.type.declared.at,
    children: () => fieldRows(world.vm.inspect(object), `@${object.id}`),
  });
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
  return `  (${place.join(', ')})  ${state ? `${state.get<string>('label')} ${sprite} ${actor.get('Tics')}` : 'no state'}`;
}
