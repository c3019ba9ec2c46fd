import { readFileSync } from 'node:fs';
import test from 'ava';
import { findFile } from '#core/debug/places.js';
import { BUSY_TOY, HANGING_TOY } from '../helpers/toy-games.js';
import { TOY_COUNTER } from '../helpers/toy-machine.js';
import { loggedTexts, play, recordingStorage, toySession } from '../helpers/toy-session.js';

const linesOf = (printed) => printed.map((line) => Number(/:(\d+) in/.exec(line)?.[1] ?? line));

test('step goes into calls, next over them, and finish out of them', (t) => {
  const start = 'hold a | break toy.txt:8 | continue | delete';
  t.deepEqual(linesOf(play(toySession(), `${start} | step | step | step`)), [8, 3, 4, 12]);
  t.deepEqual(linesOf(play(toySession(), `${start} | next`)), [8, 12]);
  t.deepEqual(linesOf(play(toySession(), `${start} | step | finish`)), [8, 3, 12]);
});

test('steps pass over the later statements of a line, and stay in their thread', (t) => {
  const session = toySession(BUSY_TOY);
  t.deepEqual(linesOf(play(session, 'hold a | break add | continue | delete | step | step | back')), [3, 5, 6, 5]);
  t.deepEqual(linesOf(play(session, 'break ticker | continue | delete | step | step | step')), [10, 11, 12, 10]);
  t.regex(play(session, 'threads').join('\n'), /^ {2}0 thread 0 .* main .*\n\* 1 thread 1 .* ticker at toy.txt:10$/);
});

test('a step whose thread ends stops in the next one', (t) => {
  const source = 'var x\nfunc brief\n  x = 1\nfunc main\n  spawn brief\n  yield\n  x = 2\n  yield';
  t.deepEqual(linesOf(play(toySession(source), 'break brief | continue | next')), [3, 7]);
});

test('a condition sees locals, and one that cannot be evaluated fails the command', (t) => {
  const printed = play(toySession(BUSY_TOY), 'hold a | break toy.txt:6 if amount == 3 | continue | print frames');
  t.deepEqual(linesOf(printed), [6, 3]);
  t.throws(() => play(toySession(), 'break update if nope | continue'), { message: /the condition 'nope' fails/ });
});

test('a selected frame gives its locals until the game moves', (t) => {
  const source = 'func inner\n  local n = 2\n  yield\nfunc main\n  local n = 1\n  call inner\n  yield';
  const printed = play(toySession(source), 'break toy.txt:3 | continue | locals | frame 1 | set n = n + 5 | locals');
  t.deepEqual(printed.slice(1), ['n = 2', '#1 main at toy.txt:6', 'n = 6']);
});

test('a watch on memory catches a wider write, and keeps the stack of the writer', (t) => {
  const session = toySession();
  t.deepEqual(play(session, 'watch ram:0x1008+2 | hold a | continue'), [
    'watch ram:0x1008+2: 00 00 -> 15 00',
    'stopped at toy.txt:4 in bonus',
  ]);
  t.deepEqual(
    session.stop.changes[0].stack.map((call) => call.function),
    ['bonus', 'update', 'main'],
  );
});

test('an edit of a watched value is no stop', (t) => {
  t.deepEqual(play(toySession(), 'watch score | wait 1 | set score = 4 | wait 3 | print frames'), ['4']);
});

test('a stop cuts a wait short', (t) => {
  t.deepEqual(linesOf(play(toySession(), 'break update if frames == 4 | wait 100 | print frames')), [6, 4]);
});

test('until-logged stops at an entry, and at memory that the game asked to have watched', (t) => {
  const source = 'func main\n  yield\n  log 1\n  yield\n  ram[256] = 9\n  yield';
  t.deepEqual(play(toySession(source), 'until-logged | until-logged'), [
    'stopped at toy.txt:3 in main',
    'watch ram:0x1100: 00 -> 09',
    'stopped at toy.txt:5 in main',
  ]);
});

test('running to a stop fails when the game ends first', (t) => {
  t.throws(() => play(toySession('func main\n  yield\n  end'), 'continue'), { message: /ended without a stop/ });
});

test('a machine has no observer while nothing needs one', (t) => {
  const session = toySession(undefined, { mode: 'screen' });
  play(session, 'wait 100 | break bonus | delete | wait 100');
  t.is(session.machine.observedRuns, 0);
});

test('on a screen a failed assert stops on its line, before what follows it', (t) => {
  const source = "var x\nfunc main\n  yield\n  log 'before'\n  assert x\n  x = 1\n  log 'after'\n  yield\n  yield";
  for (const historyBytes of [0, 2 ** 20]) {
    const session = toySession(source, { mode: 'screen', historyBytes });
    while (session.tick() !== 'idle');
    t.like(session.stop, { reason: 'error', message: 'assert failed: x', stack: [{ at: { line: 5 } }] });
    t.deepEqual(play(session, 'print x | wait 1'), ['0']);
    t.deepEqual(loggedTexts(session), ['before', 'assert failed: x', 'after']);
  }
});

