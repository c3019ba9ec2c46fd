import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../../core/machine/errors.js';
import { isLitter, type Package } from '../../core/machine/files.js';
import { didYouMean } from '../../core/machine/suggest.js';
import type { Game, System } from '../../core/machine/system.js';
import { encodingNamed } from '../../core/machine/text.js';
import { SYSTEMS, type SystemEntry } from '../../core/systems.js';
import { openPackage, possibleRoots } from './open-package.js';
import { listSamples, resolveGamePath } from './samples.js';

export interface OpenOptions {
  /** Skips detection. */
  readonly system?: string;
  /** Paths, lowest priority first. */
  readonly mods?: readonly string[];
  /** Each as `NAME=VALUE`. */
  readonly modSettings?: readonly string[];
  readonly encoding?: string;
}

export interface OpenedGame {
  readonly system: System;
  readonly game: Game;
}

/** Opens a folder, an archive, a script or a bundled sample, and loads its system. Throws an `InputError`. */
export async function openGame(path: string, options: OpenOptions = {}): Promise<OpenedGame> {
  const named = options.system === undefined ? undefined : systemNamed(options.system);
  const outer = openPackage(locate(path));
  const match = recognise(outer, named ? [named] : SYSTEMS) ?? (named && { entry: named, root: outer });
  if (!match) throw unknownGame(path, outer);

  const mods = (options.mods ?? []).map((modPath) => {
    const mod = openPackage(resolveGamePath(modPath));
    // Files beside a mod's only folder may be the mod itself, or a list of mods.
    const hasOwnFiles = mod.files.list('').some((entry) => !entry.isFolder && !isLitter(entry));
    return (hasOwnFiles ? undefined : recognise(mod, [match.entry])?.root) ?? mod;
  });
  const encoding = options.encoding === undefined ? undefined : encodingNamed(options.encoding);
  const game = { ...match.root, mods, modSettings: options.modSettings, encoding };
  return { system: await match.entry.load(), game };
}

function systemNamed(name: string): SystemEntry {
  const entry = SYSTEMS.find((candidate) => candidate.name === name.toLowerCase());
  if (entry) return entry;
  throw new InputError(`unknown system '${name}'; the systems are ${SYSTEMS.map((known) => known.name).join(', ')}`);
}

function locate(path: string): string {
  const found = resolveGamePath(path);
  if (existsSync(found) || /[/\\.]/.test(path)) return found;
  const names = listSamples().map(({ name }) => name);
  const hint = didYouMean(path, names) || (names.length > 0 ? `; the samples are ${names.join(', ')}` : '');
  throw new InputError(`no file, folder or sample is named '${path}'${hint}`);
}

function recognise(outer: Package, systems: readonly SystemEntry[]): { entry: SystemEntry; root: Package } | undefined {
  for (const root of possibleRoots(outer)) {
    const entry = systems.find((candidate) => candidate.recognises(root));
    if (entry) return { entry, root };
  }
  return undefined;
}

function unknownGame(path: string, outer: Package): InputError {
  if (outer.script !== undefined && SYSTEMS.some((entry) => entry.recognises({ ...outer, script: undefined }))) {
    return new InputError(`${path} is not a game by itself; name its folder, ${dirname(path)}`);
  }
  const kinds = SYSTEMS.map(({ name, expects }) => `  ${name}: ${expects}`);
  return new InputError([`${path} is not a game of a known system. Games look like this:`, ...kinds].join('\n'));
}
