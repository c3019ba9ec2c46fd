/** Plays songs of GBT Player, whose cells `gbt-cells.ts` describes. */
import { array, struct, type ViewOf } from '../data/layout.js';
import type { Rom } from '../data/rom.js';
import type { Chip } from './chip.js';
import type { Driver, Playhead } from './driver.js';
import { cellBytes, CellFlag, NOTE_HAS_EFFECT, patternsOf, skipCells } from './gbt-cells.js';
import { PATTERN_ROWS, periodOf, swapNibbles } from './notes.js';
import {
  Channel,
  CHANNEL_COUNT,
  Control,
  FULL_VOLUME,
  hasChannel,
  HIGHEST_PERIOD,
  Part,
  Register,
  SWITCHED_ON,
} from './registers.js';

const GBT_CHANNEL = struct({
  note: 'u8',
  /** Of the noise channel, its pitch register. */
  period: 'u16',
  envelope: 'u8',
  /** A pulse's duty, or the number of a wave. */
  instrument: 'u8',
  panning: 'u8',
  /** The effect that goes on through this row, or `Effect.pan` for none. */
  effect: 'u8',
  parameter: 'u8',
  arpeggioStep: 'u8',
});
export const GBT = struct({ channels: array(GBT_CHANNEL, CHANNEL_COUNT) });
type GbtChannel = ViewOf<typeof GBT_CHANNEL>;

const Effect = { pan: 0, arpeggio: 1, cut: 2, slide: 4, jump: 8, patternBreak: 9, speed: 10, envelope: 15 } as const;
const SLIDES_DOWN = 0x80;
const FIRST_SPEED = 7;
const FULL_ENVELOPES = [0xf0, 0xf0, 0x20, 0xf0];

/** The format's eight instruments for the wave channel, which songs name by number. A digit is a sample. */
const WAVES = [
  'A5D7C9E1BC9A76310CBADE601BCA0393',
  'F0E1D2C3B4A5968778695A4B3C2D1E0F',
  'FDECDBCAB9A897867968574635241302',
  'DEFEDCBA9AA987778887655654321012',
  'ABCDEFEDCBA0123EDCBABCDEFEDC3210',
  'FFEEDDCCBBAA99887766554433221100',
  'FFFFFFFFFFFFFFFF0000000000000000',
  '79BCDEEFFFEEDCB97543211000112345',
].map((samples) => samples.match(/../g)!.map((pair) => parseInt(pair, 16)));

export class GbtDriver implements Driver {
  readonly #channels: readonly GbtChannel[];
  readonly #playhead: Playhead;
  readonly #chip: Chip;

  constructor(state: ViewOf<typeof GBT>, playhead: Playhead, chip: Chip) {
    this.#channels = state.channels;
    this.#playhead = playhead;
    this.#chip = chip;
  }

  start(): void {
    this.#playhead.ticksPerRow = FIRST_SPEED;
    for (const [number, channel] of this.#channels.entries()) {
      channel.panning = 0x11 << number;
      channel.envelope = FULL_ENVELOPES[number];
    }
    this.#chip.write(Register.power, SWITCHED_ON);
    for (let register = 0; register <= Register.panning; register++) this.#chip.write(register, 0);
    this.#chip.write(Register.volume, FULL_VOLUME);
  }

  tick(rom: Rom, song: number): void {
    const playhead = this.#playhead;
    playhead.tick++;
    if (playhead.tick === playhead.ticksPerRow) return this.#playRow(rom, patternsOf(rom, song));
    for (let number = 0; number < CHANNEL_COUNT; number++) this.#continueEffect(number, this.#channels[number]);
  }

  /** The playhead moves on first, so it always names the row to come. */
  #playRow(rom: Rom, patterns: readonly number[]): void {
    const playhead = this.#playhead;
    playhead.tick = 0;
    if (playhead.order >= patterns.length) playhead.order = 0;
    if (patterns.length === 0) return;
    let cell = skipCells(rom, patterns[playhead.order], CHANNEL_COUNT * playhead.row);
    playhead.row = (playhead.row + 1) % PATTERN_ROWS;
    if (playhead.row === 0) playhead.order = (playhead.order + 1) % patterns.length;

