/** The layout, the mouse and the key table. */
import test from 'ava';
import { KEY_TABLE } from '#tui/play/key-table.js';
import { debugScreen, LARGE, lemonSession } from '../helpers/debugger-screen.js';
import { expectGenerated, markdownTable } from '../helpers/generated-docs.js';
import { seededRandom } from '../helpers/random.js';
import { keyTable } from '../helpers/terminal-key-table.js';
import { viewSession } from '../helpers/terminal-viewer.js';
import { BUSY_TOY } from '../helpers/toy-games.js';
import { play, toySession } from '../helpers/toy-session.js';

const toy = () => toySession(BUSY_TOY, { mode: 'screen' });

test('a large window shows every panel, and keys and the mouse resize and zoom them', async (t) => {
  const { screen, press, clock, clickOn } = await debugScreen(t, toy(), LARGE);
  for (const text of [
    'spawn ticker',
    '#0 main',
    'frames = 0',
    'ram:0x1000',
    'Nothing has been logged',
    "Type 'help'",
  ]) {
    t.truthy(screen.find(text), text);
  }
  const { x } = screen.find('2 Source');
  await press('}');
  t.is(screen.find('2 Source').x, x - 4);
  screen.type(`\x1b[<0;${x - 5};9M\x1b[<32;61;9M\x1b[<0;61;9m`);
  await clock.advance(120);
  t.is(screen.find('2 Source').x, 62);
  await press('z');
  t.falsy(screen.find('#0 main'));
  await clickOn('[-]');
  t.truthy(screen.find('#0 main'));
});

test('the mouse sets breakpoints, presses buttons, scrolls and travels in history', async (t) => {
  const { screen, clock, clickOn, command, session } = await debugScreen(t, toy(), LARGE);
  await command('wait 5');
  await clickOn('━');
  t.is(session.machine.frame, 0);
  t.regex(screen.lines()[0], /5 frames back/);
  await clickOn('ticks = ticks + 1', -4);
  await clickOn('c continue');
  t.regex(screen.text(), /●10▶ +ticks/);
  const { x, y } = screen.find('1000  ');
  screen.click(x, y, 65);
  await clock.advance(120);
  t.regex(screen.lines()[y], /^│ 1030 /);
});

test('one key opens it during play, where the game keeps its buttons until a panel has the focus', async (t) => {
  const { press, session, screen, clock } = await viewSession(t, toy());
  await press('`', 'right');
  await clock.advance(300);
  const [x] = play(session, 'print x');
  t.not(x, '0');
  await press('6', 'right');
  t.deepEqual(play(session, 'print x'), [x]);
  await press('?');
  t.regex(screen.text(), /Step into calls/);
  await press('escape', '`');
  t.notRegex(screen.text(), /Memory/);
});

test('it needs the permission, and its keys can be rebound', async (t) => {
  const guest = await viewSession(t, toy(), { permissions: ['play'] });
  await guest.press('`');
  t.is(guest.viewer.modes.name, undefined);
  const { screen, press } = await debugScreen(t, toy(), { settings: { keys: new Map([['debug.step', ['f11']]]) } });
  await press('f11');
  t.regex(screen.text(), /F11 step[^]*16▶/);
});

const LOOKING =
  '2 3 4 5 6 7 9 0 0 0 tab shift+tab up down left right pageup pagedown home end z { } ( ) v N P l O'.split(' ');
const CHANGING = '1 8 s n f S C c p b B r o g w W m x d e / F a enter enter escape escape space . , `'.split(' ');

async function pressAtRandom({ screen, clock, viewer }, random, keys, count) {
  for (let done = 0; done < count; done++) {
    if (random.chance(0.05)) screen.resize(random.pick([2, 9, 33, 80, 135]), random.pick([1, 3, 8, 24, 40]));
    if (keys.includes('c') && random.chance(0.2)) {
      screen.click(random.below(screen.xterm.cols), random.below(screen.xterm.rows), random.pick([0, 0, 64, 65]));
    }
    screen.press(random.pick(keys));
    await viewer.modes.settled;
    await clock.advance(random.pick([0, 0, 20]));
  }
}

test('looking never changes the game', async (t) => {
  const view = await debugScreen(t, await lemonSession(t));
  await view.command('wait 3');
  await view.press('s', 's', 's');
  const before = play(view.session, 'hash | stack');
  await pressAtRandom(view, seededRandom(1), LOOKING, 150);
  t.deepEqual(play(view.session, 'hash | stack'), before);
});

test('any keys and clicks, at any size, leave a working screen', async (t) => {
  const view = await debugScreen(t, toy(), { tick: 0.2 });
  await pressAtRandom(view, seededRandom(2), [...LOOKING, ...CHANGING], 800);
  view.screen.resize(80, 24);
  await view.clock.advance(100);
  t.regex(view.screen.lines()[23], /\? help $/);
});

test('docs: the keys of the panels', (t) => {
  const rows = keyTable(KEY_TABLE.filter(({ mode }) => mode === 'debugger' || mode === 'log'));
  return expectGenerated(t, 'debugging.md', markdownTable(['Keys', 'Does', 'Action'], rows));
});
