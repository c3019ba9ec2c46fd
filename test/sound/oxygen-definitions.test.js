import test from 'ava';
import { seededRandom } from '../helpers/random.js';
import { audioDefinitions, audioRig, soundFixture, wavFile } from '../helpers/sound.js';

const BEEP = wavFile({ length: 1000 });
const messagesOf = (diagnostics) => diagnostics.map(({ message }) => message);

test('a key answers to its spelling, its lower case and its number', (t) => {
  const sounds = { '1f': { File: 'a.wav' }, Ring: { File: 'A.WAV' }, Tür: { Name: 'Tür', File: 'a.wav' } };
  const { call } = audioRig(audioDefinitions({ 'deep/sounds.json': sounds, 'deep/a.wav': BEEP }));
  const keys = ['1f', '1F', 0x1f, 'Ring', 'ring', 'T\xc3\xbcr', 'RING'];
  for (const key of keys) call('playAudio', key);
  t.deepEqual(
    keys.map((key) => call('isPlayingAudio', key)),
    [true, true, true, true, true, true, false],
  );
  t.is(call('getAudioKeyDisplayName', 'T\xc3\xbcr'), 'T\xc3\xbcr');
});

test('mods beat the remastered soundtrack, which beats the original, and the first definition fixes the channel', (t) => {
  const emulated = { Source: 'EmulationBuffered', Type: 'Music', Name: 'First' };
  const mod = (volume) => ({ 'audio_replacements.json': { c: { File: 'c.wav', Volume: volume } }, 'c.wav': BEEP });
  const game = {
    'original/audio_default.json': { a: emulated, b: emulated, c: emulated },
    'remastered/audio_replacements.json': { b: { File: 'b.ogg' }, c: { File: 'c.ogg' } },
    'ignored.json': { d: {} },
  };
  const { call, wait, listen } = audioRig(audioDefinitions(game, mod('1'), mod('0.625')));
  t.deepEqual(
    ['a', 'b', 'c', 'd'].map((key) => call('getAudioKeyType', key)),
    [1, 2, 3, 0],
  );
  call('playAudio', 'c');
  wait(1);
  t.is(listen()[0], 0.25);
  t.is(call('getAudioKey', call('getAudioInstanceByChannel', 0)), 'c');
  t.is(call('getAudioKeyDisplayName', 'c'), 'First');
});

const FAULTY = {
  'sounds.json': {
    chips: { File: 'song.chipw' },
    cut: { File: 'cut.ogg' },
    driver: { Source: 'EmulationDirect' },
    driver2: { Source: 'EmulationDirect' },
    escape: { File: '../../secret.ogg' },
    late: { File: 'a.wav', Type: 'Music', LoopStart: 1000, volume: '1', Volume: '0,5' },
    missing: { File: 'none.ogg' },
    nothing: { Type: 'music' },
  },
  'a.wav': BEEP,
  'cut.ogg': soundFixture('tone.ogg').subarray(0, 4000),
};

test('a sound that cannot be played says why, and the game goes on', (t) => {
  const { call, messages } = audioRig(audioDefinitions(FAULTY));
  for (const key of ['chips', 'cut', 'driver', 'missing', 'mising', 0x33]) call('playAudio', key);
  call('playAudio', 'late', 5);
  t.is(call('getNumAudioInstances'), 0);
  t.deepEqual(messages, [
    "unsupported: .chipw sound is not supported, so 'chips' stays silent",
    "sound 'cut': audio/cut.ogg: the Ogg file is cut short",
    "unsupported: emulated SMPS sound is not supported, so 'driver' stays silent",
    "sound 'missing': cannot find audio/none.ogg",
    "unknown sound 'mising'; did you mean 'missing'?",
    'unknown sound 0x33',
    "sound 'late' is not played: there is no audio context 5",
  ]);
});

test('checking finds every fault without playing', (t) => {
  const definitions = audioDefinitions(FAULTY, { 'audio_replacement.json': {} });
  t.deepEqual(messagesOf(definitions.diagnostics), [
    "unknown type of sound 'music'; the types are Sound, Music, Jingle",
  ]);
  t.deepEqual(messagesOf(definitions.checkFiles()), [
    "'volume' is ignored; did you mean 'Volume'?",
    "'Volume' takes a number, and '0,5' is none",
    'mod1/audio/audio_replacement.json is not read: a mod defines its sounds in audio_replacements.json',
    "sound 'cut': audio/cut.ogg: the Ogg file is cut short",
    "sound 'escape': '../../secret.ogg' lies outside the folder of the game or mod",
    "sound 'late': its 'LoopStart' is not within its 1000 samples, so it plays once",
    "sound 'missing': cannot find audio/none.ogg",
    "sound 'nothing': its definition names no 'File'",
    ".chipw sound is not supported, so 'chips' stays silent",
    "emulated SMPS sound is not supported, so 'driver' and 1 more stay silent",
  ]);
});

test('definitions with any values load, play and save', (t) => {
  const random = seededRandom(11);
  const values = ['', 'Music', 'a.wav', '-5', '1e999', '0x', '0xffffffffff', 'multiple', 3.5, -1, true, null, [], {}];
  for (let round = 0; round < 200; round++) {
    const sound = { File: 'a.wav', Type: 'Music' };
    for (const field of ['Name', 'Type', 'File', 'LoopStart', 'Volume', 'Channel', 'Source']) {
      if (random.chance(0.3)) sound[field] = random.pick(values);
    }
    const definitions = audioDefinitions({ 'a.json': { sound, other: random.pick(values) }, 'a.wav': BEEP });
    const { call, wait, listen, player } = audioRig(definitions);
    definitions.checkFiles();
    call('playAudio', 'sound');
    wait(1);
    player.prepareLoad(player.save())();
    t.true(listen().every(Number.isFinite));
  }
});
