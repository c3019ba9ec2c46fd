/** What a file's headers say about its sound. Each reader throws an `InputError` with the cause alone. */
export interface SoundFormat {
  readonly rate: number;
  /** As stored. More than two are mixed down. */
  readonly channels: number;
  readonly length: number;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function hasText(bytes: Uint8Array, at: number, text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    if (bytes[at + index] !== text.charCodeAt(index)) return false;
  }
  return true;
}

/** A sample from -1 to 1 as 16 bits, clipped. */
export function toSixteenBits(sample: number): number {
  return Math.max(-0x8000, Math.min(0x7fff, Math.round(sample * 0x8000)));
}

/** Stores `count` samples of each channel from sample `at` on. Channels beyond two are mixed to mono. */
export function storeChannels(channels: readonly Float32Array[], count: number, output: Int16Array, at: number): void {
  if (channels.length === 2) {
    const [left, right] = channels;
    for (let index = 0; index < count; index++) {
      output[2 * (at + index)] = toSixteenBits(left[index]);
      output[2 * (at + index) + 1] = toSixteenBits(right[index]);
    }
    return;
  }
  for (let index = 0; index < count; index++) {
    let sum = 0;
    for (const channel of channels) sum += channel[index];
    output[at + index] = toSixteenBits(sum / channels.length);
  }
}
