/** The form in which sound leaves halfblock: 16-bit little-endian stereo at `SAMPLE_RATE`. */
import { SAMPLE_RATE } from '../../core/machine/machine.js';
import { toSixteenBits } from './sound-format.js';

export const PCM = { channels: 2, bitDepth: 16, sampleRate: SAMPLE_RATE } as const;
/** The bytes of a left and a right sample. */
export const PAIR_BYTES = 4;

export function toPcm(samples: Float32Array, gain: number = 1): Buffer {
  const bytes = Buffer.alloc(samples.length * 2);
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  for (let index = 0; index < samples.length; index++) {
    view.setInt16(index * 2, toSixteenBits(samples[index] * gain), true);
  }
  return bytes;
}
