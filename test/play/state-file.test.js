import test from 'ava';
import { decodeStateFile, encodeStateFile } from '#core/play/state-file.js';
import { seededRandom } from '../helpers/random.js';

const INFO = { system: 'toy', game: 'toy', title: 'Toy', frame: 0 };

test('blocks come back whole, wherever their last byte that is not zero lies', (t) => {
  const random = seededRandom(5);
  for (let round = 0; round < 300; round++) {
    const block = new Uint8Array(random.pick([0, 1, 4, 7, 16, 70_001]) + 3).subarray(random.below(4));
    block.set(random.bytes(random.pick([0, block.length, random.below(block.length + 1)])));
    const stored = decodeStateFile(encodeStateFile(INFO, { block })).blocks(() => true);
    t.is(Buffer.compare(stored.block, block), 0);
  }
});
