/** A zip archive as a `FileTree`. An entry is unpacked, and its checksum compared, when it is read. */
import { basename } from 'node:path';
import { InputError } from '../../core/machine/errors.js';
import type { FileTree } from '../../core/machine/files.js';
import { checkSize, LIMITS } from '../../core/machine/limits.js';
import { listedTree } from '../../core/machine/memory-tree.js';
import { library } from './libraries.js';
import { packedContent, zipEntries, type ZipEntry } from './zip-directory.js';

const STORED = 0;
const DEFLATED = 8;

export function openZip(bytes: Uint8Array, name: string): FileTree {
  const archive = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const entries = listFiles(archive, name);
  const unpackedBytes = entries.reduce((sum, { size }) => sum + size, 0);
  checkSize(`${name}, once unpacked`, unpackedBytes, LIMITS.unpackedBytes);

  // Ranged reads come in runs on one entry, such as an archive inside this one.
  let latest: { entry: ZipEntry; content: Uint8Array } | undefined;
  const read = (entry: ZipEntry): Uint8Array => {
    if (latest?.entry !== entry) latest = { entry, content: unpack(archive, entry, `${basename(name)}/${entry.path}`) };
    return latest.content;
  };
  const files = entries.map((entry) => ({ path: entry.path, size: entry.size, read: () => read(entry) }));
  return listedTree(name, files);
}

function listFiles(archive: Buffer, name: string): ZipEntry[] {
  const files: ZipEntry[] = [];
  try {
    for (const entry of zipEntries(archive)) {
      if (/[/\\]$/.test(entry.path)) continue;
      if (files.push(entry) > LIMITS.entries) {
        throw new InputError(`${name}: it has more files than the limit of ${LIMITS.entries}`);
      }
      if (entry.path.split(/[/\\]/).length > LIMITS.folderDepth + 1) {
        throw new InputError(`${name}: its folders nest deeper than the limit of ${LIMITS.folderDepth}`);
      }
    }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(`${name}: not a zip archive, or one that is damaged or cut short`);
  }
  return files;
}

function unpack(archive: Buffer, entry: ZipEntry, name: string): Uint8Array {
  const { size, method } = entry;
  checkSize(name, size, LIMITS.fileBytes);
  if (entry.isEncrypted) throw new InputError(`${name}: archives with a password are not supported`);
  if (method !== STORED && method !== DEFLATED) {
    throw new InputError(`${name}: compression method ${method} is not supported; pack the archive with Deflate`);
  }
  const { crc32, inflateRawSync } = library('node:zlib');
  try {
    const packed = packedContent(archive, entry);
    const content = method === STORED ? packed : inflateRawSync(packed, { maxOutputLength: size + 1 });
    if (content.length === size && crc32(content) === entry.checksum) return new Uint8Array(content);
  } catch {
    // Whatever went wrong, the user can only get the archive again.
  }
  throw new InputError(`${name}: this entry of the archive is damaged`);
}
