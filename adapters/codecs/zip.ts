/** A zip archive as a `FileTree`. An entry is unpacked, and its checksum compared, when it is read. */
import { basename } from 'node:path';
import type AdmZip from 'adm-zip';
import { InputError } from '../../core/machine/errors.js';
import type { FileTree } from '../../core/machine/files.js';
import { checkSize, LIMITS } from '../../core/machine/limits.js';
import { listedTree } from '../../core/machine/memory-tree.js';
import { library } from './libraries.js';

const STORED = 0;
const DEFLATED = 8;

/** Bytes 0x80 to 0xaf of code page 437, which hold the accented letters of names that are not UTF-8. */
const OEM_LETTERS = 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»';

export function openZip(bytes: Uint8Array, name: string): FileTree {
  const entries = readDirectory(bytes, name).filter((entry) => !entry.isDirectory);
  const unpackedBytes = entries.reduce((sum, { header }) => sum + header.size, 0);
  checkSize(`${name}, once unpacked`, unpackedBytes, LIMITS.unpackedBytes);

  // Ranged reads come in runs on one entry, such as an archive inside this one.
  let latest: { entry: AdmZip.IZipEntry; content: Uint8Array } | undefined;
  const read = (entry: AdmZip.IZipEntry): Uint8Array => {
    if (latest?.entry !== entry) latest = { entry, content: unpack(entry, `${basename(name)}/${entry.entryName}`) };
    return latest.content;
  };
  const files = entries.map((entry) => ({ path: entry.entryName, size: entry.header.size, read: () => read(entry) }));
  return listedTree(name, files);
}

function readDirectory(bytes: Uint8Array, name: string): AdmZip.IZipEntry[] {
  // Depth is checked as names are decoded, because the library then does work for every level of every name.
  const decode = (raw: Uint8Array): string => {
    const path = decodeName(raw);
    if (path.split(/[/\\]/).length <= LIMITS.folderDepth + 1) return path;
    throw new InputError(`${name}: its folders nest deeper than the limit of ${LIMITS.folderDepth}`);
  };
  try {
    const Archive = library('adm-zip');
    const archive = new Archive(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), {
      noSort: true,
      decoder: { decode, encode: (text) => Buffer.from(text) },
    });
    if (archive.getEntryCount() <= LIMITS.entries) return archive.getEntries();
    throw new InputError(`${name}: it has more entries than the limit of ${LIMITS.entries}`);
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (/duplicate/i.test(String(error))) throw new InputError(`${name}: it holds two files of one name`);
    throw new InputError(`${name}: not a zip archive, or one that is damaged or cut short`);
  }
}

function decodeName(raw: Uint8Array): string {
  const buffer = Buffer.from(raw.buffer, raw.byteOffset, raw.length);
  const text = buffer.toString();
  if (!text.includes('\ufffd')) return text;
  return buffer.toString('latin1').replace(/[\x80-\xaf]/g, (byte) => OEM_LETTERS[byte.charCodeAt(0) - 0x80]);
}

function unpack(entry: AdmZip.IZipEntry, name: string): Uint8Array {
  const { size, flags, method } = entry.header;
  checkSize(name, size, LIMITS.fileBytes);
  if (flags & 1) throw new InputError(`${name}: archives with a password are not supported`);
  if (method !== STORED && method !== DEFLATED) {
    throw new InputError(`${name}: compression method ${method} is not supported; pack the archive with Deflate`);
  }
  try {
    const content = entry.getData();
    if (content.length === size) return new Uint8Array(content.buffer, content.byteOffset, size);
  } catch {
    // Whatever went wrong, the user can only get the archive again.
  }
  throw new InputError(`${name}: this entry of the archive is damaged`);
}
