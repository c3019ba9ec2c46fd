/**
 * A game needs only a sound's rate and length, which its headers give. Samples are decoded when somebody listens,
 * so a silent run loads no decoder and no state depends on one.
 */
export interface SoundCodec {
  /** Ogg Vorbis, WAV or MP3, told by content. Throws an `InputError` that starts with `name` for a damaged file. */
  open(bytes: Uint8Array, name: string): SoundClip;
  /** Says that somebody listens, so that the decoders are running by the time of the first sound. */
  warmUp(): void;
  /**
   * Runs `mix`, during which clips wait for their decoder, so that what it hears is exact and repeatable. At other
   * times they wait only briefly when first heard, and what is not decoded yet is silent.
   */
  exactly(mix: () => void): void;
}

export interface SoundClip {
  /** Samples a second. */
  readonly rate: number;
  readonly channels: 1 | 2;
  /** Samples in each channel. */
  readonly length: number;
  /**
   * The whole clip, its channels in turn, of which the samples from `start` up to `end` are wanted now. Throws an
   * `InputError` that names the file when they cannot be decoded.
   */
  samples(start: number, end: number): Int16Array;
}
