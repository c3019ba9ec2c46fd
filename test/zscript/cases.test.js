import test from 'ava';
import { caseFolder, testCases } from '../helpers/cases.js';
import { runHalfblock } from '../helpers/command.js';

testCases(test, 'zscript');

test('the built command knows the names of colours', async (t) => {
  const args = ['run', 'literals', '--frames', '1', '--eval', 'Color("Gold")'];
  t.regex((await runHalfblock(args, { cwd: caseFolder('zscript') })).stdout, /#ffd700\n$/);
});
