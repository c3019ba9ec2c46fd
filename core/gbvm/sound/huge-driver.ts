/**
 * Plays songs of hUGETracker. A song is four lists of patterns, one for each channel, and a pattern is 64 cells:
 *
 *   Jnnnnnnn iiiieeee pppppppp    note, instrument, effect and its parameter
 *
 * An instrument's subpattern has such a cell for each tick. There the note is an offset, and J and the instrument
 * together are the row to go on from.
 */
import { array, nearTo, struct, type ViewOf } from '../data/layout.js';
import { DUTY_INSTRUMENT, HUGE_SONG, NOISE_INSTRUMENT, WAVE_INSTRUMENT } from '../data/records.js';
import type { Rom } from '../data/rom.js';
import type { Chip } from './chip.js';
import type { Driver, Playhead } from './driver.js';
import { HUGE_CHANNEL, HugeChannel } from './huge-channel.js';
import { NOTE_COUNT, PATTERN_ROWS, periodOf } from './notes.js';
import { Channel, CHANNEL_COUNT, Control, Part, Register, SHORT_NOISE, SWITCHED_ON, WAVE_BYTES } from './registers.js';

export const HUGE = struct({
  /** Ticks since the song began, which time arpeggios and vibratos. */
  counter: 'u8',
  /** Where to go after this row. Both count from 1, and 0 means on as usual. */
  nextRow: 'u8',
  nextOrder: 'u8',
  channels: array(HUGE_CHANNEL, CHANNEL_COUNT),
});

// prettier-ignore
const Effect = {
  arpeggio: 0, slideUp: 1, slideDown: 2, slideToNote: 3, vibrato: 4, masterVolume: 5, routine: 6, delay: 7,
  pan: 8, shape: 9, volumeSlide: 10, jump: 11, volume: 12, patternBreak: 13, cut: 14, speed: 15,
} as const;

const CELL_BYTES = 3;
const NO_NOTE = 90;
/** The note of a subpattern that leaves the pitch as it is. */
const UNISON = 36;
const { offsets: SONG } = HUGE_SONG;
const ORDER_LISTS = [SONG.order1, SONG.order2, SONG.order3, SONG.order4];
const INSTRUMENTS = [
  { list: SONG.dutyInstruments, type: DUTY_INSTRUMENT },
  { list: SONG.dutyInstruments, type: DUTY_INSTRUMENT },
  { list: SONG.waveInstruments, type: WAVE_INSTRUMENT },
  { list: SONG.noiseInstruments, type: NOISE_INSTRUMENT },
];

export class HugeDriver implements Driver {
  readonly #state: ViewOf<typeof HUGE>;
  readonly #playhead: Playhead;
  readonly #chip: Chip;
  readonly #channels: readonly HugeChannel[];
  readonly #onRoutine: (parameter: number) => void;
  #rom!: Rom;
  #song = 0;

  constructor(state: ViewOf<typeof HUGE>, playhead: Playhead, chip: Chip, onRoutine: (parameter: number) => void) {
    this.#state = state;
    this.#playhead = playhead;
    this.#chip = chip;
    this.#channels = state.channels.map((channel, number) => new HugeChannel(number, channel, chip, playhead));
    this.#onRoutine = onRoutine;
  }

  start(rom: Rom, song: number): void {
    this.#playhead.ticksPerRow = rom.byte(song + SONG.tempo);
  }

  /** After this row. Orders count from 1, and 0 is the next one. */
  jumpTo(order: number): void {
    this.#state.nextRow ||= 1;
    this.#state.nextOrder = order;
  }

  tick(rom: Rom, song: number): void {
    this.#rom = rom;
    this.#song = song;
    const playhead = this.#playhead;
    const { order, row, tick } = playhead;
    for (const channel of this.#channels) {
      const pattern = this.#follow(this.#follow(song + ORDER_LISTS[channel.number]) + 2 * order);
      const cell = pattern + CELL_BYTES * row;
      const [effect, parameter] = [rom.byte(cell + 1) & 15, rom.byte(cell + 2)];
      if (tick === 0) this.#startCell(channel, rom.byte(cell), rom.byte(cell + 1) >> 4, effect, parameter);
      else if (parameter !== 0 && !channel.isMuted) this.#continueEffect(channel, effect, parameter);
      this.#runSubpattern(channel);
    }
    this.#state.counter++;
    playhead.tick++;
    if (playhead.tick === playhead.ticksPerRow) this.#leaveRow();
  }

  /** A song and all that it points to lie in one bank. */
  #follow(pointer: number): number {
    return nearTo(this.#song, this.#rom.word(pointer));
  }

  #leaveRow(): void {
    const [state, playhead] = [this.#state, this.#playhead];
    playhead.tick = 0;
    if (state.nextRow === 0 && ++playhead.row < PATTERN_ROWS) return;
    const order = state.nextOrder === 0 ? playhead.order + 1 : state.nextOrder - 1;
    playhead.order = order < this.#rom.byte(this.#follow(this.#song + SONG.orderCnt)) >> 1 ? order : 0;
    playhead.row = Math.max(0, state.nextRow - 1) % PATTERN_ROWS;
    state.nextRow = state.nextOrder = 0;
  }

