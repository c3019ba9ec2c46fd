import type { Diagnostic } from '../../machine/diagnostics.js';
import type { SourceLine } from '../../machine/source.js';
import { ApplicationNames } from './application-names.js';

/** A line that holds code, with its comments blanked out so that columns stay true. */
export interface CodeLine extends SourceLine {
  readonly text: string;
  /** Where its first character that is not blank stands. */
  readonly start: number;
}

/** A stretch of one line, as offsets into its text. */
export interface Columns {
  readonly start: number;
  readonly end: number;
}

/** Abandons the line being compiled. A statement is one line, so the next line is a safe place to go on. */
export class LineError extends Error {
  readonly columns: Columns;

  constructor(columns: Columns, message: string) {
    super(message);
    this.columns = columns;
  }
}

/** Ends the compilation, since more errors would not be read. */
export class TooManyErrors extends Error {}

const MAX_ERRORS = 100;

export class Reporter {
  readonly application = new ApplicationNames();
  readonly diagnostics: Diagnostic[] = [];
  errorCount = 0;

  error(line: CodeLine, columns: Columns | undefined, message: string): void {
    this.#add('error', line, columns, message);
    if (++this.errorCount < MAX_ERRORS) return;
    this.fail(`stopped after ${MAX_ERRORS} errors`);
    throw new TooManyErrors();
  }

  warn(line: CodeLine, columns: Columns | undefined, message: string): void {
    this.#add('warning', line, columns, message);
  }

  /** An error that belongs to no line. */
  fail(message: string): void {
    this.diagnostics.push({ severity: 'error', message });
    this.errorCount++;
  }

  /** Records what a `catch` around one line's work caught. */
  recover(line: CodeLine, error: unknown): void {
    if (!(error instanceof LineError)) throw error;
    this.error(line, error.columns, error.message);
  }

  #add(severity: Diagnostic['severity'], line: CodeLine, columns: Columns | undefined, message: string): void {
    const { start, end } = columns ?? { start: line.start, end: line.text.trimEnd().length };
    const at = { file: line.file, line: line.line, column: start + 1, length: end - start };
    this.diagnostics.push({ severity, message, at });
  }
}
