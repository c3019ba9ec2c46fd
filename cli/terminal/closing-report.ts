import { describeCall } from '../../core/debug/stop.js';
import { renderDiagnostic } from '../../core/machine/diagnostics.js';
import { InputError } from '../../core/machine/errors.js';
import { inertText } from '../../core/machine/inert-text.js';
import type { Session } from '../../core/play/session.js';

const MOST_CALLS = 20;

/** What is worth keeping in the shell's scrollback after the screen has gone: files written, and what failed. */
export class ClosingReport {
  hasFailed = false;
  readonly #lines = new Set<string>();
  #session: Session | undefined;

  follow(session: Session): void {
    this.#session = session;
    session.on('notice', (text) => {
      if (text.startsWith('wrote ')) this.#lines.add(`halfblock: ${inertText(text)}`);
    });
    // A mistyped command is no failure of the run, but a script's is.
    session.on('failure', (diagnostic) => {
      if (!diagnostic.at) return;
      this.hasFailed = true;
      this.#lines.add(renderDiagnostic(diagnostic));
    });
  }

  /** Call it once the terminal is restored. A fault counts only if the game was left in it. */
  print(): void {
    for (const line of this.#lines) console.error(line);
    const stop = this.#session?.stop;
    if (stop?.reason !== 'fault') return;
    this.hasFailed = true;
    const line = stop.stack.find((call) => call.at)?.at;
    const at = line && {
      ...line,
      column: 1 + Math.max(0, line.file.lines[line.line - 1]?.search(/\S/) ?? 0),
      length: 1,
    };
    console.error(renderDiagnostic({ severity: 'error', message: stop.message!, at }));
    for (const call of stop.stack.slice(0, MOST_CALLS).map(describeCall)) console.error(inertText(call));
  }

  /** Does one of the last writes. Its failure must not keep the others from being tried. */
  attempt(write: () => void, success?: string): void {
    try {
      write();
      if (success && !this.#lines.has(`halfblock: ${success}`)) console.error(`halfblock: ${inertText(success)}`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.hasFailed = true;
      console.error(`halfblock: ${error.message.split('\n').map(inertText).join('\n')}`);
    }
  }
}
