import * as v from 'valibot';
import type { SoundClip } from '../machine/sound.js';

/** One clip being played. It is plain data: a system changes its fields, and the mixer moves it on once a frame. */
export interface Voice {
  /** Counts from 1, and is never used again. */
  readonly id: number;
  /** The name under which the system finds the clip. */
  readonly clip: string;
  /** The sample at which it goes on after its end; absent when it plays once. */
  loopStart?: number;
  /** Samples of the clip played so far. It keeps growing through loops. */
  played: number;
  /** A factor that fades leave alone, such as the setting for all music. */
  gain: number;
  volume: number;
  /** Goes on while the voice is paused. */
  fade?: Fade;
  /** Changes the pitch too. It is heard within `SPEEDS`. */
  speed: number;
  /** From -1 (left) to 1 (right). */
  panning: number;
  isPaused: boolean;
  /** How loud it was at the end of the last frame, from where the next one glides on. Absent before its first. */
  heard?: Levels;
}

export interface Fade {
  readonly target: number;
  readonly perSecond: number;
  readonly thenStops: boolean;
}

export interface Levels {
  readonly left: number;
  readonly right: number;
  /** The share of each channel of the clip that goes to the other side, up to a half. */
  readonly crossing: number;
}

/** Every voice is made from it, so that fields keep one order and equal states pack to equal bytes. */
export const BLANK_VOICE: Readonly<Voice> = {
  id: 0,
  clip: '',
  loopStart: undefined,
  played: 0,
  gain: 1,
  volume: 1,
  fade: undefined,
  speed: 1,
  panning: 0,
  isPaused: false,
  heard: undefined,
};

export const SPEEDS = { least: 0.1, most: 10 } as const;
export const SILENCE: Levels = { left: 0, right: 0, crossing: 0 };
const LOUDEST = 16;

/** Not-a-number counts as 0. */
export function within(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value || 0));
}

/** Panning moves the sound of one side over to the other, so a stereo clip then plays as mono. */
export function levelsOf({ gain, volume, panning, isPaused }: Voice): Levels {
  const level = isPaused ? 0 : within(gain * volume, -LOUDEST, LOUDEST);
  const side = within(panning, -1, 1);
  return { left: level * (1 - side), right: level * (1 + side), crossing: side === 0 ? 0 : 0.5 };
}

/** The sample of the clip that is due after `played` samples. It is past the end when the clip is over. */
export function placeIn({ length }: SoundClip, played: number, loopStart: number | undefined): number {
  if (played < length || loopStart === undefined || loopStart >= length) return played;
  return loopStart + ((played - length) % (length - loopStart));
}

/** Whatever a script can compute, since the mixer bounds a value only where it uses it. */
const anyNumber = v.union([v.number(), v.nan()]);
const level = v.pipe(v.number(), v.minValue(-2 * LOUDEST), v.maxValue(2 * LOUDEST));

export const SAMPLE_COUNT_SCHEMA = v.pipe(v.number(), v.minValue(0), v.maxValue(2 ** 48));
export const LOOP_START_SCHEMA = v.optional(v.pipe(SAMPLE_COUNT_SCHEMA, v.integer()));
export const LEVELS_SCHEMA = v.object({ left: level, right: level, crossing: level });

export const VOICE_SCHEMA: v.GenericSchema<Voice> = v.object({
  id: v.pipe(v.number(), v.safeInteger()),
  clip: v.string(),
  loopStart: LOOP_START_SCHEMA,
  played: SAMPLE_COUNT_SCHEMA,
  gain: anyNumber,
  volume: anyNumber,
  fade: v.optional(v.object({ target: anyNumber, perSecond: anyNumber, thenStops: v.boolean() })),
  speed: anyNumber,
  panning: anyNumber,
  isPaused: v.boolean(),
  heard: v.optional(LEVELS_SCHEMA),
});
