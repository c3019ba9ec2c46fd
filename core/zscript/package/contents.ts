import type { Diagnostic } from '../../machine/diagnostics.js';
import type { Codecs } from '../../machine/host.js';
import type { Game } from '../../machine/system.js';
import { type Composite, readComposites } from './composites.js';
import { type FontDefinition, readFontDefinitions } from './fonts.js';
import { type ConsoleSetup, readConsoleSetup } from './keyconf.js';
import { type CVarDefinition, readCVarInfo } from './cvarinfo.js';
import { readTitle } from './gameinfo.js';
import { readLanguage } from './language.js';
import { Lumps } from './lumps.js';
import { type MapInfo, readMapInfo } from './mapinfo.js';
import { readSoundInfo, type SoundDefinition } from './sndinfo.js';

/** What a game's packages hold besides ZScript. None of it changes while the game runs. */
export interface Contents {
  readonly lumps: Lumps;
  readonly codecs: Codecs;
  /** From GAMEINFO. */
  readonly title: string | undefined;
  readonly mapInfo: MapInfo;
  readonly cvars: ReadonlyMap<string, CVarDefinition>;
  readonly language: ReadonlyMap<string, string>;
  readonly sounds: ReadonlyMap<string, SoundDefinition>;
  readonly composites: readonly Composite[];
  readonly fonts: ReadonlyMap<string, FontDefinition>;
  readonly console: ConsoleSetup;
  /** The faults of the text lumps above. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Throws an `InputError` only for a package that cannot be listed. */
export function readContents(game: Game, codecs: Codecs): Contents {
  const lumps = new Lumps(game);
  const diagnostics: Diagnostic[] = [];
  return {
    lumps,
    codecs,
    title: readTitle(lumps, diagnostics),
    mapInfo: readMapInfo(lumps, diagnostics),
    cvars: readCVarInfo(lumps, diagnostics),
    language: readLanguage(lumps, diagnostics),
    sounds: readSoundInfo(lumps, diagnostics),
    composites: readComposites(lumps, diagnostics),
    fonts: readFontDefinitions(lumps, diagnostics),
    console: readConsoleSetup(lumps, diagnostics),
    diagnostics,
  };
}
