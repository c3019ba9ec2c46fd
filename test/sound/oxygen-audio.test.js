import test from 'ava';
import { InputError } from '#core/machine/errors.js';
import { audioView } from '#core/oxygen/audio/view.js';
import { mutationRounds } from '../helpers/mutation.js';
import { seededRandom } from '../helpers/random.js';
import { audioDefinitions, audioRig, soundFixture, wavFile } from '../helpers/sound.js';

const seconds = (count) => wavFile({ length: count * 8000, rate: 8000 });
const SOUNDS = {
  theme: { Type: 'Music', File: 'four.wav', LoopStart: '8000' },
  theme_fast: { Type: 'Music', File: 'two.wav', LoopStart: '4000' },
  extra: { Type: 'Jingle', File: 'one.wav' },
  '2C': { File: 'one.wav', Volume: '0.5' },
  skid: { File: 'one.wav', Channel: '2c' },
  coin: { File: 'one.wav' },
  tone: { File: 'tone.ogg' },
};
const GAME = {
  'sounds.json': SOUNDS,
  'one.wav': seconds(1),
  'two.wav': seconds(2),
  'four.wav': seconds(4),
  'tone.ogg': soundFixture('tone.ogg'),
};
const definitions = audioDefinitions(GAME);

function withMusic(sounds = definitions) {
  const rig = audioRig(sounds);
  rig.call('playAudio', 'theme', 0);
  return { ...rig, music: rig.call('getAudioInstanceByChannel', 0) };
}

const round = (value) => Number(value.toFixed(4));

test('a sound plays for its length, at its volume and the engine’s 0.8', (t) => {
  const { call, wait, listen } = audioRig(definitions);
  call('playAudio', 0x2c);
  wait(59);
  t.is(round(listen()[0]), 0.2);
  t.true(call('isPlayingAudio', '2C'));
  wait(1);
  t.false(call('isPlayingAudio', '2C'));
});

test('music loops to its LoopStart', (t) => {
  const { call, wait, music } = withMusic();
  wait(270);
  t.is(round(call('getPlaybackPosition', music)), 1.5);
});

test('a sound stops those of its channel and context alone, and channel 0xff overlaps', (t) => {
  const { call } = audioRig(definitions);
  for (const [key, context] of [
    ['2C', 1],
    ['2C', 0],
    ['skid', 1],
    ['coin', 1],
    ['coin', 1],
  ])
    call('playAudio', key, context);
  const playing = Array.from({ length: call('getNumAudioInstances') }, (_, index) => {
    const instance = call('getAudioInstanceByIndex', index);
    return ['getAudioKey', 'getChannel', 'getContext'].map((method) => call(method, instance)).join(' ');
  });
  t.deepEqual(playing, ['2C 44 0', 'skid 44 1', 'coin 255 1', 'coin 255 1']);
});

for (const [kind, other] of [
  ['Channel', 0xff],
  ['Context', 1],
]) {
  test(`pause, resume and stop by ${kind.toLowerCase()}`, (t) => {
    const { call, wait, music } = withMusic();
    call('playAudio', 'coin');
    call(`pause${kind}`, 0);
    wait(30);
    call(`resume${kind}`, 0);
    wait(15);
    const coin = call('getAudioInstanceByAudioKey(string', 'coin');
    t.deepEqual(
      [music, coin].map((id) => round(call('getPlaybackPosition', id))),
      [0.25, 0.75],
    );
    call(`stop${kind}`, other);
    t.deepEqual([call('isValid', music), call('isValid', coin)], [true, false]);
  });
}

test('a fade-out stops the sound on time, unless a fade-in takes over', (t) => {
  const { call, wait, music } = withMusic();
  call('fadeOutChannel(u8 channel, float', 0, 1);
  wait(30);
  t.is(round(call('getVolume', music)), 0.5);
  call('fadeInChannel(u8 channel, u16', 0, 0x100);
  wait(100);
  t.is(call('getVolume', music), 1);
  call('fadeOutChannel(u8 channel, u16', 0, 0x80);
  wait(29);
  t.true(call('isValid', music));
  wait(1);
  t.false(call('isValid', music));
});

test('fadeToVolume leaves a silent sound playing, and a slow stop is heard after the instance ends', (t) => {
  const { call, wait, listen, music } = withMusic();
  call('fadeToVolume', music, 0, 0.5);
  wait(40);
  t.deepEqual([call('isValid', music), call('getVolume', music), listen()[0]], [true, 0, 0]);
  call('setVolume', music, 1);
  call('stop', music, 1);
  wait(31);
  t.deepEqual([call('isValid', music), call('getInternalId', music), round(listen()[0])], [false, 0, 0.2]);
});

test('speed and panning of an instance', (t) => {
  const { call, wait, listen, music } = withMusic();
  call('setPlaybackSpeed', music, 2);
  call('setPanning', music, 7);
  wait(30);
  t.deepEqual(
    ['getPlaybackPosition', 'getPlaybackSpeed', 'getPanning'].map((name) => round(call(name, music))),
    [1, 2, 1],
  );
  t.deepEqual([...listen().subarray(0, 2)].map(round), [0, 0.8]);
});

test('an override holds the music, which then fades back in', (t) => {
  const { call, wait, music, player } = withMusic();
  wait(30);
  call('playOverride', 'extra', 0, 1, 0);
  call('resumeChannel', 0);
  wait(30);
  t.deepEqual(
    audioView(player)
      .rows()
      .map((row) => row.text),
    ['theme  0.50 s  overridden', 'extra  0.50 s  playing'],
  );
  call('playOverride', 'extra', 0, 1, 0);
  wait(60);
  t.deepEqual([call('getVolume', music), round(call('getPlaybackPosition', music))], [0, 0.5]);
  wait(30);
  t.deepEqual([round(call('getVolume', music)), round(call('getPlaybackPosition', music))], [0.5, 1]);
});

