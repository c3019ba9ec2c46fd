import test from 'ava';
import { after, diagnosticsOf, exportOf, increment, sceneOf } from '../helpers/gbvm.js';
import { bytesInC, hugeSong } from '../helpers/gbvm-sound.js';
import { play } from '../helpers/toy-session.js';

const SONG = hugeSong({ speed: 4, orders: [[['A_5, 1, 0x651']], [['C_6, 1, 0x671']]] });
const ZAP = `${bytesInC('zap', [0xf1, 0x7b, 0, 0x90, 0x42, 0x80, 0xf0, 0xf0, 0xf0, 1, 7])} void AT(8) __mute_mask_zap;`;
const PLAY = 'VM_MUSIC_PLAY ___bank_song, _song';
const waiting = (frames) => `VM_PUSH_CONST ${frames} | VM_INVOKE b_wait_frames, _wait_frames, 1, .ARG0`;
const DATA = `BANKREF(song) BANKREF(zap) ${SONG} ${ZAP}`;

function soundTab({ machine }) {
  const view = machine.abilities.views().find(({ name }) => name === 'Sound');
  return Object.fromEntries(view.rows().map(({ id, text }) => [id, text.slice(id.length + 2)]));
}

function tabAfter(init) {
  const session = sceneOf({ data: DATA, init });
  play(session, 'wait 10');
  return soundTab(session);
}

test('the Sound tab shows the song, the effect and the notes that scripts start', (t) => {
  t.deepEqual(
    tabAfter(`${PLAY} | ${waiting(3)} | VM_SOUND_MASTERVOL 0x21 | VM_SFX_PLAY ___bank_zap, _zap, ___mute_mask_zap, 8`),
    {
      song: 'song, order 1, row 3, 4 ticks a row',
      effect: 'zap, priority 8',
      'pulse 1': 'A4 (440 Hz), volume 15',
      'pulse 2': 'off',
      wave: 'off',
      noise: 'pitch 0x42, volume 9 (effect)',
      master: 'volume 0x21, panning 0xFF',
    },
  );
});

test('scripts mute, move and stop a song', (t) => {
  const then = (instruction) => tabAfter(`${PLAY} | ${waiting(2)} | ${instruction}`);
  t.like(then('VM_MUSIC_MUTE 1'), { 'pulse 1': 'off (muted)' });
  t.like(then('VM_MUSIC_SETPOS 2, 0'), { 'pulse 1': 'C5 (524 Hz), volume 15' });
  t.like(then('VM_MUSIC_STOP'), { song: 'none', 'pulse 1': 'off' });
});

test("a song's routine starts its script with an argument, though every channel is muted", (t) => {
  const session = sceneOf({
    data: DATA,
    init: `VM_MUSIC_ROUTINE 1, BANK, _beat | ${PLAY} | ${waiting(2)} | VM_MUSIC_MUTE 15`,
    scripts: `_beat: | VM_GET_TLOCAL A, 0 | ${increment('B')} | VM_STOP`,
  });
  t.is(after(session, 'wait 200', 'A, B'), '5 1');
  t.is(after(session, 'wait 60', 'A, B'), '7 2');
});

test('loading a save slot starts its song again', (t) => {
  const save = 'VM_RAISE EXCEPTION_SAVE, 1 | .SAVE_SLOT 0 | VM_POLL_LOADED A | VM_IF_CONST .EQ, A, 1, 1$, 0';
  const session = sceneOf({
    data: DATA,
    init: `${PLAY} | ${save} | ${waiting(100)} | VM_RAISE EXCEPTION_LOAD, 1 | .SAVE_SLOT 0 | 1$:`,
  });
  play(session, 'until A == 1 within 200\nwait 2');
  t.regex(soundTab(session).song, /^song, order 1, row 0,/);
});

test('check names an effect without an end', (t) => {
  t.regex(
    diagnosticsOf(exportOf({ data: ZAP.replace(', 1, 7', '') })).join(),
    /room\.c:\d+:\d+: warning: 'zap' is a sound effect/,
  );
});
