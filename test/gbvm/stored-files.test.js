import { readFileSync } from 'node:fs';
import test from 'ava';
import { after, exportOf, sessionOf } from '../helpers/gbvm.js';
import { loggedTexts, play, recordingStorage } from '../helpers/toy-session.js';

const fixture = (name) => readFileSync(new URL(`../fixtures/gbvm/${name}`, import.meta.url));

const SAVER = `VM_SAVE_PEEK D, E, A, 1, 2 | VM_IF_CONST .EQ, D, 0, 1$, 0 | VM_IF_CONST .NE, A, 0, 1$, 0 | VM_RAISE EXCEPTION_LOAD, 1 | .SAVE_SLOT 2
  1$: VM_INPUT_WAIT 16 | VM_SET_CONST A, 77 | VM_RAISE EXCEPTION_SAVE, 1 | .SAVE_SLOT 2 | VM_POLL_LOADED B`;

function sitting(storage, init = SAVER, globals) {
  const files = exportOf({ init });
  if (globals) files['include/data/game_globals.i'] = globals;
  const session = sessionOf(files, { storage });
  play(session, 'wait 30');
  return session;
}

function savedGame() {
  const storage = recordingStorage();
  play(sitting(storage), 'press down 8 | press a | wait 1');
  return storage;
}

test('a save slot outlasts the sitting, and goes on after the instruction that saved', (t) => {
  const storage = savedGame();
  t.deepEqual(storage.names(), ['slot-2.json']);
  t.is(after(sitting(storage), '', 'A, B, player.pos.y'), '77 1 2304');
});

test('a slot of version 1 opens', (t) => {
  t.is(
    after(sitting(recordingStorage([['slot-2.json', fixture('slot-1.json')]])), '', 'A, B, player.pos.y'),
    '77 1 2304',
  );
});

test('a slot follows variables that a new export has renumbered', (t) => {
  const renumbered = 'E = 0\nD = 1\nC = 2\nB = 3\nA = 4\nMAX_GLOBAL_VARS = 5';
  t.is(after(sitting(savedGame(), SAVER, renumbered), '', 'A, B, var[4]'), '77 1 77');
});

test('a slot whose script was edited keeps the variables and the place, and says so', (t) => {
  const session = sitting(savedGame(), `VM_IDLE | ${SAVER}`);
  t.is(after(session, '', 'A, B, player.pos.y'), '77 0 2304');
  t.regex(loggedTexts(session)[0], /'_init' has changed since slot 2 was saved/);
});

test('a damaged or newer slot is named, and kept when the game saves again', (t) => {
  for (const [text, message] of [
    ['{"version":1', /slot-2.json is damaged/],
    ['{"version":2}', /version 2, from a newer/],
  ]) {
    const storage = recordingStorage([['slot-2.json', Buffer.from(text)]]);
    const session = sitting(storage);
    play(session, 'press a | wait 1');
    t.regex(loggedTexts(session)[0], message);
    t.is(Buffer.from(storage.read('slot-2.json.unreadable')).toString(), text);
  }
});

test('the clock shows the time of day until it is set, and then runs on between sittings', (t) => {
  const source = `1$: VM_RTC_LATCH | VM_RTC_GET A, .RTC_DAYS | VM_RTC_GET B, .RTC_HOURS | VM_RTC_GET C, .RTC_SECONDS | VM_IDLE
    VM_IF_CONST .EQ, D, 0, 1$, 0 | VM_RTC_SET D, .RTC_HOURS | VM_STOP`;
  const storage = recordingStorage();
  const first = sessionOf(source, { storage });
  t.is(after(first, 'clock 2030-05-01T10:00:00 | wait 125', 'A, B, C'), '0 10 2');
  play(first, 'set D = 23 | wait 2');
  for (const stored of [storage, recordingStorage([['clock.json', fixture('clock-1.json')]])]) {
    t.is(after(sessionOf(source, { storage: stored }), 'clock 2030-05-03T12:00:30 | wait 1', 'A, B, C'), '3 1 30');
  }
});

test('a state of version 1 opens in the middle of a call, and a newer one is refused', (t) => {
  const session = sessionOf({ 'game.s': fixture('busy.s') });
  session.saves.restore(fixture('state-1.state'), 'the fixture');
  t.deepEqual(
    session.machine.stack().map((frame) => frame.function),
    ['roll', 'ticker'],
  );
  t.deepEqual(
    play(session, 'print VAR_TICKS | wait 20 | choices').map((line) => line.slice(0, 6)),
    ['5', '1 Take', '2 Leav'],
  );
  const state = { ...session.machine.save('file'), engine: Buffer.from('{"version":2}') };
  t.throws(() => session.machine.load(state), { message: /version 2, from a newer halfblock/ });
});
