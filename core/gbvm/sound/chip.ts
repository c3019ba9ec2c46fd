/**
 * The sound chip as a state machine, without samples. Between two steps of its 512 Hz sequencer nothing changes but
 * each channel's position in its waveform, which one division moves on. So a frame that nobody hears costs little, and
 * `Synthesiser` can make the samples of any stretch from the state at its start.
 */
import { array, struct, type ViewOf } from '../data/layout.js';
import {
  Channel,
  CHANNEL_COUNT,
  Control,
  HIGHEST_PERIOD,
  Part,
  PART_COUNT,
  Register,
  REGISTER_COUNT,
  registerOf,
  SHORT_NOISE,
  SWITCHED_ON,
  WAVE_BYTES,
} from './registers.js';
import { LONG_NOISE_STEPS, PULSE_STEPS, SHORT_NOISE_STEPS, WAVE_STEPS } from './waveforms.js';

const OSCILLATOR = struct({
  isOn: 'u8',
  volume: 'u8',
  envelopeTimer: 'u8',
  lengthLeft: 'u16',
  position: 'u16',
  /** Cycles until the next position. */
  timer: 'u32',
});

export const CHIP = struct({
  registers: array('u8', REGISTER_COUNT),
  oscillators: array(OSCILLATOR, CHANNEL_COUNT),
  sweep: struct({ isOn: 'u8', timer: 'u8', period: 'u16' }),
  /** Follows the mean of the wave memory, as the output's capacitor would. In units of `CENTRE_UNIT` a level. */
  waveCentre: 'u16',
});

export type Oscillator = ViewOf<typeof OSCILLATOR>;
export const CENTRE_UNIT = 4096;
/** Each sequencer step closes this power of two's share of the centre's distance from the mean. */
const CENTRE_EASING = 5;

/** The bits of a channel's registers that read as 1 whatever was written, in rows of `PART_COUNT`. */
// prettier-ignore
const UNREADABLE = [
  0x80, 0x3f, 0x00, 0xff, 0xbf,
  0xff, 0x3f, 0x00, 0xff, 0xbf,
  0x7f, 0xff, 0x9f, 0xff, 0xbf,
  0xff, 0xff, 0x00, 0x00, 0xbf,
];
const ENVELOPE_RISES = 0x08;
const SWEEP_FALLS = 0x08;
const LOUDEST = 15;
/** From this shift on, the noise gets no clock. */
const STILL_NOISE_SHIFT = 14;

export class Chip {
  readonly state: ViewOf<typeof CHIP>;
  readonly registers: Uint8Array;

  constructor(state: ViewOf<typeof CHIP>) {
    this.state = state;
    this.registers = state.registers;
  }

  read(register: number): number {
    return this.registers[register] | (UNREADABLE[register] ?? 0);
  }

