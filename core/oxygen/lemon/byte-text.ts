/** Lemon text is bytes. Here it is a JavaScript string with one character for each byte. */

export function textOfBytes(bytes: Uint8Array): string {
  const widened = new Uint8Array(Uint16Array.from(bytes).buffer);
  return new TextDecoder('utf-16le', { ignoreBOM: true }).decode(widened);
}

export function bytesOfText(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

export const NON_ASCII = /[^\x00-\x7f]/;

/** For people to read: as UTF-8 when the bytes are valid as that, and otherwise as Latin-1. */
export function readableText(text: string): string {
  if (!NON_ASCII.test(text)) return text;
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytesOfText(text));
  } catch {
    return text;
  }
}

const BYTE_ORDER_MARKS = [
  { encoding: 'utf-8', mark: [0xef, 0xbb, 0xbf] },
  { encoding: 'utf-16le', mark: [0xff, 0xfe] },
  { encoding: 'utf-16be', mark: [0xfe, 0xff] },
];

function unicodeEncodingOf(bytes: Uint8Array): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(({ mark }) => mark.every((byte, index) => bytes[index] === byte));
  if (marked || bytes.length < 4) return marked?.encoding;
  // No script has a zero in every other byte, so this is UTF-16 without its mark.
  if (bytes[0] !== 0 && bytes[1] === 0 && bytes[3] === 0) return 'utf-16le';
  return bytes[0] === 0 && bytes[1] !== 0 && bytes[2] === 0 ? 'utf-16be' : undefined;
}

/**
 * The original's rule, on which string hashes depend: without a byte-order mark the bytes are taken as they are; with
 * one the file is decoded, and a character beyond Latin-1 becomes 0x7f.
 */
export function decodeScript(bytes: Uint8Array): string {
  const encoding = unicodeEncodingOf(bytes);
  const text = new TextDecoder(encoding ?? 'utf-8').decode(bytes);
  if (!NON_ASCII.test(text)) return text;
  return encoding ? text.replace(/[^\x00-\xff]/gu, '\x7f') : textOfBytes(bytes);
}
