/**
 * Where games that are being played wait for an editor: one Unix socket each, named `PID-TITLE.sock`, in a folder that
 * belongs to this user and that nobody else can enter.
 */
import { lstatSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { InputError } from '../../core/machine/errors.js';
import { errorCode, fileError } from '../files/file-errors.js';

const SOCKET_NAME = /^(\d+)-(.*)\.sock$/;
/** A longer path would be cut short without a word. */
const LONGEST_PATH = 103;

export interface PlayingGame {
  readonly pid: number;
  /** Its title, as `nameInSocket` gives it. */
  readonly name: string;
  readonly socket: string;
}

/** The first is for new sockets. An editor looks in all, as its environment may differ from a terminal's. */
function socketFolders(): string[] {
  if (!process.getuid) throw new InputError('attaching is not supported on this platform, which has no Unix sockets');
  const { XDG_RUNTIME_DIR: runtime = '' } = process.env;
  const own = `halfblock-${process.getuid()}`;
  const hasRuntime = isAbsolute(runtime) && isPrivate(runtime);
  return [...new Set([hasRuntime ? runtime : tmpdir(), tmpdir()].map((parent) => join(parent, own)))];
}

function isPrivate(folder: string): boolean {
  try {
    const status = lstatSync(folder);
    return status.isDirectory() && status.uid === process.getuid!() && (status.mode & 0o077) === 0;
  } catch {
    return false;
  }
}

export function nameInSocket(title: string): string {
  return (title.toLowerCase().match(/[a-z\d]+/g) ?? ['game']).join('-').slice(0, 20);
}

/** Makes the folder. Throws an `InputError` when it is not private. */
export function newSocketPath(name: string): string {
  const [folder] = socketFolders();
  try {
    mkdirSync(folder, { mode: 0o700 });
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw fileError('write', folder, error);
  }
  if (!isPrivate(folder)) throw new InputError(`${folder} is not a folder that only this user can open`);
  const path = join(folder, name);
  if (Buffer.byteLength(path) > LONGEST_PATH) throw new InputError(`${path} is too long for a socket`);
  return path;
}

/** Also clears away the sockets of games that were killed. */
export function playingGames(): PlayingGame[] {
  return socketFolders()
    .filter(isPrivate)
    .flatMap((folder) =>
      readdirSync(folder).flatMap((file) => {
        const [, pid, name] = SOCKET_NAME.exec(file) ?? [];
        if (pid === undefined) return [];
        const socket = join(folder, file);
        if (isRunning(Number(pid))) return { pid: Number(pid), name, socket };
        rmSync(socket, { force: true });
        return [];
      }),
    );
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
