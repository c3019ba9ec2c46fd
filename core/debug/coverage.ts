import type { CodeMap, Observer } from '../machine/inspection.js';
import type { SourceFile } from '../machine/source.js';

/** Counts how often each statement runs. Give it to `Debugger.observe`; it describes one `CodeMap`. */
export class Coverage implements Observer {
  /** By site. */
  readonly counts: Float64Array;
  /** How many different statements have run. */
  reached = 0;
  readonly #code: CodeMap;

  constructor(code: CodeMap) {
    this.#code = code;
    this.counts = new Float64Array(code.sites.length);
  }

  statement(site: number): false {
    if (this.counts[site]++ === 0) this.reached++;
    return false;
  }

  wrote(): false {
    return false;
  }

  /** Every line that has code, with the count of its most run statement. */
  lines(): Map<SourceFile, Map<number, number>> {
    const files = new Map<SourceFile, Map<number, number>>();
    this.#code.sites.forEach(({ file, line }, site) => {
      const lines = files.get(file) ?? new Map<number, number>();
      files.set(file, lines.set(line, Math.max(lines.get(line) ?? 0, this.counts[site])));
    });
    return files;
  }
}
