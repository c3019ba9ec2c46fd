/** Counts the frames of an MPEG audio file, which is the only way to know its exact length without decoding it. */
import { InputError } from '../../core/machine/errors.js';
import { hasText, type SoundFormat, viewOf } from './sound-format.js';

const RATES = [44_100, 48_000, 32_000];
/** Kilobits a second, for the header's index less one. */
const BIT_RATES = {
  layer2: [32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
  layer3: [32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  lowRate: [8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
};
/** The samples that every decoder puts before the sound. */
const DECODER_DELAY = 529;
/** How far the first frame may lie behind the tags. */
const MOST_LEADING_BYTES = 0x10000;

interface Frame {
  readonly size: number;
  readonly rate: number;
  readonly channels: number;
  readonly samples: number;
  /** Where an encoder's summary of the file would start. */
  readonly summaryAt: number;
}

export interface Mp3Format extends SoundFormat {
  /** The bytes that hold frames of sound, without tags. */
  readonly start: number;
  readonly end: number;
  /** Decoded samples that come before the sound. */
  readonly delay: number;
}

/** Undefined when the bytes are no MPEG audio at all. */
export function readMp3Format(bytes: Uint8Array): Mp3Format | undefined {
  const afterTags = skipTags(bytes);
  const firstAt = findFrame(bytes, afterTags, afterTags + MOST_LEADING_BYTES);
  const first = frameAt(bytes, firstAt ?? afterTags);
  if (!first && afterTags === 0) return undefined;
  if (!first || firstAt === undefined) throw new InputError('the MP3 file is cut short or holds no sound');

  const summary = readSummary(bytes.subarray(firstAt + first.summaryAt, firstAt + first.size));
  const start = summary ? firstAt + first.size : firstAt;
  let frames = 0;
  let end = start;
  for (let at: number | undefined = start; at !== undefined;) {
    const frame = frameAt(bytes, at);
    if (frame?.rate !== first.rate) {
      at = findFrame(bytes, at + 1, bytes.length);
      continue;
    }
    at += frame.size;
    if (at > bytes.length) throw new InputError('the MP3 file is cut short');
    frames++;
    end = at;
  }
  // Encoders disagree on whether the summary's own frame counts.
  if (summary && frames + 1 < summary.frames) {
    throw new InputError(`the MP3 file is cut short or damaged: it has ${frames} of its ${summary.frames} frames`);
  }
  const { delay, padding } = summary ?? { delay: 0, padding: 0 };
  const length = Math.max(0, frames * first.samples - delay - padding);
  return { rate: first.rate, channels: first.channels, length, start, end, delay };
}

function skipTags(bytes: Uint8Array): number {
  let at = 0;
  while (hasText(bytes, at, 'ID3')) {
    at += 10 + bytes.subarray(at + 6, at + 10).reduce((size, byte) => (size << 7) | (byte & 0x7f), 0);
  }
  return at;
}

/** Other data can look like a header, so a frame counts only when a matching one, or the file's end, follows it. */
function findFrame(bytes: Uint8Array, from: number, limit: number): number | undefined {
  for (let at = bytes.indexOf(0xff, from); at >= 0 && at < limit; at = bytes.indexOf(0xff, at + 1)) {
    const frame = frameAt(bytes, at);
    if (frame && (at + frame.size === bytes.length || frameAt(bytes, at + frame.size)?.rate === frame.rate)) return at;
  }
  return undefined;
}

/** Header bits: 11 of sync, 2 version, 2 layer, 1; 4 bit rate, 2 rate, 1 padding, 1; 2 channel mode, 6. */
function frameAt(bytes: Uint8Array, at: number): Frame | undefined {
  if (at + 4 > bytes.length || bytes[at] !== 0xff || bytes[at + 1] < 0xe0) return undefined;
  const rateDivisor = [4, undefined, 2, 1][(bytes[at + 1] >> 3) & 3];
  const layer = 4 - ((bytes[at + 1] >> 1) & 3);
  if (rateDivisor === undefined || (layer !== 2 && layer !== 3)) return undefined;
  const isLowRate = rateDivisor > 1;
  const bitRate = BIT_RATES[isLowRate ? 'lowRate' : (`layer${layer}` as const)][(bytes[at + 2] >> 4) - 1];
  const rate = RATES[(bytes[at + 2] >> 2) & 3] / rateDivisor;
  if (!bitRate || !rate) return undefined;

  const samples = isLowRate && layer === 3 ? 576 : 1152;
  const channels = bytes[at + 3] >> 6 === 3 ? 1 : 2;
  const size = Math.floor((samples * bitRate * 125) / rate) + ((bytes[at + 2] >> 1) & 1);
  const sideInformation = (isLowRate ? [9, 17] : [17, 32])[channels - 1];
  return { size, rate, channels, samples, summaryAt: 4 + sideInformation };
}

/** The Xing frame counts the frames, and its LAME extension says how much silence the encoder added at each end. */
function readSummary(bytes: Uint8Array): { frames: number; delay: number; padding: number } | undefined {
  if (bytes.length < 12 || !(hasText(bytes, 0, 'Xing') || hasText(bytes, 0, 'Info'))) return undefined;
  const view = viewOf(bytes);
  const flags = view.getUint32(4);
  const frames = flags & 1 ? view.getUint32(8) : 0;
  const extension = [4, 4, 100, 4].reduce((at, size, bit) => (flags & (1 << bit) ? at + size : at), 8);
  if (extension + 24 > bytes.length || bytes[extension] === 0) return { frames, delay: 0, padding: 0 };
  const gaps = view.getUint32(extension + 20);
  return {
    frames,
    delay: ((gaps >> 12) & 0xfff) + DECODER_DELAY,
    padding: Math.max(0, (gaps & 0xfff) - DECODER_DELAY),
  };
}
