/** Works out which folders are the active mods, and in what order. */
import { InputError } from '../../machine/errors.js';
import { extensionOf, isLitter, joinPath, nameOf, subTree } from '../../machine/files.js';
import type { FileEntry, FileTree, Package } from '../../machine/files.js';
import { itemsOf, memberOf } from '../../machine/json.js';
import { LIMITS } from '../../machine/limits.js';
import type { Game } from '../../machine/system.js';
import type { DataReader } from './data-reader.js';

export const MOD_FILE = 'mod.json';
const ACTIVE_LIST = 'active-mods.json';
const OWN_MODS_FOLDER = 'mods';

/** Lowest priority first: those that the project's own list names, then those of `--mod`. */
export function findMods(reader: DataReader, game: Game): Package[] {
  const hasOwnList = game.script === undefined && game.files.find(joinPath(OWN_MODS_FOLDER, ACTIVE_LIST));
  const own = hasOwnList ? listedMods(reader, subTree(game.files, OWN_MODS_FOLDER), OWN_MODS_FOLDER) : [];
  return [...own, ...game.mods.flatMap((named) => modsIn(reader, named))];
}

function modsIn(reader: DataReader, named: Package): Package[] {
  const { files, script, name } = named;
  if (script !== undefined) {
    if (extensionOf(script) === '.lemon') return [named];
    const kinds = 'a folder, a zip archive or a .lemon script';
    throw new InputError(`${files.hostPath(script)} is not a mod; --mod takes ${kinds}`);
  }
  if (!files.find(MOD_FILE) && files.find(ACTIVE_LIST)) return listedMods(reader, files, name);
  const found = searchMods(reader, named);
  if (found.length === 0) throw new InputError(`${files.hostPath('')} is not a mod: there is no ${MOD_FILE} in it`);
  return found;
}

/** Every mod at or below a folder, by name. Archives are entered, but not those inside them. */
function searchMods(reader: DataReader, start: Package): Package[] {
  let seen = 0;
  const search = (place: Package, depth: number, isInArchive: boolean): Package[] => {
    if (place.files.find(MOD_FILE)) return [place];
    const entries = place.files.list('').filter((entry) => !entry.name.startsWith('#') && !isLitter(entry));
    seen += entries.length;
    if (depth > LIMITS.folderDepth || seen > LIMITS.entries) {
      throw new InputError(`${start.files.hostPath('')}: too large or too deep to search for mods`);
    }
    return entries
      .filter((entry) => entry.isFolder || (isZip(entry) && !isInArchive))
      .flatMap((entry) => search(enter(reader, place.files, entry), depth + 1, isInArchive || !entry.isFolder));
  };
  return search(start, 0, false);
}

function listedMods(reader: DataReader, files: FileTree, folderName: string): Package[] {
  const root = reader.object({ files, namePrefix: `${folderName}/` }, ACTIVE_LIST, true);
  reader.checkKeys(root, ['ActiveMods']);
  return itemsOf(memberOf(root, 'ActiveMods')).flatMap(({ value, at }) => {
    const mod = typeof value === 'string' ? modAt(reader, files, value) : undefined;
    if (!mod) reader.warn(`this mod is skipped, because no folder of that name has a ${MOD_FILE}`, at);
    return mod ?? [];
  });
}

/** An archive on the way counts as a folder. */
function modAt(reader: DataReader, files: FileTree, path: string): Package | undefined {
  let place: Package = { name: nameOf(path), files };
  for (const name of joinPath(path).split('/')) {
    const entry = place.files.find(name);
    if (!entry || !(entry.isFolder || isZip(entry))) return undefined;
    place = enter(reader, place.files, entry);
  }
  return place.files.find(MOD_FILE) && place;
}

function isZip(entry: FileEntry): boolean {
  return extensionOf(entry.name) === '.zip';
}

function enter(reader: DataReader, files: FileTree, { name, path, isFolder }: FileEntry): Package {
  return {
    name,
    files: isFolder ? subTree(files, path) : reader.codecs.openZip(files.read(path), files.hostPath(path)),
  };
}
