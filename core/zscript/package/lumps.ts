/**
 * Every file of a game and its further packages as one list of lumps, in the order of loading. Where names clash the
 * last lump wins, so a later package replaces what an earlier one has.
 */
import type { Diagnostic } from '../../machine/diagnostics.js';
import { InputError } from '../../machine/errors.js';
import {
  extensionOf,
  type FileEntry,
  foldName,
  isLitter,
  joinPath,
  nameOf,
  type Package,
} from '../../machine/files.js';
import { checkSize, LIMITS } from '../../machine/limits.js';
import { SourceFile } from '../../machine/source.js';
import type { Game } from '../../machine/system.js';
import { decodeText } from '../../machine/text.js';
import { readWadDirectory } from './wad.js';

/** The folders of a package that give short names, each in a space of its own. */
const NAMED_FOLDERS = [
  'sprites',
  'flats',
  'colormaps',
  'acs',
  'textures',
  'voices',
  'hires',
  'voxels',
  'sounds',
  'patches',
  'graphics',
  'music',
] as const;

/** A `hidden` lump is found only by its path. */
export type Namespace = 'global' | 'hidden' | (typeof NAMED_FOLDERS)[number];

/** The letters before `_START` and `_END` that enclose a namespace in a WAD. */
const WAD_MARKERS: Readonly<Record<string, Namespace>> = {
  S: 'sprites',
  SS: 'sprites',
  F: 'flats',
  FF: 'flats',
  C: 'colormaps',
  A: 'acs',
  TX: 'textures',
  V: 'voices',
  HI: 'hires',
  VX: 'voxels',
};

/** A WAD has no markers for these, and keeps them among its global lumps. */
const GLOBAL_IN_WADS: readonly Namespace[] = ['sounds', 'patches', 'graphics', 'music'];

/** The folders below `filter` that apply to Doom II, from the most general. */
const FILTERS = /^filter\/(?:game-doom(?:chex|strife|strifechex)?|doom(?:\.id(?:\.doom2)?)?)\//i;

/** A WAD can list the same bytes any number of times, and a file can be included again and again. */
const ALL_TEXT_BYTES = 2 * LIMITS.textBytes;

export interface Lump {
  /** Its number, as scripts see it. */
  readonly index: number;
  /** Up to 8 characters in upper case; empty for a hidden lump. */
  readonly name: string;
  /** From its package's root. A WAD's lump has its name here. */
  readonly path: string;
  readonly namespace: Namespace;
  /** Counts the folders, archives and WADs from 0. */
  readonly container: number;
  readonly isInWad: boolean;
  readonly size: number;
  /** As `SourceFile.name`. */
  readonly label: string;
  readonly hostPath: string;
  read(): Uint8Array;
}

export interface LumpText {
  readonly file: SourceFile;
  /** A warning when the encoding is a guess. */
  readonly diagnostics: readonly Diagnostic[];
}

export function shortNameOf(path: string): string {
  return nameOf(path)
    .replace(/\.[^.]*$/, '')
    .slice(0, 8)
    .toUpperCase();
}

export class Lumps {
  readonly #all: Lump[] = [];
  readonly #byName = new Map<string, Lump[]>();
  readonly #byPath = new Map<string, Lump[]>();
  /** Lone scripts. Their folders may hold anything, so a file there becomes a lump only when it is asked for. */
  readonly #unlisted: { source: Package; prefix: string; container: number }[] = [];
  readonly #encoding: string | undefined;
  #containers = 0;
  #textBytes = 0;

  /** Throws an `InputError` for a package that cannot be listed. */
  constructor(game: Game) {
    this.#encoding = game.encoding;
    this.#addPackage(game, '');
    for (const mod of game.mods) this.#addPackage(mod, mod.script === undefined ? `${mod.name}/` : '');
  }

  get all(): readonly Lump[] {
    return this.#all;
  }

  /** Every lump of a short name, in the order of loading. */
  named(name: string, namespace: Namespace | 'any' = 'global'): Lump[] {
    return (this.#byName.get(name.slice(0, 8).toUpperCase()) ?? []).filter(
      (lump) =>
        namespace === 'any' ||
        lump.namespace === namespace ||
        (lump.isInWad && lump.namespace === 'global' && GLOBAL_IN_WADS.includes(namespace)),
    );
  }

  last(name: string, namespace: Namespace | 'any' = 'global'): Lump | undefined {
    return this.named(name, namespace).at(-1);
  }

  /** The last lump with that path in any letter case; one in `container` comes first. */
  atPath(path: string, container?: number): Lump | undefined {
    const found = this.#byPath.get(foldName(joinPath(path))) ?? [];
    const own = found.findLast((lump) => lump.container === container);
    return own ?? this.#besideLoneScript(path, container) ?? found.at(-1);
  }

  /** What `#include` and its kin name: a path, or else the short name of a lump. */
  included(path: string, container?: number): Lump | undefined {
    return this.atPath(path, container) ?? (path.length <= 8 && !/[./\\]/.test(path) ? this.last(path) : undefined);
  }

