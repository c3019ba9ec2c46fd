import { LineWriter } from '../../adapters/session/line-writer.js';
import { errorCode, fileError } from '../../adapters/files/file-errors.js';
import { describeCall, type Stop } from '../../core/debug/stop.js';
import { renderDiagnostic, type Diagnostic } from '../../core/machine/diagnostics.js';
import { inertText } from '../../core/machine/inert-text.js';
import type { LogEntry } from '../../core/machine/log.js';
import type { SourceLine, SourceSpan } from '../../core/machine/source.js';
import type { Session } from '../../core/play/session.js';
import { ProgressLine } from '../progress-line.js';

/** Of a very deep stack, this many frames are shown from each end. */
const STACK_ENDS = 20;

/** Puts what a headless session says on the standard streams, and notes whether it has failed. */
export class Report {
  hasFailed = false;
  /** Nobody reads standard output any more, so there is no point in going on. */
  isOutputClosed = false;
  readonly #progress = new ProgressLine();
  readonly #errors = new LineWriter(2, () => {});
  readonly #output = new LineWriter(1, (error) => {
    this.isOutputClosed = true;
    if (errorCode(error) === 'EPIPE') return;
    this.hasFailed = true;
    this.notice(fileError('write', 'standard output', error).message);
  });

  constructor(session: Session) {
    session.log.follow((entry) => this.#logged(entry));
    session.on('print', (line) => this.#print(line));
    session.on('failure', (diagnostic) => this.failure(diagnostic));
    session.on('reload', (diagnostics) => diagnostics.forEach((one) => this.#error(renderDiagnostic(one))));
    session.on('stop', (stop) => {
      if (stop.reason === 'fault') this.#faulted(stop);
    });
  }

  notice(text: string): void {
    this.#error(`halfblock: ${inertText(text)}`);
  }

  failure(diagnostic: Diagnostic): void {
    this.hasFailed = true;
    this.#error(renderDiagnostic(diagnostic));
  }

  flush(): void {
    this.#output.flush();
  }

  /** Cheap to call often. It shows only on a terminal. */
  showProgress(describe: () => string): void {
    this.#progress.update(() => {
      this.#output.flush();
      return describe();
    });
  }

  close(): void {
    this.#progress.clear();
    this.flush();
  }

  #print(text: string): void {
    this.#progress.clear();
    this.#output.write(inertText(text));
  }

  #logged({ origin, level, text, at }: LogEntry): void {
    if (level === 'error') this.failure({ severity: 'error', message: text, at: at && wholeLine(at) });
    else if (origin === 'game') this.#print(text);
    else if (level === 'info') this.notice(text);
    else this.#error(renderDiagnostic({ severity: 'warning', message: text, at: at && wholeLine(at) }));
  }

  #faulted({ message, stack }: Stop): void {
    const at = stack.find((call) => call.at)?.at;
    this.failure({ severity: 'error', message: message!, at: at && wholeLine(at) });
    const lines = stack.map(describeCall);
    const hidden = lines.length - 2 * STACK_ENDS;
    if (hidden > 1) lines.splice(STACK_ENDS, hidden, `... ${hidden} more calls ...`);
    for (const line of lines) this.#error(inertText(line));
  }

  /** Standard output goes first, so that the two streams keep their order on one terminal. */
  #error(text: string): void {
    this.#progress.clear();
    this.#output.flush();
    this.#errors.write(text);
    this.#errors.flush();
  }
}

function wholeLine({ file, line }: SourceLine): SourceSpan {
  const text = file.lines[line - 1] ?? '';
  return { file, line, column: text.length - text.trimStart().length + 1, length: text.trim().length };
}
