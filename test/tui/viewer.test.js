import test from 'ava';
import { parseScript } from '#core/play/script.js';
import { SourceFile } from '#core/machine/source.js';
import { viewSession } from '../helpers/terminal-viewer.js';
import { TOY_SYSTEM } from '../helpers/toy-machine.js';
import { play, toySession } from '../helpers/toy-session.js';

/** The toy draws a bar at its second variable. */
const WALKER = `var frames x jumps second debug clicks
func main
top:
  frames = frames + 1
  if (down('right')) x = x + 1
  if (down('a')) jumps = jumps + 1
  if (down('right', 1)) second = second + 1
  if (key('7')) debug = 1
  if (pointer?.left) clicks = pointer.x * 100 + pointer.y
  yield
  goto top`;

const view = (t, options, source = WALKER, more = {}) =>
  viewSession(t, toySession(source, { mode: 'screen', ...more }), options);
const value = (session, name) => Number(play(session, `print ${name}`)[0]);
const status = (screen) => screen.lines().at(-1);

async function framesIn({ clock, session }, milliseconds) {
  const before = session.framesPlayed;
  await clock.advance(milliseconds);
  return session.framesPlayed - before;
}

test('the game runs by the clock at every speed, and pauses', async (t) => {
  const game = await view(t);
  t.true(Math.abs((await framesIn(game, 2000)) - 120) <= 1);
  await game.press(']', ']');
  t.true(Math.abs((await framesIn(game, 1000)) - 180) <= 1);
  t.regex(status(game.screen), / 3x /);
  await game.press(...Array(8).fill('['));
  t.true(Math.abs((await framesIn(game, 10_000)) - 6) <= 1);
  await game.press(...Array(10).fill(']'));
  t.regex(status(game.screen), / unlimited /);
  await game.press('\\', 'p');
  t.is(await framesIn(game, 1000), 0);
});

test('a frame can be stepped each way, with a button pressed while paused', async (t) => {
  const { press, session, screen } = await view(t);
  await press('p');
  const { frame } = session.machine;
  await press('right', '.', '.', '.', ',');
  t.deepEqual([session.machine.frame, value(session, 'x')], [frame + 2, 1]);
  t.regex(status(screen), new RegExp(`paused · frame ${frame + 2} `));
});

test('the rewind key goes back, play goes on from there, and the start of history is said', async (t) => {
  const { press, clock, session, screen } = await view(t);
  await clock.advance(3000);
  const { frame } = session.machine;
  await press('b');
  t.regex(status(screen), /rewinding/);
  await clock.advance(340);
  t.true(session.machine.frame < frame - 40);
  await press(...Array(15).fill('b'));
  t.deepEqual([session.machine.frame, /no further back/.test(status(screen))], [0, true]);
  await clock.advance(1500);
  t.true(session.machine.frame > 30);
});

test('states go through the slot menus and the quick keys', async (t) => {
  const { press, session, screen } = await view(t);
  await press('f7');
  t.regex(status(screen), /slot 0 is empty/);
  await press('p', 'k', '3', 'right', '.', 'f6', 'right', '.', 'right', '.', 'f7');
  t.is(value(session, 'x'), 1);
  await press('l');
  t.regex(screen.text(), /3 +0:00 played/);
  await press('3');
  t.is(value(session, 'x'), 0);
});

test('a dialog holds the game and takes its keys', async (t) => {
  const game = await view(t);
  await game.press('?');
  t.regex(game.screen.text(), /Pause or resume/);
  t.is(await framesIn(game, 500), 0);
  await game.press('a');
  t.true((await framesIn(game, 500)) > 25 && value(game.session, 'jumps') === 0);
});

test('q asks first, and Ctrl-C does not', async (t) => {
  const { press, viewer, screen } = await view(t);
  await press('q', 'escape');
  t.notRegex(screen.text(), /Keep playing/);
  await press('q', 'q');
  t.is(await viewer.finished, 'quit');
  const other = await view(t);
  await other.press('o', 'ctrl+c');
  t.is(await other.viewer.finished, 'interrupt');
});

test('debug keys, the mouse and swapped players reach the game', async (t) => {
  const { press, session, screen } = await view(t, { columns: 64, rows: 17 });
  screen.click(20, 5);
  await press('7', 'u', 'right');
  t.deepEqual(
    ['debug', 'clicks', 'x'].map((name) => value(session, name)),
    [1, 2011, 0],
  );
  t.true(value(session, 'second') > 0);
});

test('with key-up events a button is held until it is let go, or the window loses focus', async (t) => {
  const { clock, session, screen } = await view(t, { keyUp: true });
  screen.type('\x1b[C\x1b[97;;97u');
  const withBoth = await framesIn({ clock, session }, 1000);
  screen.type('\x1b[97;2:3u');
  const withRight = await framesIn({ clock, session }, 1000);
  screen.type('\x1b[O');
  await clock.advance(1000);
  t.deepEqual([value(session, 'jumps'), value(session, 'x')], [withBoth, withBoth + withRight]);
});

