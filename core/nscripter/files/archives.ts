/** Reads the index of a SAR, NSA or NS2 archive. The entries stay on disk until they are wanted. */
import { InputError } from '../../machine/errors.js';
import { extensionOf, type FileEntry, type FileTree } from '../../machine/files.js';
import { checkSize, LIMITS } from '../../machine/limits.js';

export interface ArchiveEntry {
  readonly name: Uint8Array;
  readonly offset: number;
  readonly storedSize: number;
  readonly fullSize: number;
  readonly method: number;
}

export const METHODS = { none: 0, spb: 1, lzss: 2, nbz: 4 } as const;
const QUOTE = 0x22;

/** Those of a game, the first of which wins. */
export function findArchives(files: FileTree, folder: string): FileEntry[] {
  const entries = files.list(folder).filter((entry) => !entry.isFolder);
  const rank = ({ name }: FileEntry): number => {
    const [, ns2, nsa, sar] = /^(?:(\d\d)\.ns2|arc(\d*)\.nsa|arc(\d*)\.sar)$/i.exec(name) ?? [];
    return [ns2, nsa, sar].map((number, kind) => kind * 1000 + Number(number)).find(Number.isFinite) ?? -1;
  };
  return entries.filter((entry) => rank(entry) >= 0).sort((a, b) => rank(a) - rank(b));
}

/** `padding` is the number of bytes before the header of an NSA archive. Throws an `InputError` that names the file. */
export function readIndex(files: FileTree, { path, size }: FileEntry, padding: number): ArchiveEntry[] {
  const kind = extensionOf(path);
  const cutShort = (): InputError => new InputError(`${path}: the archive is cut short or damaged within its index`);
  const skipped = kind === '.nsa' ? padding : 0;
  const start = files.read(path, skipped, 6);
  if (start.length < (kind === '.ns2' ? 4 : 6)) throw cutShort();
  const dataStart = kind === '.ns2' ? viewOf(start).getUint32(0, true) : viewOf(start).getUint32(2);
  if (skipped + dataStart > size) throw cutShort();
  checkSize(`the index of ${path}`, dataStart, LIMITS.textBytes);
  const index = files.read(path, skipped, dataStart);
  try {
    return kind === '.ns2' ? ns2Entries(index) : sarEntries(index, skipped + dataStart, kind === '.nsa');
  } catch (error) {
    throw error instanceof RangeError ? cutShort() : error;
  }
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function endOfName(index: Uint8Array, terminator: number, from: number): number {
  const end = index.indexOf(terminator, from);
  if (end < 0) throw new RangeError('a name does not end');
  return end;
}

/** An NSA index is a SAR index with a method and a full size for each entry. */
function sarEntries(index: Uint8Array, dataStart: number, isNsa: boolean): ArchiveEntry[] {
  const view = viewOf(index);
  let at = 6;
  return Array.from({ length: view.getUint16(0) }, () => {
    const name = index.subarray(at, endOfName(index, 0, at));
    at += name.length + 1;
    const method = isNsa ? view.getUint8(at++) : METHODS.none;
    const [offset, storedSize] = [dataStart + view.getUint32(at), view.getUint32(at + 4)];
    const fullSize = isNsa ? view.getUint32(at + 8) : storedSize;
    at += isNsa ? 12 : 8;
    return { name, offset, storedSize, fullSize, method };
  });
}

function ns2Entries(index: Uint8Array): ArchiveEntry[] {
  const view = viewOf(index);
  const entries: ArchiveEntry[] = [];
  for (let at = 4, offset = index.length; index[at] === QUOTE;) {
    const end = endOfName(index, QUOTE, at + 1);
    const size = view.getUint32(end + 1, true);
    entries.push({ name: index.subarray(at + 1, end), offset, storedSize: size, fullSize: size, method: METHODS.none });
    offset += size;
    at = end + 5;
  }
  return entries;
}