  write(register: number, value: number): void {
    const { registers } = this;
    if (register === Register.power && !(value & SWITCHED_ON)) {
      registers.fill(0, 0, Register.power);
      for (const oscillator of this.state.oscillators) oscillator.isOn = 0;
    }
    if (register < Register.power && !(registers[Register.power] & SWITCHED_ON)) return;
    registers[register] = value;
    if (register >= Register.volume) return;

    const [channel, part] = [Math.floor(register / PART_COUNT), register % PART_COUNT];
    const oscillator = this.state.oscillators[channel];
    if (part === Part.length) oscillator.lengthLeft = longestOf(channel) - (value & (longestOf(channel) - 1));
    if (part === Part.control && value & Control.trigger) this.#trigger(channel, oscillator);
    if (!this.#hasOutput(channel)) oscillator.isOn = 0;
  }

  set(channel: number, part: number, value: number): void {
    this.write(registerOf(channel, part), value);
  }

  /** `control` adds its bits to the period's high byte. */
  setPeriod(channel: number, period: number, control: number): void {
    this.set(channel, Part.periodLow, period & 0xff);
    this.set(channel, Part.control, ((period >> 8) | control) & 0xff);
  }

  /** Leaves the wave channel switched off, as it must be while its memory changes. */
  loadWave(bytes: ArrayLike<number>): void {
    this.write(Register.waveSwitch, 0);
    for (let index = 0; index < WAVE_BYTES; index++) this.write(Register.wave + index, bytes[index] ?? 0);
  }

  /** How long a channel stays at each position of its waveform. */
  cyclesPerStep(channel: number): number {
    if (channel !== Channel.noise) return (channel === Channel.wave ? 2 : 4) * (0x800 - this.#periodOf(channel));
    const pitch = this.#part(channel, Part.periodLow);
    return pitch >> 4 >= STILL_NOISE_SHIFT ? 0 : (16 * (pitch & 7) || 8) << (pitch >> 4);
  }

  stepsPerCycle(channel: number): number {
    if (channel !== Channel.noise) return channel === Channel.wave ? WAVE_STEPS : PULSE_STEPS;
    return this.#part(channel, Part.periodLow) & SHORT_NOISE ? SHORT_NOISE_STEPS : LONG_NOISE_STEPS;
  }

  /** Lets time pass up to the next step of the sequencer. */
  advance(cycles: number): void {
    for (let channel = 0; channel < CHANNEL_COUNT; channel++) {
      const oscillator = this.state.oscillators[channel];
      const each = oscillator.isOn && this.cyclesPerStep(channel);
      if (each === 0) continue;
      const overdue = cycles - oscillator.timer;
      const steps = overdue < 0 ? 0 : 1 + Math.floor(overdue / each);
      oscillator.timer = steps * each - overdue;
      oscillator.position = (oscillator.position + steps) % this.stepsPerCycle(channel);
    }
  }

  /** Of eight steps, every other one counts lengths, two sweep, and the last moves the envelopes. */
  stepSequencer(step: number): void {
    const { oscillators } = this.state;
    for (let channel = 0; channel < CHANNEL_COUNT; channel++) {
      const oscillator = oscillators[channel];
      if (step % 2 === 0 && this.#part(channel, Part.control) & Control.usesLength) countLength(oscillator);
      if (step === 7 && channel !== Channel.wave) moveEnvelope(oscillator, this.#part(channel, Part.envelope));
    }
    if (step % 4 === 2) this.#sweep();
    if (oscillators[Channel.wave].isOn) this.#easeWaveCentre();
  }

  #part(channel: number, part: number): number {
    return this.registers[registerOf(channel, part)];
  }

  #periodOf(channel: number): number {
    return ((this.#part(channel, Part.control) & 7) << 8) | this.#part(channel, Part.periodLow);
  }

  /** A channel's converter is off unless its envelope could give a sound. */
  #hasOutput(channel: number): boolean {
    if (channel === Channel.wave) return (this.registers[Register.waveSwitch] & SWITCHED_ON) !== 0;
    return this.#part(channel, Part.envelope) >= ENVELOPE_RISES;
  }

  #trigger(channel: number, oscillator: Oscillator): void {
    const envelope = this.#part(channel, Part.envelope);
    oscillator.isOn = 1;
    oscillator.lengthLeft ||= longestOf(channel);
    oscillator.timer = this.cyclesPerStep(channel);
    oscillator.volume = envelope >> 4;
    oscillator.envelopeTimer = envelope & 7;
    if (channel >= Channel.wave) oscillator.position = 0;
    if (channel !== Channel.sweepPulse) return;

    const { sweep } = this.state;
    const setting = this.#part(channel, Part.sweep);
    sweep.period = this.#periodOf(channel);
    sweep.timer = (setting >> 4) & 7 || 8;
    sweep.isOn = Number((setting & 0x77) !== 0);
    if (setting & 7) this.#sweptPeriod();
  }

  #sweep(): void {
    const { sweep } = this.state;
    if (!sweep.isOn || --sweep.timer > 0) return;
    const setting = this.#part(Channel.sweepPulse, Part.sweep);
    const pace = (setting >> 4) & 7;
    sweep.timer = pace || 8;
    if (pace === 0) return;
    const period = this.#sweptPeriod();
    if (period > HIGHEST_PERIOD || (setting & 7) === 0) return;
    sweep.period = period;
    this.registers[Part.periodLow] = period;
    this.registers[Part.control] = (this.registers[Part.control] & ~7) | (period >> 8);
    this.#sweptPeriod();
  }

  /** The sweep's next period. Merely working out one that is too high ends the note. */
  #sweptPeriod(): number {
    const { sweep, oscillators } = this.state;
    const setting = this.#part(Channel.sweepPulse, Part.sweep);
    const change = sweep.period >> (setting & 7);
    const period = sweep.period + (setting & SWEEP_FALLS ? -change : change);
    if (period > HIGHEST_PERIOD) oscillators[Channel.sweepPulse].isOn = 0;
    return period;
  }

  #easeWaveCentre(): void {
    let sum = 0;
    for (let at = Register.wave; at < REGISTER_COUNT; at++)
      sum += (this.registers[at] >> 4) + (this.registers[at] & 15);
    this.state.waveCentre += (sum * (CENTRE_UNIT / WAVE_STEPS) - this.state.waveCentre) >> CENTRE_EASING;
  }
}

function longestOf(channel: number): number {
  return channel === Channel.wave ? 256 : 64;
}

function countLength(oscillator: Oscillator): void {
  if (oscillator.lengthLeft > 0 && --oscillator.lengthLeft === 0) oscillator.isOn = 0;
}

function moveEnvelope(oscillator: Oscillator, envelope: number): void {
  if ((envelope & 7) === 0 || --oscillator.envelopeTimer > 0) return;
  oscillator.envelopeTimer = envelope & 7;
  oscillator.volume = Math.max(0, Math.min(LOUDEST, oscillator.volume + (envelope & ENVELOPE_RISES ? 1 : -1)));
}
