import { InputError } from '../../machine/errors.js';
import { didYouMean } from '../../machine/suggest.js';
import { usageOf, type Action, type CommandContext, type PlayCommand } from '../command.js';
import { parseGameLine, parseRecordingLine, parseStoredLine } from '../script-header.js';
import { splitWords, wordsBetween } from '../words.js';

/** A script's header is read before its game starts, so such a line only has to be checked here. */
function headerLine(check: (text: string) => unknown): (text: string) => Action {
  return (text) => {
    check(text);
    return () => {
      throw new InputError('this line belongs at the start of a script file; the game has started already');
    };
  };
}

export const SETUP_COMMANDS: readonly PlayCommand[] = [
  {
    name: 'game',
    usage: 'PATH [FLAGS]',
    summary: 'First line of a test or a recording: its game, relative to the script',
    parse: headerLine(parseGameLine),
  },
  {
    name: 'recording',
    usage: 'VERSION [DIGEST]',
    summary: "Marks a recording; replay warns when the game's files no longer have this digest",
    parse: headerLine(parseRecordingLine),
  },
  {
    name: 'stored',
    usage: 'NAME [BYTES]',
    summary: "Adds hex bytes to a file that is in the game's storage when it starts",
    parse: headerLine(parseStoredLine),
  },
  {
    name: 'display',
    usage: '[OPTION [VALUE]]',
    summary: 'Lists the display options, such as layers, or sets one; without VALUE, to its next value',
    complete: ({ machine }) =>
      (machine.abilities.displayOptions ?? []).flatMap(({ name, values }) => [name, ...values]),
    parse(text) {
      const [name, value] = wordsBetween(text.toLowerCase(), 0, 2);
      return (context) => display(context, name, value);
    },
  },
  {
    name: 'help',
    usage: '[COMMAND]',
    summary: 'Lists the commands, or explains one',
    complete: ({ commands }) => commands.all.map(({ name }) => name),
    parse(text) {
      const names = splitWords(text.toLowerCase());
      return ({ session: { commands }, print }) => {
        const explained = names
          .map((name) => commands.named(name))
          .flatMap((one) => [usageOf(one), `  ${one.summary}`]);
        for (const line of names.length > 0 ? explained : overview(commands.all)) print(line);
      };
    },
  },
];

/** Two columns that fit 80 characters. */
function overview(commands: readonly PlayCommand[]): string[] {
  const usages = commands.map(usageOf);
  const half = Math.ceil(usages.length / 2);
  const width = Math.max(...usages.slice(0, half).map((usage) => usage.length));
  const rows = usages
    .slice(0, half)
    .map((usage, row) => `${usage.padEnd(width)}  ${usages[half + row] ?? ''}`.trimEnd());
  return [...rows, "'help COMMAND' explains one."];
}

function display({ session, print }: CommandContext, name: string | undefined, value: string | undefined): void {
  const options = session.machine.abilities.displayOptions ?? [];
  if (options.length === 0) throw new InputError(`${session.machine.info.system} games have no display options`);
  if (name === undefined) {
    for (const option of options)
      print(`${option.name} ${option.value} (${option.values.join('|')}): ${option.summary}`);
    return;
  }
  const names = options.map((option) => option.name);
  const option = options.find((candidate) => candidate.name === name);
  if (!option)
    throw new InputError(`unknown option '${name}'${didYouMean(name, names) || `; use ${names.join(', ')}`}`);
  const { values } = option;
  if (value !== undefined && !values.includes(value)) throw new InputError(`${name} is one of ${values.join(', ')}`);
  option.value = value ?? values[(values.indexOf(option.value) + 1) % values.length];
  session.emit('notice', `${name} ${option.value}`);
}
