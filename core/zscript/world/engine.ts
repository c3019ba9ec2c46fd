/** The engine as the language sees it: its API, its play commands, and how a game's packages open. */
import type { Diagnostic } from '../../machine/diagnostics.js';
import { folderOf, joinPath } from '../../machine/files.js';
import type { Codecs } from '../../machine/host.js';
import type { SourceFile } from '../../machine/source.js';
import { didYouMean } from '../../machine/suggest.js';
import type { Game } from '../../machine/system.js';
import type { ClassTable, Content, EngineDefinition, ScriptUnit } from '../engine-contract.js';
import { type Contents, readContents } from '../package/contents.js';
import type { Lump, Lumps } from '../package/lumps.js';
import type { Token } from '../package/scanner.js';
import { ENGINE_API } from './api/all.js';
import { Assets } from './assets.js';
import { COMMANDS } from './commands.js';
import { allCVars } from './cvars.js';
import { World } from './world.js';

/** Lumps that would change how a game runs, and that nothing here reads. */
const IGNORED_LUMPS = ['DECORATE', 'DEHACKED', 'LOADACS', 'MENUDEF', 'SBARINFO', 'SNDSEQ', 'ANIMDEFS', 'TEXTCOLO'];

export const engine: EngineDefinition<World> = { api: ENGINE_API, commands: COMMANDS, open };

function open(game: Game, codecs: Codecs): Content<World> {
  const contents = readContents(game, codecs);
  const diagnostics = [...contents.diagnostics];
  const id = game.name.replace(/\.(?:i?pk3|zip|i?wad|zsc?|zc|txt)$/i, '');
  let assets: Assets | undefined;
  const content = {
    id,
    title: contents.title ?? id,
    units: scriptUnits(contents.lumps, diagnostics),
    cvars: allCVars(contents),
    check: (program: ClassTable) => [
      ...diagnostics,
      ...checkClassNames(contents, program),
      ...ignoredLumps(contents.lumps),
    ],
    start: ((vm, { map }, host) => {
      assets ??= new Assets(contents);
      return new World(vm, assets, host, map === undefined ? '' : assets.map(map).map.name);
    }) satisfies Content<World>['start'],
  };
  return content;
}

function scriptUnits(lumps: Lumps, diagnostics: Diagnostic[]): ScriptUnit[] {
  const files = new Map<Lump, SourceFile>();
  const origins = new Map<SourceFile, Lump>();
  const fileOf = (lump: Lump): SourceFile => {
    if (!files.has(lump)) {
      const text = lumps.text(lump);
      diagnostics.push(...text.diagnostics);
      files.set(lump, text.file);
      origins.set(text.file, lump);
    }
    return files.get(lump)!;
  };
  const include = (path: string, from: SourceFile): SourceFile | undefined => {
    const origin = origins.get(from)!;
    const lump = lumps.included(
      /^\.\.?[/\\]/.test(path) ? joinPath(folderOf(origin.path), path) : path,
      origin.container,
    );
    return lump && fileOf(lump);
  };
  return lumps.named('ZSCRIPT').map((lump) => ({ root: fileOf(lump), include }));
}

function checkClassNames({ mapInfo }: Contents, program: ClassTable): Diagnostic[] {
  const check = (names: readonly Token[], baseName: string): Diagnostic[] =>
    names.flatMap((at): Diagnostic[] => {
      const base = program.findClass(baseName);
      const type = program.findClass(at.text);
      if (!base || (type?.extends(base) && !type.isAbstract)) return [];
      const family = program.classes.filter((known) => known.extends(base)).map(({ name }) => name);
      const fault = !type
        ? `does not exist${didYouMean(at.text, family)}`
        : type.extends(base)
          ? 'is abstract'
          : `does not inherit from ${baseName}`;
      return [{ severity: 'error', message: `the class '${at.text}' ${fault}`, at }];
    });
  const ofMaps = [...mapInfo.maps.values()].flatMap(({ settings }) => settings.get('eventhandlers') ?? []);
  return [...check(mapInfo.eventHandlers, 'StaticEventHandler'), ...check([...new Set(ofMaps)], 'EventHandler')];
}

/** Only beside scripts, since a game's own WAD is there for its maps and pictures. */
function ignoredLumps(lumps: Lumps): Diagnostic[] {
  const scripted = new Set(lumps.named('ZSCRIPT').map(({ container }) => container));
  return IGNORED_LUMPS.flatMap((name) => lumps.named(name))
    .filter(({ container }) => scripted.has(container))
    .map(({ label, name }) => ({
      severity: 'warning',
      message: `${label}: ${name} is not supported by halfblock, and is ignored`,
    }));
}
