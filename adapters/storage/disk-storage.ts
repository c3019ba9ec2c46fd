import { existsSync, lstatSync, readdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../../core/machine/errors.js';
import type { Storage } from '../../core/machine/host.js';
import { checkSize, LIMITS } from '../../core/machine/limits.js';
import { isTemporaryFile, writeFileAtomically } from '../files/atomic-write.js';
import { errorCode, fileError } from '../files/file-errors.js';
import { readFileBytes } from '../files/read-file.js';

/**
 * A game's files in a folder, which is made at the first write. Names use `/` and never reach outside, by `..` or by
 * a symbolic link. Every failure is an `InputError` that gives the name and not the folder, as remote players see it.
 */
export function openDiskStorage(folder: string): Storage {
  const root = resolve(folder);

  function withPath<Result>(verb: string, name: string, action: (path: string) => Result): Result {
    try {
      let path = root;
      for (const part of name.split('/')) {
        if (/^\.{0,2}$|[\\:\0]/.test(part) || isTemporaryFile(part)) {
          throw new InputError(`cannot ${verb} '${name}': not a valid name for a stored file`);
        }
        path = join(path, part);
        if (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
          throw new InputError(`cannot ${verb} ${name}: stored files do not follow symbolic links`);
        }
      }
      return action(path);
    } catch (error) {
      throw fileError(verb, name, error);
    }
  }

  return {
    read: (name) =>
      withPath('read', name, (path) =>
        existsSync(path) ? readFileBytes(path, { name, limit: LIMITS.storedFileBytes }) : undefined,
      ),
    write(name, bytes) {
      checkSize(name, bytes.length, LIMITS.storedFileBytes);
      withPath('write', name, (path) => writeFileAtomically(path, bytes, { name }));
    },
    remove: (name) => withPath('remove', name, (path) => rmSync(path, { force: true })),
    names: () => namesBelow(root, '').sort(),
  };
}

function namesBelow(root: string, prefix: string): string[] {
  try {
    return readdirSync(join(root, prefix), { withFileTypes: true }).flatMap((entry) => {
      if (entry.isDirectory()) return namesBelow(root, `${prefix}${entry.name}/`);
      return entry.isFile() && !isTemporaryFile(entry.name) ? [prefix + entry.name] : [];
    });
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return [];
    throw fileError('list', "the game's stored files", error);
  }
}
