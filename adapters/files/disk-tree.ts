/** A folder as a `FileTree`. Nothing is cached, so a reload sees the files as they are then. */
import { readdirSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { foldName, joinPath, leavesRoot, missingFile, nameOf } from '../../core/machine/files.js';
import type { FileEntry, FileTree } from '../../core/machine/files.js';
import { compareNames } from '../../core/machine/memory-tree.js';
import { InputError } from '../../core/machine/errors.js';
import { fileError } from './file-errors.js';
import { readFileBytes } from './read-file.js';

/** Bounds the search among folders whose names differ only in letter case. */
const MOST_SPELLINGS = 8;

/** Both paths have their symbolic links resolved. */
function isInside(root: string, path: string): boolean {
  const fromRoot = relative(root, path);
  return fromRoot.split(sep)[0] !== '..' && !isAbsolute(fromRoot);
}

export function diskTree(folder: string): FileTree {
  const root = readableFolder(folder);

  /** Links that lead outside do not exist, and neither do devices and pipes, whose reads may never end. */
  function exactEntry(path: string): FileEntry | undefined {
    try {
      const status = statSync(join(root, path), { throwIfNoEntry: false });
      if (!status || !(status.isFile() || status.isDirectory())) return undefined;
      const realPath = realpathSync.native(join(root, path));
      if (!isInside(root, realPath) || (status.isDirectory() && leadsBack(path, realPath))) return undefined;
      return { path, name: nameOf(path), isFolder: status.isDirectory(), size: status.isFile() ? status.size : 0 };
    } catch {
      return undefined;
    }
  }

  /** Whether a link makes the folder one of its own parents, below which a search would never end. */
  function leadsBack(path: string, realPath: string): boolean {
    if (realPath === join(root, path)) return false;
    const names = path.split('/');
    return names.some((_, count) => realpathSync.native(join(root, ...names.slice(0, count))) === realPath);
  }

  function namesIn(path: string): string[] {
    try {
      return readdirSync(join(root, path)).sort();
    } catch {
      return [];
    }
  }

  /** Tries every folder whose name fits, since `Data` and `data` can both exist. */
  function caseBlindEntry(path: string): FileEntry | undefined {
    let matches = [exactEntry('')];
    for (const wanted of path.split('/').map(foldName)) {
      matches = matches
        .filter((entry) => entry?.isFolder)
        .slice(0, MOST_SPELLINGS)
        .flatMap((entry) =>
          namesIn(entry!.path)
            .filter((name) => foldName(name) === wanted)
            .map((name) => exactEntry(joinPath(entry!.path, name))),
        );
    }
    return matches.find(Boolean);
  }

  function find(spelling: string): FileEntry | undefined {
    const path = joinPath(spelling);
    return leavesRoot(path) ? undefined : (exactEntry(path) ?? caseBlindEntry(path));
  }

  return {
    find,
    list(path) {
      const parent = find(path);
      if (!parent?.isFolder) return [];
      return namesIn(parent.path)
        .flatMap((name) => exactEntry(joinPath(parent.path, name)) ?? [])
        .sort(compareNames);
    },
    read(path, offset, length) {
      const entry = find(path);
      if (!entry) throw missingFile(path);
      if (entry.isFolder) throw new InputError(`${entry.path}: this is a folder, not a file`);
      return readFileBytes(join(root, entry.path), { name: entry.path, offset, length });
    },
    hostPath: (path) => join(folder, joinPath(path)),
  };
}

function readableFolder(folder: string): string {
  try {
    readdirSync(folder);
    return realpathSync.native(folder);
  } catch (error) {
    throw fileError('read', folder, error);
  }
}
