/** The engine's own menus, and the actions that they, `systemcall` and the reader's keys share. */
import { describeTime } from '../calendar.js';
import type { Engine } from '../engine.js';
import { restart } from '../restart.js';
import { packResumePoint } from '../state/saved-game.js';
import { hasSlot, loadFromSlot, returnToChoice, saveToSlot, slotHeading } from '../state/saves.js';
import { TEXT_SPEEDS, type MenuKind, type Sitting } from '../state/sitting.js';

export interface MenuItem {
  readonly label: string;
  pick(): void;
}

const DEFAULT_MENU: readonly (readonly [string, string])[] = [
  ['Save', 'save'],
  ['Load', 'load'],
  ['Backlog', 'lookback'],
  ['Skip what was read', 'skip'],
  ['Auto mode', 'automode'],
  ['Hide the text', 'windowerase'],
  ['Return to the title', 'reset'],
];

const MENU_OF_ACTION = new Map<string, MenuKind>([
  ['rmenu', 'main'],
  ['save', 'save'],
  ['load', 'load'],
  ['reset', 'reset'],
  ['end', 'end'],
  ['lookback', 'backlog'],
  ['windowerase', 'hidden'],
]);

export function performAction(engine: Engine, action: string): void {
  const { sitting } = engine;
  const kind = MENU_OF_ACTION.get(action);
  if (kind === 'backlog' && sitting.backlog.length === 0) return engine.notify('No earlier text');
  if (kind) return openMenu(engine, kind);
  sitting.menu = null;
  if (action === 'skip' || action === 'automode') sitting.pace = action === 'skip' ? 'skip' : 'auto';
  else engine.warn(`unknown menu action '${action}'`);
}

function openMenu({ sitting }: Engine, kind: MenuKind): void {
  sitting.menu = { kind, focus: 0, isNested: sitting.menu?.kind === 'main' && kind !== 'main' };
  sitting.pace = 'click';
}

export function closeMenu({ sitting }: Engine): void {
  sitting.menu = sitting.menu?.isNested ? { kind: 'main', focus: 0, isNested: false } : null;
}

/** What a right click does while the story waits. */
export function openMainMenu(engine: Engine): void {
  const { settings, sitting, story, flow } = engine;
  if (!story.allowsMenu) return;
  if (settings.routines.menu === null || flow.isIn('menu')) return openMenu(engine, 'main');
  sitting.routinePoint = packResumePoint(engine);
  // The routine returns to the same wait.
  if (sitting.wait?.kind === 'click')
    story.pending.unshift({ kind: 'click', text: '', value: Number(sitting.wait.isPage) });
  else flow.next = flow.current;
  sitting.wait = null;
  engine.call('menu', settings.routines.menu);
}

/** Pressing it again ends it. */
export function togglePace({ sitting }: Engine, pace: Sitting['pace']): void {
  sitting.pace = sitting.pace === pace ? 'click' : pace;
  sitting.menu = null;
}

export function setTextSpeed(engine: Engine, speed: number): void {
  engine.sitting.textSpeed = speed;
  engine.records.changed('reader.json');
  engine.notify(`Text speed: ${TEXT_SPEEDS[speed]}`);
}

export function goToLastChoice(engine: Engine): void {
  engine.notify(returnToChoice(engine) ? 'Back at the last choice' : 'No earlier choice');
}

export function menuTitle({ settings: { saveNames } }: Engine, kind: MenuKind): string {
  const titles = { save: saveNames[0], load: saveNames[1], reset: 'Return to the title?', end: 'End the game?' };
  return Object.hasOwn(titles, kind) ? titles[kind as 'save'] : '';
}

export function menuItems(engine: Engine, kind: MenuKind): MenuItem[] {
  if (kind === 'save' || kind === 'load') {
    return Array.from({ length: engine.settings.saveSlots }, (_, index) => slotItem(engine, index + 1, kind));
  }
  if (kind === 'main') {
    return (engine.settings.menu ?? DEFAULT_MENU).map(([label, action]) => ({
      label,
      pick: () => performAction(engine, action),
    }));
  }
  if (kind !== 'reset' && kind !== 'end') return [];
  return [
    { label: 'Yes', pick: () => (kind === 'end' ? engine.end() : restart(engine)) },
    { label: 'No', pick: () => closeMenu(engine) },
  ];
}

function slotItem(engine: Engine, slot: number, kind: 'save' | 'load'): MenuItem {
  const heading = slotHeading(engine, slot);
  const absent = hasSlot(engine, slot) ? 'cannot be read' : 'empty';
  const content = heading ? `${describeTime(heading.savedAt)}  ${heading.excerpt.slice(0, 24)}` : absent;
  const save = (): void => {
    saveToSlot(engine, slot);
    engine.sitting.menu = null;
    engine.notify('Saved');
  };
  const load = (): void => {
    if (hasSlot(engine, slot)) engine.notify(loadFromSlot(engine, slot) ? 'Loaded' : 'That game cannot be loaded');
  };
  return { label: `${engine.settings.saveNames[2]} ${slot}  ${content}`.trim(), pick: kind === 'save' ? save : load };
}
