import test from 'ava';
import { seededRandom } from '../helpers/random.js';
import { BUSY_TOY, HANGING_TOY } from '../helpers/toy-games.js';
import { loggedTexts, play, recordingStorage, toySession } from '../helpers/toy-session.js';

test('rewind goes back by frames, across keyframes', (t) => {
  t.deepEqual(play(toySession(), 'hold right | wait 200 | rewind 131 | print frames | print x'), ['69', '138']);
});

test('a frame in progress counts as one frame of a rewind and of a wait', (t) => {
  const printed = play(toySession(), 'wait 5 | break toy.txt:7 | continue | delete | rewind 1 | print frames');
  t.is(printed.at(-1), '5');
  t.is(play(toySession(), 'wait 5 | step | wait 1 | print frames').at(-1), '6');
});

test('a rewind past the start is refused and changes nothing', (t) => {
  const session = toySession();
  t.throws(() => play(session, 'wait 3 | rewind 4'), { message: 'history reaches back 3 frames' });
  t.deepEqual(play(session, 'print frames | rewind 3 | print frames'), ['3', '0']);
});

test('without history there is no way back, and that is said', (t) => {
  for (const command of ['back', 'rewind 1']) {
    t.throws(() => play(toySession(undefined, { historyBytes: 0 }), `wait 3 | ${command}`), { message: /no history/ });
  }
});

test('reverse-continue finds each earlier write, and stays put when there is none', (t) => {
  const session = toySession();
  play(session, 'wait 3 | press a | wait 150 | press a | wait 100 | watch score');
  t.deepEqual(play(session, 'reverse-continue | print frames | reverse-continue | print frames'), [
    'watch score: 21 -> 42',
    'stopped at toy.txt:4 in bonus',
    '156',
    'watch score: 0 -> 21',
    'stopped at toy.txt:4 in bonus',
    '4',
  ]);
  const hash = session.world.hash();
  t.throws(() => play(session, 'reverse-continue'), { message: 'there is no earlier stop in history' });
  t.is(session.world.hash(), hash);
});

test('continue from the past retraces the recorded buttons, unless they are changed', (t) => {
  const past = 'wait 3 | press a | wait 5 | press a | watch score | reverse-continue | reverse-continue';
  t.is(play(toySession(), `${past} | continue | print frames`).at(-1), '11');
  t.is(play(toySession(), `${past} | hold a | continue | print frames`).at(-1), '5');
});

test('edits are part of history, between frames and inside one', (t) => {
  const session = toySession();
  play(session, 'hold right | wait 10 | set x = 100 | wait 5 | break toy.txt:8 | continue | set x = 500 | delete');
  t.deepEqual(play(session, 'wait 70 | rewind 69 | print x | rewind 4 | print x | rewind 2 | print x'), [
    '500',
    '104',
    '100',
  ]);
  t.deepEqual(play(session, 'rewind 1 | print x | break update if frames == 20 | continue | print x'), [
    '18',
    'stopped at toy.txt:6 in update',
    '508',
  ]);
});

test('back comes to an edited line with the edit, and then to the line before without it', (t) => {
  const commands = 'break toy.txt:7 | continue | set score = 9 | step | back | print score | back | print score';
  t.deepEqual(play(toySession(), commands).slice(2), [
    'stopped at toy.txt:7 in update',
    '9',
    'stopped at toy.txt:6 in update',
    '0',
  ]);
});

test('an edit that fails keeps the future', (t) => {
  const session = toySession();
  play(session, 'wait 3 | press a | rewind 4');
  t.throws(() => play(session, 'set x = nothing'));
  t.is(play(session, 'watch score | continue | print frames').at(-1), '4');
});

test('replays repeat no log line and no write to disk', (t) => {
  const disk = recordingStorage();
  const session = toySession(BUSY_TOY, { disk });
  play(session, 'press x+b | press x+b | wait 3 | watch stored | reverse-continue | reverse-continue | back | back');
  t.deepEqual(play(session, 'print stored | delete').at(0), '0');
  play(session, 'break toy.txt:17 if frames == 7 | continue');
  t.deepEqual(loggedTexts(session), ['1:0', '3:0']);
  t.deepEqual(disk.calls, ['write slot.bin 1', 'write slot.bin 2']);
});

test('a load can be undone by going back over it', (t) => {
  t.deepEqual(play(toySession(), 'wait 5 | save 1 | wait 20 | load 1 | wait 2 | rewind 3 | print frames'), ['24']);
});

test('history stays under its cap by dropping the oldest frames', (t) => {
  const session = toySession(BUSY_TOY, { historyBytes: 150_000 });
  play(session, 'hold a | wait 1500');
  const frames = session.debugger.framesInHistory();
  t.true(session.timeline.history.bytes < 150_000 + 60 * 300);
  t.true(frames > 100 && frames < 500, `${frames}`);
  t.deepEqual(play(session, `rewind ${frames} | print frames`), [String(1500 - frames)]);
});

test('a break into an endless frame can step back and on', (t) => {
  const session = toySession(HANGING_TOY, { mode: 'screen' });
  play(session, 'wait 2 | hold a');
  t.is(session.tick(), 'busy');
  session.interrupt();
  t.is(session.stop.stack[0].at.line, 6);
  t.deepEqual(play(session, 'print spins | back | back | print spins | step | step | print spins'), [
    '20002',
    'stopped at toy.txt:7 in main',
    'stopped at toy.txt:6 in main',
    '20001',
    'stopped at toy.txt:7 in main',
    'stopped at toy.txt:6 in main',
    '20002',
  ]);
});

test('an interrupted search of the past leaves the game where it was', (t) => {
  const session = toySession(undefined, { mode: 'screen' });
  play(session, 'wait 300 | watch score');
  const hash = session.world.hash();
  session.submit('reverse-continue');
  session.tick();
  session.tick();
  t.true(session.isSearching);
  session.interrupt();
  t.false(session.isSearching);
  t.is(session.world.hash(), hash);
});

test('any mix of commands leaves a history that retraces to the same hash', (t) => {
  const commands = [
    ...['hold a', 'hold right+b', 'hold x', 'release all', 'press a 2', 'wait 1', 'wait 7', 'wait 65'],
    ...['step', 'step', 'next', 'back', 'back', 'rewind 1', 'rewind 9', 'reverse-continue'],
    ...['set sum = sum + 3', 'poke ram:0x1200 07', 'save 1', 'load 1', 'watch sum', 'break add', 'delete', 'delete'],
  ];
  for (let seed = 0; seed < 25; seed++) {
    const random = seededRandom(seed);
    const session = toySession(BUSY_TOY);
    const typed = Array.from({ length: 40 }, () => random.pick(commands));
    for (const line of typed) {
      try {
        play(session, line);
      } catch (error) {
        t.regex(error.message, /history|slot 1 is empty|no breakpoint or watch/);
      }
    }
    play(session, 'delete | wait 1');
    const [hash, logged] = [session.world.hash(), session.log.total];
    session.debugger.rewind(session.debugger.framesInHistory());
    session.resume('retrace');
    while (session.timeline.isInPast) session.tick();
    t.deepEqual([session.world.hash(), session.log.total], [hash, logged], typed.join(' | '));
  }
});
