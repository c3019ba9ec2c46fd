/** The samples of one clip while they are being filled in. */
export interface Decoding {
  readonly samples: Int16Array;
  /** Sees to the samples from `start` up to `end`. Throws an `InputError` with the cause when they will never come. */
  reach(start: number, end: number, mustWait: boolean): void;
}

/** What the decoder thread is asked to do. Both arrays are shared with it. */
export interface DecoderJob {
  readonly codec: 'vorbis' | 'mp3';
  readonly bytes: Uint8Array;
  readonly channels: number;
  readonly length: number;
  /** Decoded samples to leave out at the start. */
  readonly delay: number;
  readonly samples: Int16Array;
  /** One number: how many samples of each channel are ready, or `FAILED`. */
  readonly progress: Int32Array;
}

export const FAILED = -1;
