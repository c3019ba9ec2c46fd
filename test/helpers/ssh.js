/** A real server and the real OpenSSH client, on loopback, with all their files in a scratch folder. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { HALFBLOCK } from './command.js';
import { scratchFolder } from './scratch-folder.js';
import { spawnInTerminal } from './terminal.js';

const PATIENCE = 90_000;

/** Waits for a function's true result, and returns it. `explain` gives the text of the failure. */
export async function eventually(check, explain) {
  for (const start = Date.now(); Date.now() - start < PATIENCE; await sleep(15)) {
    const result = check();
    if (result) return result;
  }
  throw new Error(`Never happened: ${check}\n${explain?.() ?? ''}`);
}

/** Collects a child's output: `stdout` as bytes, and `log`, which has the text of standard error or of both. */
function follow(t, child, logged) {
  const chunks = [];
  const run = {
    child,
    log: '',
    get stdout() {
      return Buffer.concat(chunks);
    },
    exited: once(child, 'close').then(([status]) => status),
    /** Waits for a pattern in the log, after `from` characters. */
    logged: (pattern, from = 0) =>
      eventually(
        () => pattern.exec(run.log.slice(from)),
        () => `${pattern} in:\n${run.log}`,
      ),
  };
  child.stdout.on('data', (bytes) => chunks.push(bytes));
  for (const name of logged) child[name].on('data', (bytes) => (run.log += bytes));
  child.stdin.on('error', () => {});
  t.teardown(async () => {
    child.kill('SIGKILL');
    await run.exited;
  });
  return run;
}

/** A home folder with `files`. Its server and clients see nothing of the real one. */
export class SshHome {
  /** `t` is anything with ava's `teardown`. */
  constructor(t, files = {}) {
    this.t = t;
    this.folder = scratchFolder(t, files);
    this.env = { PATH: process.env.PATH, HOME: this.folder, TMPDIR: this.path('tmp') };
    for (const name of ['.ssh', 'tmp']) mkdirSync(this.path(name), { recursive: true });
  }

  path(...names) {
    return join(this.folder, ...names);
  }

  /** Makes a key pair, and lists it in the default `authorized_keys` after `options`, unless they are false. */
  addKey(name, options = '', type = 'ed25519') {
    const size = type === 'rsa' ? ['-b', '2048'] : [];
    execFileSync('ssh-keygen', ['-q', '-t', type, ...size, '-N', '', '-C', name, '-f', this.path(name)]);
    const line = readFileSync(this.path(`${name}.pub`), 'utf8');
    if (options !== false) appendFileSync(this.path('.ssh', 'authorized_keys'), `${options} ${line}`.trimStart());
    return line;
  }

  /** Runs `halfblock serve` on a free port. */
  spawnServer(args, nodeFlags = []) {
    const child = spawn(process.execPath, [...nodeFlags, HALFBLOCK, 'serve', '--port', '0', ...args], {
      cwd: this.folder,
      env: this.env,
    });
    return follow(this.t, child, ['stdout', 'stderr']);
  }

  /** The same, once it listens. Clients then connect to it. */
  async serve(args, nodeFlags) {
    const server = this.spawnServer(args, nodeFlags);
    this.port = Number((await server.logged(/port (\d+)[^]*Connect:.*\n/))[1]);
    return server;
  }

  /** Every server of one home must show the same host key. */
  clientOptions(key, port = this.port) {
    const options = {
      Port: port,
      IdentityFile: key ? `"${this.path(key)}"` : 'none',
      PubkeyAuthentication: key ? 'yes' : 'no',
      IdentitiesOnly: 'yes',
      IdentityAgent: 'none',
      PasswordAuthentication: 'no',
      UserKnownHostsFile: `"${this.path('known_hosts')}"`,
      GlobalKnownHostsFile: '/dev/null',
      HostKeyAlias: 'halfblock',
      StrictHostKeyChecking: 'accept-new',
    };
    return ['-F', '/dev/null', ...Object.entries(options).flatMap(([name, value]) => ['-o', `${name}=${value}`])];
  }

  #arguments(key, { command, flags = [], name = key ?? 'guest', port }) {
    return [...this.clientOptions(key, port), ...flags, `${name}@127.0.0.1`, ...(command ? [command] : [])];
  }

  /** `ssh` in a terminal, as `spawnInTerminal` gives it. */
  login(key, { t = this.t, ...options } = {}) {
    const args = this.#arguments(key, {
      ...options,
      flags: ['-t', '-o', 'SendEnv=COLORTERM', ...(options.flags ?? [])],
    });
    return spawnInTerminal(t, 'ssh', args, { ...options, env: this.env });
  }

  /** `ssh` on pipes. */
  ssh(key, options = {}) {
    return this.run('ssh', this.#arguments(key, options));
  }

  run(program, args) {
    return follow(this.t, spawn(program, args, { cwd: this.folder, env: { ...this.env, TERM: 'xterm-256color' } }), [
      'stderr',
    ]);
  }
}
