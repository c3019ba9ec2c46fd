/** A play script as a test runs it: it ends at the command during which the game faults or logs an error. */
import type { Stop } from '../../core/debug/stop.js';
import { InputError } from '../../core/machine/errors.js';
import type { LogEntry } from '../../core/machine/log.js';
import { describeLine, type SourceLine } from '../../core/machine/source.js';
import type { Action, CommandContext } from '../../core/play/command.js';
import { deliverLastCommands } from '../../core/play/running.js';
import { runScript, type PlayScript } from '../../core/play/script.js';
import type { Session } from '../../core/play/session.js';
import type { Task } from '../../core/play/task.js';

/** Throws a `CommandFailure`, with the game at the moment of the trouble. The session should keep history. */
export function* runChecked(session: Session, script: PlayScript, timeoutSeconds = Infinity): Task {
  const deadline = performance.now() + 1000 * timeoutSeconds;
  let trouble: string | undefined;
  const noteError = ({ level, text, at }: LogEntry): void => {
    if (level === 'error') trouble ??= `the game reported an error${place(at)}: ${text}`;
  };
  const noteFault = ({ reason, message, stack }: Stop): void => {
    if (reason === 'fault') trouble ??= `the game faulted${place(stack.find((call) => call.at)?.at)}: ${message}`;
  };
  const throwTrouble = (): void => {
    if (trouble !== undefined) throw new InputError(trouble);
  };

  function* checked(action: Action, context: CommandContext): Task {
    try {
      throwTrouble();
      for (const progress of action(context) ?? []) {
        if (performance.now() > deadline)
          throw new InputError(`the test takes more than ${timeoutSeconds} s (--timeout)`);
        yield progress;
      }
    } catch (error) {
      if (error instanceof InputError) throwTrouble();
      throw error;
    }
    throwTrouble();
  }

  const ending = script.steps
    .slice(-1)
    .map(({ line }) => ({ line, action: (() => deliverLastCommands(session)) as Action }));
  const steps = [...script.steps, ...ending].map(({ line, action }) => ({
    line,
    action: Object.assign((context: CommandContext) => checked(action, context), { prepare: action.prepare }),
  }));
  const subscriptions = [session.log.follow(noteError), session.on('stop', noteFault)];
  const { stopsOnError } = session.debugger;
  session.debugger.stopsOnError = true;
  try {
    yield* runScript(session, { ...script, steps });
  } finally {
    session.debugger.stopsOnError = stopsOnError;
    for (const unsubscribe of subscriptions) unsubscribe();
  }
}

function place(at: SourceLine | undefined): string {
  return at ? ` at ${describeLine(at)}` : '';
}
