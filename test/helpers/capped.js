/** Tests that a limit is met with a clear refusal, by the real command, under caps on its memory and CPU time. */
import { execFile } from 'node:child_process';
import test from 'ava';
import { HALFBLOCK } from './command.js';
import { scratchFolder } from './scratch-folder.js';

/** Far above what any refusal takes, so that only a runaway meets them. CPU time does not depend on the load. */
const CAPS = { cpuSeconds: 30, heapMebibytes: 768, dataKibibytes: 1536 * 1024 };

function runCapped(args, cwd) {
  const shell = `ulimit -c 0; ulimit -t ${CAPS.cpuSeconds}; ulimit -d ${CAPS.dataKibibytes}; exec "$@"`;
  const node = [process.execPath, `--max-old-space-size=${CAPS.heapMebibytes}`, HALFBLOCK];
  return new Promise((resolve) => {
    execFile('sh', ['-c', shell, 'sh', ...node, ...args], { cwd, maxBuffer: 1 << 26 }, (error, stdout, stderr) =>
      resolve({ status: error?.signal ?? error?.code ?? 0, output: stdout + stderr }),
    );
  });
}

/** Each case is `[what, files, command line, message]`. `prepare(folder)` may follow, for what is no plain file. */
export function testRefusals(cases) {
  for (const [what, files, commandLine, message, prepare] of cases) {
    test(`under caps, ${what} is refused`, async (t) => {
      const folder = scratchFolder(t, files);
      prepare?.(folder);
      const { status, output } = await runCapped(commandLine.split(' '), folder);
      t.regex(output.slice(0, 20_000), message);
      t.notRegex(output, /^\s+at .*\.js:\d+|internal error/m);
      // A game goes on without a picture or a data file, so that refusal is a warning.
      t.true(status === 1 || status === 2 || (status === 0 && output.includes('warning')), `ended with ${status}`);
    });
  }
}

export const numbered = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