test('a still picture sends nothing', async (t) => {
  const { clock, screen, press } = await view(t);
  await press('right', 'right');
  await clock.advance(3000);
  const before = screen.bytesReceived;
  await clock.advance(10_000);
  t.is(screen.bytesReceived, before);
});

test('keys work during a frame that never ends', async (t) => {
  const { press, screen, viewer } = await view(t, { tick: 2 }, 'func main\ntop:\n goto top');
  await press('?');
  t.regex(screen.text(), /Pause or resume/);
  await press('ctrl+c');
  t.is(await viewer.finished, 'interrupt');
});

test('without the debugger, a fault is shown with its stack, as text', async (t) => {
  const source = "func main\n call inner\nfunc inner\n fault 'bad \\x1b[2J{red-fg}'";
  const { screen, press } = await view(t, { permissions: ['play', 'control'] }, source);
  t.true(screen.text().includes('bad \\x1b[2J{red-fg}'));
  t.regex(screen.text(), /#0 inner at toy.txt:4[^]*#1 main at toy.txt:2/);
  await press('escape');
  t.regex(status(screen), / fault /);
});

test('a script has the buttons until it ends, and then hands them over', async (t) => {
  const session = toySession(WALKER, { mode: 'screen' });
  const file = new SourceFile('a.play', 'a.play', 'hold right\nwait 60\nexpect jumps == 0');
  session.startScript(parseScript(file, session.commands));
  const { press, clock, screen } = await viewSession(t, session);
  await press('a');
  t.regex(status(screen), / script /);
  await clock.advance(1000);
  t.regex(status(screen), /the keys are yours/);
  await press('a');
  t.true(value(session, 'x') === 60 && value(session, 'jumps') > 0);
});

test('one game shows on several screens, each with what it may do', async (t) => {
  const owner = await view(t);
  const { clock, loop, session } = owner;
  const guest = await viewSession(t, session, { clock, loop, permissions: ['play'], seat: 1 });
  const status = () => [{ text: 'watching' }];
  const watcher = await viewSession(t, session, { clock, loop, permissions: [], status });
  await watcher.press('right', 'p', 'f6', 'b', '?');
  await guest.press('right', 'p', ']');
  t.deepEqual([value(session, 'x'), session.isPaused, loop.speed, session.saves.list()], [0, false, 1, []]);
  t.true(value(session, 'second') > 0);
  t.regex(watcher.screen.text(), /Options menu[^]*watching/);
  t.notRegex(watcher.screen.text(), /Pause|Button A|Reload/);
  await owner.press('?');
  t.true((await framesIn(owner, 500)) > 25, "one player's menu does not hold the other's game");
});

test('sound plays at normal speed, follows the volume keys, and says why it is silent', async (t) => {
  const lengths = [];
  const sound = {
    isListening: true,
    volume: 1,
    status: { kind: 'playing' },
    play: ({ length }) => lengths.push(length),
  };
  const { press, screen, clock } = await view(t, { sound });
  await press('-', '-', '-', '+');
  t.deepEqual([sound.volume, [...new Set(lengths)]], [0.8, [1600]]);
  await press('m');
  t.is(sound.volume, 0);
  await press('m', ']');
  lengths.length = 0;
  sound.status = { kind: 'silent', reason: 'no sound device' };
  await clock.advance(3000);
  t.deepEqual([sound.volume, lengths], [0.8, []]);
  t.regex(status(screen), /no sound device/);
});

test("rebound keys, a player's commands and a system's commands work, and the help shows them", async (t) => {
  const skip = { name: 'skip', usage: '', summary: 'Skip what was read', keys: ['n'], checkArguments: () => undefined };
  const settings = { keys: new Map([['right', ['l']]]), commands: new Map([['f9', 'set jumps = 500']]) };
  const system = { ...TOY_SYSTEM, commands: [skip] };
  const { press, session, screen } = await view(t, { settings, columns: 200, rows: 56 }, WALKER, { system });
  await press('right');
  t.is(value(session, 'x'), 0);
  await press('l', 'f9', 'p', 'n');
  t.true(value(session, 'x') > 0 && value(session, 'jumps') === 500);
  t.deepEqual(session.controls.peek().events, [{ name: 'skip', args: [] }]);
  await press('?');
  for (const line of [/↑ ↓ ← l +Move/, /F9 +set jumps = 500/, / n +Skip what was read/, / F8 +Load a slot/]) {
    t.regex(screen.text(), line);
  }
});

test("the options menu changes a system's display options", async (t) => {
  const { press, screen } = await view(t);
  const [before] = screen.dots(40, 2);
  await press('o', 'end', 'right', 'escape');
  t.is(screen.dots(40, 2)[0], before ^ 0xffffff);
});

test('every screen survives every size', async (t) => {
  const { press, screen, clock } = await view(t);
  await press('k', '1', 'i', 't');
  for (const key of ['?', 'o', 'l', 'q', 'v']) {
    await press(key);
    for (const [columns, rows] of [
      [2, 1],
      [3, 2],
      [7, 3],
      [20, 5],
      [300, 4],
      [9, 70],
      [80, 24],
    ]) {
      screen.resize(columns, rows);
      await clock.advance(40);
    }
    t.regex(status(screen), /\? help $/);
    await press('escape');
  }
});
