import { InputError, messageOf } from '../../core/machine/errors.js';
import type { FileTree } from '../../core/machine/files.js';
import { checkSize, LIMITS } from '../../core/machine/limits.js';
import { listedTree, type LazyFile } from '../../core/machine/memory-tree.js';
import { library } from './libraries.js';

export function openZip(bytes: Uint8Array, name: string): FileTree {
  const { unzipSync } = library('fflate');
  const files: LazyFile[] = [];
  const unpack = (path: string, size: number): Uint8Array => {
    checkSize(`${name}/${path}`, size, LIMITS.fileBytes);
    try {
      return unzipSync(bytes, { filter: (entry) => entry.name === path })[path];
    } catch (error) {
      throw new InputError(`${name}/${path}: cannot be unpacked (${messageOf(error)})`);
    }
  };
  try {
    unzipSync(bytes, {
      filter({ name: path, originalSize: size }) {
        if (!/[/\\]$/.test(path)) files.push({ path, size, read: () => unpack(path, size) });
        return false;
      },
    });
  } catch {
    throw new InputError(`${name}: not a zip archive, or cut short`);
  }
  return listedTree(name, files);
}
