/** Play scripts: parsed whole, then run a command at a time. */
import { CompileError, type Diagnostic } from '../machine/diagnostics.js';
import { InputError } from '../machine/errors.js';
import type { SourceFile, SourceSpan } from '../machine/source.js';
import type { CommandTable } from './command-table.js';
import { CommandFailure, type Action, type CommandContext } from './command.js';
import { HEADER_COMMANDS } from './script-header.js';
import type { Session } from './session.js';
import type { Task } from './task.js';
import { withoutComment } from './words.js';

export const MAX_SCRIPT_LINES = 1_000_000;
const MAX_REPORTED_ERRORS = 20;

export interface PlayScript {
  readonly file: SourceFile;
  readonly steps: readonly { readonly line: number; readonly action: Action }[];
  readonly needsHistory: boolean;
}

/** Throws a `CompileError`. */
export function parseScript(file: SourceFile, table: CommandTable): PlayScript {
  if (file.lines.length > MAX_SCRIPT_LINES) {
    throw new InputError(`${file.hostPath}: a play script has at most ${MAX_SCRIPT_LINES} lines`);
  }
  const steps: { line: number; action: Action }[] = [];
  const errors: Diagnostic[] = [];
  let needsHistory = false;
  for (let line = 1; line <= file.lines.length && errors.length < MAX_REPORTED_ERRORS; line++) {
    try {
      const parsed = table.parse(file.lines[line - 1]);
      if (!parsed) continue;
      const { command, action } = parsed;
      if (!HEADER_COMMANDS.includes(command.name)) steps.push({ line, action });
      else if (steps.length > 0) throw new InputError(`'${command.name}' must come before all other commands`);
      needsHistory ||= command.needsHistory === true;
    } catch (error) {
      errors.push(failureAt(error, spanOf(file, line)).diagnostic);
    }
  }
  if (errors.length > 0) throw new CompileError(errors);
  return { file, steps, needsHistory };
}

/** Throws a `CommandFailure` with the line that failed. */
export function* runScript(session: Session, { file, steps }: PlayScript): Task {
  const context = contextOf(session, file.hostPath);
  for (const { action } of steps) action.prepare?.(session);
  for (const { line, action } of steps) {
    try {
      yield* action(context) ?? [];
    } catch (error) {
      throw failureAt(error, spanOf(file, line));
    }
    yield 'busy';
  }
}

/** Throws a `CommandFailure` without a place. */
export function* runLine(session: Session, line: string): Task {
  try {
    yield* session.commands.parse(line)?.action(contextOf(session, undefined)) ?? [];
  } catch (error) {
    throw failureAt(error, undefined);
  }
}

function contextOf(session: Session, script: string | undefined): CommandContext {
  return { session, script, print: (line) => session.emit('print', line) };
}

/** The command on a line, without its indent and comment. */
export function spanOf(file: SourceFile, line: number): SourceSpan {
  const code = withoutComment(file.lines[line - 1]);
  return { file, line, column: code.length - code.trimStart().length + 1, length: code.trim().length };
}

function failureAt(error: unknown, at: SourceSpan | undefined): CommandFailure {
  if (!(error instanceof InputError)) throw error;
  const notes = error instanceof CommandFailure ? error.diagnostic.notes : undefined;
  return new CommandFailure({ severity: 'error', message: error.message, at, notes });
}
