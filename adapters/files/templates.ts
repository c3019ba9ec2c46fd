/** The minimal games that `halfblock new` writes, one folder for each system. */
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../core/machine/errors.js';
import { didYouMean } from '../../core/machine/suggest.js';
import { fileError } from './file-errors.js';
import { makeFolder } from './make-folder.js';

const TEMPLATES_FOLDER = fileURLToPath(new URL('../../../templates', import.meta.url));

export function listTemplates(): string[] {
  return readdirSync(TEMPLATES_FOLDER);
}

/** Gives the paths of the new files. It never replaces anything. */
export function writeTemplate(system: string, folder: string): string[] {
  const known = listTemplates();
  const name = system.toLowerCase();
  if (!known.includes(name)) {
    throw new InputError(
      `there is no system '${system}'${didYouMean(name, known) || `; there are ${known.join(', ')}`}`,
    );
  }
  const template = join(TEMPLATES_FOLDER, name);
  const files = readdirSync(template, { recursive: true, encoding: 'utf8' })
    .filter((file) => statSync(join(template, file)).isFile())
    .sort();
  try {
    if (existsSync(folder) && readdirSync(folder).some((entry) => !entry.startsWith('.'))) {
      throw new InputError(`${folder} is not empty; name a new or empty folder`);
    }
    return files.map((file) => {
      const path = join(folder, file);
      makeFolder(dirname(path));
      writeFileSync(path, readFileSync(join(template, file)), { flag: 'wx' });
      return path;
    });
  } catch (error) {
    throw error instanceof InputError ? error : fileError('write', folder, error);
  }
}
