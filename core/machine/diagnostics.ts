import { InputError } from './errors.js';
import { inertText } from './inert-text.js';
import type { SourceFile, SourceSpan } from './source.js';

export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  /** Absent when the cause has no place in a text, such as a damaged picture; the message then names the file. */
  readonly at?: SourceSpan;
  readonly notes?: readonly DiagnosticNote[];
}

export interface DiagnosticNote {
  readonly message: string;
  readonly at?: SourceSpan;
}

/** A game that was read but does not compile. */
export class CompileError extends InputError {
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(diagnostics.find(isError)?.message);
    this.diagnostics = diagnostics;
  }
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === 'error';
}

/** Which of a file's two paths to print: see `SourceFile`. */
export type PathStyle = keyof Pick<SourceFile, 'name' | 'hostPath'>;

/** Renders `FILE:LINE:COLUMN: error: message`, the source line with a caret, then the notes. Safe to print. */
export function renderDiagnostic(diagnostic: Diagnostic, paths: PathStyle = 'hostPath'): string {
  return [
    ...renderPart(diagnostic.severity, diagnostic, paths),
    ...(diagnostic.notes ?? []).flatMap((note) => renderPart('note', note, paths)),
  ].join('\n');
}

const CONTEXT_CHARACTERS = 100;

function renderPart(label: string, { message, at }: DiagnosticNote, paths: PathStyle): string[] {
  if (!at) return [inertText(`${label}: ${message}`)];
  const heading = inertText(`${at.file[paths]}:${at.line}:${at.column}: ${label}: ${message}`);
  const text = at.file.lines[at.line - 1];
  if (text === undefined) return [heading];

  const start = at.column - 1;
  const end = start + Math.min(at.length, CONTEXT_CHARACTERS);
  const show = (from: number, to: number): string => inertText(text.slice(from, to)).replaceAll('\t', '    ');
  const before = (start > CONTEXT_CHARACTERS ? '...' : '') + show(Math.max(0, start - CONTEXT_CHARACTERS), start);
  const marked = show(start, end);
  const after = show(end, end + CONTEXT_CHARACTERS) + (text.length > end + CONTEXT_CHARACTERS ? '...' : '');
  const caret = '^'.padEnd(marked.length, '~');
  return [heading, `  ${before}${marked}${after}`.trimEnd(), `  ${' '.repeat(before.length)}${caret}`];
}
