import test from 'ava';
import { compareTiers } from '../../helpers/tier-comparison.js';

test('generated programs give the same log and states in both tiers', (t) => {
  let steps = 0;
  for (let seed = 0; seed < 300; seed++) t.notThrows(() => (steps += compareTiers(seed)), `seed ${seed}`);
  t.true(steps > 10_000, 'the programs must really run');
});
