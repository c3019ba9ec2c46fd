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
