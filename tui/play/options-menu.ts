/** Every setting in one menu, so that none depends on a key that a terminal might swallow. */
import type { DisplayOption } from '../../core/machine/abilities.js';
import { Menu, type MenuItem } from '../dialogs/menu.js';
import { CHOICES } from '../preferences.js';
import { clamp } from '../screen/grid.js';
import { truncate } from '../screen/text.js';
import { protocolInUse, unconfirmedProtocol } from './graphics-choice.js';
import { nextSpeed, speedLabel } from './speeds.js';
import type { Viewer } from './viewer.js';

const VOLUME_STEP = 10;
const LONGEST_LABEL = 50;

const CHOICE_LABELS: Readonly<Record<keyof typeof CHOICES, string>> = {
  view: 'View: fit the window, or crop at 1:1',
  filter: 'Scaling',
  graphics: 'Graphics',
  colours: 'Colours',
  quality: 'Quality on a slow link',
};

function neighbour<Value>(values: readonly Value[], value: Value, step: number): Value {
  return values[(values.indexOf(value) + step + values.length) % values.length];
}

/** Returns the new value. */
export function cyclePreference(viewer: Viewer, name: keyof typeof CHOICES, step: 1 | -1): string {
  const value = neighbour<string>(CHOICES[name], viewer.preferences[name], step);
  viewer.setPreferences({ [name]: value });
  return value;
}

export function cycleOption(option: DisplayOption, step: 1 | -1): void {
  option.value = neighbour(option.values, option.value, step);
}

export function changeVolume(viewer: Viewer, step: 1 | -1): void {
  viewer.setPreferences({ volume: clamp(viewer.preferences.volume + step * VOLUME_STEP, 0, 100), muted: false });
}

export function optionsMenu(viewer: Viewer): Menu {
  return new Menu({
    title: 'Options',
    hint: '←→ change · Esc closes',
    items: () => [...pictureItems(viewer), ...(viewer.may('control') ? gameItems(viewer) : [])],
  });
}

function pictureItems(viewer: Viewer): MenuItem[] {
  const { preferences, terminal } = viewer;
  const inEffect: Partial<Record<keyof typeof CHOICES, string>> = {
    graphics: unconfirmedProtocol(viewer) ? 'not offered' : (protocolInUse(viewer) ?? 'blocks'),
    colours: preferences.colours === 'auto' ? terminal.capabilities.colours : undefined,
  };
  return (Object.keys(CHOICE_LABELS) as (keyof typeof CHOICES)[]).map((name) => {
    const chosen = preferences[name];
    const actual = inEffect[name] ?? chosen;
    return {
      label: CHOICE_LABELS[name],
      detail: actual === chosen ? chosen : `${chosen} (${actual})`,
      adjust: (step) => void cyclePreference(viewer, name, step),
    };
  });
}

function gameItems(viewer: Viewer): MenuItem[] {
  const { loop, session, preferences } = viewer;
  const volume = preferences.muted ? 'muted' : `${preferences.volume}%`;
  const commands = session.system.commands.filter((command) => command.checkArguments([]) === undefined);
  return [
    { label: 'Volume', detail: volume, adjust: (step) => changeVolume(viewer, step) },
    { label: 'Speed', detail: speedLabel(loop.speed), adjust: (step) => (loop.speed = nextSpeed(loop.speed, step)) },
    ...(session.machine.abilities.displayOptions ?? []).map((option): MenuItem => ({
      label: truncate(option.summary, LONGEST_LABEL),
      detail: option.value,
      adjust: (step) => cycleOption(option, step),
    })),
    ...commands.map(({ name, summary }) => ({
      label: truncate(summary, LONGEST_LABEL),
      detail: 'Enter',
      choose: () => void loop.command(name),
    })),
  ];
}
