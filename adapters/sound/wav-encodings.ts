/** The ways in which a WAV file stores samples. Each is a run of blocks that decode on their own. */
import { InputError } from '../../core/machine/errors.js';

export interface WavLayout {
  readonly channels: number;
  readonly bits: number;
  readonly blockSize: number;
}

export interface WavEncoding {
  readonly blockSize: number;
  /** Samples of each channel in a block of `size` bytes. The last block may be short. */
  samplesIn(size: number): number;
  /** Writes `count` samples of one channel of the block at `at` to `output`, from -1 to 1. */
  decode(data: DataView, at: number, channel: number, count: number, output: Float32Array): void;
}

type SampleReader = (data: DataView, at: number) => number;

/** By format tag and size in bytes. */
const SAMPLE_READERS: Record<number, Record<number, SampleReader | undefined> | undefined> = {
  1: {
    1: (data, at) => (data.getUint8(at) - 0x80) / 0x80,
    2: (data, at) => data.getInt16(at, true) / 0x8000,
    3: (data, at) => ((data.getInt8(at + 2) << 16) | data.getUint16(at, true)) / 0x80_0000,
    4: (data, at) => data.getInt32(at, true) / 0x8000_0000,
  },
  3: { 4: (data, at) => data.getFloat32(at, true), 8: (data, at) => data.getFloat64(at, true) },
  6: { 1: (data, at) => expandALaw(data.getUint8(at) ^ 0x55) / 0x8000 },
  7: { 1: (data, at) => expandMuLaw(data.getUint8(at) ^ 0xff) / 0x8000 },
};
const MICROSOFT_ADPCM = 2;
const IMA_ADPCM = 0x11;
const PLAIN_BLOCK_SAMPLES = 1024;

export function wavEncoding(tag: number, layout: WavLayout): WavEncoding {
  if (tag === MICROSOFT_ADPCM && layout.bits === 4) return microsoftAdpcm(layout);
  if (tag === IMA_ADPCM && layout.bits === 4) return imaAdpcm(layout);
  const size = Math.ceil(layout.bits / 8);
  const read = SAMPLE_READERS[tag]?.[size];
  if (!read) {
    throw new InputError(`WAV encoding 0x${tag.toString(16)} with ${layout.bits} bits a sample is not supported`);
  }
  const stride = size * layout.channels;
  return {
    blockSize: stride * PLAIN_BLOCK_SAMPLES,
    samplesIn: (bytes) => Math.floor(bytes / stride),
    decode(data, at, channel, count, output) {
      const first = at + channel * size;
      for (let index = 0; index < count; index++) output[index] = read(data, first + index * stride);
    },
  };
}

function expandALaw(code: number): number {
  const exponent = (code >> 4) & 7;
  const mantissa = ((code & 15) << 4) + 8;
  const size = exponent === 0 ? mantissa : (mantissa + 0x100) << (exponent - 1);
  return code & 0x80 ? size : -size;
}

function expandMuLaw(code: number): number {
  const size = ((((code & 15) << 3) + 0x84) << ((code >> 4) & 7)) - 0x84;
  return code & 0x80 ? -size : size;
}

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

const MICROSOFT_PREDICTORS = [
  [256, 0],
  [512, -256],
  [0, 0],
  [192, 64],
  [240, 0],
  [460, -208],
  [392, -232],
];
const MICROSOFT_STEP_FACTORS = [230, 230, 230, 230, 307, 409, 512, 614, 768, 614, 512, 409, 307, 230, 230, 230];

/** A block: each channel's predictor, step, second sample and first sample, then nibbles of the channels in turn. */
function microsoftAdpcm({ channels, blockSize }: WavLayout): WavEncoding {
  const headerSize = 7 * channels;
  return {
    blockSize,
    samplesIn: (size) => (size < headerSize ? 0 : 2 + Math.floor(((size - headerSize) * 2) / channels)),
    decode(data, at, channel, count, output) {
      const [lastWeight, olderWeight] = MICROSOFT_PREDICTORS[data.getUint8(at + channel)] ?? MICROSOFT_PREDICTORS[0];
      const headerWord = (index: number): number => data.getInt16(at + channels * (1 + 2 * index) + 2 * channel, true);
      let step = headerWord(0);
      let last = headerWord(1);
      let older = headerWord(2);
      output[0] = older / 0x8000;
      output[1] = last / 0x8000;
      for (let index = 2; index < count; index++) {
        const place = (index - 2) * channels + channel;
        const nibble = (data.getUint8(at + headerSize + (place >> 1)) >> (place & 1 ? 0 : 4)) & 15;
        const predicted = (last * lastWeight + older * olderWeight) >> 8;
        older = last;
        last = clamp(predicted + ((nibble << 28) >> 28) * step, -0x8000, 0x7fff);
        step = Math.max(16, (step * MICROSOFT_STEP_FACTORS[nibble]) >> 8);
        output[index] = last / 0x8000;
      }
    },
  };
}

const IMA_STEPS = [
  7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97, 107, 118,
  130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796, 876, 963, 1060,
  1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894, 6484,
  7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767,
];
const IMA_STEP_MOVES = [-1, -1, -1, -1, 2, 4, 6, 8];

/** A block is rows of four bytes for each channel: first a sample and a step index, then eight nibbles a row. */
function imaAdpcm({ channels, blockSize }: WavLayout): WavEncoding {
  const rowSize = 4 * channels;
  return {
    blockSize,
    samplesIn: (size) => Math.max(0, Math.floor(size / rowSize) * 8 - 7),
    decode(data, at, channel, count, output) {
      const first = at + 4 * channel;
      let sample = data.getInt16(first, true);
      let stepIndex = data.getUint8(first + 2);
      output[0] = sample / 0x8000;
      for (let place = 0; place < count - 1; place++) {
        const nibble = (data.getUint32(first + rowSize * (1 + (place >> 3)), true) >> (4 * (place & 7))) & 15;
        stepIndex = clamp(stepIndex, 0, IMA_STEPS.length - 1);
        const step = IMA_STEPS[stepIndex];
        let change = step >> 3;
        if (nibble & 1) change += step >> 2;
        if (nibble & 2) change += step >> 1;
        if (nibble & 4) change += step;
        sample = clamp(nibble & 8 ? sample - change : sample + change, -0x8000, 0x7fff);
        stepIndex += IMA_STEP_MOVES[nibble & 7];
        output[place + 1] = sample / 0x8000;
      }
    },
  };
}
