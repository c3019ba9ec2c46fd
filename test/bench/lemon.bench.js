/** Both tiers on the programs of test/cases/bench, against the original VM. Arguments choose other scripts. */
import { deepStrictEqual } from 'node:assert';
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { caseFolder } from '../helpers/cases.js';
import { describe, repeat, summarise } from './measure.js';
import { HALFBLOCK, ORIGINAL_LEMON, timeProcess } from './processes.js';

const ROUNDS = 3;
const EMPTY = fileURLToPath(new URL('../fixtures/empty.lemon', import.meta.url));
const ours = (tier) => (script) => [...HALFBLOCK, 'run', script, '--tier', tier, '--frames', '1000000'];
const RUNNERS = {
  ...(ORIGINAL_LEMON && { original: (script) => [ORIGINAL_LEMON, 'run', script] }),
  interpreter: ours('interpreter'),
  auto: ours('auto'),
};
const [baseline, ...others] = Object.keys(RUNNERS);
if (!ORIGINAL_LEMON) console.log('HALFBLOCK_ORIGINAL_LEMON is not set, so the two tiers are compared with each other.');

const startUp = (runner) => summarise(repeat(5, () => timeProcess(runner(EMPTY)).cpu)).median;
const startUps = Object.fromEntries(Object.entries(RUNNERS).map(([name, runner]) => [name, startUp(runner)]));

/** The runners take turns, so that a change in the machine's load hits all alike. */
function measureRound(script) {
  const runs = Object.entries(RUNNERS).map(([name, runner]) => [name, timeProcess(runner(script))]);
  for (const [, { output }] of runs) deepStrictEqual(output, runs[0][1].output);
  return Object.fromEntries(runs.map(([name, { cpu }]) => [name, Math.max(1, cpu - startUps[name])]));
}

const folder = caseFolder('bench');
const bundled = readdirSync(folder).flatMap((name) => (name.endsWith('.lemon') ? [join(folder, name)] : []));
const medians = (process.argv.length > 2 ? process.argv.slice(2) : bundled).map((script) => {
  const rounds = repeat(ROUNDS, () => measureRound(script));
  const timesOf = (name) => rounds.map((round) => round[name]);
  console.log(`${basename(script)}: ${baseline} ${describe(timesOf(baseline), 'ms')}`);
  return others.map((name) => {
    const speeds = rounds.map((round) => round[baseline] / round[name]);
    console.log(`  ${name} ${describe(timesOf(name), 'ms')}, ${describe(speeds, 'times as fast')}`);
    return summarise(speeds).median;
  });
});
others.forEach((name, index) => {
  const mean = medians.reduce((product, speeds) => product * speeds[index], 1) ** (1 / medians.length);
  console.log(`${name}: ${mean.toFixed(2)} times as fast as ${baseline}, as a geometric mean`);
});
