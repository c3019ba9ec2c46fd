/** The server's account of itself on standard output, and the games' logs in a file. Every text in it is made inert. */
import { closeSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileError } from '../../adapters/files/file-errors.js';
import { makeFolder } from '../../adapters/files/make-folder.js';
import { LineWriter } from '../../adapters/session/line-writer.js';
import { Allowance } from '../../adapters/ssh/limits.js';
import type { Visitor } from '../../adapters/ssh/remote-channel.js';
import { inertText } from '../../core/machine/inert-text.js';
import type { LogFormat } from '../../core/play/log-book.js';

/** Strangers cause refusals at will, and must not fill the disk with them. */
const REFUSAL_RATE = { perSecond: 10, burst: 500 } as const;

export function describeVisitor({ name, address, key }: Visitor): string {
  return `${JSON.stringify(name)} from ${address} ${key ? `with ${key.fingerprint}` : 'without a key'}`;
}

export class ServerLog {
  readonly #refusals = new Allowance(REFUSAL_RATE.perSecond, REFUSAL_RATE.burst);
  #unreported = 0;
  #games: { readonly descriptor: number; readonly writer: LineWriter; readonly format: LogFormat } | undefined;

  constructor() {
    // The games go on when whoever read the log has gone.
    for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  }

  print(lines: readonly string[]): void {
    process.stdout.write(`${lines.map(inertText).join('\n')}\n`);
  }

  event(text: string): void {
    this.print([`${new Date().toISOString().replace(/\.\d+/, '')} ${text}`]);
  }

  warn(text: string): void {
    process.stderr.write(`halfblock: ${text.split('\n').map(inertText).join('\n')}\n`);
  }

  /** `who` is a bare address before login. */
  refused(who: Visitor | string, reason: string): void {
    if (!this.#refusals.take(1)) {
      this.#unreported++;
      return;
    }
    if (this.#unreported > 0) this.event(`refused ${this.#unreported} more, too fast to list`);
    this.#unreported = 0;
    this.event(`refused ${typeof who === 'string' ? who : describeVisitor(who)}: ${reason}`);
  }

  /** Adds to the file, so that a restart loses nothing. Throws an `InputError`. */
  keepGameLogs(path: string, format: LogFormat): void {
    try {
      makeFolder(dirname(path));
      const descriptor = openSync(path, 'a');
      const failed = (error: unknown): void => this.warn(`${fileError('write', path, error).message}; it ends here`);
      this.#games = { descriptor, writer: new LineWriter(descriptor, failed), format };
    } catch (error) {
      throw fileError('write', path, error);
    }
  }

  /** Marks each line, which is as `formatEntry` wrote it, with the number of its game. */
  fromGame(game: number, lines: readonly string[]): void {
    if (!this.#games) return;
    const { writer, format } = this.#games;
    for (const line of lines)
      writer.write(format === 'json' ? `{"game":${game},${line.slice(1)}` : `game ${game}: ${line}`);
  }

  close(): void {
    if (!this.#games) return;
    this.#games.writer.flush();
    closeSync(this.#games.descriptor);
    this.#games = undefined;
  }
}
