/** Everything that is read from a game's files before it runs. It never changes; a reload makes another. */
import type { Diagnostic } from '../../machine/diagnostics.js';
import { InputError } from '../../machine/errors.js';
import { extensionOf, filesBelow, folderOf, joinPath, nameOf } from '../../machine/files.js';
import type { SourceFile } from '../../machine/source.js';
import type { Game } from '../../machine/system.js';
import { readSource } from '../../machine/text.js';
import { assemble, type AssemblerHost } from '../asm/assembler.js';
import { CReader } from '../c/c-reader.js';
import { SCENE_TYPES } from '../c/engine-headers.js';
import { HUGE_SONG, PALETTE } from '../data/records.js';
import type { Rom } from '../data/rom.js';
import { CodeIndex } from '../link/code-index.js';
import { link } from '../link/linker.js';
import { farOfPlace, type Module } from '../link/module.js';
import { Problems } from '../link/problems.js';
import { checkSounds } from '../sound/check-sounds.js';
import { BOOT_SCRIPT, BOOT_SYMBOL, LONE_ENTRY, LONE_START, loneScene } from './built-in.js';
import { checkData } from './check-data.js';
import { Features } from './features.js';
import { START_FILE } from './layout.js';
import { locateExport } from './locate.js';
import { gatherSymbols, type Symbols } from './symbols.js';

/** The symbols that the engine reads, by their keys in `Program.roots`. */
const ROOTS = {
  boot: BOOT_SYMBOL,
  scene: '_start_scene',
  x: '_start_scene_x',
  y: '_start_scene_y',
  direction: '_start_scene_dir',
  moveSpeed: '_start_player_move_speed',
  animationTick: '_start_player_anim_tick',
  fonts: '_ui_fonts',
  frame: '_frame_image',
  cursor: '_cursor_image',
} as const;

export interface Program {
  readonly rom: Rom;
  readonly code: CodeIndex;
  /** Of the game's own files. */
  readonly modules: readonly Module[];
  readonly roots: Readonly<Record<keyof typeof ROOTS, number>>;
  readonly fontCount: number;
  readonly features: Features;
  /** Without `SCENE_TYPE_`, by number. */
  readonly sceneTypes: readonly string[];
  /** Any other song is in the GBT format. */
  readonly hugeSongs: ReadonlySet<number>;
  readonly symbols: Symbols;
  readonly isColour: boolean;
  readonly isLone: boolean;
  readonly warnings: readonly Diagnostic[];
}

/** Throws a `CompileError`, or an `InputError` when the game cannot be read at all. */
export function readProgram(game: Game): Program {
  if (game.mods.length > 0) throw new InputError('GBVM games take no mods; edit the export instead');
  const root = locateExport(game);
  const sources = new Sources(game, root ?? '');
  const { problems } = sources;
  const reader = new CReader({ problems, header: (path, from) => sources.include(path, from) });
  const read = (file: SourceFile): Module =>
    extensionOf(file.name) === '.c' ? reader.read(file) : assemble(file, sources);

  for (const name of root === undefined ? [] : ['scene_types.h', 'states_defines.h']) {
    const header = sources.include(`data/${name}`);
    if (header) reader.readHeader(header);
  }
  const modules =
    root === undefined
      ? [assemble(sources.file(game.script!), sources)]
      : exportFiles(game, root).map((path) => read(sources.file(path)));
  problems.throwIfFailed();
  const builtIn = root === undefined ? aroundLoneScript(modules[0], [loneScene(), LONE_START].map(read), problems) : [];
  const all = [...modules, ...builtIn];
  const places = rootPlaces(all, root === undefined ? undefined : sources.file(joinPath(root, START_FILE)), problems);
  all.push(read(BOOT_SCRIPT));
  const { rom, globals } = link(all, problems);
  problems.throwIfFailed();

  const sceneTypes = sceneTypesOf(reader.enumerators);
  checkData(rom, modules, sceneTypes, problems);
  checkSounds(rom, modules, problems);
  problems.throwIfFailed();

  const farOf = (name: string): number => {
    const value = globals.get(name);
    return typeof value === 'object' && value.kind === 'place' ? farOfPlace(value) : 0;
  };
  const labels = modules.flatMap((module) => module.labels);
  const constant = (name: string): number | undefined => {
    const value = places.symbols.get(name);
    return typeof value === 'number' ? value : undefined;
  };
  return {
    rom,
    code: new CodeIndex(rom, all, sources.scripts()),
    modules,
    roots: Object.fromEntries(Object.entries(ROOTS).map(([key, name]) => [key, farOf(name)])) as Program['roots'],
    fontCount: Math.floor(bytesOfLabel(places, ROOTS.fonts) / 3),
    features: new Features(reader.macros, constant),
    sceneTypes,
    hugeSongs: new Set(labels.filter(({ type }) => type === HUGE_SONG).map(({ place }) => farOfPlace(place))),
    symbols: gatherSymbols(modules, root === undefined ? undefined : places),
    isColour: chosenColour(game, root) ?? modules.some(hasColourPalette),
    isLone: root === undefined,
    warnings: problems.diagnostics,
  };
}

