import { accessSync, constants, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { NO_SET } from '../../core/achievements/set-files.js';
import { SourceFile } from '../../core/machine/source.js';
import { decodeText } from '../../core/machine/text.js';
import type { GameSettings } from '../../core/play/script-header.js';
import type { SessionFiles } from '../../core/play/session-options.js';
import { encodePng } from '../codecs/codecs.js';
import { writeFileAtomically } from '../files/atomic-write.js';
import { fileError } from '../files/file-errors.js';
import { makeFolder } from '../files/make-folder.js';
import { readFileBytes } from '../files/read-file.js';
import { resolveGamePath } from '../files/samples.js';

export function hostFiles(settings: GameSettings): SessionFiles {
  return {
    resolve: besideScript,
    read: (path) => readFileBytes(path),
    write: (path, content) => writeFileAtomically(path, content),
    encodePng,
    gameSettings: (script) => mapPaths(settings, (path) => fromScript(path, script)),
  };
}

export function besideScript(path: string, script: string | undefined): string {
  return script === undefined || isAbsolute(path) ? path : join(dirname(script), path);
}

/** A sample keeps its name, which works wherever halfblock is installed. */
function fromScript(path: string, script: string): string {
  if (resolveGamePath(path) !== path) return path;
  const way = relative(dirname(resolve(script)), resolve(path)).replaceAll(sep, '/');
  return way === '' || way.startsWith('-') ? `./${way}` : way;
}

export function mapPaths(settings: GameSettings, map: (path: string) => string): GameSettings {
  const { game, mods, achievements } = settings;
  return {
    ...settings,
    game: game && map(game),
    mods: mods?.map(map),
    achievements: achievements && achievements !== NO_SET ? map(achievements) : achievements,
  };
}

/** For a file that is written only at the end, so that a wrong path shows before there is anything to lose. */
export function checkWritable(path: string): void {
  try {
    makeFolder(dirname(path));
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new Error('it is a folder');
    accessSync(existing ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw fileError('write', path, error);
  }
}

export function readScriptFile(path: string): SourceFile {
  return new SourceFile(path, path, decodeText(readFileBytes(path), path).text);
}
