import type { Engine } from '../engine.js';
import type { Arguments } from '../vm/arguments.js';

/** One row of the table that drives the parser, the interpreter, `check` and the manual. */
export interface Command {
  /** Those that it goes by. */
  readonly names: readonly string[];
  /**
   * Its parameters. Those in brackets are optional, and `...` repeats what precedes it. `check` looks up the files
   * given for `picture`, `background`, `mask` and `sound`, and the labels for `*label`. A usage of just `...` is not parsed.
   */
  readonly usage: string;
  readonly summary: string;
  run(engine: Engine, args: Arguments): void;
  /** For a command that waits for the player. */
  answered?(engine: Engine, args: Arguments, answer: number): void;
  /** It changes nothing but the place in the script. */
  readonly onlyJumps?: boolean;
  /** It shows story text. */
  readonly narrates?: boolean;
  readonly isUnsupported?: boolean;
}

/** `signature` is the names, joined by `|`, then a space and the usage. */
export function command(signature: string, summary: string, run: Command['run'], more: Partial<Command> = {}): Command {
  const [names, ...usage] = signature.split(' ');
  return { names: names.split('|'), usage: usage.join(' '), summary, run, ...more };
}

/** The name by which the statement called it. */
export function calledAs({ statement }: Arguments): string {
  return statement.text.replace(/^_/, '');
}

/** A command that only turns on a switch of its own name, which the engine asks about later. */
export function switchCommand(name: string, summary: string, then?: (engine: Engine) => void): Command {
  return command(name, summary, (engine) => {
    if (engine.isOn(name)) return;
    engine.setSwitch(name, true);
    then?.(engine);
  });
}
