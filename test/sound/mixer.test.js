import test from 'ava';
import { samplesInFrame } from '#core/audio/frame-samples.js';
import { Mixer, MOST_VOICES } from '#core/audio/mixer.js';

function clipOf(length, at, rate = 48_000, channels = 1) {
  const samples = Int16Array.from({ length: length * channels }, (_, index) =>
    Math.round(0x8000 * at(Math.floor(index / channels), index % channels)),
  );
  return { rate, channels, length, samples: () => samples };
}

const sine = (hertz, rate) => (index) => 0.5 * Math.sin((2 * Math.PI * hertz * index) / rate);
const CLIPS = {
  level: clipOf(480_000, () => 0.5),
  ramp: clipOf(1000, (index) => index / 0x8000),
  second: clipOf(22_050, sine(441, 22_050), 22_050),
  sides: clipOf(48_000, (_index, channel) => [0.25, 0.125][channel], 48_000, 2),
};

function rig(framesPerSecond = 60, clips = CLIPS) {
  const mixer = new Mixer({ framesPerSecond, findClip: (name) => clips[name], warn() {} });
  let frame = 0;
  /** Runs frames, and gives one channel of their sound. */
  const hear = (frames, channel = 0) =>
    Array.from({ length: frames }).flatMap(() => {
      mixer.endFrame();
      const samples = new Float32Array(2 * samplesInFrame(++frame, framesPerSecond));
      mixer.mix(samples);
      return [...samples.filter((_, index) => index % 2 === channel)];
    });
  return { mixer, hear };
}

const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

test('a clip at the output rate comes through sample for sample, then ends', (t) => {
  const { mixer, hear } = rig();
  const { id } = mixer.play('ramp');
  const expected = Array.from({ length: 1600 }, (_, index) => (index < 1000 ? index / 0x8000 : 0));
  t.deepEqual(hear(2), expected);
  t.is(mixer.voice(id), undefined);
});

test('a loop goes back to its start without losing a sample, however short it is', (t) => {
  for (const loopStart of [0, 300, 999]) {
    const { mixer, hear } = rig();
    mixer.play('ramp', { loopStart });
    let next = 0;
    const expected = Array.from({ length: 4000 }, () => (next === 1000 ? (next = loopStart + 1) - 1 : next++) / 0x8000);
    t.deepEqual(hear(5), expected);
  }
});

for (const framesPerSecond of [60, 35]) {
  test(`at ${framesPerSecond} frames a second, a one-second clip takes exactly that many`, (t) => {
    const { mixer, hear } = rig(framesPerSecond);
    const { id } = mixer.play('second');
    const heard = hear(framesPerSecond - 1).length;
    t.truthy(mixer.voice(id));
    t.is(heard + hear(1).length, 48_000);
    t.is(mixer.voice(id), undefined);
  });

  test(`at ${framesPerSecond} frames a second, resampling is clean across frames and loops`, (t) => {
    const { mixer, hear } = rig(framesPerSecond);
    mixer.play('second', { loopStart: 0, speed: 1.5 });
    const wanted = sine(441 * 1.5, 48_000);
    const errors = hear(framesPerSecond).map((value, index) => value - wanted(index));
    t.true(largest(errors.slice(4)) < 0.0002);
  });
}

test('every length of whole frames ends on its frame, at any rate', (t) => {
  for (const framesPerSecond of [60, 35]) {
    for (const rate of [8000, 11_025, 22_050, 32_000, 44_100]) {
      for (let seconds = 1; seconds <= 5; seconds++) {
        const { mixer } = rig(framesPerSecond, { clip: { rate, channels: 1, length: rate * seconds } });
        const { id } = mixer.play('clip');
        let frames = 0;
        for (; mixer.voice(id); frames++) mixer.endFrame();
        t.is(frames, seconds * framesPerSecond, `${seconds} s at ${rate} Hz`);
      }
    }
  }
});

test('no change to a voice clicks', (t) => {
  const { mixer, hear } = rig();
  const voice = mixer.play('level', { played: 10 });
  const heard = [0, ...hear(2)];
  for (const change of [{ volume: 0.1 }, { volume: 1 }, { isPaused: true }, { isPaused: false }, { panning: -1 }]) {
    Object.assign(voice, change);
    heard.push(...hear(2));
  }
  mixer.stop(voice);
  heard.push(...hear(3));
  t.true(largest(heard.slice(1).map((value, index) => value - heard[index])) < 0.002);
  t.deepEqual([largest(heard), heard.at(-1)], [1, 0]);
});

test('panning folds a stereo clip to one side', (t) => {
  const heardAt = (panning) =>
    [0, 1].map((channel) => {
      const { mixer, hear } = rig();
      mixer.play('sides', { panning });
      return hear(1, channel)[100];
    });
  t.deepEqual([0, -1, 1].map(heardAt), [
    [0.25, 0.125],
    [0.375, 0],
    [0, 0.375],
  ]);
});

test('a paused voice keeps its place', (t) => {
  const { mixer, hear } = rig();
  const voice = mixer.play('level');
  hear(30);
  voice.isPaused = true;
  t.is(largest(hear(30).slice(800)), 0);
  t.is(mixer.positionOf(voice), 0.5);
});

test('with every voice taken, an effect makes way and the music stays', (t) => {
  const { mixer } = rig();
  const music = mixer.play('level', { loopStart: 0 });
  const effects = Array.from({ length: MOST_VOICES }, () => mixer.play('level'));
  t.deepEqual(
    [music, effects[0], effects[1]].map(({ id }) => mixer.voice(id) !== undefined),
    [true, false, true],
  );
});

test('voices advance without asking for samples', (t) => {
  const { mixer } = rig(60, { clip: { rate: 48_000, channels: 1, length: 8000, samples: () => t.fail() } });
  const voice = mixer.play('clip');
  mixer.endFrame();
  t.is(voice.played, 800);
});
