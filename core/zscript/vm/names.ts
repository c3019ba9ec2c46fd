import { lowerAscii } from './byte-text.js';

export const NONE = 'None';

/** Names compare without regard to case and print as they were first spelt, so each is kept in that spelling. */
export class NameTable {
  /** By the name in lower case. */
  readonly spellings = new Map<string, string>();
  readonly #earlier: NameTable | undefined;

  constructor(earlier?: NameTable) {
    this.#earlier = earlier;
    if (!earlier) this.spellings.set('', NONE).set('none', NONE);
  }

  intern(text: string): string {
    const key = lowerAscii(text);
    const known = this.find(key);
    if (known === undefined) this.spellings.set(key, text);
    return known ?? text;
  }

  find(key: string): string | undefined {
    return this.#earlier?.find(key) ?? this.spellings.get(key);
  }
}

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = remainder & 1 ? 0xedb88320 ^ (remainder >>> 1) : remainder >>> 1;
  return remainder;
});

export function crc32(bytes: string): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes.charCodeAt(at)) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** What `int(name)` and `int(sound)` give. It depends on the text alone, so it survives edits to the game. */
export function nameNumber(text: string): number {
  return text === NONE || text === '' ? 0 : crc32(lowerAscii(text)) >>> 1 || 1;
}
