/** One cycle of each fixed waveform, as levels around zero at a volume of 1. */

function centred(bits: readonly number[]): Float32Array {
  const mean = bits.reduce((sum, bit) => sum + bit) / bits.length;
  return Float32Array.from(bits, (bit) => bit - mean);
}

/** What a shift register of that width gives, from its start until it repeats. */
function noiseOf(width: number): Float32Array {
  let register = (1 << width) - 1;
  return Float32Array.from({ length: register }, () => {
    const level = 0.5 - (register & 1);
    register = (register >> 1) | (((register ^ (register >> 1)) & 1) << (width - 1));
    return level;
  });
}

export const PULSE_STEPS = 8;
export const WAVE_STEPS = 32;
export const LONG_NOISE_STEPS = 0x7fff;
export const SHORT_NOISE_STEPS = 0x7f;

export class Waveforms {
  /** By duty: an eighth, a quarter, a half and three quarters. */
  readonly pulses = ['00000001', '10000001', '10000111', '01111110'].map((bits) => centred(Array.from(bits, Number)));
  readonly longNoise = noiseOf(15);
  readonly shortNoise = noiseOf(7);
}
