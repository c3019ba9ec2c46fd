import type { DisplayOption } from '../../../core/machine/abilities.js';
import type { Action } from '../action.js';
import { offeredProtocols, protocolInUse } from '../graphics-choice.js';
import { changeVolume, cycleOption, cyclePreference, optionsMenu } from '../options-menu.js';
import type { Viewer } from '../viewer.js';

const group = 'Picture and sound';
const LAYER_KEYS = 8;

function displayOptions({ session }: Viewer): readonly DisplayOption[] {
  return session.machine.abilities.displayOptions ?? [];
}

function optionAction(
  row: Pick<Action, 'name' | 'summary' | 'keys' | 'helpLine'>,
  find: (options: readonly DisplayOption[]) => DisplayOption | undefined,
): Action {
  return {
    ...row,
    group,
    needs: 'control',
    isAvailable: (viewer) => find(displayOptions(viewer)) !== undefined,
    run(viewer) {
      const option = find(displayOptions(viewer))!;
      cycleOption(option, 1);
      viewer.notify(`${option.name}: ${option.value}`);
    },
  };
}

function panAction(direction: string, key: string, across: number, down: number): Action {
  return {
    name: `pan-${direction}`,
    summary: `Pan the 1:1 view ${direction}`,
    helpLine: 'Pan the 1:1 view',
    group,
    keys: [key, `ctrl+${direction}`],
    repeats: true,
    run(viewer) {
      if (viewer.preferences.view === 'crop') viewer.picture.pan(across, down);
      else viewer.notify(`the whole picture is in view; ${viewer.keyFor('view') ?? 'the options menu'} shows it 1:1`);
    },
  };
}

/** The game sees its screen's width, so changing it is a command of its system. */
function widthAction(name: string, summary: string, key: string): Action {
  return {
    name,
    summary,
    helpLine: 'Narrower, wider screen',
    group,
    keys: [key, `kp${key}`],
    needs: 'control',
    repeats: true,
    isAvailable: ({ session }) => session.system.commands.some((command) => command.name === name),
    run: ({ loop }) => void loop.command(name),
  };
}

function volumeAction(name: string, summary: string, keys: string[], step: 1 | -1): Action {
  return {
    name,
    summary,
    helpLine: 'Quieter, louder, mute',
    group,
    keys,
    needs: 'control',
    repeats: true,
    run(viewer) {
      changeVolume(viewer, step);
      notifyOfSound(viewer);
    },
  };
}

function notifyOfSound(viewer: Viewer): void {
  const { muted, volume } = viewer.preferences;
  const reason = viewer.loop.sound?.status.reason;
  viewer.notify(`${muted ? 'muted' : `volume ${volume}%`}${reason === undefined ? '' : ` (silent: ${reason})`}`);
}

function switchGraphics(viewer: Viewer): void {
  const offered = offeredProtocols(viewer);
  const current = protocolInUse(viewer);
  if (!current && offered.length === 0)
    return viewer.notify('this terminal offers neither kitty nor sixel graphics', 'warning');
  const graphics = offered.at(current ? offered.indexOf(current) + 1 : 0) ?? 'blocks';
  viewer.setPreferences({ graphics });
  viewer.notify(graphics === 'blocks' ? 'half blocks' : `${graphics} graphics`);
}

export const PICTURE_ACTIONS: readonly Action[] = [
  {
    name: 'options',
    summary: 'Options menu',
    group,
    keys: ['o', 'shift+f1'],
    run: (viewer) => viewer.openDialog(optionsMenu(viewer)),
  },
  {
    name: 'view',
    summary: 'Fit the window, or 1:1',
    group,
    keys: ['v', 'alt+enter', 'alt+shift+enter'],
    run(viewer) {
      const pans = ['left', 'down', 'up', 'right'].flatMap((direction) => viewer.keyFor(`pan-${direction}`) ?? []);
      const isCropped = cyclePreference(viewer, 'view', 1) === 'crop';
      viewer.notify(isCropped ? `1:1 view; ${pans.join(' ')} pan` : 'fitted to the window');
    },
  },
  panAction('left', 'H', -1, 0),
  panAction('down', 'J', 0, 1),
  panAction('up', 'K', 0, -1),
  panAction('right', 'L', 1, 0),
  {
    name: 'filter',
    summary: 'Smooth or sharp scaling',
    group,
    keys: ['f', 'alt+f', 'alt+g'],
    run: (viewer) => viewer.notify(`${cyclePreference(viewer, 'filter', 1)} scaling`),
  },
  {
    name: 'quality',
    summary: 'Adapt to the link, or not',
    group,
    keys: ['alt+h'],
    run: (viewer) => viewer.notify(`${cyclePreference(viewer, 'quality', 1)} quality`),
  },
  { name: 'graphics', summary: 'Full-resolution graphics', group, keys: ['g'], run: switchGraphics },
  volumeAction('volume-down', 'Quieter', ['-', 'kp-'], -1),
  volumeAction('volume-up', 'Louder', ['+', '=', 'kp+'], 1),
  {
    name: 'mute',
    summary: 'Mute or unmute',
    helpLine: 'Quieter, louder, mute',
    group,
    keys: ['m'],
    needs: 'control',
    run(viewer) {
      viewer.setPreferences({ muted: !viewer.preferences.muted });
      notifyOfSound(viewer);
    },
  },
  widthAction('narrower', "Narrow the game's screen", '/'),
  widthAction('wider', "Widen the game's screen", '*'),
  optionAction({ name: 'blur', summary: 'Background blur', keys: ['alt+b'] }, (options) =>
    options.find(({ name }) => name === 'blur'),
  ),
  ...Array.from({ length: LAYER_KEYS }, (_, index) => {
    const row = { name: `layer-${index + 1}`, summary: `Show or hide layer ${index + 1}`, keys: [`alt+${index + 1}`] };
    return optionAction({ ...row, helpLine: 'Show or hide a layer' }, (options) =>
      options.filter((option) => option.group === 'layer').at(index),
    );
  }),
];
