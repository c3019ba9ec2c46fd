// The notation is explained in samples/tools/arranger.js and samples/tools/synthesizer.js.
import { arrange } from '../../tools/arranger.js';
import { encodeVorbis } from '../../tools/audio-files.js';
import { render, run, slide } from '../../tools/synthesizer.js';

const MUSIC = {
  rails: {
    tempo: 84,
    lead: 'bell',
    bass: '1 - - - 3 - - -',
    harp: '. 2 3 . . 2 4 .',
    drums: 'h h . . h h . .',
    bars: [
      'Am | e5 - - a4 c5 - e5 -',
      'F | f5 - - e5 c5 - - .',
      'C | e5 - - g4 c5 - e5 -',
      'G | d5 - - - - - . .',
      'Am | e5 - - a4 c5 - a5 -',
      'Dm | f5 - - e5 d5 - - .',
      'Em | b4 - - e5 g5 - b4 -',
      'Am | a4 - - - - - . .',
    ],
  },
  wedding: {
    tempo: 112,
    lead: 'triangle',
    bass: '1 . . 1 3 . . .',
    harp: '1 3 4 3 1 3 4 3',
    drums: 'k . . k . . h .',
    bars: [
      'D | a5 - b5 a5 f#5 - d5 -',
      'Bm | e5 f#5 b4 - - - . .',
      'G | d5 - e5 f#5 b5 - a5 f#5',
      'D | e5 - d5 - - - . .',
    ],
  },
};

const EFFECTS = {
  punch: [slide('noise', 7000, 2000, 0.05), slide('thin', 900, 500, 0.04)],
  whistle: [660, 830].map((hertz) => slide('triangle', hertz, hertz * 0.97, 0.9, { volume: 0.2, decay: 1.5 })),
  brakes: [
    slide('noise', 9000, 900, 1.1, { volume: 0.25, decay: 2 }),
    slide('thin', 2100, 1500, 0.9, { volume: 0.08, decay: 2 }),
  ],
  chime: run('bell', 'a5 e6 c#6 a6', 0.16),
};

export function soundFiles() {
  const songs = Object.entries(MUSIC).map(([name, song]) => {
    const { tones, seconds } = arrange(song);
    return [name, render(tones, seconds)];
  });
  const effects = Object.entries(EFFECTS).map(([name, tones]) => [name, render(tones)]);
  return Object.fromEntries(
    [...songs, ...effects].map(([name, samples]) => [`sounds/${name}.ogg`, encodeVorbis(samples)]),
  );
}
