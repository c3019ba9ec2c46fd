/**
 * Oxygen's rules for sound, over the shared mixer. An instance is a voice with a key, a channel and a context, and
 * every instance in the list has a living voice.
 */
import { Mixer } from '../../audio/mixer.js';
import { SPEEDS, type Voice, within } from '../../audio/voice.js';
import { InputError } from '../../machine/errors.js';
import type { SoundClip } from '../../machine/sound.js';
import { damagedState, type MachineState, packData, unpackData } from '../../machine/state.js';
import type { ScriptContext } from '../bindings/script-context.js';
import { hashString } from '../lemon/string-hash.js';
import { scriptText } from '../project/values.js';
import type { AudioDefinitions } from './definitions.js';
import { type Instance, isInSlot, PLAYER_STATE, type PlayerState, type Slot } from './player-state.js';
import { OVERLAPPING, type Sound, type Version } from './read-sounds.js';

export type AudioReporter = Pick<ScriptContext, 'warn' | 'unsupported'>;

export const CONTEXT_NAMES: ReadonlyMap<number, string> = new Map([
  [0x00, 'music'],
  [0x01, 'sound'],
  [0x10, 'menu music'],
  [0x11, 'menu sound'],
]);

const FRAMES_PER_SECOND = 60;
/** The engine's default setting, for music and effects alike. */
const CONTEXT_GAIN = 0.8;
const STATE_TAG = 'audio';

export class AudioPlayer {
  readonly mixer: Mixer;
  readonly #reporter: AudioReporter;
  #definitions: AudioDefinitions;
  #state: PlayerState = { instances: [], overrides: [], modifiers: [] };

  constructor(definitions: AudioDefinitions, reporter: AudioReporter) {
    this.#definitions = definitions;
    this.#reporter = reporter;
    this.mixer = new Mixer({
      framesPerSecond: FRAMES_PER_SECOND,
      findClip: (id) => this.#findClip(id),
      warn: (text) => reporter.warn(text),
    });
  }

  get definitions(): AudioDefinitions {
    return this.#definitions;
  }

  /** Oldest first. */
  get instances(): readonly Instance[] {
    return this.#state.instances;
  }

  /** What is playing goes on from the same sample, with its new file, volume and loop. */
  setDefinitions(definitions: AudioDefinitions): void {
    this.#definitions = definitions;
    for (const instance of this.instances) {
      const voice = this.voiceOf(instance);
      const version = definitions.version(voice.clip);
      if (version) Object.assign(voice, settingsOf(version));
    }
  }

  voiceOf(instance: Instance): Voice {
    return this.mixer.voice(instance.id)!;
  }

  findPlaying(hash: bigint): Instance | undefined {
    const key = this.#definitions.find(hash)?.key;
    return this.instances.find(
      (instance) => instance.key === key || this.#definitions.named(instance.key)?.hashes.includes(hash),
    );
  }

  play({ key, best }: Sound, slot: Slot): Instance | undefined {
    if (slot.channel !== OVERLAPPING) {
      for (const other of this.instances) if (isInSlot(other, slot)) this.stop(other);
    }
    if (!CONTEXT_NAMES.has(slot.context)) {
      this.#reporter.warn(`sound '${key}' is not played: there is no audio context ${slot.context}`);
      return undefined;
    }
    if (!this.#open(best)) return undefined;

    const isHeld = this.#isHeld(slot);
    const { id } = this.mixer.play(best.id, { ...settingsOf(best), isPaused: isHeld, volume: isHeld ? 0 : 1 });
    const instance = { id, version: best.id, key, channel: slot.channel, context: slot.context, isHeld };
    this.#dropEnded();
    this.#state.instances.push(instance);
    const modifier = this.#state.modifiers.find((candidate) => isInSlot(candidate, slot));
    if (modifier) this.#switchVersion(instance, modifier.postfix, modifier.speed);
    return instance;
  }

  /** Plays a sound, and holds another channel of the context until it is over. */
  playOverride(sound: Sound, slot: Slot, heldChannel: number): void {
    this.#state.overrides = this.#state.overrides.filter(({ by }) =>
      this.instances.some((holder) => holder.id === by && !isInSlot(holder, slot)),
    );
    const instance = this.play(sound, slot);
    if (!instance) return;
    const held = { channel: heldChannel, context: slot.context };
    this.#state.overrides.push({ by: instance.id, ...held });
    for (const other of this.instances) {
      if (!isInSlot(other, held)) continue;
      other.isHeld = true;
      Object.assign(this.voiceOf(other), { isPaused: true, fade: undefined });
    }
  }

  stop(instance: Instance, seconds?: number): void {
    this.mixer.stop(this.voiceOf(instance), seconds);
    this.#state.instances = this.instances.filter((other) => other !== instance);
  }

  setPaused(instance: Instance, isPaused: boolean): void {
    if (!instance.isHeld) this.voiceOf(instance).isPaused = isPaused;
  }

