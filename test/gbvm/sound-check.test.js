import test from 'ava';
import { Problems } from '#core/gbvm/link/problems.js';
import { checkSounds } from '#core/gbvm/sound/check-sounds.js';
import { bytesInC, gbtSong, hugeSong, soundProgram } from '../helpers/gbvm-sound.js';

function warningsOf(text) {
  const { rom, modules } = soundProgram(text);
  const problems = new Problems();
  checkSounds(rom, modules, problems);
  return problems.diagnostics.map(({ at, message }) => `${at.line}: ${message}`);
}

test('an effect that is cut anywhere is named', (t) => {
  const whole = [0x12, 0x79, 7, 7, 7, 7, 6, ...Array(16).fill(7), 0x30, 1, 7];
  const effect = (size) => `${bytesInC('zap', whole.slice(0, size))} void AT(2) __mute_mask_zap;`;
  t.deepEqual(warningsOf(effect(whole.length)), []);
  for (let size = 1; size < whole.length; size++) {
    t.regex(warningsOf(effect(size)).join(), /^2: 'zap' is a sound effect without an end/, `${size} bytes`);
  }
});

test('a short GBT pattern is named', (t) => {
  const song = (rows) => gbtSong([], rows).replace('song[]', 'song_Data[]');
  t.deepEqual(warningsOf(song([[0xa1, 0x81, 0x37, 0x25, 0x4a, 3, 0]])), []);
  t.regex(warningsOf(song([[0, 0, 0]])).join(), /^3: 'p1' is a pattern of fewer than 64 rows/);
});

test('instruments of an older hUGE driver are named', (t) => {
  const song = hugeSong({ orders: [[]] });
  t.deepEqual(warningsOf(song), []);
  t.regex(
    warningsOf(song.replace(/hUGEDutyInstr_t.*/, 'UBYTE duty[] = {0, 0, 0xF0, 0xC0};')).join(),
    /'duty' .* older/,
  );
});
