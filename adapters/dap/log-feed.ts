import { inertText } from '../../core/machine/inert-text.js';
import type { LogBook } from '../../core/play/log-book.js';
import type { Connection } from './connection.js';
import type { Sources } from './sources.js';

/** Sends the log to an editor's console, from the entries that the book keeps, so that a slow editor costs no memory. */
export class LogFeed {
  readonly #log: LogBook;
  readonly #connection: Connection;
  readonly #sources: Sources;
  #nextId = 0;

  constructor(log: LogBook, connection: Connection, sources: Sources) {
    this.#log = log;
    this.#connection = connection;
    this.#sources = sources;
  }

  flush(): void {
    const waiting = this.#log.total - this.#nextId;
    const entries = this.#log.last(waiting);
    this.#nextId = this.#log.total;
    if (waiting > entries.length) this.#connection.say(`${waiting - entries.length} entries of the log are left out`);
    for (const { origin, level, text, at } of entries) {
      const isPlain = level === 'info';
      this.#connection.notify('output', {
        category: isPlain ? (origin === 'game' ? 'stdout' : 'console') : 'stderr',
        output: `${isPlain ? '' : `${level}: `}${inertText(text)}\n`,
        ...(at && this.#sources.placeOf(at)),
      });
    }
  }
}
