/** A key's `settings.json`. A remote player has no flags and no editor, so every change in the options is kept. */
import { InputError } from '../../../core/machine/errors.js';
import type { Storage } from '../../../core/machine/host.js';
import { membersOf, parseJson } from '../../../core/machine/json.js';
import { SourceFile } from '../../../core/machine/source.js';
import { decodeText } from '../../../core/machine/text.js';
import { KEY_TABLE } from '../../../tui/play/key-table.js';
import { DEFAULT_SETTINGS, type Preferences, type Settings } from '../../../tui/preferences.js';
import { parseSettings, withPreferences } from '../../../tui/settings.js';
import type { HouseRules } from '../messages.js';
import { openPlayerStorage } from './player-storage.js';
import { note } from './post.js';

const FILE = 'settings.json';

export class PlayerSettings {
  current: Settings;
  readonly #storage: Storage | undefined;
  #unsaved: Partial<Preferences> = {};

  constructor(folder: string | undefined, { preferences, storedBytes }: HouseRules) {
    this.#storage = folder === undefined ? undefined : openPlayerStorage(folder, folder, storedBytes);
    this.current = { ...DEFAULT_SETTINGS, ...preferences };
    this.#attempt('read', (file, stored) => {
      const named = membersOf(parseJson(file).root).map(([name]) => name);
      const own = Object.entries(stored).filter(([name]) => named.includes(name));
      this.current = { ...this.current, ...Object.fromEntries(own) };
    });
  }

  remember(changes: Partial<Preferences>): void {
    this.current = { ...this.current, ...changes };
    // The player's next terminal may lack the protocol that this one has.
    const isProtocol = changes.graphics === 'kitty' || changes.graphics === 'sixel';
    this.#unsaved = { ...this.#unsaved, ...changes, ...(isProtocol && { graphics: 'auto' }) };
  }

  /** A file with a mistake is left alone. */
  save(): void {
    const changes = this.#unsaved;
    if (Object.keys(changes).length === 0) return;
    this.#unsaved = {};
    this.#attempt('saved', ({ text }) => this.#storage!.write(FILE, Buffer.from(withPreferences(text, changes))));
  }

  #attempt(verb: string, use: (file: SourceFile, stored: Settings) => void): void {
    if (!this.#storage) return;
    try {
      const file = new SourceFile(FILE, FILE, decodeText(this.#storage.read(FILE) ?? new Uint8Array(0), FILE).text);
      use(file, parseSettings(file, KEY_TABLE));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      note(`a player's settings cannot be ${verb}: ${error.message.split('\n')[0]}`);
    }
  }
}
