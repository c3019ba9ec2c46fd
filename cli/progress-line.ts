const INTERVAL_MS = 100;

/** One line on standard error that is drawn over as work goes on. It shows only on a terminal. */
export class ProgressLine {
  #drawnAt = -Infinity;
  #isShown = false;

  /** Cheap to call often: `describe` is asked only when the line is due. */
  update(describe: () => string): void {
    if (!process.stderr.isTTY || performance.now() - this.#drawnAt < INTERVAL_MS) return;
    const text = describe().slice(0, (process.stderr.columns || 80) - 1);
    process.stderr.write(`\r${text}\x1b[K`);
    this.#drawnAt = performance.now();
    this.#isShown = true;
  }

  /** Call it before anything else is printed. */
  clear(): void {
    if (this.#isShown) process.stderr.write('\r\x1b[K');
    this.#isShown = false;
  }
}
