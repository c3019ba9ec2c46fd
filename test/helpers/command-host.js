/**
 * Runs many command lines, one after another, in a single child process. That spares each the start of Node and keeps
 * the compilers warm. Use `runHalfblock` for what needs a process of its own: signals, standard input or `--help`.
 */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { ftruncateSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CHILD = fileURLToPath(new URL('command-host-child.js', import.meta.url));

/** Gives a function like `runHalfblock`. The child ends after the file's tests. */
export function commandHost(test, nodeFlags = []) {
  let host;
  let queue = Promise.resolve();
  test.after.always(() => host?.end());

  async function run(args, { cwd = process.cwd(), env = {} } = {}) {
    if (!host?.child.connected) {
      host?.end();
      host = startHost(nodeFlags);
    }
    const { child, paths, descriptors, exited } = host;
    for (const descriptor of descriptors) ftruncateSync(descriptor);
    child.send({ args, cwd, env });
    const [status] = await Promise.race([once(child, 'message'), exited]);
    const [stdout, stderr] = paths.map((path) => readFileSync(path, 'utf8'));
    return { status, stdout, stderr };
  }
  return (args, options) => (queue = queue.then(() => run(args, options)));
}

function startHost(execArgv) {
  const folder = mkdtempSync(join(tmpdir(), 'halfblock-host-'));
  const paths = ['stdout', 'stderr'].map((name) => join(folder, name));
  const descriptors = paths.map((path) => openSync(path, 'a'));
  const child = fork(CHILD, { execArgv, stdio: ['ignore', ...descriptors, 'ipc'] });
  const exited = once(child, 'exit').then(() => ['crashed']);
  const end = () => {
    child.kill('SIGKILL');
    rmSync(folder, { recursive: true, force: true });
  };
  return { child, paths, descriptors, exited, end };
}
