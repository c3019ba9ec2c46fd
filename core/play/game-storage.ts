import { InputError } from '../machine/errors.js';
import type { Storage } from '../machine/host.js';

export const STORAGE_LIMITS = { files: 4096, bytes: 64 * 2 ** 20 } as const;

export type StoredFiles = ReadonlyMap<string, Uint8Array>;

/**
 * The game's files, held in memory so that history can rewind them. Only what the game itself writes reaches the
 * disk, after its frame: a rewind or a loaded state by itself changes no file.
 */
export class GameStorage implements Storage {
  #files: Map<string, Uint8Array>;
  #unsaved = new Set<string>();
  readonly #waiting = new Map<string, Uint8Array | undefined>();
  readonly #disk: Storage | undefined;
  readonly #warn: (text: string) => void;
  #diskHasFailed = false;

  constructor(files: StoredFiles, disk: Storage | undefined, warn: (text: string) => void) {
    this.#files = new Map(files);
    this.#disk = disk;
    this.#warn = warn;
  }

  get files(): StoredFiles {
    return this.#files;
  }

  /** What the game has changed during this frame. */
  get unsaved(): ReadonlySet<string> {
    return this.#unsaved;
  }

  read(name: string): Uint8Array | undefined {
    return this.#files.get(name);
  }

  write(name: string, bytes: Uint8Array): void {
    let total = bytes.length;
    for (const [other, content] of this.#files) if (other !== name) total += content.length;
    if (total > STORAGE_LIMITS.bytes || (this.#files.size >= STORAGE_LIMITS.files && !this.#files.has(name))) {
      const limits = `${STORAGE_LIMITS.files} files and ${STORAGE_LIMITS.bytes / 2 ** 20} MiB`;
      this.#warn(`a write is dropped: a game can store at most ${limits}`);
      return;
    }
    this.#files.set(name, bytes);
    this.#unsaved.add(name);
  }

  remove(name: string): void {
    if (this.#files.delete(name)) this.#unsaved.add(name);
  }

  names(): string[] {
    return [...this.#files.keys()].sort();
  }

  restore(files: Map<string, Uint8Array>, unsaved: Iterable<string>): void {
    this.#files = files;
    this.#unsaved = new Set(unsaved);
  }

  endFrame(isReplay: boolean): void {
    if (this.#unsaved.size === 0) return;
    if (!isReplay) this.writeThrough();
    this.#unsaved.clear();
  }

  /** In the order of the changes. After a failure the rest wait for the next try, since they may rely on it. */
  writeThrough(): void {
    if (!this.#disk) return;
    for (const name of this.#unsaved) this.#waiting.set(name, this.#files.get(name));
    try {
      for (const [name, bytes] of this.#waiting) {
        if (bytes) this.#disk.write(name, bytes);
        else this.#disk.remove(name);
        this.#waiting.delete(name);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!this.#diskHasFailed) this.#warn(`the game's data is not being saved: ${error.message}`);
      this.#diskHasFailed = true;
    }
  }
}

export function readAllFiles(storage: Storage): StoredFiles {
  const files = new Map<string, Uint8Array>();
  for (const name of storage.names()) {
    const bytes = storage.read(name);
    if (bytes) files.set(name, bytes);
  }
  return files;
}
