/**
 * The mixer of every system. A system gives meaning to voices (channels, priorities, which volume setting applies),
 * and the mixer does the rest, in two separate steps:
 *
 * - `endFrame` moves each voice on by one frame, knowing only its clip's rate and length. It always runs, and is all
 *   that a script can observe.
 * - `mix` makes the samples of that frame. It runs only for a listener, and changes no state.
 *
 * Anything that gives samples can be a `SoundClip`: a decoded file, raw bytes, or a synthesiser's ring buffer, looped.
 */
import * as v from 'valibot';
import { InputError } from '../machine/errors.js';
import { SAMPLE_RATE } from '../machine/machine.js';
import type { SoundClip } from '../machine/sound.js';
import { damagedState, integerIn, type MachineState, packData, unpackData } from '../machine/state.js';
import { samplesInFrame } from './frame-samples.js';
import { Resampler, type Stretch } from './resampler.js';
import {
  BLANK_VOICE,
  LEVELS_SCHEMA,
  levelsOf,
  LOOP_START_SCHEMA,
  placeIn,
  SAMPLE_COUNT_SCHEMA,
  SILENCE,
  SPEEDS,
  type Voice,
  VOICE_SCHEMA,
  within,
} from './voice.js';

export interface MixerHost {
  readonly framesPerSecond: number;
  /** Asked every frame. A voice whose clip is gone, as after a reload, ends. */
  findClip(name: string): SoundClip | undefined;
  /** A clip that opened cannot be decoded. It keeps its time, in silence. */
  warn(text: string): void;
}

export type VoiceOptions = Partial<Omit<Voice, 'id' | 'clip' | 'heard'>>;

export const MOST_VOICES = 256;
const MOST_TAILS = 64;
/** How long a stopped voice takes to die away. */
const CUT_SECONDS = 0.02;
/** Keeps rounding from adding a frame to a fade. */
const FADE_SLACK = 1e-6;
const STATE_TAG = 'mixer';

const STRETCH_SCHEMA: v.GenericSchema<Stretch> = v.object({
  clip: v.string(),
  loopStart: LOOP_START_SCHEMA,
  played: SAMPLE_COUNT_SCHEMA,
  speed: v.pipe(v.number(), v.minValue(SPEEDS.least), v.maxValue(SPEEDS.most)),
  from: LEVELS_SCHEMA,
  to: LEVELS_SCHEMA,
});

const STATE_SCHEMA = v.object({
  frame: integerIn(0, Number.MAX_SAFE_INTEGER),
  lastId: integerIn(0, Number.MAX_SAFE_INTEGER),
  voices: v.pipe(v.array(VOICE_SCHEMA), v.maxLength(MOST_VOICES)),
  tails: v.pipe(v.array(VOICE_SCHEMA), v.maxLength(MOST_TAILS)),
  stretches: v.pipe(v.array(STRETCH_SCHEMA), v.maxLength(MOST_VOICES + MOST_TAILS)),
});

export class Mixer {
  readonly #host: MixerHost;
  readonly #resampler = new Resampler();
  #frame = 0;
  #lastId = 0;
  #voices = new Map<number, Voice>();
  /** Voices that were stopped and are still dying away. */
  #tails: Voice[] = [];
  /** The sound of the last frame that ended. */
  #stretches: Stretch[] = [];

  constructor(host: MixerHost) {
    this.#host = host;
  }

