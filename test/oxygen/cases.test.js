import test from 'ava';
import { testCases } from '../helpers/cases.js';

for (const folder of ['lemon', 'play']) {
  testCases(test, folder);
  for (const tier of ['interpreter', 'compiled']) testCases(test, folder, ['--tier', tier]);
}
testCases(test, 'oxygen');
testCases(test, 'bench');
