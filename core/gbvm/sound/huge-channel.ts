/** One channel of a hUGE song: the note that it holds, and the effects that act on it alone. */
import { struct, type ViewOf } from '../data/layout.js';
import type { Chip } from './chip.js';
import type { Playhead } from './driver.js';
import { periodOf, swapNibbles } from './notes.js';
import { Channel, Control, hasChannel, Part, Register, registerOf, SHORT_NOISE, SWITCHED_ON } from './registers.js';

export const HUGE_CHANNEL = struct({
  note: 'u8',
  /** Of the noise channel, its pitch register. */
  period: 'u16',
  slideTarget: 'u16',
  /** What the next note writes to the control register. */
  control: 'u8',
  /** From 1. Its subpattern runs, if it has one. */
  instrument: 'u8',
  subpatternRow: 'u8',
  noiseWidth: 'u8',
});

const HIGHEST_NOISE_NOTE = 63;
/** The wave channel's level settings, from the loudest, each with the least volume that selects it. */
const WAVE_LEVELS = [
  { least: 0xa0, setting: 0x20 },
  { least: 0x50, setting: 0x40 },
  { least: 0x01, setting: 0x60 },
];

/** Counting down from the highest note, four pitches share each shift of the noise's clock. */
function noisePitchOf(note: number): number {
  const depth = (HIGHEST_NOISE_NOTE - note) & 0xff;
  return depth < 7 ? depth : swapNibbles((depth >> 2) - 1) | ((depth & 3) + 4);
}

export class HugeChannel {
  readonly number: number;
  readonly state: ViewOf<typeof HUGE_CHANNEL>;
  readonly #chip: Chip;
  readonly #playhead: Playhead;

  constructor(number: number, state: ViewOf<typeof HUGE_CHANNEL>, chip: Chip, playhead: Playhead) {
    this.number = number;
    this.state = state;
    this.#chip = chip;
    this.#playhead = playhead;
  }

  get isMuted(): boolean {
    return hasChannel(this.#playhead.muted, this.number);
  }

  /** Takes the note without sounding it. One that is slid to leaves the pitch as it is. */
  hold(note: number, isSlidTo: boolean): void {
    this.state.note = note;
    if (this.number === Channel.noise) this.state.period = noisePitchOf(note);
    else if (!isSlidTo) this.state.period = periodOf(note);
  }

  play(): void {
    if (this.isMuted) return;
    const { period, control } = this.state;
    if (this.number === Channel.wave) {
      this.#chip.write(Register.waveSwitch, 0);
      this.#chip.write(Register.waveSwitch, SWITCHED_ON);
    }
    this.#chip.setPeriod(this.number, this.number === Channel.noise ? period & 0xff : period, control);
  }

  /** The noise channel takes the low byte of `period` for a note. */
  bend(period: number, control = 0): void {
    if (this.isMuted) return;
    if (this.number !== Channel.noise)
      this.#chip.setPeriod(this.number, (this.state.period = period & 0xffff), control);
    else this.#chip.setPeriod(this.number, noisePitchOf(period) | this.state.noiseWidth, control);
  }

  transpose(semitones: number): void {
    const note = this.state.note + semitones;
    this.bend(this.number === Channel.noise ? note : periodOf(note), this.state.control & ~Control.trigger);
  }

  /** The first step also starts the note, if its row gave an instrument. */
  slideToTarget(speed: number): void {
    const { period, slideTarget, control } = this.state;
    const hasWrapped = period - speed >= 0x8000;
    this.state.period = hasWrapped ? slideTarget : period + Math.max(-speed, Math.min(speed, slideTarget - period));
    this.state.control &= ~Control.trigger;
    this.bend(this.state.period, control);
  }

  /** Of the pulses their duty, and of the noise its width. */
  setShape(shape: number): void {
    if (this.isMuted) return;
    if (this.number !== Channel.noise) return this.#set(Part.length, shape);
    this.#set(Part.periodLow, (this.#read(Part.periodLow) & ~SHORT_NOISE) | shape);
  }

  /** The low nibble is the volume, and the high one adds to the envelope's direction and pace. */
  setVolume(parameter: number): void {
    if (this.isMuted) return;
    const envelope = swapNibbles(parameter);
    if (this.number === Channel.wave) {
      return this.#set(Part.envelope, WAVE_LEVELS.find(({ least }) => envelope >= least)?.setting ?? 0);
    }
    this.#set(Part.envelope, this.number === Channel.noise ? envelope : (this.#read(Part.envelope) & 15) | envelope);
    this.play();
  }

  /** Starts the note again at another volume, without its envelope. */
  slideVolume(up: number, down: number): void {
    if (this.isMuted) return;
    this.#set(Part.envelope, Math.min(15, Math.max(0, (this.#read(Part.envelope) >> 4) - down) + up) << 4);
    this.#set(Part.control, this.#read(Part.control) | Control.trigger);
    this.play();
  }

  cut(): void {
    if (this.isMuted) return;
    this.#set(Part.envelope, 0);
    if (this.number !== Channel.wave) this.#set(Part.control, 0xff);
  }

  #set(part: number, value: number): void {
    this.#chip.set(this.number, part, value);
  }

  #read(part: number): number {
    return this.#chip.read(registerOf(this.number, part));
  }
}
