/**
 * Walks the pages of an Ogg file. The decoder's own parser checks no sums, and takes several frames' time over the
 * headers of each file, in which a short effect would be missed.
 */
import { InputError } from '../../core/machine/errors.js';
import { hasRightChecksum } from './ogg-checksum.js';
import { hasText, type SoundFormat, viewOf } from './sound-format.js';

const HEADER_SIZE = 27;
const LAST_PAGE_FLAG = 4;
const IDENTIFICATION_SIZE = 30;
/** Three headers, and the first packet of sound, which only primes the decoder. */
const SILENT_PACKETS = 4;
const OTHER_CODECS = { OpusHead: 'Opus', '\x7fFLAC': 'FLAC', Speex: 'Speex', '\x80theora': 'Theora video' };

export interface OggFormat extends SoundFormat {
  /** Where the first stream ends. Tags and further streams after it are not played. */
  readonly end: number;
}

export function readOggFormat(bytes: Uint8Array): OggFormat {
  const view = viewOf(bytes);
  const firstEnd = checkPage(bytes, 0);
  const { rate, channels, mostPerPacket } = identify(bytes.subarray(HEADER_SIZE + bytes[HEADER_SIZE - 1], firstEnd));
  let position = 0;
  let startPosition = 0;
  let packets = 1;
  for (let at = firstEnd; ;) {
    const end = checkPage(bytes, at);
    if (view.getUint32(at + 14) !== view.getUint32(14)) {
      throw new InputError('Ogg files with several interleaved streams are not supported');
    }
    // A page on which no packet ends has the position -1.
    const pagePosition = Number(view.getBigInt64(at + 6, true));
    if (position === 0) {
      // A stream cut out of a longer one counts on from there, which shows as more samples than its packets can hold.
      packets += segmentSizes(bytes, at).filter((size) => size < 255).length;
      startPosition = Math.max(0, pagePosition - Math.max(0, packets - SILENT_PACKETS) * mostPerPacket);
    }
    position = Math.max(position, pagePosition);
    if (bytes[at + 5] & LAST_PAGE_FLAG) return { rate, channels, length: position - startPosition, end };
    at = end;
  }
}

/** The packets of a stream that `readOggFormat` has accepted. A packet ends with a segment shorter than 255 bytes. */
export function* oggPackets(bytes: Uint8Array): Generator<Uint8Array> {
  let segments: Uint8Array[] = [];
  for (let at = 0; at < bytes.length;) {
    const sizes = segmentSizes(bytes, at);
    at += HEADER_SIZE + sizes.length;
    for (const size of sizes) {
      segments.push(bytes.subarray(at, at + size));
      at += size;
      if (size === 255) continue;
      yield Buffer.concat(segments);
      segments = [];
    }
  }
}

function segmentSizes(bytes: Uint8Array, page: number): Uint8Array {
  return bytes.subarray(page + HEADER_SIZE, page + HEADER_SIZE + bytes[page + HEADER_SIZE - 1]);
}

/** Returns where the page ends. */
function checkPage(bytes: Uint8Array, at: number): number {
  const cutShort = 'the Ogg file is cut short';
  if (at + HEADER_SIZE > bytes.length) throw new InputError(cutShort);
  if (!hasText(bytes, at, 'OggS')) throw new InputError(`the Ogg file is damaged: no page starts at byte ${at}`);
  const body = at + HEADER_SIZE + bytes[at + HEADER_SIZE - 1];
  const end = segmentSizes(bytes, at).reduce((sum, size) => sum + size, body);
  if (end > bytes.length) throw new InputError(cutShort);

  if (!hasRightChecksum(bytes.subarray(at, end))) {
    throw new InputError(`the Ogg file is damaged: the page at byte ${at} has a wrong checksum`);
  }
  return end;
}

function identify(packet: Uint8Array): { rate: number; channels: number; mostPerPacket: number } {
  if (hasText(packet, 0, '\x01vorbis') && packet.length >= IDENTIFICATION_SIZE) {
    return {
      channels: packet[11],
      rate: viewOf(packet).getUint32(12, true),
      mostPerPacket: 2 ** (packet[28] >> 4) / 2,
    };
  }
  const codec = Object.entries(OTHER_CODECS).find(([mark]) => hasText(packet, 0, mark))?.[1] ?? 'unknown data';
  throw new InputError(`the Ogg file holds ${codec}, and only Vorbis is supported`);
}
