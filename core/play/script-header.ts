/** The first lines of a test or a recording, which say how its game starts and so are read before there is a session. */
import { CompileError } from '../machine/diagnostics.js';
import { InputError } from '../machine/errors.js';
import type { SourceFile } from '../machine/source.js';
import { didYouMean } from '../machine/suggest.js';
import { TIERS, type Tier } from '../machine/system.js';
import { concatenate, parseHex } from './bytes.js';
import type { StoredFiles } from './game-storage.js';
import { oneOf, quote, splitCommand, splitWords, wholeNumber, wordsBetween } from './words.js';

export const HEADER_COMMANDS: readonly string[] = ['game', 'recording', 'stored'];
export const RECORDING_VERSION = 1;

/** What decides how a game runs. In a script, the paths are relative to it. */
export interface GameSettings {
  readonly game?: string;
  readonly system?: string;
  readonly mods?: readonly string[];
  readonly modSettings?: readonly string[];
  readonly encoding?: string;
  readonly seed?: number;
  readonly map?: string;
  readonly choose?: readonly number[];
  readonly tier?: Tier;
  readonly maxSteps?: number;
  readonly achievements?: string;
}

export interface ScriptHeader {
  readonly settings: GameSettings;
  /** Present in a recording: the digest of the game's files when it was made. */
  readonly fingerprint?: string;
  readonly stored: StoredFiles;
}

interface GameFlag {
  readonly key: keyof GameSettings;
  readonly repeats?: boolean;
  readonly parse?: (word: string) => unknown;
}

const GAME_FLAGS = new Map<string, GameFlag>([
  ['--system', { key: 'system' }],
  ['--mod', { key: 'mods', repeats: true }],
  ['--mod-setting', { key: 'modSettings', repeats: true }],
  ['--encoding', { key: 'encoding' }],
  ['--seed', { key: 'seed', parse: wholeNumber }],
  ['--map', { key: 'map' }],
  ['--choose', { key: 'choose', parse: parseChoices }],
  ['--tier', { key: 'tier', parse: (word) => oneOf(word, TIERS) }],
  ['--max-steps', { key: 'maxSteps', parse: (word) => wholeNumber(word, 1, Number.MAX_SAFE_INTEGER) }],
  ['--achievements', { key: 'achievements' }],
]);

export function parseChoices(text: string): number[] {
  if (text === '') return [];
  if (/^ *[1-9]\d{0,8} *(, *[1-9]\d{0,8} *)*$/.test(text)) return text.split(',').map(Number);
  throw new InputError(`--choose takes numbers from 1 up, such as 2,1, not '${text}'`);
}

export function parseGameLine(text: string): GameSettings {
  const words = splitWords(text);
  const settings: Partial<Record<keyof GameSettings, unknown>> = {};
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    if (!word.startsWith('--')) {
      if (settings.game !== undefined) throw new InputError(`'${word}' is a second game; quote a path that has spaces`);
      settings.game = word;
      continue;
    }
    const [name, ...joined] = word.split('=');
    const flag = GAME_FLAGS.get(name);
    if (!flag) {
      const hint = didYouMean(name, GAME_FLAGS.keys()) || `; it takes ${[...GAME_FLAGS.keys()].join(', ')}`;
      throw new InputError(`'game' has no flag ${name}${hint}`);
    }
    const given = joined.length > 0 ? joined.join('=') : words.shift();
    if (given === undefined) throw new InputError(`${name} needs a value`);
    const value = flag.parse ? flag.parse(given) : given;
    settings[flag.key] = flag.repeats ? [...((settings[flag.key] as unknown[] | undefined) ?? []), value] : value;
  }
  if (!settings.game) throw new InputError("'game' needs the path of a game");
  return settings as GameSettings;
}

export function formatGameLine(settings: GameSettings): string {
  const flags = [...GAME_FLAGS].flatMap(([name, { key, repeats }]) => {
    const value = settings[key];
    if (value === undefined) return [];
    return (repeats ? [value].flat() : [value]).flatMap((one) => [name, quote(String(one))]);
  });
  return ['game', quote(settings.game!), ...flags].join(' ');
}

export function parseRecordingLine(text: string): string {
  const [version, fingerprint = ''] = wordsBetween(text, 1, Infinity);
  if (wholeNumber(version, 1) <= RECORDING_VERSION) return fingerprint;
  throw new InputError(`this recording has version ${version}, from a newer halfblock`);
}

export function parseStoredLine(text: string): { name: string; bytes: Uint8Array } {
  const [name, hex = ''] = wordsBetween(text, 1, 2);
  return { name, bytes: parseHex(hex) };
}

/** Throws a `CompileError`. */
export function readHeader(file: SourceFile): ScriptHeader {
  let settings: GameSettings | undefined;
  let fingerprint: string | undefined;
  const parts = new Map<string, Uint8Array[]>();
  for (const [index, line] of file.lines.entries()) {
    const { name, text } = splitCommand(line);
    if (name === '') continue;
    if (!HEADER_COMMANDS.includes(name)) break;
    try {
      if (name === 'recording') fingerprint = parseRecordingLine(text);
      else if (name === 'stored') {
        const stored = parseStoredLine(text);
        if (!parts.has(stored.name)) parts.set(stored.name, []);
        parts.get(stored.name)!.push(stored.bytes);
      } else if (settings) throw new InputError("a script has only one 'game' line");
      else settings = parseGameLine(text);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const at = { file, line: index + 1, column: 1, length: line.length };
      throw new CompileError([{ severity: 'error', message: error.message, at }]);
    }
  }
  const stored = new Map([...parts].map(([name, chunks]) => [name, concatenate(chunks)]));
  return { settings: settings ?? {}, fingerprint, stored };
}
