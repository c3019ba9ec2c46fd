import { existsSync, lstatSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, relative, resolve } from 'node:path';
import { InputError } from '../../core/machine/errors.js';
import { extensionOf, isLitter, subTree, type Package } from '../../core/machine/files.js';
import { LIMITS } from '../../core/machine/limits.js';
import { openZip } from '../codecs/zip.js';
import { diskTree } from './disk-tree.js';
import { fileError } from './file-errors.js';
import { readFileBytes } from './read-file.js';

const ZIP_EXTENSIONS = ['.zip', '.pk3', '.ipk3'];
const ZIP_SIGNATURE = 'PK\x03\x04';
const UNSUPPORTED_ARCHIVES = ['.7z', '.pk7', '.rar', '.tar', '.gz', '.tgz', '.xz'];

/** Opens a folder, a zip archive or a lone script. Throws an `InputError` that names it. */
export function openPackage(path: string): Package {
  try {
    const name = basename(resolve(path));
    const inArchive = existsSync(path) ? undefined : folderInArchive(path);
    if (inArchive) return inArchive;
    const status = statSync(path);
    if (status.isDirectory()) return { name, files: diskTree(path) };
    if (!status.isFile()) throw new InputError(`cannot read ${path}: it is neither a file nor a folder`);
    if (UNSUPPORTED_ARCHIVES.includes(extensionOf(name))) {
      throw new InputError(`${path}: only zip archives are supported; unpack it and name the folder`);
    }
    if (isZip(path)) return { name, files: openZip(readFileBytes(path, { limit: LIMITS.archiveBytes }), path) };
    const script = withoutLink(path);
    return { name, files: diskTree(dirname(script)), script: basename(script) };
  } catch (error) {
    throw fileError('read', path, error);
  }
}

/**
 * The package, then what it is if its only folder is the real root, as zipping a folder makes it. Only a system can
 * tell them apart: a lone `scripts` folder is no such wrapper.
 */
export function possibleRoots(outer: Package): Package[] {
  if (outer.script !== undefined) return [outer];
  const folders = outer.files.list('').filter((entry) => entry.isFolder && !isLitter(entry));
  if (folders.length !== 1) return [outer];
  return [outer, { name: folders[0].name, files: subTree(outer.files, folders[0].path) }];
}

/** For a path such as `pack.zip/second`. */
function folderInArchive(path: string): Package | undefined {
  const [, archive, folder] = /^(.*?\.(?:zip|i?pk3))[/\\](.+)$/i.exec(path) ?? [];
  if (archive === undefined || !statSync(archive).isFile()) return undefined;
  const { files } = openPackage(archive);
  const entry = files.find(folder);
  if (!entry?.isFolder) throw new InputError(`${archive} has no folder named ${folder}`);
  return { name: entry.name, files: subTree(files, entry.path) };
}

function isZip(path: string): boolean {
  if (ZIP_EXTENSIONS.includes(extensionOf(path))) return true;
  return String.fromCharCode(...readFileBytes(path, { length: ZIP_SIGNATURE.length })) === ZIP_SIGNATURE;
}

/** The user may name a link to a script, although the game itself cannot follow one out of its folder. */
function withoutLink(path: string): string {
  if (!lstatSync(path).isSymbolicLink()) return path;
  return isAbsolute(path) ? realpathSync(path) : relative('', realpathSync(path));
}
