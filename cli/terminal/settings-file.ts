import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { writeFileAtomically } from '../../adapters/files/atomic-write.js';
import { readFileBytes } from '../../adapters/files/read-file.js';
import { SourceFile } from '../../core/machine/source.js';
import { decodeText } from '../../core/machine/text.js';
import { KEY_TABLE } from '../../tui/play/key-table.js';
import { DEFAULT_SETTINGS, type Preferences, type Settings } from '../../tui/preferences.js';
import { parseSettings, withPreferences } from '../../tui/settings.js';

const MOST_BYTES = 1 << 20;
/** The others suit one game or one terminal, so a key changes them only for now. */
const REMEMBERED: readonly string[] = ['volume', 'muted', 'filter'] satisfies (keyof Preferences)[];

function readText(path: string): string {
  return decodeText(readFileBytes(path, { limit: MOST_BYTES }), path).text;
}

function parse(path: string, text: string): Settings {
  return parseSettings(new SourceFile(basename(path), path, text), KEY_TABLE);
}

/** A player's settings, with the changes that outlast a game. */
export class SettingsFile {
  readonly settings: Settings;
  readonly #path: string;
  readonly #changes: Partial<Preferences> = {};

  /** Throws an `InputError` for a mistake in the file, or if it is missing and not `isOptional`. */
  constructor(path: string, isOptional: boolean) {
    this.#path = path;
    this.settings = isOptional && !existsSync(path) ? DEFAULT_SETTINGS : parse(path, readText(path));
  }

  remember(changes: Partial<Preferences>): void {
    Object.assign(
      this.#changes,
      Object.fromEntries(Object.entries(changes).filter(([name]) => REMEMBERED.includes(name))),
    );
  }

  /** Edits the file as it is now, since the user may have changed it during play. One with a mistake is left alone. */
  save(): void {
    if (Object.keys(this.#changes).length === 0) return;
    const text = existsSync(this.#path) ? readText(this.#path) : '';
    parse(this.#path, text);
    writeFileAtomically(this.#path, withPreferences(text, this.#changes));
  }
}
