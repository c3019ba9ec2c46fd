import test from 'ava';
import { decodeStateFile, encodeStateFile } from '#core/play/state-file.js';

test('a large block that changes between saves is stored as it is at each', (t) => {
  const rom = new Uint8Array(600_000);
  for (const value of [1, 1, 2, 1]) {
    rom[500_000] = value;
    const file = encodeStateFile({ system: 'toy', game: 'toy', title: 'Toy', frame: 0 }, { rom });
    t.is(Buffer.compare(decodeStateFile(file).blocks(() => true).rom, rom), 0);
  }
});
