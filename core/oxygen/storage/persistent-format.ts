/**
 * The original engine's save file. Little-endian: `OXY.PDATA`, u16 version, u32 count, then for each entry a u32
 * length with the key and a u32 length with the data. Keys are script strings, with one character a byte.
 */
const SIGNATURE = 'OXY.PDATA';
const VERSION = 0x0100;
const HEADER_BYTES = SIGNATURE.length + 6;

export const MOST_ENTRIES = 0x10000;
export const MOST_ENTRY_BYTES = 0x100000;

export type Entries = Map<string, Uint8Array>;

export type ParsedFile =
  | { readonly kind: 'whole'; readonly entries: Entries }
  | { readonly kind: 'damaged'; readonly cause: string }
  | { readonly kind: 'newer'; readonly version: number };

export function parseEntries(file: Uint8Array): ParsedFile {
  const cutShort = { kind: 'damaged', cause: 'it is cut short' } as const;
  if (!SIGNATURE.startsWith(textOf(file.subarray(0, SIGNATURE.length)))) {
    return { kind: 'damaged', cause: `it does not start with ${SIGNATURE}` };
  }
  if (file.length < HEADER_BYTES) return cutShort;
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  const version = view.getUint16(SIGNATURE.length, true);
  if (version > VERSION) return { kind: 'newer', version };
  if (version < VERSION) return { kind: 'damaged', cause: 'its version is not valid' };

  let at = HEADER_BYTES;
  const nextField = (): Uint8Array | undefined => {
    if (at + 4 > file.length) return undefined;
    const start = at + 4;
    at = start + view.getUint32(at, true);
    return at <= file.length ? file.subarray(start, at) : undefined;
  };
  const entries: Entries = new Map();
  for (let left = view.getUint32(HEADER_BYTES - 4, true); left > 0; left--) {
    const [key, data] = [nextField(), nextField()];
    if (!key || !data) return cutShort;
    entries.set(textOf(key), data);
  }
  // Saving again would drop these bytes, which a damaged count may have left out.
  if (at < file.length) return { kind: 'damaged', cause: 'it goes on after its last entry' };
  return { kind: 'whole', entries };
}

export function serialiseEntries(entries: Entries): Uint8Array {
  const fields = [...entries].flatMap(([key, data]) => [bytesOf(key), data]);
  const file = new Uint8Array(fields.reduce((size, field) => size + 4 + field.length, HEADER_BYTES));
  const view = new DataView(file.buffer);
  file.set(bytesOf(SIGNATURE));
  view.setUint16(SIGNATURE.length, VERSION, true);
  view.setUint32(HEADER_BYTES - 4, entries.size, true);
  let at = HEADER_BYTES;
  for (const field of fields) {
    view.setUint32(at, field.length, true);
    file.set(field, at + 4);
    at += 4 + field.length;
  }
  return file;
}

export function bytesOf(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

function textOf(bytes: Uint8Array): string {
  return bytes.reduce((text, byte) => text + String.fromCharCode(byte), '');
}