test('music started under an override waits for it', (t) => {
  const { call, wait } = audioRig(definitions);
  call('playOverride', 'extra', 0, 1, 0);
  call('playAudio', 'theme', 0);
  wait(90);
  t.is(round(call('getPlaybackPosition', call('getAudioInstanceByAudioKey', 'theme'))), 0.5);
});

test('a modifier switches files at the matching place, and back', (t) => {
  const { call, wait } = withMusic();
  const music = () =>
    ['getAudioKey', 'getPlaybackPosition'].map((name) => call(name, call('getAudioInstanceByChannel', 0)));
  wait(60);
  call('enableAudioModifier(u8 channel, u8 contextId, string postfix, u32', 0, 0, '_fast', 0x20000);
  t.deepEqual(music(), ['theme_fast', 0.5]);
  t.true(call('isPlayingAudio', 'theme'));
  wait(60);
  call('disableAudioModifier', 0, 0);
  t.deepEqual(music(), ['theme', 3]);
  call('enableAudioModifier', 0, 0, '_fast', 2);
  call('playAudio', 'theme', 0);
  t.deepEqual(music(), ['theme_fast', 0]);
});

test('a modded track does not switch to the game’s variant', (t) => {
  const mod = { 'audio_replacements.json': { theme: { Type: 'Music', File: 'new.wav' } }, 'new.wav': seconds(1) };
  const { call, music } = withMusic(audioDefinitions(GAME, mod));
  call('enableAudioModifier', 0, 0, '_fast', 2);
  t.is(call('getAudioKey', music), 'theme');
});

test('after a reload, sounds go on with their new definition or end', (t) => {
  const { call, wait, listen, player, music } = withMusic();
  call('playAudio', 'coin');
  wait(10);
  player.setDefinitions(audioDefinitions({ ...GAME, 'sounds.json': { theme: { ...SOUNDS.theme, Volume: 0.25 } } }));
  wait(20);
  t.deepEqual(
    [call('getNumAudioInstances'), round(call('getPlaybackPosition', music)), round(listen()[0])],
    [1, 0.5, 0.1],
  );
});

function randomFrame(random, { call, wait }) {
  const key = () => random.pick(Object.keys(SOUNDS));
  const small = () => random.below(2);
  const number = () => random.pick([0, 0.05, 0.3, 1, 1.7, -1, 1e30, Infinity, NaN]);
  const instance = () => call('getAudioInstanceByIndex', random.below(3));
  const actions = [
    () => call('playAudio', key(), small()),
    () => call('playOverride', key(), small(), small(), small()),
    () => call(random.pick(['pause', 'resume', 'stop']) + random.pick(['Channel', 'Context']), small()),
    () => call(random.pick(['fadeInChannel', 'fadeOutChannel']), small(), number()),
    () => call(random.pick(['setVolume', 'setPlaybackSpeed', 'setPanning', 'stop']), instance(), number()),
    () => call('fadeToVolume', instance(), number(), number()),
    () => call('enableAudioModifier', 0, small(), '_fast', number()),
    () => call('disableAudioModifier', 0, small()),
  ];
  while (random.chance(0.6)) random.pick([actions[0], ...actions])();
  wait(1);
}

test('a loaded state goes on exactly as its source, whether or not anyone listened', (t) => {
  const bytesOf = (state) => Buffer.concat(Object.values(state)).toString();
  for (let seed = 0; seed < 30; seed++) {
    const [source, copy] = [audioRig(definitions), audioRig(definitions)];
    const before = seededRandom(seed);
    for (let frame = 0; frame < 40; frame++) randomFrame(before, source);
    copy.player.prepareLoad(source.player.save())();
    const [heard, heardInCopy] = [source, copy].map((rig) => {
      const random = seededRandom(seed + 1000);
      return Array.from({ length: 20 }, () => {
        const samples = rig.listen();
        randomFrame(random, rig);
        return samples;
      });
    });
    t.true(heard.every((samples, frame) => samples.every((value, at) => value === heardInCopy[frame][at])));
    t.is(bytesOf(copy.player.save()), bytesOf(source.player.save()));
  }
});

test('mutation: a damaged state is refused with nothing changed, or plays', (t) => {
  const random = seededRandom(3);
  const source = audioRig(definitions);
  for (let round = 0; round < mutationRounds(400); round++) {
    randomFrame(random, source);
    const state = { ...source.player.save() };
    const tag = random.pick(Object.keys(state));
    const damage = (value) => (random.chance(0.05) ? random.pick(['-1', '0', '1', '2.5', '1e15', 'null']) : value);
    state[tag] = Buffer.from(
      Buffer.from(state[tag])
        .toString()
        .replace(/(?<=:)[\d.]+/g, damage),
    );
    const rig = withMusic();
    const before = rig.player.save();
    try {
      rig.player.prepareLoad(state)();
    } catch (error) {
      t.true(error instanceof InputError);
      t.deepEqual(rig.player.save(), before);
    }
    t.true(rig.listen().every(Number.isFinite));
    randomFrame(random, rig);
    t.true(rig.listen().every(Number.isFinite));
  }
});

test('the first format of the state still loads', (t) => {
  const blocks = Object.entries(JSON.parse(soundFixture('state-1.json')));
  const { call, wait, player } = audioRig(definitions);
  player.prepareLoad(Object.fromEntries(blocks.map(([tag, data]) => [tag, Buffer.from(JSON.stringify(data))])))();
  wait(89);
  const music = call('getAudioInstanceByAudioKey', 'theme');
  t.deepEqual([call('getAudioKey', music), round(call('getPlaybackPosition', music))], ['theme_fast', 1]);
});
