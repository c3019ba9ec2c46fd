/** `npm run bench [NAME...]`: runs the benchmarks, or those named, each in a process of its own. */
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const ENDING = '.bench.js';
const known = readdirSync(new URL('.', import.meta.url))
  .filter((file) => file.endsWith(ENDING))
  .map((file) => file.slice(0, -ENDING.length));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : known;

const unknown = chosen.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark '${unknown}'. There are: ${known.join(', ')}`);
  process.exit(2);
}
for (const name of chosen) {
  console.log(`\n== ${name}`);
  const path = fileURLToPath(new URL(name + ENDING, import.meta.url));
  if (spawnSync(process.execPath, ['--expose-gc', path], { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
