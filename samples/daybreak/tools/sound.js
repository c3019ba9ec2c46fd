// Writes the songs as hUGE data, and the effects as lists of register writes.
import { pitch } from '../../tools/synthesizer.js';
import { times } from '../../tools/shapes.js';
import { bytes, hex, list, local, shared, sourceFile } from './c-source.js';

// A bar is a chord and eight steps of melody, where `-` holds a note and `.` is a rest. The harp's and the bass's steps
// count up the chord from its root. Of the drums, `o` is low and `x` is high.
const SONGS = {
  night: {
    ticks: 17,
    harp: '0 1 2 3 2 1 2 1',
    bass: '0 - - . 2 - - .',
    drums: '. . . . x . . .',
    bars: [
      'Am | e5 - - a5 g5 - e5 -',
      'F | c5 - - d5 c5 - a4 -',
      'C | g4 - c5 - e5 - d5 c5',
      'G | d5 - - - - - . .',
      'Am | e5 - - a5 b5 - c6 -',
      'F | a5 - - g5 f5 - c5 -',
      'E | b4 - e5 - d5 - b4 -',
      'Am | a4 - - - - - . .',
      'Dm | f5 - e5 d5 a5 - - -',
      'Am | e5 - d5 c5 e5 - - -',
      'Dm | d5 - f5 - a5 - g5 f5',
      'E | e5 - - - b4 - - -',
      'F | c5 - f5 - a5 - - g5',
      'C | e5 - g5 - c5 - - d5',
      'E | e5 - - d5 b4 - g#4 -',
      'Am | a4 - - - - - . .',
    ],
  },
  cave: {
    ticks: 13,
    harp: '. . 2 . . 3 . 1',
    bass: '0 . . 0 . . 2 .',
    drums: 'o . . x . . x .',
    bars: [
      'Dm | d5 . . f5 . . e5 .',
      'Dm | a4 - - - . . . .',
      'Gm | g4 . . a#4 . . d5 .',
      'A | c#5 - - - . . . .',
      'Dm | d5 . . f5 . . a5 .',
      'Gm | g5 - - d5 - - a#4 -',
      'A | a4 . c#5 . e5 . g5 .',
      'Dm | f5 - d5 - - - . .',
    ],
  },
  dawn: {
    ticks: 12,
    harp: '0 2 1 3 2 4 3 2',
    bass: '0 - 2 . 0 - 2 .',
    drums: 'o . x . o o x .',
    bars: [
      'C | c5 - g5 - e5 - g5 -',
      'F | a5 - - g5 f5 - a5 -',
      'C | g5 - e5 - c5 - d5 e5',
      'G | d5 - - - g4 - - .',
      'C | c5 - g5 - e5 - g5 -',
      'F | a5 - b5 c6 d6 - c6 -',
      'G | b5 - g5 - a5 - b5 -',
      'C | c6 - - - - - . .',
    ],
  },
};

const ROWS = 64;
const SECTIONS = ['harp', 'lead', 'bass', 'drums'];
const NOTE_NAMES = ['C_', 'Cs', 'D_', 'Ds', 'E_', 'F_', 'Fs', 'G_', 'Gs', 'A_', 'As', 'B_'];
const [CUT, ROUTINE] = [0xe00, 0x600];
const DRUMS = { o: [30, 1], x: [58, 2] };

/** The format counts semitones from the C that is two octaves below middle C. */
const noteOf = (name) => Math.round(12 * Math.log2(pitch(name) / pitch('c2')));
const cell = (note, instrument = 0, effect = 0) =>
  `DN(${note === undefined ? '___' : NOTE_NAMES[note % 12] + (3 + Math.floor(note / 12))}, ${instrument}, ${hex(effect, 3)})`;

function cellsOf(steps, instrument, noteOfStep) {
  return steps.split(' ').map((step) => {
    if (step === '-' || step === '.') return cell(undefined, 0, step === '.' ? CUT : 0);
    return cell(noteOfStep(step), instrument);
  });
}

/** The cells of one bar, for each channel. Every beat calls routine 0 with its number. */
function arrangeBar(bar, { harp, bass, drums }) {
  const [chord, melody] = bar.split(' | ');
  const root = noteOf(`${chord[0].toLowerCase()}3`);
  const chordNote = (step) => root + 12 * Math.floor(step / 3) + [0, chord.endsWith('m') ? 3 : 4, 7][step % 3];
  const drumCells = drums
    .split(' ')
    .map((step, row) => cell(DRUMS[step]?.[0], DRUMS[step]?.[1], row % 2 ? 0 : ROUTINE | (row << 3)));
  return [cellsOf(harp, 1, chordNote), cellsOf(melody, 2, noteOf), cellsOf(bass, 1, chordNote), drumCells];
}

