/** An Oxygen game with its mods, read from the files: everything that the compiler and the engine start from. */
import { isError, type Diagnostic } from '../../machine/diagnostics.js';
import { InputError } from '../../machine/errors.js';
import { filesBelow, joinPath, type FileTree } from '../../machine/files.js';
import type { Codecs } from '../../machine/host.js';
import type { Game } from '../../machine/system.js';
import { DataReader, type DataSource } from './data-reader.js';
import { findMods, MOD_FILE } from './find-mods.js';
import { readSettings, type SettingValue } from './mod-settings.js';
import { namesOfMod, openMods, type Mod, type OpenedMod } from './mod.js';
import { PROJECT_FILE, readProfile } from './profile.js';
import { readResources } from './read-resources.js';
import type { Resources } from './resources.js';
import { loadRom } from './rom.js';
import { scriptText } from './values.js';

export interface ScriptModule {
  readonly files: FileTree;
  readonly mainScript: string;
  /** Put before a path to give the file's name: empty for the game, `MOD/` for a mod. */
  readonly namePrefix: string;
  /** An index into `Project.mods`, or -1 for the game. */
  readonly mod: number;
}

export interface Project {
  readonly id: string;
  readonly title: string;
  /** The game, then each mod that has scripts. */
  readonly modules: readonly ScriptModule[];
  /** By priority, lowest first. */
  readonly mods: readonly Mod[];
  /** Of the first mod that answers to a name, given as a script string; -1 when there is none. */
  readonly modPriority: (name: string) => number;
  /** For the script globals of these names, before the game starts. */
  readonly settings: readonly SettingValue[];
  /** Where A7 starts. */
  readonly stackTop: number;
  readonly popsOnUnknownCall: boolean;
  readonly screenWidth: number;
  readonly screenHeight: number;
  readonly resources: Resources;
  /** In loading order. `folder` is the `audio` folder itself. */
  readonly audioSources: readonly DataSource[];
  /** An error means that the game must not start. */
  readonly diagnostics: readonly Diagnostic[];
  /** Further warnings, about what the engine passes over in silence. */
  readonly checkData: () => Diagnostic[];
  /** At most 4 MiB, with the injections applied. Throws an `InputError` when the ROM is missing or the wrong one. */
  readonly loadRom: () => Uint8Array;
}

const MOD_SCRIPT = 'scripts/main.lemon';

/** Throws an `InputError` when the game or a mod cannot be read at all. */
export function readProject(game: Game, codecs: Codecs): Project {
  const reader = new DataReader(codecs, game.encoding);
  const { files, script } = game;
  const profile = readProfile(reader, script === undefined ? files : undefined);
  const mainScript = script ?? profile.mainScript;
  checkLayout(reader, game, mainScript);
  const mods = openMods(reader, findMods(reader, game));
  const settings = readSettings(reader, mods, game.modSettings ?? []);

  const sources: DataSource[] = [
    ...(script === undefined ? [{ files, folder: profile.dataFolder, namePrefix: '', isMod: false }] : []),
    ...mods
      .filter(({ source }) => source.script === undefined)
      .map(({ source, namePrefix }) => ({ files: source.files, folder: '', namePrefix, isMod: true })),
  ];
  const { resources, injections } = readResources(reader, sources);
  const modNames = mods.map((mod) => namesOfMod(mod).map(scriptText));
  const plainName = game.name.replace(/\.(lemon|zip)$/i, '');
  return {
    id: profile.id ?? plainName,
    title: profile.title ?? profile.id ?? plainName,
    modules: [{ files, mainScript, namePrefix: '', mod: -1 }, ...mods.flatMap((mod) => moduleOf(reader, mod) ?? [])],
    mods,
    modPriority: (name) => modNames.findIndex((names) => names.includes(name)),
    settings,
    stackTop: profile.stackTop,
    popsOnUnknownCall: profile.popsOnUnknownCall,
    screenWidth: profile.screenWidth,
    screenHeight: profile.screenHeight,
    resources,
    audioSources: sources.map((source) => ({ ...source, folder: joinPath(source.folder, 'audio') })),
    diagnostics: reader.diagnostics,
    checkData: () => [...reader.advice],
    loadRom: () => loadRom(files, profile.rom, injections),
  };
}

function checkLayout(reader: DataReader, { files, script }: Game, mainScript: string): void {
  if (script === undefined && files.find(MOD_FILE) && !files.find(PROJECT_FILE)) {
    throw new InputError(`${files.hostPath('')} is a mod, not a game; name its game, and add the mod with --mod`);
  }
  // A broken project file may well be why, and has its own message.
  if (!files.find(mainScript) && !reader.diagnostics.some(isError)) {
    throw new InputError(`the game's main script is missing: ${files.hostPath(mainScript)}`);
  }
}

function moduleOf(reader: DataReader, { source, namePrefix, priority }: OpenedMod): ScriptModule | undefined {
  const { files, script = MOD_SCRIPT } = source;
  if (files.find(script)) return { files, mainScript: script, namePrefix, mod: priority };
  if (filesBelow(files, 'scripts', '.lemon').length > 0) {
    reader.advise(`${namePrefix}${MOD_SCRIPT} is missing, so none of this mod's scripts is used`);
  }
  return undefined;
}
