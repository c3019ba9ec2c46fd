import type { ArgumentsCamelCase, Argv } from 'yargs';

export const EXIT = { success: 0, failure: 1, usage: 2 } as const;
export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

/**
 * Each file in `commands/` exports one of these as `command`. All of them load at every start, so whatever is heavy
 * is imported inside `run`.
 */
export interface Command<Flags = object> {
  /** In yargs' notation: `run <game>`. */
  readonly usage: string;
  readonly summary: string;
  /** Runs when no command is named. */
  readonly isDefault?: boolean;
  flags(parser: Argv): Argv<Flags>;
  /** A `CompileError` that escapes gives status 1, and any other `InputError` status 2, each with its message. */
  run(flags: ArgumentsCamelCase<Flags>): Promise<ExitStatus>;
}

/** Infers the flags' types from the parser that declares them. */
export function defineCommand<Flags>(command: Command<Flags>): Command<Flags> {
  return command;
}
