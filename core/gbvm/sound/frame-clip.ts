/** The chip's output as a clip for the mixer: a ring that holds the last frame, made only when somebody asks for it. */
import { samplesInFrame } from '../../audio/frame-samples.js';
import { SAMPLE_RATE } from '../../machine/machine.js';
import type { SoundClip } from '../../machine/sound.js';
import { Player, type SoundData } from './player.js';
import { FRAME_CYCLES, FRAMES_PER_SECOND } from './registers.js';
import { SAMPLES_PER_CYCLE, Synthesiser } from './synthesiser.js';

/** More than a frame. */
const RING_SAMPLES = 1024;

export class FrameClip implements SoundClip {
  readonly rate = SAMPLE_RATE;
  readonly channels = 2;
  readonly length = RING_SAMPLES;
  readonly #ring = new Int16Array(2 * RING_SAMPLES);
  readonly #output = new Float32Array(2 * RING_SAMPLES);
  readonly #understudy = new Player();
  /** Its tables wait for the first listener. */
  #synthesiser: Synthesiser | undefined;

  /** Runs the frame again on a copy of the player as it was before it, this time with a synthesiser listening. */
  replay(before: Player, data: SoundData, frame: number): void {
    const [output, player] = [this.#output.fill(0), this.#understudy];
    const synthesiser = (this.#synthesiser ??= new Synthesiser());
    const count = samplesInFrame(frame, FRAMES_PER_SECOND);
    const elapsed = ((frame - 1) * SAMPLE_RATE) / FRAMES_PER_SECOND;
    // Frames start between samples. Being one sample late keeps all of a frame's samples inside it.
    const timeOf = (cycle: number): number => (elapsed % 1) - 1 + cycle * SAMPLES_PER_CYCLE;
    player.bytes.set(before.bytes);
    let first = 0;
    player.runFrame(data, (start, end) => {
      const past = end === FRAME_CYCLES ? count : Math.max(first, Math.min(count, Math.ceil(timeOf(end))));
      synthesiser.add(player.chip, output, timeOf(start), first, past);
      first = past;
    });
    const place = 2 * (Math.floor(elapsed) % RING_SAMPLES);
    for (let index = 0; index < 2 * count; index++) {
      this.#ring[(place + index) % this.#ring.length] = Math.round(0x7fff * Math.max(-1, Math.min(1, output[index])));
    }
  }

  samples(): Int16Array {
    return this.#ring;
  }
}
