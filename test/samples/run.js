import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const SAMPLES = fileURLToPath(new URL('../../samples', import.meta.url));
const MAIN = fileURLToPath(new URL('../../dist/bin/halfblock.js', import.meta.url));

/** Runs the real command, with `input` on its standard input. */
export function halfblock(args, input = '') {
  return new Promise((resolve) => {
    const child = execFile(process.execPath, [MAIN, ...args], (error, stdout, stderr) =>
      resolve({ status: error ? error.code : 0, stdout, stderr }),
    );
    child.stdin.end(input);
  });
}
