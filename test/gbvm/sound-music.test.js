import test from 'ava';
import { Register } from '#core/gbvm/sound/registers.js';
import { gbtSong, hugeSong, soundOf, soundProgram } from '../helpers/gbvm-sound.js';

const period = (channel) => (chip) => chip.registers[5 * channel + 3] | ((chip.registers[5 * channel + 4] & 7) << 8);
const register = (index) => (chip) => chip.registers[index];
const volume = (channel) => (chip) => chip.state.oscillators[channel].isOn * chip.state.oscillators[channel].volume;

function playing(text) {
  const program = soundProgram(text);
  const sound = soundOf(program);
  sound.playMusic(program.at('song'));
  sound.endFrame();
  return { sound, program };
}

/** What `probe` reads after each tick of the driver. Up to the 13th frame, each has exactly one. */
function trace(text, ticks, probe) {
  const { sound } = playing(text);
  return Array.from({ length: ticks }, () => (sound.endFrame(), probe(sound.chip, sound)));
}

const inChannel = (channel, cells, more) => hugeSong({ speed: 3, orders: [{ [channel]: cells }], ...more });

// A_5 has the period 1750, C_6 1798 and E_6 1849.
const HUGE_CASES = [
  ['notes', 0, ['A_5, 1, 0', 'C_6, 0, 0'], period(0), [1750, 1750, 1750, 1798]],
  ['an arpeggio', 1, ['A_5, 1, 0x037'], period(1), [1849, 1849, 1798]],
  ['a slide up', 0, ['A_5, 1, 0x105'], period(0), [1750, 1755, 1760, 1760]],
  ['a slide down', 2, ['A_5, 1, 0x205'], period(2), [1750, 1745, 1740, 1740]],
  ['a slide to a note', 0, ['A_5, 1, 0', 'C_6, 0, 0x320'], period(0), [1750, 1750, 1750, 1750, 1782, 1798]],
  ['a vibrato', 0, ['A_5, 1, 0x414'], period(0), [1750, 1750, 1754]],
  ['the master volume', 3, ['___, 0, 0x532'], register(Register.volume), [0x32]],
  ['a delay', 0, ['A_5, 1, 0x702'], volume(0), [0, 0, 15]],
  ['panning', 0, ['___, 0, 0x8F0'], register(Register.panning), [0xf0]],
  ['a duty', 1, ['A_5, 1, 0x9C0'], register(6), [0xc0]],
  ['another wave', 2, ['A_5, 1, 0', '___, 0, 0x902'], register(Register.wave), [0xff, 0xff, 0xff, 0xdd]],
  ['a volume slide', 0, ['A_5, 1, 0xA04', '___, 0, 0xA20'], volume(0), [11, 11, 11, 13]],
  ['a volume', 1, ['A_5, 1, 0xC06'], volume(1), [6]],
  ["the wave's volume", 2, ['A_5, 1, 0xC06', '___, 0, 0xC01'], register(12), [0x40, 0x40, 0x40, 0x60]],
  ['a cut', 3, ['C_6, 1, 0xE02'], volume(3), [15, 15, 0]],
  ['a speed', 0, ['A_5, 1, 0xF01', 'C_6, 1, 0', 'E_6, 1, 0'], period(0), [1750, 1798, 1849]],
  ['noise pitches', 3, ['C_6, 1, 0xF01', 'C_8, 1, 0', 'C_6, 2, 0'], register(18), [0x57, 0x03, 0x5f]],
];

for (const [name, channel, cells, probe, expected] of HUGE_CASES) {
  test(`hUGE plays ${name}`, (t) => t.deepEqual(trace(inChannel(channel, cells), expected.length, probe), expected));
}

test('a hUGE subpattern moves the note on each tick, and loops', (t) => {
  const song = inChannel(0, ['A_5, 2, 0'], { subpattern: ['36, 0, 0', '39, 0, 0', '43, 2, 0'] });
  t.deepEqual(trace(song, 6, period(0)), [1750, 1798, 1849, 1798, 1849, 1798]);
});

test('hUGE songs break patterns, jump to orders and loop', (t) => {
  const orders = [
    [['A_5, 1, 0xD02', 'C_3, 1, 0']],
    [['C_3, 1, 0', 'C_6, 1, 0xB04']],
    [['C_3, 1, 0']],
    [['E_6, 1, 0xD01']],
  ];
  t.deepEqual(trace(hugeSong({ speed: 1, orders }), 5, period(0)), [1750, 1798, 1849, 1750, 1798]);
});

