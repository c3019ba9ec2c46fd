import test from 'ava';
import { viewSession } from '../../helpers/terminal-viewer.js';
import { say, startGame } from './rig.js';

test('Ctrl+K hands the keys of a terminal to a menu, and takes them back', async (t) => {
  const game = startGame(
    `class Field : GenericMenu {
      override bool TranslateKeyboardEvents() { return false; }
      override bool OnUIEvent(UiEvent e) {
        if (e.Type == UiEvent.Type_Char) ${say('e.KeyString')}
        if (e.Type == UiEvent.Type_KeyDown && e.KeyChar < 32) ${say('e.KeyChar')}
        return true;
      }
    }`,
    { mode: 'screen' },
  );
  game.run('openmenu Field');
  const { press, screen, session } = await viewSession(t, game.session);
  await press('ctrl+k', 'q', 'P', '#', 'space', 'backspace', 'delete', 'pageup');
  t.regex(screen.lines().at(-2), /The game has the keyboard\. Ctrl\+k takes it back/);
  await press('ctrl+k', 'p');
  t.deepEqual(game.run(''), ['q', 'P', '#', ' ', '8', '26', '2']);
  t.true(session.isPaused);
});
