import test from 'ava';
import { Register } from '#core/gbvm/sound/registers.js';
import { bytesInC, listen, soundOf, soundProgram } from '../helpers/gbvm-sound.js';

const RATE = 48_000;
const program = soundProgram(bytesInC('nothing', [0]));

/** A sound with one channel's five registers written. */
function tone(channel, values, wave) {
  const sound = soundOf(program);
  if (wave) sound.chip.loadWave(wave);
  values.forEach((value, part) => sound.chip.set(channel, part, value));
  return sound;
}

const periodBytes = (period, control = 0x80) => [period & 0xff, control | (period >> 8)];
const loudness = (samples) => Math.sqrt(samples.reduce((sum, value) => sum + value ** 2, 0) / samples.length);
const secondsHeard = (samples) => samples.findLastIndex((value) => value !== 0) / RATE;

/** The amplitude at one frequency, through a Hann window. */
function amplitudeAt(samples, hertz) {
  let [real, imaginary] = [0, 0];
  samples.forEach((value, at) => {
    const windowed = value * (1 - Math.cos((2 * Math.PI * at) / samples.length));
    real += windowed * Math.cos((2 * Math.PI * hertz * at) / RATE);
    imaginary += windowed * Math.sin((2 * Math.PI * hertz * at) / RATE);
  });
  return (2 * Math.hypot(real, imaginary)) / samples.length;
}

const near = (t, actual, expected, slack) => t.true(Math.abs(actual - expected) <= slack, `${actual}, not ${expected}`);

for (const [duty, share] of [1 / 8, 1 / 4, 1 / 2, 3 / 4].entries()) {
  test(`a pulse of duty ${share} has the harmonics of its shape`, (t) => {
    const { left } = listen(tone(1, [0, duty << 6, 0xf0, ...periodBytes(1750)]), 20);
    for (const harmonic of [1, 2, 3, 4]) {
      const expected = ((15 / 56) * 2 * Math.abs(Math.sin(Math.PI * harmonic * share))) / (Math.PI * harmonic);
      near(t, amplitudeAt(left, (harmonic * 131_072) / (2048 - 1750)), expected, 0.001);
    }
  });
}

test('a high note has no false tones, and no seams between frames', (t) => {
  const hertz = 131_072 / (2048 - 2015);
  const { left } = listen(tone(0, [0, 0x80, 0xf0, ...periodBytes(2015)]), 20);
  const power = [1, 3, 5].reduce((sum, harmonic) => sum + amplitudeAt(left, harmonic * hertz) ** 2 / 2, 0);
  near(t, Math.sqrt(power) / loudness(left), 1, 0.001);
  for (const harmonic of [9, 11, 13]) t.true(amplitudeAt(left, Math.abs(RATE - harmonic * hertz)) < 1e-4);
});

test('a tone above hearing is silent', (t) => {
  t.is(loudness(listen(tone(1, [0, 0x80, 0xf0, ...periodBytes(2047)]), 3).left), 0);
});

test('the wave channel sounds an octave below the pulses, at three levels, and settles around zero', (t) => {
  const narrow = [0xff, 0xff, 0xff, 0xff, ...Array(12).fill(0)];
  const heard = (level) => listen(tone(2, [0x80, 0, level << 5, ...periodBytes(1792)], narrow), 50).left.slice(-18_000);
  const full = ((15 / 56) * 2 * Math.SQRT1_2) / Math.PI;
  for (const [level, gain] of [0, 1, 0.5, 0.25].entries()) near(t, amplitudeAt(heard(level), 256), gain * full, 0.001);
  t.true(amplitudeAt(heard(1), 0) < 0.002);
});

test('short noise repeats after 127 steps, and long noise does not', (t) => {
  const lineOf = (pitch) => amplitudeAt(listen(tone(3, [0, 0, 0xf0, pitch, 0x80]), 30).left, (4 * 16_384) / 127);
  t.true(lineOf(0x58) > 0.02);
  t.true(lineOf(0x50) < 0.008);
});

test('an envelope takes its pace in 64ths of a second for each level', (t) => {
  near(t, secondsHeard(listen(tone(1, [0, 0x80, 0xa3, ...periodBytes(1750)]), 40).left), (10 * 3) / 64, 1 / 64);
  const rising = listen(tone(1, [0, 0x80, 0x09, ...periodBytes(1750)]), 30).left;
  t.is(loudness(rising.slice(0, 500)), 0);
  near(t, loudness(rising.slice(-5000)), 7.5 / 56, 0.002);
});

test('a length ends the note only when it is switched on', (t) => {
  const heard = (control) =>
    secondsHeard(listen(tone(1, [0, 0x80 | 32, 0xf0, ...periodBytes(1750, control)]), 20).left);
  near(t, heard(0xc0), 32 / 256, 1 / 256);
  t.true(heard(0x80) > 0.33);
});

test('a sweep changes the period by a share of itself, and ends the note past the top', (t) => {
  const falling = tone(0, [0x2a, 0x80, 0xf0, ...periodBytes(1024)]);
  listen(falling, 2);
  t.is(falling.chip.registers[3] | ((falling.chip.registers[4] & 7) << 8), 576);
  // 1024, 1280, 1600, and then 2000, whose successor is too high.
  near(t, secondsHeard(listen(tone(0, [0x12, 0x80, 0xf0, ...periodBytes(1024)]), 5).left), 3 / 128, 1 / 128);
});

test('panning picks the sides, and the master volume scales each', (t) => {
  const sides = (register, value) => {
    const sound = tone(1, [0, 0x80, 0xf0, ...periodBytes(1750)]);
    sound.chip.write(register, value);
    return Object.values(listen(sound, 4)).map((side) => Math.round(loudness(side) / (7.5 / 56 / 8)));
  };
  t.deepEqual(sides(Register.panning, 0x20), [8, 0]);
  t.deepEqual(sides(Register.panning, 0xd2), [0, 8]);
  t.deepEqual(sides(Register.volume, 0x30), [4, 1]);
  t.deepEqual(sides(Register.power, 0), [0, 0]);
});
