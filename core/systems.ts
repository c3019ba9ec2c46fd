/** The one place that names the systems. Each is imported only when a game of its kind is opened. */
import { exportRoot, PROJECT_EXTENSION, ROM_EXTENSIONS } from './gbvm/project/layout.js';
import { extensionOf, type Package } from './machine/files.js';
import type { System } from './machine/system.js';
import { SCRIPT_KEYS } from './nscripter/script/script-names.js';
import { isZScriptPackage } from './zscript/package/recognise.js';

export interface SystemEntry {
  /** As `--system` takes it. */
  readonly name: string;
  /** What its games look like, for the message about a game that no system knows. */
  readonly expects: string;
  recognises(game: Package): boolean;
  load(): Promise<System>;
}

const NOVEL_SCRIPTS = [...SCRIPT_KEYS.keys()];

export const SYSTEMS: readonly SystemEntry[] = [
  {
    name: 'oxygen',
    expects: 'a .lemon script, or a folder with oxygenproject.json or scripts/main.lemon',
    recognises: ({ files, script }) =>
      script === undefined
        ? ['oxygenproject.json', 'scripts/main.lemon'].some((path) => files.find(path))
        : extensionOf(script) === '.lemon',
    load: async () => (await import('./oxygen/system.js')).oxygen,
  },
  // Before NScripter, which takes any other .txt file.
  {
    name: 'zscript',
    expects: 'a .zs script, a WAD, or a folder or pk3 with a ZSCRIPT file',
    recognises: isZScriptPackage,
    load: async () => (await import('./zscript/system.js')).zscript,
  },
  {
    name: 'gbvm',
    expects: 'a .s script, or a folder exported by GB Studio 4.2, with src/data/script_engine_init.s',
    // Projects and ROMs are taken too, so that the system can say what to bring instead.
    recognises: ({ files, script }) =>
      script === undefined
        ? exportRoot(files) !== undefined || files.list('').some(({ name }) => extensionOf(name) === PROJECT_EXTENSION)
        : ['.s', PROJECT_EXTENSION, ...ROM_EXTENSIONS].includes(extensionOf(script)),
    load: async () => (await import('./gbvm/system.js')).gbvm,
  },
  {
    name: 'nscripter',
    expects: 'a .txt or .utf script, or a folder with 0.txt or nscript.dat',
    recognises: ({ files, script }) =>
      script === undefined
        ? NOVEL_SCRIPTS.some((name) => files.find(name))
        : ['.txt', '.utf'].includes(extensionOf(script)) || NOVEL_SCRIPTS.includes(script.toLowerCase()),
    load: async () => (await import('./nscripter/system.js')).nscripter,
  },
];
