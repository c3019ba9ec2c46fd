import { SAMPLE_RATE } from '../machine/machine.js';

/**
 * How many samples of each channel belong to the frame that brought the frame count to `frame`. Where the frame rate
 * does not divide the sample rate, frames differ by one, so that every second comes out exact.
 */
export function samplesInFrame(frame: number, framesPerSecond: number): number {
  const samplesUpTo = (frames: number): number => Math.floor((frames * SAMPLE_RATE) / framesPerSecond);
  return samplesUpTo(frame) - samplesUpTo(frame - 1);
}
