/** What a failed test shows and leaves behind. */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { callsOf, describeCall } from '../../core/debug/stop.js';
import { renderDiagnostic, type Diagnostic } from '../../core/machine/diagnostics.js';
import { InputError } from '../../core/machine/errors.js';
import { inertText } from '../../core/machine/inert-text.js';
import { PAINT_ALL_TEXT } from '../../core/machine/picture.js';
import { formatEntry } from '../../core/play/log-book.js';
import type { Session } from '../../core/play/session.js';
import { encodePng } from '../codecs/codecs.js';
import { writeFileAtomically } from '../files/atomic-write.js';
import { standaloneState } from '../session/standalone-state.js';
import type { TestFailure } from './outcome.js';

const SHOWN_ENTRIES = 10;
const SHOWN_CALLS = 20;

export interface EvidencePaths {
  readonly screenshot: string;
  readonly state: string;
}

/** The test's own path below the output folder, so that tests of one name in two folders keep apart. */
export function evidencePaths(test: string, outputFolder: string): EvidencePaths {
  const stem = join(outputFolder, test.replace(/^[a-z]:/i, '').replace(/\.play$/i, ''));
  return { screenshot: `${stem}.png`, state: `${stem}.state` };
}

/** Removes what an earlier run left, which would mislead. */
export function removeStale(paths: readonly string[]): void {
  for (const path of paths) {
    try {
      rmSync(path);
    } catch {
      // Mostly there is none, and one that stays fails no test.
    }
  }
}

export function failureOf(diagnostics: readonly Diagnostic[], test: string): TestFailure {
  const [{ message, at }] = diagnostics;
  return {
    message: inertText(message),
    line: at?.file.hostPath === test ? at.line : undefined,
    details: diagnostics.flatMap((diagnostic) => renderDiagnostic(diagnostic).split('\n')),
  };
}

/** Describes the game as it is now, and writes its picture and state. */
export function gatherEvidence(session: Session, paths: EvidencePaths): string[] {
  const { machine, log } = session;
  const calls = callsOf(machine).map(describeCall);
  if (calls.length > SHOWN_CALLS) calls.splice(SHOWN_CALLS, Infinity, `... ${calls.length - SHOWN_CALLS} more calls`);
  const entries = log.last(SHOWN_ENTRIES).map((entry) => formatEntry(entry, 'text'));
  const lines = [
    ...section('last log lines', entries),
    ...section(`stack ${machine.inFrame ? `in frame ${machine.frame + 1}` : `after frame ${machine.frame}`}`, calls),
  ];
  try {
    writeFileAtomically(paths.screenshot, encodePng(machine.draw(PAINT_ALL_TEXT)));
    lines.push(`screenshot: ${paths.screenshot}`);
    writeFileAtomically(paths.state, standaloneState(session, paths.state));
    lines.push(`state: halfblock debug ${shellWord(paths.state)}`);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    lines.push(error.message);
  }
  return lines.map(inertText);
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [`${title}: none`] : [`${title}:`, ...lines.map((line) => `  ${line}`)];
}

function shellWord(word: string): string {
  return /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
