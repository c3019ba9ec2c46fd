/** The one table of actions and keys. The help, the settings file and the manual are all driven by it. */
import type { SystemCommand } from '../../core/machine/system.js';
import type { Rebindings } from '../keys/keymap.js';
import { MODES } from '../modes.js';
import type { Action } from './action.js';
import { BUTTON_ACTIONS, GAME_KEY_ACTIONS } from './actions/buttons.js';
import { GENERAL_ACTIONS, SAVING_ACTIONS, TOOL_ACTIONS } from './actions/general.js';
import { KEYBOARD_ACTION } from './actions/keyboard.js';
import { PICTURE_ACTIONS } from './actions/picture.js';
import { TIME_ACTIONS } from './actions/time.js';
import type { Viewer } from './viewer.js';

const MODE_SWITCHES = MODES.map(({ name, summary, keys, needs }): Action => ({
  name,
  summary,
  group: 'Tools',
  keys,
  needs,
  run: ({ modes }) => modes.toggle(name),
}));

export const KEY_TABLE: readonly Action[] = [
  ...BUTTON_ACTIONS,
  KEYBOARD_ACTION,
  ...GENERAL_ACTIONS,
  ...TIME_ACTIONS,
  ...SAVING_ACTIONS,
  ...PICTURE_ACTIONS,
  ...MODE_SWITCHES,
  ...TOOL_ACTIONS,
  ...GAME_KEY_ACTIONS,
  ...MODES.flatMap(({ name, needs, actions }) => actions.map((action) => ({ ...action, mode: name, needs }))),
];

/** The table for one viewer, with its system's commands, the player's own, and the player's changes to the keys. */
export function actionsFor(viewer: Viewer): [readonly Action[], Rebindings] {
  const { settings, actions: added = [] } = viewer.options;
  const own = [...settings.commands].map(([key, line]) => commandAction(viewer, line, key));
  const standard = KEY_TABLE.filter(({ name }) => !added.some((action) => action.name === name));
  const systems = viewer.session.system.commands.filter(takesNoArguments).map(systemAction);
  const actions = [...standard, ...added, ...systems, ...own].filter(({ needs }) => viewer.may(needs));
  // Keys that a host or a system asks for are taken from the standard rows, as a player's are.
  const taken = new Set([...settings.commands.keys(), ...[...settings.keys.values()].flat()]);
  const claims = [...added, ...systems].map(({ name, keys }) => [name, keys.filter((key) => !taken.has(key))] as const);
  return [actions, new Map([...claims, ...settings.keys, ...own.map(({ name, keys }) => [name, keys] as const)])];
}

function takesNoArguments(command: SystemCommand): boolean {
  return command.checkArguments([]) === undefined;
}

function systemAction({ name, summary, keys = [] }: SystemCommand): Action {
  return {
    name: `game.${name}`,
    summary,
    group: 'This game',
    keys,
    needs: 'control',
    run: ({ loop }) => void loop.command(name),
  };
}

/** Any command but the system's own can look into the game or change it. */
function commandAction({ session }: Viewer, line: string, key: string): Action {
  const isSystems = session.system.commands.some(({ name }) => name === line.toLowerCase());
  return {
    name: `command.${key}`,
    summary: line,
    group: 'Your commands',
    keys: [key],
    needs: isSystems ? 'control' : 'debug',
    run: () => session.submit(line),
  };
}
