import { readFileSync } from 'node:fs';
import test from 'ava';
import { renderDiagnostic } from '#core/machine/diagnostics.js';
import { InputError } from '#core/machine/errors.js';
import { SourceFile } from '#core/machine/source.js';
import { MAX_LINE_LENGTH } from '#core/play/command-table.js';
import { PLAY_COMMANDS } from '#core/play/commands/all.js';
import { usageOf } from '#core/play/command.js';
import { formatGameLine, parseGameLine, readHeader } from '#core/play/script-header.js';
import { parseScript, runScript } from '#core/play/script.js';
import { complete } from '#core/play/task.js';
import { mutationRounds } from '../helpers/mutation.js';
import { seededRandom } from '../helpers/random.js';
import { play, toySession } from '../helpers/toy-session.js';

const fileOf = (text) => new SourceFile('test.play', 'test.play', text);
const run = (session, text) => complete(runScript(session, parseScript(fileOf(text), session.commands)));

test('press is N frames down and one up, for any player and for keys', (t) => {
  const source =
    "var frames n\nfunc main\nloop:\n  n = n + down('back', 1) + 10 * key('7')\n  frames = frames + 1\n  yield\n  goto loop";
  t.deepEqual(play(toySession(source), 'PRESS P2.Select + key.7 3 # both | print n | print frames'), ['33', '4']);
});

test('held buttons join those of the player, whose pads can be swapped', (t) => {
  const session = toySession();
  session.controls.live = { pads: [1, 2, 0, 0] };
  play(session, 'hold a+p3.up | swap');
  t.deepEqual(session.controls.peek().pads, [2 | 16, 1, 1, 0]);
});

test('until runs at least one frame, and fails at its limit with the values', (t) => {
  t.deepEqual(play(toySession(), 'until x == 0 | print frames | until frames == 4 within 3 | print frames'), [
    '1',
    '4',
  ]);
  const error = t.throws(() => play(toySession(), 'until frames == 4 within 3'));
  t.is(renderDiagnostic(error.diagnostic), 'error: frames == 4 did not hold within 3 frames\nnote: frames = 3');
});

test("after the game's end, waits do nothing and checks still count", (t) => {
  const session = toySession('var x\nfunc main\n  yield\n  x = 5\n  end');
  t.deepEqual(play(session, 'wait 10 | press a | until x == 5 | print x'), ['5']);
  t.throws(() => play(session, 'until x == 6'), { message: 'the game ended before x == 6' });
});

test("a system's commands and choices become events of the next frame", (t) => {
  const printed = play(
    toySession(),
    'say "a # b" c | print said | wait 1 | print said | choices | pick 2 | wait 1 | print said',
  );
  t.deepEqual(printed, ['', 'a # b c', '1 yes', '2 no', 'no']);
});

test('display lists, cycles and sets options, which are no part of the state', (t) => {
  const session = toySession();
  const [before, list, after] = play(session, 'hash | display invert | display | hash');
  t.is(list, 'invert on (off|on): Inverts the colours');
  t.is(after, before);
  t.throws(() => play(session, 'display invert maybe'), { message: 'invert is one of off, on' });
});

test('help lists every command within 80 columns, and explains one', (t) => {
  const session = toySession();
  const lines = play(session, 'help');
  t.true(lines.every((line) => line.length < 80));
  t.deepEqual(
    session.commands.all.filter((command) => !lines.join().includes(usageOf(command))),
    [],
  );
  t.deepEqual(play(session, 'help SAY'), ['say WORD...', '  Sets `said`']);
});

test('a bad line says what is wrong', (t) => {
  const messages = {
    'wiat 3': "unknown command 'wiat'; did you mean 'wait'?",
    wait: 'an argument is missing; usage: wait N',
    'wait -1': "'-1' is not a whole number from 0 to 4294967295; usage: wait N",
    'hold rihgt': "unknown button 'rihgt'; did you mean 'right'?",
    'hold p5.a': 'there is no player 5; they are p1 to p4',
    'step 3': "'step' takes no arguments",
    'set x == 3': "'=' is missing; usage: set TARGET = EXPR",
    'break main if': 'an argument is missing; usage: break FILE:LINE|FUNCTION [if EXPR]',
    say: 'a word is missing; usage: say WORD...',
    'say "open': 'a quote is not closed',
    'load 3': 'slot 3 is empty',
    ['x'.repeat(MAX_LINE_LENGTH + 1)]: `a line has at most ${MAX_LINE_LENGTH} characters`,
  };
  for (const [line, message] of Object.entries(messages)) t.throws(() => play(toySession(), line), { message });
});

