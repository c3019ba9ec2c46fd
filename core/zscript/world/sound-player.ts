/** Sounds on their channels, and the music. The mixer keeps their time. */
import * as v from 'valibot';
import { Mixer, MOST_VOICES } from '../../audio/mixer.js';
import type { SoundClip } from '../../machine/sound.js';
import type { Assets } from './assets.js';

export const TIC_RATE = 35;

export const CHANNEL_FLAGS = { ui: 32, noPause: 64, loop: 256, noStop: 4096, overlap: 8192 } as const;

/** The source of what no actor plays. */
export const NO_SOURCE = 0;
export const ANY_CHANNEL = -1;

export interface SoundRequest {
  readonly name: string;
  readonly source: number;
  readonly channel: number;
  readonly flags: number;
  readonly volume: number;
  /** 0 for the usual one. */
  readonly pitch: number;
  /** What its distance leaves of its volume, and its side from -1 to 1. */
  readonly heard?: { readonly gain: number; readonly panning: number };
}

const CHANNEL = v.object({
  voice: v.number(),
  name: v.string(),
  source: v.number(),
  channel: v.number(),
  flags: v.number(),
});
export const SOUNDS_SCHEMA = v.object({
  channels: v.array(CHANNEL),
  music: v.object({ name: v.string(), voice: v.number(), volume: v.number(), isPaused: v.boolean() }),
  arePaused: v.boolean(),
});

type Channel = v.InferOutput<typeof CHANNEL>;

const LONGEST_ALIAS_CHAIN = 32;
/** Channels are tidied once a tic. Further sounds within one tic would only push each other out of the mixer. */
const MOST_CHANNELS = 4 * MOST_VOICES;

/** The lumps of Doom's menu sounds. Without them, menus are silent. */
const MENU_SOUNDS = new Map(
  Object.entries({
    activate: 'DSSWTCHN',
    backup: 'DSSWTCHN',
    prompt: 'DSSWTCHN',
    cursor: 'DSPSTOP',
    change: 'DSSTNMOV',
    invalid: 'DSOOF',
    dismiss: 'DSSWTCHX',
    choose: 'DSPISTOL',
    advance: 'DSPISTOL',
    clear: 'DSSWTCHX',
  }).map(([name, lump]) => [`menu/${name}`, lump]),
);

export class SoundPlayer {
  readonly mixer: Mixer;
  readonly #assets: Assets;
  readonly #warn: (text: string) => void;
  readonly #random: () => number;
  state: v.InferOutput<typeof SOUNDS_SCHEMA> = {
    channels: [],
    music: { name: '', voice: 0, volume: 1, isPaused: false },
    arePaused: false,
  };

  constructor(assets: Assets, warn: (text: string) => void, random: () => number) {
    this.#assets = assets;
    this.#warn = warn;
    this.#random = random;
    this.mixer = new Mixer({
      framesPerSecond: TIC_RATE,
      findClip: (name) => assets.usable(() => assets.clip(name)),
      warn,
    });
  }

  start({ name, source, channel, flags, volume, pitch, heard }: SoundRequest): void {
    if (this.state.channels.length >= MOST_CHANNELS) return;
    const found = name === '' ? undefined : this.#resolve(name, this.#random);
    if (!found) return;
    const rivals = channel > 0 && !(flags & CHANNEL_FLAGS.overlap) ? this.playing(source, channel) : [];
    const isLooped = (flags & CHANNEL_FLAGS.loop) !== 0;
    const same = this.playing(source, channel || ANY_CHANNEL).some((other) => other.name === name);
    if (same && (isLooped || flags & CHANNEL_FLAGS.noStop)) return;
    for (const rival of rivals) this.#stopVoice(rival.voice);
    const others = this.state.channels.filter((other) => other.name === name && this.mixer.voice(other.voice));
    if (heard && found.limit > 0 && others.length >= found.limit) return;
    const voice = this.mixer.play(found.lump, {
      volume: Math.min(1, Math.max(0, volume * found.volume || 0)),
      speed: pitch > 0 ? Math.min(pitch, 10) : 1,
      loopStart: isLooped ? 0 : undefined,
      ...heard,
    });
    this.state.channels.push({ voice: voice.id, name, source, channel, flags });
  }

