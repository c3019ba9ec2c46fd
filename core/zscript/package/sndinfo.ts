/** SNDINFO: `logical/name lump` lines, with `$random`, `$alias`, `$volume`, `$limit` and `$include`. */
import type { Diagnostic } from '../../machine/diagnostics.js';
import type { Lump, Lumps } from './lumps.js';
import { readLump, ScanError, Scanner } from './scanner.js';

export interface SoundDefinition {
  /** A lump's name or path. */
  lump?: string;
  /** Other logical names, of which one is picked each time. */
  choices?: string[];
  volume: number;
  /** How many may play at once; 0 for any number. */
  limit: number;
}

const MOST_INCLUDES = 100;
const DEFAULT_LIMIT = 2;

/** By logical name in lower case. */
export function readSoundInfo(lumps: Lumps, diagnostics: Diagnostic[]): Map<string, SoundDefinition> {
  const sounds = new Map<string, SoundDefinition>();
  let includes = 0;

  const sound = (scanner: Scanner): SoundDefinition => {
    const name = scanner.value("a sound's name").text.toLowerCase();
    if (!sounds.has(name)) sounds.set(name, { volume: 1, limit: DEFAULT_LIMIT });
    return sounds.get(name)!;
  };

  const include = (scanner: Scanner, from: Lump): void => {
    const name = scanner.value('a file name');
    const lump = lumps.included(name.text, from.container);
    if (!lump) throw new ScanError(`the included file '${name.text}' does not exist`, name);
    if (++includes > MOST_INCLUDES) throw new ScanError(`more than the limit of ${MOST_INCLUDES} includes`, name);
    read(lump);
  };

  const readLine = (scanner: Scanner, lump: Lump): void => {
    const first = scanner.next;
    if (scanner.accept('$include')) return include(scanner, lump);
    if (scanner.accept('$random')) {
      Object.assign(sound(scanner), { lump: undefined, choices: readChoices(scanner) });
    } else if (scanner.accept('$alias')) {
      Object.assign(sound(scanner), { lump: undefined, choices: [scanner.value('a sound').text.toLowerCase()] });
    } else if (scanner.accept('$volume')) {
      sound(scanner).volume = scanner.number('a volume');
    } else if (scanner.accept('$limit')) {
      sound(scanner).limit = scanner.number('a count');
      scanner.restOfLine(first);
    } else if (first.text.startsWith('$')) {
      scanner.restOfLine(first);
    } else {
      const defined = sound(scanner);
      scanner.accept('=');
      Object.assign(defined, { lump: scanner.value("the sound's lump").text, choices: undefined });
    }
  };

  const read = (lump: Lump): void =>
    readLump(lumps, lump, diagnostics, (file) => {
      const scanner = new Scanner(file, { semicolonComments: true });
      while (scanner.hasMore) readLine(scanner, lump);
    });

  lumps.named('SNDINFO').forEach(read);
  return sounds;
}

function readChoices(scanner: Scanner): string[] {
  const choices: string[] = [];
  scanner.expect('{');
  while (!scanner.closesBlock()) choices.push(scanner.value('a sound').text.toLowerCase());
  return choices;
}
