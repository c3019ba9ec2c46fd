/** The debugger's tab for the scene: what is in it, and which scripts its events start. */
import type { TreeView, ViewRow } from '../../machine/abilities.js';
import type { Rectangle } from '../../machine/picture.js';
import { ActorFlag, Button, Direction, PIXEL, TILE, type Actor, type Bounds, type Point } from '../data/records.js';
import type { Engine } from '../engine/engine.js';
import type { ScriptSlot } from '../engine/ram.js';
import { nameOfPointer } from './places.js';

export function sceneView(engine: Engine): TreeView {
  return { kind: 'tree', name: 'Scene', rows: () => sceneRows(engine) };
}

function sceneRows(engine: Engine): ViewRow[] {
  const { ram } = engine;
  const size = `${ram.imageTileWidth}x${ram.imageTileHeight}`;
  const heading = `${nameOfPointer(engine, ram.currentScene) ?? 'no scene'}: ${engine.sceneType} ${size}, scroll ${ram.scrollX},${ram.scrollY}`;
  const triggers = ram.triggers.slice(0, ram.triggersLen).map(({ left, right, top, bottom, script }, index) => ({
    ...scriptRow(engine, `trigger ${index}`, script),
    box: boxOf(
      engine,
      { x: 0, y: 0 },
      { left: left * TILE, right: (right + 1) * TILE - 1, top: top * TILE, bottom: (bottom + 1) * TILE - 1 },
    ),
  }));
  const projectiles = ram.projectiles.slice(0, ram.projectileCount).map(({ pos, def }, index) => ({
    id: `projectile ${index}`,
    text: `projectile ${nameOfPointer(engine, def.sprite)} at ${pixelsOf(pos)}`,
    box: boxOf(engine, pos, def.bounds),
  }));
  const actors = ram.actors.slice(0, ram.actorsLen).map((actor, index) => actorRow(engine, actor, index));
  return [{ id: 'scene', text: heading }, ...actors, ...triggers, ...projectiles, ...eventRows(engine)];
}

function pixelsOf({ x, y }: Point): string {
  return `${x >> 5},${y >> 5}`;
}

function boxOf({ ram }: Engine, at: Point, { left, right, top, bottom }: Bounds, isPinned = false): Rectangle {
  return {
    x: ((at.x + left) >> 5) - (isPinned ? 0 : ram.drawScrollX),
    y: ((at.y + top) >> 5) - (isPinned ? 0 : ram.drawScrollY),
    width: Math.ceil((right - left + 1) / PIXEL),
    height: Math.ceil((bottom - top + 1) / PIXEL),
  };
}

function scriptRow(engine: Engine, id: string, script: number, detail = ''): ViewRow {
  const site = engine.program.code.siteAround(script);
  return {
    id,
    text: `${id}${detail}: ${nameOfPointer(engine, script) ?? 'no script'}`,
    at: site && { file: site.file, line: site.line },
  };
}

function actorRow(engine: Engine, actor: Actor, index: number): ViewRow {
  const id = index === 0 ? 'player' : `actor ${index}`;
  const flags = Object.entries(ActorFlag).flatMap(([name, bit]) => (actor.flags & bit ? name : []));
  const facing = Object.keys(Direction)[actor.dir] ?? actor.dir;
  return {
    id,
    text: `${id} ${nameOfPointer(engine, actor.sprite) ?? ''} at ${pixelsOf(actor.pos)} facing ${facing} (${flags.join(', ')})`,
    box: boxOf(engine, actor.pos, actor.bounds, (actor.flags & ActorFlag.pinned) !== 0),
    children: () => [
      scriptRow(engine, `${id} script`, actor.script),
      scriptRow(engine, `${id} update`, actor.scriptUpdate),
    ],
  };
}

function eventRows(engine: Engine): ViewRow[] {
  const { ram } = engine;
  const rows = (
    name: string,
    first: number,
    slots: readonly ScriptSlot[],
    detail?: (index: number) => string,
  ): ViewRow[] =>
    slots.flatMap(({ script }, index) =>
      script ? scriptRow(engine, `${name} ${first + index}`, script, detail?.(index)) : [],
    );
  const buttonsOf = (slot: number): string[] =>
    Object.keys(Button).filter((_, bit) => ram.inputSlots[bit] && ((ram.inputSlots[bit] - 1) & 7) === slot);
  const timing = (index: number): string =>
    ram.timerValues[index].value ? ` every ${16 * ram.timerValues[index].value} frames` : ' stopped';
  return [
    ...rows('input', 1, ram.inputEvents, (slot) => ` on ${buttonsOf(slot).join(', ') || 'no button'}`),
    ...rows('timer', 1, ram.timerEvents, timing),
    ...rows('music routine', 0, ram.musicEvents),
    ...rows(
      'state callback',
      0,
      engine.sceneType === 'PLATFORM' ? ram.plat.events : engine.sceneType === 'ADVENTURE' ? ram.adv.events : [],
    ),
  ];
}
