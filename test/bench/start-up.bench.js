/** `run` on an empty script, against Node doing nothing. */
import { fileURLToPath } from 'node:url';
import { describe, repeat } from './measure.js';
import { HALFBLOCK, timeProcess } from './processes.js';

const EMPTY = fileURLToPath(new URL('../fixtures/empty.lemon', import.meta.url));

const rounds = repeat(15, () => [timeProcess([process.execPath, '-e', '']), timeProcess([...HALFBLOCK, 'run', EMPTY])]);
for (const measure of ['clock', 'cpu']) {
  const bare = rounds.map(([node]) => node[measure]);
  const extra = rounds.map(([node, run]) => run[measure] - node[measure]);
  console.log(`By the ${measure}: bare Node takes ${describe(bare, 'ms')}, and run ${describe(extra, 'ms')} more`);
}
