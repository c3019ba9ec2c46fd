import test from 'ava';
import { InputError } from '#core/machine/errors.js';
import { SourceFile } from '#core/machine/source.js';
import { GameStorage, STORAGE_LIMITS } from '#core/play/game-storage.js';
import { formatEntry, LOG_LIMITS, LogBook } from '#core/play/log-book.js';
import { parseScript } from '#core/play/script.js';
import { BUSY_TOY, HANGING_TOY } from '../helpers/toy-games.js';
import { loggedTexts, play, recordingStorage, toySession } from '../helpers/toy-session.js';

function screenSession(source) {
  const session = toySession(source, { mode: 'screen' });
  const heard = [];
  session.on('print', (line) => heard.push(line));
  session.on('failure', ({ message }) => heard.push(`failed: ${message}`));
  const finishWork = () => {
    while (session.isBusy && session.tick() !== 'idle');
  };
  return { session, heard, finishWork };
}

test('ticks play the game until it is paused, and commands still run then', (t) => {
  const { session, heard, finishWork } = screenSession();
  t.deepEqual([session.tick(), session.tick()], ['frame', 'frame']);
  session.pause();
  for (const line of ['wait 3', 'print nope', 'print frames']) session.submit(line);
  finishWork();
  t.deepEqual(heard, ['failed: nope is not defined', '5']);
  t.is(session.tick(), 'idle');
});

test('a script can be paused and cut in on, and hands over at its end', (t) => {
  const { session, heard, finishWork } = screenSession();
  session.startScript(parseScript(new SourceFile('s', 's', 'wait 5\nprint frames'), session.commands));
  session.tick();
  session.pause();
  session.submit('print -frames');
  finishWork();
  session.resume();
  finishWork();
  t.deepEqual(heard, ['-1', '5']);
  t.is(session.tick(), 'frame');
});

test('the break key ends a command in an endless frame, and lets its buttons go', (t) => {
  const { session, heard } = screenSession(HANGING_TOY);
  session.submit('press a 100');
  t.is(session.tick(), 'busy');
  session.interrupt();
  t.deepEqual(heard, ['stopped at toy.txt:6 in main']);
  t.deepEqual([session.isBusy, session.tick(), session.controls.peek().pads[0]], [false, 'idle', 0]);
});

test('a typed continue plays on, and a breakpoint pauses again', (t) => {
  const { session, heard } = screenSession();
  session.pause();
  for (const line of ['break update if frames == 3', 'continue', 'print frames']) session.submit(line);
  while (session.tick() !== 'idle');
  t.deepEqual(heard, ['0', 'stopped at toy.txt:6 in update']);
});

test("an add-on's state is saved and rewound, and its effects happen once", (t) => {
  const session = toySession();
  const notices = [];
  session.on('notice', (text) => notices.push(text));
  let count = 0;
  session.attach({
    name: 'counter',
    frameEnded(frame) {
      if (++count !== 3) return;
      frame.log({ origin: 'halfblock', level: 'info', text: 'three' });
      frame.notify(`altered: ${frame.wasAltered}`);
      frame.stop('reached three');
    },
    save: () => Uint8Array.of(count),
    prepareLoad: (block) => () => (count = block[0]),
    commands: [
      {
        name: 'count',
        usage: '',
        summary: '',
        parse:
          () =>
          ({ print }) =>
            print(String(count)),
      },
    ],
  });
  t.deepEqual(play(session, 'wait 9 | count'), ['reached three', 'stopped at toy.txt:13 in main', '3']);
  t.deepEqual(play(session, 'wait 5 | rewind 2 | count | rewind 5 | count'), ['6', '1']);
  t.deepEqual(loggedTexts(session), ['three']);
  t.deepEqual(play(session, 'save 1 | wait 2 | load 1 | count').at(-1), '1');
  t.deepEqual(
    notices.filter((text) => text.startsWith('altered')),
    ['altered: false', 'altered: true'],
  );
});

test('storage reaches the disk after the frame, and a rewind or a load does not', (t) => {
  const disk = recordingStorage();
  const session = toySession(BUSY_TOY, { disk, stored: new Map([['slot.bin', Uint8Array.of(4)]]) });
  play(session, 'save 1 | watch stored | hold b | continue | delete');
  t.deepEqual(disk.calls, []);
  t.deepEqual(play(session, 'release b | wait 2 | rewind 2 | print stored | wait 2 | load 1 | wait 2'), ['4']);
  session.close();
  t.deepEqual(disk.calls, ['write slot.bin 5']);
});

test('a failing disk gives one message, and what waited is written once it works', (t) => {
  const disk = recordingStorage();
  const write = disk.write.bind(disk);
  const warnings = [];
  const storage = new GameStorage(new Map([['old', Uint8Array.of(1)]]), disk, (text) => warnings.push(text));
  disk.write = (name) => {
    throw new InputError(`cannot write ${name}: the disk is full`);
  };
  for (const change of [() => storage.write('copy', Uint8Array.of(1)), () => storage.remove('old')]) {
    change();
    storage.endFrame(false);
  }
  t.deepEqual(
    [warnings, disk.calls],
    [["the game's data is not being saved: cannot write copy: the disk is full"], []],
  );
  disk.write = write;
  storage.writeThrough();
  t.deepEqual(disk.calls, ['write copy 1', 'remove old']);
});

test('storage refuses what is over its limits', (t) => {
  const warnings = [];
  const storage = new GameStorage(new Map(), undefined, (text) => warnings.push(text));
  storage.write('large', new Uint8Array(STORAGE_LIMITS.bytes));
  storage.write('more', new Uint8Array(1));
  t.deepEqual([storage.names(), warnings.length], [['large'], 1]);
});

test('a warning is logged once, and the lines of the game every time', (t) => {
  const session = toySession("func main\nloop:\n  warn 'w'\n  log 'g'\n  yield\n  goto loop");
  play(session, 'wait 2');
  t.like(session.log.last(9), [{ text: 'w', frame: 0, origin: 'engine' }, { text: 'g' }, { text: 'g', frame: 1 }]);
});

test('the log keeps its newest entries, cut to a length, and listeners get them whole', (t) => {
  const log = new LogBook();
  let heard;
  log.follow(({ text }) => (heard = text));
  const add = (text) => log.add({ origin: 'game', level: 'info', text, frame: 0 });
  for (let index = 0; index < LOG_LIMITS.entries + 4; index++) add(String(index));
  add('x'.repeat(5000));
  t.deepEqual([log.length, log.at(0).text, heard.length], [LOG_LIMITS.entries, '5', 5000]);
  t.is(log.last(1)[0].text.length, LOG_LIMITS.keptCharacters + 3);
});

test('log files hold no control codes, and JSON keeps the text exactly', (t) => {
  const text = 'a\x1b[2J\n\x9b\u202e';
  const entry = { frame: 3, level: 'info', origin: 'game', text, at: { file: { name: 'm.x' }, line: 7 } };
  t.is(formatEntry(entry, 'text'), String.raw`3 info game m.x:7: a\x1b[2J\n\x9b\u202e`);
  t.regex(formatEntry(entry, 'json'), /^[ -~]+$/);
  t.deepEqual(JSON.parse(formatEntry(entry, 'json')), {
    frame: 3,
    level: 'info',
    origin: 'game',
    file: 'm.x',
    line: 7,
    text,
  });
});
