import { InputError } from '../machine/errors.js';
import { didYouMean } from '../machine/suggest.js';
import type { SystemCommand } from '../machine/system.js';
import { usageOf, type Action, type PlayCommand } from './command.js';
import type { Session } from './session.js';
import { splitCommand, splitWords, UsageError } from './words.js';

export const MAX_LINE_LENGTH = 100_000;

/** The commands of one session: the common ones, the system's own, and any that a front end or an add-on brings. */
export class CommandTable {
  readonly #commands = new Map<string, PlayCommand>();

  constructor(commands: readonly PlayCommand[], systemCommands: readonly SystemCommand[]) {
    for (const command of commands) this.add(command);
    for (const command of systemCommands) this.add(eventCommand(command));
  }

  get all(): PlayCommand[] {
    return [...this.#commands.values()];
  }

  add(command: PlayCommand): void {
    if (this.#commands.has(command.name)) throw new Error(`there are two commands named '${command.name}'`);
    this.#commands.set(command.name, command);
  }

  named(name: string): PlayCommand {
    const command = this.#commands.get(name);
    if (command) return command;
    const hint = didYouMean(name, this.#commands.keys()) || "; 'help' lists them";
    throw new InputError(`unknown command '${name.slice(0, 60)}'${hint}`);
  }

  /** Nothing for a blank line or a comment. Throws an `InputError`. */
  parse(line: string): { command: PlayCommand; action: Action } | undefined {
    if (line.length > MAX_LINE_LENGTH) throw new InputError(`a line has at most ${MAX_LINE_LENGTH} characters`);
    const { name, text } = splitCommand(line);
    if (name === '') return undefined;
    const command = this.named(name);
    if (command.usage === '' && text !== '') throw new InputError(`'${name}' takes no arguments`);
    try {
      return { command, action: command.parse(text) };
    } catch (error) {
      throw error instanceof UsageError ? new InputError(`${error.message}; usage: ${usageOf(command)}`) : error;
    }
  }

  /** The words that can replace the end of `line`, from the index `start` on. */
  complete(session: Session, line: string): { start: number; words: string[] } {
    const isName = !/\S\s/.test(line);
    const command = this.#commands.get(splitCommand(line).name);
    const candidates = isName ? this.#commands.keys() : (command?.complete?.(session) ?? []);
    const all = [...new Set(candidates)].sort();
    // A word may hold signs, as a path does, or follow one, as a name in an expression does.
    const starts = [line.search(/(?<!\S)\S*$/), line.search(/(?<![\w.%$])[\w.%$]*$/)];
    for (const start of starts) {
      const typed = line.slice(start).toLowerCase();
      const words = all.filter((word) => word.toLowerCase().startsWith(typed));
      if (words.length > 0) return { start, words };
    }
    return { start: line.length, words: [] };
  }
}

function eventCommand(command: SystemCommand): PlayCommand {
  return {
    name: command.name.toLowerCase(),
    usage: command.usage,
    summary: command.summary,
    parse(text) {
      const args = splitWords(text);
      const problem = command.checkArguments(args);
      if (problem !== undefined) throw new UsageError(problem);
      return ({ session }) => session.controls.send({ name: command.name, args });
    },
  };
}
