import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratchFolder } from '../helpers/scratch-folder.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** A scratch folder in which `import 'halfblock'` finds this checkout. */
export function installedProject(t, files = {}) {
  const folder = scratchFolder(t, { 'package.json': '{ "type": "module" }', ...files });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/halfblock'));
  return folder;
}