test('a script moves the song to an order, after the row that is playing', (t) => {
  const { sound } = playing(hugeSong({ speed: 1, orders: [[['A_5, 1, 0']], [], [['E_6, 1, 0']]] }));
  sound.setMusicPosition(3);
  t.deepEqual(
    [1, 2].map(() => (sound.endFrame(), period(0)(sound.chip))),
    [1750, 1849],
  );
});

test('routines come at 64 ticks a second, even from muted channels', (t) => {
  const { sound } = playing(hugeSong({ speed: 5, orders: [[['A_5, 1, 0x621']]] }));
  sound.muteMusic(15);
  const events = [];
  for (let frame = 2; frame <= 700; frame++) {
    sound.endFrame();
    const event = sound.takeEvent();
    if (event !== undefined) events.push([frame, event]);
  }
  // A pattern lasts five seconds, which is 298.6 frames.
  t.deepEqual(events, [
    [2, 0x21],
    [301, 0x21],
    [600, 0x21],
  ]);
  t.is(volume(0)(sound.chip), 0);
});

test('only the three newest routines wait', (t) => {
  const { sound } = playing(hugeSong({ orders: [[1, 2, 3, 4].map((n) => [`___, 0, 0x60${n}`])] }));
  sound.endFrame();
  t.deepEqual(
    [1, 2, 3, 4].map(() => sound.takeEvent()),
    [2, 3, 4, undefined],
  );
});

test('playing the same song again does nothing, unless it was stopped', (t) => {
  const { sound, program } = playing(hugeSong({ speed: 1, orders: [[['A_5, 1, 0', 'C_6, 1, 0', 'E_6, 1, 0']]] }));
  const after = (frames) => Array.from({ length: frames }, () => (sound.endFrame(), period(0)(sound.chip))).at(-1);
  after(1);
  sound.playMusic(program.at('song'));
  t.is(after(1), 1798);
  sound.stopMusic();
  t.deepEqual([sound.track, volume(0)(sound.chip)], [0, 0]);
  sound.playMusic(program.at('song'));
  t.is(after(2), 1750);
});

/** The first row comes after seven ticks, and sets the speed to 3 in a channel that is free. */
function gbtTrace(channel, cells, ticks, probe) {
  const rowOf = (cell, row) =>
    [0, 1, 2, 3].flatMap((n) => (n === channel ? cell : n === (channel ^ 1) && row === 0 ? [0x4a, 3] : 0));
  return trace(gbtSong(cells.map(rowOf)), 6 + ticks, probe).slice(6);
}

const A_5 = 0x80 | 33;
const GBT_CASES = [
  ['notes and volumes', 0, [[A_5, 0x2c], [0x25]], volume(0), [12, 12, 12, 5]],
  ['a duty', 1, [[A_5, 0x3f]], register(6), [0xc0]],
  ['an arpeggio', 1, [[A_5, 0x81, 0x37]], period(1), [1750, 1798, 1849, 1849]],
  ['a slide up', 0, [[A_5, 0x84, 0x05]], period(0), [1750, 1755, 1760, 1760]],
  ['a slide down', 2, [[A_5, 0xc0, 0x85]], period(2), [1750, 1745, 1740, 1740]],
  ['a cut', 3, [[0x80, 0x82, 2]], volume(3), [15, 15, 0]],
  ['an envelope', 0, [[A_5, 0x8f, 0x92]], register(2), [0x92]],
  ['panning', 2, [[0x40, 0xf0]], register(Register.panning), [0xfb]],
  ['a built-in wave', 2, [[A_5, 0x17]], register(Register.wave), [0x79]],
  ["the noise's eighth bit", 3, [[0x80 | 0x2e, 0x4f]], register(18), [0xae]],
];

for (const [name, channel, cells, probe, expected] of GBT_CASES) {
  test(`GBT plays ${name}`, (t) => t.deepEqual(gbtTrace(channel, cells, expected.length, probe), expected));
}

test('GBT songs break patterns, jump to them and loop', (t) => {
  const row = (note, ...effect) => [0x80 | note, 0x0f, ...effect, 0x4a, 1, 0];
  const song = gbtSong([row(33, 0x49, 1)], [row(0, 0), row(36, 0x48, 3)], [row(0, 0)], [row(40, 0x49, 0)]);
  t.deepEqual(trace(song, 10, period(0)).slice(6), [1750, 1798, 1849, 1750]);
});
