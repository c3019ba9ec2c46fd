/** A game's files by the names that its script uses: mods first, then loose files, then archives. */
import { InputError } from '../../machine/errors.js';
import { extensionOf, foldName, joinPath, missingFile, type FileEntry, type FileTree } from '../../machine/files.js';
import type { Codecs } from '../../machine/host.js';
import type { Game } from '../../machine/system.js';
import { decodeText } from '../../machine/text.js';
import { findArchives, METHODS, readIndex, type ArchiveEntry } from './archives.js';
import { unpackLzss, unpackNbz, unpackSpb } from './unpack.js';

/** What a script's `ns2`, `ns3`, `nsadir` and `arc` say, which must be known before it runs. */
export interface ArchiveSettings {
  readonly padding: number;
  readonly folder: string;
  readonly named: readonly string[];
}

interface Packed {
  readonly files: FileTree;
  readonly archive: FileEntry;
  readonly entry: ArchiveEntry;
}

export function assetKey(name: string): string {
  return foldName(joinPath(name));
}

export class Assets {
  /** What is wrong with the archives. Their sound entries can still be read. */
  readonly problems: string[] = [];
  /** As `--encoding` gave it. */
  readonly encoding: string | undefined;
  readonly #trees: readonly FileTree[];
  readonly #codecs: Codecs;
  readonly #packed = new Map<string, Packed>();
  /** The files of each folder that was asked about, since a search of the disk for a missing name is slow. */
  readonly #folders = new Map<string, Map<string, { files: FileTree; path: string }>>();

  constructor(game: Game, codecs: Codecs, settings: ArchiveSettings) {
    this.encoding = game.encoding;
    this.#codecs = codecs;
    this.#trees = [game, ...game.mods].map(({ files }) => files).reverse();
    for (const files of this.#trees) {
      const found = [...new Set([joinPath(settings.folder), ''])].flatMap((folder) => findArchives(files, folder));
      const named = settings.named.flatMap((name) => files.find(name) ?? []).filter((entry) => !entry.isFolder);
      const archives = new Map([...found, ...named].map((archive) => [archive.path, archive]));
      for (const archive of archives.values()) this.#open(files, archive, settings.padding);
    }
  }

  has(name: string): boolean {
    return this.#loose(name) !== undefined || this.#packed.has(assetKey(name));
  }

  /** Unpacked. Throws an `InputError` that names the file and the cause. */
  read(name: string): Uint8Array {
    const loose = this.#loose(name);
    const shown = joinPath(name);
    const isNbz = extensionOf(name) === '.nbz';
    if (loose) {
      const bytes = loose.files.read(loose.path);
      return isNbz ? unpackNbz(bytes, shown, this.#codecs) : bytes;
    }
    const packed = this.#packed.get(assetKey(name));
    if (!packed) throw missingFile(name);
    const { files, archive, entry } = packed;
    if (isCutOff(archive, entry)) throw new InputError(`${shown}: ${archive.path} is cut short before this file's end`);
    const bytes = files.read(archive.path, entry.offset, entry.storedSize);
    if (entry.method === METHODS.none) return isNbz ? unpackNbz(bytes, shown, this.#codecs) : bytes;
    if (entry.method === METHODS.nbz) return unpackNbz(bytes, shown, this.#codecs);
    if (entry.method === METHODS.lzss) return unpackLzss(bytes, shown, entry.fullSize);
    if (entry.method === METHODS.spb) return unpackSpb(bytes, shown);
    throw new InputError(`${shown}: ${archive.path} packs it by the unknown method ${entry.method}`);
  }

  #loose(name: string): { files: FileTree; path: string } | undefined {
    const key = assetKey(name);
    const folder = key.slice(0, key.lastIndexOf('/') + 1);
    let known = this.#folders.get(folder);
    if (!known) {
      known = new Map();
      for (const files of this.#trees.toReversed()) {
        for (const entry of files.list(folder)) {
          if (!entry.isFolder) known.set(folder + foldName(entry.name), { files, path: entry.path });
        }
      }
      this.#folders.set(folder, known);
    }
    return known.get(key);
  }

  #open(files: FileTree, archive: FileEntry, padding: number): void {
    try {
      const entries = readIndex(files, archive, padding);
      for (const entry of entries) {
        const key = assetKey(this.#decodeName(entry.name));
        if (!this.#packed.has(key)) this.#packed.set(key, { files, archive, entry });
      }
      const lost = entries.filter((entry) => isCutOff(archive, entry)).length;
      if (lost > 0)
        this.problems.push(
          `${archive.path}: the archive is cut short, and ${lost} of its ${entries.length} files with it`,
        );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.problems.push(error.message);
    }
  }

  #decodeName(bytes: Uint8Array): string {
    if (bytes.length < 1000 && bytes.every((byte) => byte < 0x80)) return String.fromCharCode(...bytes);
    // A script may have been converted to Unicode while its archives were left alone.
    return decodeText(bytes, 'a name in an archive', { legacy: [this.encoding ?? 'shift_jis'] }).text;
  }
}

function isCutOff(archive: FileEntry, entry: ArchiveEntry): boolean {
  return entry.offset + entry.storedSize > archive.size;
}
