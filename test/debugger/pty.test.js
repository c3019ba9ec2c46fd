/** `halfblock debug` on a real pty. */
import test from 'ava';
import { THEME } from '#tui/screen/theme.js';
import { DEBUGGEE, shown } from '../helpers/debugger-screen.js';
import { scratchFolder } from '../helpers/scratch-folder.js';
import { spawnHalfblock } from '../helpers/terminal.js';

for (const [columns, rows] of [
  [80, 24],
  [200, 56],
]) {
  test.serial(`${columns}x${rows}: break, step, see a byte change, edit it and step back`, async (t) => {
    const cwd = scratchFolder(t, { 'game.lemon': DEBUGGEE });
    const screen = spawnHalfblock(t, ['debug', 'game.lemon'], { cwd, columns, rows });
    await screen.until(/18▶ +lives = 3/);
    screen.type('g12\rb');
    await screen.until(/●12 +ticks \+= doubled/);
    screen.press('c');
    await screen.until('●12▶');

    screen.type('6gticks\r');
    await screen.until('ram:0xff0010  ticks = 0');
    screen.press('s');
    await screen.until(/13▶[^]*ff0010 {2}00 02 [^]*ram:0xff0010 {2}ticks = 2/);
    const { x, y } = screen.find('ff0010  00 02');
    const isMarked = (byte) => screen.cell(x + 8 + 3 * byte, y).background === shown(THEME.warning);
    t.deepEqual([0, 1, 2].map(isMarked), [false, true, false]);

    screen.type('e012c\r');
    await screen.until('ff0010  01 2c');
    screen.type('8print ticks + 1\r');
    await screen.until(/│ 301 /);
    screen.press('tab', '6', 'S');
    await screen.until(/●12▶[^]*ff0010 {2}00 00 /);
    screen.press('s');
    await screen.until(/13▶[^]*ff0010 {2}01 2c /);

    screen.press('ctrl+c');
    t.is((await screen.exited).exitCode, 0);
    t.true(screen.isRestored);
  });
}
