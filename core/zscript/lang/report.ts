import { type Diagnostic, isError } from '../../machine/diagnostics.js';
import type { SourceSpan } from '../../machine/source.js';
import { LIMITS } from './limits.js';

export const UNDECLARED = 'not declared by halfblock';

/** A compilation's messages. What halfblock lacks is listed apart from the author's own errors, once for each name. */
export class Report {
  hasErrors = false;
  readonly own: Diagnostic[] = [];
  readonly #undeclared = new Map<string, { readonly what: string; readonly at: SourceSpan; uses: number }>();
  readonly #seen = new Set<string>();

  /** Code from a mixin is checked once for each class that uses it, but is reported once. */
  add(diagnostic: Diagnostic): void {
    const { at, message } = diagnostic;
    const key = `${at?.file.name}:${at?.line}:${at?.column}:${message}`;
    if (!this.#seen.has(key)) this.own.push(diagnostic);
    this.#seen.add(key);
    this.hasErrors ||= isError(diagnostic);
  }

  error(at: SourceSpan, message: string, earlier?: SourceSpan): void {
    this.add({ severity: 'error', message, at, notes: earlier && [{ message: 'the other one is here', at: earlier }] });
  }

  warn(at: SourceSpan, message: string): void {
    this.add({ severity: 'warning', message, at });
  }

  /** `what` reads like "the engine class DoomImp". */
  undeclared(at: SourceSpan, what: string): void {
    const known = this.#undeclared.get(what.toLowerCase());
    if (known) known.uses++;
    else this.#undeclared.set(what.toLowerCase(), { what, at, uses: 1 });
  }

  get gaps(): Diagnostic[] {
    return [...this.#undeclared.values()].map(({ what, at, uses }) => ({
      severity: 'warning',
      message: `${UNDECLARED}: ${what}${uses > 1 ? ` (${uses} uses)` : ''}; this is no error of the package`,
      at,
    }));
  }

  /** Warnings, then errors, so that the errors are what stays on the screen. */
  get diagnostics(): Diagnostic[] {
    const errors = this.own.filter(isError);
    const rest = errors.length - LIMITS.errors;
    const more: Diagnostic[] = rest > 0 ? [{ severity: 'error', message: `${rest} more errors are not shown` }] : [];
    return [...this.own.filter((diagnostic) => !isError(diagnostic)), ...errors.slice(0, LIMITS.errors), ...more];
  }
}
