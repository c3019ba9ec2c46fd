import test from 'ava';
import { LogBook } from '#core/play/log-book.js';
import { LogRows } from '#tui/log/log-rows.js';
import { viewSession } from '../helpers/terminal-viewer.js';
import { play, toySession } from '../helpers/toy-session.js';

const CHATTY = `var frames
func say
 log 'entry ' + frames
func main
 warn 'take care \\x1b[2J{red-fg}'
loop:
 frames = frames + 1
 if (frames <= 30) call say
 if (frames > 30) log 'again'
 yield
 goto loop`;

async function viewLog(t, options) {
  const session = toySession(CHATTY, { mode: 'screen' });
  play(session, 'wait 35');
  session.pause();
  const view = await viewSession(t, session, options);
  await view.press('t', 'tab');
  const enter = (text) => (view.screen.type(text), view.press('enter'));
  return { ...view, enter };
}

test('it follows the tail and folds repeats, and stands still when scrolled', async (t) => {
  const { screen, press } = await viewLog(t);
  t.regex(screen.text(), /following[^]*29 entry 30 +toy.txt:3.*\n│ +34 ×5 again/);
  await press('x', 'pageup');
  const rows = screen.lines().slice(16, 22);
  await press('.', '.');
  t.deepEqual(screen.lines().slice(16, 22), rows);
  t.regex(screen.text(), /8 newer/);
  await press('end');
  t.regex(screen.text(), /following[^]*35 again.*\n│ +36 again/);
});

test('it filters by level and by text, searches, and shows control codes as text', async (t) => {
  const { screen, press, enter } = await viewLog(t);
  await press('v');
  t.true(screen.text().includes('engine warning: take care \\x1b[2J{red-fg}'));
  t.notRegex(screen.text(), /entry|again/);
  await press('v', 'v', 'F');
  await enter('Y 3');
  t.deepEqual(screen.text().match(/entry \d+/g), ['entry 3', 'entry 30']);
  await press('escape', '/');
  await enter('entry 1');
  await press('N');
  t.regex(screen.text(), /13 newer[^]*entry 18/);
});

test('an entry leads to its stack, its source and its moment', async (t) => {
  const { screen, press, session } = await viewLog(t);
  await press('up', 'up', 'space');
  t.regex(screen.text(), /entry 29[^]*#0 say at toy.txt:3[^]*#1 main at toy.txt:8/);
  await press('down', 'enter');
  t.regex(screen.lines()[1], /2 Source.*toy.txt:8 /);
  await press('7', 'up', 'r');
  t.deepEqual(play(session, 'print frames'), ['30']);
  t.regex(screen.text(), /3▶[^]*This line logged: entry 30/);
});

test('without the permission to debug, the log leads nowhere', async (t) => {
  const { screen, press, session } = await viewLog(t, { permissions: ['play'] });
  await press('up', 'r');
  t.regex(screen.text(), /that needs the debugger/);
  t.is(session.machine.frame, 35);
});

test('a million entries leave a bounded list, whether it follows or is being read', (t) => {
  const book = new LogBook();
  const [following, held] = [new LogRows(book), new LogRows(book)];
  held.isHeld = true;
  for (let frame = 0; frame < 1e6; frame++) book.add({ origin: 'game', level: 'info', text: `line ${frame}`, frame });
  t.true(following.rows.length <= 20_000 && held.rows.length <= 20_000);
  t.deepEqual([held.rows[0].entry.text, held.rows.length + held.unlisted], ['line 0', 1e6]);
  held.isHeld = false;
  t.deepEqual(
    [following, held].map(({ rows }) => rows.at(-1).entry.text),
    ['line 999999', 'line 999999'],
  );
});
