import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { filePair, readSet, type CompiledSet } from '../../core/achievements/read-set.js';
import { LIMITS } from '../../core/machine/limits.js';
import { listedTree } from '../../core/machine/memory-tree.js';
import type { TextOptions } from '../../core/machine/text.js';
import { readFileBytes } from '../files/read-file.js';

export interface SetFileOptions extends TextOptions {
  /** Messages give only the file's own name, as for a remote player. */
  readonly hidesFolder?: boolean;
}

/** The files that make up the set at a path, whether or not they exist. */
export function filesOfSet(path: string): string[] {
  return filePair(path) ?? [path];
}

/** A set that the user named. Throws a `CompileError`, or an `InputError` that names the file. */
export function readSetFile(path: string, options: SetFileOptions = {}): CompiledSet {
  const folder = dirname(path);
  const shownFolder = options.hidesFolder || folder === '.' ? '' : folder;
  const others = filesOfSet(path).filter((other) => other.toLowerCase() !== path.toLowerCase() && existsSync(other));
  const files = [path, ...others].map((file) => {
    const name = basename(file);
    const bytes = readFileBytes(file, { name: join(shownFolder, name), limit: LIMITS.textBytes });
    return { path: name, size: bytes.length, read: () => bytes };
  });
  return readSet(listedTree(shownFolder, files), basename(path), options);
}
