/** The terminal that this process was started in. However the process ends or stops, it is put back as it was. */
import { writeSync } from 'node:fs';
import { InputError } from '../../core/machine/errors.js';
import { RESTORE } from '../../tui/terminal/connection.js';
import { Terminal } from '../../tui/terminal/terminal.js';
import { SYSTEM_CLOCK } from './system-clock.js';

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
const DRAIN_WAIT = 5000;

/** Throws unless both ends are a terminal that can show a full screen. */
export function requireTerminal(command: string): void {
  const advice = "use 'halfblock run GAME' to run a game without one, or 'ssh -t' over SSH";
  if (!process.stdin.isTTY || !process.stdout.isTTY) {
    const end = process.stdin.isTTY ? 'output' : 'input';
    throw new InputError(`'${command}' needs a terminal, and standard ${end} is not one; ${advice}`);
  }
  if (process.env.TERM === 'dumb') throw new InputError(`'${command}' needs a terminal, and TERM is 'dumb'; ${advice}`);
}

/** Node writes to a terminal synchronously, so a slow one would hold up the game. It has no public switch for that. */
function setBlocking(isBlocking: boolean): void {
  const output = process.stdout as { _handle?: { setBlocking?(isBlocking: boolean): void } };
  output._handle?.setBlocking?.(isBlocking);
}

/** Resolves when all output has been written, or when the terminal seems to have stopped reading for good. */
function drained(): Promise<void> {
  return new Promise((resolve) => {
    setTimeout(resolve, DRAIN_WAIT).unref();
    process.stdout.write('', () => resolve());
  });
}

export class LocalTty {
  readonly terminal: Terminal;
  /** Resolves when a signal, or the loss of the terminal, asks the process to end. */
  readonly ended: Promise<undefined>;
  readonly #undo: (() => void)[] = [];
  #signal: NodeJS.Signals | undefined;
  #isTaken = false;
  #isClosed = false;

  constructor() {
    const { stdin: input, stdout: output, env: environment } = process;
    const { columns, rows } = output;
    this.terminal = new Terminal({ input, output, columns, rows, environment, clock: SYSTEM_CLOCK });
    this.ended = new Promise((resolve) => {
      const endWith = (signal: NodeJS.Signals) => (): void => {
        this.#signal ??= signal;
        resolve(undefined);
      };
      for (const signal of ENDING_SIGNALS) this.#listen(process, signal, endWith(signal));
      this.#listen(input, 'end', endWith('SIGHUP'));
      // These stay, because writes to a terminal that has gone can fail after closing too.
      for (const stream of [input, output]) stream.on('error', endWith('SIGHUP'));
    });
    this.#listen(output, 'resize', () => this.terminal.resize(output.columns, output.rows));
    this.#listen(process, 'SIGTSTP', this.suspend);
    // Before the trace is printed, or it would vanish with the alternate screen.
    this.#listen(process, 'uncaughtExceptionMonitor', () => this.#restoreAtOnce());
    this.#listen(process, 'exit', () => this.#restoreAtOnce());
    this.#take();
  }

  /** Returns to the shell as Ctrl-Z does, and takes the terminal again when the shell continues the job. */
  readonly suspend = (): void => {
    if (!this.#isTaken || process.platform === 'win32') return;
    void this.#giveBack().then(() => {
      if (this.#isClosed) return;
      // The whole group stops, as for a typed Ctrl-Z, so that a shell sees `npm start` stop too.
      process.off('SIGTSTP', this.suspend);
      process.kill(0, 'SIGTSTP');
      process.on('SIGTSTP', this.suspend);
      // Node keeps the size, and a resize while stopped went to the shell.
      process.kill(process.pid, 'SIGWINCH');
      this.#take();
    });
  };

  async close(): Promise<void> {
    if (this.#isClosed) return;
    this.#isClosed = true;
    await this.#giveBack();
    await this.terminal.close();
  }

  /** Call it last. If a signal ended the game, the process now dies of it, so that its parent can tell. */
  passOnSignal(): void {
    for (const undo of this.#undo.splice(0)) undo();
    if (this.#signal) process.kill(process.pid, this.#signal === 'SIGQUIT' ? 'SIGTERM' : this.#signal);
  }

  #listen(emitter: NodeJS.EventEmitter, event: string, listener: () => void): void {
    emitter.on(event, listener);
    this.#undo.push(() => emitter.off(event, listener));
  }

  #take(): void {
    this.#isTaken = true;
    setBlocking(false);
    process.stdin.setRawMode(true).resume();
    this.terminal.enter();
  }

  async #giveBack(): Promise<void> {
    if (!this.#isTaken) return;
    this.#isTaken = false;
    await this.terminal.leave();
    await drained();
    setBlocking(true);
    process.stdin.setRawMode(false).pause();
  }

  #restoreAtOnce(): void {
    if (!this.#isTaken) return;
    this.#isTaken = false;
    try {
      setBlocking(true);
      writeSync(process.stdout.fd, RESTORE);
      process.stdin.setRawMode(false);
    } catch {
      // The terminal has gone, so there is nothing to restore.
    }
  }
}
