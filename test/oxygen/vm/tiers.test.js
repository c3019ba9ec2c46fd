import test from 'ava';
import { logOf, mainOf } from '../../helpers/lemon.js';
import { compareTiers } from '../../helpers/tier-comparison.js';

test('generated programs give the same log and states in both tiers', (t) => {
  let steps = 0;
  for (let seed = 0; seed < 300; seed++) t.notThrows(() => (steps += compareTiers(seed)), `seed ${seed}`);
  t.true(steps > 10_000, 'the programs must really run');
});

test('built strings are right after the cache has filled and been emptied', (t) => {
  const body = `u32 wrong
for (u32 i = 0; i < 120000; ++i)
{
string text = stringformat("%d", i % 100000 + 100000)
if (text.getCharacter(5) != 0x30 + i % 10 || text.getCharacter(1) != 0x30 + i / 10000 % 10)
++wrong
}
LogDec = wrong`;
  t.deepEqual(logOf(t, mainOf(body)), ['0']);
});