/** Reads each file once. */
class Sources implements AssemblerHost {
  readonly problems = new Problems();
  readonly #game: Game;
  readonly #root: string;
  readonly #files = new Map<string, SourceFile>();
  readonly #includes = new Map<string, SourceFile | undefined>();

  constructor(game: Game, root: string) {
    this.#game = game;
    this.#root = root;
  }

  file(path: string): SourceFile {
    let file = this.#files.get(path);
    if (file) return file;
    const { files, encoding } = this.#game;
    const source = readSource(files, path, { encoding });
    this.#files.set(path, (file = source.file));
    for (const diagnostic of source.diagnostics) this.problems.add(diagnostic);
    return file;
  }

  include(path: string, from?: SourceFile): SourceFile | undefined {
    const beside = folderOf(from?.name ?? '');
    const key = `${beside} ${path}`;
    if (!this.#includes.has(key)) this.#includes.set(key, this.#search(path, beside));
    return this.#includes.get(key);
  }

  #search(path: string, beside: string): SourceFile | undefined {
    const shared = joinPath(this.#root, 'include');
    // A miss costs a listing of the folder, so the likely place comes first.
    let folders = path.startsWith('data/') ? [shared, beside, this.#root] : [beside, shared, this.#root];
    // A full export has the engine's headers too, whose meaning is built in.
    if (extensionOf(path) === '.h' && !path.startsWith('data/')) folders = [beside];
    for (const folder of folders) {
      const entry = this.#game.files.find(joinPath(folder, path));
      if (entry && !entry.isFolder) return this.file(entry.path);
    }
    return undefined;
  }

  scripts(): SourceFile[] {
    return [...this.#files.values()].filter(({ name }) => !/\.[ch]$/i.test(name));
  }
}

function exportFiles({ files }: Game, root: string): string[] {
  const entries = ['.s', '.c'].flatMap((extension) => filesBelow(files, joinPath(root, 'src/data'), extension));
  // These two hold only pointers to the engine's C functions, and the Super Game Boy's border.
  return entries.filter(({ name }) => name !== 'states_ptrs.s' && name !== 'border.c').map(({ path }) => path);
}

/** The script starts at the global label that has the file's name, or else at its first one before an instruction. */
function aroundLoneScript(script: Module, around: Module[], problems: Problems): Module[] {
  const starts = script.statements.filter(({ owner, place }) => owner?.place.offset === place.offset);
  const globals = starts.filter(({ owner }) => script.globals.has(owner!.name));
  const ownName = `_${nameOf(script.file.name).replace(/\.\w+$/, '')}`;
  const first = globals.find(({ owner }) => owner!.name === ownName) ?? globals[0] ?? script.statements.at(0);
  if (first) around[0].symbols.set(`_${LONE_ENTRY}`, first.place);
  else problems.error('the script has no instruction to start from', { file: script.file, line: 1 });
  problems.throwIfFailed();
  for (const module of around)
    for (const name of script.symbols.keys()) module.globals.delete(script.globals.has(name) ? name : '');
  return around;
}

/** Checks that the engine's symbols exist, and returns the module with the start data. */
function rootPlaces(modules: readonly Module[], startFile: SourceFile | undefined, problems: Problems): Module {
  const ownerOf = (name: string): Module | undefined =>
    modules.find((module) => module.globals.has(name) && module.symbols.has(name));
  for (const name of [...Object.values(ROOTS), '_script_engine_init', '___bank_script_engine_init']) {
    if (name === BOOT_SYMBOL || ownerOf(name)) continue;
    problems.error(
      `the export does not define '${name}', which the engine needs`,
      startFile && { file: startFile, line: 1 },
    );
  }
  problems.throwIfFailed();
  return ownerOf(ROOTS.fonts)!;
}

function bytesOfLabel({ labels }: Module, name: string): number {
  const place = labels.find((label) => label.name === name)?.place;
  if (!place) return 0;
  const next = labels.find((label) => label.place.section === place.section && label.place.offset > place.offset);
  return (next?.place.offset ?? place.section.bytes.length) - place.offset;
}

function hasColourPalette(module: Module): boolean {
  return module.labels.some(({ name, type }) => type === PALETTE && bytesOfLabel(module, name) > PALETTE.size);
}

function sceneTypesOf(enumerators: ReadonlyMap<string, number>): readonly string[] {
  const types: string[] = [];
  for (const [name, value] of enumerators)
    if (name.startsWith('SCENE_TYPE_')) types[value & 0xff] = name.slice('SCENE_TYPE_'.length);
  return types.length > 0 ? types : SCENE_TYPES;
}

/** Colour is a flag of the build, which an export does not hold. The engine's examples keep theirs beside it. */
function chosenColour({ files, modSettings = [] }: Game, root: string | undefined): boolean | undefined {
  const unknown = modSettings.find((setting) => !/^colou?r=(on|off)$/i.test(setting));
  if (unknown) throw new InputError(`unknown setting '${unknown}'; GBVM games have colour=on and colour=off`);
  if (modSettings.length > 0) return /on$/i.test(modSettings.at(-1)!);
  if (root === undefined || !files.find('Makefile.build')) return undefined;
  return /^settings:.*\bDMG\b/m.test(readSource(files, 'Makefile.build').file.text) ? false : undefined;
}
