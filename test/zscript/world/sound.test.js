import test from 'ava';
import { long, record } from '../../helpers/doom-files.js';
import { onLoad, say, startGame } from './rig.js';

/** A fifth of a second at half of full scale. */
const BEEP = record(3, 11_025, long(2205), Array(2205).fill(192));
const files = {
  SNDINFO: 'beep BEEP\n$alias again beep\nlost NOLUMP',
  'sounds/beep.lmp': BEEP,
  'music/song.mid': 'MThd',
};

function peaksOf({ session }) {
  const samples = new Float32Array(2 * 1000);
  session.machine.mixSound(samples);
  return [0, 1].map((side) => Math.max(...samples.filter((_, index) => index % 2 === side)));
}

test('a sound lasts for its length in tics, heard or not', (t) => {
  const source = `class Main : EventHandler { override void WorldTick() {
    let mo = players[0].mo;
    if (level.time == 0) { mo.A_StartSound("again", CHAN_VOICE); Console.Printf("%.1f", S_GetLength("beep")); }
    else if (!mo.IsActorPlayingSound(CHAN_VOICE)) ${say('level.time')}
  } }`;
  const [length, firstSilent] = startGame(source, { files }).run('wait 9');
  t.deepEqual([length, firstSilent], ['0.2', '7']);
});

test("an actor's sound comes from its side", (t) => {
  const game = startGame(onLoad('Actor.Spawn("MapSpot", (0, 300, 0)).A_StartSound("beep");'), { files });
  game.run('wait 2');
  const [left, right] = peaksOf(game);
  t.true(left > 0.1 && left > right * 2);
});

test('what cannot be played is named once, and the game goes on', (t) => {
  const body = `S_StartSound("unknown", 0); S_StartSound("unknown", 0); S_StartSound("lost", 0); ${say('S_ChangeMusic("song")')}`;
  t.deepEqual(startGame(onLoad(body), { files }).run('wait 1'), [
    "the sound 'unknown' is not defined in SNDINFO",
    "the sound 'lost' needs the lump NOLUMP, which does not exist",
    'music/song.mid: MIDI music is not supported, so it stays silent',
    '0',
  ]);
});