  /** Throws an `InputError` when the lump is not text. */
  text(lump: Lump): LumpText {
    checkSize(lump.label, lump.size, LIMITS.textBytes);
    checkSize(`${lump.label}: the text of all packages`, (this.#textBytes += lump.size), ALL_TEXT_BYTES);
    const { text, doubt } = decodeText(lump.read(), lump.label, { encoding: this.#encoding });
    const file = new SourceFile(lump.label, lump.hostPath, text);
    if (!doubt) return { file, diagnostics: [] };
    const { message, line, column } = doubt;
    return { file, diagnostics: [{ severity: 'warning', message, at: { file, line, column, length: 1 } }] };
  }

  #addPackage(source: Package, prefix: string): void {
    const script = source.script === undefined ? undefined : source.files.find(source.script);
    if (script && isWad(script)) return this.#addWad(source, script, prefix);
    const container = this.#containers++;
    if (script && shortNameOf(script.path) !== 'ZSCRIPT') {
      this.#add({ ...fileLump(source, script, prefix, container), name: 'ZSCRIPT', namespace: 'global' });
      this.#unlisted.push({ source, prefix, container });
      return;
    }
    const files = filesOf(source);
    const isFiltered = (entry: FileEntry): boolean => FILTERS.test(entry.path);
    for (const entry of [...files.filter((file) => !isFiltered(file)), ...files.filter(isFiltered)]) {
      this.#add(fileLump(source, entry, prefix, container));
    }
    for (const entry of files) if (isWad(entry) && !entry.path.includes('/')) this.#addWad(source, entry, prefix);
  }

  #addWad({ files }: Package, wad: FileEntry, prefix: string): void {
    const container = this.#containers++;
    const read = (offset: number, length: number): Uint8Array => files.read(wad.path, offset, length);
    const hostPath = files.hostPath(wad.path);
    let namespace: Namespace = 'global';
    for (const { name, offset, size } of readWadDirectory(prefix + wad.path, wad.size, read)) {
      const [, letters, edge] = /^([A-Z]{1,2})_(START|END)$/.exec(name) ?? [];
      const marked = letters === undefined ? undefined : WAD_MARKERS[letters];
      if (marked) namespace = edge === 'START' ? marked : 'global';
      this.#add({
        name,
        path: name,
        namespace: marked ? 'global' : namespace,
        container,
        isInWad: true,
        size,
        label: `${prefix}${wad.path}/${name}`,
        hostPath: `${hostPath}/${name}`,
        read: () => (size === 0 ? new Uint8Array(0) : read(offset, size)),
      });
    }
  }

  #besideLoneScript(path: string, wanted: number | undefined): Lump | undefined {
    const lone = this.#unlisted.find(({ container }) => container === wanted);
    const entry = lone?.source.files.find(path);
    if (!lone || !entry || entry.isFolder) return undefined;
    return this.#add({ ...fileLump(lone.source, entry, lone.prefix, lone.container), name: '', namespace: 'hidden' });
  }

  #add(parts: Omit<Lump, 'index'>): Lump {
    const lump = { ...parts, index: this.#all.length };
    this.#all.push(lump);
    if (lump.namespace !== 'hidden') append(this.#byName, lump.name, lump);
    if (!lump.isInWad) append(this.#byPath, foldName(lump.path), lump);
    return lump;
  }
}

function append(index: Map<string, Lump[]>, key: string, lump: Lump): void {
  const known = index.get(key);
  if (known) known.push(lump);
  else index.set(key, [lump]);
}

function isWad({ name }: FileEntry): boolean {
  return ['.wad', '.iwad'].includes(extensionOf(name));
}

function fileLump({ files }: Package, entry: FileEntry, prefix: string, container: number): Omit<Lump, 'index'> {
  const path = entry.path.replace(FILTERS, '');
  const folder = path.includes('/') ? path.slice(0, path.indexOf('/')).toLowerCase() : undefined;
  const namespace = folder === undefined ? 'global' : (NAMED_FOLDERS.find((name) => name === folder) ?? 'hidden');
  return {
    // A file name cannot hold the backslash that is the 28th frame of a sprite.
    name: namespace === 'hidden' ? '' : shortNameOf(path).replaceAll('^', namespace === 'sprites' ? '\\' : '^'),
    path,
    namespace,
    container,
    isInWad: false,
    size: entry.size,
    label: prefix + entry.path,
    hostPath: files.hostPath(entry.path),
    read: () => files.read(entry.path),
  };
}

/** By path, without hidden files such as a version control folder. */
function filesOf({ files }: Package): FileEntry[] {
  const found: FileEntry[] = [];
  let seen = 0;
  const visit = (folder: string, depth: number): void => {
    for (const entry of files.list(folder)) {
      if (isLitter(entry) || entry.name.startsWith('.')) continue;
      if (++seen > LIMITS.entries || depth > LIMITS.folderDepth) {
        const limit = `${LIMITS.entries} entries and ${LIMITS.folderDepth} levels`;
        throw new InputError(`${files.hostPath('')}: the package holds more than the limit of ${limit}`);
      }
      if (entry.isFolder) visit(entry.path, depth + 1);
      else found.push(entry);
    }
  };
  visit('', 0);
  return found;
}
