import { createInterface } from 'node:readline';
import { SourceFile } from '../../core/machine/source.js';
import { spanOf } from '../../core/play/script.js';
import type { Session } from '../../core/play/session.js';
import type { Driver, Outcome } from './driver.js';

/** Runs each line of standard input as it arrives. A person at a terminal gets a prompt, and another try after a failure. */
export async function runTypedCommands(session: Session, driver: Driver, signal: AbortSignal): Promise<Outcome> {
  const isPerson = process.stdin.isTTY && process.stderr.isTTY;
  const lines = createInterface({
    input: process.stdin,
    output: isPerson ? process.stderr : undefined,
    crlfDelay: Infinity,
    signal,
    completer(line: string) {
      const { start, words } = session.commands.complete(session, line);
      return [words, line.slice(start)];
    },
  });
  // The line editor takes Ctrl-C as a key.
  lines.on('SIGINT', () => process.emit('SIGINT', 'SIGINT'));
  let isOpen = true;
  lines.on('close', () => (isOpen = false));

  try {
    let number = 0;
    if (isPerson) lines.prompt();
    for await (const text of lines) {
      const line = ++number;
      const outcome = await driver.run(session.execute(text), ({ diagnostic }) => {
        const file = new SourceFile('stdin', 'stdin', '\n'.repeat(line - 1) + text);
        return isPerson ? diagnostic : { ...diagnostic, at: spanOf(file, line) };
      });
      if (outcome !== 'done' && !(isPerson && outcome === 'failed')) return outcome;
      if (isPerson && isOpen) lines.prompt();
    }
    return signal.aborted ? 'cut' : 'done';
  } finally {
    lines.close();
    process.stdin.destroy();
  }
}
