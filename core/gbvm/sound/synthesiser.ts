/**
 * Makes the samples of a stretch of time in which the chip's settings stay the same.
 *
 * A channel is a staircase, whose bare edges would fold back as false tones at any sample rate. So each edge is given
 * the shape that a low-pass filter would. A stretch takes its waveform to go on beyond both ends, and so needs nothing
 * from the stretch before: the sound of a frame does not depend on whether the last one was heard.
 */
import { SAMPLE_RATE } from '../../machine/machine.js';
import { CENTRE_UNIT, type Chip } from './chip.js';
import { Channel, CHANNEL_COUNT, CLOCK_RATE, Part, Register, registerOf, SHORT_NOISE } from './registers.js';
import { WAVE_STEPS, Waveforms } from './waveforms.js';

export const SAMPLES_PER_CYCLE = SAMPLE_RATE / CLOCK_RATE;
/** How many samples an edge reaches to each side. */
const REACH = 8;
const EDGE_POINTS_PER_SAMPLE = 128;
/** As a share of the sample rate. */
const CUTOFF = 0.4;
/** Four channels at their loudest stay within full scale. */
const FULL_SCALE_PER_LEVEL = 1 / 56;
/** By the wave channel's level setting. */
const WAVE_GAINS = [0, 1, 0.5, 0.25];

/** A filtered edge of height 1, from `REACH` samples before it until as many after. It is a windowed sinc's integral. */
function edgeShape(): Float32Array {
  const shape = new Float32Array(2 * REACH * EDGE_POINTS_PER_SAMPLE + 2);
  let sum = 0;
  for (let point = 1; point < shape.length; point++) {
    const time = (point - 0.5) / EDGE_POINTS_PER_SAMPLE - REACH;
    const turn = (Math.PI * time) / REACH;
    const blackman = 0.42 + 0.5 * Math.cos(turn) + 0.08 * Math.cos(2 * turn);
    shape[point] = sum += (blackman * Math.sin(2 * Math.PI * CUTOFF * time)) / time;
  }
  return shape.map((value) => value / sum);
}

export class Synthesiser {
  readonly #waveforms = new Waveforms();
  readonly #edge = edgeShape();
  readonly #wave = new Float32Array(WAVE_STEPS);
  /** One channel's levels during a stretch, which is at most a sequencer step long. */
  readonly #levels = new Float32Array(SAMPLE_RATE / 256);

  /**
   * Adds to `output`, left and right in turn. `start` is when the stretch starts, in samples of the output, and the
   * samples from `first` up to `end` belong to it.
   */
  add(chip: Chip, output: Float32Array, start: number, first: number, end: number): void {
    const [volume, panning] = [chip.registers[Register.volume], chip.registers[Register.panning]];
    const levels = this.#levels;
    for (let channel = 0; channel < CHANNEL_COUNT; channel++) {
      const gain = gainOf(chip, channel) * FULL_SCALE_PER_LEVEL;
      const left = panning & (0x10 << channel) ? (gain * (((volume >> 4) & 7) + 1)) / 8 : 0;
      const right = panning & (1 << channel) ? (gain * ((volume & 7) + 1)) / 8 : 0;
      if (left + right === 0 || !this.#trace(chip, channel, first - start, end - first)) continue;
      for (let index = 0; index < end - first; index++) {
        output[2 * (first + index)] += left * levels[index];
        output[2 * (first + index) + 1] += right * levels[index];
      }
    }
  }

  /** Fills `#levels`, whose first sample lies `delay` samples after the chip's present. False when it is inaudible. */
  #trace(chip: Chip, channel: number, delay: number, count: number): boolean {
    const waveform = this.#waveformOf(chip, channel);
    const spacing = chip.cyclesPerStep(channel) * SAMPLES_PER_CYCLE;
    if (spacing * waveform.length < 2) return false;
    const { position, timer } = chip.state.oscillators[channel];
    const nextEdge = timer * SAMPLES_PER_CYCLE - delay;
    // Just after a change to a higher pitch, the old step is still running, and earlier edges do not lead up to its end.
    const lastEdge = Math.min(nextEdge - spacing, -delay);
    const earlier = Math.max(0, Math.ceil((lastEdge + REACH) / spacing));
    const [levels, edge] = [this.#levels, this.#edge];

    let step = (((position - earlier) % waveform.length) + waveform.length) % waveform.length;
    let level = waveform[step];
    /** The samples before it have their level, and lack only the shapes of edges to come. */
    let settled = 0;
    levels.fill(0, 0, count);
    for (let number = -earlier; ; number++) {
      const time = number < 0 ? lastEdge + (number + 1) * spacing : nextEdge + number * spacing;
      if (time >= count + REACH) break;
      if (++step === waveform.length) step = 0;
      const rise = waveform[step] - level;
      if (rise === 0) continue;
      const past = Math.min(count, Math.ceil(time + REACH));
      for (; settled < past; settled++) levels[settled] += level;
      for (let index = Math.max(0, Math.ceil(time - REACH)); index < past; index++) {
        const point = (index - time + REACH) * EDGE_POINTS_PER_SAMPLE;
        const whole = point | 0;
        levels[index] += rise * (edge[whole] + (point - whole) * (edge[whole + 1] - edge[whole]));
      }
      level = waveform[step];
    }
    for (; settled < count; settled++) levels[settled] += level;
    return true;
  }

  #waveformOf({ registers, state }: Chip, channel: number): Float32Array {
    const { pulses, longNoise, shortNoise } = this.#waveforms;
    if (channel < Channel.wave) return pulses[registers[registerOf(channel, Part.length)] >> 6];
    if (channel === Channel.noise) {
      return registers[registerOf(channel, Part.periodLow)] & SHORT_NOISE ? shortNoise : longNoise;
    }
    const centre = state.waveCentre / CENTRE_UNIT;
    for (let step = 0; step < WAVE_STEPS; step++) {
      this.#wave[step] = ((registers[Register.wave + (step >> 1)] >> (step & 1 ? 0 : 4)) & 15) - centre;
    }
    return this.#wave;
  }
}

function gainOf({ registers, state }: Chip, channel: number): number {
  const { isOn, volume } = state.oscillators[channel];
  if (!isOn) return 0;
  return channel === Channel.wave ? WAVE_GAINS[(registers[registerOf(channel, Part.envelope)] >> 5) & 3] : volume & 15;
}