  #startCell(channel: HugeChannel, note: number, instrument: number, effect: number, parameter: number): void {
    const hasNote = note < NOTE_COUNT;
    if (hasNote) {
      channel.hold(note, effect === Effect.slideToNote);
      if (instrument === 0) channel.state.control &= ~Control.trigger;
      else if (!channel.isMuted) this.#loadInstrument(channel, instrument);
    }
    if (effect === Effect.slideToNote) channel.state.slideTarget = periodOf(channel.state.note);
    else if (effect === Effect.arpeggio) this.#movePitch(channel, effect, parameter);
    else this.#applySetting(channel, effect, parameter);
    if (hasNote && effect !== Effect.slideToNote && effect !== Effect.delay) channel.play();
  }

  #continueEffect(channel: HugeChannel, effect: number, parameter: number): void {
    const isDue = this.#playhead.tick === parameter;
    if (effect === Effect.slideToNote) channel.slideToTarget(parameter);
    else if (effect === Effect.delay && isDue) channel.play();
    else if (effect === Effect.cut && isDue) channel.cut();
    else this.#movePitch(channel, effect, parameter);
  }

  #runSubpattern(channel: HugeChannel): void {
    const { number, state } = channel;
    if (state.instrument === 0) return;
    const rom = this.#rom;
    const address = rom.word(
      this.#instrumentAt(number, state.instrument) + INSTRUMENTS[number].type.offsets.subpattern,
    );
    if (address === 0) return;
    const cell = nearTo(this.#song, address) + CELL_BYTES * state.subpatternRow;
    const [first, second, parameter] = [rom.byte(cell), rom.byte(cell + 1), rom.byte(cell + 2)];
    const [note, jump, effect] = [first & 0x7f, ((first >> 7) << 4) | (second >> 4), second & 15];
    state.subpatternRow = jump === 0 ? state.subpatternRow + 1 : jump - 1;
    if (note !== NO_NOTE) channel.transpose(note - UNISON);
    this.#movePitch(channel, effect, parameter);
    // Here a cut takes no notice of its parameter.
    this.#applySetting(channel, effect, effect === Effect.cut ? 0 : parameter);
  }

  /** The effects that act on every tick. */
  #movePitch(channel: HugeChannel, effect: number, parameter: number): void {
    const { note, period } = channel.state;
    const [high, low] = [parameter >> 4, parameter & 15];
    switch (effect) {
      case Effect.arpeggio:
        if (parameter !== 0) channel.bend(periodOf(note + [low, high, 0][((this.#state.counter - 1) & 0xff) % 3]));
        return;
      case Effect.slideUp:
        return channel.bend(period + parameter);
      case Effect.slideDown:
        return channel.bend(period - parameter);
      case Effect.vibrato:
        return channel.bend(periodOf(note) + (this.#state.counter & high ? 0 : low));
    }
  }

  /** The effects that act once. */
  #applySetting(channel: HugeChannel, effect: number, parameter: number): void {
    const startsRow = this.#playhead.tick === 0;
    switch (effect) {
      case Effect.masterVolume:
        return this.#chip.write(Register.volume, parameter);
      case Effect.routine:
        return startsRow ? this.#onRoutine(parameter) : undefined;
      case Effect.pan:
        return this.#chip.write(Register.panning, parameter);
      case Effect.shape:
        if (channel.number !== Channel.wave || channel.isMuted) return channel.setShape(parameter);
        this.#loadWave(parameter);
        return channel.play();
      case Effect.volumeSlide:
        return channel.slideVolume(parameter >> 4, parameter & 15);
      case Effect.jump:
        return startsRow ? this.jumpTo(parameter) : undefined;
      case Effect.volume:
        return channel.setVolume(parameter);
      case Effect.patternBreak:
        return void (this.#state.nextRow = parameter);
      case Effect.cut:
        return startsRow && parameter === 0 ? channel.cut() : undefined;
      case Effect.speed:
        return void (this.#playhead.ticksPerRow = parameter);
    }
  }

  #instrumentAt(channel: number, instrument: number): number {
    const { list, type } = INSTRUMENTS[channel];
    return this.#follow(this.#song + list) + (instrument - 1) * type.size;
  }

  #loadInstrument({ number, state }: HugeChannel, instrument: number): void {
    const chip = this.#chip;
    const start = this.#instrumentAt(number, instrument);
    const field = (key: string): number => this.#rom.byte(start + INSTRUMENTS[number].type.offsets[key]);
    const control = field('highmask');
    state.instrument = instrument;
    state.subpatternRow = 0;
    state.control = control;
    if (number === Channel.noise) {
      // The one byte holds the width, whether the length counts, and the length.
      chip.set(number, Part.envelope, field('envelope'));
      chip.set(number, Part.length, control & 0x3f);
      state.noiseWidth = control & 0x80 ? SHORT_NOISE : 0;
      state.period |= state.noiseWidth;
      state.control = Control.trigger | (control & Control.usesLength);
    } else if (number === Channel.wave) {
      chip.set(number, Part.length, field('length'));
      chip.set(number, Part.envelope, field('volume'));
      if (field('waveform') !== this.#playhead.wave) this.#loadWave(field('waveform'));
    } else {
      if (number === Channel.sweepPulse) chip.set(number, Part.sweep, field('sweep'));
      chip.set(number, Part.length, field('lenDuty'));
      chip.set(number, Part.envelope, field('envelope'));
    }
  }

  #loadWave(wave: number): void {
    this.#playhead.wave = wave;
    this.#chip.loadWave(this.#rom.slice(this.#follow(this.#song + SONG.waves) + WAVE_BYTES * (wave & 15), WAVE_BYTES));
    this.#chip.write(Register.waveSwitch, SWITCHED_ON);
  }
}
