/** Parses the arguments, runs the command that they name, and turns bad input into a message and a status. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import yargs from 'yargs';
import { CompileError, renderDiagnostic } from '../core/machine/diagnostics.js';
import { InputError } from '../core/machine/errors.js';
import { inertText } from '../core/machine/inert-text.js';
import { didYouMean } from '../core/machine/suggest.js';
import { EXIT, type Command, type ExitStatus } from './command.js';
import { complete } from './completion.js';

export async function runCommandLine(args: readonly string[]): Promise<ExitStatus> {
  const commands = await loadCommands();
  try {
    return (await chooseCommand(args, commands)?.run()) ?? EXIT.success;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return report(misspeltCommand(args[0], commands) ?? error);
  }
}

async function loadCommands(): Promise<Command[]> {
  const files = readdirSync(new URL('commands/', import.meta.url));
  const names = files.filter((file) => file.endsWith('.js')).map((file) => file.slice(0, -'.js'.length));
  const modules = await Promise.all(
    names.map((name) => import(`./commands/${name}.js`) as Promise<{ command: Command }>),
  );
  return modules.map(({ command }) => command).sort((a, b) => Number(!a.isDefault) - Number(!b.isDefault));
}

/** Thrown to end parsing, because yargs lays out the whole help after a handler returns, which takes 40 ms. */
class ChosenCommand extends Error {
  readonly run: () => Promise<ExitStatus>;

  constructor(run: () => Promise<ExitStatus>) {
    super();
    this.run = run;
  }
}

function chooseCommand(args: readonly string[], commands: readonly Command[]): ChosenCommand | undefined {
  const parser = yargs(args)
    .scriptName('halfblock')
    .usage('Play, debug and test script-driven retro games in a terminal.')
    .version(ownVersion())
    .detectLocale(false)
    .parserConfiguration({ 'greedy-arrays': false, 'parse-positional-numbers': false, 'dot-notation': false })
    .strict()
    .wrap(Math.min(100, process.stdout.columns || 100))
    .fail((message: string | null, error: Error | undefined) => {
      throw message === null ? error : new InputError(`${message}\nSee 'halfblock --help'.`);
    });

  // Missing from the typings. Every value is parsed from text, so the help would call them all strings.
  (parser as unknown as { usageConfiguration(options: object): void }).usageConfiguration({ 'hide-types': true });

  for (const command of commands) {
    parser.command(
      command.isDefault ? [command.usage, '$0'] : command.usage,
      command.summary,
      (flags) => command.flags(flags),
      (flags) => {
        throw new ChosenCommand(() => command.run(flags));
      },
    );
  }
  parser.completion('completion', 'Print the completion script for your shell', complete);

  try {
    parser.parseSync();
    return undefined;
  } catch (error) {
    if (error instanceof ChosenCommand) return error;
    throw error;
  }
}

/** A first word that is no command is taken for a game, so a misspelt command would give a puzzling message. */
function misspeltCommand(word: string | undefined, commands: readonly Command[]): InputError | undefined {
  const names = commands.map(({ usage }) => usage.split(' ')[0]);
  if (word === undefined || names.includes(word) || existsSync(word)) return undefined;
  const hint = didYouMean(word, names);
  return hint ? new InputError(`there is no command or game '${word}'${hint}`) : undefined;
}

function ownVersion(): string {
  const manifest = readFileSync(new URL('../../package.json', import.meta.url), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

function report(error: InputError): ExitStatus {
  if (error instanceof CompileError) {
    for (const diagnostic of error.diagnostics) console.error(renderDiagnostic(diagnostic));
    return EXIT.failure;
  }
  console.error(`halfblock: ${error.message.split('\n').map(inertText).join('\n')}`);
  return EXIT.usage;
}
