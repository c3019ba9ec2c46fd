import { extensionOf, type Package } from '../../machine/files.js';

const SCRIPT_EXTENSIONS = ['.zs', '.zsc', '.zc', '.wad', '.iwad'];
const ROOT_FILE = /^zscript(?:\.[^.]*)?$/i;

/** A lone script or WAD, or a folder or archive with a ZSCRIPT file at its root. It imports little, to keep starts quick. */
export function isZScriptPackage({ files, script }: Package): boolean {
  if (script !== undefined) return SCRIPT_EXTENSIONS.includes(extensionOf(script)) || ROOT_FILE.test(script);
  return files.list('').some((entry) => !entry.isFolder && ROOT_FILE.test(entry.name));
}