    for (const [number, channel] of this.#channels.entries()) {
      const size = cellBytes(rom, cell);
      channel.effect = Effect.pan;
      this.#playCell(number, channel, rom.byte(cell), rom.byte(cell + 1), rom.byte(cell + size - 1));
      cell += size;
    }
    this.#chip.write(
      Register.panning,
      this.#channels.reduce((sides, { panning }) => sides | panning, 0),
    );
  }

  #playCell(number: number, channel: GbtChannel, first: number, second: number, parameter: number): void {
    const isWave = number === Channel.wave;
    const hasNote = (first & CellFlag.note) !== 0;
    const hasEffect = (hasNote ? second & NOTE_HAS_EFFECT : first & CellFlag.effect) !== 0;
    const settings = hasNote ? second : first;
    const effect = hasNote && isWave ? (second >> 4) & 7 : settings & 15;
    if (hasChannel(this.#playhead.muted, number)) {
      if (hasEffect && effect >= Effect.jump) this.#startEffect(number, channel, effect, parameter);
      return;
    }
    if (!hasNote && !hasEffect && !(first & CellFlag.volume)) return;

    if (hasNote) {
      channel.note = first & 0x7f;
      channel.period = number === Channel.noise ? channel.note | ((second << 1) & 0x80) : periodOf(channel.note);
    }
    if (isWave && hasNote) channel.instrument = second & 15;
    else if (!isWave && (hasNote || hasEffect)) channel.instrument = (settings & 0x30) << 2;

    if (hasEffect) this.#startEffect(number, channel, effect, parameter);
    else if (!isWave) channel.envelope = ((settings & 15) << 4) | (channel.envelope & 15);
    else channel.envelope = hasNote ? (second & 0x30) << 1 : swapNibbles(first);

    if (hasNote || !hasEffect) this.#sound(number, channel, Control.trigger);
    else if (number < Channel.wave || channel.effect === Effect.arpeggio) this.#sound(number, channel, 0);
  }

  #startEffect(number: number, channel: GbtChannel, effect: number, parameter: number): void {
    const playhead = this.#playhead;
    if (effect === Effect.pan) channel.panning = parameter & (0x11 << number);
    else if (effect === Effect.envelope && number !== Channel.wave) channel.envelope = parameter;
    else if (effect === Effect.speed) playhead.ticksPerRow = parameter;
    else if (effect === Effect.jump) [playhead.order, playhead.row] = [parameter, 0];
    else if (effect === Effect.patternBreak)
      [playhead.order, playhead.row] = [playhead.order + 1, parameter % PATTERN_ROWS];
    else if (effect === Effect.cut && parameter === 0) this.#cut(number);
    else if (effect === Effect.cut || number !== Channel.noise) {
      channel.effect = effect;
      channel.parameter = parameter;
      channel.arpeggioStep = 0;
    }
  }

  #continueEffect(number: number, channel: GbtChannel): void {
    const { effect, parameter } = channel;
    if (effect === Effect.cut && this.#playhead.tick === parameter) this.#cut(number);
    if (effect === Effect.slide) this.#slide(number, channel);
    if (effect !== Effect.arpeggio) return;
    channel.arpeggioStep = (channel.arpeggioStep + 1) % 3;
    channel.period = periodOf(channel.note + [0, parameter >> 4, parameter & 15][channel.arpeggioStep]);
    this.#sound(number, channel, 0);
  }

  /** A slide ends at either end of the range, and at the top so does its note. */
  #slide(number: number, channel: GbtChannel): void {
    const { parameter } = channel;
    const period = channel.period + (parameter & SLIDES_DOWN ? SLIDES_DOWN - parameter : parameter);
    const passesTop = period > HIGHEST_PERIOD && channel.period <= HIGHEST_PERIOD;
    channel.period = Math.max(0, period);
    if (period < 0 || passesTop) channel.effect = Effect.pan;
    if (passesTop) this.#silence(number);
    if (period >= 0) this.#sound(number, channel, 0);
  }

  #cut(number: number): void {
    if (number === Channel.wave) this.#chip.write(Register.waveSwitch, 0);
    this.#silence(number);
  }

  #silence(number: number): void {
    this.#chip.set(number, Part.envelope, 0);
    this.#chip.set(number, Part.control, Control.trigger);
  }

  #sound(number: number, { instrument, envelope, period }: GbtChannel, control: number): void {
    const chip = this.#chip;
    if (number === Channel.sweepPulse) chip.set(number, Part.sweep, 0);
    if (number < Channel.wave) chip.set(number, Part.length, instrument);
    else if (control) chip.set(number, Part.length, 0);
    if (control && number === Channel.wave) {
      chip.loadWave(WAVES[instrument % WAVES.length]);
      chip.write(Register.waveSwitch, SWITCHED_ON);
    }
    if (control) chip.set(number, Part.envelope, envelope);
    chip.setPeriod(number, period, control);
  }
}
