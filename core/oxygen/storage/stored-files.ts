/** A script's access to the game's storage. Nothing is kept between calls, because history rewinds the storage. */
import { InputError } from '../../machine/errors.js';
import { joinPath } from '../../machine/files.js';
import type { Storage } from '../../machine/host.js';
import { checkSize, LIMITS } from '../../machine/limits.js';
import { decodeText } from '../../machine/text.js';
import { bytesOf, MOST_ENTRIES, MOST_ENTRY_BYTES, parseEntries, serialiseEntries } from './persistent-format.js';
import type { Entries } from './persistent-format.js';

export interface StorageAccess {
  readonly storage: Storage;
  warn(text: string): void;
}

/** Where a script keeps something. `file` and `key` are script strings. */
export interface EntryName {
  /** The ID of the mod whose own folder holds the file, if any. */
  readonly owner: string | undefined;
  readonly file: string;
  readonly key: string;
}

const DEFAULT_FILE = 'persistentdata';
const FORBIDDEN_IN_NAMES = /["<>:|?*\0-\x1f]|\.\./;

export function loadEntry(access: StorageAccess, name: EntryName): Uint8Array | undefined {
  return withFile(access, name, (entries) => entries.get(name.key));
}

/** With an `offset`, only that part of the entry changes, and a gap before it fills with zeros. */
export function saveEntry(access: StorageAccess, name: EntryName, bytes: Uint8Array, offset?: number): void {
  withFile(access, name, (entries, path) => {
    const old = entries.get(name.key);
    const kept = offset === undefined ? undefined : old;
    const size = Math.max(kept?.length ?? 0, (offset ?? 0) + bytes.length);
    checkSize(`the entry '${name.key}' of ${path}`, size, MOST_ENTRY_BYTES);
    const data = new Uint8Array(size);
    if (kept) data.set(kept);
    data.set(bytes, offset);
    if (old?.length === size && old.every((byte, index) => byte === data[index])) return;

    entries.set(name.key, data);
    if (entries.size > MOST_ENTRIES) throw new InputError(`${path}: a file holds at most ${MOST_ENTRIES} entries`);
    const file = serialiseEntries(entries);
    checkSize(path, file.length, LIMITS.storedFileBytes);
    access.storage.write(path, file);
  });
}

export function removeEntry(access: StorageAccess, name: EntryName): void {
  withFile(access, name, (entries, path) => {
    if (!entries.delete(name.key)) return;
    if (entries.size === 0) access.storage.remove(path);
    else access.storage.write(path, serialiseEntries(entries));
  });
}

export function writeDump(access: StorageAccess, fileName: string, bytes: Uint8Array): void {
  reportingFailure(access, 'debugDumpToFile', () => {
    const name = storedName(undefined, fileName);
    if (name === '' || /[/\\]/.test(fileName)) throw new InputError(`'${name}' is not a plain file name`);
    access.storage.write(`output/${name}`, bytes.slice());
  });
}

function withFile<Result>(
  access: StorageAccess,
  { owner, file, key }: EntryName,
  action: (entries: Entries, path: string) => Result,
): Result | undefined {
  if (key === '') return undefined;
  return reportingFailure(access, 'persistent data', () => {
    const path = `${storedName(owner, file || DEFAULT_FILE)}.bin`;
    return action(readEntries(access, path), path);
  });
}

/** The game goes on after any failure of its storage. */
function reportingFailure<Result>(access: StorageAccess, subject: string, action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    access.warn(`${subject}: ${error.message}`);
    return undefined;
  }
}

function storedName(owner: string | undefined, file: string): string {
  const parts = [owner ?? '', FORBIDDEN_IN_NAMES.test(file) ? file : decodeText(bytesOf(file), 'the name').text];
  const faulty = parts.find((part) => FORBIDDEN_IN_NAMES.test(part));
  if (faulty === undefined) return joinPath(...parts);
  throw new InputError(`the name '${faulty}' is refused; it must not hold .. or any of " < > : | ? *`);
}

function readEntries(access: StorageAccess, path: string): Entries {
  const { storage } = access;
  const file = storage.read(path);
  if (!file) return new Map();
  const parsed = parseEntries(file);
  if (parsed.kind === 'whole') return parsed.entries;
  if (parsed.kind === 'newer') {
    const version = `0x${parsed.version.toString(16).padStart(4, '0')}`;
    throw new InputError(`${path} has the newer format ${version}, so it is neither read nor changed`);
  }

  let copy = `${path}.damaged`;
  for (let number = 2; storage.read(copy); number++) copy = `${path}.damaged-${number}`;
  storage.write(copy, file);
  storage.remove(path);
  access.warn(`persistent data: ${path} is damaged (${parsed.cause}), and was set aside as ${copy}`);
  return new Map();
}
