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

function readText(path: string): string {
  return decodeText(readFileBytes(path, { limit: MOST_BYTES }), path).text;
}

function parse(path: string, text: string): Settings {
  return parseSettings(new SourceFile(basename(path), path, text), KEY_TABLE);
}

/** Throws an `InputError` for a mistake in the file, or if it is missing and not `isOptional`. */
export function readSettingsFile(path: string, isOptional: boolean): Settings {
  return isOptional && !existsSync(path) ? DEFAULT_SETTINGS : parse(path, readText(path));
}

/** Edits the file as it is now, since the user may have changed it during play. One with a mistake is left alone. */
export function savePreferences(path: string, changes: Partial<Preferences>): void {
  if (Object.keys(changes).length === 0) return;
  const text = existsSync(path) ? readText(path) : '';
  parse(path, text);
  writeFileAtomically(path, withPreferences(text, changes));
}
