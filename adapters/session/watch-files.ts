import { readdirSync, statSync, watch, type FSWatcher } from 'node:fs';
import { dirname, join } from 'node:path';

const SETTLE_MS = 100;
const MAX_FOLDERS = 2000;

/** Editors' scratch files, and what halfblock itself writes. */
const NOT_GAME_FILES = /^[.#]|~$|^\d+$|\.(sw[a-z]|tmp|bak|log|state|play|(diff|actual)\.png)$/i;

/**
 * Calls `changed` once things have settled after a change to one of the files, or below one of the folders. Folders
 * are watched rather than files, since many editors save by replacing. Returns the function that ends the watch.
 */
export function watchFiles(
  paths: () => Iterable<string>,
  changed: () => void,
  isIgnored: (path: string) => boolean = () => false,
): () => void {
  const watchers = new Map<string, FSWatcher>();
  let wholeFolders = new Set<string>();
  let files = new Set<string>();
  let timer: NodeJS.Timeout | undefined;

  function noticed(folder: string, name: string | null): void {
    const path = join(folder, name ?? '');
    const counts = files.has(path) || (wholeFolders.has(folder) && !NOT_GAME_FILES.test(name ?? ''));
    if (!counts || isIgnored(path)) return;
    clearTimeout(timer);
    timer = setTimeout(() => {
      changed();
      refresh();
    }, SETTLE_MS).unref();
  }

  function closeWatchers(): void {
    for (const watcher of watchers.values()) watcher.close();
    watchers.clear();
  }

  /** Starts anew, as a folder may have been replaced by another of its name. */
  function refresh(): void {
    closeWatchers();
    const wanted = [...paths()].map((path) => join(path));
    wholeFolders = foldersBelow(wanted.filter(isFolder));
    files = new Set(wanted.filter((path) => !wholeFolders.has(path)));
    for (const folder of new Set([...wholeFolders, ...[...files].map((path) => dirname(path))])) {
      try {
        const watcher = watch(folder, { persistent: false }, (_event, name) => noticed(folder, name));
        watchers.set(folder, watcher.on('error', closeWatcher));
      } catch {
        // It is gone or cannot be read; a reload says so if the game needs it.
      }
    }
  }

  refresh();
  return () => {
    clearTimeout(timer);
    closeWatchers();
  };
}

function closeWatcher(this: FSWatcher): void {
  this.close();
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function foldersBelow(roots: readonly string[]): Set<string> {
  const folders = new Set(roots);
  for (const folder of folders) {
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        const isWanted = entry.isDirectory() && !entry.name.startsWith('.') && folders.size < MAX_FOLDERS;
        if (isWanted) folders.add(join(folder, entry.name));
      }
    } catch {
      folders.delete(folder);
    }
  }
  return folders;
}
