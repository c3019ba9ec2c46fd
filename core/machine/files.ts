import { InputError } from './errors.js';
import { LIMITS } from './limits.js';

/**
 * All that a game can read: its own folder or archive. Paths are relative to the tree's root.
 *
 * Every method takes a path as a game spells it. Either slash works, `.` and `..` are resolved, and a name in the
 * wrong letter case is found when no exact match exists. A path that would leave the tree does not exist.
 */
export interface FileTree {
  /** The entry with its path as it is really spelt. `''` is the root. */
  find(path: string): FileEntry | undefined;
  /** A folder's entries by name, ignoring case. Empty when there is no such folder. */
  list(folder: string): readonly FileEntry[];
  /** A file, or `length` bytes of it from `offset`. Throws an `InputError` that names it when missing or damaged. */
  read(path: string, offset?: number, length?: number): Uint8Array;
  /** The path from the working directory, for diagnostics. */
  hostPath(path: string): string;
}

export interface FileEntry {
  readonly path: string;
  readonly name: string;
  readonly isFolder: boolean;
  readonly size: number;
}

/** A game or a mod as the user named it. */
export interface Package {
  /** The name of the folder, archive or script, without its path. */
  readonly name: string;
  readonly files: FileTree;
  /** Set when the user named a lone script; `files` is then the folder that it lies in. */
  readonly script?: string;
  /** The user's choices for settings that its mods declare, each as `NAME=VALUE`. */
  readonly modSettings?: readonly string[];
}

/** Joins and normalises. The result starts with `..` only if it leaves the root. */
export function joinPath(...parts: string[]): string {
  const names: string[] = [];
  for (const name of parts.join('/').split(/[/\\]/)) {
    if (name === '..' && names.length > 0 && names.at(-1) !== '..') names.pop();
    else if (name !== '' && name !== '.') names.push(name);
  }
  return names.join('/');
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** In lower case, with its dot; empty when there is none. */
export function extensionOf(path: string): string {
  return /\.[^./\\]*$/.exec(path)?.[0].toLowerCase() ?? '';
}

/** The form in which names that differ only in letter case, or in how an accent is encoded, are equal. */
export function foldName(name: string): string {
  return name.normalize().toLowerCase();
}

export function leavesRoot(normalisedPath: string): boolean {
  return normalisedPath === '..' || normalisedPath.startsWith('../');
}

/** What file managers leave in folders and archives. Some of it has the extension of the file that it describes. */
export function isLitter({ name }: FileEntry): boolean {
  return name === '__MACOSX' || name === '.DS_Store' || name.startsWith('._');
}

/** The files with an extension at any depth: those of a folder by name, then those of its subfolders. */
export function filesBelow(files: FileTree, folder: string, extension: string): FileEntry[] {
  const found: FileEntry[] = [];
  let seen = 0;
  const visit = (path: string, depth: number): void => {
    const entries = files.list(path).filter((entry) => !isLitter(entry));
    seen += entries.length;
    if (depth > LIMITS.folderDepth || seen > LIMITS.entries) {
      const limit = `${LIMITS.entries} entries and ${LIMITS.folderDepth} levels`;
      throw new InputError(`${files.hostPath(folder)}: the folder holds more than the limit of ${limit}`);
    }
    for (const entry of entries) if (!entry.isFolder && extensionOf(entry.name) === extension) found.push(entry);
    for (const entry of entries) if (entry.isFolder) visit(entry.path, depth + 1);
  };
  visit(folder, 0);
  return found;
}

/** One folder of a tree as a tree of its own. Nothing outside that folder exists in it. */
export function subTree(files: FileTree, folder: string): FileTree {
  const root = files.find(folder)?.path ?? joinPath(folder);
  if (root === '') return files;
  const outer = (path: string): string => (leavesRoot(joinPath(path)) ? '..' : joinPath(root, path));
  const inner = (entry: FileEntry): FileEntry => {
    const path = entry.path.split('/').slice(root.split('/').length).join('/');
    return { ...entry, path, name: nameOf(path) };
  };
  return {
    find(path) {
      const entry = files.find(outer(path));
      return entry && inner(entry);
    },
    list: (path) => files.list(outer(path)).map(inner),
    read(path, offset, length) {
      if (!files.find(outer(path))) throw missingFile(path);
      return files.read(outer(path), offset, length);
    },
    hostPath: (path) => files.hostPath(joinPath(root, path)),
  };
}

export function missingFile(path: string): InputError {
  const name = joinPath(path);
  return new InputError(`${name}: ${leavesRoot(name) ? "the path leaves the game's folder" : 'no such file'}`);
}
