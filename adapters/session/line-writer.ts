import { writeSync } from 'node:fs';
import { errorCode } from '../files/file-errors.js';

const BUFFERED_CHARACTERS = 1 << 16;
/** A buffered line waits no longer than this, as long as the event loop turns. */
const FLUSH_DELAY_MS = 20;

/**
 * Writes lines to a descriptor in batches. It blocks while the reader is slow, so memory stays flat. After a failure
 * it calls `failed` once and drops all that follows.
 */
export class LineWriter {
  readonly #descriptor: number;
  readonly #failed: (error: unknown) => void;
  #pending = '';
  #timer: NodeJS.Timeout | undefined;
  #hasFailed = false;

  constructor(descriptor: number, failed: (error: unknown) => void) {
    this.#descriptor = descriptor;
    this.#failed = failed;
  }

  write(line: string): void {
    if (this.#hasFailed) return;
    this.#pending += `${line}\n`;
    if (this.#pending.length >= BUFFERED_CHARACTERS) this.flush();
    else this.#timer ??= setTimeout(() => this.flush(), FLUSH_DELAY_MS);
  }

  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const bytes = Buffer.from(this.#pending);
    this.#pending = '';
    for (let written = 0; written < bytes.length && !this.#hasFailed;) {
      try {
        written += writeSync(this.#descriptor, bytes, written);
      } catch (error) {
        if (errorCode(error) === 'EAGAIN') {
          Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
          continue;
        }
        this.#hasFailed = true;
        this.#failed(error);
      }
    }
  }
}
