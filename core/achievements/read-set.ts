import { CompileError, type Diagnostic } from '../machine/diagnostics.js';
import { InputError } from '../machine/errors.js';
import type { FileTree } from '../machine/files.js';
import { readSource, type TextOptions } from '../machine/text.js';
import { compileScript, type CompiledSet } from './script/compile.js';
import { EMPTY_SET } from './set.js';
import { readRichFile } from './text/rich-file.js';
import { readUserFile } from './text/user-file.js';

export type { CompiledSet };

/** The `-User.txt` and `-Rich.txt` of one set, from the path of either. */
export function filePair(path: string): [user: string, rich: string] | undefined {
  const stem = /^(.*)-(User|Rich)\.txt$/is.exec(path)?.[1];
  return stem === undefined ? undefined : [`${stem}-User.txt`, `${stem}-Rich.txt`];
}

/** Throws a `CompileError`, or an `InputError` when a file cannot be read. */
export function readSet(files: FileTree, path: string, options: TextOptions = {}): CompiledSet {
  const pair = filePair(path);
  if (!pair) {
    if (!/\.rascript$/i.test(path)) {
      throw new InputError(`${files.hostPath(path)} is no achievement set: those end in .rascript or -User.txt`);
    }
    const { file, diagnostics } = readSource(files, path, options);
    const { set, warnings } = compileScript(file);
    return { set, warnings: [...diagnostics, ...warnings] };
  }
  const [user, rich] = pair.map((part) =>
    files.find(part) || part.toLowerCase() === path.toLowerCase() ? readSource(files, part, options) : undefined,
  );
  const warnings = [user, rich].flatMap((source) => source?.diagnostics ?? []);
  const assets = user ? readUserFile(user.file) : EMPTY_SET;
  const presence = rich
    ? readRichFile(rich.file, (at, message) => warnings.push({ severity: 'warning', message, at }))
    : [];
  return { set: { ...assets, presence }, warnings };
}

/** The errors and warnings of a set. */
export function checkSet(files: FileTree, path: string, options: TextOptions): readonly Diagnostic[] {
  try {
    return readSet(files, path, options).warnings;
  } catch (error) {
    return diagnosticsOf(error);
  }
}

/** Throws again what is no `InputError`. */
export function diagnosticsOf(error: unknown): readonly Diagnostic[] {
  if (!(error instanceof InputError)) throw error;
  return error instanceof CompileError ? error.diagnostics : [{ severity: 'error', message: error.message }];
}
