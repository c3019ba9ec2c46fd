/** GB Studio's fonts number their glyphs as Windows-1252 does. A string with other characters is kept as UTF-8. */
import { decodeText } from '../../machine/text.js';

let upperHalf: string | undefined;

export function charactersOf(bytes: readonly number[]): string {
  if (bytes.every((byte) => byte < 0x80)) return String.fromCharCode(...bytes);
  // The blank keeps the first bytes from being taken for a byte-order mark.
  return decodeText(Uint8Array.of(0x20, ...bytes), 'text', { legacy: ['windows-1252'] }).text.slice(1);
}

/** Absent when the code page lacks it. */
export function byteOfCharacter(character: string): number | undefined {
  if (character < '\x80') return character.charCodeAt(0);
  upperHalf ??= charactersOf(Array.from({ length: 0x80 }, (_, index) => 0x80 + index));
  return upperHalf.includes(character) ? 0x80 + upperHalf.indexOf(character) : undefined;
}
