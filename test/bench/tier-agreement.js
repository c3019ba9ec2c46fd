/** The long form of the tier test: `node test/bench/tier-agreement.js [COUNT] [FIRST_SEED]`. */
import { setImmediate } from 'node:timers/promises';
import { compareTiers } from '../helpers/tier-comparison.js';

const [count = 100_000, first = 0] = process.argv.slice(2).map(Number);
let steps = 0;
let differing = 0;
for (let seed = first; seed < first + count; seed++) {
  try {
    steps += compareTiers(seed);
  } catch (error) {
    differing++;
    console.log(`seed ${seed}: ${error.message.slice(0, 400)}`);
  }
  // Lets the compiled code of finished programs be freed.
  if (seed % 20 === 0) await setImmediate();
}
console.log(`${count} programs, ${steps} steps, ${differing} differ`);
process.exitCode = differing === 0 ? 0 : 1;
