/** The directory of a WAD: a header of kind, count and offset, then entries of offset, size and an 8-byte name. */
import { InputError } from '../../machine/errors.js';

export interface WadEntry {
  readonly name: string;
  readonly offset: number;
  readonly size: number;
}

const HEADER_BYTES = 12;
const ENTRY_BYTES = 16;
const MOST_ENTRIES = 1 << 20;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Up to 8 characters, in upper case. What follows a zero byte is left over from an editor. */
export function nameAt(bytes: Uint8Array, offset: number): string {
  let name = '';
  for (let at = offset; at < offset + 8 && bytes[at]; at++) name += String.fromCharCode(bytes[at]);
  return name.toUpperCase();
}

/** `read` gives a part of the file, so that a large WAD is never read whole. */
export function readWadDirectory(
  name: string,
  fileSize: number,
  read: (offset: number, length: number) => Uint8Array,
): WadEntry[] {
  const header = read(0, HEADER_BYTES);
  if (header.length < HEADER_BYTES || !/^[IP]WAD$/.test(String.fromCharCode(...header.subarray(0, 4)))) {
    throw new InputError(`${name}: not a WAD; it does not start with IWAD or PWAD`);
  }
  const count = viewOf(header).getUint32(4, true);
  const start = viewOf(header).getUint32(8, true);
  if (count > MOST_ENTRIES) throw new InputError(`${name}: ${count} lumps are more than the limit of ${MOST_ENTRIES}`);
  if (count === 0) return [];
  if (start + count * ENTRY_BYTES > fileSize) {
    throw new InputError(`${name}: the WAD is cut short; its directory lies past the end of the file`);
  }
  const directory = read(start, count * ENTRY_BYTES);
  const view = viewOf(directory);
  return Array.from({ length: count }, (_, index) => {
    const at = index * ENTRY_BYTES;
    const entry = {
      offset: view.getUint32(at, true),
      size: view.getUint32(at + 4, true),
      name: nameAt(directory, at + 8),
    };
    if (entry.size > 0 && entry.offset + entry.size > fileSize) {
      throw new InputError(`${name}: the WAD is damaged; lump ${entry.name} lies past the end of the file`);
    }
    return entry;
  });
}

/** The lumps of a WAD that is in memory. */
export function wadContents(name: string, bytes: Uint8Array): { name: string; read(): Uint8Array }[] {
  const read = (offset: number, length: number): Uint8Array => bytes.subarray(offset, offset + length);
  return readWadDirectory(name, bytes.length, read).map((entry) => ({
    name: entry.name,
    read: () => read(entry.offset, entry.size),
  }));
}
