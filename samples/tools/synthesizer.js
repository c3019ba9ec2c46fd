// A small chip-style synthesizer. A sound is a list of tones, and a tone is
// { wave, start, seconds, from, to, volume, decay }: a pitch that slides `from` `to` in hertz and fades by `decay` a second.

export const SAMPLE_RATE = 22050;
const RAMP_SECONDS = 0.004;
const SMOOTHING = 0.6;

const pulse = (width) => (phase) => (phase % 1 < width ? 1 - width : -width) * 2;

const WAVES = {
  square: pulse(0.5),
  reed: pulse(0.25),
  thin: pulse(0.125),
  triangle: (phase) => 4 * Math.abs((phase % 1) - 0.5) - 1,
  bell: (phase) => 0.8 * Math.sin(2 * Math.PI * phase) + 0.3 * Math.sin(8 * Math.PI * phase),
  noise: (phase) => scramble(Math.floor(phase)) / 2 ** 31,
};

function scramble(number) {
  const mixed = Math.imul(number ^ (number >>> 7), 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
}

const SEMITONES = { c: 0, d: 2, e: 4, f: 5, g: 7, a: 9, b: 11 };
const ACCIDENTALS = { '': 0, '#': 1, b: -1 };

/** The frequency of a note such as `c4`, `f#5` or `bb3`, raised by some semitones. */
export function pitch(note, raise = 0) {
  const match = /^([a-g])([#b]?)(\d)$/.exec(note);
  if (!match) throw new Error(`"${note}" is not a note.`);
  const [, letter, accidental, octave] = match;
  return 440 * 2 ** ((SEMITONES[letter] + ACCIDENTALS[accidental] + raise + 12 * (Number(octave) - 4) - 9) / 12);
}

export const slide = (wave, from, to, seconds, more) => ({ wave, from, to, seconds, volume: 0.4, decay: 6, ...more });

/** Notes one after the other; the last one rings on. */
export function run(wave, notes, secondsEach) {
  return notes.split(' ').map((note, index, all) => {
    const seconds = index === all.length - 1 ? secondsEach * 3 : secondsEach;
    return slide(wave, pitch(note), pitch(note), seconds, { start: index * secondsEach, volume: 0.3 });
  });
}

/** 16-bit mono samples. With `loopSeconds`, whatever rings past the end sounds at the beginning. */
export function render(tones, loopSeconds) {
  const length = loopSeconds ?? Math.max(...tones.map(({ start = 0, seconds }) => start + seconds));
  const mix = new Float64Array(Math.round(length * SAMPLE_RATE));
  for (const tone of tones) addTone(mix, tone);

  const samples = Buffer.alloc(mix.length * 2);
  let level = 0;
  mix.forEach((value, index) => {
    level += (value - level) * SMOOTHING;
    samples.writeInt16LE(Math.round(Math.tanh(level) * 26000), index * 2);
  });
  return samples;
}

function addTone(mix, { wave, start = 0, seconds, from, to = from, volume, decay }) {
  const first = Math.round(start * SAMPLE_RATE);
  let phase = 0;
  for (let sample = 0; sample < Math.floor(seconds * SAMPLE_RATE); sample++) {
    const time = sample / SAMPLE_RATE;
    const vibrato = time > 0.2 ? 1 + 0.005 * Math.sin(time * 36) : 1;
    phase += (from * (to / from) ** (time / seconds) * vibrato) / SAMPLE_RATE;
    const ramp = Math.min(1, time / RAMP_SECONDS, (seconds - time) / RAMP_SECONDS);
    mix[(first + sample) % mix.length] += WAVES[wave](phase) * volume * ramp * Math.exp(-decay * time);
  }
}
