/** Channels over the shared mixer: `music`, `wave`, `ambience`, and the numbers 0 to 49, of which 0 is the voice. */
import { Mixer, type MixerHost } from '../audio/mixer.js';
import { InputError } from '../machine/errors.js';
import { joinPath } from '../machine/files.js';
import type { SoundClip } from '../machine/sound.js';
import type { Engine } from './engine.js';
import { assetKey } from './files/assets.js';
import { SizedCache } from './files/sized-cache.js';
import { FRAMES_PER_SECOND, SCRIPT_LIMITS } from './limits.js';
import { clamp } from './script-fault.js';

export const VOICE_CHANNEL = '0';

export class Sound {
  readonly mixer: Mixer;
  /** The id of the voice that each channel played last. */
  channels = new Map<string, number>();
  readonly #engine: Engine;
  /** A clip, or why there is none. */
  #clips = new SizedCache<SoundClip | string>(SCRIPT_LIMITS.soundCacheBytes);
  /** Clips that are playing stay open, however large they are. */
  #playing = new Map<string, SoundClip>();

  constructor(engine: Engine) {
    this.#engine = engine;
    const host: MixerHost = {
      framesPerSecond: FRAMES_PER_SECOND,
      findClip: (file) => this.#findClip(file),
      warn: (text) => engine.warn(text),
    };
    this.mixer = new Mixer(host);
  }

  forgetFiles(): void {
    this.#clips = new SizedCache(SCRIPT_LIMITS.soundCacheBytes);
    this.#playing = new Map();
  }

  play(channel: string, name: string, loops: boolean): void {
    const { story, settings } = this.#engine;
    this.stop(channel);
    // A name may begin with the second at which its loop starts, in parentheses.
    const [, loopSeconds = '0', file] = /^(?:\(([\d.]+)\))?(.*)$/s.exec(name)!;
    if (file === '') return;
    const clip = this.#open(file);
    if (typeof clip === 'string') return this.#engine.warn(clip);
    const loopStart = clamp(Math.floor(Number(loopSeconds) * clip.rate) || 0, 0, Math.max(0, clip.length - 1));
    const voice = this.mixer.play(file, { gain: this.#gainOf(channel), loopStart: loops ? loopStart : undefined });
    if (channel === 'music' && settings.fadeIn > 0) {
      Object.assign(voice, { volume: 0, fade: { target: 1, perSecond: 1000 / settings.fadeIn, thenStops: false } });
    }
    this.channels.set(channel, voice.id);
    if (loops) story.loops.push([channel, name]);
  }

  playWithIntroduction(channel: string, introduction: string, loop: string): void {
    this.play(channel, introduction, false);
    this.#engine.story.loops.push([channel, loop]);
  }

  /** A loop that is not playing has been waiting for its introduction. */
  endFrame(): void {
    this.mixer.endFrame();
    for (const [channel, name] of this.#engine.story.loops) {
      if (!this.mixer.voice(this.channels.get(channel) ?? 0)) this.play(channel, name, true);
    }
  }

  stop(channel: string): void {
    const { story, settings } = this.#engine;
    const voice = this.mixer.voice(this.channels.get(channel) ?? 0);
    if (voice)
      this.mixer.stop(voice, channel === 'music' && settings.fadeOut > 0 ? settings.fadeOut / 1000 : undefined);
    this.channels.delete(channel);
    story.loops = story.loops.filter(([other]) => other !== channel);
  }

  stopAll(): void {
    for (const channel of this.channels.keys()) this.stop(channel);
  }

  /** Whether a sound is playing there that will end by itself. */
  isPlayingOnce(channel: string): boolean {
    const voice = this.mixer.voice(this.channels.get(channel) ?? 0);
    return voice !== undefined && voice.loopStart === undefined;
  }

  /** After a saved game has been loaded. */
  restoreLoops(): void {
    const loops = this.#engine.story.loops.slice();
    this.stopAll();
    for (const [channel, name] of loops) this.play(channel, name, true);
  }

  applyVolumes(): void {
    for (const [channel, id] of this.channels) {
      const voice = this.mixer.voice(id);
      if (voice) voice.gain = this.#gainOf(channel);
    }
  }

  #gainOf(channel: string): number {
    const { volumes, channelVolumes } = this.#engine.settings;
    const own = channelVolumes.find(([number]) => String(number) === channel)?.[1];
    const general = channel === 'music' ? volumes.music : channel === VOICE_CHANNEL ? volumes.voice : volumes.effects;
    return (own ?? general) / 100;
  }

  #findClip(file: string): SoundClip | undefined {
    const clip = this.#playing.get(file) ?? this.#open(file);
    if (typeof clip === 'string') return undefined;
    if (!this.#playing.has(file)) {
      const heard = [...this.channels.values()].map((id) => this.mixer.voice(id)?.clip);
      this.#playing = new Map([...this.#playing].filter(([name]) => heard.includes(name))).set(file, clip);
    }
    return clip;
  }

  #open(file: string): SoundClip | string {
    const { assets, host } = this.#engine;
    return this.#clips.get(assetKey(file), () => {
      try {
        const bytes = assets.read(file);
        if (String.fromCharCode(...bytes.subarray(0, 4)) === 'MThd')
          throw new InputError(`${file}: MIDI is not supported`);
        return { value: host.codecs.sounds.open(bytes, joinPath(file)), size: bytes.length };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return { value: error.message, size: error.message.length };
      }
    });
  }
}