function song(name, score) {
  const bars = score.bars.map((bar) => arrangeBar(bar, score));
  const orders = bars.length / 8;
  const patterns = SECTIONS.flatMap((section, channel) => {
    const cells = bars.flatMap((bar) => bar[channel]);
    const linesOf = (order) =>
      times(ROWS / 4, (line) =>
        cells
          .slice(ROWS * order + 4 * line)
          .slice(0, 4)
          .join(', '),
      );
    return [
      ...times(orders, (order) => local('unsigned char', `${section}_${order}[]`, list(linesOf(order)))),
      local(
        'unsigned char * const',
        `${section}[]`,
        `{ ${times(orders, (order) => `${section}_${order}`).join(', ')} }`,
      ),
    ];
  });
  const triangle = times(16, (at) => (at < 8 ? 0x01 + 0x22 * at : 0xfe - 0x22 * (at - 8)));
  const parts = [score.ticks, '&order_cnt', ...SECTIONS, 'pulses', 'basses', 'noises', 'routines', 'waves'];
  const definitions = [
    local('unsigned char', 'order_cnt', 2 * orders),
    ...patterns,
    local('hUGEDutyInstr_t', 'pulses[]', list(['{ 0x00, 0x40, 0x53, 0, 0x80 }', '{ 0x00, 0x80, 0xB7, 0, 0x80 }'])),
    local('hUGEWaveInstr_t', 'basses[]', list(['{ 0x00, 0x20, 0x00, 0, 0x80 }'])),
    local('hUGENoiseInstr_t', 'noises[]', list(['{ 0x71, 0, 0x00, 0, 0 }', '{ 0x31, 0, 0x00, 0, 0 }'])),
    local('unsigned char', 'waves[]', bytes(triangle)),
    shared('hUGESong_t', name, `{ ${parts.join(', ')} }`),
  ];
  return sourceFile(definitions, ['hUGEDriver.h', 'hUGEDriverRoutines.h']);
}

const [PULSE, NOISE] = [0, 3];
const ALL_REGISTERS = 0xf8;
const END = [0x01, 0x07];

/** Writes a channel's five registers, and then waits for a number of sixteenths of a second. */
const sounding = (channel, registers, sixteenths) => [
  0xf1,
  ALL_REGISTERS | channel,
  ...registers,
  ...times(sixteenths - 1, () => 0xf0),
];
const hiss = (envelope, noise, sixteenths) => sounding(NOISE, [0, 0, envelope, noise, 0x80], sixteenths);

function tone(note, envelope, sixteenths, { duty = 0x80, sweep = 0 } = {}) {
  const period = Math.round(2048 - 131_072 / pitch(note));
  return sounding(PULSE, [sweep, duty, envelope, period & 0xff, 0x80 | (period >> 8)], sixteenths);
}

const bell = (note) => [...tone(note, 0xf1, 1, { duty: 0x40 }), ...tone(note, 0xd4, 13)];
const EFFECTS = {
  letter: [PULSE, tone('a5', 0x31, 1)],
  low_bell: [PULSE, bell('c5')],
  middle_bell: [PULSE, bell('e5')],
  high_bell: [PULSE, bell('g5')],
  gift: [PULSE, ['c5', 'e5', 'g5', 'c6'].flatMap((note, index) => tone(note, 0xd2, index === 3 ? 7 : 2))],
  mistake: [PULSE, tone('e4', 0xd3, 8, { duty: 0, sweep: 0x4d })],
  scrape: [NOISE, hiss(0xa2, 0x65, 5)],
  rumble: [NOISE, hiss(0xf5, 0x76, 18)],
};

function effect(name, [channel, data]) {
  const mask = { text: `void AT(${hex(1 << channel)}) __mute_mask_${name};` };
  return sourceFile([shared('uint8_t', `${name}[]`, bytes([...data, ...END])), mask], ['gbs_types.h']);
}

export function soundFiles() {
  return Object.fromEntries([
    ...Object.entries(SONGS).map(([name, score]) => [
      `src/data/music/song_${name}_Data.c`,
      song(`song_${name}_Data`, score),
    ]),
    ...Object.entries(EFFECTS).map(([name, parts]) => [
      `src/data/sounds/sound_${name}.c`,
      effect(`sound_${name}`, parts),
    ]),
  ]);
}
