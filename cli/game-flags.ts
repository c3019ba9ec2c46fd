/** The flags that every command which opens or runs a game shares. */
import type { Argv } from 'yargs';
import type { OpenOptions } from '../adapters/files/open-game.js';
import { InputError } from '../core/machine/errors.js';
import { TIERS, type Tier } from '../core/machine/system.js';
import { encodingNamed } from '../core/machine/text.js';
import { SYSTEMS } from '../core/systems.js';

/** What decides which files make up the game. */
export interface OpenFlags {
  readonly system: string | undefined;
  readonly mod: string[] | undefined;
  readonly 'mod-setting': string[] | undefined;
  readonly encoding: string | undefined;
}

export interface GameFlags extends OpenFlags {
  /** Absent unless given: `run` then uses 0, and `play` a random one. */
  readonly seed: number | undefined;
  readonly map: string | undefined;
  readonly script: string | undefined;
  readonly achievements: string | undefined;
  readonly log: string | undefined;
  readonly 'log-format': (typeof LOG_FORMATS)[number];
  readonly 'data-dir': string | undefined;
  readonly tier: Tier;
  readonly 'max-steps': number;
}

const LOG_FORMATS = ['text', 'json'] as const;
const DEFAULT_MAX_STEPS = 2 ** 28;

export interface ValueFlag<Value> {
  readonly type: 'string';
  readonly requiresArg: true;
  readonly describe: string;
  readonly coerce: (given: string | string[]) => Value;
}

/** A flag with one value, which `parse` checks. When it is repeated, the last one counts. */
export function valueFlag<Value>(describe: string, parse: (text: string) => Value): ValueFlag<Value> {
  return { type: 'string', requiresArg: true, describe, coerce: (given) => parse(textOf([given].flat().at(-1))) };
}

export function textFlag(name: string, describe: string): ValueFlag<string> {
  return valueFlag(describe, (text) => nonEmpty(name, text));
}

export function wholeNumberFlag(name: string, describe: string, least: number, most: number): ValueFlag<number> {
  return valueFlag(describe, (text) => {
    const value = /^(\d+|0x[\da-f]+)$/i.test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    throw new InputError(`--${name} takes a whole number from ${least} to ${most}, not '${text}'`);
  });
}

export function choiceFlag<Choice extends string>(
  name: string,
  describe: string,
  choices: readonly Choice[],
): ValueFlag<Choice> {
  return valueFlag(`${describe}: ${choices.join(', ')}`, (text) => {
    const choice = choices.find((candidate) => candidate === text.toLowerCase());
    if (choice !== undefined) return choice;
    throw new InputError(`--${name} takes one of ${choices.join(', ')}, not '${text}'`);
  });
}

function repeatableFlag(name: string, describe: string): ValueFlag<string[]> {
  const coerce = (given: string | string[]): string[] => [given].flat().map((text) => nonEmpty(name, textOf(text)));
  return { type: 'string', requiresArg: true, describe: `${describe} (repeatable)`, coerce };
}

/** yargs gives a default as it was declared, and `false` for `--no-NAME`. */
function textOf(given: unknown): string {
  return given === false ? '' : String(given);
}

function nonEmpty(name: string, text: string): string {
  if (text === '') throw new InputError(`--${name} needs a value`);
  return text;
}

export const GAME_POSITIONAL = {
  type: 'string',
  describe: 'A folder, a zip archive, a script, or the name of a sample',
} as const;

export function openFlags<Flags>(parser: Argv<Flags>): Argv<Flags & OpenFlags> {
  const systems = SYSTEMS.map(({ name }) => name);
  return parser.options({
    mod: repeatableFlag('mod', 'Folder or zip of a mod; later ones win'),
    'mod-setting': repeatableFlag('mod-setting', "NAME=VALUE for one of a mod's settings"),
    system: choiceFlag('system', "The game's system, instead of detecting it", systems),
    encoding: valueFlag('Encoding of text files that do not mark theirs, such as shift_jis', encodingNamed),
  }) as Argv<Flags & OpenFlags>;
}

export function gameFlags<Flags>(parser: Argv<Flags>): Argv<Flags & GameFlags> {
  return openFlags(parser).options({
    seed: wholeNumberFlag('seed', "Seed of the game's random numbers", 0, 2 ** 32 - 1),
    map: textFlag('map', 'Level to start on, where the system has several'),
    script: textFlag('script', 'File of play commands to run'),
    achievements: textFlag('achievements', "Achievement set to watch the game with, or 'none'"),
    log: textFlag('log', 'File to write the log to'),
    'log-format': { ...choiceFlag('log-format', 'Format of the log file', LOG_FORMATS), default: 'text' },
    'data-dir': textFlag('data-dir', 'Folder for saves, instead of the user data folder'),
    tier: { ...choiceFlag('tier', 'How scripts execute', TIERS), default: 'auto' },
    'max-steps': {
      ...wholeNumberFlag('max-steps', 'Loop passes and calls that one frame may take', 1, Number.MAX_SAFE_INTEGER),
      default: DEFAULT_MAX_STEPS,
    },
  }) as Argv<Flags & GameFlags>;
}

/** The flags as `openGame` takes them. */
export function openOptions(flags: OpenFlags): OpenOptions {
  return { system: flags.system, mods: flags.mod, modSettings: flags['mod-setting'], encoding: flags.encoding };
}