  playing(source: number, channel: number): Channel[] {
    return this.state.channels.filter(
      (other) =>
        other.source === source &&
        (channel === ANY_CHANNEL || other.channel === channel) &&
        this.mixer.voice(other.voice),
    );
  }

  stop(channels: readonly Channel[]): void {
    for (const { voice } of channels) this.#stopVoice(voice);
  }

  adjust(source: number, channel: number, change: { volume: number } | { speed: number }): void {
    for (const { voice } of this.playing(source, channel)) Object.assign(this.mixer.voice(voice)!, change);
  }

  /** In seconds; of the longest, where one is picked at random. */
  lengthOf(name: string, depth = 0): number {
    const choices = this.#assets.contents.sounds.get(name)?.choices;
    if (choices && depth < 3)
      return choices.slice(0, 32).reduce((most, choice) => Math.max(most, this.lengthOf(choice, depth + 1)), 0);
    const clip = name === '' ? undefined : this.#resolve(name, () => 0)?.clip;
    return clip ? clip.length / clip.rate : 0;
  }

  /** Returns whether that music is playing. An empty name stops it. */
  changeMusic(name: string, isLooped: boolean, restarts: boolean): boolean {
    const { music } = this.state;
    if (!restarts && music.name.toLowerCase() === name.toLowerCase() && this.mixer.voice(music.voice)) return true;
    if (name !== '' && !this.#open(name, `the music '${name}' does not exist`)) return false;
    this.#stopVoice(music.voice);
    music.name = name;
    if (name !== '') music.voice = this.mixer.play(name, { loopStart: isLooped ? 0 : undefined }).id;
    return true;
  }

  endFrame(isGamePaused: boolean): void {
    const { state, mixer } = this;
    for (const { voice, flags } of state.channels) {
      const pauses = !(flags & (CHANNEL_FLAGS.ui | CHANNEL_FLAGS.noPause));
      Object.assign(mixer.voice(voice) ?? {}, { isPaused: pauses && (isGamePaused || state.arePaused) });
    }
    Object.assign(mixer.voice(state.music.voice) ?? {}, { isPaused: state.music.isPaused, gain: state.music.volume });
    mixer.endFrame();
    if (state.channels.length > 0) state.channels = state.channels.filter(({ voice }) => mixer.voice(voice));
  }

  #stopVoice(id: number): void {
    const voice = this.mixer.voice(id);
    if (voice) this.mixer.stop(voice);
  }

  #resolve(
    name: string,
    random: () => number,
  ): { lump: string; clip: SoundClip; volume: number; limit: number } | undefined {
    const { sounds } = this.#assets.contents;
    let sound = sounds.get(name);
    const { volume = 1, limit = 0 } = sound ?? {};
    for (let steps = 0; sound?.choices && steps < LONGEST_ALIAS_CHAIN; steps++) {
      sound = sounds.get(sound.choices[sound.choices.length > 1 ? random() % sound.choices.length : 0]);
    }
    const lump = sound?.lump ?? MENU_SOUNDS.get(name);
    if (lump === undefined) {
      this.#warn(`the sound '${name}' is not defined in SNDINFO`);
      return undefined;
    }
    const clip = this.#open(lump, sound && `the sound '${name}' needs the lump ${lump}, which does not exist`);
    return clip && { lump, clip, volume, limit };
  }

  #open(lump: string, whenMissing: string | undefined): SoundClip | undefined {
    let complaint = whenMissing;
    const clip = this.#assets.usable(
      () => this.#assets.clip(lump),
      (message) => (complaint = message),
    );
    if (!clip && complaint !== undefined) this.#warn(complaint);
    return clip;
  }
}
