/** Where a user's files live: `DATA/SYSTEM/GAME/`, with the game's own files in `storage/` below that. */
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';
import type { GameInfo } from '../../core/machine/machine.js';

const PLAIN_NAME = /^[a-z\d][a-z\d_-]{0,63}$/;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/;

/** halfblock's folder in the platform's place for user data, or `override` (`--data-dir`). It may not exist yet. */
export function dataFolder(override?: string, environment = process.env, platform = process.platform): string {
  if (override !== undefined) return resolve(override);
  const { XDG_DATA_HOME, APPDATA } = environment;
  if (XDG_DATA_HOME !== undefined && isAbsolute(XDG_DATA_HOME)) return join(XDG_DATA_HOME, 'halfblock');
  if (platform === 'win32') return join(APPDATA ?? join(homedir(), 'AppData', 'Roaming'), 'halfblock');
  if (platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'halfblock');
  return join(homedir(), '.local', 'share', 'halfblock');
}

/** The folder for everything kept about one game. */
export function gameFolder(data: string, { system, id }: Pick<GameInfo, 'system' | 'id'>): string {
  return join(data, safeFolderName(system), safeFolderName(id));
}

/**
 * Any text as a name that is valid on every platform. Different texts get different names, also where the disk
 * ignores letter case. Users' saves are found by this name, so the rule must never change.
 */
export function safeFolderName(text: string): string {
  if (PLAIN_NAME.test(text) && !WINDOWS_DEVICE.test(text)) return text;
  const words = text.toLowerCase().match(/[a-z\d]+/g) ?? ['game'];
  // Loaded here, since a headless run has no need of it.
  const { createHash } = createRequire(import.meta.url)('node:crypto') as typeof import('node:crypto');
  const digest = createHash('sha256').update(text, 'utf16le').digest('hex');
  return `${words.join('-').slice(0, 48)}+${digest.slice(0, 12)}`;
}
