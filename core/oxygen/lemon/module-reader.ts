/** Reads a module's main script and everything that it includes into one list of lines. */
import { InputError } from '../../machine/errors.js';
import { extensionOf, folderOf, joinPath, nameOf, type FileTree } from '../../machine/files.js';
import { SourceFile } from '../../machine/source.js';
import { didYouMean } from '../../machine/suggest.js';
import { decodeScript } from './byte-text.js';
import { LEMON_LIMITS } from './limits.js';
import { isPragma, Preprocessor, type Definitions } from './preprocessor.js';
import type { CodeLine, Reporter } from './reporter.js';
import type { FeatureLevel } from './types.js';

/** The game's scripts, or one mod's. */
export interface ModuleSource {
  readonly files: FileTree;
  readonly mainScript: string;
  /** Put before the paths of its files in stacks and stops. */
  readonly namePrefix: string;
  /** The mod's index, or -1 for the game. */
  readonly mod: number;
}

const INCLUDE = 'include ';

export class ModuleReader {
  readonly files: SourceFile[] = [];
  readonly lines: CodeLine[] = [];
  level: FeatureLevel = 1;

  readonly #source: ModuleSource;
  readonly #definitions: Definitions;
  readonly #reporter: Reporter;
  readonly #seen = new Set<string>();
  #bytesRead = 0;

  constructor(source: ModuleSource, definitions: Definitions, reporter: Reporter) {
    this.#source = source;
    this.#definitions = definitions;
    this.#reporter = reporter;
    this.#read(source.files.find(source.mainScript)?.path ?? source.mainScript, 0);
  }

  #read(path: string, depth: number): void {
    if (this.#seen.has(path)) return;
    this.#seen.add(path);
    const { files, namePrefix } = this.#source;
    const bytes = files.read(path);
    this.#bytesRead += bytes.length;
    if (this.#bytesRead > LEMON_LIMITS.sourceBytes) {
      throw new InputError(`${namePrefix}${path}: the scripts are larger than ${LEMON_LIMITS.sourceBytes >> 20} MiB`);
    }
    const file = new SourceFile(namePrefix + path, files.hostPath(path), decodeScript(bytes));
    this.files.push(file);

    // A file is preprocessed whole before its includes, so they see even its later definitions.
    for (const line of new Preprocessor(this.#definitions, this.#reporter).run(file)) {
      if (line.text.startsWith(INCLUDE, line.start)) this.#include(line, folderOf(path), depth + 1);
      else if (!isPragma(line) || !this.#readFeatureLevel(line)) this.lines.push(line);
    }
  }

  #include(line: CodeLine, folder: string, depth: number): void {
    const { files } = this.#source;
    const name = /\S*/.exec(line.text.slice(line.start + INCLUDE.length).trimStart())![0].replace(/\/\/.*/, '');
    const path = joinPath(folder, name);
    const fail = (message: string): void => this.#reporter.error(line, undefined, message);
    const scriptsIn = (parent: string): string[] =>
      files
        .list(parent)
        .filter((entry) => !entry.isFolder && extensionOf(entry.name) === '.lemon')
        .map((entry) => entry.path);

    if (depth > LEMON_LIMITS.includeDepth) return fail(`includes nest more than ${LEMON_LIMITS.includeDepth} deep`);
    if (path.startsWith('../')) return fail(`cannot include '${name}': it lies outside the game's folder`);
    if (nameOf(path) === '?') {
      for (const script of scriptsIn(folderOf(path))) this.#read(script, depth);
      return;
    }
    const entry = files.find(`${path}.lemon`);
    if (entry && !entry.isFolder) return this.#read(entry.path, depth);
    const neighbours = scriptsIn(folderOf(path)).map((script) => nameOf(script).slice(0, -'.lemon'.length));
    const hint = extensionOf(name) === '.lemon' ? "; leave out '.lemon'" : didYouMean(nameOf(path), neighbours);
    fail(`cannot include '${name}': there is no file '${path}.lemon'${hint}`);
  }

  #readFeatureLevel(line: CodeLine): boolean {
    const spelling = /^\s*script-feature-level\((\w*)\)/.exec(line.text.slice(line.start + 3))?.[1];
    if (spelling === undefined) return false;
    const level = Number(spelling);
    if (level === 1 || level === 2) this.level = level;
    else if (level > 2)
      this.#reporter.error(line, undefined, `feature level ${level} does not exist; the highest is 2`);
    return true;
  }
}
