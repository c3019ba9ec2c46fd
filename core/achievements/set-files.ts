/** Which files are sets. This is all that loads for a game without one. */
import { isLitter, type Package } from '../machine/files.js';

const SET_ENDING = /(\.rascript|-User\.txt)$/i;

/** For `--achievements`: no set, not even the game's own. */
export const NO_SET = 'none';

export function isSetFile(path: string): boolean {
  return SET_ENDING.test(path) || /-Rich\.txt$/i.test(path);
}

/**
 * The sets in a game's folder that are meant for it: more than one when that is not clear. A script wins over a
 * compiled set, and one that is named `achievements` or after the game wins over the others.
 */
export function setsOf({ files, name }: Package): string[] {
  const narrow = (paths: string[], isBetter: (path: string) => boolean): string[] =>
    paths.some(isBetter) ? paths.filter(isBetter) : paths;
  const entries = files.list('').filter((entry) => !entry.isFolder && !isLitter(entry) && SET_ENDING.test(entry.name));
  const stems = ['achievements', name.replace(/\.[^.]*$/, '').toLowerCase()];
  const named = narrow(
    entries.map(({ path }) => path),
    (path) => stems.includes(path.replace(SET_ENDING, '').toLowerCase()),
  );
  return narrow(named, (path) => /\.rascript$/i.test(path));
}
