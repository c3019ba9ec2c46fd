/** The source, the stack, variables, watches and the console. */
import { writeFileSync } from 'node:fs';
import test from 'ava';
import { DEBUGGEE, debugScreen, LARGE, lemonSession } from '../helpers/debugger-screen.js';
import { viewSession } from '../helpers/terminal-viewer.js';
import { BUSY_TOY } from '../helpers/toy-games.js';
import { play, toySession } from '../helpers/toy-session.js';

const debug = async (t, options) => debugScreen(t, await lemonSession(t), options);

test('a stack frame shows its source and locals, and the steps go both ways', async (t) => {
  const { screen, press, command } = await debug(t, LARGE);
  await command('break tick');
  await press('c', 'n');
  t.regex(screen.text(), /12▶ +ticks \+= doubled {2}‹ticks = 0, doubled = 2›[^]*Locals of tick[^]*amount = 1/);
  await press('3', 'down');
  t.regex(screen.text(), /22▷ +tick\(step\)[^]*Locals of Engine[^]*step = 1/);
  await press('up');
  for (const [key, line] of Object.entries({ f: 23, S: 13, C: 11 })) {
    await press(key);
    t.true(screen.text().includes(`${line}▶`), key);
  }
});

test('the source has colours, a search, a picker and definitions', async (t) => {
  const { screen, press, enter } = await debug(t);
  const colourOf = (text) => screen.cell(screen.find(text).x, screen.find(text).y).foreground;
  t.is(new Set(['function', 'void', 'Engine'].map(colourOf)).size, 3);
  await press('/');
  await enter('CALLADDRESS');
  t.regex(screen.lines()[1], /game.lemon:32 /);
  await press('enter');
  t.regex(screen.lines()[1], /game.lemon:41 /);
  await press('o');
  await enter('tic');
  t.regex(screen.lines()[1], /game.lemon:9 /);
  await press('o');
  await enter('game.lemon:25');
  t.regex(screen.lines()[1], /game.lemon:25 /);
  await press('/');
  await enter('no such text');
  t.regex(screen.text(), /'no such text' is not here/);
});

test('running to the cursor stops there', async (t) => {
  const { screen, press, enter, clock } = await debug(t);
  await press('g');
  await enter('25');
  await press('r');
  await clock.advance(200);
  t.regex(screen.text(), /25▶.*‹frames = 10›/);
});

test('a wrong condition is refused when it is set, and can be corrected', async (t) => {
  const { screen, press, enter, session } = await debug(t);
  await press('g');
  await enter('12');
  await press('B');
  await enter('doubled == 4 && step');
  t.regex(screen.text(), /the condition 'doubled == 4 && step' fails: .*step/);
  t.deepEqual(session.debugger.breakpoints.all, []);
  await press('ctrl+w', 'ctrl+w', 'enter', 'c');
  t.regex(screen.text(), /●12▶.*‹if doubled == 4› {2}‹ticks = 2, doubled = 4›/);
  t.throws(() => play(session, 'break tick if amount >'), { message: /the condition 'amount >' fails/ });
});

