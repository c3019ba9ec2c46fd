import { readFileSync } from 'node:fs';
import test from 'ava';
import { soundFiles } from '../../samples/daybreak/tools/sound.js';
import { arrange } from '../../samples/tools/arranger.js';
import { pitch } from '../../samples/tools/synthesizer.js';

for (const game of ['beeline', 'ember', 'bumpers', 'daybreak', 'night-train']) {
  const inGame = (path) => new URL(`../../samples/${game}/${path}`, import.meta.url);

  test(`${game}: the committed art is what the generator makes`, async (t) => {
    const { artFiles } = await import(inGame('tools/art.js'));
    const stale = Object.entries(artFiles()).filter(([path, content]) => !readFileSync(inGame(path)).equals(content));
    t.deepEqual(
      stale.map(([path]) => path),
      [],
      'Run: node samples/tools/generate.js art',
    );
  });
}

test('daybreak: the committed sound is what the generator makes', (t) => {
  for (const [path, content] of Object.entries(soundFiles())) {
    t.is(readFileSync(new URL(`../../samples/daybreak/${path}`, import.meta.url), 'utf8'), String(content));
  }
});

test('a song is arranged from its chords and figures', (t) => {
  const rest = '. . . . . . . .';
  const song = { tempo: 120, lead: 'bell', bass: '. . 2 - . . . .', harp: rest, drums: rest };
  const { tones, seconds } = arrange({ ...song, bars: [`C | ${rest}`, 'Am | a4 - - - . . . .'] });
  const played = (wave) => tones.filter((tone) => tone.wave === wave).map(({ start, from }) => [start, from]);
  t.is(seconds, 4);
  t.deepEqual(played('bell')[0], [2, 440]);
  t.deepEqual(played('triangle'), [
    [0.5, pitch('e2')],
    [2.5, pitch('c3')],
  ]);
  t.throws(() => arrange({ ...song, bars: ['C | c4 d4'] }), { message: '"c4 d4" does not have 8 steps.' });
});
