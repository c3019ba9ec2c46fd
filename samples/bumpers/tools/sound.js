// The notation is explained in samples/tools/arranger.js and samples/tools/synthesizer.js.
import { run, slide } from '../../tools/synthesizer.js';

export const music = {
  fairground: {
    tempo: 160,
    lead: 'square',
    bass: '1 . . 3 . . 4 .',
    harp: '. . 2 3 . 2 . 3',
    drums: 'k . h s k . s h',
    bars: [
      'F | c5 f5 . a5 . f5 a5 c6',
      'Bb | d6 - . bb5 . f5 - .',
      'C | e5 g5 . c6 . bb5 a5 g5',
      'F | a5 - f5 - c5 - . .',
      'F | c5 f5 . a5 . f5 a5 c6',
      'Gm | d6 - . bb5 . g5 a5 bb5',
      'C | c6 . g5 . e5 . g5 e5',
      'F | f5 - - . f5 . . .',
      'Dm | a5 a5 . a5 g5 f5 d5 -',
      'Am | e5 e5 . e5 a5 - c6 -',
      'Bb | d6 d6 . d6 c6 bb5 f5 -',
      'C | g5 - c6 - bb5 g5 e5 -',
    ],
  },
};

export const jingles = {
  champion: {
    tempo: 170,
    lead: 'reed',
    bass: '1 - 1 - 3 - 1 -',
    harp: '1 2 3 4 1 2 3 4',
    drums: 'k . s . k k s .',
    bars: ['Bb | f5 f5 f5 bb5 - d6 - .', 'C | g5 g5 g5 c6 - e6 - .', 'F | f6 - - - - - - .'],
  },
};

export const effects = {
  bump: [slide('triangle', 260, 70, 0.16, { volume: 0.7 }), slide('noise', 3000, 800, 0.08)],
  dash: [slide('noise', 1500, 8000, 0.22, { volume: 0.25 }), slide('thin', 150, 420, 0.2, { volume: 0.2 })],
  fall: [slide('bell', 1200, 300, 0.45, { volume: 0.3, decay: 1 })],
  splash: [slide('noise', 9000, 1500, 0.6, { volume: 0.5 })],
  count: run('square', 'f5', 0.04),
  go: run('square', 'f6', 0.12),
  point: run('reed', 'f5 a5 c6 f6', 0.07),
};
