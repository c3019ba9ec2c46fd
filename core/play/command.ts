import type { Diagnostic } from '../machine/diagnostics.js';
import { InputError } from '../machine/errors.js';
import type { SessionFiles } from './session-options.js';
import type { Session } from './session.js';
import type { Task } from './task.js';

/** One row of the table that drives parsing, help, completion and the reference page. */
export interface PlayCommand {
  /** In lower case. */
  readonly name: string;
  /** The arguments, as help shows them. A command whose usage is empty takes none. */
  readonly usage: string;
  readonly summary: string;
  readonly needsHistory?: boolean;
  /** `text` is what follows the name, without the comment. Throws an `InputError`, before anything has run. */
  parse(text: string): Action;
  /** The words that an argument may be. */
  complete?(session: Session): Iterable<string>;
}

export function usageOf({ name, usage }: PlayCommand): string {
  return usage === '' ? name : `${name} ${usage}`;
}

/** Throws an `InputError` to fail. Anything that takes time is a generator. */
export type Action = ((context: CommandContext) => Task | void) & {
  /** Called when the script that it is part of starts. */
  readonly prepare?: (session: Session) => void;
};

export interface CommandContext {
  readonly session: Session;
  /** The path of the script that is running; absent at a console. */
  readonly script: string | undefined;
  readonly print: (line: string) => void;
}

/** A command that could not be read or has failed. In a script, the diagnostic has its line. */
export class CommandFailure extends InputError {
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    super(diagnostic.message);
    this.diagnostic = diagnostic;
  }
}

/** A failure with further lines, such as the values that made an expectation fail. */
export function failureWithNotes(message: string, notes: readonly string[]): CommandFailure {
  return new CommandFailure({ severity: 'error', message, notes: notes.map((note) => ({ message: note })) });
}

/** The host's files, and a path that was typed. */
export function locate({ session, script }: CommandContext, typed: string): { files: SessionFiles; path: string } {
  const { files } = session.options;
  if (!files) throw new InputError('files cannot be used here');
  return { files, path: files.resolve(typed, script) };
}
