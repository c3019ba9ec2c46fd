import { InputError } from '../../core/machine/errors.js';
import type { SoundClip, SoundCodec } from '../../core/machine/sound.js';
import { DecoderThread } from './decoder-thread.js';
import type { Decoding } from './decoding.js';
import { readMp3Format } from './mp3-format.js';
import { readOggFormat } from './ogg-format.js';
import { hasText, type SoundFormat } from './sound-format.js';
import { decodeWav, readWavFormat } from './wav-format.js';

const MEBIBYTE = 1 << 20;
const CACHE_BYTES = 256 * MEBIBYTE;
const MOST_CLIP_BYTES = 1024 * MEBIBYTE;
const MOST_CHANNELS = 8;
const RATES = { least: 1000, most: 384_000 };
/** A clip heard this recently is playing. Dropping it would only start its decoding anew, so it stays. */
const PLAYING_MS = 1000;

interface SoundFile extends SoundFormat {
  decodeInto(samples: Int16Array): Decoding;
}

interface CacheEntry {
  readonly decoding: Decoding;
  heardAt: number;
}

export function createSoundCodec(cacheBytes: number = CACHE_BYTES): SoundCodec {
  const thread = new DecoderThread();
  const cache = new Map<SoundFile, CacheEntry>();
  let isExact = false;

  function decodingOf(file: SoundFile): Decoding {
    let entry = cache.get(file);
    if (!entry) {
      makeRoom(cache, cacheBytes - decodedSize(file));
      entry = { decoding: file.decodeInto(new Int16Array(new SharedArrayBuffer(decodedSize(file)))), heardAt: 0 };
      cache.set(file, entry);
    }
    entry.heardAt = performance.now();
    return entry.decoding;
  }

  return {
    open(bytes, name): SoundClip {
      const file = naming(name, () => checkLimits(readSoundFile(bytes, thread)));
      return {
        rate: file.rate,
        channels: playedChannels(file),
        length: file.length,
        samples(start, end) {
          const decoding = decodingOf(file);
          naming(name, () => decoding.reach(Math.max(0, start), Math.min(end, file.length), isExact));
          return decoding.samples;
        },
      };
    },
    warmUp: () => void thread.start(),
    exactly(mix) {
      const wasExact = isExact;
      isExact = true;
      try {
        mix();
      } finally {
        isExact = wasExact;
      }
    },
  };
}

function readSoundFile(bytes: Uint8Array, thread: DecoderThread): SoundFile {
  if (hasText(bytes, 0, 'OggS')) {
    const ogg = readOggFormat(bytes);
    const job = { ...ogg, codec: 'vorbis', bytes: bytes.subarray(0, ogg.end), delay: 0 } as const;
    return { ...ogg, decodeInto: (samples) => thread.decode({ ...job, samples }) };
  }
  if (hasText(bytes, 0, 'RIFF') && hasText(bytes, 8, 'WAVE')) {
    const wav = readWavFormat(bytes);
    return { ...wav, decodeInto: (samples) => decodeWav(wav, samples) };
  }
  const mp3 = readMp3Format(bytes);
  if (!mp3) throw new InputError(bytes.length === 0 ? 'the file is empty' : 'not an Ogg Vorbis, WAV or MP3 file');
  const job = { ...mp3, codec: 'mp3', bytes: bytes.subarray(mp3.start, mp3.end) } as const;
  return { ...mp3, decodeInto: (samples) => thread.decode({ ...job, samples }) };
}

function checkLimits(file: SoundFile): SoundFile {
  const { rate, channels } = file;
  if (channels < 1 || channels > MOST_CHANNELS) {
    throw new InputError(`it has ${channels} channels, and 1 to ${MOST_CHANNELS} are supported`);
  }
  if (rate < RATES.least || rate > RATES.most) {
    throw new InputError(`its rate is ${rate} Hz, and ${RATES.least} to ${RATES.most} are supported`);
  }
  if (decodedSize(file) > MOST_CLIP_BYTES) {
    throw new InputError(`it is too long: decoded, it would take more than ${MOST_CLIP_BYTES / MEBIBYTE} MiB`);
  }
  return file;
}

function playedChannels({ channels }: SoundFormat): 1 | 2 {
  return channels === 2 ? 2 : 1;
}

function decodedSize(format: SoundFormat): number {
  return format.length * playedChannels(format) * Int16Array.BYTES_PER_ELEMENT;
}

/** Drops the clips heard longest ago until the rest fit into `room` bytes. */
function makeRoom(cache: Map<SoundFile, CacheEntry>, room: number): void {
  let used = 0;
  for (const file of cache.keys()) used += decodedSize(file);
  if (used <= room) return;
  for (const [file, { heardAt }] of [...cache].sort(([, a], [, b]) => a.heardAt - b.heardAt)) {
    if (used <= room || performance.now() - heardAt < PLAYING_MS) return;
    cache.delete(file);
    used -= decodedSize(file);
  }
}

function naming<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
}
