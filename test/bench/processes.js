/** Timing of whole processes, for the benchmarks that compare with another program. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const ROOT = new URL('../../', import.meta.url);
const { bin } = JSON.parse(readFileSync(new URL('package.json', ROOT), 'utf8'));
export const HALFBLOCK = [process.execPath, fileURLToPath(new URL(bin.halfblock, ROOT))];

/** The original lemon VM as a program that takes `run FILE` or `check FILE`, if HALFBLOCK_ORIGINAL_LEMON names one. */
export const ORIGINAL_LEMON = process.env.HALFBLOCK_ORIGINAL_LEMON;

/** Milliseconds of CPU on all threads, and of the clock. Throws unless the status is 0. */
export function timeProcess(command) {
  const start = performance.now();
  const options = { encoding: 'utf8', stdio: ['ignore', 'pipe', 'ignore'], maxBuffer: 1 << 26 };
  const lines = execFileSync('bash', ['-c', '"$@" && times', 'bash', ...command], options).split('\n');
  const clock = performance.now() - start;
  const times = [...lines.at(-2).matchAll(/(\d+)m([\d.]+)s/g)].map(([, minutes, seconds]) => 60 * minutes + +seconds);
  return { cpu: 1000 * (times[0] + times[1]), clock, output: lines.slice(0, -3) };
}

/** The most resident memory that a run of halfblock needs, in MB. */
export function peakMemory(args) {
  const hook = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';
  return Number(timeProcess([HALFBLOCK[0], '--import', hook, HALFBLOCK[1], ...args]).output.at(-1)) / 1000;
}
