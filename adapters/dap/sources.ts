/** Translates between a game's files and lines and an editor's. */
import { realpathSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { InputError } from '../../core/machine/errors.js';
import type { Machine } from '../../core/machine/machine.js';
import { splitLines, type SourceFile, type SourceLine } from '../../core/machine/source.js';
import { decodeText } from '../../core/machine/text.js';
import { readFileBytes } from '../files/read-file.js';

export class Sources {
  readonly #machine: Machine;
  readonly #usesUris: boolean;
  /** What the editor's numbers are ahead of ours. */
  readonly #lineShift: number;
  readonly #firstColumn: number;
  readonly #described = new WeakMap<SourceFile, DebugProtocol.Source>();
  /** Those that the editor cannot open by itself. A reference is the index plus one. */
  readonly #served: SourceFile[] = [];

  constructor(machine: Machine, editor: DebugProtocol.InitializeRequestArguments) {
    this.#machine = machine;
    this.#usesUris = editor.pathFormat === 'uri';
    this.#lineShift = editor.linesStartAt1 === false ? -1 : 0;
    this.#firstColumn = editor.columnsStartAt1 === false ? 0 : 1;
  }

  placeOf({ file, line }: SourceLine): { source: DebugProtocol.Source; line: number; column: number } {
    return { source: this.describe(file), line: line + this.#lineShift, column: this.#firstColumn };
  }

  ownLine(editorLine: number): number {
    return editorLine - this.#lineShift;
  }

  describe(file: SourceFile): DebugProtocol.Source {
    let source = this.#described.get(file);
    if (!source) {
      const path = resolve(file.hostPath);
      source = isOnDisk(file)
        ? { name: basename(path), path: this.#usesUris ? pathToFileURL(path).href : path }
        : { name: file.name, sourceReference: this.#served.push(file) };
      this.#described.set(file, source);
    }
    return source;
  }

  /** Throws an `InputError` when it is none of the game's. */
  find({ path, name, sourceReference }: DebugProtocol.Source): SourceFile {
    const wanted = path === undefined ? undefined : realPath(path.startsWith('file:') ? fileURLToPath(path) : path);
    const file = sourceReference
      ? this.#served[sourceReference - 1]
      : this.#machine.code.files.find(({ hostPath }) => realPath(hostPath) === wanted);
    if (!file) throw new InputError(`${path ?? name} is not a script of this game`);
    return file;
  }
}

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

/** False for a script in an archive or an encrypted one, and for one whose lines have moved since it was loaded. */
function isOnDisk({ hostPath, lines }: SourceFile): boolean {
  try {
    return splitLines(decodeText(readFileBytes(hostPath), hostPath).text).length === lines.length;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
