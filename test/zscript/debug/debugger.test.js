import { readFileSync } from 'node:fs';
import test from 'ava';
import { highlight } from '#core/zscript/debug/highlight.js';
import { play } from '../../helpers/toy-session.js';
import { loadScript, sessionOf } from '../../helpers/zscript.js';

const fixture = (name) => readFileSync(new URL(`../../fixtures/zscript/tangle/${name}`, import.meta.url), 'utf8');
const game = loadScript({ 'zscript.zs': fixture('zscript.zs'), mapinfo: fixture('MAPINFO') });
const debug = (commands) => play(sessionOf(game, { historyBytes: 1 << 26 }), commands);

test('stops, steps, and shows a stack without the engine', (t) => {
  t.deepEqual(debug('break Game.Add if amount == 3 | continue | stack | print amount | finish | back'), [
    'stopped at zscript.zs:46 in Game.Add',
    '#0 Game.Add at zscript.zs:46',
    '#1 Game.WorldTick at zscript.zs:52',
    '3',
    'stopped at zscript.zs:52 in Game.WorldTick',
    'stopped at zscript.zs:46 in Game.Add',
  ]);
});

test('a class name stands for its oldest object', (t) => {
  const expressions = ['Game.tally.cells', 'Game.tally.notes', 'Game.seen', 'Mote.pos.x', 'Mote.CurState', 'Game.rule'];
  t.deepEqual(debug(`wait 5 | ${expressions.map((text) => `print ${text}`).join(' | ')} | print Game.STEPS[2]`), [
    '[2, 2, 1]',
    '["é0", "é4"]',
    "{'Mood0': 5}",
    '0',
    'Mote.Spawn+0',
    'Game.Triple',
    '5',
  ]);
});

test('a watch on a field of self follows that one object', (t) => {
  const printed = debug('break zscript.zs:20 | continue | delete | watch bounces | continue | continue | print pos.x');
  const stop = 'stopped at zscript.zs:20 in Mote.Spawn+2';
  t.deepEqual(printed, [stop, 'watch bounces: 0 -> 1', stop, 'watch bounces: 1 -> 2', stop, '0']);
});

test('set changes fields, locals and out arguments', (t) => {
  t.deepEqual(debug("wait 1 | set Game.mood = 'Glum' | set Mote.bSolid = true | print Game.mood .. Mote.bSolid"), [
    'Glum1',
  ]);
  t.is(
    debug('break Game.Add | continue | delete | set total = 100 | set amount = 7 | finish | print gained').at(-1),
    '107',
  );
});

test('looking cannot change the game, and a bad expression names its cause', (t) => {
  const refusals = {
    'Game.score++': /would change the game/,
    'Random(1, 2)': /would change the game/,
    'Game.seen.Get("x")': /would change the game/,
    'Game.scor': /did you mean 'score'/,
    'Game.chain.next.weight': /'weight' of null/,
    '@99999': /no object @99999/,
    '1 +': /expected an expression/,
  };
  const session = sessionOf(game);
  const [hash] = play(session, 'wait 1 | hash');
  for (const [text, message] of Object.entries(refusals))
    t.throws(() => play(session, `print ${text}`), { message }, text);
  t.deepEqual(play(session, `print String.Format("%s%d", 'Unheard', Game.Triple(2)) | hash`), ['Unheard6', hash]);
});

test('a failed expectation shows its operands', (t) => {
  const { diagnostic } = t.throws(() => debug('wait 3 | expect Game.tally.cells[0] + level.time == 0'));
  t.regex(diagnostic.notes.map(({ message }) => message).join(), /cells\[0\]\D+1,level.time\D+3/);
});

test('every part of an object has an expression that reaches it', (t) => {
  const session = sessionOf(game);
  const { machine } = session;
  play(session, 'wait 2');
  const visit = (variable, depth) => {
    const value = variable.read();
    t.is(machine.compileExpression(variable.expression).evaluate().text, value.text, variable.expression);
    if (depth > 0) for (const part of value.children?.() ?? []) visit(part, depth - 1);
  };
  for (const variable of machine.globals()) visit(variable, variable.name === 'Game' ? 2 : 1);
});

test('a line is highlighted by its tokens', (t) => {
  const line = 'Fade: int x = 0x1f /* a */ .. "b"; // c';
  const parts = highlight(line).map(({ start, end, kind }) => `${kind} ${line.slice(start, end).trim()}`);
  t.deepEqual(parts, ['label Fade', 'type int', 'number 0x1f', 'comment /* a */', 'string "b"', 'comment // c']);
});
