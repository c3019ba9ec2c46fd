/**
 * The table of contents of a zip archive. It is read here because the synchronous libraries do not suit a package of
 * tens of thousands of files: fflate scans the whole table for each entry, and adm-zip keeps 9 kB for each.
 */
export interface ZipEntry {
  readonly path: string;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly headerOffset: number;
}

const END_SIGNATURE = Buffer.from('PK\x05\x06');
const ZIP64_LOCATOR_SIGNATURE = 0x07064b50;
const ZIP64_LOCATOR_BYTES = 20;
const ENTRY_SIGNATURE = 0x02014b50;
const ENTRY_BYTES = 46;
const HEADER_SIGNATURE = 0x04034b50;
const HEADER_BYTES = 30;
const ZIP64_EXTRA = 1;
/** A field with this value is really in the entry's Zip64 extra. */
const OVERFLOWED = 0xffffffff;

/** Bytes 0x80 to 0xaf of code page 437, which hold the accented letters of names that are not UTF-8. */
const OEM_LETTERS = 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»';

/** Throws a `RangeError` where the archive is damaged or cut short. */
export function* zipEntries(archive: Buffer): Generator<ZipEntry> {
  let { count, offset: at } = locateDirectory(archive);
  for (; count > 0; count--) {
    if (archive.readUInt32LE(at) !== ENTRY_SIGNATURE) throw new RangeError('no entry here');
    const nameEnd = at + ENTRY_BYTES + archive.readUInt16LE(at + 28);
    const extrasEnd = nameEnd + archive.readUInt16LE(at + 30);
    const fields = [24, 20, 42].map((field) => archive.readUInt32LE(at + field));
    const [size, packedSize, headerOffset] = widened(fields, archive.subarray(nameEnd, extrasEnd));
    yield {
      path: decodeName(archive.subarray(at + ENTRY_BYTES, nameEnd)),
      isEncrypted: (archive.readUInt16LE(at + 8) & 1) !== 0,
      method: archive.readUInt16LE(at + 10),
      checksum: archive.readUInt32LE(at + 16),
      size,
      packedSize,
      headerOffset,
    };
    at = extrasEnd + archive.readUInt16LE(at + 32);
  }
}

export function packedContent(archive: Buffer, { headerOffset, packedSize }: ZipEntry): Buffer {
  if (archive.readUInt32LE(headerOffset) !== HEADER_SIGNATURE) throw new RangeError('no header here');
  const nameAndExtras = archive.readUInt16LE(headerOffset + 26) + archive.readUInt16LE(headerOffset + 28);
  const start = headerOffset + HEADER_BYTES + nameAndExtras;
  return archive.subarray(start, start + packedSize);
}

function locateDirectory(archive: Buffer): { count: number; offset: number } {
  const end = archive.lastIndexOf(END_SIGNATURE);
  const locator = end - ZIP64_LOCATOR_BYTES;
  if (locator >= 0 && archive.readUInt32LE(locator) === ZIP64_LOCATOR_SIGNATURE) {
    const record = read64(archive, locator + 8);
    return { count: read64(archive, record + 32), offset: read64(archive, record + 48) };
  }
  if (end < 0 || end + 22 > archive.length) throw new RangeError('no end record');
  const offset = archive.readUInt32LE(end + 16);
  // In a cut archive, the last end record can be that of a zip stored inside it.
  if (offset + archive.readUInt32LE(end + 12) !== end) throw new RangeError('the end record is misplaced');
  return { count: archive.readUInt16LE(end + 10), offset };
}

function widened(fields: number[], extras: Buffer): number[] {
  if (!fields.includes(OVERFLOWED)) return fields;
  let at = 0;
  while (extras.readUInt16LE(at) !== ZIP64_EXTRA) at += 4 + extras.readUInt16LE(at + 2);
  let taken = 0;
  return fields.map((field) => (field === OVERFLOWED ? read64(extras, at + 4 + 8 * taken++) : field));
}

function read64(bytes: Buffer, at: number): number {
  return Number(bytes.readBigUInt64LE(at));
}

function decodeName(name: Buffer): string {
  const text = name.toString();
  if (!text.includes('\ufffd')) return text;
  return name.toString('latin1').replace(/[\x80-\xaf]/g, (byte) => OEM_LETTERS[byte.charCodeAt(0) - 0x80]);
}
