/** What GB Studio's files look like from outside. Detection loads this without the rest of the system. */
import { joinPath, type FileTree } from '../../machine/files.js';

export const START_FILE = 'src/data/script_engine_init.s';
export const PROJECT_EXTENSION = '.gbsproj';
export const ROM_EXTENSIONS = ['.gb', '.gbc', '.sgb', '.pocket'];

/** The folder that holds `src/data`. */
export function exportRoot(files: FileTree): string | undefined {
  return ['', 'data', 'build/src'].find((folder) => files.find(joinPath(folder, START_FILE)));
}
