import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import test from 'ava';
import { createSoundCodec } from '#adapters/sound/codec.js';
import { Pacer } from '#adapters/sound/pacer.js';
import { WavFile } from '#adapters/sound/wav-writer.js';
import { seededRandom } from '../helpers/random.js';

test('a WAV file holds the mix, clipped, and plays before it is closed', (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'halfblock-wav-'));
  t.teardown(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'out.wav');
  const file = new WavFile(path);
  file.write(Float32Array.of(0.5, -0.5));
  file.write(Float32Array.of(3, -3));
  const unclosed = readFileSync(path);
  file.close();
  t.is(readFileSync(path).readUInt32LE(40), 8);
  for (const bytes of [unclosed, readFileSync(path)]) {
    const clip = createSoundCodec().open(bytes, 'out.wav');
    t.deepEqual([clip.rate, clip.channels, ...clip.samples(0, 2)], [48_000, 2, 0x4000, -0x4000, 0x7fff, -0x8000]);
  }
  t.throws(() => new WavFile(folder), { message: `cannot write ${folder}: it is a folder` });
});

/** Plays frames at the given times into a device that takes 192 bytes a millisecond. */
function pace(times, frameMs) {
  const frame = Buffer.alloc(4 * Math.round(48 * frameMs), 0x11);
  const result = { played: 0, gaps: 0, least: Infinity, most: 0 };
  let written = 0;
  const pacer = new Pacer((bytes) => {
    written += bytes.length / 192;
    if (bytes === frame) result.played++;
    else if (result.played > 0) result.gaps++;
  });
  for (let now = 0, next = 0; next < times.length; now++) {
    if (now > 0) result.least = Math.min(result.least, written - now);
    if (now % 8 === 0) pacer.tick(now);
    for (; times[next] <= now; next++) pacer.play(frame, now);
    result.most = Math.max(result.most, written - now);
  }
  return result;
}

for (const frameMs of [1000 / 60, 1000 / 35]) {
  test(`frames of ${frameMs.toFixed(1)} ms that come up to 20 ms late all play, without a gap`, (t) => {
    const random = seededRandom(1);
    const times = Array.from({ length: 600 }, (_, index) => 100 + index * frameMs + random.below(20));
    t.like(pace(times, frameMs), { played: 600, gaps: 0 });
  });
}

test('through stalls and bursts, the device never runs dry and never holds 100 ms', (t) => {
  const random = seededRandom(2);
  let time = 0;
  const times = Array.from({ length: 3000 }, () => (time += random.pick([0, 0, 0, 0, 2, 17, 17, 300])));
  const { played, least, most } = pace(times, 1000 / 60);
  t.true(played > 1000 && played < 3000);
  t.true(least > 0);
  t.true(most < 100);
});
