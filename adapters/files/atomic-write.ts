/**
 * The one way to write a user's file. The content goes to a uniquely named file beside the target, reaches the disk,
 * and is then renamed over it. So after a kill, a full disk or a race, the target is one writer's content, whole.
 */
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileError } from './file-errors.js';
import { makeFolder } from './make-folder.js';

const TEMPORARY_NAME = /^\.halfblock-\d+-[a-z\d]*\.tmp$/;
const ABANDONED_AFTER_MS = 10 * 60 * 1000;

export interface WriteOptions {
  /** How messages name the file; its path by default. */
  readonly name?: string;
  /** Permissions, for a secret. By default an existing file keeps its own. */
  readonly mode?: number;
}

/** Creates missing folders. Throws an `InputError` that names the file and the cause, with the old file untouched. */
export function writeFileAtomically(path: string, content: Uint8Array | string, options: WriteOptions = {}): void {
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    // A device or a pipe, such as /dev/stdout, must be written to and not replaced.
    if (existing && !existing.isFile()) return fs.writeFileSync(path, content);
    if (existing) fs.accessSync(path, fs.constants.W_OK);
    const target = existing ? fs.realpathSync(path) : path;
    makeFolder(dirname(target));
    removeAbandoned(dirname(target));
    replace(target, content, options.mode ?? existing?.mode);
  } catch (error) {
    throw fileError('write', options.name ?? path, error);
  }
}

/** Whether a file is the unfinished work of a writer, which listings leave out. */
export function isTemporaryFile(path: string): boolean {
  return TEMPORARY_NAME.test(basename(path));
}

function replace(target: string, content: Uint8Array | string, mode: number | undefined): void {
  const temporary = join(dirname(target), `.halfblock-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const descriptor = fs.openSync(temporary, 'wx', mode);
  try {
    try {
      fs.writeFileSync(descriptor, content);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

/** Clears what killed writers left. Age decides, because a process id means nothing on a shared disk. */
function removeAbandoned(folder: string): void {
  try {
    for (const name of fs.readdirSync(folder).filter(isTemporaryFile)) {
      const path = join(folder, name);
      if (Date.now() - fs.statSync(path).mtimeMs > ABANDONED_AFTER_MS) fs.rmSync(path);
    }
  } catch {
    // Another writer was quicker, or the folder cannot be listed; neither should stop this write.
  }
}
