// The notation is explained in samples/tools/arranger.js and samples/tools/synthesizer.js.
import { arrange } from '../../tools/arranger.js';
import { encodeVorbis } from '../../tools/audio-files.js';
import { render, run, slide } from '../../tools/synthesizer.js';

const THEME = {
  tempo: 144,
  lead: 'thin',
  bass: '1 . 1 . 3 . 1 .',
  harp: '. 2 . 3 . 4 . 3',
  drums: 'k . h . s . h h',
  bars: [
    'Em | e5 g5 f#5 g5 b5 - g5 .',
    'C | e5 g5 f#5 g5 c6 - g5 .',
    'D | a5 b5 a5 f#5 d5 - f#5 a5',
    'Em | g5 f#5 e5 - b4 - . .',
    'Am | a5 c6 b5 c6 e6 - c6 .',
    'Em | g5 b5 a5 b5 e6 - b5 .',
    'C | c6 b5 a5 g5 e5 - g5 a5',
    'D | f#5 - a5 - f#5 d5 . .',
  ],
};

const EFFECTS = {
  sting: [slide('thin', 1400, 700, 0.06, { volume: 0.15 })],
  clink: [slide('bell', 1800, 1500, 0.08, { volume: 0.3 })],
  pop: [slide('noise', 6000, 900, 0.16), slide('triangle', 500, 120, 0.12)],
  dive: [slide('reed', 900, 200, 0.5, { volume: 0.2, decay: 1 })],
  ouch: [slide('square', 400, 60, 0.6, { decay: 2 }), slide('noise', 2000, 400, 0.4)],
  honey: run('bell', 'e5 b5 e6', 0.06),
  wave: run('reed', 'e5 g5 b5 e6', 0.08),
};

export function soundFiles() {
  const { tones, seconds } = arrange(THEME);
  const effects = Object.entries(EFFECTS).map(([name, effect]) => [`sounds/${name}.ogg`, encodeVorbis(render(effect))]);
  return { ...Object.fromEntries(effects), 'music/theme.ogg': encodeVorbis(render(tones, seconds)) };
}
