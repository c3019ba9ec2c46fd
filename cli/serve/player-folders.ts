/** Where players' files go: one folder for each key, named by the key's digest and by nothing that was typed. */
import { accessSync, constants, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileError } from '../../adapters/files/file-errors.js';
import { makeFolder } from '../../adapters/files/make-folder.js';
import type { KeyIdentity } from '../../adapters/ssh/public-key.js';

export class PlayerFolders {
  readonly #root: string;
  readonly #mostKeys: number;
  readonly #warn: (text: string) => void;

  /** Throws an `InputError` if nothing could be stored there. */
  constructor(root: string, mostKeys: number, warn: (text: string) => void) {
    this.#root = root;
    this.#mostKeys = mostKeys;
    this.#warn = warn;
    try {
      makeFolder(root, 0o700);
      accessSync(root, constants.W_OK);
    } catch (error) {
      throw fileError('write', root, error);
    }
  }

  /** Nothing without a key, or for a new key when there are too many or the disk fails. */
  of(key: KeyIdentity | undefined): string | undefined {
    if (!key) return undefined;
    const folder = join(this.#root, key.digest);
    if (existsSync(folder)) return folder;
    try {
      makeFolder(this.#root, 0o700);
      if (readdirSync(this.#root).length < this.#mostKeys) {
        makeFolder(folder);
        return folder;
      }
      this.#warn(`nothing is kept for ${key.fingerprint}: the limit of keys is ${this.#mostKeys}`);
    } catch (error) {
      this.#warn(`nothing is kept for ${key.fingerprint}: ${fileError('write', folder, error).message}`);
    }
    return undefined;
  }
}

/** For a player of whom nothing is kept. */
export function temporaryFolder(): { readonly path: string; remove(): void } {
  const path = mkdtempSync(join(tmpdir(), 'halfblock-visitor-'));
  return { path, remove: () => rmSync(path, { recursive: true, force: true }) };
}
