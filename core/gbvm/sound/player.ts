/**
 * The chip with all that drives it: the engine's timer, the music drivers and the effect player. Its whole state is one
 * small record, and refers to the game only by the addresses of the song and the effect.
 */
import { array, bytesIn, newRecord, struct } from '../data/layout.js';
import type { Rom } from '../data/rom.js';
import { Chip, CHIP } from './chip.js';
import { NO_WAVE, PLAYHEAD } from './driver.js';
import { EFFECT, tickEffect } from './effect-player.js';
import { GBT, GbtDriver } from './gbt-driver.js';
import { HUGE, HugeDriver } from './huge-driver.js';
import {
  ALL_CHANNELS,
  BOTH_SIDES,
  Channel,
  CHANNEL_COUNT,
  Control,
  FRAME_CYCLES,
  FULL_VOLUME,
  hasChannel,
  Part,
  Register,
  SWITCHED_ON,
} from './registers.js';

export interface SoundData {
  readonly rom: Rom;
  /** Any other song is in the GBT format. */
  readonly hugeSongs: ReadonlySet<number>;
}

const MOST_EVENTS = 3;
const STEP_CYCLES = 8192;
const TIMER_TICKS_PER_MUSIC_TICK = 4;

export const PLAYER = struct({
  /** Cycles into the sequencer's round of eight steps. */
  clock: 'u16',
  chip: CHIP,
  effect: EFFECT,
  /** 0 when none plays. */
  song: 'far',
  isSongNew: 'u8',
  timerTicks: 'u8',
  /** The channels that scripts have muted. */
  muted: 'u8',
  /** The last mask given to the driver, which forgets it when a song starts. */
  mutedInDriver: 'u8',
  /** The parameters of a song's routine effects, oldest first. */
  events: array('u8', MOST_EVENTS),
  eventCount: 'u8',
  // The rest is cleared when a song starts.
  playhead: PLAYHEAD,
  huge: HUGE,
  gbt: GBT,
});

export class Player {
  readonly state = newRecord(PLAYER);
  readonly bytes = bytesIn(PLAYER, this.state);
  readonly chip = new Chip(this.state.chip);
  readonly #huge = new HugeDriver(this.state.huge, this.state.playhead, this.chip, (event) => this.#queue(event));
  readonly #gbt = new GbtDriver(this.state.gbt, this.state.playhead, this.chip);

  constructor() {
    this.reset();
  }

  reset(): void {
    const { clock } = this.state;
    this.bytes.fill(0);
    this.state.clock = clock;
    this.chip.write(Register.power, SWITCHED_ON);
    this.chip.write(Register.volume, FULL_VOLUME);
    this.#cut(ALL_CHANNELS);
  }

  /** The song that is playing goes on, but is no longer muted. */
  playMusic(song: number): void {
    this.#mute((this.state.muted = 0) | this.state.effect.channels);
    if (song !== this.state.song) this.restartMusic(song);
  }

  /** From its beginning, as after the game loads a save slot. 0 is silence. */
  restartMusic(song: number): void {
    this.state.song = song;
    this.state.isSongNew = 1;
    if (song === 0) this.#cut(ALL_CHANNELS);
  }

  stopMusic(): void {
    this.restartMusic(0);
  }

  muteMusic(channels: number): void {
    this.#cut((this.state.muted = channels));
    this.#mute(channels | this.state.effect.channels);
  }

  /** Only hUGE songs take notice. */
  setMusicPosition(order: number): void {
    this.#huge.jumpTo(order);
  }

  playEffect(start: number, channels: number, priority: number): void {
    const { effect } = this.state;
    if (priority < effect.priority || start === 0) return;
    this.#cut(effect.channels);
    Object.assign(effect, { start, channels, priority, offset: 0, wait: 0 });
  }

  stopEffect(): void {
    this.#cut(this.state.effect.channels);
    this.#endEffect();
  }

  takeEvent(): number | undefined {
    const { events } = this.state;
    if (this.state.eventCount === 0) return undefined;
    const event = events[0];
    events.copyWithin(0, 1);
    this.state.eventCount--;
    return event;
  }

  clearEvents(): void {
    this.state.eventCount = 0;
  }

  /** `listen` is called before each stretch in which the chip stays as it is, with its cycles from the frame's start. */
  runFrame(data: SoundData, listen?: (start: number, end: number) => void): void {
    const { state, chip } = this;
    for (let start = 0; start < FRAME_CYCLES;) {
      const cycles = Math.min(FRAME_CYCLES - start, STEP_CYCLES - (state.clock % STEP_CYCLES));
      listen?.(start, start + cycles);
      chip.advance(cycles);
      start += cycles;
      state.clock += cycles;
      const step = state.clock / STEP_CYCLES;
      if (Number.isInteger(step)) chip.stepSequencer(step);
      if (step % 2 === 0) this.#tickTimer(data);
    }
  }

  #tickTimer({ rom, hugeSongs }: SoundData): void {
    const { state, chip } = this;
    const { effect, song } = state;
    if (effect.start !== 0) {
      if (state.mutedInDriver !== (state.muted | effect.channels)) this.#mute(state.muted | effect.channels);
      if (!tickEffect(effect, rom, chip)) this.#endEffect();
    }
    if (song === 0 || ++state.timerTicks % TIMER_TICKS_PER_MUSIC_TICK !== 0) return;
    const driver = hugeSongs.has(song) ? this.#huge : this.#gbt;
    if (!state.isSongNew) return driver.tick(rom, song);
    state.isSongNew = 0;
    this.#cut(ALL_CHANNELS);
    this.bytes.fill(0, PLAYER.offsets.playhead);
    state.playhead.wave = NO_WAVE;
    driver.start(rom, song);
  }

  /** Gives the music its channels back. The last note of the effect rings on. */
  #endEffect(): void {
    this.#mute(this.state.muted);
    this.state.playhead.wave = NO_WAVE;
    bytesIn(EFFECT, this.state.effect).fill(0);
  }

  #queue(event: number): void {
    while (this.state.eventCount >= MOST_EVENTS) this.takeEvent();
    this.state.events[this.state.eventCount++] = event;
  }

  #mute(channels: number): void {
    this.state.playhead.muted = this.state.mutedInDriver = channels;
  }

  #cut(channels: number): void {
    for (let channel = 0; channel < CHANNEL_COUNT; channel++) {
      if (!hasChannel(channels, channel)) continue;
      this.chip.set(channel, Part.envelope, 0);
      if (channel !== Channel.wave) this.chip.set(channel, Part.control, Control.trigger | Control.usesLength);
    }
    this.chip.write(Register.panning, BOTH_SIDES);
  }
}
