/** Walks the pages of an Ogg file and checks their sums, which costs far less than the decoder's own parser. */
import { InputError } from '../../core/machine/errors.js';
import { hasText, type SoundFormat, viewOf } from './sound-format.js';

const HEADER_SIZE = 27;
const CHECKSUM_AT = 22;
const LAST_PAGE_FLAG = 4;
const IDENTIFICATION_SIZE = 30;
const OTHER_CODECS = { OpusHead: 'Opus', '\x7fFLAC': 'FLAC', Speex: 'Speex', '\x80theora': 'Theora video' };

const CHECKSUM_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let sum = byte << 24;
  for (let bit = 0; bit < 8; bit++) sum = (sum << 1) ^ (sum < 0 ? 0x04c11db7 : 0);
  return sum;
});

export interface OggFormat extends SoundFormat {
  /** Where the first stream ends. Tags and further streams after it are not played. */
  readonly end: number;
}

export function readOggFormat(bytes: Uint8Array): OggFormat {
  const view = viewOf(bytes);
  const firstEnd = checkPage(bytes, view, 0);
  const { rate, channels } = identify(bytes.subarray(HEADER_SIZE + bytes[HEADER_SIZE - 1], firstEnd));
  let length = 0;
  for (let at = firstEnd; ;) {
    const end = checkPage(bytes, view, at);
    if (view.getUint32(at + 14) !== view.getUint32(14)) {
      throw new InputError('Ogg files with several interleaved streams are not supported');
    }
    // A page on which no packet ends has the position -1.
    length = Math.max(length, Number(view.getBigInt64(at + 6, true)));
    if (bytes[at + 5] & LAST_PAGE_FLAG) return { rate, channels, length, end };
    at = end;
  }
}

/** Returns where the page ends. */
function checkPage(bytes: Uint8Array, view: DataView, at: number): number {
  const cutShort = 'the Ogg file is cut short';
  if (at + HEADER_SIZE > bytes.length) throw new InputError(cutShort);
  if (!hasText(bytes, at, 'OggS')) throw new InputError(`the Ogg file is damaged: no page starts at byte ${at}`);
  const body = at + HEADER_SIZE + bytes[at + HEADER_SIZE - 1];
  const end = bytes.subarray(at + HEADER_SIZE, body).reduce((sum, size) => sum + size, body);
  if (end > bytes.length) throw new InputError(cutShort);

  let sum = addToChecksum(0, bytes, at, at + CHECKSUM_AT);
  sum = addToChecksum(sum, new Uint8Array(4), 0, 4);
  sum = addToChecksum(sum, bytes, at + CHECKSUM_AT + 4, end);
  if (sum !== view.getInt32(at + CHECKSUM_AT, true)) {
    throw new InputError(`the Ogg file is damaged: the page at byte ${at} has a wrong checksum`);
  }
  return end;
}

function addToChecksum(before: number, bytes: Uint8Array, start: number, end: number): number {
  let sum = before;
  for (let at = start; at < end; at++) sum = (sum << 8) ^ CHECKSUM_TABLE[(sum >>> 24) ^ bytes[at]];
  return sum;
}

function identify(packet: Uint8Array): Pick<SoundFormat, 'rate' | 'channels'> {
  if (hasText(packet, 0, '\x01vorbis') && packet.length >= IDENTIFICATION_SIZE) {
    return { channels: packet[11], rate: viewOf(packet).getUint32(12, true) };
  }
  const codec = Object.entries(OTHER_CODECS).find(([mark]) => hasText(packet, 0, mark))?.[1] ?? 'unknown data';
  throw new InputError(`the Ogg file holds ${codec}, and only Vorbis is supported`);
}
