/**
 * Keeps the sound device between running dry and lagging. The device takes half a second of sound before it pushes
 * back and cannot say how much it holds, so that is reckoned by the clock: what was written, less the time since.
 */
import { PAIR_BYTES, PCM } from './pcm.js';

const BYTES_PER_MS = (PCM.sampleRate * PAIR_BYTES) / 1000;
/** Below this the game is late or paused, and silence fills in. A dry device would repeat old sound. */
const LEAST_MS = 15;
/** The head start that lets a frame be late without a gap. */
const LEAD_MS = 45;
const MOST_MS = 95;
const DECAY_PAIRS = 128;

export class Pacer {
  readonly #write: (bytes: Buffer) => void;
  /** When the device will have played all that it was given. */
  #dryAt = -Infinity;
  /** The last left and right sample of the game's sound; absent while silence fills in. */
  #lastPair: Buffer | undefined;

  constructor(write: (bytes: Buffer) => void) {
    this.#write = write;
  }

  /** Drops the sound when the game runs ahead of the clock. `now` is in milliseconds. */
  play(bytes: Buffer, now: number): void {
    if (!this.#lastPair || this.#dryAt < now) this.#fillWithSilence(now);
    if (bytes.length === 0 || this.#dryAt - now + bytes.length / BYTES_PER_MS > MOST_MS) return;
    this.#lastPair = bytes.subarray(-PAIR_BYTES);
    this.#send(bytes);
  }

  /** To be called more often than every `LEAST_MS`. */
  tick(now: number): void {
    if (this.#dryAt - now < LEAST_MS) this.#fillWithSilence(now);
  }

  #fillWithSilence(now: number): void {
    this.#dryAt = Math.max(this.#dryAt, now);
    const pairs = Math.floor(((now + LEAD_MS - this.#dryAt) * BYTES_PER_MS) / PAIR_BYTES);
    if (pairs < DECAY_PAIRS) return;
    const silence = Buffer.alloc(pairs * PAIR_BYTES);
    // A jump to zero would click.
    for (let at = 0; this.#lastPair && at < DECAY_PAIRS * PAIR_BYTES; at += 2) {
      const share = 1 - at / (DECAY_PAIRS * PAIR_BYTES);
      silence.writeInt16LE(Math.trunc(this.#lastPair.readInt16LE(at % PAIR_BYTES) * share), at);
    }
    this.#lastPair = undefined;
    this.#send(silence);
  }

  #send(bytes: Buffer): void {
    this.#dryAt += bytes.length / BYTES_PER_MS;
    this.#write(bytes);
  }
}
