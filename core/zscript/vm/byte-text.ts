/** Script strings hold UTF-8, one byte in each character of a JavaScript string. */
const NON_ASCII = /[^\0-\x7f]/;

export function toByteString(text: string): string {
  return NON_ASCII.test(text) ? byteStringOf(new TextEncoder().encode(text)) : text;
}

export function byteStringOf(bytes: Uint8Array): string {
  const CHUNK = 8192;
  let text = '';
  for (let start = 0; start < bytes.length; start += CHUNK)
    text += String.fromCharCode(...bytes.subarray(start, start + CHUNK));
  return text;
}

/** Bytes that are not UTF-8 read as Latin-1, as the engine's fonts show them. */
export function fromByteString(bytes: string): string {
  if (!NON_ASCII.test(bytes)) return bytes;
  let text = '';
  for (let at = 0; at < bytes.length;) {
    const [code, next] = codePointAt(bytes, at);
    text += String.fromCodePoint(code);
    at = next;
  }
  return text;
}

/** The code point that starts at a byte, and where the next one starts. */
export function codePointAt(bytes: string, at: number): [code: number, next: number] {
  const lead = bytes.charCodeAt(at);
  const length = lead < 0xc2 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 ? 4 : 1;
  if (length === 1) return [lead, at + 1];
  let code = lead & (0x7f >> length);
  for (let index = 1; index < length; index++) {
    const byte = bytes.charCodeAt(at + index);
    if ((byte & 0xc0) !== 0x80) return [lead, at + 1];
    code = (code << 6) | (byte & 0x3f);
  }
  return code > 0x10ffff ? [lead, at + 1] : [code, at + length];
}

/** Only the ASCII letters, so that the other bytes stay what they are. */
export function lowerAscii(bytes: string): string {
  return NON_ASCII.test(bytes) ? bytes.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()) : bytes.toLowerCase();
}

export function upperAscii(bytes: string): string {
  return bytes.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

/** Text as a console shows it: decoded, and without its colour codes. */
export function plainText(bytes: string): string {
  return fromByteString(bytes.replace(/\x1c(\[[^\]]*\]?|[^])?/g, ''));
}