  fade(instance: Instance, target: number, perSecond: number, thenStops: boolean): void {
    if (!instance.isHeld) this.voiceOf(instance).fade = { target, perSecond, thenStops };
  }

  /** `postfix` is text as a script holds it. */
  enableModifier(slot: Slot, postfix: string, relativeSpeed: number): void {
    const speed = within(relativeSpeed, SPEEDS.least, SPEEDS.most);
    this.#changeModifier(slot, postfix, speed);
    this.#state.modifiers.push({ channel: slot.channel, context: slot.context, postfix, speed });
  }

  disableModifier(slot: Slot): void {
    if (this.#state.modifiers.some((modifier) => isInSlot(modifier, slot))) this.#changeModifier(slot, '', 1);
  }

  endFrame(): void {
    const state = this.#state;
    this.mixer.endFrame();
    this.#dropEnded();
    for (const instance of state.instances) {
      if (!instance.isHeld || this.#isHeld(instance)) continue;
      instance.isHeld = false;
      Object.assign(this.voiceOf(instance), { isPaused: false, volume: 0 });
      this.fade(instance, 1, 1, false);
    }
    state.overrides = state.overrides.filter(({ by }) => this.mixer.voice(by));
  }

  /** As `Machine.mixSound`. */
  mix(samples: Float32Array): void {
    this.#definitions.warmUp();
    this.mixer.mix(samples);
  }

  save(): MachineState {
    return { ...this.mixer.save(), [STATE_TAG]: packData(this.#state) };
  }

  /** Checks the state, and returns the function that applies it. */
  prepareLoad(state: MachineState): () => void {
    const loadMixer = this.mixer.prepareLoad(state);
    const loaded = unpackData(state, STATE_TAG, PLAYER_STATE);
    if (new Set(loaded.instances.map(({ id }) => id)).size < loaded.instances.length) {
      throw damagedState(`its '${STATE_TAG}' block lists a sound twice`);
    }
    return () => {
      loadMixer();
      this.#state = loaded;
      this.#dropEnded();
    };
  }

  #isHeld(slot: Slot): boolean {
    return this.#state.overrides.some((override) => isInSlot(override, slot) && this.mixer.voice(override.by));
  }

  #dropEnded(): void {
    this.#state.instances = this.instances.filter(({ id }) => this.mixer.voice(id));
  }

  #changeModifier(slot: Slot, postfix: string, speed: number): void {
    const { modifiers } = this.#state;
    const oldSpeed = modifiers.find((modifier) => isInSlot(modifier, slot))?.speed ?? 1;
    this.#state.modifiers = modifiers.filter((modifier) => !isInSlot(modifier, slot));
    for (const instance of this.instances) {
      if (isInSlot(instance, slot)) this.#switchVersion(instance, postfix, speed / oldSpeed);
    }
  }

  /** Goes on in the sound whose key has the postfix, which is the same music `speedChange` times as fast. */
  #switchVersion(instance: Instance, postfix: string, speedChange: number): void {
    const oldVoice = this.voiceOf(instance);
    const asked = this.#definitions.version(instance.version);
    const sound = this.#definitions.find(hashString(scriptText(instance.key) + postfix));
    if (!asked || !sound) return;
    const version = sound.versions.get(asked.origin) ?? sound.best;
    // A mod that replaces a track without its variant would otherwise jump into different music.
    if (version.id === oldVoice.clip || (asked.origin === 'modded' && version.origin !== 'modded')) return;
    const clip = this.#open(version);
    if (!clip) return;

    const { volume, fade, speed, panning, isPaused } = oldVoice;
    const played = Math.round((this.mixer.positionOf(oldVoice) / speedChange) * clip.rate);
    this.mixer.stop(oldVoice);
    const { id } = this.mixer.play(version.id, {
      ...settingsOf(version),
      played,
      volume,
      fade,
      speed,
      panning,
      isPaused,
    });
    for (const override of this.#state.overrides) if (override.by === instance.id) override.by = id;
    instance.id = id;
  }

  /** Reports why, when it cannot be played. */
  #open(version: Version): SoundClip | undefined {
    if (version.unsupported !== undefined) {
      this.#reporter.unsupported(`${version.unsupported} is not supported, so '${version.key}' stays silent`);
      return undefined;
    }
    const clip = this.#definitions.open(version);
    if (!(clip instanceof InputError)) return clip;
    this.#reporter.warn(`sound '${version.key}': ${clip.message}`);
    return undefined;
  }

  #findClip(id: string): SoundClip | undefined {
    const version = this.#definitions.version(id);
    return version && this.#open(version);
  }
}

function settingsOf({ volume, loopStart }: Version): Pick<Voice, 'gain' | 'loopStart'> {
  return { gain: volume * CONTEXT_GAIN, loopStart };
}
