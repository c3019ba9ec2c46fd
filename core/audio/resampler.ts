/** Turns stretches of clips into output samples, by cubic interpolation. */
import { SAMPLE_RATE } from '../machine/machine.js';
import type { SoundClip } from '../machine/sound.js';
import { type Levels, placeIn } from './voice.js';

/** What one voice did during one frame. Its levels glide from `from` to `to`, so that no change clicks. */
export interface Stretch {
  readonly clip: string;
  readonly loopStart?: number;
  readonly played: number;
  readonly speed: number;
  readonly from: Levels;
  readonly to: Levels;
}

/** Interpolation reads one sample before a position and two after it. */
const SAMPLES_AROUND = 4;

export class Resampler {
  /** The samples that a stretch reads, with loops unrolled and silence beyond the clip, left and right in turn. */
  #window = new Float32Array(0);

  /** Adds `count` samples of each channel to `output`. */
  add(stretch: Stretch, clip: SoundClip, output: Float32Array, count: number): void {
    const step = (clip.rate * stretch.speed) / SAMPLE_RATE;
    const first = Math.floor(stretch.played);
    const offset = stretch.played - first;
    const window = this.#gather(clip, stretch.loopStart, first - 1, Math.ceil(offset + count * step) + SAMPLES_AROUND);
    const { left, right, crossing } = stretch.from;
    const leftChange = (stretch.to.left - left) / count;
    const rightChange = (stretch.to.right - right) / count;
    const crossingChange = (stretch.to.crossing - crossing) / count;
    const isStereo = clip.channels === 2;

    for (let index = 0; index < count; index++) {
      const position = offset + index * step;
      const whole = position | 0;
      const leftSample = interpolate(window, 2 * whole, position - whole);
      const rightSample = isStereo ? interpolate(window, 2 * whole + 1, position - whole) : leftSample;
      const crossed = (rightSample - leftSample) * (crossing + index * crossingChange);
      output[2 * index] += (leftSample + crossed) * (left + index * leftChange);
      output[2 * index + 1] += (rightSample - crossed) * (right + index * rightChange);
    }
  }

  #gather(clip: SoundClip, loopStart: number | undefined, first: number, count: number): Float32Array {
    if (this.#window.length < 2 * count) this.#window = new Float32Array(2 * count);
    const window = this.#window.fill(0, 0, 2 * count);
    const { channels } = clip;
    for (let done = Math.max(0, -first); done < count;) {
      const start = placeIn(clip, first + done, loopStart);
      const end = Math.min(clip.length, start + count - done);
      if (end <= start) break;
      const samples = clip.samples(start, end);
      for (let at = start; at < end; at++, done++) {
        window[2 * done] = samples[at * channels] / 0x8000;
        window[2 * done + 1] = samples[at * channels + channels - 1] / 0x8000;
      }
    }
    return window;
  }
}

/** The Catmull-Rom curve between the second and the third of four samples of one channel. */
function interpolate(window: Float32Array, at: number, fraction: number): number {
  const before = window[at];
  const start = window[at + 2];
  const end = window[at + 4];
  const after = window[at + 6];
  const cubic = 3 * (start - end) + after - before;
  const square = 2 * before - 5 * start + 4 * end - after;
  return start + 0.5 * fraction * (end - before + fraction * (square + fraction * cubic));
}
