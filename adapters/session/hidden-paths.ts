import { joinPath, type FileTree, type Package } from '../../core/machine/files.js';
import type { Game } from '../../core/machine/system.js';

/** The same game, but nothing that it reports can tell where on the host its files lie. */
export function withoutHostPaths(game: Game): Game {
  return { ...game, files: rootedAt('', game.files), mods: game.mods.map(hiddenMod) };
}

function hiddenMod(mod: Package): Package {
  return { ...mod, files: rootedAt(mod.name, mod.files) };
}

function rootedAt(root: string, files: FileTree): FileTree {
  return {
    find: (path) => files.find(path),
    list: (folder) => files.list(folder),
    read: (path, offset, length) => files.read(path, offset, length),
    hostPath: (path) => joinPath(root, path) || '.',
  };
}
