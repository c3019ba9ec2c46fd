import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { hostFiles, readScriptFile } from '#adapters/session/host-files.js';
import { InputError } from '#core/machine/errors.js';
import { digestOf } from '#core/play/digest.js';
import { readHeader } from '#core/play/script-header.js';
import { parseScript, runScript } from '#core/play/script.js';
import { complete } from '#core/play/task.js';
import { mutationRounds } from '../helpers/mutation.js';
import { seededRandom } from '../helpers/random.js';
import { scratchFolder } from '../helpers/scratch-folder.js';
import { BUSY_TOY } from '../helpers/toy-games.js';
import { TOY_COUNTER, toyGame } from '../helpers/toy-machine.js';
import { play, recordingStorage, toySession } from '../helpers/toy-session.js';

const withFiles = (source, options) => toySession(source, { files: hostFiles({ game: '/toy', seed: 0 }), ...options });

function replay(source, path) {
  const file = readScriptFile(path);
  const session = withFiles(source, { stored: readHeader(file).stored });
  complete(runScript(session, parseScript(file, session.commands)));
  return session;
}

function withChecksum(bytes) {
  const body = bytes.subarray(0, -16);
  return Buffer.concat([body, Buffer.from(digestOf([body]))]);
}

test('the digest never changes, since stored files hold it', (t) => {
  t.is(digestOf([Buffer.from('halfblock'), new Uint8Array(8)]), '62a4f774c744abf2');
});

test('a state from the middle of a frame goes on the same in another session', (t) => {
  const path = join(scratchFolder(t), 'my state');
  const [first, second] = [withFiles(BUSY_TOY), withFiles(BUSY_TOY)];
  play(first, `hold a+b | wait 7 | break toy.txt:6 | continue | delete | save ${path}`);
  play(second, `hold a+b | load "${path}"`);
  const rest = 'stack | print amount | print stored | wait 9 | hash';
  t.deepEqual(play(second, rest), play(first, rest));
});

test('slots are listed with what a menu needs, damaged ones too', (t) => {
  const slots = recordingStorage([['7.state', Buffer.from('junk')]]);
  const session = toySession(undefined, { slots, now: () => '2030-01-02T03:04:05.000Z' });
  t.deepEqual(play(session, 'wait 3 | save 10 | step | save 2 | slots').slice(1), [
    '2 frame 3 toy.txt:13 2030-01-02T03:04:05.000Z',
    '7 it is not a saved state',
    '10 frame 3 2030-01-02T03:04:05.000Z',
  ]);
  t.is(session.saves.list()[0].thumbnail.pixels[0], 0xff40c0ff);
});

test('a state of another game or of a newer version is refused by name', (t) => {
  const session = toySession();
  const foreign = toySession(undefined, { game: toyGame(TOY_COUNTER, 'other') }).saves.encode();
  t.throws(() => session.saves.restore(foreign, 'f'), {
    message: /^cannot load f: it is a state of another game, 'Toy'/,
  });
  const newer = session.saves.encode();
  newer[8] = 2;
  t.throws(() => session.saves.restore(newer, 'f'), { message: /version 2, from a newer halfblock/ });
});

test('mutation: a damaged state is refused with the game untouched', (t) => {
  const random = seededRandom(9);
  const session = toySession(BUSY_TOY);
  const file = session.saves.encode();
  const [hash] = play(session, 'wait 5 | hash');
  for (let round = 0; round < mutationRounds(300); round++) {
    const damaged = file.slice(0, random.chance(0.2) ? random.below(file.length) : file.length);
    damaged[random.below(damaged.length || 1)] ^= 1 << random.below(8);
    t.throws(() => session.saves.restore(damaged, 'f'), { instanceOf: InputError });
    try {
      toySession(BUSY_TOY).saves.restore(withChecksum(damaged), 'f');
    } catch (error) {
      t.true(error instanceof InputError, error.stack);
    }
  }
  t.is(session.world.hash(), hash);
});

test('expect-frame passes on the same picture, and writes the difference otherwise', (t) => {
  const folder = scratchFolder(t);
  const session = withFiles();
  play(session, `screenshot ${folder}/a.png | wait 1 | expect-frame ${folder}/a.png | press right`);
  t.throws(() => play(session, `expect-frame ${folder}/a.png`), { message: /64 pixels, the first at 0,0$/ });
  const { pixels } = session.options.codecs.decodeImage(readFileSync(`${folder}/a.diff.png`), 'diff');
  t.deepEqual(
    [...pixels.subarray(0, 3)].map((pixel) => pixel === 0xffff00ff),
    [true, false, true],
  );
  t.true(existsSync(`${folder}/a.actual.png`));
});

test('a recording is short, and leaves out what was rewound or loaded over', (t) => {
  const path = join(scratchFolder(t), 'r.play');
  const session = withFiles(BUSY_TOY, { stored: new Map([['slot.bin', Uint8Array.of(3)]]) });
  play(session, 'wait 2 | hold right | wait 30 | rewind 10 | save 1 | press x | load 1 | set x = 1 | say "a b"');
  play(session, `pointer 3 4 left | press a+key.1 | record ${path}`);
  t.deepEqual(readFileSync(path, 'utf8').split('\n').slice(1), [
    ...['recording 1', 'stored slot.bin 03', 'wait 2', 'hold right', 'wait 20', 'set x = 1'],
    ...['pointer 3 4 left', 'say "a b"', 'press a+key.1'],
    ...['release right', 'pointer off', `expect-hash ${session.world.hash()}`, ''],
  ]);
});

test('a recording of a fault replays into it', (t) => {
  const path = join(scratchFolder(t), 'r.play');
  const source = "func main\nloop:\n  if (down('a')) fault 'boom'\n  yield\n  goto loop";
  play(withFiles(source), `wait 4 | hold a | continue | record ${path}`);
  t.like(t.throws(() => replay(source, path)).diagnostic, { message: 'the game has faulted', at: { line: 5 } });
});

test('whatever was done while recording, the recording replays to its hash', (t) => {
  const folder = scratchFolder(t);
  play(withFiles(BUSY_TOY), `hold a+b | wait 9 | break add | continue | save ${folder}/foreign`);
  const commands = [
    ...['hold a', 'hold right+b', 'release all', 'press p2.a', 'say hi', 'wait 1', 'wait 9', 'wait 9', 'step', 'back'],
    ...[
      'rewind 1',
      'rewind 5',
      'set sum = 3',
      'poke ram:0x1200 07',
      'save 1',
      'load 1',
      'reload',
      `load ${folder}/foreign`,
    ],
  ];
  for (let seed = 0; seed < 40; seed++) {
    const random = seededRandom(seed);
    const session = withFiles(BUSY_TOY);
    const typed = Array.from({ length: 12 }, () => random.pick(commands));
    for (const line of typed) {
      try {
        play(session, line);
      } catch (error) {
        t.regex(error.message, /history|slot 1 is empty/);
      }
    }
    play(session, `record ${folder}/early.play | wait 1 | record ${folder}/late.play`);
    t.notThrows(() => replay(BUSY_TOY, `${folder}/early.play`), typed.join(' | '));
    t.is(replay(BUSY_TOY, `${folder}/late.play`).world.hash(), session.world.hash(), typed.join(' | '));
  }
});

test('a recording of a newer version is refused by name', (t) => {
  t.throws(() => play(toySession(), 'recording 2 abc'), {
    message: 'this recording has version 2, from a newer halfblock',
  });
});
