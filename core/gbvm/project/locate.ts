/** Finds an export in what the user named, or says what that is instead. */
import { InputError } from '../../machine/errors.js';
import { extensionOf, joinPath, type Package } from '../../machine/files.js';
import { readSource } from '../../machine/text.js';
import { EXPORT_AGAIN } from '../c/c-reader.js';
import { exportRoot, PROJECT_EXTENSION, ROM_EXTENSIONS, START_FILE } from './layout.js';

const HOW_TO_EXPORT = "'gb-studio-cli export -d GAME.gbsproj FOLDER' of GB Studio 4.2, and name that folder";

/** The folder that holds `src/data`. Absent for a lone script. */
export function locateExport({ name, files, script }: Package): string | undefined {
  if (script !== undefined) {
    refuseUnplayable(script, files.hostPath(script));
    return undefined;
  }
  const root = exportRoot(files);
  if (root === undefined) {
    for (const entry of files.list('')) refuseUnplayable(entry.name, files.hostPath(entry.path));
    throw new InputError(`${name} is no export of GB Studio: it has no ${START_FILE}. Make one with ${HOW_TO_EXPORT}`);
  }
  const include = joinPath(root, 'include/vm.i');
  if (files.find(include) && !readSource(files, include).file.text.includes('VM_ACTOR_MOVE_TO_INIT')) {
    throw new InputError(`this is an export of GB Studio 4.1 or older (by its ${include}); ${EXPORT_AGAIN}`);
  }
  return root;
}

function refuseUnplayable(name: string, path: string): void {
  const extension = extensionOf(name);
  if (extension === PROJECT_EXTENSION) {
    throw new InputError(
      `${path} is a GB Studio project, which holds events and no scripts. Export it with ${HOW_TO_EXPORT}`,
    );
  }
  if (ROM_EXTENSIONS.includes(extension)) {
    throw new InputError(
      `${path} is a Game Boy ROM, which needs an emulator. halfblock runs a game's scripts: export its project with ${HOW_TO_EXPORT}`,
    );
  }
}
