// Arranges a song for the synthesizer. A bar has eight steps and reads "CHORD | MELODY". In the melody and in the
// `bass`, `harp` and `drums` figures, which repeat in every bar, "-" holds a note and "." rests. Bass and harp count
// chord tones: 1 is the root, 2 the third, 3 the fifth and 4 the octave.
import { pitch } from './synthesizer.js';

const STEPS_PER_BAR = 8;
const ECHO_STEPS = 1.5;

const DRUMS = {
  k: { wave: 'triangle', from: 170, to: 40, seconds: 0.11, volume: 0.45, decay: 12 },
  s: { wave: 'noise', from: 6000, seconds: 0.12, volume: 0.2, decay: 24 },
  h: { wave: 'noise', from: 16000, seconds: 0.04, volume: 0.07, decay: 60 },
};

export function arrange({ tempo, lead, bars, bass, harp, drums }) {
  const stepSeconds = 30 / tempo;
  const barSeconds = STEPS_PER_BAR * stepSeconds;
  const tones = bars.flatMap((bar, index) => {
    const [chord, melody] = bar.split(' | ');
    const voice = (figure, toneOf) =>
      notesOf(figure).map(({ symbol, step, steps }) => ({
        start: index * barSeconds + step * stepSeconds,
        seconds: steps * stepSeconds * 0.92,
        ...toneOf(symbol),
      }));
    const tune = voice(melody, (note) => ({ wave: lead, from: pitch(note), volume: 0.17, decay: 1.6 }));
    return [
      ...tune,
      ...tune.map((tone) => ({ ...tone, start: tone.start + ECHO_STEPS * stepSeconds, volume: 0.04 })),
      ...voice(bass, (tone) => ({ wave: 'triangle', from: chordTone(chord, 2, tone), volume: 0.3, decay: 1.5 })),
      ...voice(harp, (tone) => ({ wave: 'thin', from: chordTone(chord, 3, tone), volume: 0.07, decay: 7 })),
      ...voice(drums, (drum) => DRUMS[drum]),
    ];
  });
  return { tones, seconds: bars.length * barSeconds };
}

function notesOf(figure) {
  const symbols = figure.split(' ');
  if (symbols.length !== STEPS_PER_BAR) throw new Error(`"${figure}" does not have ${STEPS_PER_BAR} steps.`);
  const notes = [];
  symbols.forEach((symbol, step) => {
    if (symbol === '-') notes.at(-1).steps++;
    else if (symbol !== '.') notes.push({ symbol, step, steps: 1 });
  });
  return notes;
}

function chordTone(chord, octave, tone) {
  const third = chord.endsWith('m') ? 3 : 4;
  const root = chord.replace(/m$/, '').toLowerCase();
  return pitch(root + octave, [0, third, 7, 12][tone - 1]);
}