test('a fault stops on its line, and can be undone by going back and editing', (t) => {
  const session = toySession("var x\nfunc main\n  yield\n  x = 1\n  if (x) fault 'boom'\n  x = 7\n  yield");
  t.deepEqual(linesOf(play(session, 'continue')), [5]);
  t.like(session.stop, { reason: 'fault', message: 'boom' });
  t.throws(() => play(session, 'step'), { message: /has faulted/ });
  t.deepEqual(linesOf(play(session, 'back | set x = 0 | wait 1 | print x')), [5, 7]);
});

test('a frame over the step limit is a fault, and one at the limit is not', (t) => {
  const source = 'var x\nfunc main\nspin:\n  x = x + 1\n  if (x < 11) goto spin\n  yield';
  t.notThrows(() => play(toySession(source, { maxSteps: 10 }), 'wait 1'));
  const session = toySession(HANGING_TOY, { maxSteps: 10 });
  t.throws(() => play(session, 'hold a | wait 1'), { message: 'the game has faulted' });
  t.regex(session.stop.message, /more than 10 loop passes/);
  t.is(session.stop.stack[0].at.line, 7);
});

test('breakpoints are listed and deleted by number, and bad places are named', (t) => {
  const session = toySession();
  t.deepEqual(play(session, 'break bonus | break toy.txt:9 if x | watch x | watch x | delete 1 | breakpoints'), [
    '2 break toy.txt:9 if x (toy.txt:11)',
    '3 watch x (now 0)',
  ]);
  const refusals = {
    'delete 1': /no breakpoint 1/,
    'delete x | delete x': /nothing is set on 'x'/,
    'break updat': /did you mean 'update'/,
    'break toy.txt:99': /no line 99/,
    'break tyo.txt:3': /did you mean 'toy.txt'/,
    'watch ram:0x10': /not inside ram/,
    'watch rom:0': /no memory region 'rom'/,
  };
  for (const [line, message] of Object.entries(refusals)) t.throws(() => play(session, line), { message });
});

test('a file is found by any ending that only it has', (t) => {
  const code = { files: ['main.x', 'a/main.x', 'a/hero.x', 'b/hero.x'].map((name) => ({ name })) };
  t.deepEqual(
    ['main.x', 'b\\hero.x', 'A/Hero.x'].map((name) => findFile(code, name).name),
    ['main.x', 'b/hero.x', 'a/hero.x'],
  );
  t.throws(() => findFile(code, 'hero.x'), { message: /fits 2 files/ });
});

test('reload keeps the state and the breakpoints, and an error keeps the old code', (t) => {
  let source = TOY_COUNTER;
  const session = toySession(() => source);
  play(session, 'hold right | wait 3 | break toy.txt:8 if frames == 5');
  source = TOY_COUNTER.replace('yield', 'yeild');
  t.throws(() => play(session, 'reload'), { message: "not reloaded: toy.txt:12: bad 'yeild'" });
  play(session, 'wait 1');
  source = TOY_COUNTER.replace('x + 2', 'x + 100');
  t.deepEqual(linesOf(play(session, 'reload | continue | print x')), [8, 108]);
  t.throws(() => play(session, 'rewind 2'), { message: 'history reaches back 1 frame' });
});

test('breakpoints are remembered, also those that no longer fit the code', (t) => {
  const remembered = recordingStorage();
  play(toySession(undefined, { remembered }), 'break bonus if x > 1 | watch score');
  play(toySession(HANGING_TOY, { remembered }), 'break main');
  t.deepEqual(play(toySession(undefined, { remembered }), 'breakpoints'), [
    '1 break bonus if x > 1 (toy.txt:3)',
    '2 watch score (now 0)',
    '3 break main (toy.txt:11)',
  ]);
});

test('remembered breakpoints of version 1 open; a newer or damaged file is named and kept', (t) => {
  const withFile = (bytes) => recordingStorage([['breakpoints.json', bytes]]);
  const fixture = readFileSync(new URL('../fixtures/play/breakpoints-1.json', import.meta.url));
  t.deepEqual(play(toySession(undefined, { remembered: withFile(fixture) }), 'breakpoints'), [
    '1 break update if x > 1 (toy.txt:6)',
    '2 watch score (now 0)',
  ]);
  for (const [text, cause] of [
    ['{"version":2}', /version 2, from a newer/],
    ['{', /damaged/],
    ['[]', /damaged/],
  ]) {
    const remembered = withFile(Buffer.from(text));
    const session = toySession(undefined, { remembered });
    play(session, 'break main');
    t.regex(loggedTexts(session)[0], cause);
    t.deepEqual(remembered.calls, []);
  }
});
