/** How the assembler, the C reader and the linker report what is wrong with a game's files. */
import { CompileError, isError, type Diagnostic } from '../../machine/diagnostics.js';
import type { SourceLine, SourceSpan } from '../../machine/source.js';

const MOST_ERRORS = 50;

/** Ends the work on one line or file. Whoever catches it knows the place. */
export class SourceProblem extends Error {
  /** The text on the line to point at. */
  readonly culprit: string | undefined;

  constructor(message: string, culprit?: string) {
    super(message);
    this.culprit = culprit;
  }
}

export function spanOf({ file, line }: SourceLine, culprit?: string): SourceSpan {
  const text = file.lines[line - 1] ?? '';
  const marked = culprit && text.includes(culprit) ? culprit : text.trim();
  return { file, line, column: text.indexOf(marked) + 1, length: Math.max(1, marked.length) };
}

export class Problems {
  readonly diagnostics: Diagnostic[] = [];
  readonly #seen = new Set<string>();
  #errors = 0;

  /** Throws a `CompileError` once there are too many to read. */
  error(message: string, at?: SourceLine, culprit?: string): void {
    this.add({ severity: 'error', message, at: at && spanOf(at, culprit) });
  }

  warn(message: string, at?: SourceLine, culprit?: string): void {
    this.add({ severity: 'warning', message, at: at && spanOf(at, culprit) });
  }

  add(diagnostic: Diagnostic): void {
    const key = `${diagnostic.at?.file.name}:${diagnostic.at?.line} ${diagnostic.message}`;
    if (this.#seen.has(key)) return;
    this.#seen.add(key);
    this.diagnostics.push(diagnostic);
    if (isError(diagnostic) && ++this.#errors >= MOST_ERRORS) this.throwIfFailed();
  }

  throwIfFailed(): void {
    if (this.#errors > 0) throw new CompileError(this.diagnostics);
  }
}
