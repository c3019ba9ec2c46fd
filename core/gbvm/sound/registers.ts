/** The Game Boy's sound registers, numbered from NR10, and its clock. */

export const CLOCK_RATE = 4_194_304;
export const FRAME_CYCLES = 70_224;
export const FRAMES_PER_SECOND = CLOCK_RATE / FRAME_CYCLES;

export const Channel = { sweepPulse: 0, pulse: 1, wave: 2, noise: 3 } as const;
export const CHANNEL_COUNT = 4;
export const ALL_CHANNELS = 0x0f;

/** NRx0 to NRx4. The wave channel has its switch in place of a sweep, and the noise its pitch in `periodLow`. */
export const Part = { sweep: 0, length: 1, envelope: 2, periodLow: 3, control: 4 } as const;
export const PART_COUNT = 5;

/** NR30, NR50, NR51, NR52 and the wave memory. */
export const Register = { waveSwitch: 10, volume: 20, panning: 21, power: 22, wave: 32 } as const;
export const WAVE_BYTES = 16;
export const REGISTER_COUNT = Register.wave + WAVE_BYTES;

/** Bits of `Part.control`, above the period's three highest. */
export const Control = { trigger: 0x80, usesLength: 0x40 } as const;
export const SWITCHED_ON = 0x80;
export const FULL_VOLUME = 0x77;
export const BOTH_SIDES = 0xff;
export const SHORT_NOISE = 0x08;
export const HIGHEST_PERIOD = 0x7ff;

export function registerOf(channel: number, part: number): number {
  return channel * PART_COUNT + part;
}

export function hasChannel(mask: number, channel: number): boolean {
  return (mask & (1 << channel)) !== 0;
}
