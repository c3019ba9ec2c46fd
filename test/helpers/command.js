import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const HALFBLOCK = fileURLToPath(new URL('../../dist/bin/halfblock.js', import.meta.url));

/** Runs the built command to its end. */
export function runHalfblock(args, { cwd, env, input = '', nodeFlags = [] } = {}) {
  const child = spawn(process.execPath, [...nodeFlags, HALFBLOCK, ...args], { cwd, env: { ...process.env, ...env } });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  child.stdin.on('error', () => {}).end(input);
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status) => resolve({ status, ...output }));
  });
}