test('without files, every command that names one is refused', (t) => {
  for (const name of ['save', 'load', 'screenshot', 'expect-frame', 'record']) {
    t.throws(() => play(toySession(), `${name} file`), { message: 'files cannot be used here' });
  }
});

test('a script is parsed whole, with all its errors, before anything runs', (t) => {
  const session = toySession();
  const { diagnostics } = t.throws(() => run(session, 'wait 3\n\n  walk right # no\ngame x'));
  t.like(diagnostics, [
    { at: { line: 3, column: 3, length: 10 } },
    { message: "'game' must come before all other commands" },
  ]);
  t.is(session.machine.frame, 0);
});

test('a failed expectation names its line and shows the operands', (t) => {
  const { diagnostic } = t.throws(() => run(toySession(), 'wait 3\r\nexpect frames == x'));
  t.deepEqual(renderDiagnostic(diagnostic).split('\n'), [
    'test.play:2:1: error: expected frames == x',
    '  expect frames == x',
    '  ^~~~~~~~~~~~~~~~~~',
    'note: frames = 3',
    'note: x = 0',
  ]);
});

test('expect-log in a script sees entries that the log has dropped since', (t) => {
  const source = "var n\nfunc main\n  log 'first #1'\nloop:\n  log n++\n  if (n < 11000) goto loop\n  yield";
  t.notThrows(() => run(toySession(source), 'wait 1\nexpect-log "first #1"\nexpect-log 10999'));
  t.throws(() => run(toySession(source), 'expect-log first\nwait 1'), { message: "the log does not contain 'first'" });
});

test('names, buttons, places and variables complete', (t) => {
  const session = toySession();
  const completed = (line) => {
    const { start, words } = session.commands.complete(session, line);
    return words.map((word) => line.slice(0, start) + word);
  };
  t.deepEqual(completed('REV'), ['reverse-continue']);
  t.deepEqual(completed('hold a+ri'), ['hold a+right']);
  t.deepEqual(completed('break toy.'), ['break toy.txt:']);
  t.deepEqual(completed('print 1+(sc'), ['print 1+(score']);
  t.deepEqual(completed('wait 1'), []);
});

test('a game line reads back as it was written', (t) => {
  const settings = { game: 'my "game" #1', mods: ['a b', 'c'], modSettings: ['x=1'], seed: 5, choose: [2, 1] };
  t.deepEqual(readHeader(fileOf(`# note\n${formatGameLine(settings)}`)).settings, settings);
  t.deepEqual(parseGameLine('--seed=0x10 g --choose ""'), { game: 'g', seed: 16, choose: [] });
  t.throws(() => parseGameLine('g --sed 1'), { message: /did you mean '--seed'/ });
});

test('mutation: a damaged script ends in a result or an InputError', (t) => {
  const random = seededRandom(5);
  const lines = PLAY_COMMANDS.map(usageOf);
  const pieces = ['"', '\\', '#', ' ', '=', '+', '0', '2', 'a', 'x', 'ram:0x1000', '--seed', '\0', 'é', ' if ', 'left'];
  for (let round = 0; round < mutationRounds(2000); round++) {
    const name = random.pick(lines).split(' ')[0];
    const text = `${name} ${Array.from({ length: random.below(4) }, () => random.pick(pieces)).join('')}`;
    const session = toySession('var x\nfunc main\n  yield\n  end');
    try {
      readHeader(fileOf(text));
      run(session, text);
    } catch (error) {
      t.true(error instanceof InputError, `${text}: ${error.stack}`);
    }
  }
});

test('the reference page has every command as the table states it', (t) => {
  const page = readFileSync(new URL('../../docs/play-commands.md', import.meta.url), 'utf8').replace(/ +/g, ' ');
  const expected = PLAY_COMMANDS.map(
    (command) => `| \`${usageOf(command).replaceAll('|', '\\|')}\` | ${command.summary} |`,
  );
  const reference = page.slice(page.indexOf('\n## Commands'), page.indexOf('\n## ', page.indexOf('\n## Commands') + 1));
  t.deepEqual(reference.match(/^\| `.*$/gm), expected);
});
