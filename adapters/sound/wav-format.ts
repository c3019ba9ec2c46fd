/** Reads WAV files. They decode so cheaply, and from any block, that just the part being played is decoded. */
import { InputError } from '../../core/machine/errors.js';
import type { Decoding } from './decoding.js';
import { hasText, type SoundFormat, storeChannels, viewOf } from './sound-format.js';
import { type WavEncoding, wavEncoding } from './wav-encodings.js';

const EXTENSIBLE = 0xfffe;
/** Writers that cannot seek put a size from here up in place of the real one. */
const UNKNOWN_SIZE = 0x7fff_0000;

export interface WavFormat extends SoundFormat {
  readonly encoding: WavEncoding;
  readonly data: Uint8Array;
}

export function readWavFormat(bytes: Uint8Array): WavFormat {
  const chunks = readChunks(bytes);
  const data = chunks.get('data');
  const description = chunks.get('fmt ');
  if (!data) throw new InputError('the WAV file is cut short');
  if (!description || description.length < 16) throw new InputError("the WAV file is damaged: it has no 'fmt' chunk");

  const view = viewOf(description);
  const word = (at: number): number => view.getUint16(at, true);
  const tag = word(0) === EXTENSIBLE && description.length >= 26 ? word(24) : word(0);
  const channels = word(2);
  const encoding = wavEncoding(tag, { channels, blockSize: word(12), bits: word(14) });
  const { blockSize } = encoding;
  if (channels === 0 || encoding.samplesIn(blockSize) === 0) {
    throw new InputError('the WAV file is damaged: its blocks hold no samples');
  }
  const stored =
    Math.floor(data.length / blockSize) * encoding.samplesIn(blockSize) + encoding.samplesIn(data.length % blockSize);
  // The last block of a compressed file is padded, and the 'fact' chunk gives the length without the padding.
  const fact = chunks.get('fact');
  const stated = fact?.length === 4 ? viewOf(fact).getUint32(0, true) : stored;
  const isPadded = word(14) < 8 && stated < stored && stated > stored - encoding.samplesIn(blockSize);
  return { rate: view.getUint32(4, true), channels, length: isPadded ? stated : stored, encoding, data };
}

/** The chunks up to and with the samples. */
function readChunks(bytes: Uint8Array): Map<string, Uint8Array> {
  const view = viewOf(bytes);
  const chunks = new Map<string, Uint8Array>();
  for (let at = 12; at + 8 <= bytes.length && !chunks.has('data');) {
    const size = view.getUint32(at + 4, true);
    const name = ['fmt ', 'fact', 'data'].find((known) => hasText(bytes, at, known));
    at += 8;
    if (at + size > bytes.length && !(name === 'data' && size >= UNKNOWN_SIZE)) break;
    if (name) chunks.set(name, bytes.subarray(at, at + size));
    at += size + (size & 1);
  }
  return chunks;
}

export function decodeWav({ channels, length, encoding, data }: WavFormat, samples: Int16Array): Decoding {
  const view = viewOf(data);
  const blockSamples = encoding.samplesIn(encoding.blockSize);
  const isDecoded = new Uint8Array(Math.ceil(length / blockSamples));
  const block = Array.from({ length: channels }, () => new Float32Array(blockSamples));
  return {
    samples,
    reach(start, end) {
      for (let index = Math.floor(start / blockSamples); index * blockSamples < end; index++) {
        if (isDecoded[index]) continue;
        const count = Math.min(blockSamples, length - index * blockSamples);
        block.forEach((output, channel) => encoding.decode(view, index * encoding.blockSize, channel, count, output));
        storeChannels(block, count, samples, index * blockSamples);
        isDecoded[index] = 1;
      }
    },
  };
}
