import {
  folderOf,
  foldName,
  joinPath,
  leavesRoot,
  missingFile,
  nameOf,
  type FileEntry,
  type FileTree,
} from './files.js';

/** A file whose bytes are produced on demand, such as an entry of an archive. */
export interface LazyFile {
  readonly path: string;
  readonly size: number;
  read(): Uint8Array;
}

export function compareNames(a: FileEntry, b: FileEntry): number {
  const [left, right] = [a.name.toLowerCase(), b.name.toLowerCase()];
  if (left !== right) return left < right ? -1 : 1;
  return a.name < b.name ? -1 : Number(a.name > b.name);
}

/** A tree over a list of files. Names ignore case, and a later file replaces an earlier one. */
export function listedTree(hostPath: string, files: Iterable<LazyFile>): FileTree {
  const entries = new Map<string, FileEntry>([['', { path: '', name: '', isFolder: true, size: 0 }]]);
  const contents = new Map<string, LazyFile>();
  const children = new Map<string, Set<string>>();
  const keyOf = (path: string): string => foldName(joinPath(path));

  for (const file of files) {
    let path = joinPath(file.path);
    if (path === '' || leavesRoot(path)) continue;
    contents.set(keyOf(path), file);
    for (let isFolder = false; !isFolder || !entries.has(keyOf(path)); isFolder = true, path = folderOf(path)) {
      entries.set(keyOf(path), { path, name: nameOf(path), isFolder, size: isFolder ? 0 : file.size });
      const parent = keyOf(folderOf(path));
      children.set(parent, (children.get(parent) ?? new Set<string>()).add(keyOf(path)));
    }
  }

  const tree: FileTree = {
    find: (path) => entries.get(keyOf(path)),
    list: (folder) => [...(children.get(keyOf(folder)) ?? [])].map((key) => entries.get(key)!).sort(compareNames),
    read(path, offset = 0, length = Infinity) {
      const file = contents.get(keyOf(path));
      if (!file) throw missingFile(path);
      return file.read().subarray(offset, offset + length);
    },
    hostPath: (path) => [hostPath, joinPath(path)].filter(Boolean).join('/'),
  };
  return tree;
}

/** A tree from paths to contents; text is stored as UTF-8. */
export function memoryTree(files: Readonly<Record<string, string | Uint8Array>>): FileTree {
  return listedTree(
    '',
    Object.entries(files).map(([path, content]) => {
      const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
      return { path, size: bytes.length, read: () => bytes };
    }),
  );
}