  /** It is first heard in the current frame. When all voices are taken, the oldest that plays once makes way. */
  play(clip: string, options: VoiceOptions = {}): Voice {
    if (this.#voices.size >= MOST_VOICES) {
      const voices = [...this.#voices.values()];
      this.stop(voices.find((voice) => voice.loopStart === undefined) ?? voices[0]);
    }
    const voice: Voice = { ...BLANK_VOICE, id: ++this.#lastId, clip, ...options };
    this.#voices.set(voice.id, voice);
    return voice;
  }

  /** Absent once it has ended or was stopped. Keep ids, not voices: loading a state replaces the objects. */
  voice(id: number): Voice | undefined {
    return this.#voices.get(id);
  }

  /** The voice is gone at once, but is heard to fade out over `seconds`. */
  stop(voice: Voice, seconds: number = CUT_SECONDS): void {
    if (!this.#voices.delete(voice.id)) return;
    if (!voice.heard && seconds <= CUT_SECONDS) return;
    voice.fade = { target: 0, perSecond: Math.abs(voice.volume) / seconds, thenStops: true };
    if (this.#tails.push(voice) > MOST_TAILS) this.#tails.shift();
  }

  /** Seconds from the start of its clip. */
  positionOf(voice: Voice): number {
    const clip = this.#host.findClip(voice.clip);
    return clip ? placeIn(clip, voice.played, voice.loopStart) / clip.rate : 0;
  }

  endFrame(): void {
    this.#frame++;
    if (this.#voices.size + this.#tails.length + this.#stretches.length === 0) return;
    const count = samplesInFrame(this.#frame, this.#host.framesPerSecond);
    this.#stretches = [];
    for (const voice of this.#voices.values()) if (!this.#advance(voice, count)) this.#voices.delete(voice.id);
    this.#tails = this.#tails.filter((voice) => this.#advance(voice, count));
  }

  /** As `Machine.mixSound`. */
  mix(samples: Float32Array): void {
    const count = Math.min(samples.length >> 1, samplesInFrame(this.#frame, this.#host.framesPerSecond));
    for (const stretch of this.#stretches) {
      const clip = this.#host.findClip(stretch.clip);
      try {
        if (clip) this.#resampler.add(stretch, clip, samples, count);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.#host.warn(error.message);
      }
    }
  }

  save(): MachineState {
    const saved: v.InferOutput<typeof STATE_SCHEMA> = {
      frame: this.#frame,
      lastId: this.#lastId,
      voices: [...this.#voices.values()],
      tails: this.#tails,
      stretches: this.#stretches,
    };
    return { [STATE_TAG]: packData(saved) };
  }

  /** Checks the state, and returns the function that applies it. */
  prepareLoad(state: MachineState): () => void {
    const loaded = unpackData(state, STATE_TAG, STATE_SCHEMA);
    if (loaded.voices.some(({ id }) => id > loaded.lastId)) throw damagedState('a voice has an id not yet given out');
    const restore = (voice: Voice): Voice => ({ ...BLANK_VOICE, ...voice });
    return () => {
      this.#frame = loaded.frame;
      this.#lastId = loaded.lastId;
      this.#voices = new Map(loaded.voices.map((voice) => [voice.id, restore(voice)]));
      this.#tails = loaded.tails.map(restore);
      this.#stretches = loaded.stretches;
    };
  }

  /** Returns whether the voice goes on. */
  #advance(voice: Voice, count: number): boolean {
    const clip = this.#host.findClip(voice.clip);
    if (!clip) return false;
    const { played, loopStart } = voice;
    // A clip's own start is an attack to keep. Any other start is a jump that would click.
    const from = voice.heard ?? (played === 0 ? levelsOf(voice) : SILENCE);
    const hasFadedOut = advanceFade(voice, 1 / this.#host.framesPerSecond);
    const to = (voice.heard = levelsOf(voice));
    const speed = within(voice.speed, SPEEDS.least, SPEEDS.most);
    if (from.left !== 0 || from.right !== 0 || to.left !== 0 || to.right !== 0) {
      this.#stretches.push({ clip: voice.clip, loopStart, played, speed, from, to });
    }
    // Summed as whole numbers, since rounding errors would make some clips last a frame too long.
    if (!voice.isPaused) voice.played = Math.round(played * SAMPLE_RATE + count * clip.rate * speed) / SAMPLE_RATE;
    return !hasFadedOut && placeIn(clip, voice.played, loopStart) < clip.length;
  }
}

/** Returns whether the fade has ended and stops the voice. */
function advanceFade(voice: Voice, seconds: number): boolean {
  const { fade } = voice;
  if (!fade) return false;
  const distance = fade.target - voice.volume;
  const step = fade.perSecond * seconds;
  if (Math.abs(distance) > step + FADE_SLACK) {
    voice.volume += Math.sign(distance) * step;
    return false;
  }
  voice.volume = fade.target;
  voice.fade = undefined;
  return fade.thenStops;
}