test('variables are edited, opened and watched; a watch shows its writer, also when disabled', async (t) => {
  const { screen, press, enter, session, clock } = await debug(t, LARGE);
  await press('n', '4', '/');
  await enter('lives');
  await press('enter');
  await enter('2 + 5');
  t.deepEqual(play(session, 'print lives'), ['7']);
  await press('escape', '/');
  await enter('recent');
  await press('right', 'down', 'w', 'c');
  t.regex(screen.text(), /This line changed recent\[0\]: 0 → 1/);
  await press('5', 'down', 'right');
  t.regex(screen.text(), /0 → 1 +game.lemon:13.*\n.*#0 tick .*\n.*#1 Engine/);

  await press('home', 'x', 'c');
  await clock.advance(200);
  t.false(session.isPaused);
  t.regex(screen.text(), /◇ recent\[0\] = \d/);
  t.deepEqual(play(session, 'breakpoints'), ['1 watch recent[0] (disabled)']);
  play(session, 'enable 1');
  await clock.advance(200);
  t.is(session.stop.reason, 'watch');
  await press('d');
  t.deepEqual(session.debugger.breakpoints.all, []);
});

test('the console completes, recalls, repeats, explains and reports', async (t) => {
  const { screen, press, enter } = await debug(t);
  await press(':', 'p', 'r', 'i', 'tab');
  t.regex(screen.text(), /> print +EXPR {2}Prints the bare value/);
  await press('t', 'i', 't', 'tab', 'enter');
  t.regex(screen.text(), /> print title +│\n│ \{red-fg\} /);
  await enter('next');
  await press('enter');
  t.regex(screen.text(), /21▶/);
  await press('up', 'up');
  t.regex(screen.text(), /> print title +│\n└/);
  await press('escape');
  await enter('nxet');
  t.regex(screen.text(), /unknown command 'nxet'; did you mean 'next'/);
});

test('a failed assert opens the debugger on its line, and the held button works no panel', async (t) => {
  const session = await lemonSession(t);
  const { screen, press } = await viewSession(t, session);
  await press('s');
  play(session, 'set lives = 0');
  await press('s', 's', 's');
  t.regex(screen.text(), /28▶[^]*no life is left/);
});

test('the break key stops a frame that never ends', async (t) => {
  const { screen, press, command, session } = await debug(t, { tick: 1 });
  await command('hold back');
  await command('wait 2');
  t.true(session.isBusy);
  await press('p');
  t.regex(screen.text(), /(29|30)▶/);
  t.is(session.stop.stack[0].function, 'Engine.scriptMainEntryPoint');
});

test('a reload shows the new source with its breakpoints, and an error leaves the old', async (t) => {
  const { screen, press, command, session } = await debug(t);
  await command('break tick');
  await press('c');
  writeFileSync(session.path, DEBUGGEE.replace('amount * 2', 'amount *'));
  await press('ctrl+r');
  t.regex(screen.text(), /Not reloaded[^]*game.lemon:11/);
  await press('escape');
  t.regex(screen.text(), /●11▶ +u8 doubled = amount \* 2/);
  writeFileSync(session.path, DEBUGGEE.replace('amount * 2', 'amount * 9'));
  await press('ctrl+r', 'c', 'n');
  t.regex(screen.text(), /●11 +u8 doubled = amount \* 9[^]*doubled = (9|18)›/);
});

test('threads are listed with their stacks', async (t) => {
  const { screen, press } = await debugScreen(t, toySession(BUSY_TOY, { mode: 'screen' }));
  await press('.', '3', '3', 'down', 'right');
  t.regex(screen.text(), /0 thread 0 +running.*\n.*1 thread 1 +running.*\n.*#0 ticker +toy.txt:1\d/);
});

test('a runaway recursion shows both ends of its stack', async (t) => {
  const source =
    'var depth\nfunc dive\n depth = depth + 1\n if (depth == 1200) fault "deep"\n call dive\nfunc main\n call dive';
  const { screen, press, command } = await debugScreen(t, toySession(source, { mode: 'screen' }));
  await press('c', '3', 'end');
  t.regex(screen.text(), /7▷[^]*Fault: deep[^]*#1200 main/);
  await command('frame 600');
  t.regex(screen.text(), /5▷[^]*201 more calls/);
});

test('a step that waits for the player hands the keys to the game, and its end takes them back', async (t) => {
  const source = "var x\nfunc title\nagain:\n yield\n if (!down('start')) goto again\nfunc main\n call title\n x = 1";
  const { screen, press, clock } = await debugScreen(t, toySession(source, { mode: 'screen' }));
  await press('n');
  await clock.advance(400);
  t.regex(screen.text(), /Tab to the panels/);
  await press('enter');
  t.regex(screen.text(), /8▶[^]*b breakpoint/);
});
