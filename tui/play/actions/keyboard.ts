/** Hands every key to a game that reads a whole keyboard. Keys become its play commands, so history and recordings hold them. */
import type { SystemCommand } from '../../../core/machine/system.js';
import { quote } from '../../../core/play/words.js';
import type { Dialog } from '../../dialogs/dialog.js';
import { THEME } from '../../screen/theme.js';
import type { Action } from '../action.js';
import type { Viewer } from '../viewer.js';

const NAME = 'keyboard';

function commandFor({ session }: Viewer, part: SystemCommand['keyboard']): SystemCommand | undefined {
  return session.system.commands.find(({ keyboard }) => keyboard === part);
}

function keyboardDialog(viewer: Viewer): Dialog {
  const notice = ` The game has the keyboard. ${viewer.keyFor(NAME)} takes it back. `;
  return {
    letsGameRun: true,
    draw: (grid, { x, y, height }) =>
      void grid.write(x, y + height - 1, notice, { colour: THEME.onAccent, background: THEME.accent }),
    key({ name, code, text }): 'close' | void {
      if (viewer.keymap.keysOf(NAME).includes(name)) return 'close';
      const [command, word] = text ? [commandFor(viewer, 'text'), text] : [commandFor(viewer, 'keys'), code];
      if (command && command.checkArguments([word]) === undefined)
        viewer.loop.command(`${command.name} ${quote(word)}`);
    },
    mouse: (event) => viewer.input.mouse(event, viewer.picture.pixelAt(event.x, event.y)),
  };
}

export const KEYBOARD_ACTION: Action = {
  name: NAME,
  summary: 'Type into a game that reads the keyboard',
  helpLine: 'Type into the game',
  group: 'Play',
  keys: ['ctrl+k'],
  needs: 'control',
  isAvailable: (viewer) => commandFor(viewer, 'keys') !== undefined,
  run: (viewer) => viewer.openDialog(keyboardDialog(viewer)),
};
